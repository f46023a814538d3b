//! What becomes of each SPIR-V result.
//!
//! A value that is used once, in its own block, waits to become a part of the expression that uses
//! it. Any other gets a `let`. Everything is declared where it is first given a value, and moves to
//! the top of the function only if it turns out to be needed outside that scope.

use smallvec::{Array, SmallVec};
use spirv::Op;
use umber_program::{
    BlockId, ConstantId, ExpressionId, ExpressionKind, GlobalId, Local, LocalId, LocalKind,
    OverrideId, StatementId, StatementKind, TypeId,
};
use umber_source::{Symbol, limits};

use crate::annotations::string_bytes;
use crate::errors::STORED_POINTER;
use crate::handles::Handles;
use crate::layout::LayoutId;
use crate::module::Instruction;
use crate::{Read, Reader};

/// An expression is built of at most this many levels of instructions, and stays readable.
const TALLEST: u16 = 16;

/// What a result has become.
#[derive(Clone, Copy)]
pub(crate) enum Value {
    /// Nothing yet, or nothing any more.
    Unset,
    Type(TypeId),
    Constant(ConstantId),
    Override(OverrideId),
    /// An expression that waits for its one use.
    Waiting(ExpressionId, Traits),
    Local(LocalId),
    /// A variable that nothing has named so far.
    Undeclared,
    /// A variable or a parameter that is a pointer.
    Pointer(Root, Option<LayoutId>),
    Handles(Handles<Root>),
}

/// A WGSL declaration that a pointer or a handle comes from.
#[derive(Clone, Copy)]
pub(crate) enum Root {
    Global(GlobalId),
    /// A `var`, a pointer, or the very value of something that is never written.
    Local(LocalId),
}

/// What holds for an expression that waits.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    height: u16,
    effect: Effect,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effect {
    #[default]
    None,
    /// It reads memory that can change.
    Reads,
    Writes,
}

/// Where a local is declared.
#[derive(Clone, Copy)]
pub(super) struct Declared {
    scope: u32,
    statement: Option<StatementId>,
    /// The `var` that carries the value of a `let` out of its scope.
    carrier: Option<LocalId>,
}

impl<'a> Reader<'a> {
    /// An expression for one use of the value `id`.
    #[inline]
    pub(crate) fn value(&mut self, id: u32) -> Read<ExpressionId> {
        let definition = self.definition(id)?;
        match self.values[definition.index()] {
            Value::Constant(constant) => Ok(self.build.constant(constant)),
            Value::Override(declared) => self.override_value(id, declared),
            Value::Waiting(expression, traits) => {
                self.values[definition.index()] = Value::Unset;
                let own = &mut self.function.traits;
                (own.height, own.effect) =
                    (own.height.max(traits.height), own.effect.max(traits.effect));
                Ok(expression)
            }
            Value::Local(local) => {
                let place = self.local(local);
                Ok(self.read(place))
            }
            Value::Unset if definition.index() < self.module.declarations().len() => {
                self.module_value(definition)
            }
            Value::Unset | Value::Type(_) => {
                self.invalid(format_args!("the id {id} has no value here"))
            }
            _ => self.lacks(STORED_POINTER),
        }
    }

    pub(crate) fn all_values<A: Array<Item = ExpressionId>>(
        &mut self,
        ids: &[u32],
    ) -> Read<SmallVec<A>> {
        let mut values = SmallVec::new();
        for &id in ids {
            values.push(self.value(id)?);
        }
        Ok(values)
    }

    /// The values of the first `N` operands.
    #[inline]
    pub(super) fn operands<const N: usize>(
        &mut self,
        of: &Instruction<'_>,
    ) -> Read<[ExpressionId; N]> {
        let mut values = [ExpressionId::new(0); N];
        for (value, id) in values.iter_mut().zip(of.first::<N>()?) {
            *value = self.value(id)?;
        }
        Ok(values)
    }

    /// Notes what the current instruction does.
    #[inline]
    pub(super) fn note(&mut self, effect: Effect) {
        self.function.traits.effect = self.function.traits.effect.max(effect);
    }

    /// Notes that the current instruction nests its operands this much more deeply.
    pub(super) fn note_levels(&mut self, levels: usize) {
        self.function.traits.height += levels as u16;
    }

