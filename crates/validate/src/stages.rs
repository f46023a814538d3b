//! What an entry point may reach: the builtins and variables of its stage, with distinct bindings.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use umber_program::{
    Access, AddressSpace, Binding, Body, BuiltinFunction, ExpressionKind, Facts, FunctionId,
    Global, GlobalId, Program, Stage, StatementKind, TextureKind, Type,
};
use umber_source::{Diagnostic, Span, Table, error};

use crate::uses::Uses;

/// A longer chain of calls is shown only in part.
const SHOWN_CALLS: usize = 6;

/// How the current search came to a function.
#[derive(Clone, Copy)]
struct Visit {
    entry: FunctionId,
    /// The caller and its call.
    from: Option<(FunctionId, Span)>,
}

struct Search<'a> {
    program: &'a Program,
    visits: Table<FunctionId, Option<Visit>>,
    /// The last entry point that was seen to use each variable.
    users: Table<GlobalId, Option<FunctionId>>,
    /// The places of the mistakes that have been reported.
    told: FxHashSet<Span>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(crate) fn check(program: &Program, uses: &Uses, diagnostics: &mut Vec<Diagnostic>) {
    let (visits, users) =
        (Table::filled(program.functions.len(), None), Table::filled(program.globals.len(), None));
    let mut search = Search { program, visits, users, told: FxHashSet::default(), diagnostics };
    let (mut waiting, mut resources) = (SmallVec::<[_; 8]>::new(), SmallVec::<[_; 16]>::new());
    for (entry, _, point) in program.entry_points() {
        search.visits[entry] = Some(Visit { entry, from: None });
        waiting.push(entry);
        while let Some(function) = waiting.pop() {
            search.check_operations(function, point.stage);
            for &(global, span) in uses.globals(function) {
                if search.users[global].replace(entry) != Some(entry) {
                    search.check_variable(&program.globals[global], function, span, point.stage);
                    let Global { binding, space, .. } = program.globals[global];
                    resources.extend(
                        (binding.is_some() || space == AddressSpace::Immediate)
                            .then_some((binding, global)),
                    );
                }
            }
            for &(callee, span) in uses.callees(function) {
                if search.visits[callee].is_none_or(|visit| visit.entry != entry) {
                    search.visits[callee] = Some(Visit { entry, from: Some((function, span)) });
                    waiting.push(callee);
                }
            }
        }
        search.check_bindings(entry, &mut resources);
        resources.clear();
    }
}

impl Search<'_> {
    #[inline]
    fn check_operations(&mut self, function: FunctionId, stage: Stage) {
        let body = &self.program.functions[function].body;
        if body.builtins.intersects(BuiltinFunction::forbidden_in(stage))
            || stage != Stage::Fragment && body.facts.contains(Facts::DISCARDS)
        {
            self.report_operations(function, stage);
        }
    }

    #[cold]
    fn report_operations(&mut self, function: FunctionId, stage: Stage) {
        let body: &Body = &self.program.functions[function].body;
        for expression in body.expressions().values() {
            if let ExpressionKind::Builtin { function: builtin, .. } = expression.kind
                && !builtin.stages().contains(stage)
            {
                let stages: Vec<&str> = builtin.stages().iter().map(Stage::as_str).collect();
                let help = builtin.as_str().starts_with("textureSample").then(|| {
                    let explicit = if builtin.as_str().ends_with("Compare") {
                        "textureSampleCompareLevel"
                    } else {
                        "textureSampleLevel"
                    };
                    format!("use `{explicit}`, which needs no derivatives")
                });
                let error =
                    error!(expression.span, "`{builtin}` cannot be used in a {stage} shader")
                        .note(format!("it is for {} shaders", stages.join(" and ")));
                self.report(error.maybe_help(help), function);
            }
        }
        if stage != Stage::Fragment {
            for statement in body
                .statements()
                .values()
                .filter(|statement| matches!(statement.kind, StatementKind::Discard))
            {
                self.report(
                    error!(statement.span, "only a fragment shader can `discard`"),
                    function,
                );
            }
        }
    }

    fn check_variable(&mut self, global: &Global, function: FunctionId, span: Span, stage: Stage) {
        let is_writable = match self.program.types[global.ty] {
            Type::Texture { kind: TextureKind::Storage(_, access), .. } => access != Access::Read,
            _ => global.space == AddressSpace::Storage && global.access != Access::Read,
        };
        let name = self.program.names.spelling(global.name);
        let error = if global.space == AddressSpace::Workgroup && stage != Stage::Compute {
            error!(span, "a {stage} shader cannot use the workgroup variable `{name}`")
        } else if is_writable && stage == Stage::Vertex {
            error!(span, "a vertex shader cannot use `{name}`, which is writable")
                .help("give it the access mode `read`, and do any writing in a compute or fragment shader")
        } else {
            return;
        };
        if self.told.insert(global.span) {
            self.report(error.related(global.span, "declared here"), function);
        }
    }

    /// `resources` has the entry point's resources, and its immediates, which have no binding.
    fn check_bindings(&mut self, entry: FunctionId, resources: &mut [(Option<Binding>, GlobalId)]) {
        resources.sort_unstable();
        for pair in resources.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            let [first, second] =
                [pair[0].1, pair[1].1].map(|global| &self.program.globals[global]);
            let [one, other] = [first, second].map(|global| &self.program.names[global.name]);
            let error = match pair[0].0 {
                Some(Binding { group, binding }) => {
                    error!(
                        second.span,
                        "`{one}` and `{other}` are both at `@group({group}) @binding({binding})`"
                    )
                }
                None => error!(second.span, "an entry point can use only one `var<immediate>`")
                    .help(format!("put `{one}` and `{other}` in one struct")),
            };
            let error = error.related(first.span, "the other one");
            if self.told.insert(second.span.to(first.span)) {
                self.diagnostics.push(
                    error.related(self.program.functions[entry].span, "this entry point uses both"),
                );
            }
        }
    }

    /// Reports a mistake in `function`, with the calls that lead there from the entry point.
    #[cold]
    fn report(&mut self, mut error: Diagnostic, function: FunctionId) {
        let Some(Visit { entry, from }) =
            self.visits[function].filter(|_| self.told.insert(error.span))
        else {
            return;
        };
        let calls = std::iter::successors(from, |&(caller, _)| self.visits[caller]?.from);
        for (_, call) in calls.take(SHOWN_CALLS) {
            error = error.related(call, "reached through this call");
        }
        self.diagnostics
            .push(error.related(self.program.functions[entry].span, "from this entry point"));
    }
}
