//! Finds the loops that step a counter by a constant and compare it with a bound on every pass.
//!
//! This is a matter of shape alone. [`Ranges`](super::Ranges) works out what follows from it.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use umber_program::{
    BinaryOp, BlockId, Body, Constants, ExpressionId, ExpressionKind, Facts, Function, LocalId,
    LocalKind, Loop, Part, StatementId, StatementKind, UnaryOp,
};
use umber_source::Arena;

/// How many operators and `let`s may lie between a loop's condition and its comparison.
const CONDITION_DEPTH: u32 = 4;

/// A loop whose counter has no address taken, and is written in the loop only by its step.
#[derive(Clone, Copy, Debug)]
pub(super) struct CountedLoop {
    pub counter: LocalId,
    /// The loop goes on only while `counter comparison bound` holds.
    pub comparison: BinaryOp,
    pub bound: ExpressionId,
    /// What every pass adds to the counter. It is not zero.
    pub step: i64,
    pub start: Start,
    /// From this statement to the step, in source order, the comparison is known to hold. A
    /// `break if` has none, since it lets the first pass run untested.
    pub tested_from: Option<StatementId>,
    pub step_statement: StatementId,
}

/// The value from which only steps have led to the counter's.
#[derive(Clone, Copy, Debug)]
pub(super) enum Start {
    Unknown,
    Zero,
    Value(ExpressionId),
}

/// What is known of a function's loops.
#[derive(Default)]
pub(super) struct Loops {
    /// The counted loops, by their statements.
    pub counted: FxHashMap<StatementId, CountedLoop>,
    /// The loops that never start a second pass.
    pub single_pass: FxHashSet<StatementId>,
}

impl Loops {
    /// Looks at every loop of a function, in one walk over its statements.
    pub(super) fn find(body: &Body, constants: &Constants) -> Self {
        let mut escapes = Arena::filled(body.locals.len(), false);
        for (_, expression) in body.scan(Facts::POINTERS) {
            if let ExpressionKind::AddressOf(place) = expression.kind
                && let Some(local) = local_of(body, place)
            {
                escapes[local] = true;
            }
        }
        let writes = Arena::filled(body.locals.len(), 0);
        let loops = Self::default();
        let mut finder = Finder { body, constants, escapes, writes, continues: false, loops };
        finder.block(Function::BLOCK);

        for counted in finder.loops.counted.values_mut() {
            let only_declared_and_stepped = finder.writes[counted.counter] == 2;
            if only_declared_and_stepped {
                counted.start = declared_start(body, counted.counter);
            }
        }
        finder.loops
    }

    /// Each load of a counter at a point where its loop's comparison holds, with that loop.
    pub(super) fn tested_loads(&self, body: &Body) -> FxHashMap<ExpressionId, StatementId> {
        let mut loads = FxHashMap::default();
        if self.counted.is_empty() {
            return loads;
        }
        let mut boundaries = Arena::filled(body.statements().len(), None);
        for (&id, counted) in &self.counted {
            if let Some(first) = counted.tested_from {
                (boundaries[first], boundaries[counted.step_statement]) = (Some(id), Some(id));
            }
        }
        let mut tested_by = Arena::filled(body.locals.len(), None);
        let mut open_loops = 0;
        body.walk(Part::Block(Function::BLOCK), &mut |part| match part {
            Part::Statement(statement) => {
                if let Some(id) = boundaries[statement] {
                    let counted = &self.counted[&id];
                    let now = (statement != counted.step_statement).then_some(id);
                    let before = std::mem::replace(&mut tested_by[counted.counter], now);
                    open_loops += i32::from(now.is_some()) - i32::from(before.is_some());
                }
                true
            }
            Part::Expression(id) => {
                if let Some(tester) = loaded_local(body, id).and_then(|local| tested_by[local]) {
                    loads.insert(id, tester);
                }
                open_loops > 0
            }
            Part::Block(_) => true,
        });
        loads
    }
}

struct Finder<'a> {
    body: &'a Body,
    constants: &'a Constants,
    escapes: Arena<LocalId, bool>,
    /// The declarations of and assignments to each local that the walk has passed.
    writes: Arena<LocalId, u32>,
    /// Whether the walk has passed a `continue` of the innermost loop.
    continues: bool,
    loops: Loops,
}