    /// Makes `value` the result of an instruction, or of the one store to a variable.
    #[inline]
    pub(super) fn define(&mut self, instruction: &Instruction<'_>, value: ExpressionId) {
        let (index, traits) = (instruction.index(), self.function.traits);
        let uses = self.function.blocks.uses[index];
        let name = self.module.notes(instruction).name;
        // glslang copies each argument to a variable with this name.
        let is_named = string_bytes(name).next().is_some() && !string_bytes(name).eq(*b"param");
        let is_local_use = uses.count == 1 && uses.block == self.function.block;
        let can_wait = traits.height < TALLEST
            && (traits.effect != Effect::Writes || self.is_used_at_once(instruction));
        self.values[index] = match self.build.body[value].kind {
            _ if is_named && uses.count > 0 => self.bind(instruction, value),
            ExpressionKind::Constant(constant) => Value::Constant(constant),
            _ if uses.count == 0 && traits.effect == Effect::Writes => {
                self.emit(StatementKind::Evaluate(value));
                Value::Unset
            }
            _ if uses.count == 0 => {
                self.build.body.drop_tree(value);
                Value::Unset
            }
            _ if is_local_use && can_wait => {
                self.function.waiting.push(index as u32);
                Value::Waiting(value, Traits { height: traits.height + 1, ..traits })
            }
            ExpressionKind::Local(local) if instruction.op != Op::Variable => {
                self.build.body.blank(value);
                Value::Local(local)
            }
            _ => self.bind(instruction, value),
        };
    }

    /// Whether the next instruction takes a result, and does nothing before it does.
    fn is_used_at_once(&self, instruction: &Instruction<'_>) -> bool {
        let next = &self.module.instructions[instruction.index() + 1];
        match (next.op, next.operands) {
            (Op::ReturnValue, &[value]) => value == instruction.result,
            (Op::Store, &[target, value]) => {
                value == instruction.result
                    && self.module.get(target).is_some_and(|it| it.op == Op::Variable)
            }
            _ => false,
        }
    }

    fn bind(&mut self, instruction: &Instruction<'_>, value: ExpressionId) -> Value {
        let name = self.local_name(instruction);
        Value::Local(self.declare(name, LocalKind::Let, value))
    }

    pub(super) fn local_name(&mut self, instruction: &Instruction<'_>) -> Symbol {
        self.identifier(self.module.notes(instruction).name).unwrap_or(self.function.temporary)
    }

    /// Evaluates the waiting expressions that read memory, before something writes it.
    #[inline]
    pub(super) fn flush(&mut self) {
        for position in self.function.settled..self.function.waiting.len() {
            let index = self.function.waiting[position] as usize;
            if let Value::Waiting(value, Traits { effect: Effect::Reads | Effect::Writes, .. }) =
                self.values[index]
            {
                self.values[index] = self.bind(&self.module.instructions[index], value);
            }
        }
        self.function.settled = self.function.waiting.len();
    }

    /// Drops the expressions that waited in vain, as for an operand that WGSL has no use for.
    pub(super) fn drop_waiting(&mut self) {
        self.function.settled = 0;
        for index in self.function.waiting.drain(..) {
            if let Value::Waiting(value, _) = self.values[index as usize] {
                self.build.body.drop_tree(value);
                self.values[index as usize] = Value::Unset;
            }
        }
    }

    #[inline]
    pub(super) fn emit(&mut self, kind: StatementKind) -> StatementId {
        let statement = self.build.statement(kind);
        self.function.statements.push(statement);
        statement
    }

    pub(crate) fn assign(&mut self, target: ExpressionId, value: ExpressionId) -> Read {
        self.expect(value, self.build.ty(target))?;
        self.emit(StatementKind::Assign { target, op: None, value });
        Ok(())
    }

    /// Adds a local that the whole function sees.
    pub(crate) fn add_local(
        &mut self,
        name: Symbol,
        kind: LocalKind,
        ty: TypeId,
        initializer: Option<ExpressionId>,
    ) -> LocalId {
        self.function.declared.add(Declared { scope: 0, statement: None, carrier: None });
        self.build.body.locals.add(Local { name, ty, kind, initializer, span: self.build.span })
    }

