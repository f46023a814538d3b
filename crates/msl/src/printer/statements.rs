//! Blocks and statements.

use umber_program::{
    AddressSpace, BinaryOp, BlockId, Case, ExpressionId, ExpressionKind, Local, LocalKind, Loop,
    LoopForm, Number, Scalar, Selector, StatementId, StatementKind, TypeId,
};
use umber_transform::text::Content;

use super::Printer;
use crate::layout::is_vec3;

impl Printer<'_> {
    pub(super) fn block(&mut self, block: BlockId) {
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

    fn header(&mut self, start: &str, value: ExpressionId) {
        self.text.push(start);
        self.expression(value);
        self.text.push(") ");
    }

    /// A statement that holds no other, without its semicolon.
    fn simple_statement(&mut self, id: StatementId) {
        match self.body[id].kind {
            StatementKind::Declare(local) => {
                let Local { kind, ty, initializer, .. } = self.body[local];
                if kind == LocalKind::Let {
                    self.text.push("const ");
                }
                self.typed_name(ty, self.naming.local(self.function, local));
                self.text.push(" = ");
                match initializer {
                    Some(value) => self.expression(value),
                    None => self.zero_initializer(ty),
                }
            }
            StatementKind::Assign { target, op, value } => self.assignment(target, op, value),
            StatementKind::Evaluate(value) => match self.body[value].kind {
                ExpressionKind::Call { .. } => self.expression(value),
                ExpressionKind::Builtin { function, .. } if function.has_side_effects() => {
                    self.expression(value);
                }
                _ => self.dropped(value),
            },
            StatementKind::Break => self.text.push("break"),
            StatementKind::Continue => self.text.push("continue"),
            StatementKind::Discard => self.text.push("discard_fragment()"),
            StatementKind::Return(None) => self.text.push("return"),
            StatementKind::Return(Some(value)) => {
                self.text.push("return ");
                match self.program.functions[self.function].entry {
                    Some(_) => self.stage_result(value),
                    None => self.expression(value),
                }
            }
            _ => {}
        }
    }

    /// Evaluates `value` for its side effects.
    pub(super) fn dropped(&mut self, value: ExpressionId) {
        self.text.push("static_cast<void>(");
        self.expression(value);
        self.text.push(")");
    }

    fn assignment(&mut self, target: ExpressionId, op: Option<BinaryOp>, value: ExpressionId) {
        let (body, ty) = (self.body, self.body[target].ty);
        self.target(target);
        let is_step = matches!(ty, TypeId::I32 | TypeId::U32)
            && !matches!(body[target].kind, ExpressionKind::Indirection(_))
            && body.constant(value).is_some_and(|it| self.program.constants.number(it).int() == 1);
        match op {
            Some(BinaryOp::Add) if is_step => self.text.push("++"),
            Some(BinaryOp::Subtract) if is_step => self.text.push("--"),
            _ => {
                self.words([" ", op.map_or("", BinaryOp::as_str), "= "]);
                let is_packed = self.is_packed(target) || self.has_host_padding(target);
                self.packed_if(is_packed, ty, |this| this.expression(value));
            }
        }
    }

    /// Whether a plain store to `place` could write the padding after its third component.
    #[inline]
    fn has_host_padding(&self, place: ExpressionId) -> bool {
        let expression = &self.body[place];
        is_vec3(expression.ty)
            && expression.category.space() == Some(AddressSpace::Storage)
            && !self.is_packed(place)
    }

    fn target(&mut self, target: ExpressionId) {
        match self.body[target].kind {
            _ if self.has_host_padding(target) => self.packed_view(target),
            ExpressionKind::Member { base, index } if self.has_host_padding(base) => {
                self.packed_view(base);
                self.packed_component(index as usize);
            }
            ExpressionKind::Index { base, index } if self.has_host_padding(base) => {
                self.packed_view(base);
                self.subscript(index);
            }
            _ => self.expression(target),
        }
    }

    fn packed_view(&mut self, place: ExpressionId) {
        self.text.push("(*reinterpret_cast<device ");
        self.stored_type(self.body[place].ty, true);
        self.text.push("*>(&");
        self.expression(place);
        self.text.push("))");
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
        let body = self.body;
        let scalar = body[selector].ty.scalar().unwrap_or(Scalar::I32);
        self.header("switch (", selector);
        self.text.open_brace();
        for case in cases {
            self.text.line();
            for &selector in &body[case.selectors] {
                match selector {
                    Selector::Default => self.text.push("default"),
                    Selector::Value(value) => {
                        self.text.push("case ");
                        self.literal(Number::Int(value), scalar);
                    }
                }
                self.text.push(": ");
            }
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

    fn loop_statement(&mut self, parts: Loop) {
        let body = self.body;
        let updates = parts.continuing.map_or(&[][..], |block| &body[body[block].statements]);
        let has_updates = !matches!(Content::of(body, updates), Content::Nothing);
        match parts.condition {
            _ if parts.form == LoopForm::For || parts.init.is_some() || has_updates => {
                self.text.push("for (");
                self.clause(parts.init.as_slice(), &mut "");
                self.text.push(if parts.condition.is_some() { "; " } else { ";" });
                parts.condition.into_iter().for_each(|condition| self.expression(condition));
                self.text.push(";");
                self.clause(updates, &mut " ");
                self.text.push(") ");
            }
            Some(condition) => self.header("while (", condition),
            None => self.text.push("while (true) "),
        }
        self.block(parts.body);
    }

    /// The statements of one clause of a `for`. `separator` is what goes before the next.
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
