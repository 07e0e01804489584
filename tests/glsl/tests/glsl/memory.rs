//! Layouts, atomics and workgroups, by the words that a shader reads and writes.

use tweakgen_reflect::model::Type;

use crate::device::{run, translate};

fn shader(threads: u32, declarations: &str, main: &str) -> tweakgen_reflect::model::Shader {
    let source = format!(
        "#version 460\nlayout(local_size_x = {threads}) in;\n{declarations}\nvoid main() {{ {main} }}"
    );
    translate(&source).unwrap_or_else(|errors| panic!("{errors}"))
}

const RESULTS: &str = "layout(set = 0, binding = 0) buffer Results { uint results[]; };";

/// The floats 0, 1, 2 and so on, so that each number tells its place.
fn places() -> Vec<u32> {
    (0..128_u8).map(|it| f32::from(it).to_bits()).collect()
}

fn floats(words: &[u32]) -> Vec<f32> {
    words.iter().map(|it| f32::from_bits(*it)).collect()
}

#[test]
fn atomics_work_on_members_elements_components_and_shared_memory() {
    let shader = shader(
        8,
        "struct Cell { uint hits; float weight; };
         layout(binding = 0) buffer B { uint sum; int least; uvec2 pair; Cell cells[2]; uint winner; uint copied; };
         shared uint total;",
        "uint id = gl_LocalInvocationIndex;
         atomicAdd(total, id); atomicMin(least, 3 - int(id)); atomicOr(pair.y, 1u << id);
         atomicAdd(cells[id % 2u].hits, 1u);
         if (atomicCompSwap(winner, 0u, 9u) == 0u) atomicAdd(pair[0], 1u);
         memoryBarrierShared(); barrier();
         if (id == 0u) { sum = total; Cell whole = cells[1]; copied = whole.hits + pair.x; }",
    );
    assert_eq!(run(&shader, &[&[0; 10]], &[]), [28, -4_i32 as u32, 1, 255, 4, 0, 4, 0, 9, 5]);
}

#[test]
fn an_atomic_counter_is_a_buffer() {
    let shader = shader(
        4,
        "layout(binding = 0) uniform atomic_uint count;",
        "atomicCounterIncrement(count);",
    );
    assert_eq!(run(&shader, &[&[3]], &[]), [7]);
}

#[test]
fn a_row_major_matrix_is_read_and_written_by_rows() {
    let shader = shader(
        1,
        "layout(binding = 0, row_major) buffer B { mat2x3 written; layout(column_major) vec4 seen; };
         layout(binding = 1) uniform U { layout(row_major) mat2x3 m; int zero; };",
        "written = m; written[zero + 1] = vec3(50, 60, 70); written[0][zero + 1] = 40.0;
         seen = vec4(m[1], (m * vec2(1, 0)).z);",
    );
    let mut uniform = places();
    uniform[12] = 0;
    let results = floats(&run(&shader, &[&[0; 12], &uniform], &[]));
    assert_eq!(results, [0.0, 50.0, 40.0, 60.0, 8.0, 70.0, 0.0, 0.0, 1.0, 5.0, 9.0, 8.0]);
    let rows = &shader.structs.iter().find(|it| it.item.name == "U").unwrap().members[0].value.ty;
    assert!(matches!(rows, Type::Matrix { columns: 3, rows: 2, stride: 16, .. }));
}

#[test]
fn std140_structs_are_copied_whole() {
    let shader = shader(
        1,
        "struct Inner { mat2 turn; float weights[2]; bool is_on; };
         layout(binding = 0) buffer B { Inner tight; float sum; };
         layout(binding = 1) uniform U { float first; Inner wide[2]; };
         float total(Inner it) { return it.turn[1].y + it.weights[1]; }",
        "Inner all[2] = wide; tight = all[1]; sum = total(wide[0]) + float(all == wide);",
    );
    let results = run(&shader, &[&[0; 10], &places()], &[]);
    assert_eq!(floats(&results[..6]), [24.0, 25.0, 28.0, 29.0, 32.0, 36.0]);
    assert_eq!((results[6], f32::from_bits(results[8])), (1, 9.0 + 16.0 + 1.0));
}

