//! Zeroes workgroup memory. WGSL promises zeros; a target hands over what another shader left.
//!
//! A variable is cut into leaves: what one store can zero, repeated by the arrays around it. The
//! invocations share out the repeats of each leaf.

use smallvec::SmallVec;
use umber_program::{
    AddressSpace, BinaryOp, BuiltinFunction, BuiltinValue, Count, EntryBudget, ExpressionId,
    FunctionId, Global, GlobalId, LocalId, Program, Reacher, Stage, StatementId, Traits, Type,
    TypeId, Types, Uses,
};
use umber_source::{Arena, Diagnostic, Table};

use crate::entry_inputs::{builtin_input, known_workgroup_size};
use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// The leaves of a variable after which a struct is not cut up. Structs that each hold the next one
/// twice would otherwise make code that is exponential in their declarations.
const LEAF_BUDGET: usize = 64;

/// Starts each compute entry point with stores that zero the workgroup variables that it reaches,
/// and a barrier. What it writes stays in bounds and ends, so it best runs after
/// [`RobustAccess`](crate::RobustAccess).
#[derive(Clone, Copy, Debug, Default)]
pub struct ZeroWorkgroupMemory;

impl Transform for ZeroWorkgroupMemory {
    fn order(&self) -> Order {
        Order::removes(Constructs::UNZEROED_WORKGROUP_MEMORY)
            .after(Constructs::OVERRIDES)
            .adding(Constructs::POINTER_PARAMETERS.union(Constructs::UNDECLARABLE_BUFFERS))
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        if program.globals.values().all(|global| global.space != AddressSpace::Workgroup) {
            return Ok(());
        }
        let mut leaves = leaves_by_entry_point(program)?;
        let zeroes: Table<FunctionId, _> = leaves.values().map(|it| !it.is_empty()).collect();
        rewrite(
            program,
            |id, _| zeroes[id],
            |rewriter| {
                zero_first(rewriter, std::mem::take(&mut leaves[rewriter.function]));
            },
        );
        Ok(())
    }
}

/// The leaves of the workgroup variables that each entry point reaches.
fn leaves_by_entry_point(
    program: &mut Program,
) -> Result<Arena<FunctionId, Vec<Leaf>>, Diagnostic> {
    let uses = Uses::new(program);
    let mut reacher = Reacher::new(program, &uses);
    let computing = program.entry_points().filter(|(.., entry)| entry.stage == Stage::Compute);
    let reached = computing.map(|(id, ..)| Ok((id, reacher.variables(id)?)));
    let reached = reached.collect::<Result<Vec<_>, Diagnostic>>()?;

    let mut all = Arena::<FunctionId, _>::filled(program.functions.len(), Vec::new());
    let mut budget = EntryBudget::default();
    for (entry, variables) in reached {
        let leaves = &mut all[entry];
        for variable in variables {
            let (Global { space, ty, .. }, first) = (program.globals[variable], leaves.len());
            if space == AddressSpace::Workgroup {
                let root =
                    Leaf { root: Root::Variable(variable), path: SmallVec::new(), repeats: 1 };
                cut(&mut program.types, ty, root, first + LEAF_BUDGET, leaves);
                let steps = leaves[first..].iter().map(|leaf| leaf.path.len()).sum();
                budget.keep(steps, &program.functions[entry])?;
            }
        }
    }
    Ok(all)
}

fn zero_first(rewriter: &mut Rewriter<'_, '_>, leaves: Vec<Leaf>) {
    let invocations = known_workgroup_size(rewriter).into_iter().fold(1, u32::saturating_mul);
    rewriter.prologue = zero_leaves(rewriter, leaves, invocations);
    let barrier = rewriter.builtin(BuiltinFunction::WorkgroupBarrier, ());
    let barrier = rewriter.evaluate(barrier);
    rewriter.prologue.push(barrier);
}

#[derive(Clone, Copy)]
enum Root {
    Variable(GlobalId),
    Pointer(LocalId),
}

#[derive(Clone, Copy)]
enum Step {
    Member(u32),
    /// Each of this many elements.
    Elements(u32),
    /// A `bufferView`.
    View {
        ty: TypeId,
        offset: u32,
    },
}

/// The way to a part of a variable.
#[derive(Clone)]
struct Leaf {
    root: Root,
    path: SmallVec<[Step; 4]>,
    /// The product of the element counts in `path`.
    repeats: u32,
}

impl Leaf {
    fn then(&self, step: Step) -> Self {
        let mut next = self.clone();
        next.path.push(step);
        if let Step::Elements(count) = step {
            next.repeats = next.repeats.saturating_mul(count);
        }
        next
    }
}

