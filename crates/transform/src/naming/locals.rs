//! Names the parameters, `let`s and `var`s of each function, scope by scope.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use umber_program::{
    BlockId, Body, Function, FunctionId, LocalId, Part, Program, StatementId, StatementKind,
};
use umber_source::Symbol;

use super::supply::{Owner, Supply};
use super::{NameScope, Naming};

impl Naming<'_> {
    pub(super) fn name_locals(&mut self, program: &Program) {
        let mut names = SmallVec::<[Symbol; 64]>::new();
        for (id, function) in program.functions.iter() {
            let (supply, body) = (&mut self.supply, &function.body);
            names.extend(body.locals.values().map(|local| local.name));
            let scope = supply.open_scope();
            let mut namer =
                LocalNamer { supply, function: id, body, names: &mut names, used: None };
            function.parameters.iter().for_each(|parameter| namer.declare(parameter.local));
            namer.statements(Function::BLOCK);
            self.supply.close_scope(scope);
            self.locals[id] = self.lists.add_slice(&names);
            names.clear();
        }
    }
}

struct LocalNamer<'a, 'program> {
    supply: &'a mut Supply<'program>,
    function: FunctionId,
    body: &'a Body,
    names: &'a mut [Symbol],
    /// The variables and functions that the body uses, once a local has shared a name with any.
    used: Option<FxHashSet<Owner>>,
}

impl LocalNamer<'_, '_> {
    fn declare(&mut self, local: LocalId) {
        let body = self.body;
        let may_hide = |owner| {
            matches!(owner, Owner::Function(_) | Owner::Global(_))
                && !self.used.get_or_insert_with(|| used_by(body)).contains(&owner)
        };
        let scope = NameScope::Local(self.function);
        self.names[local.index()] = self.supply.declare_inner(body[local].name, scope, may_hide);
    }

    fn statements(&mut self, block: BlockId) {
        let body = self.body;
        body[body[block].statements].iter().for_each(|&id| self.statement(id));
    }

    fn statement(&mut self, id: StatementId) {
        let body = self.body;
        match body[id].kind {
            StatementKind::Declare(local) => self.declare(local),
            StatementKind::Sequence(list) => body[list].iter().for_each(|&id| self.statement(id)),
            StatementKind::Loop(parts) => {
                let scope = self.supply.open_scope();
                parts.init.into_iter().for_each(|init| self.statement(init));
                self.statements(parts.body);
                parts.continuing.into_iter().for_each(|block| self.statements(block));
                self.supply.close_scope(scope);
            }
            _ => body.for_each_part(id, |part| {
                if let Part::Block(block) = part {
                    let scope = self.supply.open_scope();
                    self.statements(block);
                    self.supply.close_scope(scope);
                }
            }),
        }
    }
}

fn used_by(body: &Body) -> FxHashSet<Owner> {
    let functions = body.calls().map(|(_, function)| Owner::Function(function));
    functions.chain(body.global_uses().map(|(_, global)| Owner::Global(global))).collect()
}
