//! Entry points. Their parameters and results become input and output variables.

use spirv::{
    BuiltIn, Capability, Decoration, ExecutionMode, ExecutionModel, Op, StorageClass, Word,
};
use umber_program::{
    BuiltinValue, Count, DepthMode, EntryBudget, EntryPoint, FunctionId, InterpolationSampling,
    InterpolationType, Io, Reached, Reacher, Scalar, Stage, TypeId, Uses,
};
use umber_source::{Diagnostic, Symbol};

use super::{Printer, Words};
use crate::module::ID_BOUND;

/// An entry point and its input and output variables.
pub(super) struct Interface {
    function: FunctionId,
    stage: Stage,
    variables: Vec<Word>,
}

/// One input or output, as the author declared it.
#[derive(Clone, Copy)]
struct Slot {
    name: Option<Symbol>,
    ty: TypeId,
    io: Io,
}

/// An output variable, and the part of the result that it takes.
#[derive(Clone, Copy)]
pub(super) struct Output {
    /// `None` for the whole result.
    member: Option<Word>,
    ty: TypeId,
    pointer: Word,
}

/// The type that a value has between stages. Many devices cannot pass an `f16`, and all can pass
/// the `f32` that holds it exactly.
fn passed_type(ty: TypeId) -> TypeId {
    if ty.scalar() == Some(Scalar::F16) { ty.with_scalar(Scalar::F32) } else { ty }
}

