//! A program that never reloads. `live` documents each item.

use std::{borrow::Cow, sync::Arc};

use tweakgen_core::__v1::{ShaderError, Visitor};

use crate::{
    Tweak,
    reload_tables::{Origin, Scope},
    resource::RebuildableGroup,
};

pub(crate) mod for_the_player {}

pub(crate) enum Session {}

impl Session {
    #[inline]
    pub fn start<P>(
        device: &wgpu::Device,
        _: &[Origin],
        _: Scope,
        build: impl FnOnce(&wgpu::Device) -> P,
    ) -> (P, Option<Self>) {
        (build(device), None)
    }

    pub fn update<P>(&mut self, _: impl FnOnce(&wgpu::Device) -> P) -> Option<P> {
        match *self {}
    }

    pub fn error(&self) -> Option<&ShaderError> {
        match *self {}
    }

    pub fn set_wake_callback(&self, _: Box<dyn Fn() + Send>) {}

    pub fn visit(&mut self, _: &mut Visitor<'_>) {}
}

#[derive(Clone, Debug)]
pub(crate) struct UniformLink;

impl UniformLink {
    #[inline]
    pub fn new(_: &[u8]) -> Self {
        Self
    }

    #[inline]
    pub fn is_reloaded(&self) -> bool {
        false
    }

    #[inline]
    pub fn note(&self, _: &[u8]) {}

    #[inline]
    pub fn upload(&self, _: &wgpu::Queue, _: &mut [u8]) -> bool {
        false
    }

    pub fn visit(&self, value: &mut dyn Tweak, visitor: &mut Visitor<'_>) {
        value.visit(visitor);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct TrackedBindGroup(Arc<RebuildableGroup>);

impl TrackedBindGroup {
    pub fn new(group: RebuildableGroup, _: u32, _: Vec<(u32, UniformLink)>) -> Self {
        Self(Arc::new(group))
    }

    #[inline]
    pub fn matching(&self, session: &Session) -> Option<Self> {
        match *session {}
    }

    pub fn note_raw_use(&self) {}

    pub fn current(&self, _: u32) -> wgpu::BindGroup {
        self.0.current()
    }
}

pub(crate) fn shader_source(_: &wgpu::Device, _: &'static str, _: usize) -> Option<String> {
    None
}

pub(crate) fn layout_entries<'a>(
    _: &wgpu::Device,
    _: u32,
    layout: &wgpu::BindGroupLayoutDescriptor<'a>,
) -> Cow<'a, [wgpu::BindGroupLayoutEntry]> {
    layout.entries.into()
}

pub(crate) fn is_tuned(_: &str, _: &str) -> bool {
    false
}

pub(crate) fn note_workgroup_size(_: &'static str, _: &'static str) {}
