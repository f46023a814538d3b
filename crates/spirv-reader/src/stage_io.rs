//! Turns the input and output variables of an entry point into its parameters and its result.
//!
//! A matrix, an array or a struct is taken apart, since each location holds one scalar or vector.

use smallvec::SmallVec;
use spirv::{BuiltIn, Decoration, Op, StorageClass};
use umber_program::{
    BuiltinValue, ExpressionId, Extension, InterpolationSampling, InterpolationType, Io, LocalKind,
    Member, Parameter, Stage, Type, TypeId,
};
use umber_source::{Symbol, limits, warning};

use crate::annotations::Notes;
use crate::builtins::{VEC4F, builtin_value, extension_of};
use crate::entry_points::Entry;
use crate::errors::{invalid, lacks, spelled};
use crate::function::{Root, Value};
use crate::layout::Stored;
use crate::module::Instruction;
use crate::usage::Uses;
use crate::{Read, Reader};

/// The part of a variable that is one input or output of a stage.
#[derive(Clone)]
pub(crate) struct Leaf<'a> {
    variable: &'a Instruction<'a>,
    /// The indices that lead to it.
    path: SmallVec<[u32; 4]>,
    name: Symbol,
    /// Its type in the interface, which for a builtin may differ from that in the variable.
    ty: TypeId,
    io: Io,
}

/// One side of an entry point, as it is gathered.
struct Side<'a, 'e> {
    entry: &'e Entry<'a>,
    is_input: bool,
    leaves: Vec<Leaf<'a>>,
    /// The location that the next leaf gets, unless it names one.
    next_location: Option<u32>,
}

impl<'a> Reader<'a> {
    /// The type of a variable that one invocation owns. Of an output block of builtins, such as
    /// `gl_PerVertex`, only the members that are used are kept.
    pub(crate) fn private_type(
        &mut self,
        variable: &Instruction<'_>,
        ty: &'a Instruction<'a>,
    ) -> Read<Stored> {
        let is_builtin_block = ty.op == Op::TypeStruct
            && variable.first()? == [StorageClass::Output as u32]
            && self.module.member_notes(ty, 0).has(Decoration::BuiltIn);
        if !is_builtin_block || self.usage.of_variable(variable).contains(Uses::WHOLE) {
            return self.local_type(ty.result).map(Stored::plain);
        }
        let (mut members, mut placed) = (Vec::new(), vec![None; ty.operands.len()]);
        for (index, &member) in ty.operands.iter().enumerate() {
            let builtin = self.module.member_notes(ty, index).get(Decoration::BuiltIn);
            if builtin == Some(BuiltIn::Position as u32)
                || self.usage.reaches_member(variable, index)
            {
                placed[index] = Some((members.len() as u32, None));
                members.push(Member::new(self.member_name(ty, index), self.local_type(member)?));
            }
        }
        self.rearranged(ty, members, placed)
    }

    /// Declares the parameters and the result of the current function, which is `entry`.
    pub(crate) fn open_interface(&mut self, entry: &Entry<'a>) -> Read {
        let side = |is_input| Side { entry, is_input, leaves: Vec::new(), next_location: None };
        let (mut inputs, mut outputs) = (side(true), side(false));
        let mut listed = entry.interface.to_vec();
        listed.sort_by_key(|&id| self.module.get(id).map(Instruction::index));
        listed.dedup();
        for id in listed {
            self.build.span = entry.instruction.span;
            let variable = self.definition(id)?;
            self.build.span = variable.span;
            match (variable.op, StorageClass::from_u32(variable.first::<1>()?[0])) {
                (Op::Variable, Some(StorageClass::Input)) => self.input(variable, &mut inputs)?,
                (Op::Variable, Some(StorageClass::Output)) => {
                    self.output(variable, &mut outputs)?
                }
                _ => {}
            }
        }
        self.build.span = entry.instruction.span;
        self.declare_result(outputs)
    }

