//! Finds the blocks of a function, and where each value is used.

use std::ops::Range;

use spirv::{GlslStd450Op, Op};

use crate::errors::invalid;
use crate::handles::is_handle;
use crate::module::{Instruction, Module};
use crate::usage::is_atomic;
use crate::{Read, Reader};

/// A SPIR-V block.
pub(super) struct Block {
    /// The indices of its instructions, between the label and any merge instruction.
    pub(super) instructions: Range<usize>,
    /// The index of its `OpSelectionMerge` or `OpLoopMerge`.
    pub(super) merge: Option<usize>,
    pub(super) terminator: usize,
    /// Its part of [`Blocks::copies`].
    pub(super) copies: Range<usize>,
    /// The header of the `switch` that it starts a case of.
    pub(super) case_of: Option<u32>,
    pub(super) is_translated: bool,
}

/// The value that an `OpPhi` takes if control comes from one block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PhiCopy {
    from: u32,
    pub(super) phi: u32,
    pub(super) value: u32,
    /// Whether the phi is in the header of a loop.
    pub(super) is_carried: bool,
}

/// How often a result is used, and in which block if that is once. For a label, `block` is its own.
#[derive(Clone, Copy, Default)]
pub(super) struct Use {
    pub(super) count: u32,
    pub(super) block: u32,
}

pub(super) struct Blocks {
    pub(super) all: Vec<Block>,
    pub(super) copies: Vec<PhiCopy>,
    /// By the index of the instruction.
    pub(super) uses: Vec<Use>,
    pub(super) has_unmarked_join: bool,
}

impl Blocks {
    pub(super) fn new(module: &Module<'_>) -> Self {
        let uses = vec![Use::default(); module.instructions.len()];
        Self { all: Vec::new(), copies: Vec::new(), uses, has_unmarked_join: false }
    }

    pub(super) fn analyze(&mut self, module: &Module<'_>, function: &[Instruction<'_>]) -> Read {
        self.uses[function[0].index()..][..function.len()].fill(Use::default());
        self.split(function)?;
        self.find_copies(module)?;
        self.has_unmarked_join = self.find_unmarked_join(module);
        // A definition stands before its uses, so what only dead code uses is seen to be dead.
        for number in (0..self.all.len()).rev() {
            let Block { ref instructions, terminator, .. } = self.all[number];
            for instruction in module.instructions[instructions.start..=terminator].iter().rev() {
                self.count_operands(module, instruction, number as u32);
            }
        }
        Ok(())
    }

    fn split(&mut self, function: &[Instruction<'_>]) -> Read {
        self.all.clear();
        let (mut start, mut merge) = (None, None);
        for instruction in function {
            let index = instruction.index();
            match (instruction.op, start) {
                (Op::Label, None) => {
                    self.uses[index].block = self.all.len() as u32;
                    start = Some(index + 1);
                }
                (Op::Label, _) => {
                    return Err(invalid(instruction.span, "the block before this has no end"));
                }
                (Op::SelectionMerge | Op::LoopMerge, Some(_)) => merge = Some(index),
                (op, Some(first)) if is_terminator(op) => {
                    self.all.push(Block {
                        instructions: first..merge.unwrap_or(index),
                        merge: merge.take(),
                        terminator: index,
                        copies: 0..0,
                        case_of: None,
                        is_translated: false,
                    });
                    start = None;
                }
                (Op::Function | Op::FunctionParameter | Op::ExtInst, None) => {}
                (_, None) => return Err(invalid(instruction.span, "this is outside any block")),
                (Op::ExtInst, _) => {}
                _ if merge.is_some() => {
                    return Err(invalid(
                        instruction.span,
                        "only a branch can follow a merge instruction",
                    ));
                }
                _ => {}
            }
        }
        if start.is_some() || self.all.is_empty() {
            return Err(invalid(
                function[0].span,
                "this function has no complete block at its end",
            ));
        }
        Ok(())
    }

    /// The number of the block with the label `id`, if it is in this function.
    pub(super) fn labelled(&self, module: &Module<'_>, id: u32) -> Option<u32> {
        let label = module.get(id)?.index();
        let number = self.uses[label].block;
        (self.all.get(number as usize)?.instructions.start == label + 1).then_some(number)
    }

    fn find_copies(&mut self, module: &Module<'_>) -> Read {
        self.copies.clear();
        for number in 0..self.all.len() {
            let Block { ref instructions, merge, .. } = self.all[number];
            let is_carried = merge.is_some_and(|it| module.instructions[it].op == Op::LoopMerge);
            let start = module.instructions[instructions.clone()].iter();
            let start = start.take_while(|it| matches!(it.op, Op::Phi | Op::ExtInst));
            for phi in start.filter(|it| it.op == Op::Phi) {
                for &[value, from] in phi.operands.as_chunks().0 {
                    let Some(from) = self.labelled(module, from) else {
                        return Err(invalid(phi.span, "this names a block of no such function"));
                    };
                    self.add_use(module, value, Use { count: 1, block: from });
                    self.copies.push(PhiCopy { from, phi: phi.index() as u32, value, is_carried });
                }
            }
        }
        self.copies.sort_unstable();
        let mut start = 0;
        for copies in self.copies.chunk_by(|one, other| one.from == other.from) {
            self.all[copies[0].from as usize].copies = start..start + copies.len();
            start += copies.len();
        }
        Ok(())
    }

    #[inline]
    fn add_use(&mut self, module: &Module<'_>, id: u32, more: Use) {
        if let Some(used) = module.get(id).filter(|it| it.op != Op::Label) {
            let uses = &mut self.uses[used.index()];
            *uses = Use { count: uses.count.saturating_add(more.count), block: more.block };
        }
    }

    #[inline]
    fn count_operands(&mut self, module: &Module<'_>, instruction: &Instruction<'_>, block: u32) {
        let own = self.uses[instruction.index()];
        if self.is_dead(module, instruction) {
            return;
        }
        let each = if is_transparent(module, instruction) { own } else { Use { count: 1, block } };
        let (operands, literals) = (instruction.operands, literal_operands(module, instruction));
        let after = operands.get(literals.end..).unwrap_or_default();
        for &id in operands.iter().take(literals.start).chain(after) {
            self.add_use(module, id, each);
        }
    }

    /// Whether an instruction has no effect, and nothing uses its result.
    #[inline]
    pub(super) fn is_dead(&self, module: &Module<'_>, instruction: &Instruction<'_>) -> bool {
        const PURE: Range<u32> = Op::ImageTexelPointer as u32..Op::Phi as u32 + 1;
        if instruction.result == 0 || self.uses[instruction.index()].count > 0 {
            return false;
        }
        match (instruction.op, instruction.operands) {
            (Op::ExtInst, &[set, op, ..]) => {
                let stores = [GlslStd450Op::Modf as u32, GlslStd450Op::Frexp as u32].contains(&op);
                !stores && Reader::is_import(module, set, "GLSL.std.450")
                    || Reader::is_debug_import(module, set)
            }
            (op, _) => op == Op::Undef || PURE.contains(&(op as u32)) && !is_atomic(op),
        }
    }
}

