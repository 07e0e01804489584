//! What is drawn: a field of columns that rise and fall, and where it is seen from.

use tweakgen::glam::{Mat4, Vec3, camera::rh};

use crate::shaders::lit::{Instance, Vertex};

/// The settings that no shader reads.
pub struct Scene {
    // @range(1, 20) @default: 12
    pub columns: u32,
    // @range(0, 2) @default: 0.5
    pub speed: f32,
    // @widget: angle @default: 0.6
    pub view_angle: f32,
    // @default: true
    pub soft_shadows: bool,
}
tweakgen::tweak!(Scene);

const FIELD: f32 = 12.0;

impl Scene {
    /// The ground, and then each column.
    pub fn instances(&self, phase: f32) -> Vec<Instance> {
        let ground = Instance {
            base: Vec3::new(0.0, -0.4, 0.0),
            size: Vec3::new(1.5 * FIELD, 0.4, 1.5 * FIELD),
            color: [214, 208, 196, 255],
        };
        let spacing = FIELD / self.columns as f32;
        let columns = (0..self.columns * self.columns).map(|index| {
            let along = |step: u32| (step as f32 + 0.5) * spacing - FIELD / 2.0;
            let base = Vec3::new(along(index % self.columns), 0.0, along(index / self.columns));
            let wave = 0.5 + 0.5 * (base.length() * 0.9 - phase).sin();
            let color = Vec3::new(70.0, 150.0, 190.0).lerp(Vec3::new(245.0, 130.0, 90.0), wave);
            Instance {
                base,
                size: Vec3::new(0.6 * spacing, 0.3 + 2.2 * wave, 0.6 * spacing),
                color: [color.x as u8, color.y as u8, color.z as u8, 255],
            }
        });
        [ground].into_iter().chain(columns).collect()
    }

    /// The eye, and the matrix from the world to the screen.
    pub fn view(&self, aspect: f32) -> (Vec3, Mat4) {
        let eye = Vec3::new(24.0 * self.view_angle.sin(), 11.0, 24.0 * self.view_angle.cos());
        let lens = rh::proj::directx::perspective(0.62, aspect, 0.5, 100.0);
        (eye, lens * rh::view::look_at_mat4(eye, Vec3::ZERO, Vec3::Y))
    }
}

/// The matrix from the world to the shadow map.
pub fn sun_view(direction: Vec3) -> Mat4 {
    let direction = direction.normalize_or(Vec3::Y);
    let view = rh::view::look_at_mat4(
        direction * 2.0 * FIELD,
        Vec3::ZERO,
        direction.any_orthonormal_vector(),
    );
    let side = 1.1 * FIELD;
    rh::proj::directx::orthographic(-side, side, -side, side, 0.0, 4.0 * FIELD) * view
}

/// A cube of side 1 that stands on the origin.
pub fn cube() -> (Vec<Vertex>, Vec<u16>) {
    let (mut vertices, mut indices) = (Vec::new(), Vec::new());
    for normal in [Vec3::X, Vec3::Y, Vec3::Z, -Vec3::X, -Vec3::Y, -Vec3::Z] {
        let across = Vec3::new(normal.y, normal.z, normal.x);
        let up = normal.cross(across);
        indices.extend([0, 1, 2, 0, 2, 3].map(|corner| vertices.len() as u16 + corner));
        vertices.extend([-across - up, across - up, across + up, up - across].map(|corner| {
            Vertex {
                position: (normal + corner + Vec3::Y) / 2.0,
                normal: (normal * 127.0).extend(0.0).to_array().map(|component| component as i8),
            }
        }));
    }
    (vertices, indices)
}
