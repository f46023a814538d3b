//! Entry points: their stages, names and execution modes.

use rustc_hash::FxHashMap;
use spirv::{BuiltIn, Decoration, ExecutionMode, ExecutionModel, Op};
use umber_program::{DepthMode, EntryPoint, ExpressionId, Function, FunctionId, Stage, TypeId};
use umber_source::{error, warning};

use crate::annotations::string_bytes;
use crate::errors::spelled;
use crate::module::Instruction;
use crate::{Read, Reader};

/// An entry point whose function has been declared, and has no body yet.
pub(crate) struct Entry<'a> {
    pub(crate) id: FunctionId,
    /// The number of its SPIR-V function.
    pub(crate) number: usize,
    pub(crate) stage: Stage,
    pub(crate) instruction: &'a Instruction<'a>,
    /// The ids of the variables that it lists.
    pub(crate) interface: &'a [u32],
    pub(crate) depth_mode: Option<DepthMode>,
}

type WorkgroupSize = [Option<ExpressionId>; 3];

impl<'a> Reader<'a> {
    pub(crate) fn stage(&self, entry: &Instruction<'_>) -> Read<Stage> {
        let [model] = entry.first()?;
        match ExecutionModel::from_u32(model) {
            Some(ExecutionModel::Vertex) => Ok(Stage::Vertex),
            Some(ExecutionModel::Fragment) => Ok(Stage::Fragment),
            Some(ExecutionModel::GLCompute) => Ok(Stage::Compute),
            _ => self.lacks(format_args!("{} stage", spelled(ExecutionModel::from_u32, model))),
        }
    }

    pub(crate) fn declare_entry_points(&mut self) -> Read<Vec<Entry<'a>>> {
        let (mut modes, mut fixed_size) = (FxHashMap::<u32, Vec<_>>::default(), None);
        for instruction in self.module.declarations() {
            match instruction.op {
                Op::ExecutionMode | Op::ExecutionModeId => {
                    modes.entry(instruction.first::<1>()?[0]).or_default().push(instruction);
                }
                Op::ConstantComposite | Op::SpecConstantComposite
                    if self.module.notes(instruction).get(Decoration::BuiltIn)
                        == Some(BuiltIn::WorkgroupSize as u32) =>
                {
                    fixed_size = Some(instruction);
                }
                _ => {}
            }
        }
        let mut entries = Vec::new();
        for instruction in self.module.declarations().iter().filter(|it| it.op == Op::EntryPoint) {
            let [_, function] = instruction.first()?;
            let modes = modes.get(&function).map_or(&[][..], Vec::as_slice);
            self.spend(modes.len())?;
            entries.push(self.declare_entry_point(instruction, modes, fixed_size)?);
        }
        if entries.is_empty() {
            return Err(error!(self.module.end, "the SPIR-V module has no entry point"));
        }
        Ok(entries)
    }

    fn declare_entry_point(
        &mut self,
        instruction: &'a Instruction<'a>,
        modes: &[&Instruction<'_>],
        fixed_size: Option<&Instruction<'_>>,
    ) -> Read<Entry<'a>> {
        self.build.span = instruction.span;
        let (([_, function], rest), stage) = (instruction.split()?, self.stage(instruction)?);
        let interface = rest.get(string_bytes(rest).count() / 4 + 1..);
        let interface = interface.ok_or_else(|| instruction.too_short())?;
        let number = self.module.function_number(function, instruction.span)?;
        let mut name = self.identifier(rest).unwrap_or_else(|| self.symbol("main"));
        // SPIR-V lets the entry points of different stages share a name.
        if self.instances.host_names.contains(&name) {
            name = self.suffixed(name, stage);
        }
        while !self.instances.host_names.insert(name) {
            name = self.suffixed(name, self.build.program.functions.len());
        }
        if !string_bytes(rest).eq(self.build.program.names[name].bytes()) {
            let name = &self.build.program.names[name];
            self.warn(warning!(instruction.span, "this entry point is named `{name}` in WGSL"));
        }

        let (mut workgroup_size, mut depth_mode) = ([None; 3], None);
        for &mode in modes {
            self.build.span = mode.span;
            let ([_, kind], _) = mode.split()?;
            match ExecutionMode::from_u32(kind) {
                Some(ExecutionMode::LocalSize | ExecutionMode::LocalSizeId) => {
                    if fixed_size.is_none() && stage == Stage::Compute {
                        let [_, _, x, y, z] = mode.first()?;
                        workgroup_size =
                            self.workgroup_size([x, y, z], mode.op == Op::ExecutionMode)?;
                    }
                }
                Some(ExecutionMode::DepthGreater) => depth_mode = Some(DepthMode::Greater),
                Some(ExecutionMode::DepthLess) => depth_mode = Some(DepthMode::Less),
                _ => self.other_mode(kind)?,
            }
        }
        self.build.span = instruction.span;
        if let (Stage::Compute, Some(size)) = (stage, fixed_size) {
            workgroup_size = self.workgroup_size(size.first()?, false)?;
        } else if stage == Stage::Compute && workgroup_size[0].is_none() {
            return self.invalid("a compute shader needs a workgroup size");
        }
        let entry = Some(EntryPoint { stage, workgroup_size, subgroup_size: None });
        let function =
            Function { entry, span: instruction.span, ..Function::new(name, TypeId::VOID) };
        let id = self.build.program.functions.add(function);
        Ok(Entry { id, number, stage, instruction, interface, depth_mode })
    }

    fn workgroup_size(&mut self, operands: [u32; 3], are_literal: bool) -> Read<WorkgroupSize> {
        let (mut sizes, mut invocations) = ([None; 3], Some(1_u32));
        for (size, operand) in sizes.iter_mut().zip(operands) {
            let value = if are_literal { self.build.value(operand) } else { self.value(operand)? };
            let value = self.integer(umber_program::Scalar::U32, value)?;
            *size = Some(self.expect(value, TypeId::U32)?);
            if let Some(known) = self.build.body.constant(value) {
                let known = self.build.program.constants.number(known).int() as u32;
                invocations = invocations.and_then(|product| product.checked_mul(known));
            }
        }
        match invocations {
            Some(1..) => Ok(sizes),
            _ => self.invalid("a workgroup must have from 1 to 2^32 - 1 invocations"),
        }
    }

    /// An execution mode that leaves no trace in WGSL.
    fn other_mode(&mut self, kind: u32) -> Read {
        use ExecutionMode::*;
        let name = || spelled(ExecutionMode::from_u32, kind);
        match ExecutionMode::from_u32(kind) {
            Some(OriginUpperLeft | DepthReplacing | DepthUnchanged | LocalSizeHint) => {}
            Some(
                EarlyFragmentTests
                | PostDepthCoverage
                | DenormPreserve
                | DenormFlushToZero
                | SignedZeroInfNanPreserve
                | RoundingModeRTE
                | RoundingModeRTZ
                | FPFastMathDefault
                | MaximallyReconvergesKHR
                | SubgroupUniformControlFlowKHR,
            ) => self.warn(warning!(self.build.span, "the execution mode {} is dropped", name())),
            _ => return self.lacks(format_args!("form of the execution mode {}", name())),
        }
        Ok(())
    }
}
