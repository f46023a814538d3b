//! The inputs and outputs of a stage.
//!
//! Metal takes builtin inputs as parameters, the other inputs in one struct, and the outputs in
//! another. None of them may nest, so the author's structs are put together and taken apart.

use smallvec::SmallVec;
use umber_program::{
    BuiltinValue, DepthMode, ExpressionId, Function, InterpolationSampling, InterpolationType, Io,
    LocalId, Stage, Type, TypeId,
};
use umber_source::{Diagnostic, Spelling, Word, error};

use super::Printer;

const VERTEX_ATTRIBUTES: u32 = 31;
const COLOR_ATTACHMENTS: u32 = 8;

/// What a result is called in the code that passes it on.
const VALUE: Spelling<'static> = Spelling::Short(&Word::concat(&["value"]));

/// One input or output.
#[derive(Clone, Copy)]
pub(super) struct Port<'a> {
    name: Spelling<'a>,
    ty: TypeId,
    io: Io,
    is_member: bool,
}

impl<'a> Printer<'a> {
    /// What a parameter or a result comes to.
    fn ports(
        &self,
        name: Spelling<'a>,
        ty: TypeId,
        io: Io,
    ) -> impl Iterator<Item = Port<'a>> + use<'a> {
        let (types, naming) = (&self.program.types, self.naming);
        let members = types.members(ty);
        (0..members.len().max(1)).map(move |index| match types[ty] {
            Type::Struct(id) => {
                let (name, member) = (naming.member(id, index), &members[index]);
                Port { name, ty: member.ty, io: member.io, is_member: true }
            }
            _ => Port { name, ty, io, is_member: false },
        })
    }

    /// The name of a declaration that serves the entry point.
    pub(super) fn stage_name(&mut self, role: &str) {
        self.words(["umber_", role]);
        self.between("_of_", self.naming.function(self.function), "");
    }

