//! How each variable and parameter is used.
//!
//! WGSL's types say what SPIR-V leaves to the instructions: that a texture holds depths, that a
//! sampler compares, that an integer is atomic, that a buffer is only read.

use rustc_hash::{FxHashMap, FxHashSet};
use spirv::{BuiltIn, Decoration, GlslStd450Op, Op, StorageClass};

use crate::Read;
use crate::errors::invalid;
use crate::module::{Instruction, Module};

bitflags::bitflags! {
    /// What is done with a variable or a parameter, also in the functions that it is passed to.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub(crate) struct Uses: u16 {
        const NAMED = 1 << 0;
        /// A function that is not an entry point names it.
        const SHARED = 1 << 1;
        const WRITTEN = 1 << 2;
        /// It is written by more than one `OpStore` of the whole.
        const REWRITTEN = 1 << 3;
        /// It is loaded or stored as a whole.
        const WHOLE = 1 << 4;
        const TEXELS_READ = 1 << 5;
        const TEXELS_WRITTEN = 1 << 6;
        const COMPARED = 1 << 7;
        const SAMPLED = 1 << 8;
    }
}

const MUTATED: Uses = Uses::WRITTEN.union(Uses::REWRITTEN);

/// The parts of a variable that atomic instructions reach. All elements of an array are one part.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct AtomicPart(u32);

/// The indices of the instructions that a pointer or an image comes from, and that its sampler does.
type Roots = [u32; 2];

#[derive(Default)]
pub(crate) struct Usage {
    uses: Vec<Uses>,
    roots: Vec<Roots>,
    /// The members that are reached of each variable that is a stage's input or output.
    members: FxHashSet<(u32, u32)>,
    /// Under `None` and a variable's id, its atomic part. Under a part, those of its members.
    atomics: FxHashMap<(Option<AtomicPart>, u32), AtomicPart>,
    /// Each parameter, with the root of something that is passed for it.
    arguments: Vec<(u32, u32)>,
    /// The numbers of each caller and its callee, and the index of the call.
    calls: Vec<(usize, usize, usize)>,
    /// The indices of the inputs that are the same in a whole workgroup.
    uniform_inputs: Vec<usize>,
    /// For each function, a bit for each of those that it needs.
    needed_inputs: Vec<u8>,
}

impl Usage {
    pub(crate) fn of(module: &Module<'_>) -> Read<Self> {
        let count = module.instructions.len();
        let mut usage = Self {
            uses: vec![Uses::empty(); count],
            roots: (0..count as u32).map(|index| [index; 2]).collect(),
            uniform_inputs: uniform_inputs(module).take(u8::BITS as usize).collect(),
            ..Self::default()
        };
        let entries = module.declarations().iter().filter(|it| it.op == Op::EntryPoint);
        let entries: FxHashSet<u32> = entries.flat_map(|it| it.operands.get(1).copied()).collect();
        for number in 0..module.functions.len() {
            let function = module.function(number);
            let is_entry = entries.contains(&function[0].result);
            let named = if is_entry { Uses::NAMED } else { Uses::NAMED | Uses::SHARED };
            for instruction in function {
                usage.scan(module, instruction, number, named)?;
            }
            usage.note_needed_inputs();
        }
        for &(caller, callee) in usage.ordered_calls(module)?.iter().rev() {
            usage.needed_inputs[caller] |= usage.needed_inputs[callee];
        }
        usage.pass_to_callers();
        Ok(usage)
    }

    #[inline]
    pub(crate) fn of_variable(&self, variable: &Instruction<'_>) -> Uses {
        self.uses[variable.index()]
    }

    /// The indices of the uniform inputs that a function, or one that it calls, reads. They are passed
    /// as arguments: WGSL takes any private variable to be non-uniform, and no barrier could depend on it.
    pub(crate) fn inputs_needed_by(&self, function: usize) -> impl Iterator<Item = usize> {
        let numbered = self.uniform_inputs.iter().enumerate();
        numbered
            .filter(move |(bit, _)| self.needed_inputs[function] >> bit & 1 == 1)
            .map(|(_, &index)| index)
    }

    /// Ends the scan of a function.
    fn note_needed_inputs(&mut self) {
        let mut needed = 0;
        for (bit, &index) in self.uniform_inputs.iter().enumerate() {
            needed |= u8::from(self.uses[index].contains(Uses::SHARED)) << bit;
            self.uses[index] -= Uses::SHARED;
        }
        self.needed_inputs.push(needed);
    }

