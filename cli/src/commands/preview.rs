//! `preview`.

pub use crate::player::Args;
use crate::{Status, player::window};

pub fn run(args: &Args) -> Status {
    match args.read() {
        Ok((source, shader, warnings)) => window::run(args, &source, (shader, warnings)),
        Err(status) => status,
    }
}
