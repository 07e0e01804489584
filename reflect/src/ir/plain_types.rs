//! naga's types that hold no struct, as the model has them.

use naga::{Handle, ScalarKind, TypeInner};
use tweakgen_schema::Scalar;

use crate::model::Type;

pub(super) fn scalar(scalar: naga::Scalar) -> Option<Scalar> {
    Some(match (scalar.kind, scalar.width) {
        (ScalarKind::Float, 2) => Scalar::F16,
        (ScalarKind::Float, 4) => Scalar::F32,
        (ScalarKind::Float, 8) => Scalar::F64,
        (ScalarKind::Sint, 2) => Scalar::I16,
        (ScalarKind::Sint, 4) => Scalar::I32,
        (ScalarKind::Sint, 8) => Scalar::I64,
        (ScalarKind::Uint, 2) => Scalar::U16,
        (ScalarKind::Uint, 4) => Scalar::U32,
        (ScalarKind::Uint, 8) => Scalar::U64,
        (ScalarKind::Bool, _) => Scalar::Bool,
        _ => return None,
    })
}

/// A type that is not a struct. `inner_type` gives the element of an array.
pub(super) fn plain(
    inner: &TypeInner,
    inner_type: impl FnOnce(Handle<naga::Type>) -> Option<Type>,
) -> Option<Type> {
    Some(match *inner {
        TypeInner::Scalar(of) | TypeInner::Atomic(of) => Type::Scalar(scalar(of)?),
        TypeInner::Vector { size, scalar: of } => Type::Vector(scalar(of)?, size.into()),
        TypeInner::Matrix { columns, rows, scalar: of } => {
            let stride = u32::from(rows).next_power_of_two() * u32::from(of.width);
            Type::Matrix { scalar: scalar(of)?, columns: columns.into(), rows: rows.into(), stride }
        }
        TypeInner::Array { base, size, stride } => {
            let count = match size {
                naga::ArraySize::Constant(count) => Some(count.get()),
                naga::ArraySize::Dynamic => None,
                naga::ArraySize::Pending(_) => return None,
            };
            Type::Array { element: Box::new(inner_type(base)?), count, stride }
        }
        _ => return None,
    })
}

pub(super) fn location(binding: Option<&naga::Binding>) -> Option<u32> {
    match binding {
        Some(naga::Binding::Location { location, .. }) => Some(*location),
        _ => None,
    }
}