    fn input(&mut self, variable: &'a Instruction<'a>, side: &mut Side<'a, '_>) -> Read {
        let start = side.leaves.len();
        self.gather_variable(variable, side)?;
        if side.leaves.len() > limits::PARAMETERS {
            return self.exceeds(limits::PARAMETERS, "inputs of a stage");
        }
        let mut parameters = Vec::new();
        for leaf in &side.leaves[start..] {
            let local = self.add_local(leaf.name, LocalKind::Parameter, leaf.ty, None);
            let function = &mut self.build.program.functions[side.entry.id];
            function.parameters.push(Parameter { local, io: leaf.io });
            parameters.push((leaf, self.build.value(local)));
        }
        if !self.usage.of_variable(variable).contains(Uses::NAMED) {
            parameters.iter().for_each(|&(_, value)| self.build.body.drop_tree(value));
            return Ok(());
        }
        let held = self.held_type(variable)?;
        let ty = self.local_type(held.result)?;
        let value = match parameters[..] {
            [] => self.build.zero(ty),
            _ => self.assemble(ty, 0, &mut &parameters[..])?,
        };
        if let Value::Pointer(Root::Global(global), _) = self.values[variable.index()] {
            let target = self.build.global(global);
            return self.assign(target, value);
        }
        let name = self.variable_name(variable, held);
        self.function.borrowed.push(variable.index());
        self.values[variable.index()] =
            Value::Pointer(Root::Local(self.as_local(name, value)), None);
        Ok(())
    }

