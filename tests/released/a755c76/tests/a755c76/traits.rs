//! The traits of `tweakgen`'s types, and the types of its traits.

use std::{
    fmt::{Debug, Display},
    hash::Hash,
    ops::{Deref, DerefMut},
    rc::Rc,
    str::FromStr,
    sync::Arc,
};

use glam::{
    DMat2, DMat3, DMat4, DVec2, DVec3, DVec4, IVec2, IVec3, IVec4, Mat2, Mat3, Mat4, UVec2, UVec3,
    UVec4, Vec2, Vec3, Vec4,
};
use mint::{
    ColumnMatrix2, ColumnMatrix2x3, ColumnMatrix2x4, ColumnMatrix3, ColumnMatrix3x2,
    ColumnMatrix3x4, ColumnMatrix4, ColumnMatrix4x2, ColumnMatrix4x3, Vector2, Vector3, Vector4,
};
use serde::{Serialize, de::DeserializeOwned};
use tweakgen::{
    Bind, BindGroup, Corner, DynamicBindGroup, Error, Event, FrameInfo, FrameTime, HideKey, Named,
    Overlay, Panel, Pass, Preset, Reloading, SeededRng, ShaderData, Slots, Storage, StorageError,
    Texture, Theme, Tweak, Uniform, Value, Values, Vertex, f16,
};
use wgpu::{Buffer, BufferBinding};

use crate::support::{implements, shaders::fog::Params};

implements!([Debug] for Overlay);
implements!([Debug + Send + Sync] for
    BindGroup, Corner, DynamicBindGroup<1>, Error, Event, FrameInfo, FrameTime, HideKey,
    Named<Params>, Panel, Preset, Reloading<u8>, SeededRng, Slots<f32>, Storage<f32>, StorageError,
    Texture, Theme, Uniform<f32>, Value, Values,
);
implements!([Clone] for
    BindGroup, DynamicBindGroup<1>, Error, Event, FrameTime, Preset, SeededRng, Value,
);
implements!([Copy] for Corner, FrameInfo, HideKey, Theme, Values);
implements!([Default] for Corner, FrameInfo, FrameTime, Panel, Preset, Theme);
implements!([PartialEq] for Event, FrameInfo, Preset, Value);
implements!([Eq] for SeededRng);
implements!([Eq + Hash] for Corner, HideKey, Theme);
implements!([Serialize + DeserializeOwned] for Corner, Theme, f16, Vec3, Vector3<f32>);
implements!([std::error::Error + 'static] for Error, StorageError);
implements!([Display + FromStr<Err = Error>] for Preset);
implements!([DerefMut<Target = Params>] for Uniform<Params>);
implements!([DerefMut<Target = [Params]>] for Slots<Params>);
implements!([Deref<Target = u8>] for Reloading<u8>);
implements!([Into<Value>] for
    f32, f64, i32, u32, [f32; 2], [f64; 3], [i32; 4], [u32; 16], bool, Vec<f64>, String, &str,
);

implements!([ShaderData] for
    f16, f32, f64, i16, i32, i64, u16, u32, u64, bool, [Params; 5], Box<[f32; 5]>, Vec<Params>,
    Vec2, Vec3, Vec4, DVec2, DVec3, DVec4, IVec2, IVec3, IVec4, UVec2, UVec3, UVec4,
    Mat2, Mat3, Mat4, DMat2, DMat3, DMat4, Vector2<u32>, Vector3<i32>, Vector4<f32>,
    ColumnMatrix2<f32>, ColumnMatrix2x3<f32>, ColumnMatrix2x4<f32>,
    ColumnMatrix3x2<f32>, ColumnMatrix3<f32>, ColumnMatrix3x4<f32>,
    ColumnMatrix4x2<f32>, ColumnMatrix4x3<f32>, ColumnMatrix4<f32>,
);
implements!([Pass] for wgpu::RenderPass, wgpu::ComputePass, wgpu::RenderBundleEncoder);

implements!([Bind<Uniform<f32>>] for Uniform<f32>, Slots<f32>, Buffer, BufferBinding);
implements!([Bind<Storage<f32>>] for Storage<f32>, Slots<f32>, Buffer, BufferBinding);
implements!([Bind<wgpu::TextureView>] for
    wgpu::TextureView, Texture, &Texture, &mut Texture, Rc<Texture>, Arc<Texture>,
    Box<dyn Bind<wgpu::TextureView>>,
);
implements!([Bind<wgpu::Sampler>] for wgpu::Sampler);
implements!([Bind<wgpu::ExternalTexture>] for wgpu::ExternalTexture);
implements!([Bind<wgpu::Tlas>] for wgpu::Tlas);

type P = &'static mut Params;
implements!([Tweak] for
    Params, Uniform<Params>, Vec<Params>, Option<Params>, Named<Params>, String, Texture, FrameTime,
    Reloading<()>, (P,), (P, &mut dyn Tweak), (P, P, P), (P, P, P, P, P, P, P, P, P, P, P, P),
);

/// `Vertex` implies `ShaderData`.
fn _supertraits<V: Vertex>(bytes: &[u8]) -> Option<V> {
    V::from_bytes(bytes)
}

#[test]
fn settings_keep_their_defaults_and_stored_names() {
    assert_eq!((Theme::default(), Corner::default()), (Theme::System, Corner::TopRight));
    let settings = (
        [Theme::System, Theme::Light, Theme::Dark],
        [Corner::TopLeft, Corner::TopRight, Corner::BottomLeft, Corner::BottomRight],
    );
    let json =
        r#"[["system","light","dark"],["top-left","top-right","bottom-left","bottom-right"]]"#;
    assert_eq!(serde_json::to_string(&settings).unwrap(), json);
    assert_eq!(settings, serde_json::from_str(json).unwrap());
}
