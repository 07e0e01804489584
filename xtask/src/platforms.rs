//! Windows and macOS, from Linux: tests under Wine, and a check of the macOS build.

use std::process::Command;

use crate::{
    cross, run,
    wine::{self, Wine},
    workspace,
};

const MACOS: &str = "aarch64-apple-darwin";

const PACKAGES: [&str; 4] =
    ["tweakgen-schema", "tweakgen-core", "cargo-tweakgen", "tweakgen-tests"];

/// The tests that do not run under Wine, by reason. A name that ends in `::` is a whole module.
const LEFT_OUT: &[(&str, &[&str])] = &[
    (
        "they run Cargo, and Wine has no Cargo",
        &[
            "apply::a_saved_value_is_written_only_to_the_shader_that_it_was_tuned_in",
            "apply::saved_values_are_found_shown_as_a_diff_and_then_dropped",
            "bevy::",
            "commands::faults_in_the_manifest_have_a_place",
            "commands::packages_are_chosen_as_cargo_does",
            "commands::the_manifest_names_wesl_packages",
            "commands::wrong_calls_end_with_2",
            "encodings::a_label_that_cannot_be_used_is_an_error_at_its_place",
            "encodings::hot_reload_is_told_the_encoding",
            "generate::a_template_can_be_replaced",
            "generate::a_wrong_target_and_a_key_that_it_has_no_use_for_are_errors_at_their_places",
            "generate::no_line_is_wider_than_100_columns",
            "init::a_bare_package_gets_all_that_it_needs_once",
            "init::an_existing_script_and_shaders_are_kept",
            "init::only_a_package_that_is_new_to_tweakgen_shares",
            "init::the_advice_fits_the_dependencies",
            "init::what_has_errors_is_left_out_of_a_first_build",
            "init_versions::",
            "messages::stages_of_a_pipeline_must_agree",
            "messages::tags_that_a_pipeline_cannot_use_are_reported",
            "tools::inspect_prints_its_object_for_a_wrong_package",
            "repeats::",
        ],
    ),
    (
        "they test the engine rather than files, and would take minutes",
        &[
            "cases::",
            "limits::",
            "encodings::text_that_is_shown_gets_a_warning_until_its_encoding_is_named",
        ],
    ),
    (
        "Wine 8 cannot delete a folder that holds an open file",
        &[
            "lost::a_deleted_folder_gets_all_values_back",
            "lost::a_state_of_an_earlier_release_is_restored_beside_another_copy",
        ],
    ),
    (
        "Wine 8 ignores a rename that changes only the case",
        &["state::tests::a_preset_is_renamed_to_another_case"],
    ),
];

pub fn check() -> Result<(), String> {
    if !cfg!(target_os = "linux") {
        return Err("this command needs Linux; `cargo xtask test` tests this system".into());
    }
    let wine = Wine::prepare()?;
    test_windows(&wine).map_err(|error| format!("Windows: {error}"))?;
    run(cargo("check", MACOS)?.args(["--package", "cargo-tweakgen"]))
        .map_err(|error| format!("macOS: {error}"))
}

fn test_windows(wine: &Wine) -> Result<(), String> {
    let mut test = cargo("test", wine::TARGET)?;
    test.args(PACKAGES.iter().flat_map(|package| ["--package", package]));
    // Without `preview` and wgpu's backends, which would double the time of the build.
    test.args(["--features", "tweakgen-tests/wgpu-30,tweakgen-tests/egui-0-37"]);
    wine.configure(&mut test)
        .args(["--no-default-features", "--no-fail-fast", "--lib", "--bins"])
        .args(["--test", "values", "--test", "cli", "--"]);
    for (reason, names) in LEFT_OUT {
        println!("Left out under Wine, since {reason}:\n  {}", names.join("\n  "));
        test.args(names.iter().flat_map(|name| ["--skip", name]));
    }
    run(&mut test)
}

fn cargo(subcommand: &str, target: &str) -> Result<Command, String> {
    let mut command = cross::linted_cargo(subcommand, target)?;
    command.arg("--locked").arg("--manifest-path").arg(workspace().join("Cargo.toml"));
    Ok(command)
}
