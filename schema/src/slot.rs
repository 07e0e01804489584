//! Where a value lies in a buffer, and how its numbers are encoded.

use half::f16;

/// The type of one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the variants are WGSL's types")]
pub enum Scalar {
    F16,
    F32,
    F64,
    I16,
    I32,
    I64,
    U16,
    U32,
    U64,
    /// Takes the four bytes of a `u32`.
    Bool,
}

impl Scalar {
    /// The name in WGSL, which is also the name in Rust.
    pub const fn name(self) -> &'static str {
        match self {
            Self::F16 => "f16",
            Self::F32 => "f32",
            Self::F64 => "f64",
            Self::I16 => "i16",
            Self::I32 => "i32",
            Self::I64 => "i64",
            Self::U16 => "u16",
            Self::U32 => "u32",
            Self::U64 => "u64",
            Self::Bool => "bool",
        }
    }

    /// The size in bytes.
    pub const fn size(self) -> u32 {
        match self {
            Self::F16 | Self::I16 | Self::U16 => 2,
            Self::F32 | Self::I32 | Self::U32 | Self::Bool => 4,
            Self::F64 | Self::I64 | Self::U64 => 8,
        }
    }

    /// Whether it holds fractions.
    pub const fn is_float(self) -> bool {
        matches!(self, Self::F16 | Self::F32 | Self::F64)
    }

    /// The lowest and the highest finite value.
    pub const fn limits(self) -> (f64, f64) {
        match self {
            Self::F16 => (-65504.0, 65504.0),
            Self::F32 => (f32::MIN as f64, f32::MAX as f64),
            Self::F64 => (f64::MIN, f64::MAX),
            Self::I16 => (i16::MIN as f64, i16::MAX as f64),
            Self::I32 => (i32::MIN as f64, i32::MAX as f64),
            Self::I64 => (i64::MIN as f64, i64::MAX as f64),
            Self::U16 => (0.0, u16::MAX as f64),
            Self::U32 => (0.0, u32::MAX as f64),
            Self::U64 => (0.0, u64::MAX as f64),
            Self::Bool => (0.0, 1.0),
        }
    }

    /// The shortest decimal that this type stores as it stores `value`: `0.3`, not `0.30000001`.
    pub fn tidy(self, value: f64) -> f64 {
        match self {
            Self::F64 => value,
            Self::F32 => (value as f32).to_string().parse().unwrap_or(value),
            Self::F16 => (0..5)
                .filter_map(|digits| format!("{value:.digits$e}").parse().ok())
                .find(|&short| f16::from_f64(short) == f16::from_f64(value))
                .unwrap_or(value),
            _ => value.round(),
        }
    }

    /// Decodes the number at the start of `bytes`, [tidied](Self::tidy).
    pub fn read(self, bytes: &[u8]) -> f64 {
        fn first<const N: usize>(bytes: &[u8]) -> [u8; N] {
            std::array::from_fn(|index| bytes[index])
        }
        self.tidy(match self {
            Self::F16 => f16::from_le_bytes(first(bytes)).into(),
            Self::F32 => f32::from_le_bytes(first(bytes)).into(),
            Self::F64 => f64::from_le_bytes(first(bytes)),
            Self::I16 => i16::from_le_bytes(first(bytes)).into(),
            Self::I32 => i32::from_le_bytes(first(bytes)).into(),
            Self::I64 => i64::from_le_bytes(first(bytes)) as f64,
            Self::U16 => u16::from_le_bytes(first(bytes)).into(),
            Self::U32 | Self::Bool => u32::from_le_bytes(first(bytes)).into(),
            Self::U64 => u64::from_le_bytes(first(bytes)) as f64,
        })
    }

    /// Encodes the nearest value of this type at the start of `bytes`.
    pub fn write(self, value: f64, bytes: &mut [u8]) {
        let mut put = |encoded: &[u8]| bytes[..encoded.len()].copy_from_slice(encoded);
        let whole = value.round();
        match self {
            Self::F16 => put(&f16::from_f64(value).to_le_bytes()),
            Self::F32 => put(&(value as f32).to_le_bytes()),
            Self::F64 => put(&value.to_le_bytes()),
            Self::I16 => put(&(whole as i16).to_le_bytes()),
            Self::I32 => put(&(whole as i32).to_le_bytes()),
            Self::I64 => put(&(whole as i64).to_le_bytes()),
            Self::U16 => put(&(whole as u16).to_le_bytes()),
            Self::U32 => put(&(whole as u32).to_le_bytes()),
            Self::U64 => put(&(whole as u64).to_le_bytes()),
            Self::Bool => put(&u32::from(value != 0.0).to_le_bytes()),
        }
    }
}

