//! What an entry point may reach: the builtins and variables of its stage, with distinct bindings.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use umber_program::{
    Access, AddressSpace, Binding, Body, BuiltinFunction, EntryPoint, ExpressionKind, Facts,
    FunctionId, Global, GlobalId, Program, Reached, Reacher, Stage, StatementKind, TextureKind,
    Type, Uses,
};
use umber_source::{Diagnostic, Span, Table, error};

/// A longer chain of calls is shown only in part.
const SHOWN_CALLS: usize = 6;

struct Search<'a> {
    program: &'a Program,
    entry: FunctionId,
    /// The caller and the call through which that entry point came to each function.
    calls: Table<FunctionId, Option<(FunctionId, Span)>>,
    /// The places of the mistakes that have been reported.
    told: FxHashSet<Span>,
    /// The functions whose mistakes in a stage have been looked for.
    searched: FxHashSet<(FunctionId, Stage)>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(crate) fn check(program: &Program, uses: &Uses, diagnostics: &mut Vec<Diagnostic>) {
    let (entry, calls) = (FunctionId::new(0), Table::filled(program.functions.len(), None));
    let (told, searched) = Default::default();
    let mut search = Search { program, entry, calls, told, searched, diagnostics };
    let (mut reacher, mut resources) = (Reacher::new(program, uses), SmallVec::<[_; 16]>::new());
    for (entry, _, &EntryPoint { stage, .. }) in program.entry_points() {
        search.entry = entry;
        let walked = reacher.walk(entry, |reached| match reached {
            Reached::Function(function, call) => {
                search.calls[function] = call;
                search.check_operations(function, stage);
            }
            Reached::Variable(id, function, span) => {
                let global = &program.globals[id];
                search.check_variable(global, function, span, stage);
                if global.binding.is_some() || global.space == AddressSpace::Immediate {
                    resources.push((global.binding, id));
                }
            }
        });
        if let Err(error) = walked {
            return search.diagnostics.push(error);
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
        if !self.searched.insert((function, stage)) {
            return;
        }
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
        if !self.told.insert(error.span) {
            return;
        }
        let calls = std::iter::successors(self.calls[function], |&(caller, _)| self.calls[caller]);
        for (_, call) in calls.take(SHOWN_CALLS) {
            error = error.related(call, "reached through this call");
        }
        self.diagnostics
            .push(error.related(self.program.functions[self.entry].span, "from this entry point"));
    }
}
