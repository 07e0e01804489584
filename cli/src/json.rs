//! The JSON of `inspect --json` and `check --message-format json`. Keys may be added, never changed.

use serde::{Serialize, Serializer};
use tweakgen_build::__cli::{Job, Named, Needs, SteppedLayout};
use tweakgen_reflect::{
    Span,
    model::{self, BufferKind, DefineValue, Resource},
};
use tweakgen_schema::{Choice, Descriptor, Widget};

/// `needs` has an entry for each shader of the jobs.
pub fn report(jobs: &[Job], needs: &[Needs]) -> String {
    let (rust, nothing) = (crate::report::rust_files(jobs), Needs::default());
    let shaders = jobs.iter().flat_map(|job| &job.shaders).zip(needs);
    let shaders = shaders.chain(rust.iter().map(|file| (file, &nothing)));
    let shaders = shaders.map(|(named, needs)| Shader::new(named, needs)).collect();
    let diagnostics = crate::report::all_diagnostics(jobs).map(Diagnostic::new).collect();
    pretty(shaders, diagnostics)
}

/// The report of a run that could not start.
pub fn failure(error: &tweakgen_reflect::Diagnostic) -> String {
    pretty(Vec::new(), vec![Diagnostic::new(error)])
}

fn pretty(shaders: Vec<Shader>, diagnostics: Vec<Diagnostic>) -> String {
    serde_json::to_string_pretty(&Report { version: 1, shaders, diagnostics })
        .expect("every key is a string")
}

pub fn diagnostic_line(diagnostic: &tweakgen_reflect::Diagnostic) -> String {
    serde_json::to_string(&Diagnostic::new(diagnostic)).expect("every key is a string")
}

