//! What `target = "bevy"` changes in the reading of a package.

use tweakgen_reflect::{Diagnostic, Options};

use crate::{config::Config, discover::Input};

#[cfg(feature = "bevy")]
pub(crate) fn options(
    mut options: Options,
    inputs: &[Input],
    config: &Config,
    diagnostics: &mut Vec<Diagnostic>,
) -> Options {
    use tweakgen_reflect::{asset_folder, model::DefineValue, options_for_bevy};

    use crate::versions;

    if config.math == Some(crate::Math::Mint) {
        let error = Diagnostic::without_span("a material cannot have `math = \"mint\"`");
        diagnostics.push(error.help("remove it, and vectors and matrices are Bevy's"));
    }
    for (name, value) in config.defines.iter().filter(|(_, value)| !value.is_empty()) {
        if DefineValue::Text(value.clone()).integer().is_none() {
            let error = Diagnostic::without_span(format!("`{name}` cannot be `{value}` in Bevy"));
            diagnostics.push(error.help("a shader def is `true` or a whole number of 32 bits"));
        }
    }
    // Bevy's imports start at the asset folder.
    for input in inputs {
        let assets = asset_folder(&input.path, &options.base);
        if !options.include_dirs.contains(&assets) {
            options.include_dirs.insert(0, assets);
        }
    }
    options_for_bevy(options, versions::chosen(&versions::BEVY).as_deref())
}

#[cfg(not(feature = "bevy"))]
pub(crate) fn options(
    options: Options,
    _: &[Input],
    _: &Config,
    diagnostics: &mut Vec<Diagnostic>,
) -> Options {
    let error = Diagnostic::without_span("`target = \"bevy\"` needs the `bevy` feature");
    diagnostics.push(error.help("add it to the build dependency `tweakgen-build`"));
    options
}
