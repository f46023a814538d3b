//! Keeps the functions and variables that some entry points reach.

use std::borrow::Cow;

use smallvec::SmallVec;
use umber_program::{ExpressionKind, Facts, Function, FunctionId, GlobalId, Program};
use umber_source::{Arena, Id, Table};

pub(super) fn reached(module: Cow<'_, Program>, roots: SmallVec<[FunctionId; 8]>) -> Program {
    let mut functions: Table<FunctionId, bool> = Table::filled(module.functions.len(), false);
    let mut globals: Table<GlobalId, bool> = Table::filled(module.globals.len(), false);
    roots.iter().for_each(|&root| functions[root] = true);
    let mut waiting = roots;
    while let Some(function) = waiting.pop() {
        for (_, expression) in module.functions[function].body.scan(Facts::CALLS | Facts::GLOBALS) {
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

    let mut program = match module {
        Cow::Owned(mut program) => {
            program.functions.retain(|id| functions[id]);
            program.globals.retain(|id| globals[id]);
            program
        }
        Cow::Borrowed(module) => Program {
            names: module.names.clone(),
            types: module.types.clone(),
            constants: module.constants.clone(),
            overrides: module.overrides.clone(),
            globals: kept(&module.globals, &globals),
            functions: kept(&module.functions, &functions),
            initializers: module.initializers.clone(),
            filters: module.filters.clone(),
            ..*module
        },
    };
    if program.functions.len() < functions.values().len()
        || program.globals.len() < globals.values().len()
    {
        let (functions, globals) = (new_ids(&functions), new_ids(&globals));
        program
            .functions
            .values_mut()
            .for_each(|function| renumber(function, &functions, &globals));
    }
    program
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

fn renumber(
    function: &mut Function,
    functions: &Arena<FunctionId, FunctionId>,
    globals: &Arena<GlobalId, GlobalId>,
) {
    for expression in function.body.expressions_mut() {
        match &mut expression.kind {
            ExpressionKind::Global(global) => *global = globals[*global],
            ExpressionKind::Call { function, .. } => *function = functions[*function],
            _ => {}
        }
    }
}