/// Declares a struct whose optional keys, after the `;`, are left out where they do not apply.
macro_rules! object {
    ($name:ident { $($key:ident: $ty:ty),*; $($optional:ident: $inner:ty),* }) => {
        #[derive(Default, Serialize)]
        struct $name {
            $($key: $ty,)*
            $(#[serde(skip_serializing_if = "Option::is_none")] $optional: Option<$inner>,)*
        }
    };
}

type Name = &'static str;

object!(Report { version: u32, shaders: Vec<Shader>, diagnostics: Vec<Diagnostic>; });
object!(Diagnostic { severity: Name, file: Option<String>, line: Option<usize>, column: Option<usize>, message: String, help: Option<String>, rendered: String; });
object!(Shader { name: String, file: String, structs: Vec<Struct>, bindings: Vec<Binding>, controls: Vec<Control>, entry_points: Vec<EntryPoint>, features: Vec<Name>, limits: Entries<u32>; variants: Vec<Variant>, material: Name });
object!(Variant { defines: Entries<Value>; });
object!(Struct { name: String, size: u32, members: Vec<Member>; });
object!(Member { name: String, offset: u32, size: u32, r#type: String; });
object!(EntryPoint { name: String, stage: Name; workgroup_size: [u32; 3], vertex_buffers: Vec<Option<VertexBuffer>> });
object!(VertexBuffer { stride: u32, step_mode: Name, attributes: Vec<Attribute>; });
object!(Attribute { location: u32, format: String, offset: u32; });
object!(Binding {
    name: String, group: u32, binding: u32, kind: Name, visibility: Vec<Name>;
    min_size: u32, dynamic: bool, access: Name, sample_type: Name, dimension: Name, multisampled: bool, format: String, count: u32, sampler: Name
});
object!(Control {
    path: String, widget: Name, label: String;
    default: Value, min: Value, max: Value, step: Value, log: bool, tooltip: String, folder: String, unit: String, options: Entries<Value>,
    color_space: Name, hdr: bool, key: char, random: bool, was: Vec<String>
});

/// A value as the shader receives it.
#[derive(Serialize)]
#[serde(untagged)]
enum Value {
    Bool(bool),
    Whole(i128),
    Float(f64),
    Text(String),
    List(Vec<Value>),
}

impl Value {
    fn number(number: f64) -> Self {
        if number.fract() == 0.0 && number.abs() <= u64::MAX as f64 {
            Self::Whole(number as i128)
        } else {
            Self::Float(number)
        }
    }

    /// One number alone, several as a list.
    fn numbers(numbers: &[f64]) -> Option<Self> {
        match numbers {
            [] => None,
            [one] => Some(Self::number(*one)),
            _ => Some(Self::List(numbers.iter().copied().map(Self::number).collect())),
        }
    }
}

/// An object whose keys keep their order.
struct Entries<T>(Vec<(String, T)>);

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Serialize> Serialize for Entries<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl Variant {
    fn new(variant: &model::Shader) -> Self {
        let defines = variant.defines().map(|(define, value)| {
            let value = match value {
                DefineValue::Flag(is_on) => Value::Bool(*is_on),
                DefineValue::Text(text) => {
                    value.number().map_or_else(|| Value::Text(text.clone()), Value::number)
                }
            };
            (define.name.clone(), value)
        });
        Self { defines: Entries(defines.collect()) }
    }
}

impl VertexBuffer {
    fn new(buffer: &SteppedLayout) -> Self {
        let attributes = buffer.layout.attributes.iter().map(|it| Attribute {
            location: it.location,
            format: it.format.name(),
            offset: it.offset,
        });
        Self {
            stride: buffer.layout.stride,
            step_mode: buffer.step_mode(),
            attributes: attributes.collect(),
        }
    }
}

impl Diagnostic {
    fn new(diagnostic: &tweakgen_reflect::Diagnostic) -> Self {
        let site = diagnostic.site.as_ref();
        Self {
            severity: diagnostic.severity.name(),
            file: site.map(|site| site.file.name.clone()),
            line: site.map(Span::line),
            column: site.map(Span::column),
            message: diagnostic.message.clone(),
            help: diagnostic.help.clone(),
            rendered: diagnostic.render(),
        }
    }
}

impl Shader {
    fn new(Named { segments, shader }: &Named, needs: &Needs) -> Self {
        let member = |member: &model::Member| Member {
            name: member.item.name.clone(),
            offset: member.offset,
            size: member.value.ty.size(&shader.structs),
            r#type: member.value.ty.spelling(&shader.structs),
        };
        let held = shader.structs.iter().filter(|it| it.in_buffer);
        let entry_point =
            |(it, buffers): (&model::EntryPoint, &Vec<Option<SteppedLayout>>)| EntryPoint {
                name: it.item.name.clone(),
                stage: it.stage.name(),
                workgroup_size: it.workgroup_size,
                vertex_buffers: (it.stage == model::Stage::Vertex)
                    .then(|| buffers.iter().map(|it| it.as_ref().map(VertexBuffer::new)).collect()),
            };
        let limits =
            needs.limits.above_default().map(|(limit, least)| (limit.name().to_owned(), least));
        let mut features = shader.features.clone();
        features.extend(shader.bindings.iter().flat_map(model::Binding::features));
        Self {
            name: segments.join("/"),
            file: shader.file.name.clone(),
            structs: held
                .map(|it| Struct {
                    name: it.item.name.clone(),
                    size: it.size,
                    members: it.members.iter().map(member).collect(),
                })
                .collect(),
            bindings: shader.bindings.iter().map(Binding::new).collect(),
            controls: shader
                .descriptors
                .iter()
                .flat_map(Descriptor::expanded)
                .map(Control::new)
                .collect(),
            entry_points: shader
                .entry_points
                .iter()
                .zip(&needs.vertex_buffers)
                .map(entry_point)
                .collect(),
            features: features.into_iter().map(|feature| feature.0).collect(),
            limits: Entries(limits.collect()),
            material: shader.material.as_ref().map(|material| material.kind.name()),
            variants: (!shader.variant_defines.is_empty())
                .then(|| shader.variants().map(Variant::new).collect()),
        }
    }
}

impl Binding {
    fn new(binding: &model::Binding) -> Self {
        let common = Self {
            name: binding.item.name.clone(),
            group: binding.group,
            binding: binding.binding,
            kind: binding.resource.kind_name(),
            visibility: binding.visibility.iter().map(|stage| stage.name()).collect(),
            count: binding.count,
            ..Self::default()
        };
        match &binding.resource {
            Resource::Buffer { kind, min_size, dynamic, .. } => {
                let access = match kind {
                    BufferKind::Uniform => None,
                    BufferKind::ReadOnly => Some("read"),
                    BufferKind::ReadWrite => Some("read_write"),
                };
                Self { min_size: Some(*min_size), dynamic: Some(*dynamic), access, ..common }
            }
            Resource::Texture { sample_type, dimension, multisampled } => Self {
                sample_type: Some(sample_type.name()),
                dimension: Some(dimension.name()),
                multisampled: Some(*multisampled),
                ..common
            },
            Resource::StorageTexture { access, format, dimension } => {
                let format = Some(format!("{format:?}").to_lowercase());
                Self {
                    access: Some(access.name()),
                    format,
                    dimension: Some(dimension.name()),
                    ..common
                }
            }
            Resource::Sampler(kind) => Self { sampler: Some(kind.name()), ..common },
            Resource::ExternalTexture | Resource::AccelerationStructure { .. } => common,
        }
    }
}

impl Control {
    fn new(control: tweakgen_schema::Control) -> Self {
        let text = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        let is_color = matches!(control.widget, Widget::Color | Widget::Gradient);
        let has_steps = !is_color
            && !control.widget.is_boolean()
            && control.choices.is_empty()
            && control.slot.count() > 0;
        let default = match control.slot.columns {
            _ if control.widget.is_boolean() => Some(Value::Bool(control.default[0] != 0.0)),
            1 => Value::numbers(&control.default),
            _ => Some(Value::List(
                control
                    .default
                    .chunks(control.slot.rows as usize)
                    .filter_map(Value::numbers)
                    .collect(),
            )),
        };
        Self {
            path: control.path.to_string(),
            widget: control.widget.name(),
            label: control.label.to_string(),
            default,
            min: Value::numbers(&control.range.min),
            max: Value::numbers(&control.range.max),
            step: has_steps.then(|| Value::number(control.range.step_for(control.slot.scalar))),
            log: control.range.log.then_some(true),
            tooltip: text(&control.tooltip),
            folder: text(&control.folder),
            unit: text(&control.unit),
            options: (!control.choices.is_empty()).then(|| {
                let entry = |it: &Choice| (it.label.to_string(), Value::number(it.value));
                Entries(control.choices.iter().map(entry).collect())
            }),
            color_space: is_color.then(|| control.color_space.name()),
            hdr: control.hdr.then_some(true),
            key: control.key,
            random: (!control.random).then_some(false),
            was: (!control.former_paths.is_empty())
                .then(|| control.former_paths.iter().map(|path| path.to_string()).collect()),
        }
    }
}
