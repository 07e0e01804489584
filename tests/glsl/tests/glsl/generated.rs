//! Generated programs give what a native driver gives.

use crate::{
    device,
    generator::{self, INVOCATIONS},
};

/// What Mesa's llvmpipe gave for each seed from 0 on. `agree_with_the_native_driver` prints these lines.
const EXPECTED: &str = include_str!("generated.txt");

fn results(seed: u64) -> Vec<u32> {
    let source = generator::program(seed);
    let shader = device::translate(&source)
        .unwrap_or_else(|errors| panic!("seed {seed}: {errors}\n{source}"));
    device::run(&shader, &[&[0; INVOCATIONS]], &[])
}

fn line(results: &[u32]) -> String {
    results.iter().map(|it| format!("{it:08x}")).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_first_programs_give_their_recorded_results() {
    assert!(EXPECTED.lines().count() >= 50);
    for (expected, seed) in EXPECTED.lines().zip(0..) {
        assert_eq!(line(&results(seed)), expected, "seed {seed}:\n{}", generator::program(seed));
    }
}

/// `SEEDS=100..3000` chooses other programs.
#[test]
#[cfg(target_os = "linux")]
fn agree_with_the_native_driver() {
    let seeds = std::env::var("SEEDS").unwrap_or_else(|_| "0..3".to_owned());
    let (first, end) = seeds.split_once("..").expect("SEEDS is a range such as 0..100");
    let (native, mut differing) = (crate::native::Native::new(), Vec::new());
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let source = generator::program(seed);
        let expected = native.run(&source, &[0; INVOCATIONS]);
        println!("{}", line(&expected));
        if results(seed) != expected {
            let file = format!("{}/seed-{seed}.comp", env!("CARGO_TARGET_TMPDIR"));
            std::fs::write(&file, source).unwrap();
            differing.push(file);
        }
    }
    assert!(differing.is_empty(), "these programs give other results: {differing:#?}");
}
