//! The features of each storage texture, against wgpu's own tables.

use tweakgen::wgpu::{
    Features, TextureFormat, TextureFormat::*, TextureFormatFeatureFlags as Flags,
};

use crate::project::Project;

#[rustfmt::skip]
const FORMATS: [TextureFormat; 41] = [
    R8Unorm, R8Snorm, R8Uint, R8Sint, R16Uint, R16Sint, R16Float, R16Unorm, R16Snorm,
    Rg8Unorm, Rg8Snorm, Rg8Uint, Rg8Sint, Rg16Uint, Rg16Sint, Rg16Float, Rg16Unorm, Rg16Snorm,
    R32Uint, R32Sint, R32Float, Rg32Uint, Rg32Sint, Rg32Float, Rgba32Uint, Rgba32Sint, Rgba32Float,
    Rgba8Unorm, Rgba8Snorm, Rgba8Uint, Rgba8Sint, Bgra8Unorm, Rgb10a2Uint, Rgb10a2Unorm, Rg11b10Ufloat,
    Rgba16Uint, Rgba16Sint, Rgba16Float, Rgba16Unorm, Rgba16Snorm, R64Uint,
];

const ACCESSES: [(&str, Flags); 4] = [
    ("read", Flags::STORAGE_READ_ONLY),
    ("write", Flags::STORAGE_WRITE_ONLY),
    ("read_write", Flags::STORAGE_READ_WRITE),
    ("atomic", Flags::STORAGE_ATOMIC),
];

/// The least with which wgpu creates the layout, where the adapter has what it takes.
fn needed(format: TextureFormat, access: Flags) -> Features {
    let mut base = format.required_features();
    base.set(Features::TEXTURE_ATOMIC, access == Flags::STORAGE_ATOMIC);
    let is_enough = |it: &Features| format.guaranteed_format_features(*it).flags.contains(access);
    let guaranteed = [base, base | Features::BGRA8UNORM_STORAGE].into_iter().find(is_enough);
    guaranteed.unwrap_or(base | Features::TEXTURE_ADAPTER_SPECIFIC_FORMAT_FEATURES)
}

#[test]
fn each_format_and_access_asks_for_just_what_wgpu_needs() {
    let (project, mut wanted) = (Project::new(&[]), Vec::new());
    for format in FORMATS {
        for (access, flag) in ACCESSES {
            let texel = format!("{format:?}").to_lowercase();
            let source =
                format!("@group(0) @binding(0) var t: texture_storage_2d<{texel}, {access}>;");
            project.write(&format!("{texel}_{access}.wgsl"), source);
            wanted.push((format!("{texel}_{access}"), needed(format, flag)));
        }
    }
    let report = project.run(&["inspect", "--json", "."]).ends_with(0).json();
    for (name, wanted) in wanted {
        let shader = report["shaders"].as_array().unwrap().iter().find(|it| it["name"] == name);
        let names = shader.unwrap()["features"].as_array().unwrap().iter();
        let got = names.map(|name| Features::from_name(name.as_str().unwrap()).unwrap());
        assert_eq!(got.fold(Features::empty(), Features::union), wanted, "{name}");
    }
}
