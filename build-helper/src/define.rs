//! The value of a define that a build script computes.

use tweakgen_reflect::model::DefineValue;

/// What [`Builder::define`](crate::Builder::define) takes: as in the manifest, a `bool`, a number or
/// a string.
#[derive(Clone, Debug)]
pub struct Define(pub(crate) Option<String>);

impl Define {
    pub(crate) fn into_value(self) -> DefineValue {
        match self.0.as_deref() {
            None => DefineValue::Flag(false),
            Some("") => DefineValue::Flag(true),
            Some(text) => DefineValue::parse(text),
        }
    }
}

/// `true` makes a flag, and `false` leaves the name undefined.
impl From<bool> for Define {
    fn from(is_on: bool) -> Self {
        Self(is_on.then(String::new))
    }
}

macro_rules! spelled {
    ($format:literal: $($ty:ty),*) => {$(
        impl From<$ty> for Define {
            fn from(value: $ty) -> Self {
                Self(Some(format!($format, value)))
            }
        }
    )*};
}

spelled!("{}": &str, String, &String, u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
// `Display` would print 1.0 as `1`, which a shader takes for an integer.
spelled!("{:?}": f32, f64);

#[cfg(test)]
mod tests {
    use crate::{Builder, config::Config};

    #[test]
    fn a_define_means_what_it_does_in_the_manifest() {
        let mut config = Builder::new().define("FOG", true).define("RAIN", 2).0;
        let later = Builder::new().define("FOG", false).define("K", 1.0).define("T", "vec2f");
        config.extend(later.define("SUN", false).define("SUN", true).0);
        let Config { defines, .. } = config;
        let defines: Vec<_> = defines.iter().map(|(name, it)| format!("{name}={it}")).collect();
        assert_eq!(defines, ["K=1.0", "RAIN=2", "SUN=", "T=vec2f"]);
    }
}
