//! Alias analysis: a function must not reach the same memory by two names if it writes by one.

use rustc_hash::FxHashMap;
use umber_program::{
    Body, BuiltinFunction, ExpressionId, ExpressionKind, FunctionId, GlobalId, LocalId, LocalKind,
    Program, StatementKind, Type, Uses,
};
use umber_source::{Arena, Diagnostic, Span, error, limits};

use crate::roots::{Root, Roots};

/// The strongest thing that a function, with all that it calls, does to some memory.
#[derive(Clone, Copy)]
struct Access {
    writes: bool,
    span: Span,
}

/// The accesses to a function's pointer parameters, and to the variables that some call points at.
#[derive(Clone, Default)]
struct Accesses {
    parameters: FxHashMap<LocalId, Access>,
    globals: FxHashMap<GlobalId, Access>,
    /// The callers that have yet to be analyzed. The last one takes `globals` over.
    callers_left: u32,
}

impl Accesses {
    fn note(&mut self, root: Root, access: Access) {
        let known = match root {
            Root::Global(global) => self.globals.entry(global).or_insert(access),
            Root::Local(local) => self.parameters.entry(local).or_insert(access),
        };
        if !known.writes {
            *known = access;
        }
    }

    /// Adds the variables that a callee reaches, copying the smaller set where it may. Returns how
    /// many it has copied.
    fn inherit(&mut self, callee: &mut Self) -> usize {
        if callee.callers_left == 0 && callee.globals.len() > self.globals.len() {
            std::mem::swap(&mut self.globals, &mut callee.globals);
        }
        callee
            .globals
            .iter()
            .for_each(|(&global, &access)| self.note(Root::Global(global), access));
        callee.globals.len()
    }
}

struct Analysis<'a> {
    program: &'a Program,
    /// Whether a pointer to each variable is passed anywhere. The others cannot have two names.
    is_passed: Arena<GlobalId, bool>,
    accesses: Arena<FunctionId, Accesses>,
    roots: Roots,
}

pub(crate) fn check(program: &Program, uses: &Uses, diagnostics: &mut Vec<Diagnostic>) {
    let is_pointer = |ty| matches!(program.types[ty], Type::Pointer { .. });
    let takes_pointer =
        |function: FunctionId| program.functions[function].parameter_types().any(is_pointer);
    // Only what runs inside a function with a pointer parameter can alias that parameter.
    if !program.functions.ids().any(takes_pointer) {
        return;
    }
    let mut matters: Arena<FunctionId, bool> = program.functions.ids().map(takes_pointer).collect();
    let mut analysis = Analysis {
        program,
        is_passed: Arena::filled(program.globals.len(), false),
        accesses: Arena::filled(program.functions.len(), Accesses::default()),
        roots: Roots::default(),
    };
    let passes_pointer =
        |function| uses.callees(function).iter().any(|&(callee, _)| takes_pointer(callee));
    for &function in uses.call_order.iter().rev() {
        if matters[function] {
            for &(callee, _) in uses.callees(function) {
                matters[callee] = true;
            }
        }
        if matters[function] || passes_pointer(function) {
            uses.callees(function)
                .iter()
                .for_each(|&(callee, _)| analysis.accesses[callee].callers_left += 1);
        }
        if passes_pointer(function) {
            analysis.note_passed_variables(&program.functions[function].body);
        }
    }
    let mut copied = 0;
    for &function in
        uses.call_order.iter().filter(|&&function| matters[function] || passes_pointer(function))
    {
        let body = &program.functions[function].body;
        analysis.roots.find(body, &program.types);
        diagnostics.extend(
            body.calls().filter_map(|(call, callee)| analysis.check_call(body, call, callee)),
        );
        let mut own =
            if matters[function] { analysis.own_accesses(body) } else { Accesses::default() };
        for &(callee, call) in uses.callees(function) {
            let callee = &mut analysis.accesses[callee];
            callee.callers_left -= 1;
            if matters[function] {
                copied += own.inherit(callee);
            }
            if copied > limits::ALIAS_CANDIDATES {
                return diagnostics.push(too_many_candidates(call));
            }
            if callee.callers_left == 0 {
                *callee = Accesses::default();
            }
        }
        analysis.accesses[function] =
            Accesses { callers_left: analysis.accesses[function].callers_left, ..own };
    }
}

#[cold]
fn too_many_candidates(call: Span) -> Diagnostic {
    error!(call, "this shader has too many pointers to check for aliasing")
        .label("this call passes the limit")
        .note(
            "each function that takes a pointer is checked against every variable that it reaches \
             and that some call points at",
        )
        .help("pass values in place of some of the pointers, or gather variables into arrays")
}

