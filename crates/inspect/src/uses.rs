//! What each function uses, and so what an entry point does with all that it calls.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use umber_program::{
    Body, BuiltinFunction, Count, EntryBudget, ExpressionId, ExpressionKind, Function, FunctionId,
    GlobalId, LocalId, OverrideId, Part, Program, Type, TypeId,
};
use umber_source::{Arena, Diagnostic};

/// What a texture, a sampler or a pointer stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Root {
    Global(GlobalId),
    /// The parameter at this position.
    Parameter(usize),
}

/// What a builtin call does with variables that may be a caller's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Operation {
    Sample { texture: Root, sampler: Root },
    View { buffer: Root, bytes: u32 },
}

#[derive(Clone, Default)]
struct Summary {
    callees: BTreeSet<FunctionId>,
    globals: BTreeSet<GlobalId>,
    overrides: BTreeSet<OverrideId>,
    /// Those on module-scope variables alone.
    settled: BTreeSet<Operation>,
    /// Those on a parameter, which each caller takes over.
    open: BTreeSet<Operation>,
}

/// All that an entry point reaches.
#[derive(Default)]
pub(crate) struct Reach {
    pub globals: BTreeSet<GlobalId>,
    pub overrides: BTreeSet<OverrideId>,
    /// Each texture with each sampler that it is passed with.
    pub pairs: BTreeSet<(GlobalId, GlobalId)>,
    /// Each `buffer` with the bytes that a view of it needs.
    pub views: BTreeSet<(GlobalId, u32)>,
}

pub(crate) struct Uses<'a> {
    program: &'a Program,
    summaries: Arena<FunctionId, Summary>,
}

impl<'a> Uses<'a> {
    pub(crate) fn of(
        program: &'a Program,
        entry_points: &[FunctionId],
    ) -> Result<Self, Diagnostic> {
        let summaries = Arena::filled(program.functions.len(), Summary::default());
        let mut uses = Self { program, summaries };
        let mut budget = EntryBudget::default();
        for id in program.call_order(entry_points.iter().copied()) {
            let function = &program.functions[id];
            let callees = function.body.calls().map(|(_, callee)| &uses.summaries[callee]);
            budget.keep(callees.map(|callee| callee.open.len()).sum(), function)?;
            uses.summaries[id] = uses.summarize(function);
        }
        Ok(uses)
    }

    fn summarize(&self, function: &Function) -> Summary {
        let (body, roots) = (&function.body, Roots::of(function));
        let mut summary = Summary::default();
        for expression in body.expressions().values() {
            match expression.kind {
                ExpressionKind::Global(id) => _ = summary.globals.insert(id),
                ExpressionKind::Override(id) => _ = summary.overrides.insert(id),
                ExpressionKind::Builtin { function, arguments } => {
                    summary.add(self.operation(function, &body[arguments], expression.ty, &roots));
                }
                ExpressionKind::Call { function, arguments } => {
                    summary.callees.insert(function);
                    for operation in &self.summaries[function].open {
                        summary.add(
                            operation.at_call(|position| roots.find(body[arguments][position])),
                        );
                    }
                }
                _ => {}
            }
        }
        summary
    }

    fn operation(
        &self,
        builtin: BuiltinFunction,
        arguments: &[ExpressionId],
        result: TypeId,
        roots: &Roots<'_>,
    ) -> Option<Operation> {
        let types = &self.program.types;
        if matches!(builtin, BuiltinFunction::BufferView | BuiltinFunction::BufferArrayView) {
            let store = types.pointee(result)?;
            let tail = types.runtime_tail(store).map(|(head, stride)| head.saturating_add(stride));
            let bytes = tail.unwrap_or(types.layout(store).size);
            return Some(Operation::View { buffer: roots.find(arguments[0])?, bytes });
        }
        // A sampler follows its texture.
        let is_sampler =
            |id: ExpressionId| matches!(types[roots.body[id].ty], Type::Sampler { .. });
        let &[texture, sampler] = arguments.array_windows().find(|[_, id]| is_sampler(*id))?;
        Some(Operation::Sample { texture: roots.find(texture)?, sampler: roots.find(sampler)? })
    }