#[test]
fn an_array_of_blocks_has_a_binding_for_each() {
    let shader = shader(
        3,
        &format!(
            "{RESULTS} layout(set = 0, binding = 1) buffer Part {{ uint first; uint rest[]; }} parts[3];"
        ),
        "uint id = gl_LocalInvocationIndex; parts[id].first += 1u;
         results[id] = parts[id].first + parts[2].rest[0] * uint(parts[id].rest.length());",
    );
    let names: Vec<_> = shader.bindings.iter().map(|it| &*it.item.name).collect();
    assert_eq!(names, ["Results", "parts_0", "parts_1", "parts_2"]);
    assert_eq!(run(&shader, &[&[0; 3], &[1, 0], &[2, 0, 0], &[3, 100]], &[]), [102, 203, 104]);
}

#[test]
fn numbers_of_16_and_64_bits_keep_their_places() {
    let shader = shader(
        1,
        "layout(binding = 0) buffer B { float16_t half_; f16vec2 pair; uint64_t wide; double precise_; };",
        "pair = f16vec2(half_ * 2.0hf, -1); wide = (1ul << 40) + uint(half_); precise_ = 0.5lf + half_;",
    );
    assert_eq!(
        run(&shader, &[&[0x3c00, 0, 0, 0, 0, 0]], &[]),
        [0x3c00, 0xbc00_4000, 1, 256, 0, 0x3ff8_0000]
    );
}

#[test]
fn a_pipeline_sets_the_size_of_the_workgroup() {
    let source = format!(
        "#version 450\nlayout(local_size_x_id = 4) in; layout(constant_id = 2) const int STEP = 1;
         const int TWICE = STEP * 2; {RESULTS}
         void main() {{ results[gl_LocalInvocationIndex] = gl_WorkGroupSize.x + TWICE; }}"
    );
    let shader = translate(&source).unwrap();
    assert_eq!(run(&shader, &[&[0; 4]], &[]), [3, 0, 0, 0]);
    assert_eq!(run(&shader, &[&[0; 4]], &[("4", 3.0), ("2", 10.0)]), [23, 23, 23, 0]);
}

#[test]
fn subgroups_add_vote_and_elect() {
    let shader = shader(
        4,
        RESULTS,
        "uint id = gl_SubgroupInvocationID;
         results[id] = subgroupAdd(id) * 100u + subgroupBallotBitCount(subgroupBallot(id > 0u)) * 10u
             + uint(subgroupElect());",
    );
    assert_eq!(run(&shader, &[&[0; 4]], &[]), [631, 630, 630, 630]);
}

#[test]
fn wide_products_and_inverses_are_exact() {
    let shader = shader(
        1,
        RESULTS,
        "uint big = results[0]; int high, low; umulExtended(big, big, results[0], results[1]);
         imulExtended(-int(big >> 8), 1 << 20, high, low); results[2] = high; results[3] = low;
         mat4 m = mat4(2, 0, 0, 0, 1, 1, 0, 0, 0, 3, 4, 0, 5, 0, 1, float(big >> 31));
         results[4] = uint(m * inverse(m) == mat4(1)) + uint(mat3(m) * inverse(mat3(m)) == mat3(1))
             + uint(inverse(mat2(m)) * mat2(m) == mat2(1));",
    );
    let signed = -i64::from(0xf000_0001_u32 >> 8) << 20;
    let square = 0xf000_0001_u64 * 0xf000_0001;
    let wanted = [(square >> 32) as u32, square as u32, (signed >> 32) as u32, signed as u32, 3];
    assert_eq!(run(&shader, &[&[0xf000_0001, 0, 0, 0, 0]], &[]), wanted);
}

#[test]
fn the_largest_float_is_spelt_within_its_range() {
    let shader = shader(1, "layout(binding = 0) buffer B { float x; };", "x = 3.402823466e38;");
    assert!(shader.code.contains("3.4028234663852886e38f"));
    assert_eq!(run(&shader, &[&[0]], &[]), [f32::MAX.to_bits()]);
}

#[test]
fn a_long_function_keeps_its_jumps_and_its_parameters() {
    let steps = "sum += step * i; bump(sum); if (sum == 0u) continue;\n".repeat(2)
        + &"sum += step * i; bump(sum);\n".repeat(600);
    let shader = shader(
        1,
        &format!(
            "{RESULTS} void bump(inout uint it) {{ it++; }}
             uint run(uint step, out uint rounds) {{
                 uint sum; step *= 2u;
                 for (uint i = 1u; ; i++) {{ uint fresh; fresh++; rounds += fresh; {steps} if (i == 2u) return sum; }}
             }}"
        ),
        "results[0] = run(results[0], results[1]);",
    );
    assert!(shader.code.contains("fn run_part"));
    assert_eq!(run(&shader, &[&[5, 9]], &[]), [602 * (10 * 3 + 2), 2]);
}
