#import imports::scene::{seen, sun}

@compute @workgroup_size(1)
fn paint() {
    seen[0] = sun.height;
}
