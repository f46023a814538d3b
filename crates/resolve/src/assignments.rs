//! Assignments, increments and decrements.

use umber_program::{
    Access, AddressSpace, BinaryOp, Category, ExpressionKind, LocalKind, Number, StatementKind,
    Traits, Type,
};
use umber_source::{Diagnostic, Span, error};
use umber_syntax::ast::{ExpressionId, ExpressionKind as Written};

use crate::mismatch::Because;
use crate::operand::Operand;
use crate::scope::Meaning;
use crate::{Resolved, Resolver};

impl Resolver<'_> {
    pub(crate) fn assignment(
        &mut self,
        target: ExpressionId,
        op: Option<BinaryOp>,
        value: ExpressionId,
        span: Span,
    ) -> Resolved<StatementKind> {
        let place = self.target(target).and_then(|place| self.writable(target, place));
        let value = self.value(value);
        let (place, value) = (place?, value?);
        let value = match op {
            None => self.coerce(value, place.ty(), Because::Assigned(place.span()))?,
            Some(op) => self.compound_operand(place, op, value, span)?,
        };
        Ok(StatementKind::Assign { target: self.emit(place), op, value: self.emit(value) })
    }

    fn compound_operand(
        &mut self,
        place: Operand,
        op: BinaryOp,
        value: Operand,
        span: Span,
    ) -> Resolved<Operand> {
        let mut operands = [place, value];
        let result = self.operator_overload(op, &mut operands, span)?;
        if result != place.ty() {
            let (op, result) = (op.as_str(), self.type_name(result));
            let error = error!(span, "`{op}` gives `{result}` here, which cannot be assigned back");
            return self.fail(
                error.related(place.span(), format!("this is `{}`", self.type_name(place.ty()))),
            );
        }
        self.check_right_operand(op, place.ty(), operands[1])?;
        Ok(operands[1])
    }

    /// `target++` or `target--`.
    pub(crate) fn step(
        &mut self,
        target: ExpressionId,
        op: BinaryOp,
        span: Span,
    ) -> Resolved<StatementKind> {
        let place = self.expression(target)?;
        let place = self.writable(target, place)?;
        if !(place.ty().is_scalar() && place.ty().is_integer()) {
            let (sign, ty) = (op.as_str(), self.type_name(place.ty()));
            let help = place
                .ty()
                .width()
                .map(|_| format!("write `{} {sign}= 1`", self.quote(place.span())));
            return self.fail(
                error!(span, "`{sign}{sign}` needs an `i32` or a `u32`, not `{ty}`")
                    .maybe_help(help),
            );
        }
        let one = self.program.constants.scalar(place.ty(), Number::Int(1));
        let value = self.emit(Operand::of(one, place.ty(), span));
        Ok(StatementKind::Assign { target: self.emit(place), op: Some(op), value })
    }

    /// The left side of an assignment, where a swizzle is a place.
    fn target(&mut self, id: ExpressionId) -> Resolved<Operand> {
        let expression = self.ast.expressions[id];
        match expression.kind {
            Written::Parenthesized(inner) => self.target(inner),
            Written::Member { base, member } => {
                let base = self.target(base)?;
                self.member(base, member, expression.span, true)
            }
            Written::Index { base, index } => {
                let base = self.target(base);
                self.index(base, index, expression.span)
            }
            _ => self.expression(id),
        }
    }

    fn writable(&mut self, id: ExpressionId, place: Operand) -> Resolved<Operand> {
        if let Some(ExpressionKind::Swizzle { swizzle, .. }) =
            place.node().map(|node| self.body[node].kind)
            && let components = swizzle.components()
            && (1..components.len()).any(|index| components[..index].contains(&components[index]))
        {
            return self.fail(error!(
                place.span(),
                "a swizzle that repeats a component cannot be assigned"
            ));
        }
        let is_constructible = self.program.types.has(place.ty(), Traits::CONSTRUCTIBLE);
        let error = match place.category() {
            Category::Place(_, Access::ReadWrite) if is_constructible => return Ok(place),
            Category::Place(_, Access::ReadWrite) => {
                self.not_whole(place, "assigned", "atomicStore(&{}, ...)")
            }
            Category::Place(space, _) => self.read_only(id, place, space),
            _ => self.not_a_place(
                error!(place.span(), "cannot assign to `{}`", self.quote(place.span())),
                id,
                place,
            ),
        };
        self.fail(error)
    }

    #[cold]
    fn read_only(&self, id: ExpressionId, place: Operand, space: AddressSpace) -> Diagnostic {
        let error = error!(
            place.span(),
            "cannot assign to `{}`, which is read-only",
            self.quote(place.span())
        );
        let error = match self.root_declaration(id) {
            Some((span, _)) => error.related(span, "declared here"),
            None => error,
        };
        error.help(match space {
            AddressSpace::Storage => "declare it with `<storage, read_write>`",
            AddressSpace::Handle => "write to a storage texture with `textureStore`",
            _ => "a shader can write only to a buffer that is `<storage, read_write>`",
        })
    }

    /// Adds to `error` why the expression `id` is a value and not a place.
    #[cold]
    pub(crate) fn not_a_place(
        &self,
        error: Diagnostic,
        id: ExpressionId,
        operand: Operand,
    ) -> Diagnostic {
        if matches!(self.program.types[operand.ty()], Type::Pointer { .. }) {
            return error
                .label("this is a pointer")
                .help(format!("what it points at is `*{}`", self.quote(operand.span())));
        }
        let is_swizzle = |node: umber_program::ExpressionId| {
            matches!(self.body[node].kind, ExpressionKind::Swizzle { .. })
        };
        let mut path = std::iter::successors(operand.node(), |&node| self.body.towards_root(node));
        match self.root_declaration(id) {
            Some((span, meaning @ Meaning::Local(_, LocalKind::Parameter, _))) if !path.clone().any(is_swizzle) => error
                .related(span, format!("this is {}, which cannot change", meaning.noun()))
                .help("copy it into a `var`, or take a pointer if the caller should see the change"),
            Some((span, meaning)) if !path.any(is_swizzle) => error
                .related(span, format!("this is {}, which cannot change", meaning.noun()))
                .help("declare it with `var`"),
            _ => error.label("this is a value, and not a variable or a part of one"),
        }
    }

    /// The declaration of the name that a chain of members and indices starts from.
    fn root_declaration(&self, mut id: ExpressionId) -> Option<(Span, Meaning)> {
        loop {
            id = match self.ast.expressions[id].kind {
                Written::Name { symbol, .. } => {
                    return self
                        .scopes
                        .get(symbol)
                        .map(|declared| (declared.name.span, declared.meaning));
                }
                Written::Member { base, .. } | Written::Index { base, .. } => base,
                Written::Parenthesized(inner) | Written::Indirection(inner) => inner,
                _ => return None,
            };
        }
    }
}