    pub(crate) fn reach(
        &self,
        entry_point: FunctionId,
        budget: &mut EntryBudget,
    ) -> Result<Reach, Diagnostic> {
        let (mut reach, entry) = (Reach::default(), &self.program.functions[entry_point]);
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![entry_point]);
        while let Some(id) = waiting.pop() {
            let summary = &self.summaries[id];
            let named = summary.callees.len() + summary.globals.len() + summary.overrides.len();
            budget.look_at(named + summary.settled.len(), entry)?;
            waiting.extend(summary.callees.iter().filter(|&&callee| seen.insert(callee)));
            reach.globals.extend(&summary.globals);
            reach.overrides.extend(&summary.overrides);
            for &operation in &summary.settled {
                match operation {
                    Operation::Sample {
                        texture: Root::Global(texture),
                        sampler: Root::Global(sampler),
                    } => {
                        reach.pairs.insert((texture, sampler));
                    }
                    Operation::View { buffer: Root::Global(buffer), bytes } => {
                        reach.views.insert((buffer, bytes));
                    }
                    _ => {}
                }
            }
        }
        budget.look_at(self.add_outer_overrides(entry_point, &mut reach), entry)?;
        budget.keep(reach.globals.len() + reach.overrides.len() + reach.pairs.len(), entry)?;
        Ok(reach)
    }

    /// Adds the overrides in attributes, sizes and initializers. Returns how many nodes those have.
    fn add_outer_overrides(&self, entry_point: FunctionId, reach: &mut Reach) -> usize {
        let (program, mut nodes) = (self.program, 0);
        let mut waiting: Vec<ExpressionId> = Vec::new();
        if let Some(entry) = program.functions[entry_point].entry {
            waiting.extend(entry.workgroup_size.into_iter().chain([entry.subgroup_size]).flatten());
        }
        for global in reach.globals.iter().map(|&id| &program.globals[id]) {
            waiting
                .extend(global.initializer.into_iter().chain(override_count(program, global.ty)));
        }
        waiting.extend(reach.overrides.iter().filter_map(|&id| program.overrides[id].initializer));
        while let Some(root) = waiting.pop() {
            program.initializers.walk(Part::Expression(root), &mut |part| {
                if let Part::Expression(id) = part
                    && let ExpressionKind::Override(named) = program.initializers[id].kind
                    && reach.overrides.insert(named)
                {
                    waiting.extend(program.overrides[named].initializer);
                }
                nodes += 1;
                true
            });
        }
        nodes
    }
}

/// The expression that gives an array its count or a buffer its size, if it has overrides.
pub(crate) fn override_count(program: &Program, ty: TypeId) -> Option<ExpressionId> {
    match program.types[ty] {
        Type::Array { count: Count::Override(size), .. } | Type::Buffer(Count::Override(size)) => {
            Some(program.types.sizes[size].value)
        }
        _ => None,
    }
}

impl Summary {
    fn add(&mut self, operation: Option<Operation>) {
        let Some(operation) = operation else { return };
        let is_settled = operation.at_call(|_| None).is_some();
        if is_settled { &mut self.settled } else { &mut self.open }.insert(operation);
    }
}

impl Operation {
    /// The same as a caller sees it, given the root of the `argument` at each position.
    fn at_call(self, argument: impl Fn(usize) -> Option<Root>) -> Option<Self> {
        let passed = |root| if let Root::Parameter(at) = root { argument(at) } else { Some(root) };
        Some(match self {
            Self::Sample { texture, sampler } => {
                Self::Sample { texture: passed(texture)?, sampler: passed(sampler)? }
            }
            Self::View { buffer, bytes } => Self::View { buffer: passed(buffer)?, bytes },
        })
    }
}

/// The root of each parameter and `let` of one function.
struct Roots<'a> {
    body: &'a Body,
    locals: Arena<LocalId, Option<Root>>,
}

impl<'a> Roots<'a> {
    fn of(function: &'a Function) -> Self {
        let body = &function.body;
        let mut roots = Self { body, locals: Arena::filled(body.locals.len(), None) };
        for (position, parameter) in function.parameters.iter().enumerate() {
            roots.locals[parameter.local] = Some(Root::Parameter(position));
        }
        // A `let` names only earlier ones.
        for (id, local) in body.locals.iter() {
            if let Some(initializer) = local.initializer {
                roots.locals[id] = roots.find(initializer);
            }
        }
        roots
    }

    fn find(&self, mut id: ExpressionId) -> Option<Root> {
        loop {
            id = match self.body[id].kind {
                ExpressionKind::Global(global) => return Some(Root::Global(global)),
                ExpressionKind::Local(local) => return self.locals[local],
                ExpressionKind::Load(handle) => handle,
                _ => self.body.towards_root(id)?,
            };
        }
    }
}
