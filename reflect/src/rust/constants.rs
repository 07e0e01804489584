//! The tagged constants of each module, as one struct of settings.

use syn::spanned::Spanned as _;

use super::{
    Crates,
    cfg::Truth,
    evaluate::initialiser,
    inline,
    items::ItemKind,
    layout::{self, Reading, SizedType},
    part::{Part, unknown_cfg},
    tree::ItemId,
    types::TypeError,
};
use crate::{
    annotation::TagKind,
    diagnostic::Fallible,
    model::{DefaultPlace, RustStructKind, RustType, Syntax},
    outline::Declaration,
};

impl Crates {
    pub(super) fn constants(&mut self) {
        let mut modules: Vec<Vec<Part>> = Vec::new();
        for id in self.tree.annotated(ItemKind::Constant) {
            let Some(part) =
                self.constant(id).map_err(|error| self.diagnostics.push(*error)).ok().flatten()
            else {
                continue;
            };
            match modules.iter_mut().find(|parts| self.tree.is_beside(parts[0].item, id)) {
                Some(parts) => parts.push(part),
                None => modules.push(vec![part]),
            }
        }
        for parts in modules {
            let first = parts[0].item;
            let declaration = Declaration::bare("Settings", self.tree.entries[first].site());
            let struct_id = self.add_struct(RustStructKind::Constants, first, &declaration, parts);
            self.settings.push((first, struct_id));
        }
    }

    /// `None` for one that is no setting.
    fn constant(&mut self, id: ItemId) -> Fallible<Option<Part>> {
        let entry = &self.tree.entries[id];
        let (Some(declaration), Some(parsed)) =
            (entry.declaration.clone(), self.tree.parse(id).cloned())
        else {
            return Ok(None);
        };
        let Some((ty, value)) =
            initialiser(&parsed).filter(|_| !declaration.annotation.has(TagKind::NoGui))
        else {
            return Ok(None);
        };
        let is_text = matches!(ty, syn::Type::Reference(to) if matches!(&*to.elem, syn::Type::Path(to) if to.path.is_ident("str")));
        if is_text && let Some(shader) = inline::shader(entry, value)? {
            self.inline_shaders.push((declaration.name, shader));
            return Ok(None);
        }
        if entry.item.truth != Truth::On
            && entry.attributes().any(|attribute| attribute.contains("cfg"))
        {
            return Err(unknown_cfg(&declaration).into());
        }
        let spelling =
            if is_text { "String".to_owned() } else { entry.site_of(ty.span()).text().to_owned() };
        let syntax = Syntax::Rust { ty: spelling.clone() };
        let initializer = Some(DefaultPlace::Written(entry.site_of(value.span()), syntax));
        let declaration = Declaration { initializer, ..declaration };
        let ident = entry.ident().to_owned();
        let sized = if is_text {
            Some(SizedType { ty: RustType::Text, size: 4, align: 4 })
        } else {
            self.rust_type(id, ty, Reading::of(&declaration)).map_err(TypeError::for_a_control)?
        };
        Ok(sized.map(|sized| Part {
            item: id,
            value: self.value_of(id, value, &sized.ty),
            declaration,
            ident,
            spelling,
            conditions: Vec::new(),
            sized,
        }))
    }

    /// For checks and `inspect` only: generated code names the constant itself.
    fn value_of(&self, id: ItemId, value: &syn::Expr, ty: &RustType) -> Option<Vec<f64>> {
        if let (RustType::Enum { variants, .. }, syn::Expr::Path(path)) = (ty, value) {
            let name = &path.path.segments.last()?.ident;
            return variants
                .iter()
                .find(|(variant, _)| name == variant)
                .map(|(_, number)| vec![*number as f64]);
        }
        let ty = layout::model_type(ty)?;
        let (scalar, numbers) = (ty.scalar()?, self.tree.evaluate(id, value)?);
        let count = if numbers.len() == 1 { ty.leaf().number_count() } else { numbers.len() };
        let fits = count == ty.leaf().number_count() || count == ty.number_count();
        fits.then(|| {
            numbers.into_iter().cycle().take(count).map(|number| scalar.tidy(number)).collect()
        })
    }
}
