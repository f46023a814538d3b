//! What each function names directly, found in one scan, and so what each entry point reaches.

use smallvec::SmallVec;
use umber_source::{Diagnostic, List, Pool, Span, Table};

use crate::{CallOrder, EntryBudget, ExpressionKind, Facts, FunctionId, GlobalId, Program};

/// Each list has a declaration once, with the place of its first use.
pub struct Uses {
    lists: Table<FunctionId, Lists, 8>,
    callees: Pool<(FunctionId, Span)>,
    globals: Pool<(GlobalId, Span)>,
    /// Every function, after all that it calls.
    pub call_order: CallOrder,
}

#[derive(Clone, Copy)]
struct Lists {
    callees: List<(FunctionId, Span)>,
    globals: List<(GlobalId, Span)>,
}

impl Uses {
    /// Scans every function.
    pub fn new(program: &Program) -> Self {
        let count = program.functions.len();
        let mut uses = Self {
            lists: Table::filled(count, Lists { callees: List::EMPTY, globals: List::EMPTY }),
            callees: Pool::default(),
            globals: Pool::with_capacity(count + program.globals.len() * 2),
            call_order: CallOrder::new(),
        };
        let mut last_caller = Table::<FunctionId, _>::filled(count, None);
        let mut last_user = Table::<GlobalId, _>::filled(program.globals.len(), None);
        let mut callees = SmallVec::<[_; 8]>::new();
        for (id, function) in program.functions.iter() {
            let named =
                function.body.scan(Facts::CALLS | Facts::GLOBALS).filter_map(|(_, expression)| {
                    match expression.kind {
                        ExpressionKind::Global(global)
                            if last_user[global].replace(id) != Some(id) =>
                        {
                            return Some((global, expression.span));
                        }
                        ExpressionKind::Call { function, .. }
                            if last_caller[function].replace(id) != Some(id) =>
                        {
                            callees.push((function, expression.span));
                        }
                        _ => {}
                    }
                    None
                });
            let globals = uses.globals.add(named);
            uses.lists[id] = Lists { callees: uses.callees.add_slice(&callees), globals };
            callees.clear();
        }
        let callees = |id| uses.callees(id).iter().map(|&(callee, _)| callee);
        uses.call_order = program.call_order_by(program.functions.ids(), callees);
        uses
    }

    /// The functions that `function` calls.
    #[inline]
    pub fn callees(&self, function: FunctionId) -> &[(FunctionId, Span)] {
        &self.callees[self.lists[function].callees]
    }

    /// The module-scope variables that `function` names.
    #[inline]
    pub fn globals(&self, function: FunctionId) -> &[(GlobalId, Span)] {
        &self.globals[self.lists[function].globals]
    }
}

/// Something that an entry point reaches.
#[derive(Clone, Copy)]
pub enum Reached {
    /// A function, with its caller and the call unless it is the entry point.
    Function(FunctionId, Option<(FunctionId, Span)>),
    /// A variable, with a function that names it and the place where that does.
    Variable(GlobalId, FunctionId, Span),
}

/// Goes from one entry point after another to all that it reaches, within an [`EntryBudget`].
pub struct Reacher<'a> {
    program: &'a Program,
    uses: &'a Uses,
    /// The last entry point that came to each function, and to each variable.
    callers: Table<FunctionId, Option<FunctionId>>,
    users: Table<GlobalId, Option<FunctionId>>,
    budget: EntryBudget,
}

impl<'a> Reacher<'a> {
    /// `uses` are those of `program`.
    #[inline]
    pub fn new(program: &'a Program, uses: &'a Uses) -> Self {
        let callers = Table::filled(program.functions.len(), None);
        let users = Table::filled(program.globals.len(), None);
        Self { program, uses, callers, users, budget: EntryBudget::default() }
    }

    /// Visits each thing once, after the function that leads to it. An entry point may be walked once.
    #[inline]
    pub fn walk(
        &mut self,
        entry: FunctionId,
        mut visit: impl FnMut(Reached),
    ) -> Result<(), Diagnostic> {
        let (mut steps, mut variables) = (0, 0);
        let mut waiting = SmallVec::<[_; 8]>::new();
        waiting.push((entry, None));
        self.callers[entry] = Some(entry);
        while let Some((function, from)) = waiting.pop() {
            visit(Reached::Function(function, from));
            let (globals, callees) = (self.uses.globals(function), self.uses.callees(function));
            for &(global, span) in globals {
                if self.users[global].replace(entry) != Some(entry) {
                    visit(Reached::Variable(global, function, span));
                    variables += 1;
                }
            }
            for &(callee, span) in callees {
                if self.callers[callee].replace(entry) != Some(entry) {
                    waiting.push((callee, Some((function, span))));
                }
            }
            steps += globals.len() + callees.len();
        }
        self.budget.look_at(steps, &self.program.functions[entry])?;
        self.budget.keep(variables, &self.program.functions[entry])
    }

    /// The variables that a [walk](Self::walk) finds, in the order of their declarations.
    pub fn variables(&mut self, entry: FunctionId) -> Result<SmallVec<[GlobalId; 16]>, Diagnostic> {
        let mut variables = SmallVec::new();
        self.walk(entry, |reached| {
            if let Reached::Variable(global, ..) = reached {
                variables.push(global);
            }
        })?;
        variables.sort_unstable();
        Ok(variables)
    }
}
