//! Folds what has become constant now that overrides have values.

use smallvec::SmallVec;
use umber_eval::{Conversions, Evaluated, Evaluator};
use umber_program::{
    BinaryOp, Body, Category, ConstantId, Expression, ExpressionId, ExpressionKind, Facts,
    OverrideId, Part, Program, StatementKind,
};
use umber_source::{Arena, Span, error};

pub(super) struct Folder<'a> {
    /// The body that is being folded is not in it.
    pub(super) program: &'a mut Program,
    pub(super) values: Arena<OverrideId, Option<ConstantId>>,
    pub(super) conversions: Conversions,
}

impl Folder<'_> {
    pub(super) fn evaluator(&mut self, span: Span) -> Evaluator<'_> {
        let Program { types, constants, .. } = &mut *self.program;
        Evaluator { types, constants, conversions: &mut self.conversions, span }
    }

    pub(super) fn fold_function(&mut self, body: &mut Body) -> Evaluated<()> {
        // A constant index or view must be checked again if an override has sized what it is into.
        let has_sizes = !self.program.types.sizes.is_empty();
        if !body.facts.contains(Facts::OVERRIDES) && !has_sizes {
            return Ok(());
        }
        for statement in body.statements().ids() {
            let mut roots = SmallVec::<[ExpressionId; 2]>::new();
            body.for_each_part(statement, |part| {
                if let Part::Expression(root) = part {
                    roots.push(root);
                }
            });
            for root in roots {
                let mut is_override = |it: &Expression| it.category == Category::Override;
                if has_sizes || body.any(root, &mut is_override) {
                    self.fold(body, root)?;
                }
            }
            if let StatementKind::Assign { target, op: Some(op), value } = body[statement].kind
                && let Some(right) = body.constant(value)
            {
                self.evaluator(body[value].span).check_binary(op, body[target].ty, right)?;
            }
        }
        Ok(())
    }

    /// Folds the parts of a tree, and returns its value if all of it is known.
    pub(super) fn fold(
        &mut self,
        body: &mut Body,
        id: ExpressionId,
    ) -> Evaluated<Option<ConstantId>> {
        let expression = body[id];
        let value = match expression.kind {
            ExpressionKind::Constant(constant) => return Ok(Some(constant)),
            ExpressionKind::Global(_) | ExpressionKind::Local(_) => return Ok(None),
            ExpressionKind::Override(named) => self.values[named],
            _ => self.fold_operation(body, id)?,
        };
        if let Some(value) = value {
            body.drop_tree(id);
            body.set(
                id,
                Expression {
                    kind: ExpressionKind::Constant(value),
                    category: Category::Constant,
                    ..expression
                },
            );
        }
        Ok(value)
    }

    fn fold_operation(
        &mut self,
        body: &mut Body,
        id: ExpressionId,
    ) -> Evaluated<Option<ConstantId>> {
        let Expression { kind, ty, category, span } = body[id];
        let operands = body.operands(id);
        let mut known = SmallVec::<[Option<ConstantId>; 4]>::new();
        for &operand in &operands {
            if let (ExpressionKind::Binary { op, .. }, &[Some(left)]) = (kind, &known[..])
                && op.short_circuits()
                && self.program.constants.number(left).is_true() == (op == BinaryOp::LogicalOr)
            {
                return Ok(Some(left));
            }
            known.push(self.fold(body, operand)?);
        }

        let mut evaluator = self.evaluator(span);
        let all: Option<SmallVec<[ConstantId; 4]>> = known.iter().copied().collect();
        let Some(all) = all.filter(|_| category == Category::Override) else {
            let first = operands.first().map_or(ty, |&first| body[first].ty);
            return match (kind, &known[..]) {
                (ExpressionKind::Index { .. }, &[_, Some(index)]) => {
                    evaluator.check_index(first, index)
                }
                (ExpressionKind::Binary { op, .. }, &[_, Some(right)]) => {
                    evaluator.check_binary(op, first, right)
                }
                (ExpressionKind::Builtin { function, .. }, _) => {
                    evaluator.check_builtin(function, first, &known, ty)
                }
                _ => Ok(()),
            }
            .map(|()| None);
        };
        Ok(Some(match kind {
            ExpressionKind::Member { index, .. } => {
                evaluator.constants.part(all[0], index as usize)
            }
            ExpressionKind::Index { .. } => evaluator.index(all[0], all[1])?,
            ExpressionKind::Swizzle { swizzle, .. } => evaluator.swizzle(all[0], swizzle),
            ExpressionKind::Unary { op, .. } => evaluator.unary(op, all[0])?,
            ExpressionKind::Binary { op, .. } => evaluator.binary(op, all[0], all[1], ty)?,
            ExpressionKind::Construct(_) => evaluator.construct(ty, &all),
            ExpressionKind::Convert(_) => evaluator.convert(all[0], ty)?,
            ExpressionKind::Builtin { function, .. } => evaluator.builtin(function, &all, ty)?,
            _ => return Ok(None),
        }))
    }

    pub(super) fn check_workgroup_sizes(&mut self, initializers: &Body) -> Evaluated<()> {
        for function in self.program.functions.ids() {
            let Some(entry) = self.program.functions[function].entry else { continue };
            if let Some(first) = entry.workgroup_size[0] {
                let sizes = entry.workgroup_size.map(|size| initializers.constant(size?));
                let last = entry.workgroup_size.into_iter().flatten().last().unwrap_or(first);
                self.evaluator(initializers[first].span.to(initializers[last].span))
                    .check_workgroup_size(sizes)?;
            }
            if let Some(size) = entry.subgroup_size
                && let Some(value) = initializers.constant(size)
            {
                self.evaluator(initializers[size].span).check_subgroup_size(value)?;
            }
        }
        Ok(())
    }
}

/// A workgroup is made of whole subgroups. This holds for a pipeline only, even of constants.
pub(super) fn check_subgroup_sizes(program: &Program) -> Evaluated<()> {
    let value = |size: Option<ExpressionId>| {
        Some(program.constants.number(program.initializers.constant(size?)?).int())
    };
    for (_, function, entry) in program.entry_points() {
        if let (Some(width), Some(subgroup)) =
            (value(entry.workgroup_size[0]), value(entry.subgroup_size))
            && width % subgroup != 0
        {
            return Err(error!(
                function.span,
                "the workgroup's width, {width}, is not a multiple of the subgroup size, {subgroup}"
            ));
        }
    }
    Ok(())
}
