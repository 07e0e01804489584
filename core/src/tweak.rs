//! How a panel reaches the values that it edits.

use tweakgen_schema::{Control, Descriptor, Scalar, Slot, Widget};

use crate::{
    FrameInfo, ShaderData,
    target::{Contents, Description, LiteralWriter, RustType, Target},
};

/// What a panel can edit: the generated struct of a shader's variable, an annotated struct or a
/// `String`, and from `tweakgen` a `Uniform`, a `Texture` or a `Reloading`. So is a `Vec` or an
/// `Option` of these, and a tuple of `&mut`s to them.
///
/// Only tweakgen and generated code implement the trait.
#[diagnostic::on_unimplemented(
    message = "a panel cannot show `{Self}`",
    note = "it shows the struct of a shader's variable, or one under `// @gui` with a `tweak!`",
    note = "for a `Storage` or `Slots`, show the value that it holds"
)]
pub trait Tweak {
    #[doc(hidden)]
    fn visit(&mut self, visitor: &mut Visitor<'_>);

    /// Gives the value a name of its own, in the panel and at the start of its paths.
    ///
    /// Values of one type and one name share their controls, so an edit reaches them all. The usual
    /// name is that of the shader's variable.
    fn named<'a>(&'a mut self, name: &'a str) -> Named<'a, Self>
    where
        Self: Sized,
    {
        Named { name, value: self }
    }

    /// Fills every `@auto` field.
    fn fill_auto(&mut self, frame: &FrameInfo) {
        self.visit(&mut |_, target| frame.fill(target));
    }
}

/// Takes each value, with the name that [`Tweak::named`] gave it.
pub type Visitor<'a> = dyn FnMut(Option<&str>, &mut dyn Target) + 'a;

/// A value under a name of its own. [`Tweak::named`] makes it.
#[derive(Debug)]
#[must_use = "the name counts only where this is shown"]
pub struct Named<'a, T> {
    name: &'a str,
    value: &'a mut T,
}

impl<T: Tweak> Tweak for Named<'_, T> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        self.value.visit(&mut |_, target| visitor(Some(self.name), target));
    }
}

/// A generated type that a shader's variable has.
pub trait Described: ShaderData + Default {
    /// One for each variable of this type, those with controls first. Never empty.
    const DESCRIPTORS: &'static [Descriptor];
}

impl<T: Described> Target for T {
    fn describe(&self) -> Description<'_> {
        Description::of::<T>(T::DESCRIPTORS)
    }

    fn store(&self, contents: &mut Contents) {
        contents.bytes.clear();
        contents.bytes.resize(self.byte_size(), 0);
        self.put(&mut contents.bytes, &[]);
    }

    fn load(&mut self, contents: &Contents) {
        *self = T::take(&contents.bytes, &[]);
    }

    fn rust_type(&self) -> RustType {
        let literal_writer: LiteralWriter = |change, only_changes| {
            let (default, mut contents) = (T::default(), Contents::default());
            default.store(&mut contents);
            change(&mut contents);
            T::take(&contents.bytes, &[])
                .literal()
                .spell(only_changes.then(|| default.literal()).as_ref())
        };
        RustType { defaults: None, literal_writer: Some(literal_writer) }
    }
}

impl<T: Described> Tweak for T {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}

impl<T: Tweak> Tweak for Vec<T> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        for value in self {
            value.visit(visitor);
        }
    }
}

impl<T: Tweak> Tweak for Option<T> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        if let Some(value) = self {
            value.visit(visitor);
        }
    }
}

impl Target for String {
    fn describe(&self) -> Description<'_> {
        static TEXT: [Control; 1] =
            [Control::new("text", "Text", Widget::Text, Slot::new(0, Scalar::U32, 0), 0)];
        static DESCRIPTOR: Descriptor = Descriptor::new("text", "", &TEXT).item("String");
        Description::of::<Self>(std::slice::from_ref(&DESCRIPTOR))
    }

    fn store(&self, contents: &mut Contents) {
        contents.texts.entry(0).or_default().clone_from(self);
    }

    fn load(&mut self, contents: &Contents) {
        self.clone_from(&contents.texts[&0]);
    }
}

impl Tweak for String {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Tweak + ?Sized, $($rest: Tweak + ?Sized),*> Tweak for (&mut $first, $(&mut $rest),*) {
            #[expect(non_snake_case, reason = "each value is named after its type")]
            fn visit(&mut self, visitor: &mut Visitor<'_>) {
                let ($first, $($rest),*) = self;
                $first.visit(visitor);
                $($rest.visit(visitor);)*
            }
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
