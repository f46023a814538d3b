//! The attributes, modifiers and semantics of entry points.

use umber_program::{
    BuiltinValue, DepthMode, EntryPoint, Function, InterpolationSampling, InterpolationType, Io,
    Parameter, Stage,
};
use umber_transform::text::Print;
use umber_transform::workgroup_size;

use super::Printer;
use crate::requirements::subgroup_size;

/// The call that gives an input which has no semantic.
fn intrinsic_for(io: Io) -> Option<&'static str> {
    match io.builtin? {
        BuiltinValue::SubgroupInvocationId => Some("WaveGetLaneIndex()"),
        BuiltinValue::SubgroupSize => Some("WaveGetLaneCount()"),
        _ => None,
    }
}

impl Printer<'_> {
    /// All that stands before the author's first statement.
    pub(super) fn entry_point_head(&mut self, function: &Function, entry: &EntryPoint) {
        if entry.stage == Stage::Compute {
            self.compute_attributes(entry);
        }
        self.function_name(function);
        let members = self.program.types.members(function.result).iter().map(|member| member.io);
        let bounds_depth = members.chain([function.result_io]).any(|io| io.depth_mode.is_some());
        let inputs = function.parameters.iter().filter(|it| intrinsic_for(it.io).is_none());
        let wraps = inputs.clone().count() > 1;
        for (position, &Parameter { local, io }) in inputs.enumerate() {
            match position {
                1.. => self.text.push(",\n    "),
                0 if wraps => self.text.push("\n    "),
                0 => {}
            }
            if bounds_depth && io.builtin == Some(BuiltinValue::Position) {
                // Direct3D allows a bounded depth only with this.
                self.text.push("noperspective centroid ");
            } else if entry.stage == Stage::Fragment {
                self.interpolation(io);
            }
            self.local(local);
            self.semantic(io, "TEXCOORD");
        }
        self.text.push(")");
        self.output_semantic(function.result_io, entry.stage);
        self.text.push(" ");
        self.text.open_brace();
        for parameter in &function.parameters {
            if let Some(call) = intrinsic_for(parameter.io) {
                self.text.line();
                self.local(parameter.local);
                [" = ", call, ";"].iter().for_each(|it| self.text.push(it));
            }
        }
    }

    fn compute_attributes(&mut self, entry: &EntryPoint) {
        if let Some(size) = subgroup_size(self.program, entry) {
            self.text.push("[WaveSize(");
            self.text.integer(size);
            self.text.push(")]\n");
        }
        self.text.push("[numthreads(");
        let sizes = workgroup_size(self.program, entry).into_iter().flatten();
        self.separated(sizes, |this, size| this.text.integer(size));
        self.text.push(")]\n");
    }

    pub(super) fn interpolation(&mut self, io: Io) {
        match io.interpolation {
            Some(InterpolationType::Flat) => self.text.push("nointerpolation "),
            Some(InterpolationType::Linear) => self.text.push("noperspective "),
            Some(InterpolationType::Perspective) | None => {}
        }
        match io.sampling {
            Some(InterpolationSampling::Centroid) => self.text.push("centroid "),
            Some(InterpolationSampling::Sample) => self.text.push("sample "),
            _ => {}
        }
    }

    pub(super) fn output_semantic(&mut self, io: Io, stage: Stage) {
        self.semantic(io, if stage == Stage::Fragment { "SV_Target" } else { "TEXCOORD" });
    }

    /// The semantic of a builtin, or `located` and a number.
    fn semantic(&mut self, io: Io, located: &str) {
        if io.builtin.is_none() && io.location.is_none() {
            return;
        }
        self.text.push(" : ");
        self.text.push(io.builtin.map_or(located, |builtin| system_value(builtin, io.depth_mode)));
        if let Some(location) = io.location {
            self.text.integer(io.blend_src.map_or(location, u32::from));
        }
    }
}

fn system_value(builtin: BuiltinValue, depth_mode: Option<DepthMode>) -> &'static str {
    use BuiltinValue::*;
    match builtin {
        VertexIndex => "SV_VertexID",
        InstanceIndex => "SV_InstanceID",
        ClipDistances => "SV_ClipDistance",
        Position => "SV_Position",
        FrontFacing => "SV_IsFrontFace",
        FragDepth => match depth_mode {
            Some(DepthMode::Less) => "SV_DepthLessEqual",
            Some(DepthMode::Greater) => "SV_DepthGreaterEqual",
            None => "SV_Depth",
        },
        PrimitiveIndex => "SV_PrimitiveID",
        SampleIndex => "SV_SampleIndex",
        SampleMask => "SV_Coverage",
        LocalInvocationId => "SV_GroupThreadID",
        LocalInvocationIndex => "SV_GroupIndex",
        GlobalInvocationId => "SV_DispatchThreadID",
        WorkgroupId => "SV_GroupID",
        GlobalInvocationIndex
        | WorkgroupIndex
        | NumWorkgroups
        | SubgroupInvocationId
        | SubgroupSize
        | SubgroupId
        | NumSubgroups => unreachable!("it is not a parameter by now"),
    }
}
