//! One frame of OpenGL. Every name, offset and byte comes from the generated module.

use glow::{Context, HasContext as _};
use tweakgen_core::ShaderData as _;

use crate::shaders::rings::{Look, VertexInput, bindings, fragment, vertex};

/// Draws into the current context, and returns RGBA rows from the top.
pub fn draw(gl: &Context, look: &Look, side: u32) -> Result<Vec<u8>, String> {
    let program = link(gl)?;
    bind_look(gl, program, look)?;
    bind_triangle(gl, program)?;
    let (mut pixels, row) = (vec![0; (side * side * 4) as usize], side as usize * 4);
    // SAFETY: the vertex buffer has three vertices, and `pixels` has room for the whole square.
    unsafe {
        gl.use_program(Some(program));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        let (side, into) = (side as i32, glow::PixelPackData::Slice(Some(&mut pixels)));
        gl.read_pixels(0, 0, side, side, glow::RGBA, glow::UNSIGNED_BYTE, into);
    }
    Ok(pixels.rchunks(row).flatten().copied().collect())
}

fn link(gl: &Context) -> Result<glow::Program, String> {
    let stages = [(glow::VERTEX_SHADER, vertex::GLSL), (glow::FRAGMENT_SHADER, fragment::GLSL)];
    // SAFETY: the context is current, and each object is one that it has just created.
    unsafe {
        let program = gl.create_program()?;
        for (kind, source) in stages {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            if !gl.get_shader_compile_status(shader) {
                return Err(gl.get_shader_info_log(shader));
            }
            gl.attach_shader(program, shader);
        }
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            return Err(gl.get_program_info_log(program));
        }
        Ok(program)
    }
}

fn bind_look(gl: &Context, program: glow::Program, look: &Look) -> Result<(), String> {
    let binding = bindings::LOOK;
    // SAFETY: `program` is linked, and the bytes cover its whole block.
    unsafe {
        let block = gl.get_uniform_block_index(program, binding.name).ok_or("no such block")?;
        gl.uniform_block_binding(program, block, binding.binding);
        gl.bind_buffer_base(glow::UNIFORM_BUFFER, binding.binding, Some(gl.create_buffer()?));
        gl.buffer_data_u8_slice(glow::UNIFORM_BUFFER, &look.to_bytes(), glow::STATIC_DRAW);
    }
    Ok(())
}

/// One triangle that covers the framebuffer.
fn bind_triangle(gl: &Context, program: glow::Program) -> Result<(), String> {
    let vertices = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]].map(|corner| VertexInput { corner });
    let layout = vertex::BUFFERS[0].ok_or("no vertex buffer")?;
    // SAFETY: a buffer is bound, so each offset is into that buffer, which has this layout.
    unsafe {
        gl.bind_vertex_array(Some(gl.create_vertex_array()?));
        gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer()?));
        gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, &vertices.to_bytes(), glow::STATIC_DRAW);
        for attribute in layout.attributes {
            assert!(attribute.format.starts_with("float32"));
            let location =
                gl.get_attrib_location(program, attribute.name).ok_or("no such input")?;
            let [size, stride, offset] =
                [attribute.components, layout.stride, attribute.offset].map(|it| it as i32);
            gl.vertex_attrib_pointer_f32(location, size, glow::FLOAT, false, stride, offset);
            gl.enable_vertex_attrib_array(location);
        }
    }
    Ok(())
}
