//! Emulates `discard`. In WGSL the invocation goes on as a helper, so that its neighbours'
//! derivatives still work. A target's own statement may end it.

use umber_program::BuiltinFunction::{self, *};
use umber_program::{
    AddressSpace, ExpressionId, ExpressionKind, Facts, Function, FunctionId, Global, GlobalId,
    Program, StatementId, StatementKind, TypeId, UnaryOp,
};
use umber_source::{Arena, Diagnostic, Span};

use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// Makes `discard` set a flag that holds back every later write. The `discard` statements that are
/// left may end the invocation: nothing after them needs it as a helper.
#[derive(Clone, Copy, Debug, Default)]
pub struct DemoteToHelper;

impl Transform for DemoteToHelper {
    fn order(&self) -> Order {
        Order::removes(Constructs::DEMOTING_DISCARDS).adding(Constructs::POINTER_PARAMETERS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        if !program.functions.values().any(discards) {
            return Ok(());
        }
        let demoted = demoted_functions(program);
        if !demoted.values().any(|&is_demoted| is_demoted) {
            return Ok(());
        }
        let space = AddressSpace::Private;
        let flag = Flag(program.globals.add(Global {
            name: program.names.intern("discarded"),
            ty: TypeId::BOOL,
            space,
            access: space.default_access(),
            binding: None,
            initializer: None,
            span: Span::NONE,
        }));
        rewrite(program, |id, _| demoted[id], |rewriter| flag.demote(rewriter));
        Ok(())
    }
}

fn discards(function: &Function) -> bool {
    function.body.facts.contains(Facts::DISCARDS)
}

/// Whether the result of a builtin depends on other invocations.
fn is_collective(function: BuiltinFunction) -> bool {
    function.uniformity().is_some()
}

/// The functions that an entry point reaches if it needs its helpers after a `discard`.
fn demoted_functions(program: &Program) -> Arena<FunctionId, bool> {
    let entries = || program.entry_points().map(|(id, ..)| id);
    let order = program.call_order(entries());
    let reaches = |test: &dyn Fn(FunctionId, &Function) -> bool| {
        let mut found = Arena::filled(program.functions.len(), false);
        for &id in &order {
            let function = &program.functions[id];
            found[id] = test(id, function) || function.body.calls().any(|(_, next)| found[next]);
        }
        found
    };
    let reached_from = |picked: &dyn Fn(FunctionId) -> bool| {
        let mut reached = Arena::filled(program.functions.len(), false);
        let functions = program.call_order(entries().filter(|&entry| picked(entry)));
        functions.into_iter().for_each(|id| reached[id] = true);
        reached
    };
    let discarding = reaches(&|_, function| discards(function));
    let collective = reaches(&|_, function| function.body.builtins.iter().any(is_collective));
    let demoted = reached_from(&|entry| discarding[entry] && collective[entry]);
    if entries().all(|entry| demoted[entry] || !discarding[entry]) {
        return demoted;
    }
    // A `discard` that is shared sets the flag for every entry point, so all must act on it.
    let sets_flag = reaches(&|id, function| demoted[id] && discards(function));
    match entries().any(|entry| sets_flag[entry] && !demoted[entry]) {
        true => reached_from(&|entry| discarding[entry]),
        false => demoted,
    }
}

/// The private variable that is true in a helper.
#[derive(Clone, Copy)]
struct Flag(GlobalId);

impl Flag {
    fn is_set(self, rewriter: &mut Rewriter<'_, '_>) -> ExpressionId {
        let place = rewriter.global(self.0);
        rewriter.load(place)
    }

    fn demote(self, rewriter: &mut Rewriter<'_, '_>) {
        let statements = rewriter.body.statements().ids();
        let is_entry = rewriter.program.functions[rewriter.function].entry.is_some();
        let falls_off_end = rewriter.program.functions[rewriter.function].result == TypeId::VOID
            && !rewriter.ends_with_return();
        for id in statements {
            rewriter.span = rewriter.body[id].span;
            self.statement(rewriter, id, is_entry);
        }
        rewriter.for_each_builtin(updates_atomic, |rewriter, id, function, arguments| {
            self.guard_atomic(rewriter, id, function, arguments);
        });
        if is_entry && falls_off_end {
            let exit = self.real_discard(rewriter);
            rewriter.body.extend_block(Function::BLOCK, &[], &[exit]);
        }
    }

