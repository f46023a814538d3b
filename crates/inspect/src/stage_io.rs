//! The inputs and outputs of a stage.

use serde::Serialize;
use umber_program::{
    Function, InterpolationSampling, InterpolationType, Io, Program, Stage, TypeId,
};

use crate::types::{Describer, Type};

/// An input or an output: a parameter, a result, or a member of one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct StageVariable {
    /// The name of the parameter or the member. A result that is not a struct has none.
    pub name: Option<String>,
    /// The value of `@location`.
    pub location: Option<u32>,
    /// The value of `@blend_src`.
    pub blend_src: Option<u32>,
    /// The name in `@builtin`.
    pub builtin: Option<&'static str>,
    /// How a value at a location between the two stages is interpolated, defaults included.
    pub interpolation: Option<Interpolation>,
    /// Where such a value is sampled, defaults included.
    pub sampling: Option<Sampling>,
    /// Whether it has `@invariant`.
    pub invariant: bool,
    /// Its type.
    #[serde(rename = "type")]
    pub ty: Type,
}

/// The first argument of `@interpolate`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Interpolation {
    /// `perspective`
    Perspective,
    /// `linear`
    Linear,
    /// `flat`
    Flat,
}

/// The second argument of `@interpolate`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Sampling {
    /// `center`
    Center,
    /// `centroid`
    Centroid,
    /// `sample`
    Sample,
    /// `first`
    First,
    /// `either`
    Either,
}

/// The inputs and the outputs of an entry point, with structs taken apart.
pub(crate) fn of(
    program: &Program,
    function: &Function,
    stage: Stage,
    types: &Describer<'_>,
) -> [Vec<StageVariable>; 2] {
    let flatten = |name, ty: TypeId, io, is_interpolated| -> Vec<StageVariable> {
        let variable = |name: Option<_>, ty, io| {
            let name = name.map(|name| types.name(&program.names[name]));
            describe(name, types.describe(ty), io, is_interpolated)
        };
        match program.types.members(ty) {
            [] if ty == TypeId::VOID => Vec::new(),
            [] => vec![variable(name, ty, io)],
            members => members.iter().map(|it| variable(Some(it.name), it.ty, it.io)).collect(),
        }
    };
    let inputs = function.parameters.iter().flat_map(|parameter| {
        let local = function.body[parameter.local];
        flatten(Some(local.name), local.ty, parameter.io, stage == Stage::Fragment)
    });
    [inputs.collect(), flatten(None, function.result, function.result_io, stage == Stage::Vertex)]
}

fn describe(name: Option<String>, ty: Type, io: Io, is_interpolated: bool) -> StageVariable {
    let interpolation = match io.interpolation {
        Some(InterpolationType::Perspective) | None => Interpolation::Perspective,
        Some(InterpolationType::Linear) => Interpolation::Linear,
        Some(InterpolationType::Flat) => Interpolation::Flat,
    };
    let sampling = match io.sampling {
        None if interpolation == Interpolation::Flat => Sampling::First,
        Some(InterpolationSampling::Center) | None => Sampling::Center,
        Some(InterpolationSampling::Centroid) => Sampling::Centroid,
        Some(InterpolationSampling::Sample) => Sampling::Sample,
        Some(InterpolationSampling::First) => Sampling::First,
        Some(InterpolationSampling::Either) => Sampling::Either,
    };
    let is_interpolated = is_interpolated && io.location.is_some();
    StageVariable {
        name,
        location: io.location,
        blend_src: io.blend_src.map(u32::from),
        builtin: io.builtin.map(|builtin| builtin.as_str()),
        interpolation: is_interpolated.then_some(interpolation),
        sampling: is_interpolated.then_some(sampling),
        invariant: io.invariant,
        ty,
    }
}
