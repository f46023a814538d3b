//! Checks the tree's own invariants. A failure is a bug in a reader or a transform.

use smallvec::SmallVec;
use umber_intrinsics::{Constructor, Intrinsic, resolve_overload};
use umber_source::Arena;

use crate::{
    Access, AddressSpace, BinaryOp, BlockId, Body, BuiltinFunction, Category, ExpressionId,
    ExpressionKind, Function, LocalId, LocalKind, Loop, Part, Program, Selector, StatementId,
    StatementKind, Traits, Type, TypeId, Types,
};

type Checked<T = ()> = Result<T, String>;

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

impl Program {
    /// Checks that the program is well typed and well formed: each node has one parent or is
    /// blank, each local is in scope where it is used, and the facts cover the nodes.
    pub fn is_valid(&self) -> Checked {
        let mut types = self.types.clone();
        let mut outside = Verifier::new(self, &mut types, &self.initializers, TypeId::VOID);
        let overrides = self.overrides.values().map(|item| (item.initializer, item.ty));
        let globals = self.globals.values().map(|global| (global.initializer, global.ty));
        for (initializer, ty) in overrides.chain(globals) {
            initializer.map_or(Ok(()), |initializer| outside.value_of(initializer, ty))?;
        }
        for function in self.functions.values() {
            Verifier::new(self, &mut types, &function.body, function.result)
                .function(function)
                .map_err(|message| format!("in `{}`: {message}", &self.names[function.name]))?;
        }
        Ok(())
    }
}

struct Verifier<'a> {
    program: &'a Program,
    types: &'a mut Types,
    body: &'a Body,
    result: TypeId,
    reached: Arena<ExpressionId, bool>,
    reached_statements: Arena<StatementId, bool>,
    visible: Arena<LocalId, bool>,
    scope: Vec<LocalId>,
}

impl<'a> Verifier<'a> {
    fn new(program: &'a Program, types: &'a mut Types, body: &'a Body, result: TypeId) -> Self {
        Self {
            program,
            types,
            body,
            result,
            reached: Arena::filled(body.expressions().len(), false),
            reached_statements: Arena::filled(body.statements().len(), false),
            visible: Arena::filled(body.locals.len(), false),
            scope: Vec::new(),
        }
    }

    fn function(&mut self, function: &Function) -> Checked {
        for parameter in &function.parameters {
            ensure!(self.body[parameter.local].kind == LocalKind::Parameter, "not a parameter");
            self.visible[parameter.local] = true;
        }
        self.block(Function::BLOCK)?;

        let mut noted = self.body.clone();
        for (id, expression) in self.body.expressions().iter() {
            let is_blank = matches!(expression.kind, ExpressionKind::Constant(_));
            ensure!(self.reached[id] || is_blank, "unreached and not blank: {expression:?}");
            noted.note_expression(expression);
        }
        for (id, statement) in self.body.statements().iter() {
            let is_blank =
                matches!(statement.kind, StatementKind::Sequence(list) if list.is_empty());
            ensure!(
                self.reached_statements[id] || is_blank,
                "unreached and not blank: {statement:?}"
            );
            noted.note_statement(statement.kind);
        }
        let covered = noted.facts == self.body.facts
            && noted.builtins.iter().all(|builtin| self.body.builtins.contains(builtin));
        ensure!(covered, "the facts miss a node");
        Ok(())
    }

    fn scoped(&mut self, check: impl FnOnce(&mut Self) -> Checked) -> Checked {
        let outer = self.scope.len();
        check(self)?;
        self.scope.drain(outer..).for_each(|local| self.visible[local] = false);
        Ok(())
    }

    fn block(&mut self, block: BlockId) -> Checked {
        self.scoped(|this| this.statements(block))
    }

    fn statements(&mut self, block: BlockId) -> Checked {
        self.body[self.body[block].statements].iter().try_for_each(|&id| self.statement(id))
    }

