//! Which entry points draw the picture, and what their code says of how to run them.

use std::collections::{BTreeSet, HashMap};

use tweakgen::wgpu::naga;
use tweakgen_reflect::{
    Diagnostic,
    model::{Convention, EntryPoint, Shader, Stage},
};

use super::{
    full_screen::{self, Port},
    quad::Quad,
    warning,
};
use crate::Checked;

/// What a person says about the stages.
#[derive(clap::Args)]
pub struct Choice {
    /// The fragment or vertex entry point, where there are several
    #[arg(long, value_name = "NAME")]
    entry: Vec<String>,
    /// How many vertices the shader's own vertex stage draws; 4 make a strip
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(3..))]
    vertices: Option<u32>,
}

pub enum Vertex<'a> {
    Own(&'a EntryPoint),
    /// The code of a stage that covers the screen.
    Supplied(String),
}

/// The `@group` and `@binding` of a variable.
pub type Place = (u32, u32);

pub struct Stages<'a> {
    pub vertex: Vertex<'a>,
    pub fragment: &'a EntryPoint,
    pub vertex_count: u32,
    /// For a vertex stage of its own that has attributes.
    pub quad: Option<Quad>,
    /// The lowest `@location` that the fragment stage writes. OpenGL lets it write none.
    pub color_location: Option<u32>,
    pub writes_depth: bool,
    /// The textures that each sampler reads.
    pub sampled: HashMap<Place, BTreeSet<Place>>,
}

impl<'a> Stages<'a> {
    pub fn choose(
        shader: &'a Shader,
        choice: &Choice,
        warnings: &mut Vec<Diagnostic>,
    ) -> Checked<Self> {
        let fragment = choice.fragment(shader, warnings)?;
        let own = choice.vertex(shader, fragment, warnings)?;

        let unreadable = |reason: String| Diagnostic::error(&fragment.item.site, reason);
        let module = naga::front::wgsl::parse_str(&shader.code)
            .map_err(|error| unreadable(error.to_string()))?;
        let info = naga::valid::Validator::new(
            naga::valid::ValidationFlags::empty(),
            naga::valid::Capabilities::all(),
        )
        .validate(&module)
        .map_err(|error| unreadable(error.to_string()))?;
        let position = |entry: &EntryPoint| {
            let position = module.entry_points.iter().position(|it| it.name == entry.linked_name);
            position.expect("the model was read from this code")
        };

        let mut sampled = HashMap::<_, BTreeSet<_>>::new();
        let place = |variable: naga::Handle<naga::GlobalVariable>| {
            let bound = module.global_variables[variable].binding?;
            Some((bound.group, bound.binding))
        };
        for entry in own.into_iter().chain([fragment]) {
            for pair in &info.get_entry_point(position(entry)).sampling_set {
                if let Some((sampler, image)) = place(pair.sampler).zip(place(pair.image)) {
                    sampled.entry(sampler).or_default().insert(image);
                }
            }
        }

        let function = &module.entry_points[position(fragment)].function;
        let outputs: Vec<_> =
            function.result.iter().flat_map(|it| ports(&module, "", it.ty, &it.binding)).collect();
        let inputs_of = |entry: &EntryPoint| {
            let arguments = module.entry_points[position(entry)].function.arguments.iter();
            arguments.flat_map(|it| {
                ports(&module, it.name.as_deref().unwrap_or_default(), it.ty, &it.binding)
            })
        };
        let with_attributes = own.filter(|own| !own.vertex_inputs.is_empty());
        let quad =
            with_attributes.map(|own| Quad::new(inputs_of(own).collect(), shader.convention));
        let (vertex, vertex_count) = match own {
            Some(own) if quad.is_some() => (Vertex::Own(own), 4),
            Some(own) => {
                let function = &module.entry_points[position(own)].function;
                let table = table_length(&module, function, info.get_entry_point(position(own)));
                (Vertex::Own(own), choice.vertices.or(table).unwrap_or(3))
            }
            None => (Vertex::Supplied(full_screen::code(inputs_of(fragment))), 3),
        };
        let depth = naga::Binding::BuiltIn(naga::BuiltIn::FragDepth);
        Ok(Self {
            vertex,
            fragment,
            vertex_count,
            quad,
            color_location: match color_location(fragment, &outputs) {
                Err(_) if shader.convention == Convention::OpenGl && outputs.is_empty() => None,
                location => Some(location?),
            },
            writes_depth: outputs.iter().any(|output| *output.binding == depth),
            sampled,
        })
    }

    /// Those that are the shader's own.
    pub fn entries(&self) -> impl Iterator<Item = &'a EntryPoint> + use<'a> {
        let own = if let Vertex::Own(own) = self.vertex { Some(own) } else { None };
        own.into_iter().chain([self.fragment])
    }
}

impl Choice {
    /// Fails if it names what the shader does not have.
    pub fn check(&self, shader: &Shader) -> Checked<()> {
        let known = names(of_stage(shader, Stage::Vertex).chain(of_stage(shader, Stage::Fragment)));
        let Some(unknown) = self.entry.iter().find(|name| !known.contains(&name.as_str())) else {
            return Ok(());
        };
        let error = Diagnostic::without_span(format!(
            "there is no fragment or vertex entry point `{unknown}`"
        ));
        let help = (!known.is_empty()).then(|| format!("the shader has `{}`", known.join("`, `")));
        Err(Diagnostic { help, ..error }.into())
    }

