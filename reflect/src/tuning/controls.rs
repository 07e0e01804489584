//! Walks a variable's type and lists its controls.

use tweakgen_schema::{AutoField, Control, Descriptor, INDEX_MARK, Repeat, Slot, Text, Widget};

use super::{Tuning, placement::Placement};
use crate::{
    Diagnostic,
    annotation::TagKind,
    diagnostic::Fallible,
    label, limits,
    model::{ControlSource, Item, Meaning, Struct, Type, slot},
    outline::Outline,
};

/// An array longer than this starts closed.
const LONG_ARRAY: u32 = 8;
/// Each renamed level multiplies the paths that a value may have had.
const MOST_FORMER_PATHS: usize = 32;

/// The tags of a struct and of its members.
pub(crate) struct StructTuning {
    pub own: Placement,
    pub members: Vec<Tuning>,
    /// Whether it, or anything inside it, has a tag that asks for a control.
    pub has_tags: bool,
}

/// A top-level declaration that may have controls.
pub(crate) struct Root<'a> {
    pub item: &'a Item,
    /// `None` for a texture.
    pub ty: Option<&'a Type>,
    pub tuning: &'a Tuning,
    /// Whether it has controls without any tag.
    pub shown_by_default: bool,
    /// Its name is no part of its controls' paths.
    pub is_anonymous: bool,

    /// The shader's own file, whose file tags count for what it imports too.
    pub shader: &'a std::sync::Arc<crate::SourceFile>,
}

pub(crate) fn describe(
    root: &Root<'_>,
    structs: &[Struct],
    tunings: &[StructTuning],
    outline: &Outline,
    sources: &mut Vec<ControlSource>,
) -> Fallible<Descriptor> {
    let mut walk = Walk {
        root,
        structs,
        tunings,
        outline,
        sources,
        controls: Vec::new(),
        collapsed: Vec::new(),
        autos: Vec::new(),

        instances: 0,
    };
    let top = Place { shown: root.shown_by_default, random: true, ..Place::default() };
    if walk.declaration(root.item, root.ty, root.tuning, top).is_err() {
        let message =
            format!("`{}` would have more than {} controls", root.item.name, limits::CONTROLS);
        return Err(Diagnostic::error(&root.item.site, message)
            .help("put `@no-gui` on its large arrays")
            .into());
    }
    Ok(Descriptor {
        name: root.item.name.clone().into(),
        file: root.item.site.file.portable_name().to_owned().into(),
        package: "".into(),
        item: "".into(),
        controls: walk.controls.into(),
        collapsed: walk.collapsed.into(),
        autos: walk.autos.into(),
    })
}

/// What a declaration inherits from those around it.
#[derive(Clone, Default)]
struct Place {
    path: String,
    former_paths: Vec<String>,
    folder: String,
    offset: u32,
    repeats: Vec<Repeat>,
    /// It has a control without a tag of its own.
    shown: bool,
    under_gui: bool,
    hidden: bool,
    needs_gui: bool,
    random: bool,
}

struct TooMany;

struct Walk<'a> {
    root: &'a Root<'a>,
    structs: &'a [Struct],
    tunings: &'a [StructTuning],
    outline: &'a Outline,
    sources: &'a mut Vec<ControlSource>,
    controls: Vec<Control>,
    collapsed: Vec<Text>,
    autos: Vec<AutoField>,

    instances: usize,
}