    /// Declares the structs of an entry point, and returns its inputs.
    pub(super) fn stage_structs(
        &mut self,
        function: &Function,
        stage: Stage,
    ) -> Result<Vec<Port<'a>>, Diagnostic> {
        let inputs = function.parameters.iter().flat_map(|parameter| {
            let name = self.naming.local(self.function, parameter.local);
            self.ports(name, function.body[parameter.local].ty, parameter.io)
        });
        let inputs: Vec<_> = inputs.collect();
        if inputs.iter().any(|port| port.io.location.is_some()) {
            self.input_struct(&inputs, stage)?;
        }
        if function.result != TypeId::VOID {
            self.output_struct(function, stage)?;
        }
        Ok(inputs)
    }

    fn open_stage_struct(&mut self, role: &str) {
        self.paragraph();
        self.text.push("struct ");
        self.stage_name(role);
        self.text.push(" ");
        self.text.open_brace();
    }

    fn input_struct(&mut self, inputs: &[Port<'_>], stage: Stage) -> Result<(), Diagnostic> {
        self.open_stage_struct("inputs");
        for port in inputs {
            let Some(location) = port.io.location else { continue };
            self.text.line();
            self.ty(port.ty);
            self.text.push(" ");
            self.input_member(port.name, location);
            if stage == Stage::Vertex {
                check_location(port, VERTEX_ATTRIBUTES, "vertex attributes")?;
                self.numbered_attribute("attribute", location);
            } else {
                self.varying(location);
                self.text.push(interpolation(port.io));
            }
            self.text.push(";");
        }
        self.text.close_brace();
        self.text.push(";");
        Ok(())
    }

    /// Two parameters may have members of one name, so the location is part of it.
    fn input_member(&mut self, name: Spelling<'_>, location: u32) {
        self.between("", name, "_at_");
        self.text.integer(location);
    }

    fn varying(&mut self, location: u32) {
        self.text.push(" [[user(locn");
        self.text.integer(location);
        self.text.push(")]]");
    }

    fn output_struct(&mut self, function: &Function, stage: Stage) -> Result<(), Diagnostic> {
        self.open_stage_struct("outputs");
        for port in self.ports(VALUE, function.result, function.result_io) {
            self.text.line();
            self.output_member(&port, stage)?;
            self.text.push(";");
        }
        if self.writes_point_size() {
            self.text.line();
            self.text.push("float umber_point_size [[point_size]];");
        }
        self.text.close_brace();
        self.text.push(";");
        if !self.program.types.members(function.result).is_empty() {
            self.output_conversion(function.result);
        }
        Ok(())
    }

    fn output_member(&mut self, port: &Port<'_>, stage: Stage) -> Result<(), Diagnostic> {
        if let Some(count) = self.clip_distances(port) {
            self.between("float ", port.name, " [[clip_distance]] [");
            self.text.integer(count);
            self.text.push("]");
            return Ok(());
        }
        self.typed_name(port.ty, port.name);
        match port.io.location {
            None => self.builtin_attribute(port.io),
            Some(location) if stage == Stage::Vertex => self.varying(location),
            Some(location) => {
                check_location(port, COLOR_ATTACHMENTS, "color attachments")?;
                self.numbered_attribute("color", location);
            }
        }
        if let Some(source) = port.io.blend_src {
            self.numbered_attribute("index", source.into());
        }
        if port.io.invariant {
            self.text.push(" [[invariant]]");
        }
        Ok(())
    }

    fn clip_distances(&self, port: &Port<'_>) -> Option<u32> {
        let count = self.program.types.part_count(port.ty);
        count.filter(|_| port.io.builtin == Some(BuiltinValue::ClipDistances))
    }

    /// The function that makes the outputs from the author's struct.
    fn output_conversion(&mut self, result: TypeId) {
        self.paragraph();
        self.stage_name("outputs");
        self.text.push(" ");
        self.stage_name("result");
        self.text.push("(");
        self.typed_name(result, VALUE);
        self.text.push(") ");
        self.text.open_brace();
        self.text.line();
        self.stage_name("outputs");
        self.text.push(" outputs = {};");
        for (index, port) in self.ports(VALUE, result, Io::NONE).enumerate() {
            let is_packed = matches!(
                self.program.types[result],
                Type::Struct(id) if self.layouts.field(id, index).is_packed
            );
            let distances = self.clip_distances(&port);
            for element in 0..distances.unwrap_or(1) {
                let part = |this: &mut Self, whole| {
                    this.between(whole, port.name, "");
                    if distances.is_some() {
                        this.text.push("[");
                        this.text.integer(element);
                        this.text.push("]");
                    }
                };
                self.text.line();
                part(self, "outputs.");
                self.text.push(" = ");
                match is_packed {
                    true => self.converted(port.ty, |this| part(this, "value.")),
                    false => part(self, "value."),
                }
                self.text.push(";");
            }
        }
        if self.writes_point_size() {
            self.text.line();
            self.text.push("outputs.umber_point_size = 1.0f;");
        }
        self.text.line();
        self.text.push("return outputs;");
        self.text.close_brace();
    }

    /// What an entry point returns for `value`.
    pub(super) fn stage_result(&mut self, value: ExpressionId) {
        let is_struct = self.body[value].ty.scalar().is_none();
        self.stage_name(if is_struct { "result" } else { "outputs" });
        self.text.push(if is_struct { "(" } else { "{" });
        self.expression(value);
        self.text.push(match is_struct {
            true => ")",
            false if self.writes_point_size() => ", 1.0f}",
            false => "}",
        });
    }

    fn writes_point_size(&self) -> bool {
        self.point_size
            && self.program.functions[self.function]
                .entry
                .is_some_and(|it| it.stage == Stage::Vertex)
    }

    /// The parameters for `inputs`. `next` starts each.
    pub(super) fn input_parameters(
        &mut self,
        inputs: &[Port<'_>],
        next: &mut impl FnMut(&mut Self),
    ) {
        if inputs.iter().any(|port| port.io.location.is_some()) {
            next(self);
            self.stage_name("inputs");
            self.text.push(" umber_inputs [[stage_in]]");
        }
        for port in inputs.iter().filter(|port| port.io.builtin.is_some()) {
            next(self);
            self.ty(port.ty);
            self.text.push(" ");
            self.input(port);
            self.builtin_attribute(port.io);
        }
    }

    /// Where an input arrives.
    fn input(&mut self, port: &Port<'_>) {
        match (port.io.location, port.io.builtin) {
            (Some(location), _) => {
                self.text.push("umber_inputs.");
                self.input_member(port.name, location);
            }
            (_, Some(builtin)) if port.is_member => self.words(["umber_", builtin.as_str()]),
            _ => self.text.name(port.name),
        }
    }

    /// Declares the author's parameters, except those that arrive as they are.
    pub(super) fn gather_inputs(&mut self, function: &Function) {
        for parameter in function.parameters.iter().filter(|it| it.io.builtin.is_none()) {
            self.gather_input(parameter.local, parameter.io);
        }
    }

    fn gather_input(&mut self, local: LocalId, io: Io) {
        let (ty, name) = (self.body[local].ty, self.naming.local(self.function, local));
        let ports: SmallVec<[_; 8]> = self.ports(name, ty, io).collect();
        self.text.line();
        self.text.push("const ");
        self.typed_name(ty, name);
        self.text.push(" = ");
        match ty.scalar() {
            Some(_) => self.input(&ports[0]),
            None => self.aggregate(ty, ports.len(), |this, index| this.input(&ports[index])),
        }
        self.text.push(";");
    }

    fn builtin_attribute(&mut self, io: Io) {
        use BuiltinValue::*;
        let name = match io.builtin.expect("what has no location is a builtin") {
            VertexIndex => "vertex_id",
            InstanceIndex => "instance_id",
            ClipDistances => "clip_distance",
            Position => "position",
            FrontFacing => "front_facing",
            FragDepth => match io.depth_mode {
                None => "depth(any)",
                Some(DepthMode::Less) => "depth(less)",
                Some(DepthMode::Greater) => "depth(greater)",
            },
            PrimitiveIndex => "primitive_id",
            SampleIndex => "sample_id",
            SampleMask => "sample_mask",
            LocalInvocationId => "thread_position_in_threadgroup",
            LocalInvocationIndex => "thread_index_in_threadgroup",
            GlobalInvocationId => "thread_position_in_grid",
            WorkgroupId => "threadgroup_position_in_grid",
            NumWorkgroups => "threadgroups_per_grid",
            SubgroupInvocationId => "thread_index_in_simdgroup",
            SubgroupSize => "threads_per_simdgroup",
            SubgroupId => "simdgroup_index_in_threadgroup",
            NumSubgroups => "simdgroups_per_threadgroup",
            GlobalInvocationIndex | WorkgroupIndex => unreachable!("linear indices are computed"),
        };
        self.words([" [[", name, "]]"]);
    }
}

fn interpolation(io: Io) -> &'static str {
    use InterpolationSampling::{Centroid, Sample};
    match (io.interpolation, io.sampling) {
        (Some(InterpolationType::Flat), _) => " [[flat]]",
        (Some(InterpolationType::Linear), Some(Centroid)) => " [[centroid_no_perspective]]",
        (Some(InterpolationType::Linear), Some(Sample)) => " [[sample_no_perspective]]",
        (Some(InterpolationType::Linear), _) => " [[center_no_perspective]]",
        (_, Some(Centroid)) => " [[centroid_perspective]]",
        (_, Some(Sample)) => " [[sample_perspective]]",
        _ => "",
    }
}

fn check_location(port: &Port<'_>, count: u32, what: &str) -> Result<(), Diagnostic> {
    match port.io.location {
        Some(location) if location >= count => {
            Err(error!(port.io.span, "`@location({location})` is too high for Metal")
                .note(format!("Metal has {count} {what}, from 0 to {}", count - 1)))
        }
        _ => Ok(()),
    }
}
