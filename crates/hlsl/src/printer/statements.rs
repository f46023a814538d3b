//! Blocks and statements.

use umber_program::{
    BinaryOp, BlockId, Case, ExpressionId, ExpressionKind, Local, LocalId, Loop, LoopForm, Number,
    Scalar, Selector, StatementId, StatementKind, TypeId,
};
use umber_transform::text::Content;

use super::{ATOMICS, Printer};

impl Printer<'_> {
    fn block(&mut self, block: BlockId) {
        self.text.open_brace();
        self.statements(block);
        self.text.close_brace();
    }

    pub(super) fn statements(&mut self, block: BlockId) {
        let body = self.body;
        body[body[block].statements].iter().for_each(|&id| self.statement(id));
    }

    fn statement(&mut self, id: StatementId) {
        let body = self.body;
        if let StatementKind::Sequence(list) = body[id].kind {
            return body[list].iter().for_each(|&id| self.statement(id));
        }
        self.text.line();
        self.statement_on_this_line(id);
    }

    fn statement_on_this_line(&mut self, id: StatementId) {
        let body = self.body;
        match body[id].kind {
            StatementKind::Block(block) => self.block(block),
            StatementKind::If { condition, then, otherwise } => {
                self.header("if (", condition);
                self.block(then);
                otherwise.into_iter().for_each(|block| self.else_clause(block));
            }
            StatementKind::Switch { selector, cases } => self.switch(selector, &body[cases]),
            StatementKind::Loop(parts) => self.loop_statement(parts),
            _ => {
                self.simple_statement(id);
                self.text.push(";");
            }
        }
    }

    fn header(&mut self, opening: &str, value: ExpressionId) {
        self.text.push(opening);
        self.expression(value);
        self.text.push(") ");
    }

    /// A statement that holds no other, without its semicolon.
    fn simple_statement(&mut self, id: StatementId) {
        match self.body[id].kind {
            StatementKind::Declare(local) => self.declaration(local),
            StatementKind::Assign { target, op, value } => self.assignment(target, op, value),
            StatementKind::Evaluate(value) => self.evaluation(value),
            StatementKind::Break => self.text.push("break"),
            StatementKind::Continue => self.text.push("continue"),
            StatementKind::Discard => self.text.push("discard"),
            StatementKind::Return(None) => self.text.push("return"),
            StatementKind::Return(Some(value)) => {
                self.text.push("return ");
                self.bare(value);
            }
            _ => unreachable!("it holds other statements"),
        }
    }

    /// The type and the name of a parameter, a `let` or a `var`.
    pub(super) fn local(&mut self, local: LocalId) {
        self.typed(self.body[local].ty, |this| this.local_name(local));
    }

    #[inline]
    pub(super) fn local_name(&mut self, local: LocalId) {
        self.text.push(self.naming.local(self.function, local));
    }

    fn declaration(&mut self, local: LocalId) {
        let (body, Local { ty, initializer, .. }) = (self.body, self.body[local]);
        self.local(local);
        if let Some(value) = initializer
            && let ExpressionKind::Builtin { function, arguments } = body[value].kind
            && ATOMICS.contains(function)
        {
            self.text.push(";");
            self.text.line();
            return self.atomic(function, &body[arguments], Some(local));
        }
        self.initializer(ty, initializer);
    }

    /// ` = value` in a declaration. With no value, it is zero.
    pub(super) fn initializer(&mut self, ty: TypeId, value: Option<ExpressionId>) {
        self.text.push(" = ");
        match (value, ty.scalar()) {
            (Some(value), _) => self.initial_value(value),
            (None, Some(scalar)) if ty.is_scalar() => self.literal(Number::of(scalar, 0), scalar),
            (None, _) => {
                self.cast(ty);
                self.text.push("0");
            }
        }
    }

    fn initial_value(&mut self, value: ExpressionId) {
        let body = self.body;
        match body[value].kind {
            ExpressionKind::Constant(constant) => self.constant_initializer(constant),
            ExpressionKind::Construct(parts) if body[value].ty.scalar().is_none() => {
                self.text.push("{");
                self.separated(&body[parts], |this, &part| this.initial_value(part));
                self.text.push("}");
            }
            _ => self.expression(value),
        }
    }

    fn assignment(&mut self, target: ExpressionId, op: Option<BinaryOp>, value: ExpressionId) {
        if let ExpressionKind::Indirection(pointer) = self.body[target].kind
            && let Some(view) = self.view(pointer)
        {
            self.buffer_access(view, ".Store<", self.body[target].ty);
            self.text.push(", ");
            self.expression(value);
            return self.text.push(")");
        }
        self.expression(target);
        let is_one = |constant| self.program.constants.number(constant).int() == 1;
        let is_step = matches!(self.body[target].ty, TypeId::I32 | TypeId::U32)
            && self.body.constant(value).is_some_and(is_one);
        match op {
            Some(BinaryOp::Add) if is_step => self.text.push("++"),
            Some(BinaryOp::Subtract) if is_step => self.text.push("--"),
            _ => {
                self.text.push(" ");
                self.text.push(op.map_or("", BinaryOp::as_str));
                self.text.push("= ");
                self.bare(value);
            }
        }
    }

    fn evaluation(&mut self, value: ExpressionId) {
        let body = self.body;
        match body[value].kind {
            ExpressionKind::Builtin { function, arguments } if ATOMICS.contains(function) => {
                self.atomic(function, &body[arguments], None);
            }
            _ => self.expression(value),
        }
    }

    fn else_clause(&mut self, block: BlockId) {
        self.text.push(" else ");
        match Content::of_block(self.body, block) {
            Content::One(only) if matches!(self.body[only].kind, StatementKind::If { .. }) => {
                self.statement_on_this_line(only);
            }
            _ => self.block(block),
        }
    }

    fn switch(&mut self, selector: ExpressionId, cases: &[Case]) {
        let (body, scalar) = (self.body, self.body[selector].ty.scalar().unwrap_or(Scalar::I32));
        self.header("switch (", selector);
        self.text.open_brace();
        for case in cases {
            for &selector in &body[case.selectors] {
                self.text.line();
                if let Selector::Value(value) = selector {
                    self.text.push("case ");
                    self.literal(Number::Int(value), scalar);
                } else {
                    self.text.push("default");
                }
                self.text.push(":");
            }
            self.text.push(" ");
            self.text.open_brace();
            self.statements(case.body);
            let last = body[body[case.body].statements].last().map(|&id| body[id].kind);
            use StatementKind::{Break, Continue, Return};
            if !matches!(last, Some(Break | Continue | Return(_))) {
                self.text.line();
                self.text.push("break;");
            }
            self.text.close_brace();
        }
        self.text.close_brace();
    }

    fn loop_statement(&mut self, Loop { form, init, condition, body, continuing, .. }: Loop) {
        match (form, init, condition, continuing) {
            (LoopForm::While, None, Some(condition), None) => self.header("while (", condition),
            (_, None, None, None) => self.text.push("while (true) "),
            _ => {
                self.text.push("for (");
                self.clause(init.as_slice(), &mut "");
                self.text.push(if condition.is_some() { "; " } else { ";" });
                condition.into_iter().for_each(|condition| self.expression(condition));
                self.text.push(";");
                if let Some(block) = continuing {
                    self.clause(&self.body[self.body[block].statements], &mut " ");
                }
                self.text.push(") ");
            }
        }
        self.block(body);
    }

    /// Statements in the header of a `for`. The first comes after `separator`.
    fn clause(&mut self, statements: &[StatementId], separator: &mut &str) {
        let body = self.body;
        for &id in statements {
            if let StatementKind::Sequence(list) = body[id].kind {
                self.clause(&body[list], separator);
            } else {
                self.text.push(std::mem::replace(separator, ", "));
                self.simple_statement(id);
            }
        }
    }
}
