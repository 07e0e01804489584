//! From WGSL files to Rust in memory.

use crate::{
    Result, clock,
    corpus::{Corpus, accepted},
    tools::TOOLS,
};

pub fn run(corpus: &Corpus) -> Result {
    let times: [_; 3] = clock::medians(15, |tool| TOOLS[tool].1(&corpus.files))?;
    for ((name, _), time) in TOOLS.iter().zip(times) {
        let (naga, peer) = (time / times[0], time / times[1]);
        println!("  {name:<13}{time:.3} CPU-s  {naga:.2} of naga  {peer:.2} of wgsl_to_wgpu");
    }
    let fewer = accepted(TOOLS[3].1, corpus.files.clone());
    let [ours, theirs] = clock::medians(3, |tool| TOOLS[2 + tool].1(&fewer))?;
    println!(
        "  on the {} that wgsl_bindgen accepts, it takes {theirs:.2} CPU-s, and tweakgen {:.3} of that",
        fewer.len(),
        ours / theirs
    );
    Ok(())
}