    /// Takes note of the counter of a loop that the builder has just declared.
    pub(super) fn note_counter(&mut self) {
        self.function.declared.add(Declared { scope: 0, statement: None, carrier: None });
    }

    /// Declares a local here.
    pub(crate) fn declare(
        &mut self,
        name: Symbol,
        kind: LocalKind,
        value: ExpressionId,
    ) -> LocalId {
        let local = self.add_local(name, kind, self.build.ty(value), Some(value));
        let statement = Some(self.emit(StatementKind::Declare(local)));
        let scope = self.function.scope;
        self.function.declared[local] = Declared { scope, statement, carrier: None };
        local
    }

    /// Declares a `var` at the top of the function.
    pub(super) fn declare_at_top(&mut self, name: Symbol, ty: TypeId) -> LocalId {
        let local = self.add_local(name, LocalKind::Var, ty, None);
        self.hoist(local);
        local
    }

    fn hoist(&mut self, local: LocalId) {
        let declaration = self.build.statement(StatementKind::Declare(local));
        self.function.hoisted.push(declaration);
    }

    /// The `let` or the parameter that `value` is, or else a new `let` of it.
    pub(crate) fn as_local(&mut self, name: Symbol, value: ExpressionId) -> LocalId {
        let ExpressionKind::Local(local) = self.build.body[value].kind else {
            return self.declare(name, LocalKind::Let, value);
        };
        self.build.body.blank(value);
        local
    }

    /// Names a local here, even if the scope that declared it has ended.
    #[inline]
    pub(super) fn local(&mut self, local: LocalId) -> ExpressionId {
        let scope = self.function.declared[local].scope;
        let is_visible = (local.index() as u32) < self.function.visible_below[scope as usize];
        let local = if is_visible { local } else { self.widen_scope(local) };
        self.build.local(local)
    }

    fn widen_scope(&mut self, local: LocalId) -> LocalId {
        let Local { name, ty, kind, initializer, .. } = self.build.body[local];
        let Declared { statement, carrier, .. } = self.function.declared[local];
        let (Some(statement), Some(value), None) = (statement, initializer, carrier) else {
            return carrier.unwrap_or(local);
        };
        if kind == LocalKind::Var {
            let target = self.build.local(local);
            self.build
                .body
                .set_statement(statement, StatementKind::Assign { target, op: None, value });
            self.build.body.locals[local].initializer = None;
            self.function.declared[local].scope = 0;
            self.hoist(local);
            return local;
        }
        let carrier = self.declare_at_top(name, ty);
        let (declaration, target) =
            (self.build.body.take_statement(statement), self.build.local(carrier));
        let copy = self.build.assign(target, local);
        self.build.body.replace_statement(statement, &[declaration, copy]);
        self.function.declared[local].carrier = Some(carrier);
        carrier
    }

    /// Runs `fill` in a new scope, and makes a block of the statements that it emits.
    pub(super) fn scoped<T>(
        &mut self,
        fill: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<(BlockId, T)> {
        let (state, span) = (&mut self.function, self.build.span);
        // This also bounds the recursion here, which takes more stack for a level than later stages.
        if state.depth >= limits::STATEMENT_DEPTH / 2 - 4 {
            return self.exceeds(limits::BRACE_DEPTH, "nested blocks");
        }
        let (outer, start) = (state.scope, state.statements.len());
        (state.scope, state.depth) = (state.visible_below.len() as u32, state.depth + 1);
        state.deepest = state.deepest.max(state.depth);
        state.visible_below.push(u32::MAX);
        let result = fill(self)?;
        let state = &mut self.function;
        state.visible_below[state.scope as usize] = 0;
        (state.scope, state.depth, self.build.span) = (outer, state.depth - 1, span);
        let block = self.build.block(&state.statements[start..]);
        state.statements.truncate(start);
        Ok((block, result))
    }

    /// Removes the last statement, if it is one of those from `start` on and `is_needless`.
    pub(super) fn trim(&mut self, start: usize, is_needless: fn(StatementKind) -> bool) -> bool {
        let Some(&last) = self.function.statements[start..].last() else { return false };
        let is_needless = is_needless(self.build.body[last].kind);
        if is_needless {
            self.build.body.set_statement(last, StatementKind::EMPTY);
            self.function.statements.pop();
        }
        is_needless
    }
}