fn is_terminator(op: Op) -> bool {
    use Op::*;
    matches!(
        op,
        Branch
            | BranchConditional
            | Switch
            | Return
            | ReturnValue
            | Kill
            | TerminateInvocation
            | Unreachable
    )
}

/// Whether an instruction gives a pointer or a handle. WGSL cannot hold those everywhere, so each
/// use spells out the instruction again.
#[inline]
pub(super) fn is_transparent(module: &Module<'_>, instruction: &Instruction<'_>) -> bool {
    match instruction.op {
        Op::AccessChain | Op::InBoundsAccessChain | Op::SampledImage | Op::Image => true,
        Op::Load | Op::CopyObject => module.get(instruction.ty).is_some_and(|ty| {
            is_handle(ty) || instruction.op == Op::CopyObject && ty.op == Op::TypePointer
        }),
        _ => false,
    }
}

/// The operands that are not values which the instruction takes.
#[inline]
fn literal_operands(module: &Module<'_>, instruction: &Instruction<'_>) -> Range<usize> {
    use Op::*;
    let is_variable = |id: &u32| module.get(*id).is_some_and(|it| it.op == Variable);
    match instruction.op {
        Phi | Branch | SelectionMerge | LoopMerge => 0..usize::MAX,
        Load | CompositeExtract | ArrayLength | BranchConditional | Switch => 1..usize::MAX,
        // A variable counts as used only where it is read, and a store to it as its definition.
        Store if instruction.operands.first().is_some_and(is_variable) => 0..1,
        Store | CopyMemory | CompositeInsert | VectorShuffle => 2..usize::MAX,
        Variable => 0..1,
        ExtInst => 0..2,
        ImageSampleImplicitLod | ImageSampleExplicitLod | ImageFetch | ImageRead => 2..3,
        ImageSampleProjImplicitLod | ImageSampleProjExplicitLod => 2..3,
        ImageSampleDrefImplicitLod | ImageSampleDrefExplicitLod | ImageWrite => 3..4,
        ImageSampleProjDrefImplicitLod | ImageSampleProjDrefExplicitLod => 3..4,
        ImageGather | ImageDrefGather => 3..4,
        _ => 0..0,
    }
}