    fn named<'a>(&self, shader: &'a Shader, stage: Stage) -> Option<&'a EntryPoint> {
        of_stage(shader, stage).find(|entry| self.entry.contains(&entry.item.name))
    }

    fn fragment<'a>(
        &self,
        shader: &'a Shader,
        warnings: &mut Vec<Diagnostic>,
    ) -> Checked<&'a EntryPoint> {
        self.check(shader)?;
        if let Some(named) = self.named(shader, Stage::Fragment) {
            return Ok(named);
        }
        let mut all = of_stage(shader, Stage::Fragment);
        let first = all.next().ok_or_else(|| {
            Diagnostic::without_span(format!("`{}` has no fragment entry point", shader.file.name))
                .help("a picture needs a `@fragment` function that returns `@location(0) vec4f`")
        })?;
        let others = names(all);
        if !others.is_empty() {
            let message = format!("of several fragment stages, `{}` is drawn", first.item.name);
            let help = format!("`--entry` chooses another: `{}`", others.join("`, `"));
            warnings.push(warning(message).help(help));
        }
        Ok(first)
    }

    fn vertex<'a>(
        &self,
        shader: &'a Shader,
        fragment: &EntryPoint,
        warnings: &mut Vec<Diagnostic>,
    ) -> Checked<Option<&'a EntryPoint>> {
        let obstacle = |vertex: &EntryPoint| {
            let feeds = fragment.varyings.iter().all(|input| vertex.varyings.contains(input));
            let name = &vertex.item.name;
            match (vertex.vertex_inputs.is_empty() || shader.host.draws_quad, feeds) {
                (true, true) => None,
                (false, _) => Some(format!("`{name}` needs vertex buffers")),
                (_, false) => {
                    Some(format!("`{name}` does not write all that `{}` reads", fragment.item.name))
                }
            }
        };
        if let Some(named) = self.named(shader, Stage::Vertex) {
            return obstacle(named).map_or(Ok(Some(named)), |reason| {
                let help = "leave it out of `--entry` to draw over the whole picture";
                Err(Diagnostic::error(&named.item.site, reason).help(help).into())
            });
        }
        let own = of_stage(shader, Stage::Vertex).find(|vertex| obstacle(vertex).is_none());
        if own.is_none()
            && let Some(reason) = of_stage(shader, Stage::Vertex).find_map(obstacle)
        {
            warnings.push(warning(format!("{reason}, so a full-screen stage takes its place")));
        }
        Ok(own)
    }
}

fn of_stage(shader: &Shader, stage: Stage) -> impl Iterator<Item = &EntryPoint> {
    shader.entry_points.iter().filter(move |entry| entry.stage == stage)
}

fn names<'a>(entries: impl Iterator<Item = &'a EntryPoint>) -> Vec<&'a str> {
    entries.map(|entry| entry.item.name.as_str()).collect()
}

fn ports<'a>(
    module: &'a naga::Module,
    name: &'a str,
    ty: naga::Handle<naga::Type>,
    binding: &'a Option<naga::Binding>,
) -> Vec<Port<'a>> {
    match (&module.types[ty].inner, binding) {
        (ty, Some(binding)) => vec![Port { name, ty, binding }],
        (naga::TypeInner::Struct { members, .. }, None) => members
            .iter()
            .flat_map(|it| {
                ports(module, it.name.as_deref().unwrap_or_default(), it.ty, &it.binding)
            })
            .collect(),
        _ => Vec::new(),
    }
}

fn color_location(fragment: &EntryPoint, outputs: &[Port<'_>]) -> Checked<u32> {
    let colors = outputs.iter().filter_map(|output| match (output.binding, output.ty) {
        (
            naga::Binding::Location { location, .. },
            naga::TypeInner::Vector { size: naga::VectorSize::Quad, scalar },
        ) if scalar.kind == naga::ScalarKind::Float => Some(*location),
        _ => None,
    });
    colors.min().ok_or_else(|| {
        Diagnostic::error(&fragment.item.site, format!("`{}` writes no colour", fragment.item.name))
            .help("return `@location(0) vec4f`")
            .into()
    })
}

/// The length of the table of corners that a vertex stage looks into, if it has one.
fn table_length(
    module: &naga::Module,
    function: &naga::Function,
    info: &naga::valid::FunctionInfo,
) -> Option<u32> {
    let lengths = function.expressions.iter().filter_map(|(_, expression)| {
        let naga::Expression::Access { base, .. } = *expression else { return None };
        let table = match info[base].ty.inner_with(&module.types) {
            naga::TypeInner::Pointer {
                base,
                space: naga::AddressSpace::Function | naga::AddressSpace::Private,
            } => &module.types[*base].inner,
            value => value,
        };
        match table {
            naga::TypeInner::Array { size: naga::ArraySize::Constant(length), .. } => {
                Some(length.get())
            }
            _ => None,
        }
    });
    lengths.filter(|length| *length == 4 || length.is_multiple_of(3)).max()
}
