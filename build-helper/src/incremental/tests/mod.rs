//! After any edit, a run with a record must give what one without gives.

mod cases;
mod copies;
mod package;
mod project;
mod sharing;

use std::fs;

use package::{Package, has_error, names_read};

/// The package of [`project`], built once, and the number of its inputs.
fn built_project() -> (Package, usize) {
    let package = Package::new(project::templates());
    let report = package.build();
    assert_eq!(report.messages, []);
    (package, report.inputs_read.len())
}

#[test]
fn an_edit_reads_only_what_it_concerns() {
    let (mut package, _) = built_project();
    // The mirror in Rust is checked in every run.
    package.flip("src/lib.rs", "body");
    assert_eq!(names_read(&package.check()), ["mirrored"]);

    package.flip("shaders/s0.wgsl", "member");
    package.flip("shaders/pair.vert", "member");
    package.flip("shaders/s3.wgsl", "body");
    let report = package.check();
    let read = names_read(&report);
    let wanted = ["lone", "pair", "s0", "s3", "s1"].map(|it| read.contains(&it));
    assert_eq!(wanted, [true, true, true, true, false], "{read:?}");

    // `s10` imports what `s16` and `s22` do, and comes first.
    package.flip("shaders/s22.wgsl", "member");
    let report = package.check();
    let read = names_read(&report);
    assert_eq!(["s10", "s16", "s22"].map(|it| read.contains(&it)), [true, false, true], "{read:?}");
}

#[cfg(feature = "naga-oil")]
#[test]
fn a_shader_depends_only_on_the_named_modules_that_it_imports() {
    let (mut package, _) = built_project();
    package.flip("shaders/s0.wgsl", "body");
    assert_eq!(names_read(&package.check()), ["mirrored", "s0"]);
    package.flip("lib/o_sea.wgsl", "member");
    assert!(names_read(&package.check()).contains(&"o_a"));
    package.flip("lib/o_rival.wgsl", "error");
    assert!(has_error(&package.check()));
}

#[test]
fn a_damaged_record_or_a_missing_file_costs_only_time() {
    let (package, all) = built_project();
    let file = package.path("out/tweakgen.record");
    let record = fs::read(&file).unwrap();
    for damaged in [&record[..record.len() - 1], &record[3..], b""] {
        fs::write(&file, damaged).unwrap();
        assert_eq!(package.build().inputs_read.len(), all);
    }
    fs::remove_file(package.path("out/tweakgen/s7.shader.rs")).unwrap();
    assert_eq!(package.check().inputs_read.len(), all);
}

#[test]
fn random_edits_give_what_a_full_run_gives() {
    let partial = check_random_edits(Package::new(project::templates()), 8, 40, 5);
    assert!(partial > 8, "only {partial} runs used the record");
}

/// Returns how many runs used the record. About `most_on` switches stay on.
fn check_random_edits(mut package: Package, seed: u64, steps: usize, most_on: usize) -> usize {
    let all = package.build().inputs_read.len();
    let (switches, mut random) = (package.switches(), fastrand::Rng::with_seed(seed));
    let mut partial = 0;
    for _ in 0..steps {
        // By name first, or the many plain shaders would get nearly all edits.
        let (name, files) = random.choice(&switches).unwrap();
        let new = (random.choice(files).unwrap().clone(), name.clone());
        // Few stay on, so that most shaders still share alike.
        let old = package
            .on
            .iter()
            .nth(random.usize(..most_on + 3))
            .filter(|_| package.on.len() > most_on);
        let (file, name) = old.cloned().unwrap_or(new);
        package.flip(&file, &name);
        let report = package.check();
        partial += usize::from(report.inputs_read.len() < all);
        if has_error(&report) {
            package.flip(&file, &name);
        }
    }
    partial
}