    fn statement(&mut self, id: StatementId) -> Checked {
        let body = self.body;
        ensure!(!self.reached_statements[id], "two parents: {:?}", body[id]);
        self.reached_statements[id] = true;
        match body[id].kind {
            StatementKind::Block(block) => self.block(block),
            StatementKind::Sequence(list) => {
                body[list].iter().try_for_each(|&id| self.statement(id))
            }
            StatementKind::Declare(local) => {
                match body[local].initializer {
                    Some(value) => self.value_of(value, body[local].ty)?,
                    None => {
                        ensure!(body[local].kind == LocalKind::Var, "no initializer: {local:?}")
                    }
                }
                self.visible[local] = true;
                self.scope.push(local);
                Ok(())
            }
            StatementKind::Assign { target, op, value } => self.assignment(target, op, value),
            StatementKind::Evaluate(value) => self.value(value).map(drop),
            StatementKind::If { condition, then, otherwise } => {
                self.value_of(condition, TypeId::BOOL)?;
                [Some(then), otherwise]
                    .into_iter()
                    .flatten()
                    .try_for_each(|block| self.block(block))
            }
            StatementKind::Switch { selector, cases } => {
                let ty = self.value(selector)?;
                let selectors = body[cases].iter().flat_map(|case| &body[case.selectors]);
                let defaults = selectors.filter(|&&selector| selector == Selector::Default).count();
                ensure!(ty.is_scalar() && ty.is_integer() && defaults == 1, "bad switch");
                body[cases].iter().try_for_each(|case| self.block(case.body))
            }
            StatementKind::Loop(parts) => self.scoped(|this| this.loop_parts(parts)),
            StatementKind::Return(Some(value)) => self.value_of(value, self.result),
            StatementKind::Return(None) => {
                ensure!(self.result == TypeId::VOID, "`return` with no value");
                Ok(())
            }
            StatementKind::Break | StatementKind::Continue | StatementKind::Discard => Ok(()),
        }
    }

    fn loop_parts(&mut self, parts: Loop) -> Checked {
        parts.init.map_or(Ok(()), |init| self.statement(init))?;
        parts.condition.map_or(Ok(()), |condition| self.value_of(condition, TypeId::BOOL))?;
        self.statements(parts.body)?;
        parts.continuing.map_or(Ok(()), |continuing| self.statements(continuing))?;
        parts.break_if.map_or(Ok(()), |condition| self.value_of(condition, TypeId::BOOL))
    }

    fn assignment(
        &mut self,
        target: ExpressionId,
        op: Option<BinaryOp>,
        value: ExpressionId,
    ) -> Checked {
        self.tree(target)?;
        let (target, value) = (self.body[target], self.value(value)?);
        let stored = match op {
            Some(op) => self.overload(Intrinsic::Binary(op), None, &[target.ty, value]),
            None => Some(value),
        };
        let is_writable = matches!(target.category, Category::Place(_, Access::ReadWrite));
        ensure!(is_writable && stored == Some(target.ty), "bad assignment to {target:?}");
        Ok(())
    }

    fn value(&mut self, id: ExpressionId) -> Checked<TypeId> {
        self.tree(id)?;
        ensure!(!self.body[id].category.is_place(), "a place for a value: {:?}", self.body[id]);
        Ok(self.body[id].ty)
    }

    fn value_of(&mut self, id: ExpressionId, ty: TypeId) -> Checked {
        ensure!(
            self.value(id)? == ty,
            "expected {}: {:?}",
            self.program.type_name(ty),
            self.body[id]
        );
        Ok(())
    }

    fn tree(&mut self, root: ExpressionId) -> Checked {
        let mut result = Ok(());
        self.body.walk(Part::Expression(root), &mut |part| {
            if let (Part::Expression(id), Ok(())) = (part, &result) {
                result = self.node(id);
            }
            result.is_ok()
        });
        result
    }

    fn node(&mut self, id: ExpressionId) -> Checked {
        let expression = self.body[id];
        ensure!(!self.reached[id], "two parents: {expression:?}");
        self.reached[id] = true;
        if let ExpressionKind::Local(local) = expression.kind {
            ensure!(
                self.visible[local],
                "`{}` is out of scope",
                &self.program.names[self.body[local].name]
            );
        }
        let place = Some(expression.category).filter(|category| category.is_place());
        let base = place.and(self.body.towards_root(id)).map(|base| self.body[base].kind);
        ensure!(!matches!(base, Some(ExpressionKind::Swizzle { .. })), "a part of a swizzle");
        let is_constant = matches!(expression.kind, ExpressionKind::Constant(_));
        ensure!(
            self.derive(id) == Some((expression.ty, place))
                && is_constant == (expression.category == Category::Constant)
                && !self.types.is_abstract(expression.ty),
            "ill typed as {}: {expression:?}",
            self.program.type_name(expression.ty)
        );
        Ok(())
    }