impl Finder<'_> {
    fn block(&mut self, block: BlockId) {
        let mut previous = None;
        for &id in statements(self.body, Some(block)) {
            self.statement(id, previous);
            previous = Some(id);
        }
    }

    fn statement(&mut self, id: StatementId, previous: Option<StatementId>) {
        let body = self.body;
        match body[id].kind {
            StatementKind::Declare(local) => self.writes[local] += 1,
            StatementKind::Assign { target, .. } => {
                local_of(body, target).into_iter().for_each(|local| self.writes[local] += 1);
            }
            StatementKind::Continue => self.continues = true,
            StatementKind::Loop(parts) => self.loop_statement(id, parts, previous),
            _ => body.for_each_part(id, |part| match part {
                Part::Statement(id) => self.statement(id, None),
                Part::Block(block) => self.block(block),
                Part::Expression(_) => {}
            }),
        }
    }

    fn loop_statement(&mut self, id: StatementId, parts: Loop, previous: Option<StatementId>) {
        if let Some(init) = parts.init {
            self.statement(init, None);
        }
        let shape = Shape::new(self.body, self.constants, parts, parts.init.or(previous));
        let candidates = shape.candidates();
        let writes_before: SmallVec<[u32; 2]> =
            candidates.iter().map(|candidate| self.writes[candidate.counter]).collect();

        let outer = std::mem::replace(&mut self.continues, false);
        self.block(parts.body);
        parts.continuing.into_iter().for_each(|block| self.block(block));
        let continues = std::mem::replace(&mut self.continues, outer);

        let counted = candidates.into_iter().zip(writes_before).find(|(candidate, before)| {
            !self.escapes[candidate.counter]
                && self.writes[candidate.counter] == before + 1
                && (!continues || shape.continuing.contains(&candidate.step_statement))
        });
        if let Some((counted, _)) = counted {
            self.loops.counted.insert(id, counted);
        }
        if shape.always_breaks_after_pass() || (!continues && shape.body_ends_in_exit()) {
            self.loops.single_pass.insert(id);
        }
    }
}

/// One loop, as far as its outermost statements show it.
struct Shape<'a> {
    body: &'a Body,
    constants: &'a Constants,
    parts: Loop,
    /// The statement that runs just before the first pass.
    entry: Option<StatementId>,
    pass: &'a [StatementId],
    continuing: &'a [StatementId],
}

type Candidates = SmallVec<[CountedLoop; 2]>;

impl<'a> Shape<'a> {
    fn new(
        body: &'a Body,
        constants: &'a Constants,
        parts: Loop,
        entry: Option<StatementId>,
    ) -> Self {
        let pass = statements(body, Some(parts.body));
        Self { body, constants, parts, entry, pass, continuing: statements(body, parts.continuing) }
    }

    fn outermost(&self) -> impl Iterator<Item = StatementId> {
        self.pass.iter().chain(self.continuing).copied()
    }

    fn always_breaks_after_pass(&self) -> bool {
        let constant = self.parts.break_if.and_then(|condition| self.body.constant(condition));
        constant.is_some_and(|constant| self.constants.number(constant).is_true())
    }

    fn body_ends_in_exit(&self) -> bool {
        let last = self.pass.last().map(|&id| self.body[id].kind);
        matches!(last, Some(StatementKind::Break | StatementKind::Return(_)))
    }

    /// The counters that are tested and stepped. Other writes are yet to be ruled out.
    fn candidates(&self) -> Candidates {
        let mut found = Candidates::new();
        if let (Some(condition), Some(first)) = (self.parts.condition, self.outermost().next()) {
            self.comparisons(condition, true, Some(first), CONDITION_DEPTH, &mut found);
        }
        if let Some((condition, goes_on_if, exit)) = self.leading_exit() {
            self.comparisons(condition, goes_on_if, Some(exit), CONDITION_DEPTH, &mut found);
        }
        if let Some(condition) = self.parts.break_if {
            self.comparisons(condition, false, None, CONDITION_DEPTH, &mut found);
        }
        found
    }

    /// An `if` that follows only declarations, and has a lone `break` in one branch: its condition,
    /// the value for which the loop goes on, and the `break`.
    fn leading_exit(&self) -> Option<(ExpressionId, bool, StatementId)> {
        let mut kinds = self.pass.iter().map(|&id| self.body[id].kind);
        let first = kinds.find(|kind| !matches!(kind, StatementKind::Declare(_)))?;
        let StatementKind::If { condition, then, otherwise } = first else { return None };
        [(Some(then), false), (otherwise, true)].into_iter().find_map(|(branch, goes_on_if)| {
            let &[only] = statements(self.body, branch) else { return None };
            let breaks = matches!(self.body[only].kind, StatementKind::Break);
            breaks.then_some((condition, goes_on_if, only))
        })
    }

