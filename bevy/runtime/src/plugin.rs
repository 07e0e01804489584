//! What the generated `plugin` adds to an app.

use bevy::{asset::AssetEventSystems, ecs as bevy_ecs, prelude::*};
use tweakgen_wgpu::__v1::Origin;

use crate::{
    auto,
    instances::{self, Instances},
    material::{LiveMaterial, MaterialShader},
    panel::{self, Panel, Shown},
    reload::{self, Shaders},
    shown_material,
};

/// A type under a `tweak!`, which may be anywhere in the program.
pub struct Registration {
    /// Linkers order registrations as they please, and the panel goes by this.
    pub name: &'static str,
    /// Shows the type's values in the panel.
    pub add: fn(&mut App),
}

inventory::collect!(Registration);

/// Submits a [`Registration`].
#[doc(hidden)]
#[macro_export]
macro_rules! __register {
    ($name:ident, $add:expr) => {
        $crate::__v1::inventory::submit!($crate::__v1::Registration {
            name: stringify!($name),
            add: $add
        });
    };
}

/// Lets the plugin find a hand-written material under `@mirrors`.
#[doc(hidden)]
#[macro_export]
macro_rules! __register_material {
    ($name:ident, $kind:ident, $held:expr) => {
        $crate::__live_material!(
            $name,
            $kind,
            const HELD: ::core::option::Option<&'static [::core::ops::Range<u32>]> = Some(&$held);
        );
        $crate::__register!($name, $crate::__v1::show_material::<$name>);
    };
}

/// Where the instances of materials are brought up to date, before the panel is drawn.
#[derive(Clone, Debug, PartialEq, Eq, Hash, SystemSet)]
struct FindInstances;

/// Adds the panel, if this is the first package.
pub fn add_package(app: &mut App, origin: &'static Origin) {
    if !app.world().contains_resource::<Shown>() {
        add_panel(app);
    }
    reload::add_package(app, origin);
}

fn add_panel(app: &mut App) {
    if !app.world().contains_resource::<Panel>() {
        let mut panel = Panel::default();
        if panel.is_visible() {
            panel.persist(".tweakgen");
        }
        app.insert_resource(panel);
    }
    app.init_resource::<Shown>()
        .init_resource::<Shaders>()
        .init_resource::<auto::Frame>()
        .add_systems(PostUpdate, auto::advance.before(FindInstances))
        .configure_sets(PostUpdate, FindInstances.before(AssetEventSystems))
        .add_systems(
            Last,
            (
                reload::follow_changes.run_if(resource_exists::<Assets<Shader>>),
                panel::sync_unless_drawn,
            )
                .chain(),
        );
    #[cfg(feature = "panel")]
    crate::egui_host::add(app, FindInstances);

    let mut registrations: Vec<_> = inventory::iter::<Registration>().collect();
    registrations.sort_by_key(|registration| registration.name);
    registrations.iter().for_each(|registration| (registration.add)(app));
}

/// Adds a generated material, with Bevy's `plugin` for it.
pub fn add_material<M: LiveMaterial>(
    app: &mut App,
    plugin: impl Plugin,
    origin: &'static Origin,
    shader: &'static MaterialShader,
) {
    fn add_once<P: Plugin>(app: &mut App, plugin: P) {
        if !app.is_plugin_added::<P>() {
            app.add_plugins(plugin);
        }
    }
    add_once(app, plugin);
    reload::add_shader(app, origin, shader, &M::DESCRIPTORS[0]);
    show_material::<M>(app);
}

/// Shows the instances of a material in the panel.
pub fn show_material<M: LiveMaterial>(app: &mut App) {
    let has_assets = resource_exists::<Assets<M::Asset>>;
    app.init_resource::<Instances<M>>();
    app.add_systems(PostUpdate, instances::find::<M>.in_set(FindInstances).run_if(has_assets));
    if M::FILLS_AUTO {
        app.add_systems(PostUpdate, auto::fill::<M>.in_set(FindInstances).run_if(has_assets));
    }
    app.world_mut().resource_mut::<Shown>().visits.push(shown_material::visit::<M>);
}
