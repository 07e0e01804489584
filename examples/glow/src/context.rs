//! An OpenGL 3.3 context with no window, from Mesa's EGL.

use std::{error::Error, ptr};

use khronos_egl as egl;

const PLATFORM_SURFACELESS_MESA: egl::Enum = 0x31DD;

/// A context that is current on this thread until the process ends.
pub struct Headless {
    pub gl: glow::Context,
    /// Keeps the library loaded, into which `gl` points.
    _egl: egl::DynamicInstance<egl::EGL1_5>,
}

impl Headless {
    /// Creates a context whose framebuffer is a square of `side` pixels.
    pub fn new(side: u32) -> Result<Self, Box<dyn Error>> {
        // SAFETY: the system's libEGL implements the EGL API.
        let egl = unsafe { egl::DynamicInstance::<egl::EGL1_5>::load_required() }
            .map_err(|error| format!("no EGL; `cargo xtask test` installs Mesa's: {error}"))?;
        // SAFETY: the surfaceless platform takes the default display, and reads no pointer.
        let display = unsafe {
            egl.get_platform_display(
                PLATFORM_SURFACELESS_MESA,
                egl::DEFAULT_DISPLAY,
                &[egl::ATTRIB_NONE],
            )
        }?;
        egl.initialize(display)?;
        egl.bind_api(egl::OPENGL_API)?;

        let wanted = attributes(&[
            [egl::SURFACE_TYPE, egl::PBUFFER_BIT],
            [egl::RENDERABLE_TYPE, egl::OPENGL_BIT],
            [egl::RED_SIZE, 8],
            [egl::ALPHA_SIZE, 8],
        ]);
        let config = egl.choose_first_config(display, &wanted)?.ok_or("EGL has no RGBA8 buffer")?;
        let size = attributes(&[[egl::WIDTH, side as i32], [egl::HEIGHT, side as i32]]);
        let surface = egl.create_pbuffer_surface(display, config, &size)?;
        let version =
            attributes(&[[egl::CONTEXT_MAJOR_VERSION, 3], [egl::CONTEXT_MINOR_VERSION, 3]]);
        let context = egl.create_context(display, config, None, &version)?;
        egl.make_current(display, Some(surface), Some(surface), Some(context))?;

        let address = |name: &str| egl.get_proc_address(name).map_or(ptr::null(), |it| it as _);
        // SAFETY: the context is current, and EGL gives each of its functions or nothing.
        let gl = unsafe { glow::Context::from_loader_function(address) };
        Ok(Self { gl, _egl: egl })
    }
}

fn attributes(pairs: &[[egl::Int; 2]]) -> Vec<egl::Int> {
    [pairs.as_flattened(), &[egl::NONE]].concat()
}