    /// Adds a candidate for each comparison of a counter that `condition == value` implies.
    fn comparisons(
        &self,
        condition: ExpressionId,
        value: bool,
        tested_from: Option<StatementId>,
        depth: u32,
        found: &mut Candidates,
    ) {
        let Some(depth) = depth.checked_sub(1) else { return };
        // A `let` that a `break if` sees may have been loaded before the step.
        let current = |id| if tested_from.is_some() { self.through_let(id) } else { id };
        let conjunction = if value { BinaryOp::LogicalAnd } else { BinaryOp::LogicalOr };
        match self.body[current(condition)].kind {
            ExpressionKind::Unary { op: UnaryOp::Not, operand } => {
                self.comparisons(operand, !value, tested_from, depth, found);
            }
            ExpressionKind::Binary { op, left, right } if op == conjunction => {
                self.comparisons(left, value, tested_from, depth, found);
                self.comparisons(right, value, tested_from, depth, found);
            }
            ExpressionKind::Binary { op, left, right }
                if op.is_comparison() && self.body[left].ty.is_integer() =>
            {
                let op = if value { op } else { negated(op) };
                for (side, comparison, bound) in [(left, op, right), (right, mirrored(op), left)] {
                    if let Some(counter) = loaded_local(self.body, current(side))
                        && let Some((step_statement, step)) = self.step(counter)
                    {
                        let start = self.start(counter);
                        found.push(CountedLoop {
                            counter,
                            comparison,
                            bound,
                            step,
                            start,
                            tested_from,
                            step_statement,
                        });
                    }
                }
            }
            _ => {}
        }
    }

    /// The initializer of a `let` that each pass declares anew, or else `id` itself.
    fn through_let(&self, id: ExpressionId) -> ExpressionId {
        let body = self.body;
        let is_declared_here = |local| {
            let declares = |id: StatementId| matches!(body[id].kind, StatementKind::Declare(it) if it == local);
            body[local].kind == LocalKind::Let && self.outermost().any(declares)
        };
        let local = local_of(body, id).filter(|&local| is_declared_here(local));
        local.and_then(|local| body[local].initializer).unwrap_or(id)
    }

    /// The first assignment to `counter` and what it adds, if that is a constant other than zero.
    fn step(&self, counter: LocalId) -> Option<(StatementId, i64)> {
        let body = self.body;
        let (id, op, value) = self.outermost().find_map(|id| match body[id].kind {
            StatementKind::Assign { target, op, value }
                if local_of(body, target) == Some(counter) =>
            {
                Some((id, op, value))
            }
            _ => None,
        })?;
        let is_counter = |id| loaded_local(body, self.through_let(id)) == Some(counter);
        let (op, amount) = match (op, body[self.through_let(value)].kind) {
            (Some(op), _) => (op, value),
            (None, ExpressionKind::Binary { op, left, right }) if is_counter(left) => (op, right),
            (None, ExpressionKind::Binary { op: BinaryOp::Add, left, right })
                if is_counter(right) =>
            {
                (BinaryOp::Add, left)
            }
            _ => return None,
        };
        match (op, self.constants.number(body.constant(amount)?).int()) {
            (_, 0) => None,
            (BinaryOp::Add, amount) => Some((id, amount)),
            (BinaryOp::Subtract, amount) => Some((id, -amount)),
            _ => None,
        }
    }

    fn start(&self, counter: LocalId) -> Start {
        match self.entry.map(|id| self.body[id].kind) {
            Some(StatementKind::Declare(local)) if local == counter => {
                declared_start(self.body, counter)
            }
            Some(StatementKind::Assign { target, op: None, value })
                if local_of(self.body, target) == Some(counter) =>
            {
                Start::Value(value)
            }
            _ => Start::Unknown,
        }
    }
}

fn declared_start(body: &Body, counter: LocalId) -> Start {
    body[counter].initializer.map_or(Start::Zero, Start::Value)
}

fn statements(body: &Body, block: Option<BlockId>) -> &[StatementId] {
    block.map_or(&[], |block| &body[body[block].statements])
}

fn local_of(body: &Body, id: ExpressionId) -> Option<LocalId> {
    match body[id].kind {
        ExpressionKind::Local(local) => Some(local),
        _ => None,
    }
}

/// The `var` that `id` loads as a whole.
pub(super) fn loaded_local(body: &Body, id: ExpressionId) -> Option<LocalId> {
    match body[id].kind {
        ExpressionKind::Load(place) => local_of(body, place),
        _ => None,
    }
}

/// The comparison of integers that holds when `op` does not.
fn negated(op: BinaryOp) -> BinaryOp {
    match op {
        BinaryOp::Less => BinaryOp::GreaterEqual,
        BinaryOp::LessEqual => BinaryOp::Greater,
        BinaryOp::Greater => BinaryOp::LessEqual,
        BinaryOp::GreaterEqual => BinaryOp::Less,
        BinaryOp::Equal => BinaryOp::NotEqual,
        _ => BinaryOp::Equal,
    }
}

/// The comparison that says the same with its operands swapped.
fn mirrored(op: BinaryOp) -> BinaryOp {
    match op {
        BinaryOp::Less => BinaryOp::Greater,
        BinaryOp::LessEqual => BinaryOp::GreaterEqual,
        BinaryOp::Greater => BinaryOp::Less,
        BinaryOp::GreaterEqual => BinaryOp::LessEqual,
        symmetric => symmetric,
    }
}