/// Adds the leaves of the part `at`. It cuts up no more structs once there are `limit` leaves.
fn cut(types: &mut Types, ty: TypeId, at: Leaf, limit: usize, leaves: &mut Vec<Leaf>) {
    let is_divisible = types.has(ty, Traits::HAS_ARRAY) || types.has(ty, Traits::HAS_ATOMIC);
    match types[ty] {
        Type::Array { element, count: Count::Constant(count) } => {
            cut(types, element, at.then(Step::Elements(count)), limit, leaves);
        }
        Type::Struct(_) if is_divisible && leaves.len() < limit => {
            cut_members(types, ty, &at, limit, leaves);
        }
        Type::Buffer(Count::Constant(bytes)) => {
            if let words @ 1.. = bytes / 4 {
                let view = Step::View { ty: types.array(TypeId::U32, words), offset: 0 };
                leaves.push(at.then(view).then(Step::Elements(words)));
            }
            if bytes % 4 != 0 {
                leaves.push(at.then(Step::View { ty: TypeId::F16, offset: bytes - 2 }));
            }
        }
        _ => leaves.push(at),
    }
}

fn cut_members(types: &mut Types, ty: TypeId, at: &Leaf, limit: usize, leaves: &mut Vec<Leaf>) {
    for index in 0..types.members(ty).len() {
        let member = types.members(ty)[index].ty;
        cut(types, member, at.then(Step::Member(index as u32)), limit, leaves);
    }
}

/// One `if` or loop for all the leaves that repeat equally often.
fn zero_leaves(
    rewriter: &mut Rewriter<'_, '_>,
    mut leaves: Vec<Leaf>,
    invocations: u32,
) -> Vec<StatementId> {
    let own_index = |rewriter: &mut Rewriter<'_, '_>| match invocations {
        1 => rewriter.value(0_u32),
        _ => builtin_input(rewriter, BuiltinValue::LocalInvocationIndex, TypeId::U32),
    };
    leaves.sort_by_key(|leaf| leaf.repeats);
    let mut statements = Vec::new();
    for group in leaves.chunk_by(|first, second| first.repeats == second.repeats) {
        let repeats = group[0].repeats;
        if repeats > invocations {
            let first = own_index(rewriter);
            statements.push(rewriter.for_each_index(first, repeats, invocations, |rewriter, i| {
                zero_group(rewriter, group, &|rewriter| rewriter.value(i))
            }));
        } else if repeats == invocations {
            statements.extend(zero_group(rewriter, group, &own_index));
        } else {
            let (index, stores) = (own_index(rewriter), zero_group(rewriter, group, &own_index));
            let takes_part = rewriter.binary(BinaryOp::Less, index, repeats);
            statements.push(rewriter.if_(takes_part, &stores, &[]));
        }
    }
    statements
}

/// Makes an expression for the number of the repeat that is to be zeroed.
type Repeat<'a> = &'a dyn Fn(&mut Rewriter<'_, '_>) -> ExpressionId;

fn zero_group(
    rewriter: &mut Rewriter<'_, '_>,
    group: &[Leaf],
    repeat: Repeat<'_>,
) -> Vec<StatementId> {
    let zero = |leaf| {
        let place = place(rewriter, leaf, repeat);
        zero_place(rewriter, place)
    };
    group.iter().map(zero).collect()
}

/// One repeat of a leaf. The indices of its arrays are the digits of the repeat's number.
fn place(rewriter: &mut Rewriter<'_, '_>, leaf: &Leaf, repeat: Repeat<'_>) -> ExpressionId {
    let root = match leaf.root {
        Root::Variable(variable) => rewriter.global(variable),
        Root::Pointer(pointer) => rewriter.indirection(pointer),
    };
    let mut inner_repeats = leaf.repeats;
    leaf.path.iter().fold(root, |place, &step| match step {
        Step::Member(index) => rewriter.member(place, index),
        Step::View { ty, offset } => {
            let offset = rewriter.value(offset);
            rewriter.view(place, ty, offset, None)
        }
        Step::Elements(1) => rewriter.index(place, 0_u32),
        Step::Elements(count) => {
            let is_outermost = inner_repeats == leaf.repeats;
            inner_repeats /= count;
            let mut index = repeat(rewriter);
            if inner_repeats > 1 {
                index = rewriter.binary(BinaryOp::Divide, index, inner_repeats);
            }
            if !is_outermost {
                index = rewriter.binary(BinaryOp::Remainder, index, count);
            }
            rewriter.index(place, index)
        }
    })
}

/// Zeroes a whole place from one invocation.
fn zero_place(rewriter: &mut Rewriter<'_, '_>, place: ExpressionId) -> StatementId {
    let ty = rewriter.ty(place);
    if rewriter.program.types.has(ty, Traits::CONSTRUCTIBLE) {
        let zero = rewriter.zero(ty);
        return rewriter.assign(place, zero);
    }
    let pointer = rewriter.address_of(place);
    let call = if let Type::Atomic(scalar) = rewriter.program.types[ty] {
        let zero = rewriter.zero(TypeId::of(scalar));
        rewriter.builtin(BuiltinFunction::AtomicStore, [pointer, zero])
    } else {
        rewriter.call_helper("zero", TypeId::VOID, &["pointer"], &[pointer], |helper, given| {
            let root = Leaf { root: Root::Pointer(given[0]), path: SmallVec::new(), repeats: 1 };
            let mut leaves = Vec::new();
            cut_members(&mut helper.program.types, ty, &root, 0, &mut leaves);
            zero_leaves(helper, leaves, 1)
        })
    };
    rewriter.evaluate(call)
}