    /// The index of what a pointer is derived from.
    pub(crate) fn root(&self, pointer: &Instruction<'_>) -> u32 {
        self.roots[pointer.index()][0]
    }

    /// Whether an access chain names this member of an input or an output.
    pub(crate) fn reaches_member(&self, variable: &Instruction<'_>, member: usize) -> bool {
        self.members.contains(&(variable.result, member as u32))
    }

    pub(crate) fn atomics_of(&self, variable: &Instruction<'_>) -> Option<AtomicPart> {
        self.atomics.get(&(None, variable.result)).copied()
    }

    pub(crate) fn atomics_in(&self, part: Option<AtomicPart>, member: usize) -> Option<AtomicPart> {
        self.atomics.get(&(Some(part?), member as u32)).copied()
    }

    #[inline]
    fn roots_of(&self, module: &Module<'_>, id: Option<&u32>) -> Option<Roots> {
        Some(self.roots[module.get(*id?)?.index()])
    }

    #[inline]
    fn mark(&mut self, module: &Module<'_>, id: Option<&u32>, uses: Uses) {
        for root in self.roots_of(module, id).into_iter().flatten() {
            self.uses[root as usize] |= uses;
        }
    }

    #[inline]
    fn scan(
        &mut self,
        module: &Module<'_>,
        instruction: &Instruction<'_>,
        function: usize,
        named: Uses,
    ) -> Read {
        use Op::*;
        let (first, second) = (instruction.operands.first(), instruction.operands.get(1));
        let uses = match instruction.op {
            Load | AccessChain | InBoundsAccessChain | CopyObject | Image | SampledImage => {
                self.derive(module, instruction, named);
                return Ok(());
            }
            Store => {
                let Some(target) = first.and_then(|&id| module.get(id)) else { return Ok(()) };
                let is_whole = target.op == Variable;
                let is_first = is_whole && !self.of_variable(target).contains(Uses::WRITTEN);
                let written = if is_first { Uses::WRITTEN } else { MUTATED };
                if is_whole { written | Uses::WHOLE } else { written }
            }
            CopyMemory => {
                self.mark(module, second, named | Uses::WHOLE);
                MUTATED | Uses::WHOLE
            }
            FunctionCall => return self.call(module, instruction, function, named),
            ExtInst => {
                let stores = [GlslStd450Op::Modf as u32, GlslStd450Op::Frexp as u32];
                if second.is_some_and(|op| stores.contains(op)) {
                    self.mark(module, instruction.operands.get(3), named | MUTATED);
                }
                return Ok(());
            }
            ImageRead => Uses::TEXELS_READ,
            ImageWrite => Uses::TEXELS_WRITTEN,
            ImageSampleImplicitLod | ImageSampleExplicitLod | ImageGather => Uses::SAMPLED,
            ImageSampleProjImplicitLod | ImageSampleProjExplicitLod => Uses::SAMPLED,
            ImageSampleDrefImplicitLod | ImageSampleDrefExplicitLod => Uses::COMPARED,
            ImageSampleProjDrefImplicitLod | ImageSampleProjDrefExplicitLod => Uses::COMPARED,
            ImageDrefGather => Uses::COMPARED,
            ArrayLength | ImageTexelPointer | PtrAccessChain => Uses::NAMED,
            op if is_atomic(op) => {
                self.mark_atomic(module, instruction)?;
                MUTATED
            }
            _ => return Ok(()),
        };
        self.mark(module, first, named | uses);
        Ok(())
    }

    /// Gives a result the roots of its operands.
    #[inline]
    fn derive(&mut self, module: &Module<'_>, instruction: &Instruction<'_>, mut uses: Uses) {
        let Some(base) = instruction.operands.first().and_then(|&id| module.get(id)) else {
            return;
        };
        let (mut roots, second) = (self.roots[base.index()], instruction.operands.get(1));
        match instruction.op {
            Op::SampledImage => roots[1] = self.roots_of(module, second).unwrap_or(roots)[1],
            Op::Image => roots[1] = roots[0],
            _ if base.op != Op::Variable => {}
            Op::Load | Op::CopyObject => uses |= Uses::WHOLE,
            _ if base.operands.first() == Some(&(StorageClass::Output as u32)) => {
                let member = second.and_then(|&index| module.literal(index));
                self.members.extend(member.map(|member| (base.result, member)));
            }
            _ => {}
        }
        self.roots[instruction.index()] = roots;
        self.uses[roots[0] as usize] |= uses;
    }

