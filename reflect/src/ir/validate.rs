//! naga's validator, and its errors as diagnostics.

use std::{collections::BTreeSet, error::Error};

use naga::valid::{
    Capabilities, EntryPointError, FunctionError, GlobalVariableError, ModuleInfo, ValidationError,
    ValidationFlags, Validator,
};

use super::features;
use crate::{
    Diagnostic, diagnostic::Fallible, limits, model::Feature, panics::in_compiler,
    source::MappedText,
};

pub(crate) struct Validated {
    pub info: ModuleInfo,
    pub features: BTreeSet<Feature>,
}

pub(crate) type Invalid = Box<naga::WithSpan<ValidationError>>;

#[cfg(feature = "wgsl")]
pub(crate) fn parse_wgsl(text: &str) -> Result<naga::Module, naga::front::wgsl::ParseError> {
    // wgpu 31 asks for this extension, and this naga has `f64` without it.
    let text = tweakgen_schema::enable::without_extensions(text, &["wgpu_f64"]);
    in_compiler("naga", || naga::front::wgsl::parse_str(&text))
}

/// Validates as wgpu does on a device with the features that the module needs.
pub(crate) fn validate(module: &naga::Module) -> Result<Validated, Invalid> {
    let under = |capabilities: Capabilities| {
        in_compiler("naga", || {
            Validator::new(ValidationFlags::all(), capabilities)
                .validate(module)
                .map_err(Invalid::from)
        })
    };
    // Most shaders need no feature, and are validated once.
    if let Ok(info) = under(features::BASE) {
        return Ok(Validated { info, features: BTreeSet::new() });
    }
    let info = under(features::grantable())?;
    Ok(Validated { info, features: features::needed(&|capabilities| under(capabilities).is_ok()) })
}

/// The innermost cause at the innermost place. The causes around it mostly repeat "is invalid".
pub(crate) fn explain(
    error: &Invalid,
    source: &MappedText,
    outline: &crate::outline::Outline,
) -> Diagnostic {
    let mut cause: &dyn Error = error.as_inner();
    while let Some(inner) = cause.source() {
        cause = inner;
    }
    let (kind, name) = match error.as_inner() {
        ValidationError::Function { name, .. } | ValidationError::EntryPoint { name, .. } => {
            ("function", name.as_str())
        }
        ValidationError::GlobalVariable { name, .. } => ("variable", name.as_str()),
        ValidationError::Constant { name, .. } | ValidationError::Override { name, .. } => {
            ("constant", name.as_str())
        }
        ValidationError::Type { name, .. } => ("type", name.as_str()),
        _ => ("", ""),
    };
    let declaration = outline.get(name);
    let mut message = match error.as_inner() {
        ValidationError::GlobalVariable {
            source: GlobalVariableError::InvalidImmediateType(_),
            ..
        } => "an immediate cannot hold 16-bit numbers".to_owned(),
        ValidationError::Function { source: FunctionError::InvalidReturnType { .. }, .. }
        | ValidationError::EntryPoint {
            source: EntryPointError::Function(FunctionError::InvalidReturnType { .. }),
            ..
        } => "what it returns is not of its declared return type".to_owned(),
        _ => without_handles(&cause.to_string()),
    };
    if let Some(declaration) = declaration {
        message = format!("in {kind} `{}`: {message}", declaration.name);
    }
    let innermost = error
        .spans()
        .filter_map(|(span, _)| span.to_range())
        .last()
        .map(|range| source.locate(range));
    let site = innermost.or(declaration.map(|declaration| declaration.site.clone()));
    Diagnostic::error(&site.unwrap_or_else(|| source.locate(0..0)), message)
}

/// Drops naga's arena indices, such as the `[5]` of "expression [5]", which no user can look up.
fn without_handles(message: &str) -> String {
    let is_handle = |word: &str| {
        let index = word
            .trim_end_matches([',', ':'])
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        index.is_some_and(|index| index.parse::<u32>().is_ok())
    };
    message.split(' ').filter(|word| !is_handle(word)).collect::<Vec<_>>().join(" ")
}

/// naga's validator overflows on an immediate past the limit, so this must pass first.
pub(crate) fn check_immediates(module: &naga::Module, source: &MappedText) -> Fallible<()> {
    for (handle, variable) in
        module.global_variables.iter().filter(|(_, it)| it.space == naga::AddressSpace::Immediate)
    {
        if module.types[variable.ty]
            .inner
            .try_size(module.to_ctx())
            .is_none_or(|size| size > limits::IMMEDIATE_BYTES)
        {
            let site =
                source.locate(module.global_variables.get_span(handle).to_range().unwrap_or(0..0));
            let error = Diagnostic::error(
                &site,
                format!("an immediate may have at most {} bytes", limits::IMMEDIATE_BYTES),
            );
            return Err(error
                .help("declare it as `var<uniform>`, with a `@group` and a `@binding`")
                .into());
        }
    }
    Ok(())
}
