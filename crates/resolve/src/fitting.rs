//! The nodes, loads and conversions that make an operand fit where it stands.

use std::fmt::Display;

use umber_eval::{Evaluated, Evaluator};
use umber_program::{
    Category, ConstantId, Expression, ExpressionId, ExpressionKind, Part, Traits, Type, TypeId,
};
use umber_source::{Diagnostic, Span, error};
use umber_syntax::ast;

use crate::mismatch::Because;
use crate::operand::{Operand, Operands};
use crate::{Resolved, Resolver};

impl Resolver<'_> {
    /// Adds a node.
    #[inline(always)]
    pub(crate) fn node(
        &mut self,
        kind: ExpressionKind,
        ty: TypeId,
        category: Category,
        span: Span,
    ) -> Operand {
        debug_assert!(category != Category::Constant);
        Operand::new(
            self.body.add(Expression { kind, ty, category, span }).index(),
            ty,
            category,
            span,
        )
    }

    /// The node of an operand.
    #[inline(always)]
    pub(crate) fn emit(&mut self, operand: Operand) -> ExpressionId {
        operand.node().unwrap_or_else(|| self.emit_constant(operand))
    }

    #[inline(never)]
    fn emit_constant(&mut self, operand: Operand) -> ExpressionId {
        let kind = ExpressionKind::Constant(ConstantId::new(operand.index()));
        let (ty, span) = (operand.ty(), operand.span());
        self.body.add(Expression { kind, ty, category: Category::Constant, span })
    }

    pub(crate) fn emit_all(&mut self, operands: &[Operand]) -> umber_source::List<ExpressionId> {
        let mut lists = std::mem::take(&mut self.body.expression_lists);
        let nodes = lists.add(operands.iter().map(|&operand| self.emit(operand)));
        self.body.expression_lists = lists;
        nodes
    }

    pub(crate) fn emit_or_invalid(&mut self, operand: Resolved<Operand>) -> ExpressionId {
        let invalid =
            |_| self.node(ExpressionKind::Invalid, TypeId::ERROR, Category::Runtime, Span::NONE);
        let operand = operand.unwrap_or_else(invalid);
        self.emit(operand)
    }

    /// Resolves each of `ids`, even after one of them has failed.
    #[inline]
    pub(crate) fn all(
        &mut self,
        ids: &[ast::ExpressionId],
        mut resolve: impl FnMut(&mut Self, ast::ExpressionId) -> Resolved<Operand>,
    ) -> Resolved<Operands> {
        let mut operands = Operands::with_capacity(ids.len());
        for &id in ids {
            if let Ok(operand) = resolve(self, id) {
                operands.push(operand);
            }
        }
        if operands.len() == ids.len() { Ok(operands) } else { self.poisoned() }
    }

    /// Folds an operation whose result has the type `ty`.
    #[inline]
    pub(crate) fn fold(
        &mut self,
        ty: TypeId,
        span: Span,
        evaluate: impl FnOnce(&mut Evaluator<'_>) -> Evaluated,
    ) -> Resolved<Operand> {
        let constant = match evaluate(&mut self.evaluator(span)) {
            Ok(constant) => constant,
            Err(_) if self.unevaluated => self.program.constants.zero(ty, &self.program.types),
            Err(error) => return self.fail(error),
        };
        Ok(Operand::of(constant, ty, span))
    }

    /// Applies a rule on the known operands of an operation that cannot be folded.
    #[inline]
    pub(crate) fn check(
        &mut self,
        span: Span,
        check: impl FnOnce(&Evaluator<'_>) -> Evaluated<()>,
    ) -> Resolved<()> {
        match check(&self.evaluator(span)) {
            Err(error) if !self.unevaluated => self.fail(error),
            _ => Ok(()),
        }
    }

    /// The value in a place. A value is returned as it is.
    #[inline(always)]
    pub(crate) fn load(&mut self, operand: Operand) -> Resolved<Operand> {
        if operand.is_place() { self.load_place(operand) } else { Ok(operand) }
    }

    #[inline(never)]
    fn load_place(&mut self, place: Operand) -> Resolved<Operand> {
        let (types, ty) = (&self.program.types, place.ty());
        if ty.scalar().is_none() && !types.has(ty, Traits::CONSTRUCTIBLE) && !types.is_handle(ty) {
            return self.unreadable(place);
        }
        let kind = ExpressionKind::Load(ExpressionId::new(place.index()));
        Ok(self.node(kind, ty, Category::Runtime, place.span()))
    }

    #[cold]
    fn unreadable(&mut self, place: Operand) -> Resolved<Operand> {
        self.fail(self.not_whole(place, "read", "atomicLoad(&{})"))
    }

    /// Why a place cannot be read or assigned. `atomic_call` is the way to do it to an atomic.
    #[cold]
    pub(crate) fn not_whole(&self, place: Operand, verb: &str, atomic_call: &str) -> Diagnostic {
        let text = self.quote(place.span());
        let help = match self.program.types[place.ty()] {
            Type::Atomic(_) => format!(
                "use `{}`, or pass `&{text}` to another atomic builtin",
                atomic_call.replace("{}", text)
            ),
            Type::Buffer(_) => format!("use `bufferView<T>(&{text}, offset)`"),
            _ => format!("use one of its parts, or the pointer `&{text}`"),
        };
        error!(place.span(), "`{}` cannot be {verb} as a value", self.type_name(place.ty()))
            .help(help)
    }

    /// Converts to a type that the operand is known to convert to.
    #[inline]
    pub(crate) fn convert(&mut self, operand: Operand, ty: TypeId) -> Resolved<Operand> {
        match operand.constant() {
            Some(constant) if operand.ty() != ty => {
                self.convert_constant(constant, ty, operand.span())
            }
            _ => Ok(operand),
        }
    }

    #[inline(never)]
    fn convert_constant(&mut self, value: ConstantId, ty: TypeId, span: Span) -> Resolved<Operand> {
        self.fold(ty, span, |evaluator| evaluator.convert(value, ty))
    }

    #[inline]
    pub(crate) fn concretize(&mut self, operand: Operand) -> Resolved<Operand> {
        if operand.constant().is_none() {
            return Ok(operand);
        }
        let ty = self.program.types.concrete(operand.ty());
        self.convert(operand, ty)
    }

    /// Converts to the type that is needed here, or says why that type is needed.
    #[inline]
    pub(crate) fn coerce(
        &mut self,
        operand: Operand,
        ty: TypeId,
        because: Because,
    ) -> Resolved<Operand> {
        if operand.ty() == ty {
            Ok(operand)
        } else if ty == TypeId::ERROR {
            self.poisoned()
        } else if self.program.types.converts(operand.ty(), ty) {
            self.convert(operand, ty)
        } else {
            self.fail(self.wrong_type(operand, ty, because))
        }
    }

    /// A `bool` that decides what `keyword` does.
    pub(crate) fn condition(&mut self, id: ast::ExpressionId, keyword: &str) -> Resolved<Operand> {
        let operand = self.value(id)?;
        if operand.ty() == TypeId::BOOL {
            return Ok(operand);
        }
        let error = error!(
            operand.span(),
            "the condition of {keyword} must be a `bool`, not `{}`",
            self.type_name(operand.ty())
        );
        self.fail(error.maybe_help(self.conversion_help(operand, TypeId::BOOL)))
    }

    /// An integer scalar, which may be abstract.
    #[inline]
    pub(crate) fn integer(
        &mut self,
        id: ast::ExpressionId,
        what: impl Display,
    ) -> Resolved<Operand> {
        let operand = self.value(id)?;
        if operand.ty().is_scalar() && operand.ty().is_integer() {
            return Ok(operand);
        }
        let error = error!(
            operand.span(),
            "{what} must be an `i32` or a `u32`, not `{}`",
            self.type_name(operand.ty())
        );
        self.fail(error.maybe_help(self.conversion_help(operand, TypeId::U32)))
    }

    /// Gives integer scalars one concrete type.
    pub(crate) fn unify_integers(
        &mut self,
        operands: &mut [Operand],
        what: impl Display,
    ) -> Resolved<()> {
        let first = operands.iter().copied().find(|operand| operand.ty() != TypeId::ABSTRACT_INT);
        let (ty, decided) =
            first.map_or((TypeId::I32, Span::NONE), |first| (first.ty(), first.span()));
        for operand in operands {
            if operand.ty() != ty && operand.ty() != TypeId::ABSTRACT_INT {
                let error = error!(operand.span(), "{what} must have one type")
                    .label(format!("this is `{}`", self.type_name(operand.ty())))
                    .related(decided, format!("this is `{}`", self.type_name(ty)));
                return self.fail(error.maybe_help(self.conversion_help(*operand, ty)));
            }
            *operand = self.convert(*operand, ty)?;
        }
        Ok(())
    }

    /// The value of `what`, which must be a constant.
    pub(crate) fn constant(
        &mut self,
        operand: Operand,
        what: impl Display,
    ) -> Resolved<ConstantId> {
        operand
            .constant()
            .ok_or_else(|| self.report(self.too_late(operand, Category::Constant, &what)))
    }

    /// Checks that `what` is known as early as a value of `category` is.
    pub(crate) fn require_category(
        &mut self,
        operand: Operand,
        category: Category,
        what: impl Display,
    ) -> Resolved<()> {
        if operand.category() <= category {
            Ok(())
        } else {
            self.fail(self.too_late(operand, category, &what))
        }
    }

    #[cold]
    fn too_late(&self, operand: Operand, needed: Category, what: &dyn Display) -> Diagnostic {
        // The cause is the first innermost part that is known too late.
        let mut cause = None;
        let mut visit = |part| match part {
            Part::Expression(id)
                if self.body[id].category > needed
                    && cause.is_none_or(|outer: Expression| {
                        outer.span.contains(self.body[id].span)
                    }) =>
            {
                cause = Some(self.body[id]);
                !matches!(self.body[id].kind, ExpressionKind::Call { .. })
            }
            _ => false,
        };
        operand.node().inspect(|&node| self.body.walk(Part::Expression(node), &mut visit));
        let (span, label) = match cause {
            Some(Expression { kind: ExpressionKind::Override(_), span, .. }) => {
                (span, "an `override` has no value until a pipeline is made")
            }
            Some(Expression { kind: ExpressionKind::Call { .. }, span, .. }) => {
                (span, "only builtins can be called before the shader runs")
            }
            Some(Expression {
                kind: ExpressionKind::Local(_),
                category: Category::Runtime,
                span,
                ..
            }) => (span, "a `let` or a parameter has no value until the shader runs"),
            _ => (
                cause.map_or(operand.span(), |cause| cause.span),
                "this has no value until the shader runs",
            ),
        };
        let or_overrides =
            if needed == Category::Override { ", or depend only on overrides" } else { "" };
        error!(span, "{what} must be a constant expression{or_overrides}").label(label)
    }
}
