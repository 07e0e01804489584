enable wgpu_mesh_shader;

struct Payload { size: f32 }
struct Point { @builtin(position) position: vec4f }
struct Face { @builtin(triangle_indices) indices: vec3u }
struct Mesh {
    @builtin(vertices) points: array<Point, 3>,
    @builtin(primitives) faces: array<Face, 1>,
    @builtin(vertex_count) point_count: u32,
    @builtin(primitive_count) face_count: u32,
}
var<task_payload> payload: Payload;
var<workgroup> output: Mesh;

@task @payload(payload) @workgroup_size(2)
fn choose() -> @builtin(mesh_task_size) vec3u {
    payload.size = 1.0;
    return vec3u(1);
}

@mesh(output) @payload(payload) @workgroup_size(3)
fn build() {
    output.point_count = 3;
    output.face_count = 1;
    output.points[0].position = vec4f(payload.size);
}