    fn statement(self, rewriter: &mut Rewriter<'_, '_>, id: StatementId, is_entry: bool) {
        let mut before = Vec::new();
        match rewriter.body[id].kind {
            StatementKind::Discard => {
                let (target, value) = (rewriter.global(self.0), rewriter.value(true));
                rewriter.body.set_statement(id, StatementKind::Assign { target, op: None, value });
            }
            StatementKind::Return(value) if is_entry => {
                let value = value.map(|value| rewriter.settle("result", value, &mut before));
                before.push(self.real_discard(rewriter));
                before.push(rewriter.statement(StatementKind::Return(value)));
                rewriter.body.replace_statement(id, &before);
            }
            StatementKind::Assign { target, mut op, mut value }
                if rewriter.body[target].category.space() == Some(AddressSpace::Storage) =>
            {
                if must_run(rewriter, target) || must_run(rewriter, value) {
                    rewriter.settle_place(target, &mut before);
                    if let Some(op) = op.take() {
                        let old = rewriter.load_target(target);
                        value = rewriter.binary(op, old, value);
                    }
                    value = rewriter.settle("value", value, &mut before);
                    rewriter.body.set_statement(id, StatementKind::Assign { target, op, value });
                }
                self.skip_in_helper(rewriter, id, before);
            }
            StatementKind::Evaluate(call)
                if let ExpressionKind::Builtin { function: AtomicStore | TextureStore, .. } =
                    rewriter.body[call].kind =>
            {
                if must_run(rewriter, call) {
                    rewriter.settle_arguments(call, &mut before);
                }
                self.skip_in_helper(rewriter, id, before);
            }
            _ => {}
        }
    }

    fn skip_in_helper(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        id: StatementId,
        before: Vec<StatementId>,
    ) {
        let is_helper = self.is_set(rewriter);
        let is_live = rewriter.unary(UnaryOp::Not, is_helper);
        rewriter.predicate(id, is_live, before);
    }

    fn real_discard(self, rewriter: &mut Rewriter<'_, '_>) -> StatementId {
        let (is_helper, discard) =
            (self.is_set(rewriter), rewriter.statement(StatementKind::Discard));
        rewriter.if_(is_helper, &[discard], &[])
    }

    /// In a helper, an atomic gives the current value and changes nothing.
    fn guard_atomic(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        id: ExpressionId,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
    ) {
        let Some(name) = guard_name(function) else {
            // A compare-exchange: a helper exchanges the expected value for
            // itself, which also lets it out of a loop that retries until it succeeds.
            let (expected, is_helper) = (rewriter.recall(id, 1), self.is_set(rewriter));
            let value = rewriter.builtin(Select, [arguments[2], expected, is_helper]);
            return rewriter.set_operand(id, 2, value);
        };
        let (ty, names) = (rewriter.ty(id), ["pointer", "value"]);
        let call = rewriter.call_helper(name, ty, &names, arguments, |helper, given| {
            let (is_helper, current) =
                (self.is_set(helper), helper.builtin(AtomicLoad, [given[0]]));
            let early_return = helper.return_(current);
            let old = helper.builtin(function, given);
            [helper.if_(is_helper, &[early_return], &[]), helper.return_(old)]
        });
        rewriter.body.replace(id, call);
    }
}

/// The name of the function that guards an atomic update, if one can return its result.
fn guard_name(function: BuiltinFunction) -> Option<&'static str> {
    Some(match function {
        AtomicAdd => "guarded_add",
        AtomicSub => "guarded_sub",
        AtomicMax => "guarded_max",
        AtomicMin => "guarded_min",
        AtomicAnd => "guarded_and",
        AtomicOr => "guarded_or",
        AtomicXor => "guarded_xor",
        AtomicExchange => "guarded_exchange",
        _ => return None,
    })
}

fn updates_atomic(function: BuiltinFunction) -> bool {
    function == AtomicCompareExchangeWeak || guard_name(function).is_some()
}

/// Whether a helper must evaluate an expression even where it has no use for the value.
fn must_run(rewriter: &Rewriter<'_, '_>, id: ExpressionId) -> bool {
    rewriter.body.any(id, &mut |expression| match expression.kind {
        ExpressionKind::Call { .. } => true,
        ExpressionKind::Builtin { function, .. } => is_collective(function),
        _ => false,
    })
}
