//! How a panel reaches the values that it edits.

use std::{borrow::Cow, collections::BTreeMap, sync::Arc};

use tweakgen_schema::{Control, Descriptor, Scalar, Slot, Widget};

use crate::{FrameInfo, ShaderData, Uniform, fault::ShaderError, texture::Preview};

/// What a panel can edit: the generated struct of a shader's variable, an annotated struct, a
/// [`Uniform`] of one, a [`Texture`](crate::Texture), a [`Reloading`](crate::Reloading) or a `String`.
/// So is a `Vec` or an `Option` of these, and a tuple of `&mut`s to them.
///
/// Only this crate and generated code implement the trait.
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

/// A value as a panel sees it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    /// What the slots of its controls lie in.
    pub bytes: Vec<u8>,
    /// What its controls of text hold, by the offsets of their slots.
    pub texts: BTreeMap<u32, String>,
}

/// Spells the type's default, changed by the given function, in Rust: all of it, or only the changes.
pub type LiteralWriter = fn(&dyn Fn(&mut Contents), bool) -> String;

/// One value with controls.
pub trait Target {
    /// What tells its type from others.
    fn type_name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }

    /// One for each variable that it may stand for, the usual one first. Never empty.
    fn descriptors(&self) -> &[Descriptor];

    /// Replaces `contents` with the value.
    fn store(&self, contents: &mut Contents);

    /// Replaces the value with edited contents from [`Self::store`].
    fn load(&mut self, contents: &Contents);

    /// What a reset returns to, where that is not what the descriptor says.
    fn defaults(&self) -> Option<Contents> {
        None
    }

    /// How to copy it as Rust, if it is a struct.
    fn literal_writer(&self) -> Option<LiteralWriter> {
        None
    }

    /// A fault to show in the panel, once.
    fn take_message(&mut self) -> Option<String> {
        None
    }

    /// Goes up whenever its descriptors change. A panel then rebuilds its section.
    fn revision(&self) -> u64 {
        0
    }

    /// What tells it from other values of its type.
    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// Whether an edit is too costly to receive before its gesture has ended.
    fn waits_for_gestures(&self) -> bool {
        false
    }

    /// A fault to show in the panel for as long as it lasts.
    fn fault(&self) -> Option<&ShaderError> {
        None
    }

    /// The files that it is read from, to which a panel then offers to write defaults.
    #[cfg(feature = "hot-reload")]
    fn sources(&self) -> Option<&crate::state::Sources> {
        None
    }

    /// Whether its controls steer the host, and so stay out of history, presets and saved state.
    fn is_transient(&self) -> bool {
        false
    }

    /// What the row of its texture shows.
    fn preview(&self) -> Option<Arc<Preview>> {
        None
    }
}

impl<T: Described> Target for T {
    fn descriptors(&self) -> &[Descriptor] {
        T::DESCRIPTORS
    }

    fn store(&self, contents: &mut Contents) {
        contents.bytes.clear();
        contents.bytes.resize(self.byte_size(), 0);
        self.put(&mut contents.bytes, &[]);
    }

    fn load(&mut self, contents: &Contents) {
        *self = T::take(&contents.bytes, &[]);
    }

    fn literal_writer(&self) -> Option<LiteralWriter> {
        Some(|change, only_changes| {
            let (default, mut contents) = (T::default(), Contents::default());
            default.store(&mut contents);
            change(&mut contents);
            T::take(&contents.bytes, &[])
                .literal()
                .spell(only_changes.then(|| default.literal()).as_ref())
        })
    }
}

impl<T: Described> Tweak for T {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}

impl<T: Tweak> Tweak for Uniform<T> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        #[cfg(feature = "hot-reload")]
        if let Some(link) = self.link().is_reloaded().then(|| self.link().clone()) {
            return (**self).visit(&mut |name, own| link.show(own, |shown| visitor(name, shown)));
        }
        (**self).visit(visitor);
    }
}

impl<T: Tweak> Tweak for Vec<T> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        self.iter_mut().for_each(|value| value.visit(visitor));
    }
}

impl<T: Tweak> Tweak for Option<T> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        self.iter_mut().for_each(|value| value.visit(visitor));
    }
}

impl Target for String {
    fn descriptors(&self) -> &[Descriptor] {
        static TEXT: [Control; 1] =
            [Control::new("text", "Text", Widget::Text, Slot::new(0, Scalar::U32, 0), 0)];
        static DESCRIPTOR: Descriptor = Descriptor::new("text", "", &TEXT);
        std::slice::from_ref(&DESCRIPTOR)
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

/// The descriptor of a value under `name`: that of the variable so named, or else the usual one renamed.
pub(crate) fn descriptor_for(descriptors: &[Descriptor], name: &str) -> Descriptor {
    if let Some(own) = descriptors.iter().find(|descriptor| descriptor.name == name) {
        return own.clone();
    }
    let usual = &descriptors[0];
    let renamed = |path: &Cow<'static, str>| match path.strip_prefix(&*usual.name) {
        Some(rest) if rest.is_empty() || rest.starts_with(['.', '[']) => {
            format!("{name}{rest}").into()
        }
        // A loose value has no variable in its path.
        _ => format!("{name}.{path}").into(),
    };
    let controls = usual.controls.iter().map(|control| Control {
        path: renamed(&control.path),
        label: if control.path == usual.name {
            name.to_owned().into()
        } else {
            control.label.clone()
        },
        former_paths: control.former_paths.iter().map(renamed).collect(),
        ..control.clone()
    });
    Descriptor { name: name.to_owned().into(), controls: controls.collect(), ..usual.clone() }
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