    fn call(
        &mut self,
        module: &Module<'_>,
        call: &Instruction<'_>,
        caller: usize,
        named: Uses,
    ) -> Read {
        let ([callee], arguments) = call.split()?;
        let callee = module.function_number(callee, call.span)?;
        self.calls.push((caller, callee, call.index()));
        for (argument, parameter) in arguments.iter().zip(&module.function(callee)[1..]) {
            self.mark(module, Some(argument), named | Uses::WHOLE);
            let roots = self.roots_of(module, Some(argument)).into_iter().flatten();
            self.arguments.extend(roots.map(|root| (parameter.index() as u32, root)));
        }
        Ok(())
    }

    fn mark_atomic(&mut self, module: &Module<'_>, atomic: &Instruction<'_>) -> Read {
        let [pointer] = atomic.first()?;
        let (root, indices) = module.chain(pointer, atomic.span)?;
        let mut part = self.add_part(None, root.result);
        let mut ty = module.pointee(root.ty);
        for index in indices {
            let Some(outer) = ty else { break };
            let mut member = 0;
            if outer.op == Op::TypeStruct {
                member = module.literal(index).unwrap_or(u32::MAX);
                part = self.add_part(Some(part), member);
            }
            ty = outer.operands.get(member as usize).and_then(|&inner| module.get(inner));
        }
        Ok(())
    }

    fn add_part(&mut self, outer: Option<AtomicPart>, key: u32) -> AtomicPart {
        let new = AtomicPart(self.atomics.len() as u32);
        *self.atomics.entry((outer, key)).or_insert(new)
    }

    /// What is done with a parameter is done with its arguments.
    fn pass_to_callers(&mut self) {
        self.arguments.sort_unstable();
        self.arguments.dedup();
        let mut changed: Vec<u32> = self.arguments.iter().map(|&(it, _)| it).collect();
        changed.dedup();
        while let Some(parameter) = changed.pop() {
            let passed = self.uses[parameter as usize] - Uses::SHARED;
            let start = self.arguments.partition_point(|&(other, _)| other < parameter);
            for &(_, root) in self.arguments[start..].iter().take_while(|it| it.0 == parameter) {
                if !self.uses[root as usize].contains(passed) {
                    self.uses[root as usize] |= passed;
                    changed.push(root);
                }
            }
        }
    }

    /// Each caller and its callee, with the calls of a function before those in it.
    fn ordered_calls(&self, module: &Module<'_>) -> Read<Vec<(usize, usize)>> {
        let mut ordered = Vec::with_capacity(self.calls.len());
        let mut callers = vec![0_u32; module.functions.len()];
        self.calls.iter().for_each(|&(_, callee, _)| callers[callee] += 1);
        let mut free: Vec<usize> = (0..callers.len()).filter(|&it| callers[it] == 0).collect();
        while let Some(function) = free.pop() {
            let start = self.calls.partition_point(|&(caller, ..)| caller < function);
            for &(_, callee, _) in self.calls[start..].iter().take_while(|it| it.0 == function) {
                callers[callee] -= 1;
                ordered.push((function, callee));
                free.extend((callers[callee] == 0).then_some(callee));
            }
        }
        match self.calls.iter().find(|&&(caller, ..)| callers[caller] > 0) {
            Some(&(.., call)) => Err(invalid(module.instructions[call].span, "calls form a cycle")),
            None => Ok(ordered),
        }
    }
}

fn uniform_inputs(module: &Module<'_>) -> impl Iterator<Item = usize> {
    use BuiltIn::{NumSubgroups, NumWorkgroups, SubgroupSize, WorkgroupId};
    let variables = module.declarations().iter().filter(|it| it.op == Op::Variable);
    let builtin = |it| module.notes(it).get(Decoration::BuiltIn).and_then(BuiltIn::from_u32);
    variables
        .filter(move |it| {
            matches!(builtin(it), Some(WorkgroupId | NumWorkgroups | SubgroupSize | NumSubgroups))
        })
        .map(Instruction::index)
}

/// Whether `op` is one of the atomic instructions on integers.
pub(crate) fn is_atomic(op: Op) -> bool {
    (Op::AtomicLoad as u32..=Op::AtomicXor as u32).contains(&(op as u32))
}
