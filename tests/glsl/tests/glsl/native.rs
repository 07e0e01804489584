//! Runs a compute shader as it is, with the system's OpenGL driver.

use std::ptr;

use glow::HasContext as _;
use khronos_egl as egl;

const PLATFORM_SURFACELESS_MESA: egl::Enum = 0x31DD;

/// A context that is current on the thread that made it.
pub struct Native {
    gl: glow::Context,
    /// Keeps the library loaded, into which `gl` points.
    _egl: egl::DynamicInstance<egl::EGL1_5>,
}

impl Native {
    pub fn new() -> Self {
        // SAFETY: the system's libEGL implements the EGL API.
        let egl = unsafe { egl::DynamicInstance::<egl::EGL1_5>::load_required() }
            .expect("no EGL; `cargo xtask test` installs Mesa's");
        // SAFETY: the surfaceless platform takes the default display, and reads no pointer.
        let display = unsafe {
            egl.get_platform_display(
                PLATFORM_SURFACELESS_MESA,
                egl::DEFAULT_DISPLAY,
                &[egl::ATTRIB_NONE],
            )
        };
        let display = display.unwrap();
        egl.initialize(display).and_then(|_| egl.bind_api(egl::OPENGL_API)).unwrap();
        let config =
            egl.choose_first_config(display, &[egl::SURFACE_TYPE, egl::PBUFFER_BIT, egl::NONE]);
        let version = [egl::CONTEXT_MAJOR_VERSION, 4, egl::CONTEXT_MINOR_VERSION, 5, egl::NONE];
        let context =
            egl.create_context(display, config.unwrap().unwrap(), None, &version).unwrap();
        egl.make_current(display, None, None, Some(context)).unwrap();
        let address = |name: &str| egl.get_proc_address(name).map_or(ptr::null(), |it| it as _);
        // SAFETY: the context is current, and EGL gives each of its functions or nothing.
        Self { gl: unsafe { glow::Context::from_loader_function(address) }, _egl: egl }
    }

    /// Runs one workgroup on a buffer of these words.
    pub fn run(&self, source: &str, words: &[u32]) -> Vec<u32> {
        let gl = &self.gl;
        let mut bytes: Vec<_> = words.iter().flat_map(|it| it.to_le_bytes()).collect();
        // SAFETY: the context is current, and each object is made before its use and deleted after it.
        unsafe {
            let (shader, program) =
                (gl.create_shader(glow::COMPUTE_SHADER).unwrap(), gl.create_program().unwrap());
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            assert!(
                gl.get_shader_compile_status(shader),
                "{}\n{source}",
                gl.get_shader_info_log(shader)
            );
            gl.attach_shader(program, shader);
            gl.link_program(program);
            gl.use_program(Some(program));
            let buffer = gl.create_buffer().unwrap();
            gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, 0, Some(buffer));
            gl.buffer_data_u8_slice(glow::SHADER_STORAGE_BUFFER, &bytes, glow::DYNAMIC_READ);
            gl.dispatch_compute(1, 1, 1);
            gl.memory_barrier(glow::ALL_BARRIER_BITS);
            gl.get_buffer_sub_data(glow::SHADER_STORAGE_BUFFER, 0, &mut bytes);
            assert_eq!(gl.get_error(), glow::NO_ERROR);
            gl.delete_buffer(buffer);
            gl.delete_program(program);
            gl.delete_shader(shader);
        }
        bytes.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word)).collect()
    }
}
