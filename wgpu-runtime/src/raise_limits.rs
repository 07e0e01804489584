//! The macro with which generated code asks for a device's limits.

/// Gives the limits with each named field raised to at least its value.
#[doc(hidden)]
#[macro_export]
macro_rules! __raise {
    ($limits:ident { $($field:ident: $least:literal),* $(,)? }) => {{
        $($crate::__raise_limit!($limits, $field, $least);)*
        $limits
    }};
}
