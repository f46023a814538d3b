//! What each function names directly, found in one scan that the other rules share.

use smallvec::SmallVec;
use umber_program::{CallOrder, ExpressionKind, Facts, FunctionId, GlobalId, Program};
use umber_source::{List, Pool, Span, Table};

/// Each list has a declaration once, with the place of its first use.
pub(crate) struct Uses {
    lists: Table<FunctionId, Lists, 8>,
    callees: Pool<(FunctionId, Span)>,
    globals: Pool<(GlobalId, Span)>,
    /// Every function, after all that it calls.
    pub(crate) call_order: CallOrder,
}

#[derive(Clone, Copy)]
struct Lists {
    callees: List<(FunctionId, Span)>,
    globals: List<(GlobalId, Span)>,
}

impl Uses {
    pub(crate) fn new(program: &Program) -> Self {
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

    pub(crate) fn callees(&self, function: FunctionId) -> &[(FunctionId, Span)] {
        &self.callees[self.lists[function].callees]
    }

    pub(crate) fn globals(&self, function: FunctionId) -> &[(GlobalId, Span)] {
        &self.globals[self.lists[function].globals]
    }
}
