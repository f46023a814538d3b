//! What a host needs to know about a module: see [`Module::inspect`].
//!
//! Every type here serializes to the JSON that `umber --inspect` prints.

pub use umber_inspect::{
    Access, BindGroup, BindingLayout, BufferType, Dimension, EntryPoint, Interpolation,
    LayoutEntry, Member, MovedResource, Override, Reflection, Resource, ResourceKind, SampleType,
    SamplerType, Sampling, Scalar, Shape, StageVariable, StorageAccess, Struct, TextureSamplerPair,
    Type,
};
use umber_source::Diagnostic;

use crate::{Error, Module, WriteOptions};

impl Module {
    /// Describes the entry points, resources and types as the source declares them.
    ///
    /// Only the `entry_point` and the `overrides` of `options` count, and only a wrong one is an
    /// error. An override with no value leaves a size that depends on it unknown.
    ///
    /// ```
    /// let wgsl = "
    ///     struct Light { color: vec3f, power: f32, turn: mat3x3f }
    ///     @group(0) @binding(2) var<uniform> light: Light;
    ///     @compute @workgroup_size(8, 8) fn main() { _ = light; }";
    /// let module = umber::Module::from_wgsl(wgsl, &Default::default())?;
    /// let reflection = module.inspect(&Default::default())?;
    /// let main = &reflection.entry_points[0];
    /// assert_eq!(main.workgroup_size, Some([8, 8, 1]));
    /// assert_eq!((main.resources[0].point.binding, main.resources[0].minimum_size), (2, Some(64)));
    /// assert_eq!(reflection.structs[0].members[1].offset, 12);
    /// # Ok::<(), umber::Error>(())
    /// ```
    pub fn inspect(&self, options: &WriteOptions) -> Result<Reflection, Error> {
        self.reflect(options).map_err(|diagnostic| self.error(diagnostic))
    }

    fn reflect(&self, options: &WriteOptions) -> Result<Reflection, Diagnostic> {
        let program = &self.program;
        let entry_points = match &options.entry_point {
            Some(name) => vec![umber_transform::entry_point(program, name)?],
            None => program.entry_points().map(|(id, ..)| id).collect(),
        };
        let mut reflection = umber_inspect::inspect(program, &entry_points, &options.overrides)?;
        reflection.moved_resources.clone_from(&self.moved);
        Ok(reflection)
    }
}
