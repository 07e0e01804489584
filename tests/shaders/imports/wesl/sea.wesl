import super::scene;

@compute @workgroup_size(1)
fn paint() {
    // It has the name of the imported override, which must still be set.
    let gain = scene::light();
    scene::seen[1] = gain;
}
