//! `tweakgen-web FILE.wasm PORT`, which `cargo xtask web` runs.

use std::process::ExitCode;

use tweakgen_web::Site;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let port = arguments.get(1).and_then(|port| port.to_str()?.parse().ok());
    let site = match (&arguments[..], port) {
        ([wasm, _], Some(port)) => Site::open(wasm.as_ref(), port),
        _ => Err("usage: tweakgen-web FILE.wasm PORT".into()),
    };
    match site {
        Ok(site) => {
            println!("Open {}?tweakgen, and add &webgl for WebGL2. Ctrl+C stops.", site.url());
            site.serve();
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
