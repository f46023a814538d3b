//! Blocks and statements.

use umber_program::{
    BinaryOp, BlockId, BuiltinFunction, Case, ExpressionId, ExpressionKind, FilterTarget, Local,
    LocalKind, Selector, StatementId, StatementKind, TypeId,
};
use umber_source::Spelling;
use umber_transform::text::{Content, Print};

use crate::printer::Printer;

impl Printer<'_> {
    pub(crate) fn block(&mut self, block: BlockId) {
        self.open_block(block);
        self.statements(block);
        self.text.close_brace();
    }

    pub(crate) fn open_block(&mut self, block: BlockId) {
        self.filter_attributes(FilterTarget::Block(block));
        self.text.open_brace();
    }

    pub(crate) fn statements(&mut self, block: BlockId) {
        let body = self.body;
        body[body[block].statements].iter().for_each(|&id| self.statement(id));
    }

    pub(crate) fn statement(&mut self, id: StatementId) {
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
                self.filter_attributes(FilterTarget::Statement(id));
                self.text.push("if ");
                self.expression(condition);
                self.text.spaced(" ");
                self.block(then);
                otherwise.into_iter().for_each(|block| self.else_clause(block));
            }
            StatementKind::Switch { selector, cases } => self.switch(id, selector, &body[cases]),
            StatementKind::Loop(parts) => self.loop_statement(id, parts),
            _ => {
                self.simple_statement(id);
                self.text.push(";");
            }
        }
    }

    /// A statement that holds no other, without its semicolon.
    pub(crate) fn simple_statement(&mut self, id: StatementId) {
        match self.body[id].kind {
            StatementKind::Declare(local) => {
                let Local { kind, ty, initializer, .. } = self.body[local];
                self.text.push(if kind == LocalKind::Var { "var " } else { "let " });
                self.variable(self.naming.local(self.function, local), ty, initializer);
            }
            StatementKind::Assign { target, op, value } => self.assignment(target, op, value),
            StatementKind::Evaluate(value) => {
                if !self.may_stand_alone(value) {
                    self.text.spaced("_ = ");
                }
                self.expression(value);
            }
            StatementKind::Break => self.text.push("break"),
            StatementKind::Continue => self.text.push("continue"),
            StatementKind::Discard => self.text.push("discard"),
            StatementKind::Return(None) => self.text.push("return"),
            StatementKind::Return(Some(value)) => {
                self.text.push("return ");
                self.expression(value);
            }
            _ => {}
        }
    }

    /// What follows `let` or `var`. An initializer always shows its type.
    pub(crate) fn variable(
        &mut self,
        name: Spelling<'_>,
        ty: TypeId,
        initializer: Option<ExpressionId>,
    ) {
        if initializer.is_none() && self.can_spell(ty) {
            return self.typed_name(name, ty);
        }
        self.text.name(name);
        self.text.spaced(" = ");
        match initializer {
            Some(value) => self.expression(value),
            None => self.zero(ty),
        }
    }

    fn assignment(&mut self, target: ExpressionId, op: Option<BinaryOp>, value: ExpressionId) {
        self.expression(target);
        let is_step = matches!(self.body[target].ty, TypeId::I32 | TypeId::U32)
            && self
                .body
                .constant(value)
                .is_some_and(|it| self.program.constants.number(it).int() == 1);
        match op {
            Some(BinaryOp::Add) if is_step => self.text.push("++"),
            Some(BinaryOp::Subtract) if is_step => self.text.push("--"),
            _ => {
                self.text.spaced(" ");
                self.text.push(op.map_or("", BinaryOp::as_str));
                self.text.spaced("= ");
                self.expression(value);
            }
        }
    }

    /// Whether an expression is a call whose result may be dropped without `_ =`.
    fn may_stand_alone(&self, id: ExpressionId) -> bool {
        match self.body[id].kind {
            ExpressionKind::Call { function, .. } => !self.program.functions[function].must_use,
            ExpressionKind::Builtin { function, .. } => {
                function.has_side_effects() && function != BuiltinFunction::WorkgroupUniformLoad
            }
            _ => false,
        }
    }

    fn else_clause(&mut self, block: BlockId) {
        self.text.spaced(" else");
        if let Content::One(only) = Content::of_block(self.body, block)
            && matches!(self.body[only].kind, StatementKind::If { .. })
            && !self.has_filters(FilterTarget::Block(block))
            && !self.has_filters(FilterTarget::Statement(only))
        {
            self.text.push(" ");
            return self.statement_on_this_line(only);
        }
        self.text.spaced(" ");
        self.block(block);
    }

    fn switch(&mut self, id: StatementId, selector: ExpressionId, cases: &[Case]) {
        let body = self.body;
        self.filter_attributes(FilterTarget::Statement(id));
        self.text.push("switch ");
        self.expression(selector);
        self.text.spaced(" ");
        self.filter_attributes(FilterTarget::SwitchBody(id));
        self.text.open_brace();
        for case in cases {
            self.text.line();
            if body[case.selectors] != [Selector::Default] {
                self.text.push("case ");
            }
            self.separated(&body[case.selectors], |this, selector| match *selector {
                Selector::Default => this.text.push("default"),
                Selector::Value(value) => this.text.integer(value),
            });
            self.text.spaced(": ");
            self.block(case.body);
        }
        self.text.close_brace();
    }
}