    /// Builds a value from the first of `leaves`, whose paths have `depth` indices in common.
    fn assemble(
        &mut self,
        ty: TypeId,
        depth: usize,
        leaves: &mut &[(&Leaf<'a>, ExpressionId)],
    ) -> Read<ExpressionId> {
        let Some(&(first, value)) = leaves.first() else { return self.mistyped() };
        if first.path.len() == depth {
            *leaves = &leaves[1..];
            return self.bitcast(ty, value);
        }
        let mut parts = Vec::new();
        for index in 0..self.types().part_count(ty).unwrap_or(0) {
            let Some(part) = self.types().part(ty, index) else { break };
            let is_given = leaves.first().is_some_and(|(it, _)| it.path.get(depth) == Some(&index));
            parts.push(if is_given {
                self.assemble(part, depth + 1, leaves)?
            } else {
                self.build.zero(part)
            });
        }
        self.construct(ty, &parts)
    }

    fn output(&mut self, variable: &'a Instruction<'a>, side: &mut Side<'a, '_>) -> Read {
        let start = side.leaves.len();
        self.gather_variable(variable, side)?;
        let is_needed = side.leaves.len() > start || !self.usage.of_variable(variable).is_empty();
        if is_needed && matches!(self.values[variable.index()], Value::Unset) {
            self.function.borrowed.push(variable.index());
            self.local_variable(variable)?;
        }
        Ok(())
    }

    fn gather_variable(&mut self, variable: &'a Instruction<'a>, side: &mut Side<'a, '_>) -> Read {
        let ty = self.held_type(variable)?;
        let (name, io) = (self.variable_name(variable, ty), Io { span: variable.span, ..Io::NONE });
        let leaf = Leaf { variable, path: SmallVec::new(), name, ty: TypeId::VOID, io };
        side.next_location = None;
        self.gather(ty, self.module.notes(variable), leaf, side)
    }

    /// Adds the leaves of `part`, which has the type `ty` and the decorations `notes`.
    fn gather(
        &mut self,
        ty: &'a Instruction<'a>,
        notes: &Notes<'_>,
        mut part: Leaf<'a>,
        side: &mut Side<'a, '_>,
    ) -> Read {
        self.spend(1 + part.path.len())?;
        inherit(&mut part.io, notes);
        if let Some(builtin) = notes.get(Decoration::BuiltIn) {
            return self.gather_builtin(builtin, ty, part, side);
        } else if notes.get(Decoration::Component).is_some_and(|component| component != 0) {
            return self.lacks("way to share a location (the decoration `Component`)");
        } else if notes.has(Decoration::PerVertexKHR) || notes.has(Decoration::PerPrimitiveEXT) {
            return self
                .lacks("inputs for each vertex or primitive (`PerVertexKHR`, `PerPrimitiveEXT`)");
        }
        side.next_location = notes.get(Decoration::Location).or(side.next_location);
        let count = match ty.op {
            Op::TypeStruct => ty.operands.len() as u32,
            Op::TypeArray | Op::TypeMatrix => {
                let whole = self.local_type(ty.result)?;
                self.types().part_count(whole).unwrap_or(0)
            }
            _ => return self.gather_location(ty, part, side),
        };
        for index in 0..count as usize {
            let (inner, notes, name) = if ty.op == Op::TypeStruct {
                (
                    ty.operands[index],
                    self.module.member_notes(ty, index),
                    self.member_name(ty, index),
                )
            } else {
                (ty.operands[0], &Notes::default(), self.suffixed(part.name, index))
            };
            let mut leaf = Leaf { name, ..part.clone() };
            leaf.path.push(index as u32);
            let inner = self.definition(inner)?;
            self.nested(|this| this.gather(inner, notes, leaf, side))?;
        }
        Ok(())
    }

    fn gather_location(
        &mut self,
        ty: &Instruction<'_>,
        mut leaf: Leaf<'a>,
        side: &mut Side<'a, '_>,
    ) -> Read {
        let Some(location) = side.next_location.filter(|&it| it < i32::MAX as u32) else {
            return self.invalid("an input or an output needs a `Location` or a `BuiltIn`");
        };
        (leaf.ty, leaf.io.location) = (self.local_type(ty.result)?, Some(location));
        if side.is_input != (side.entry.stage == Stage::Fragment) {
            (leaf.io.interpolation, leaf.io.sampling) = (None, None);
        } else if leaf.ty.is_integer() || leaf.io.interpolation == Some(InterpolationType::Flat) {
            (leaf.io.interpolation, leaf.io.sampling) = (Some(InterpolationType::Flat), None);
        } else if leaf.io.sampling.is_some() {
            leaf.io.interpolation.get_or_insert(InterpolationType::Perspective);
        }
        leaf.io.invariant = false;
        leaf.io.blend_src = leaf.io.blend_src.filter(|_| !side.is_input);
        side.next_location = Some(location + 1);
        side.leaves.push(leaf);
        Ok(())
    }

    fn gather_builtin(
        &mut self,
        builtin: u32,
        ty: &Instruction<'_>,
        mut leaf: Leaf<'a>,
        side: &mut Side<'a, '_>,
    ) -> Read {
        let (known, uses) = (BuiltIn::from_u32(builtin), self.usage.of_variable(leaf.variable));
        let is_used = match leaf.path.first() {
            _ if known == Some(BuiltIn::Position) => true,
            _ if side.is_input => uses.contains(Uses::NAMED),
            Some(&member) if self.usage.reaches_member(leaf.variable, member as usize) => true,
            Some(_) => uses.contains(Uses::WHOLE) && self.is_enabled(known),
            None => uses.contains(Uses::WRITTEN) || leaf.variable.operands.len() > 1,
        };
        let (value, wanted) = match known.and_then(builtin_value) {
            _ if !is_used => return Ok(()),
            Some(found) => found,
            None if known == Some(BuiltIn::PointSize) && !side.is_input => {
                let warning = warning!(leaf.variable.span, "the point size is dropped");
                self.warn(warning.note("in WebGPU a point is always one pixel wide"));
                return Ok(());
            }
            // Slang subtracts these to get HLSL's `SV_VertexID` and `SV_InstanceID`.
            None if let Some(base @ (BuiltIn::BaseVertex | BuiltIn::BaseInstance)) = known => {
                let warning =
                    warning!(leaf.variable.span, "the builtin `{base:?}` is taken to be zero");
                self.warn(
                    warning.note("WGSL cannot tell which vertex or instance a draw starts at"),
                );
                return Ok(());
            }
            None => {
                let name = spelled(BuiltIn::from_u32, builtin);
                return Err(lacks(leaf.variable.span, format_args!("form of the builtin {name}")));
            }
        };
        let own = self.local_type(ty.result)?;
        if value == BuiltinValue::SampleMask && matches!(self.types()[own], Type::Array { .. }) {
            leaf.path.push(0);
        }
        if let Some(extension) = extension_of(value) {
            self.build.program.extensions.insert(extension);
        }
        leaf.ty = wanted.unwrap_or(own);
        if leaf.path.is_empty() && self.module.notes(leaf.variable).name.is_empty() {
            leaf.name = self.symbol(value.as_str());
        }
        leaf.io = Io {
            invariant: leaf.io.invariant && value == BuiltinValue::Position,
            depth_mode: side.entry.depth_mode.filter(|_| value == BuiltinValue::FragDepth),
            span: leaf.io.span,
            ..Io::builtin(value)
        };
        side.leaves.push(leaf);
        Ok(())
    }

    /// Whether the module has the capability that a member of `gl_PerVertex` needs, if it needs one.
    fn is_enabled(&self, builtin: Option<BuiltIn>) -> bool {
        let needed = match builtin {
            Some(BuiltIn::ClipDistance) => spirv::Capability::ClipDistance,
            Some(BuiltIn::CullDistance) => spirv::Capability::CullDistance,
            _ => return true,
        };
        let declared = self.module.declarations().iter().take_while(|it| it.op == Op::Capability);
        declared.take(u8::MAX.into()).any(|it| it.operands == [needed as u32])
    }

    fn declare_result(&mut self, Side { entry, mut leaves, .. }: Side<'a, '_>) -> Read {
        let span = entry.instruction.span;
        if leaves.iter().any(|leaf| leaf.io.blend_src == Some(1)) {
            self.build.program.extensions.insert(Extension::DualSourceBlending);
            let located = leaves.iter_mut().filter(|leaf| leaf.io.location.is_some());
            located.for_each(|leaf| _ = leaf.io.blend_src.get_or_insert(0));
        } else {
            leaves.iter_mut().for_each(|leaf| leaf.io.blend_src = None);
        }
        let member =
            |leaf: &Leaf<'_>| Member { io: leaf.io, span, ..Member::new(leaf.name, leaf.ty) };
        let mut members: Vec<Member> = leaves.iter().map(member).collect();
        let position = Io { span, ..Io::builtin(BuiltinValue::Position) };
        if entry.stage == Stage::Vertex
            && members.iter().all(|it| it.io.builtin != position.builtin)
        {
            self.warn(warning!(
                span,
                "this vertex shader gives no position, so it gets one of zero"
            ));
            members.push(Member { io: position, ..Member::new(self.symbol("position"), VEC4F) });
        }
        let (result, result_io) = match members[..] {
            [] => (TypeId::VOID, Io::NONE),
            [only] if only.ty.width().is_some() && only.io.blend_src.is_none() => {
                (only.ty, only.io)
            }
            _ => {
                let name = self.suffixed(self.build.program.functions[entry.id].name, "outputs");
                (self.struct_of(name, members, span)?, Io::NONE)
            }
        };
        let function = &mut self.build.program.functions[entry.id];
        (function.result, function.result_io, function.result_span) = (result, result_io, span);
        self.function.outputs = Some(leaves);
        Ok(())
    }

    /// What the current entry point returns, given its outputs.
    pub(crate) fn result_value(&mut self, leaves: &[Leaf<'a>], ty: TypeId) -> Read<ExpressionId> {
        let mut parts = Vec::with_capacity(leaves.len() + 1);
        for leaf in leaves {
            self.spend(1 + leaf.path.len())?;
            let value = self.load_part(leaf.variable, &leaf.path)?;
            if self.build.ty(value).width() != leaf.ty.width() {
                return Err(invalid(leaf.variable.span, "this builtin has the wrong type"));
            }
            parts.push(self.bitcast(leaf.ty, value)?);
        }
        if parts.len() < self.types().members(ty).len().max(1) {
            parts.push(self.build.zero(VEC4F));
        }
        self.construct(ty, &parts)
    }
}

/// Adds what `notes` say to what an outer variable or member has said.
fn inherit(io: &mut Io, notes: &Notes<'_>) {
    if notes.has(Decoration::Flat) {
        io.interpolation = Some(InterpolationType::Flat);
    } else if notes.has(Decoration::NoPerspective) {
        io.interpolation = Some(InterpolationType::Linear);
    }
    if notes.has(Decoration::Sample) {
        io.sampling = Some(InterpolationSampling::Sample);
    } else if notes.has(Decoration::Centroid) {
        io.sampling = Some(InterpolationSampling::Centroid);
    }
    io.invariant |= notes.has(Decoration::Invariant);
    io.blend_src = notes.get(Decoration::Index).map(|index| (index != 0).into()).or(io.blend_src);
}