/// The place of a control's numbers in a buffer: `columns` runs of `rows` adjacent scalars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    /// Bytes from the start of the buffer.
    pub offset: u32,
    /// The type of each number.
    pub scalar: Scalar,
    /// The components of a vector or of a matrix column; 1 for a scalar.
    pub rows: u32,
    /// The columns of a matrix or the stops of a gradient; otherwise 1.
    pub columns: u32,
    /// Bytes from one column to the next.
    pub stride: u32,
}

macro_rules! single_numbers {
    ($($name:ident: $scalar:ident),*) => {$(
        /// One number at offset 0, as the base of a struct literal.
        pub const $name: Self = Self::new(0, Scalar::$scalar, 1);
    )*};
}

impl Slot {
    single_numbers!(F16: F16, F32: F32, F64: F64, I16: I16, I32: I32, I64: I64);
    single_numbers!(U16: U16, U32: U32, U64: U64, BOOL: Bool);

    /// The slot of a control that has no numbers, such as a texture.
    pub const EMPTY: Self = Self::new(0, Scalar::F32, 0);

    /// A scalar, or a vector of `rows` components.
    pub const fn new(offset: u32, scalar: Scalar, rows: u32) -> Self {
        Self { offset, scalar, rows, columns: 1, stride: 0 }
    }

    /// Repeats the vector `columns` times, `stride` bytes apart.
    pub const fn columns(self, columns: u32, stride: u32) -> Self {
        Self { columns, stride, ..self }
    }

    /// How many numbers it holds.
    pub const fn count(&self) -> usize {
        self.rows as usize * self.columns as usize
    }

    /// The byte offset of each number, column by column.
    pub fn offsets(&self) -> impl Iterator<Item = usize> + use<> {
        let Self { offset, scalar, rows, columns, stride } = *self;
        (0..columns).flat_map(move |column| {
            (0..rows).map(move |row| (offset + column * stride + row * scalar.size()) as usize)
        })
    }

    /// Its numbers in `buffer`, column by column.
    pub fn read(&self, buffer: &[u8]) -> Vec<f64> {
        self.offsets().map(|at| self.scalar.read(&buffer[at..])).collect()
    }

    /// Stores `numbers` in `buffer`, column by column.
    pub fn write(&self, numbers: &[f64], buffer: &mut [u8]) {
        for (at, &number) in self.offsets().zip(numbers) {
            self.scalar.write(number, &mut buffer[at..]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_back_as_they_were_typed() {
        for (scalar, value) in [(Scalar::F32, 0.3), (Scalar::F16, 0.1), (Scalar::I16, -7.0)] {
            let mut bytes = [0; 8];
            scalar.write(value, &mut bytes);
            assert_eq!(scalar.read(&bytes), value, "{scalar:?}");
        }
    }

    #[test]
    fn columns_skip_their_padding() {
        let slot = Slot::new(16, Scalar::F32, 3).columns(2, 16);
        assert_eq!(slot.offsets().collect::<Vec<_>>(), [16, 20, 24, 32, 36, 40]);
    }
}
