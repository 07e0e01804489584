//! A PNG file that a command has written.

use std::{fs, io::Cursor};

use crate::project::Project;

pub struct Picture {
    pub size: [u32; 2],
    pub rgba: Vec<u8>,
}

impl Picture {
    pub fn open(project: &Project, file: &str) -> Self {
        let bytes = fs::read(project.path(file)).unwrap();
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut rgba).unwrap();
        Self { size: [frame.width, frame.height], rgba }
    }

    pub fn pixel(&self, x: u32, y: u32) -> [u8; 4] {
        self.rgba.as_chunks().0[(y * self.size[0] + x) as usize]
    }

    /// A pixel holds these linear values, with its colour encoded as sRGB.
    #[track_caller]
    pub fn has(&self, [x, y]: [u32; 2], linear: [f64; 4]) {
        let mut wanted = linear.map(|it| tweakgen_schema::color::ColorSpace::Linear.encode(it));
        wanted[3] = linear[3];
        let (found, wanted) = (self.pixel(x, y), wanted.map(|it| (it * 255.0).round() as u8));
        assert!((0..4).all(|it| found[it].abs_diff(wanted[it]) <= 1), "{found:?}, not {wanted:?}");
    }
}