impl Printer<'_> {
    /// Reads the inputs of an entry point, and declares its outputs.
    pub(super) fn stage_io(&mut self, id: FunctionId, stage: Stage) {
        let function = &self.program.functions[id];
        let mut interface = Interface { function: id, stage, variables: Vec::new() };
        for parameter in &function.parameters {
            let local = function.body[parameter.local];
            let slot = Slot { name: Some(local.name), ty: local.ty, io: parameter.io };
            let value = self.input(&mut interface, slot);
            self.bind(parameter.local, value);
        }
        let members = self.program.types.members(function.result);
        for (index, member) in (0..).zip(members) {
            let slot = Slot { name: Some(member.name), ty: member.ty, io: member.io };
            self.output(&mut interface, slot, Some(index));
        }
        if members.is_empty() && function.result != TypeId::VOID {
            let slot = Slot { name: None, ty: function.result, io: function.result_io };
            self.output(&mut interface, slot, None);
        }
        if self.writes_point_size && stage == Stage::Vertex {
            self.point_size(&mut interface);
        }
        self.interfaces.push(interface);
    }

    fn point_size(&mut self, interface: &mut Interface) {
        let slot = Slot { name: None, ty: TypeId::F32, io: Io::NONE };
        let variable = self.io_pointer(interface, slot, StorageClass::Output);
        self.module.decorate(variable, Decoration::BuiltIn, &[BuiltIn::PointSize as Word]);
        let one = self.scalar_constant(Scalar::F32, 1.0_f32.to_bits());
        self.module.code.add(Op::Store, [variable, one]);
    }

    fn input(&mut self, interface: &mut Interface, slot: Slot) -> Word {
        let members = self.program.types.members(slot.ty);
        if !members.is_empty() {
            let slots = members.iter().map(|m| Slot { name: Some(m.name), ty: m.ty, io: m.io });
            let parts: Words = slots.map(|slot| self.input(interface, slot)).collect();
            return self.emit_list(Op::CompositeConstruct, slot.ty, &parts);
        }
        let pointer = self.io_pointer(interface, slot, StorageClass::Input);
        let value = self.emit(Op::Load, passed_type(slot.ty), [pointer]);
        self.convert(value, passed_type(slot.ty), slot.ty)
    }

    fn output(&mut self, interface: &mut Interface, slot: Slot, member: Option<Word>) {
        let pointer = self.io_pointer(interface, slot, StorageClass::Output);
        self.frame.outputs.push(Output { member, ty: slot.ty, pointer });
        if slot.io.builtin == Some(BuiltinValue::FragDepth) {
            self.execution_mode(interface, ExecutionMode::DepthReplacing, &[]);
            let promise = slot.io.depth_mode.map(|mode| match mode {
                DepthMode::Less => ExecutionMode::DepthLess,
                DepthMode::Greater => ExecutionMode::DepthGreater,
            });
            promise.into_iter().for_each(|mode| self.execution_mode(interface, mode, &[]));
        }
    }

    /// Stores the result of an entry point in its outputs.
    pub(super) fn store_outputs(&mut self, result: Word) {
        // Many returns of many outputs would fill the memory before the limit is reported.
        if self.module.bound > ID_BOUND {
            return;
        }
        for index in 0..self.frame.outputs.len() {
            let Output { member, ty, pointer } = self.frame.outputs[index];
            let value = member
                .map_or(result, |member| self.emit(Op::CompositeExtract, ty, [result, member]));
            let value = self.convert(value, ty, passed_type(ty));
            self.module.code.add(Op::Store, [pointer, value]);
        }
    }

    /// Declares the variable of a slot, and returns a pointer to its value.
    fn io_pointer(&mut self, interface: &mut Interface, slot: Slot, class: StorageClass) -> Word {
        let ty = self.ty(passed_type(slot.ty));
        let pointer_type = self.pointer_to(class, ty);
        let is_in_array = slot.io.builtin == Some(BuiltinValue::SampleMask);
        let variable_type = if is_in_array {
            let array = self.array_type(ty, Count::Constant(1));
            self.pointer_to(class, array)
        } else {
            pointer_type
        };
        let variable = self.module_variable(variable_type, class, None);
        interface.variables.push(variable);
        slot.name.into_iter().for_each(|name| self.name(variable, name));
        self.decorate_slot(variable, slot, interface.stage, class);
        if !is_in_array {
            return variable;
        }
        let (first, element) = (self.unsigned(0), self.module.id());
        self.module.code.add(Op::AccessChain, [pointer_type, element, variable, first]);
        element
    }

    fn decorate_slot(&mut self, variable: Word, slot: Slot, stage: Stage, class: StorageClass) {
        let io = slot.io;
        let is_fragment_input = (stage, class) == (Stage::Fragment, StorageClass::Input);
        let is_vertex_output = (stage, class) == (Stage::Vertex, StorageClass::Output);
        if let Some(value) = io.builtin {
            let (builtin, capability) = builtin(value, stage);
            self.module.decorate(variable, Decoration::BuiltIn, &[builtin as Word]);
            self.module.require(capability);
            if is_fragment_input && slot.ty.is_integer() && builtin != BuiltIn::SampleMask {
                self.module.decorate(variable, Decoration::Flat, &[]);
            }
        }
        if let Some(location) = io.location {
            self.module.decorate(variable, Decoration::Location, &[location]);
            if is_fragment_input || is_vertex_output {
                self.decorate_interpolation(variable, io);
            }
        }
        if let Some(source) = io.blend_src {
            self.module.decorate(variable, Decoration::Index, &[source.into()]);
        }
        if io.invariant && is_vertex_output {
            self.module.decorate(variable, Decoration::Invariant, &[]);
        }
    }

    fn decorate_interpolation(&mut self, variable: Word, io: Io) {
        let kind = match io.interpolation {
            Some(InterpolationType::Flat) => Some(Decoration::Flat),
            Some(InterpolationType::Linear) => Some(Decoration::NoPerspective),
            Some(InterpolationType::Perspective) | None => None,
        };
        let sampling = match io.sampling {
            Some(InterpolationSampling::Centroid) => Some(Decoration::Centroid),
            Some(InterpolationSampling::Sample) => {
                self.module.require(Capability::SampleRateShading);
                Some(Decoration::Sample)
            }
            _ => None,
        };
        for decoration in kind.into_iter().chain(sampling) {
            self.module.decorate(variable, decoration, &[]);
        }
    }

    /// Adds to each interface the other variables that it reaches, if the version wants them listed.
    pub(super) fn list_used_variables(&mut self) -> Result<(), Diagnostic> {
        let Some(listed) = &self.variable_uses else { return Ok(()) };
        let uses = Uses::new(self.program);
        let (mut reacher, mut budget) = (Reacher::new(self.program, &uses), EntryBudget::default());
        for Interface { function, variables, .. } in &mut self.interfaces {
            let mut all = Vec::new();
            reacher.walk(*function, |reached| {
                if let Reached::Function(id, _) = reached {
                    all.extend_from_slice(&listed[id]);
                }
            })?;
            budget.look_at(all.len(), &self.program.functions[*function])?;
            all.append(variables);
            all.sort_unstable();
            all.dedup();
            budget.keep(all.len(), &self.program.functions[*function])?;
            variables.extend(all);
        }
        Ok(())
    }

    /// Declares an entry point, once every function has been printed.
    pub(super) fn entry_point(&mut self, interface: Interface) -> Result<(), Diagnostic> {
        let program = self.program;
        let function = &program.functions[interface.function];
        let model = match interface.stage {
            Stage::Vertex => ExecutionModel::Vertex,
            Stage::Fragment => {
                self.execution_mode(&interface, ExecutionMode::OriginUpperLeft, &[]);
                ExecutionModel::Fragment
            }
            Stage::Compute => {
                let size = function.entry.map_or([1; 3], |entry| self.workgroup_size(&entry));
                self.execution_mode(&interface, ExecutionMode::LocalSize, &size);
                ExecutionModel::GLCompute
            }
        };
        let head = [model as Word, self.functions[interface.function]];
        let name = program.names.spelling(function.name).as_bytes();
        self.module.entry_points.add_text(Op::EntryPoint, head, name, &interface.variables);
        self.check_limits(function)
    }

    fn workgroup_size(&self, entry: &EntryPoint) -> [Word; 3] {
        entry.workgroup_size.map(|size| {
            size.map_or(1, |size| {
                let size = self.program.initializers.constant(size);
                self.program.constants.number(size.expect("overrides have their values")).int()
                    as Word
            })
        })
    }

    fn execution_mode(&mut self, interface: &Interface, mode: ExecutionMode, operands: &[Word]) {
        let head = [self.functions[interface.function], mode as Word];
        self.module.execution_modes.add_list(Op::ExecutionMode, head, operands);
    }
}

