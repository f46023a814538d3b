//! Works out which parts of a text `@if`, `@elif` and `@else` remove.

use umber_intrinsics::BinaryOp;
use umber_source::{Span, error};
use umber_syntax::ast::{ExpressionId, ExpressionKind};

use crate::Linker;
use crate::texts::Text;

impl Linker<'_> {
    pub(crate) fn apply_conditions(&mut self, text: &mut Text) {
        let parsed = text.parsed.clone();
        let conditions = &parsed.ast.wesl.conditions;
        // For each branch, whether it or one before it in its chain is taken.
        let mut is_decided = vec![false; conditions.len()];
        for (index, condition) in conditions.iter().enumerate() {
            if !text.keeps(condition.range.start) {
                continue;
            }
            let is_late = condition.previous.is_some_and(|previous| is_decided[previous]);
            let is_taken = !is_late && condition.test.is_none_or(|test| self.holds(text, test));
            is_decided[index] = is_late || is_taken;
            if !is_taken {
                text.removed.push(condition.range);
            }
        }
    }

    fn holds(&mut self, text: &Text, test: ExpressionId) -> bool {
        let expression = text.parsed.ast.expressions[test];
        match expression.kind {
            ExpressionKind::Bool(value) => value,
            ExpressionKind::Name { symbol, .. } => {
                self.flag(&text.parsed.names[symbol], text.span(expression.span))
            }
            ExpressionKind::Parenthesized(inner) => self.holds(text, inner),
            ExpressionKind::Unary { operand, .. } => !self.holds(text, operand),
            ExpressionKind::Binary { op: BinaryOp::LogicalAnd, left, right } => {
                self.holds(text, left) && self.holds(text, right)
            }
            ExpressionKind::Binary { op: BinaryOp::LogicalOr, left, right } => {
                self.holds(text, left) || self.holds(text, right)
            }
            // The parser has reported it.
            _ => false,
        }
    }

    fn flag(&mut self, name: &str, span: Span) -> bool {
        let features = self.options.features;
        if let Some(&value) = features.get(name) {
            return value;
        }
        if !self.options.unset_features_are_false && self.unset_flags.insert(name.to_owned()) {
            self.report(
                error!(span, "the flag `{name}` is neither on nor off")
                    .suggest(name, features.keys().map(String::as_str))
                    .help(format!(
                        "pass `--feature {name}` or `--feature {name}=false`, or `--unset-features-false` for all such flags"
                    )),
            );
        }
        false
    }
}
