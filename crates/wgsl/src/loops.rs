//! Loops. One is a `for` or a `while` if its parts fit that form, and a `loop` otherwise.

use umber_program::{
    Body, ExpressionKind, FilterTarget, LocalId, Loop, LoopForm, Part, StatementId, StatementKind,
};
use umber_transform::text::Content;

use crate::printer::Printer;

/// What stands in a `for` header in place of a statement.
type Clause = Option<StatementId>;

impl Printer<'_> {
    pub(crate) fn loop_statement(&mut self, id: StatementId, parts: Loop) {
        let update = self.update_clause(parts);
        let init = match Content::of(self.body, parts.init.as_slice()) {
            Content::Nothing => Some(None),
            Content::One(init) if update.is_some() && is_simple(self.body, init) => {
                Some(Some(init))
            }
            _ => None,
        };
        // An initializer that fits no header stands before the loop, in a scope with it.
        let outside = parts.init.filter(|_| init.is_none());
        if let Some(init) = outside {
            self.text.open_brace();
            self.statement(init);
            self.text.line();
        }
        self.filter_attributes(FilterTarget::Statement(id));
        match update {
            Some(update) => self.loop_with_header(init.flatten(), update, parts),
            None => self.plain_loop(parts),
        }
        if outside.is_some() {
            self.text.close_brace();
        }
    }

    /// The update of a `for`, if the loop should have a header and can.
    fn update_clause(&self, parts: Loop) -> Option<Clause> {
        let wants_header =
            parts.form != LoopForm::Loop || parts.init.is_some() || parts.condition.is_some();
        if !wants_header || parts.break_if.is_some() {
            return None;
        }
        let (body, Some(continuing)) = (self.body, parts.continuing) else { return Some(None) };
        match Content::of_block(body, continuing) {
            Content::Nothing => Some(None),
            Content::One(update)
                if is_simple(body, update)
                    && !matches!(body[update].kind, StatementKind::Declare(_))
                    && !self.has_filters(FilterTarget::Block(continuing))
                    && !uses_locals_of(body, update, &body[body[parts.body].statements]) =>
            {
                Some(Some(update))
            }
            _ => None,
        }
    }

    fn loop_with_header(&mut self, init: Clause, update: Clause, parts: Loop) {
        match (init, parts.condition, update) {
            (None, Some(condition), None) if parts.form != LoopForm::For => {
                self.text.push("while ");
                self.expression(condition);
            }
            _ => {
                self.text.spaced("for ");
                self.text.push("(");
                init.into_iter().for_each(|init| self.simple_statement(init));
                self.text.spaced(if parts.condition.is_some() { "; " } else { ";" });
                parts.condition.into_iter().for_each(|condition| self.expression(condition));
                self.text.spaced(if update.is_some() { "; " } else { ";" });
                update.into_iter().for_each(|update| self.simple_statement(update));
                self.text.push(")");
            }
        }
        self.text.spaced(" ");
        self.block(parts.body);
    }

    fn plain_loop(&mut self, parts: Loop) {
        self.text.spaced("loop ");
        self.open_block(parts.body);
        if let Some(condition) = parts.condition {
            self.text.line();
            self.text.push("if ");
            self.negated(condition);
            self.text.spaced(" ");
            self.text.open_brace();
            self.text.line();
            self.text.push("break;");
            self.text.close_brace();
        }
        self.statements(parts.body);
        if parts.continuing.is_some() || parts.break_if.is_some() {
            self.continuing(parts);
        }
        self.text.close_brace();
    }

    fn continuing(&mut self, parts: Loop) {
        self.text.line();
        self.text.spaced("continuing ");
        match parts.continuing {
            Some(block) => {
                self.open_block(block);
                self.statements(block);
            }
            None => self.text.open_brace(),
        }
        if let Some(condition) = parts.break_if {
            self.text.line();
            self.text.push("break if ");
            self.expression(condition);
            self.text.push(";");
        }
        self.text.close_brace();
    }
}

fn is_simple(body: &Body, id: StatementId) -> bool {
    use StatementKind::*;
    matches!(body[id].kind, Declare(_) | Assign { .. } | Evaluate(_))
}

/// Whether `user` names a local that `statements` declare in their own scope.
fn uses_locals_of(body: &Body, user: StatementId, statements: &[StatementId]) -> bool {
    let mut used = Vec::new();
    body.walk(Part::Statement(user), &mut |part| {
        if let Part::Expression(id) = part
            && let ExpressionKind::Local(local) = body[id].kind
        {
            used.push(local);
        }
        true
    });
    used.sort_unstable();
    declares_any(body, statements, &used)
}

fn declares_any(body: &Body, statements: &[StatementId], sorted: &[LocalId]) -> bool {
    statements.iter().any(|&id| match body[id].kind {
        StatementKind::Declare(local) => sorted.binary_search(&local).is_ok(),
        StatementKind::Sequence(list) => declares_any(body, &body[list], sorted),
        _ => false,
    })
}