/// A built-in value's name in SPIR-V, and the capability that it needs.
fn builtin(value: BuiltinValue, stage: Stage) -> (BuiltIn, Capability) {
    use Capability::{GroupNonUniform, Shader};
    match value {
        BuiltinValue::VertexIndex => (BuiltIn::VertexIndex, Shader),
        BuiltinValue::InstanceIndex => (BuiltIn::InstanceIndex, Shader),
        BuiltinValue::ClipDistances => (BuiltIn::ClipDistance, Capability::ClipDistance),
        BuiltinValue::Position if stage == Stage::Vertex => (BuiltIn::Position, Shader),
        BuiltinValue::Position => (BuiltIn::FragCoord, Shader),
        BuiltinValue::FrontFacing => (BuiltIn::FrontFacing, Shader),
        BuiltinValue::FragDepth => (BuiltIn::FragDepth, Shader),
        BuiltinValue::PrimitiveIndex => (BuiltIn::PrimitiveId, Capability::Geometry),
        BuiltinValue::SampleIndex => (BuiltIn::SampleId, Capability::SampleRateShading),
        BuiltinValue::SampleMask => (BuiltIn::SampleMask, Shader),
        BuiltinValue::LocalInvocationId => (BuiltIn::LocalInvocationId, Shader),
        BuiltinValue::LocalInvocationIndex => (BuiltIn::LocalInvocationIndex, Shader),
        BuiltinValue::GlobalInvocationId => (BuiltIn::GlobalInvocationId, Shader),
        BuiltinValue::WorkgroupId => (BuiltIn::WorkgroupId, Shader),
        BuiltinValue::NumWorkgroups => (BuiltIn::NumWorkgroups, Shader),
        BuiltinValue::SubgroupInvocationId => (BuiltIn::SubgroupLocalInvocationId, GroupNonUniform),
        BuiltinValue::SubgroupSize => (BuiltIn::SubgroupSize, GroupNonUniform),
        BuiltinValue::SubgroupId => (BuiltIn::SubgroupId, GroupNonUniform),
        BuiltinValue::NumSubgroups => (BuiltIn::NumSubgroups, GroupNonUniform),
        BuiltinValue::GlobalInvocationIndex | BuiltinValue::WorkgroupIndex => {
            unreachable!("linear indices are lowered")
        }
    }
}
