//! The `main` that fills a stage's inputs, calls the user's, and empties its outputs.

use super::state::Lowering;
use crate::{
    Diagnostic,
    glsl::{
        tokens::{Token, Tokens as _, fill, supplied, unwritten},
        types::Type,
        varyings::Varying,
    },
    model::Stage,
};

impl Lowering<'_> {
    /// Also points the user's code at the stand-ins for `main` and for some built-in variables.
    pub(super) fn main(
        &mut self,
        varyings: &[Varying],
        warnings: &mut Vec<Diagnostic>,
    ) -> Vec<Token> {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for varying in varyings {
            let (location, place, origin) =
                (varying.location.unwrap_or(0), &varying.place, &varying.name.origin);
            let (direction, carried, own) = (
                if varying.is_input { "in" } else { "out" },
                varying.carried.name(),
                varying.ty.name(),
            );
            let is_between_stages = varying.is_input == (self.stage.kind == Stage::Fragment);
            let interpolation = match varying.ty {
                _ if !is_between_stages => String::new(),
                Type::Numbers { scalar, .. } if !scalar.is_float() => "flat".to_owned(),
                _ => varying.qualifiers.interpolation.join(" "),
            };
            let index = varying.qualifiers.value("index");
            let name =
                format!("tg_{direction}{location}{}", if index == Some(1) { "b" } else { "" });
            let index = index.map_or(String::new(), |index| format!(", index = {index}"));
            self.head.extend(supplied(&format!("layout(location = {location}{index}) {interpolation} {direction} {carried} {name};"), origin));
            let missing = match (&varying.ty, &varying.carried) {
                (Type::Numbers { rows, .. }, Type::Numbers { rows: 4, .. }) => {
                    ["", ", 0, 0, 1", ", 0, 1", ", 1", ""][*rows as usize]
                }
                _ => "",
            };
            if varying.is_input {
                before.extend(supplied(&format!("{place} = {own}({name});"), origin))
            } else {
                after.extend(supplied(&format!("{name} = {carried}({place}{missing});"), origin))
            }
        }
        let mut stand_ins = vec![("main", "tg_main")];
        if let Some(resolution) =
            self.resources.resolution.as_ref().filter(|_| self.stage.kind == Stage::Fragment)
        {
            stand_ins.push(("gl_FragCoord", "tg_FragCoord"));
            self.head.extend(unwritten("vec4 tg_FragCoord;"));
            before.extend(unwritten(&format!("tg_FragCoord = vec4(gl_FragCoord.x, float({resolution}.y) - gl_FragCoord.y, gl_FragCoord.zw);")));
        }
        if let Some(size) = self.body.iter().find(|token| token.is("gl_PointSize")) {
            warnings.push(Diagnostic::warning(
                &self.stage.site(size),
                "wgpu draws every point as one pixel, so `gl_PointSize` has no effect",
            ));
            stand_ins.push(("gl_PointSize", "tg_PointSize"));
            self.head.extend(unwritten("float tg_PointSize;"));
        }
        if self.body.has("gl_WorkGroupSize") {
            let side =
                |key| self.stage.defaults().filter_map(|it| it.value(key)).last().unwrap_or(1);
            let [x, y, z] = ["local_size_x", "local_size_y", "local_size_z"].map(side);
            stand_ins.push(("gl_WorkGroupSize", "tg_WorkGroupSize"));
            self.head.extend(unwritten(&format!(
                "const uvec3 tg_WorkGroupSize = uvec3({x}u, {y}u, {z}u);"
            )));
        }
        if self.stage.kind == Stage::Vertex && self.stage.dialect.is_opengl() {
            // OpenGL clips depth from -w to w, and wgpu from 0.
            after.extend(unwritten("gl_Position.z = (gl_Position.z + gl_Position.w) * 0.5;"));
        }
        for token in self.body.iter_mut().chain(&mut self.start) {
            if let Some((_, stand_in)) = stand_ins.iter().find(|(name, _)| token.is(name)) {
                *token = token.renamed(stand_in);
            }
        }
        let template = if self.stage.is_library {
            "void main() { $ $ $ }"
        } else {
            "void main() { $ $ tg_main(); $ }"
        };
        fill(template, &[&before, &self.start, &after], &Token::word("main"))
    }
}
