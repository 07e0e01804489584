//! What a `Builder` generates, with `Math::Mint`.

pub mod shaders {
    tweakgen::include_generated!();
}

// A macro hides this module, so only `Builder::rust` leads to it.
macro_rules! declare {
    () => {
        pub mod elsewhere;
    };
}
declare!();
