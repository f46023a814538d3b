//! Keeps the functions and variables that some entry points reach.

use smallvec::SmallVec;
use umber_program::{ExpressionKind, Facts, FunctionId, GlobalId, Program};
use umber_source::{Arena, Id, Table};

/// Which functions and variables are reached.
pub(super) struct Reach {
    functions: Table<FunctionId, bool>,
    globals: Table<GlobalId, bool>,
}

impl Reach {
    pub(super) fn of(module: &Program, roots: SmallVec<[FunctionId; 8]>) -> Self {
        let mut functions: Table<FunctionId, bool> = Table::filled(module.functions.len(), false);
        let mut globals: Table<GlobalId, bool> = Table::filled(module.globals.len(), false);
        roots.iter().for_each(|&root| functions[root] = true);
        let mut waiting = roots;
        while let Some(function) = waiting.pop() {
            for (_, expression) in
                module.functions[function].body.scan(Facts::CALLS | Facts::GLOBALS)
            {
                match expression.kind {
                    ExpressionKind::Global(global) => globals[global] = true,
                    ExpressionKind::Call { function, .. } if !functions[function] => {
                        functions[function] = true;
                        waiting.push(function);
                    }
                    _ => {}
                }
            }
        }
        Self { functions, globals }
    }

    pub(super) fn retain(&self, program: &mut Program) {
        if !self.is_all() {
            program.functions.retain(|id| self.functions[id]);
            program.globals.retain(|id| self.globals[id]);
            self.renumber(program);
        }
    }

    pub(super) fn copy(&self, module: &Program) -> Program {
        let mut program = Program {
            names: module.names.clone(),
            types: module.types.clone(),
            constants: module.constants.clone(),
            overrides: module.overrides.clone(),
            globals: kept(&module.globals, &self.globals),
            functions: kept(&module.functions, &self.functions),
            initializers: module.initializers.clone(),
            filters: module.filters.clone(),
            ..*module
        };
        if !self.is_all() {
            self.renumber(&mut program);
        }
        program
    }

    fn is_all(&self) -> bool {
        self.functions.values().chain(self.globals.values()).all(|&is_reached| is_reached)
    }

    fn renumber(&self, program: &mut Program) {
        let (functions, globals) = (new_ids(&self.functions), new_ids(&self.globals));
        for function in program.functions.values_mut() {
            for expression in function.body.expressions_mut() {
                match &mut expression.kind {
                    ExpressionKind::Global(global) => *global = globals[*global],
                    ExpressionKind::Call { function, .. } => *function = functions[*function],
                    _ => {}
                }
            }
        }
    }
}

fn kept<I: Id, T: Clone>(items: &Arena<I, T>, keep: &Table<I, bool>) -> Arena<I, T> {
    let mut kept = Vec::with_capacity(items.len() + 2);
    kept.extend(items.iter().filter(|&(id, _)| keep[id]).map(|(_, item)| item.clone()));
    kept.into()
}

/// The id that each kept item has once the others are gone.
pub(super) fn new_ids<I: Id>(keep: &Table<I, bool>) -> Arena<I, I> {
    let mut count = 0;
    let next = |&is_kept: &bool| {
        let id = I::new(count);
        count += usize::from(is_kept);
        id
    };
    keep.values().map(next).collect()
}