impl Walk<'_> {
    fn declaration(
        &mut self,
        item: &Item,
        ty: Option<&Type>,
        tuning: &Tuning,
        outer: Place,
    ) -> Result<(), TooMany> {
        let inner_struct = ty.and_then(Type::leaf_struct);
        let placement = match inner_struct {
            Some(id) => tuning.placement.or(&self.tunings[id.0].own),
            None => tuning.placement.clone(),
        };
        let is_root = std::ptr::eq(item, self.root.item);
        let mut place = self.enter(item, &placement, outer);
        let mut label = placement.label.clone().unwrap_or_else(|| label::from_name(&item.name));

        // A struct or an array is a folder already, so there `@folder` names that folder.
        let is_gradient = tuning.widget == Some(Widget::Gradient);
        let is_array = matches!(ty, Some(Type::Array { .. })) && !is_gradient;
        let own_folder =
            (is_array || (inner_struct.is_some() && !is_root)).then(|| label.replace('/', "|"));
        place.folder = join(
            &place.folder,
            '/',
            placement.folder.as_ref().or(own_folder.as_ref()).map_or("", |name| name),
        );
        let is_long = matches!(ty, Some(Type::Array { count: Some(count), .. }) if is_array && *count > LONG_ARRAY);
        let collapsed = (placement.collapsed || (is_long && placement.folder.is_none()))
            .then(|| place.folder.clone());

        let mut leaf = ty;
        while let Some(Type::Array { element, count, stride }) = leaf.filter(|_| !is_gradient) {
            let Some(count) = *count else { return Ok(()) };
            place.repeats.push(Repeat { count, stride: *stride });
            for text in [&mut place.path].into_iter().chain(&mut place.former_paths) {
                text.push_str(INDEX_MARK);
            }
            label.extend([if label.ends_with(INDEX_MARK) { "" } else { " " }, INDEX_MARK]);
            leaf = Some(element);
        }

        let controls_before = self.controls.len();
        if let Some(id) = inner_struct {
            if is_array {
                place.folder = join(&place.folder, '/', &label.replace('/', "|"));
            }
            let tuning = &self.tunings[id.0];
            if self.root.shown_by_default || tuning.has_tags || (place.shown && !place.hidden) {
                for (member, tuning) in self.structs[id.0].members.iter().zip(&tuning.members) {
                    let place = Place { offset: place.offset + member.offset, ..place.clone() };
                    self.declaration(&member.item, Some(&member.value.ty), tuning, place)?;
                }
            }
        } else {
            let leaf = leaf.filter(|_| tuning.widget != Some(Widget::Text));
            self.leaf(item, label, slot(leaf, place.offset), tuning, place)?;
            if let Some((control, ty)) = self.controls.get(controls_before).zip(ty) {
                self.sources.push(ControlSource {
                    control: control.clone(),
                    file: self.root.item.site.file.portable_name().to_owned().into(),
                    site: item.site.clone(),
                    ty: ty.clone(),
                    place: tuning.default_place.clone(),
                    is_known: true,
                    text: tuning.default_text.clone(),
                });
            }
        }
        if let Some(folder) =
            collapsed.filter(|folder| !folder.is_empty() && self.controls.len() > controls_before)
            && !self.collapsed.iter().any(|known| *known == folder)
        {
            self.collapsed.push(folder.into());
        }
        Ok(())
    }

    fn enter(&self, item: &Item, placement: &Placement, outer: Place) -> Place {
        let file_has = |kind| {
            self.outline.file_has(&item.site.file, kind)
                || self.outline.file_has(self.root.shader, kind)
        };
        let is_unnamed = self.root.is_anonymous && std::ptr::eq(item, self.root.item);
        let path = join(&outer.path, '.', if is_unnamed { "" } else { &item.name });
        let mut former_paths: Vec<_> =
            outer.former_paths.iter().map(|outer| join(outer, '.', &item.name)).collect();
        for name in &placement.former_names {
            if name.contains('.') {
                former_paths.push(name.clone())
            } else {
                former_paths.extend(
                    [&outer.path]
                        .into_iter()
                        .chain(&outer.former_paths)
                        .map(|outer| join(outer, '.', name)),
                )
            }
        }
        former_paths.truncate(MOST_FORMER_PATHS);
        Place {
            path,
            former_paths,
            shown: outer.shown || placement.tagged,
            under_gui: outer.under_gui || placement.asked_for,
            hidden: outer.hidden
                || placement.hidden
                || file_has(TagKind::NoGuiFile)
                || (item.name.starts_with('_') && !placement.asked_for),
            needs_gui: outer.needs_gui || file_has(TagKind::IncludeOnly),
            random: outer.random && !placement.no_random,
            ..outer
        }
    }

    fn leaf(
        &mut self,
        item: &Item,
        label: String,
        slot: Slot,
        tuning: &Tuning,
        place: Place,
    ) -> Result<(), TooMany> {
        let is_single = place.repeats.is_empty();
        let auto =
            tuning.auto.or(tuning.usual_auto.filter(|_| self.root.shown_by_default && is_single));
        let shown = match tuning.widget {
            Some(Widget::Matrix) => tuning.placement.tagged,
            _ => place.shown,
        };
        let shown = shown && !place.hidden && (place.under_gui || !place.needs_gui);
        let Some(widget) = tuning.widget.filter(|_| shown || auto.is_some()) else { return Ok(()) };

        let stops = if widget == Widget::Gradient { slot.columns as usize } else { 1 };
        let mut control = Control::new("", "", widget, slot, item.site.line() as u32);
        control.repeats = place.repeats.into();
        self.instances =
            self.instances.saturating_add(control.instance_count().saturating_mul(stops));
        if self.instances > limits::CONTROLS {
            return Err(TooMany);
        }
        if let Some(source) = auto {
            self.autos.extend(
                control.instances().map(|instance| AutoField { source, slot: instance.slot }),
            );
            return Ok(());
        }
        let is_zero = tuning.default.iter().all(|&number| number == 0.0);
        let default_count = if is_zero { 0 } else { tuning.default.len().max(slot.count()) };
        let is_elsewhere = !std::sync::Arc::ptr_eq(&item.site.file, &self.root.item.site.file);
        self.controls.push(Control {
            path: place.path.into(),
            label: label.into(),
            default: tuning.default.iter().copied().cycle().take(default_count).collect(),
            range: tuning.range.clone(),
            tooltip: item.doc.clone().into(),
            folder: place.folder.into(),
            unit: tuning.unit.clone().into(),
            choices: match &tuning.meaning {
                Meaning::Options(choices) => choices.clone().into(),
                Meaning::Plain | Meaning::Toggle => Vec::new().into(),
            },
            color_space: tuning.color_space,
            hdr: tuning.hdr,
            key: tuning.key,
            random: place.random,
            former_paths: place.former_paths.into_iter().map(Text::from).collect(),
            file: if is_elsewhere {
                item.site.file.portable_name().to_owned().into()
            } else {
                "".into()
            },
            ..control
        });
        Ok(())
    }
}

fn join(outer: &str, separator: char, inner: &str) -> String {
    if outer.is_empty() || inner.is_empty() {
        format!("{outer}{inner}")
    } else {
        format!("{outer}{separator}{inner}")
    }
}
