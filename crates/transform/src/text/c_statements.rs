//! Control flow as C spells it.

use umber_program::{
    BinaryOp, BlockId, Body, Case, ExpressionId, Loop, LoopForm, Program, Scalar, Selector,
    StatementId, StatementKind, TypeId,
};

use super::{Content, Print};

/// A printer of a language like C. It gives the first three methods, and gets blocks, branches, jumps
/// and the loops that [`SimplifyLoops`](crate::SimplifyLoops) leaves.
pub trait CStatements<'a>: Print {
    /// Where the statements live.
    fn body(&self) -> &'a Body;
    /// The value of a `case`.
    fn selector(&mut self, value: i64, scalar: Scalar);
    /// A statement that holds no other and is not a bare jump, without its semicolon.
    fn simple_statement(&mut self, id: StatementId);

    /// A block, in braces.
    fn block(&mut self, block: BlockId) {
        self.text().open_brace();
        self.statements(block);
        self.text().close_brace();
    }

    /// The statements of a block, each on its line.
    fn statements(&mut self, block: BlockId) {
        let body = self.body();
        body[body[block].statements].iter().for_each(|&id| self.statement(id));
    }

    /// A statement on a new line.
    fn statement(&mut self, id: StatementId) {
        let body = self.body();
        if let StatementKind::Sequence(list) = body[id].kind {
            return body[list].iter().for_each(|&id| self.statement(id));
        }
        self.text().line();
        self.statement_on_this_line(id);
    }

    /// A statement where the text now ends.
    fn statement_on_this_line(&mut self, id: StatementId) {
        let body = self.body();
        match body[id].kind {
            StatementKind::Block(block) => self.block(block),
            StatementKind::If { condition, then, otherwise } => {
                self.header("if (", condition);
                self.block(then);
                otherwise.into_iter().for_each(|block| self.else_clause(block));
            }
            StatementKind::Switch { selector, cases } => self.switch(selector, &body[cases]),
            StatementKind::Loop(parts) => self.loop_statement(parts),
            StatementKind::Break => self.text().push("break;"),
            StatementKind::Continue => self.text().push("continue;"),
            StatementKind::Return(None) => self.text().push("return;"),
            _ => {
                self.simple_statement(id);
                self.text().push(";");
            }
        }
    }

    /// `opening value) `.
    fn header(&mut self, opening: &str, value: ExpressionId) {
        self.text().push(opening);
        self.value(value);
        self.text().push(") ");
    }

    /// `else`, with no braces around a lone `if`.
    fn else_clause(&mut self, block: BlockId) {
        self.text().push(" else ");
        match Content::of_block(self.body(), block) {
            Content::One(only) if matches!(self.body()[only].kind, StatementKind::If { .. }) => {
                self.statement_on_this_line(only);
            }
            _ => self.block(block),
        }
    }

    /// A `switch`, whose cases do not fall through.
    fn switch(&mut self, selector: ExpressionId, cases: &[Case]) {
        let (body, scalar) =
            (self.body(), self.body()[selector].ty.scalar().unwrap_or(Scalar::I32));
        self.header("switch (", selector);
        self.text().open_brace();
        for case in cases {
            for &selector in &body[case.selectors] {
                self.text().line();
                if let Selector::Value(value) = selector {
                    self.text().push("case ");
                    self.selector(value, scalar);
                } else {
                    self.text().push("default");
                }
                self.text().push(":");
            }
            self.text().push(" ");
            self.text().open_brace();
            self.statements(case.body);
            let last = body[body[case.body].statements].last().map(|&id| body[id].kind);
            use StatementKind::{Break, Continue, Return};
            if !matches!(last, Some(Break | Continue | Return(_))) {
                self.text().line();
                self.text().push("break;");
            }
            self.text().close_brace();
        }
        self.text().close_brace();
    }

    /// A `while` or a `for`.
    fn loop_statement(&mut self, Loop { form, init, condition, body, continuing, .. }: Loop) {
        match (form, init, condition, continuing) {
            (LoopForm::While, None, Some(condition), None) => self.header("while (", condition),
            (_, None, None, None) => self.text().push("while (true) "),
            _ => {
                self.text().push("for (");
                self.clause(init.as_slice(), &mut "");
                self.text().push(if condition.is_some() { "; " } else { ";" });
                condition.into_iter().for_each(|condition| self.value(condition));
                self.text().push(";");
                if let Some(block) = continuing {
                    self.clause(&self.body()[self.body()[block].statements], &mut " ");
                }
                self.text().push(") ");
            }
        }
        self.block(body);
    }

    /// Statements in the header of a `for`. The first comes after `separator`.
    fn clause(&mut self, statements: &[StatementId], separator: &mut &str) {
        let body = self.body();
        for &id in statements {
            if let StatementKind::Sequence(list) = body[id].kind {
                self.clause(&body[list], separator);
            } else {
                self.text().push(std::mem::replace(separator, ", "));
                self.simple_statement(id);
            }
        }
    }
}

/// `++` or `--`, if an assignment of `value` with `op` is one.
#[inline]
pub fn step_operator(
    program: &Program,
    body: &Body,
    target: ExpressionId,
    op: Option<BinaryOp>,
    value: ExpressionId,
) -> Option<&'static str> {
    let operator = match op? {
        BinaryOp::Add => "++",
        BinaryOp::Subtract => "--",
        _ => return None,
    };
    let is_integer = matches!(body[target].ty, TypeId::I32 | TypeId::U32);
    (is_integer && program.constants.number(body.constant(value)?).int() == 1).then_some(operator)
}