    /// The type that the operands give an expression, and its category if they make it a place.
    fn derive(&mut self, id: ExpressionId) -> Option<(TypeId, Option<Category>)> {
        let (body, program) = (self.body, self.program);
        let place_of =
            |id: ExpressionId| Some(body[id].category).filter(|category| category.is_place());
        let is_value_of = |id: ExpressionId, ty| place_of(id).is_none() && body[id].ty == ty;
        Some(match body[id].kind {
            ExpressionKind::Global(global) => {
                let global = program.globals.get(global)?;
                (global.ty, Some(Category::Place(global.space, global.access)))
            }
            ExpressionKind::Local(local) => {
                let place = Category::Place(AddressSpace::Function, Access::ReadWrite);
                (body[local].ty, (body[local].kind == LocalKind::Var).then_some(place))
            }
            ExpressionKind::Load(place) => {
                let ty = body[place].ty;
                let is_loadable =
                    self.types.has(ty, Traits::CONSTRUCTIBLE) || self.types.is_handle(ty);
                (place_of(place).filter(|_| is_loadable).map(|_| ty)?, None)
            }
            ExpressionKind::AddressOf(place) => {
                let Category::Place(space, access) = body[place].category else { return None };
                (self.types.pointer(space, body[place].ty, access), None)
            }
            ExpressionKind::Indirection(pointer) => {
                let Type::Pointer { space, store, access } = self.types[body[pointer].ty] else {
                    return None;
                };
                (store, Some(Category::Place(space, access)))
            }
            ExpressionKind::Member { base, index } => {
                let ty = body[base].ty;
                let is_named = matches!(self.types[ty], Type::Struct(_) | Type::Vector { .. });
                let is_in_range = is_named && index < self.types.part_count(ty)?;
                (self.types.part(ty, index).filter(|_| is_in_range)?, place_of(base))
            }
            ExpressionKind::Index { base, index } => {
                let is_integer = is_value_of(index, TypeId::I32) || is_value_of(index, TypeId::U32);
                (self.types.elements(body[base].ty).filter(|_| is_integer)?.0, place_of(base))
            }
            ExpressionKind::Swizzle { base, swizzle } => {
                let Type::Vector { size, scalar } = self.types[body[base].ty] else { return None };
                let is_in_range = swizzle.components().iter().all(|&component| component < size);
                (is_in_range.then(|| TypeId::vector(swizzle.size(), scalar))?, place_of(base))
            }
            _ => (self.derive_value(id)?, None),
        })
    }

    /// The type of an expression that takes only values and gives one.
    fn derive_value(&mut self, id: ExpressionId) -> Option<TypeId> {
        let (body, program, ty) = (self.body, self.program, self.body[id].ty);
        let value_type = |id: ExpressionId| (!body[id].category.is_place()).then_some(body[id].ty);
        let operands: SmallVec<[TypeId; 8]> =
            body.operands(id).into_iter().map(value_type).collect::<Option<_>>()?;
        match body[id].kind {
            ExpressionKind::Constant(constant) => Some(program.constants[constant].ty),
            ExpressionKind::Override(id) => Some(program.overrides.get(id)?.ty),
            ExpressionKind::Unary { op, .. } => {
                self.overload(Intrinsic::Unary(op), None, &operands)
            }
            ExpressionKind::Binary { op, .. } => {
                self.overload(Intrinsic::Binary(op), None, &operands)
            }
            ExpressionKind::Convert(_) => {
                let is_other = operands[0].scalar()? != ty.scalar()?;
                is_other.then_some(operands[0].with_scalar(ty.scalar()?))
            }
            ExpressionKind::Construct(_) => self.construction(ty, &operands),
            ExpressionKind::Builtin { function, .. } => {
                let template = match (function, self.types[ty]) {
                    (BuiltinFunction::Bitcast, _) => Some(ty),
                    (_, Type::Pointer { store, .. }) => Some(store),
                    _ => None,
                };
                self.overload(Intrinsic::Function(function), template, &operands)
            }
            ExpressionKind::Call { function, .. } => {
                let callee = program.functions.get(function)?;
                let fits = |(argument, parameter)| {
                    argument == parameter || self.types.shrinks_buffer(argument, parameter)
                };
                let all_fit = operands.len() == callee.parameters.len()
                    && operands.iter().copied().zip(callee.parameter_types()).all(fits);
                all_fit.then_some(callee.result)
            }
            _ => None,
        }
    }

    fn construction(&mut self, ty: TypeId, parts: &[TypeId]) -> Option<TypeId> {
        let constructor = match self.types[ty] {
            Type::Vector { size, .. } => Constructor::Vector(size),
            Type::Matrix { columns, rows, .. } => Constructor::Matrix(columns, rows),
            _ => {
                let expected =
                    (0..self.types.part_count(ty)?).map(|index| self.types.part(ty, index));
                return expected.eq(parts.iter().copied().map(Some)).then_some(ty);
            }
        };
        let is_built = !parts.is_empty() && parts != [ty];
        self.overload(Intrinsic::Construct(constructor), None, parts).filter(|_| is_built)
    }

    fn overload(
        &mut self,
        intrinsic: Intrinsic,
        template: Option<TypeId>,
        arguments: &[TypeId],
    ) -> Option<TypeId> {
        Some(resolve_overload(intrinsic, template, arguments, false, self.types)?.result)
    }
}
