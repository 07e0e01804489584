//! The entry point, which fills a stage's inputs, runs the initialisers and `main`, and returns the outputs.

use tweakgen_schema::Scalar;

use super::{
    code::Code,
    state::{Line, Place, Writer},
};
use crate::{
    glsl::{
        builtins::BuiltInVariable,
        interface::Varying,
        qualifiers::{Interpolation, Storage},
        syntax::TextRange,
        typed::{Global, GlobalId},
        types::{Numeric, Type},
    },
    model::Stage,
};

/// The parameters of an entry point, and the members of its result with their values.
#[derive(Default)]
struct Interface {
    parameters: Vec<String>,
    members: Vec<String>,
    values: Vec<Code>,
}

impl Interface {
    fn output(&mut self, attributes: &str, name: &str, ty: &str, value: Code) {
        self.members.push(format!("{attributes} {name}: {ty},\n"));
        self.values.push(value);
    }
}

impl Writer<'_> {
    pub(super) fn stage(mut self, varyings: &[Varying]) {
        self.declare_interface(varyings);
        let (body, ()) = self.captured(Self::start_and_main);
        let functions = self.called_functions();
        let mut interface = Interface::default();
        let has_second_source = varyings.iter().any(|it| it.qualifiers.value("index") == Some(1));
        let (after, ()) = self.captured(|writer| {
            for varying in varyings.iter().filter(|it| !it.is_input) {
                writer.output_varying(varying, has_second_source, &mut interface);
            }
        });
        varyings
            .iter()
            .filter(|it| it.is_input)
            .for_each(|it| self.input_varying(it, &mut interface));
        self.built_ins(&mut interface);
        self.append(body);
        self.append(after);
        let head = self.head(&interface);
        self.line("}");
        self.function.lines.insert(0, Line { text: head, range: TextRange::default() });
        let lines =
            self.declarations.into_iter().chain(functions).chain(self.function.lines).collect();
        self.output.stages.push((self.stage.source.clone(), lines));
    }

    /// What the layout has even if no code uses it. Being first, these also keep their names.
    fn declare_interface(&mut self, varyings: &[Varying]) {
        for (id, global) in self.module.globals() {
            let variable = &global.variable;
            let is_bound = matches!(global.storage(), Storage::Uniform | Storage::Buffer);
            let is_new = is_bound
                && self
                    .resources
                    .of(self.stage.kind, id)
                    .parts
                    .iter()
                    .any(|(_, it)| !self.output.declared_resources.contains(it));
            if is_new && variable.ty.has_opaque() {
                self.global_handle(id);
            }
            let is_loose = is_bound && global.block().is_none() && variable.ty.has_data();
            if is_loose
                || (is_new && global.block().is_some())
                || variable.qualifiers.has("constant_id")
            {
                self.global(id);
            }
        }
        varyings.iter().for_each(|it| drop(self.global(it.global)));
    }

    fn start_and_main(&mut self) {
        for (id, global) in self.module.globals() {
            let is_needed = global.is_used || global.storage() != Storage::Const;
            if let Some(value) =
                global.initialiser.as_ref().filter(|_| is_needed && self.starts_at_run_time(global))
            {
                self.function.range = value.range;
                let (place, value) = (self.global(id), self.expression(value));
                self.store(&place, &global.variable.ty, value);
            }
        }
        self.function.range = TextRange::default();
        if let Some(main) = self.module.main {
            let name = self.function_name((main, Vec::new()));
            self.line(format!("{name}();"));
        }
    }

    pub(super) fn check_stage(&mut self, id: GlobalId, range: TextRange) {
        if let Some(&BuiltInVariable { name, stage: Some(stage), .. }) =
            self.module.globals[id.0].built_in()
            && stage != self.stage.kind
        {
            self.error(range, format!("wgpu has `{name}` only in a {} stage", stage.name()));
        }
    }

    fn varying_place(&mut self, varying: &Varying) -> Place {
        let (mut place, mut ty) = (
            self.global(varying.global),
            self.module.globals[varying.global.0].variable.ty.clone(),
        );
        for &step in &varying.path {
            (place, ty) = match &ty {
                Type::Struct(body) => {
                    (self.member(place, &ty, step as usize), body.members[step as usize].ty.clone())
                }
                _ => (
                    self.part(&place, &ty, step),
                    ty.element().map_or(Type::Void, |(element, _)| element),
                ),
            };
        }
        place
    }

    fn location(&self, varying: &Varying) -> String {
        let is_between_stages = varying.is_input == (self.stage.kind == Stage::Fragment);
        let interpolation = match varying.qualifiers.interpolation {
            _ if !is_between_stages => String::new(),
            it if it.is_flat() || !varying.ty.scalar.is_float() => " @interpolate(flat)".to_owned(),
            Interpolation { kind: None, sampling: None } => String::new(),
            Interpolation { kind, sampling } => {
                format!(
                    " @interpolate({}, {})",
                    kind.unwrap_or("perspective"),
                    sampling.unwrap_or("center")
                )
            }
        };
        format!("@location({}){interpolation}", varying.location.unwrap_or(0))
    }

    fn input_varying(&mut self, varying: &Varying, interface: &mut Interface) {
        let (name, ty) = (
            self.output.names.local(&format!("{}_in", varying.flat_name())),
            self.numeric_type(varying.carried),
        );
        interface.parameters.push(format!("{} {name}: {ty}", self.location(varying)));
        let mut value = Code::primary(name);
        if varying.carried != varying.ty {
            value = value.components(0, varying.ty.rows);
        }
        let place = self.varying_place(varying);
        self.store(&place, &Type::Numeric(varying.ty), value);
    }

    fn output_varying(
        &mut self,
        varying: &Varying,
        has_second_source: bool,
        interface: &mut Interface,
    ) {
        let (place, ty) = (self.varying_place(varying), self.numeric_type(varying.carried));
        let mut value = self.load(&place, &Type::Numeric(varying.ty));
        if varying.carried != varying.ty {
            let missing = ["0, 0, 1", "0, 1", "1"][varying.ty.rows as usize - 1];
            value = Code::call(&ty, &[value, Code::constant(missing.to_owned())]);
        }
        let mut attributes = self.location(varying);
        if has_second_source {
            self.output.extensions.insert("dual_source_blending");
            attributes +=
                &format!(" @blend_src({})", varying.qualifiers.value("index").unwrap_or(0));
        }
        let name = self.output.names.local(&format!("{}_out", varying.flat_name()));
        interface.output(&attributes, &name, &ty, value);
    }

    /// Those that the written code uses.
    fn built_ins(&mut self, interface: &mut Interface) {
        let mut has_position = false;
        for (id, global) in self.module.globals() {
            let Some(built_in) = global.built_in() else { continue };
            // The resolution counts as used by this stage whenever the program has one.
            let is_flipped = built_in.name == "gl_FragCoord"
                && self.stage.kind == Stage::Fragment
                && self.resources.resolution.is_some();
            if !self.globals.contains_key(&id) && !is_flipped {
                continue;
            }
            self.output.extensions.extend(built_in.extension);
            let (place, ty) = (self.global(id), &global.variable.ty);
            // WGSL has these as one unsigned number.
            let is_unsigned = *ty.leaf() == Type::INT;
            let place =
                if is_unsigned && *ty != Type::INT { self.part(&place, ty, 0) } else { place };
            let carried = if is_unsigned { "u32".to_owned() } else { self.type_name(ty) };
            let attribute = format!("@builtin({})", built_in.wgsl);
            match built_in.storage {
                Storage::In => {
                    let name = self.output.names.local(&format!("{}_in", built_in.name));
                    interface.parameters.push(format!("{attribute} {name}: {carried}"));
                    let value = match built_in.name {
                        "gl_FragCoord" => self.fragment_coordinate(global, &name),
                        _ if is_unsigned => format!("i32({name})"),
                        _ => name,
                    };
                    self.store(&place, ty.leaf(), Code::primary(value));
                }
                Storage::Out if !built_in.wgsl.is_empty() => {
                    let name = self.load(&place, ty.leaf());
                    has_position |= built_in.wgsl == "position";
                    let value = match built_in.wgsl {
                        // OpenGL clips depth from -w to w, and wgpu from 0.
                        "position" if self.stage.dialect.is_opengl() => Code::primary(format!(
                            "vec4({name}.xy, ({name}.z + {name}.w) * 0.5, {name}.w)"
                        )),
                        _ if is_unsigned => Code::call("u32", &[name]),
                        _ => name,
                    };
                    interface.output(&attribute, built_in.name, &carried, value);
                }
                Storage::Private => {
                    let message =
                        "wgpu draws every point as one pixel, so `gl_PointSize` has no effect";
                    self.warn(global.variable.name.range, message);
                }
                _ => {}
            }
        }
        if self.stage.kind == Stage::Vertex && !has_position {
            interface.output(
                "@builtin(position)",
                "gl_Position",
                "vec4f",
                Code::constant("vec4f()".to_owned()),
            );
        }
    }

    fn fragment_coordinate(&mut self, global: &Global, position: &str) -> String {
        let mut value = position.to_owned();
        if let Some(resolution) = self.resources.resolution {
            let (place, ty) =
                (self.global(resolution), &self.module.globals[resolution.0].variable.ty);
            let size = self.load(&place, ty);
            value = format!("vec4({position}.x, f32({size}.y) - {position}.y, {position}.zw)");
        }
        if global.variable.qualifiers.has("pixel_center_integer") {
            value += " - vec4(0.5, 0.5, 0.0, 0.0)";
        }
        value
    }

    /// Also writes the `return`.
    fn head(&mut self, interface: &Interface) -> String {
        let kind = self.stage.kind.name();
        let mut attributes = format!("@{kind}");
        if let Some(size) =
            self.module.workgroup_size.as_ref().filter(|_| self.stage.kind == Stage::Compute)
        {
            let sides: Vec<_> = match self.module.value_of(size) {
                Some(sides) => sides.iter().map(|&it| self.number(Scalar::U32, it)).collect(),
                None => (size.operands.iter())
                    .map(|side| {
                        let (code, ty) = (self.expression(side), side.ty.numeric());
                        self.converted(
                            code,
                            ty.unwrap_or(Numeric::vector(Scalar::U32, 1)),
                            Scalar::U32,
                        )
                    })
                    .collect(),
            };
            attributes += &Code::call(" @workgroup_size", &sides).text;
        }
        if self.module.defaults.iter().any(|it| it.has("early_fragment_tests")) {
            attributes += " @early_depth_test(force)";
        }
        let mut result = String::new();
        if !interface.members.is_empty() {
            let name = self.output.names.global(&format!("{kind}_output"));
            self.declare(
                &format!("struct {name} {{\n{}}}", interface.members.concat()),
                TextRange::default(),
            );
            self.line(format!("return {};", Code::call(&name, &interface.values)));
            result = format!(" -> {name}");
        }
        format!("{attributes} fn {kind}({}){result} {{", interface.parameters.join(", "))
    }
}