impl Analysis<'_> {
    /// Each pointer argument of a call: its root, its parameter and its place.
    fn pointer_arguments(
        &self,
        body: &Body,
        call: ExpressionId,
        callee: FunctionId,
    ) -> impl Iterator<Item = (Root, LocalId, Span)> {
        let pairs = body.operands(call).into_iter().zip(&self.program.functions[callee].parameters);
        pairs
            .filter(|&(argument, _)| {
                matches!(self.program.types[body[argument].ty], Type::Pointer { .. })
            })
            .filter_map(|(argument, parameter)| {
                Some((self.roots.root(body, argument)?, parameter.local, body[argument].span))
            })
    }

    fn note_passed_variables(&mut self, body: &Body) {
        self.roots.find(body, &self.program.types);
        let mut is_passed = std::mem::take(&mut self.is_passed);
        for (root, ..) in
            body.calls().flat_map(|(call, callee)| self.pointer_arguments(body, call, callee))
        {
            if let Root::Global(global) = root {
                is_passed[global] = true;
            }
        }
        self.is_passed = is_passed;
    }

    /// What a body does itself, and through the pointers that it passes.
    fn own_accesses(&self, body: &Body) -> Accesses {
        let mut accesses = Accesses::default();
        let mut note = |root: Option<Root>, access: Access| {
            let is_shared = |root: &Root| match *root {
                Root::Global(global) => self.is_passed[global],
                Root::Local(local) => body[local].kind == LocalKind::Parameter,
            };
            if let Some(root) = root.filter(is_shared) {
                accesses.note(root, access);
            }
        };
        for (id, expression) in body.expressions().iter() {
            let (place, writes) = match expression.kind {
                ExpressionKind::Load(place) => (place, false),
                ExpressionKind::Builtin { function, arguments }
                    if let Some(writes) = writes_pointee(function) =>
                {
                    (body[arguments][0], writes)
                }
                ExpressionKind::Call { function, .. } => {
                    for (root, parameter, _) in self.pointer_arguments(body, id, function) {
                        self.accesses[function]
                            .parameters
                            .get(&parameter)
                            .inspect(|&&access| note(Some(root), access));
                    }
                    continue;
                }
                _ => continue,
            };
            note(self.roots.root(body, place), Access { writes, span: expression.span });
        }
        for statement in body.statements().values() {
            if let StatementKind::Assign { target, .. } = statement.kind {
                note(
                    self.roots.root(body, target),
                    Access { writes: true, span: body[target].span },
                );
            }
        }
        accesses
    }

    fn check_call(
        &self,
        body: &Body,
        call: ExpressionId,
        callee: FunctionId,
    ) -> Option<Diagnostic> {
        let (accesses, names) = (&self.accesses[callee], &self.program.names);
        let function = &names[self.program.functions[callee].name];
        let verb = |access: Access| if access.writes { "written" } else { "read" };
        let mut earlier: FxHashMap<Root, (Access, Span)> = FxHashMap::default();
        for (root, parameter, span) in self.pointer_arguments(body, call, callee) {
            let Some(&access) = accesses.parameters.get(&parameter) else { continue };
            let name = &names[match root {
                Root::Global(global) => self.program.globals[global].name,
                Root::Local(local) => body[local].name,
            }];
            let clashes = |other: Access| other.writes || access.writes;
            let (error, other) = match (earlier.insert(root, (access, span)), root) {
                (Some((other, first)), _) if clashes(other) => {
                    let error = error!(
                        span,
                        "two arguments of `{function}` point into `{name}`, and it writes through one"
                    );
                    (error.related(first, "the other one"), other)
                }
                (_, Root::Global(global))
                    if let Some(&other) =
                        accesses.globals.get(&global).filter(|&&other| clashes(other)) =>
                {
                    (
                        error!(
                            span,
                            "this points into `{name}`, which `{function}` also uses by name"
                        ),
                        other,
                    )
                }
                _ => continue,
            };
            let error = error
                .related(access.span, format!("{} here", verb(access)))
                .related(other.span, format!("{} here", verb(other)));
            return Some(error.help("pass a pointer to a copy in another `var`"));
        }
        None
    }
}

/// Whether a builtin writes through its first argument, if it reads or writes through it at all.
fn writes_pointee(function: BuiltinFunction) -> Option<bool> {
    match function {
        BuiltinFunction::AtomicLoad | BuiltinFunction::WorkgroupUniformLoad => Some(false),
        _ => function.as_str().starts_with("atomic").then_some(true),
    }
}
