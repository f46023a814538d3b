//! What each function must be passed. Metal has no module-scope variables: an entry point gets or
//! declares them, and hands them down.

use smallvec::SmallVec;
use umber_program::{
    Body, BuiltinFunction, CallOrder, ExpressionId, ExpressionKind, Facts, FunctionId, GlobalId,
    Program,
};
use umber_source::{Diagnostic, List, Pool, Table, error, limits};

/// One extra parameter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Use {
    Variable(GlobalId),
    /// The number of elements in the runtime-sized array that ends a variable.
    Length(GlobalId),
}

impl Use {
    fn index(self) -> usize {
        match self {
            Self::Variable(global) => global.index() * 2,
            Self::Length(global) => global.index() * 2 + 1,
        }
    }
}

pub(crate) struct Uses {
    /// Every function, after all that it calls.
    pub order: CallOrder,
    lists: Table<FunctionId, List<Use>>,
    pool: Pool<Use>,
}

impl Uses {
    pub(crate) fn of(program: &Program) -> Result<Self, Diagnostic> {
        let order = program.call_order(program.entry_points().map(|(id, ..)| id));
        let mut lists = Table::filled(program.functions.len(), List::EMPTY);
        let mut pool = Pool::with_capacity(program.globals.len() * 2);
        let (mut found, mut passed) = (SmallVec::<[Use; 32]>::new(), 0);
        let mut last_user = SmallVec::<[_; 32]>::from_elem(None, program.globals.len() * 2);
        for &id in &order {
            let body = &program.functions[id].body;
            let mut add = |item: Use| {
                if last_user[item.index()].replace(id) != Some(id) {
                    found.push(item);
                }
            };
            for (_, expression) in body.scan(Facts::GLOBALS | Facts::CALLS) {
                match expression.kind {
                    ExpressionKind::Global(global) => add(Use::Variable(global)),
                    ExpressionKind::Builtin {
                        function: BuiltinFunction::ArrayLength,
                        arguments,
                    } => add(Use::Length(variable_of(body, body[arguments][0]))),
                    ExpressionKind::Call { function, .. } => {
                        passed += lists[function].len();
                        if passed > limits::PASSED_VARIABLES {
                            return Err(error!(
                                expression.span,
                                "this shader is too large for MSL"
                            )
                            .label("this call needs more arguments than are left")
                            .note("each call passes every module-scope variable that it reaches")
                            .help("gather variables into structs"));
                        }
                        pool[lists[function]].iter().for_each(|&item| add(item));
                    }
                    _ => {}
                }
            }
            found.sort_unstable();
            lists[id] = pool.add(found.drain(..));
        }
        Ok(Self { order, lists, pool })
    }

    /// What `function` and its callees use, in order.
    #[inline]
    pub(crate) fn by(&self, function: FunctionId) -> &[Use] {
        &self.pool[self.lists[function]]
    }
}

/// The variable that a pointer to a runtime-sized array points into.
pub(crate) fn variable_of(body: &Body, mut pointer: ExpressionId) -> GlobalId {
    loop {
        match body[pointer].kind {
            ExpressionKind::Global(global) => return global,
            _ => pointer = body.towards_root(pointer).expect("no buffer is passed as a pointer"),
        }
    }
}
