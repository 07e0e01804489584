//! Every item of `tweakgen-build`. The tests look for the effect of each call.

use std::{fmt::Debug, hash::Hash, path::PathBuf};

use tweakgen_build::{Builder, Define, Math};

fn options<T: Clone + Debug + Send + Sync>(_: &T) {}
fn choice<T: Copy + Debug + Default + Eq + Hash + Send + Sync>(_: [T; 3]) {}

fn main() {
    choice([Math::Arrays, Math::Glam, Math::Mint]);
    assert_eq!(Math::default(), Math::Arrays);

    macro_rules! defines {
        ($($ty:ty),*) => { $(let _: fn($ty) -> Define = Define::from;)* };
    }
    defines!(bool, &'static str, String, &'static String, f32, f64);
    defines!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
    options(&Define::from(true));
    options(&Builder::default());

    let _: fn() -> Builder = Builder::new;
    let _: [fn(Builder, PathBuf) -> Builder; 4] =
        [Builder::shaders, Builder::rust, Builder::include, Builder::templates];
    let _: fn(Builder, String, PathBuf) -> Builder = Builder::package;
    let _: fn(Builder, String, Define) -> Builder = Builder::define;
    let _: fn(Builder, Math) -> Builder = Builder::math;
    let _: fn(Builder, String) -> Builder = Builder::derive;
    let _: fn(Builder, String, Vec<PathBuf>) -> Builder = Builder::pipeline;
    let _: fn(Builder) = Builder::generate;

    Builder::new()
        .shaders("input")
        .rust("src/elsewhere.rs")
        .include("../include")
        .package("sky", "../packages/sky")
        .define("FOG", false)
        .define("RAIN", true)
        .define("GAIN", 2.0)
        .math(Math::Mint)
        .derive("serde::Serialize")
        .pipeline("both", ["input/pose.wgsl", "input/haze.wesl"])
        .templates("../templates")
        .generate();
}
