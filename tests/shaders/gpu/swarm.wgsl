/// How many agents a workgroup moves.
const LANES = 2 * 4;
const UP = vec3f(0, 1, 0);

struct Agent { place: vec3f, age: u32, heading: vec2f }
struct Swarm { moved: atomic<u32>, agents: array<Agent> }

@group(0) @binding(0) var<storage, read_write> swarm: Swarm;
@group(0) @binding(1) var<storage, read_write> points: array<vec3f>;
@group(0) @binding(2) var<storage, read_write> triples: array<array<f32, 3>>;
@group(0) @binding(3) var<storage, read_write> field: array<u32, 1000000>;

@compute @workgroup_size(LANES)
fn advance(@builtin(local_invocation_index) index: u32) {
    if index < arrayLength(&swarm.agents) {
        swarm.agents[index].place += UP;
        swarm.agents[index].age += 1;
        points[index].z = triples[index][2];
        field[999999 - index] += 7;
        atomicAdd(&swarm.moved, 1);
    }
}
