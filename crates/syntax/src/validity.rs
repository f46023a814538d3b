//! The structural rules of an [`Ast`], which later stages rely on without checking.

use umber_source::{Arena, Id, List, Pool, Span, limits};

use crate::ast::*;

type Checked<T = ()> = Result<T, String>;

impl Ast {
    /// Checks the shape of the tree: ids and lists are in range, children come before their
    /// parents and lie within their spans, each node has a kind that its place allows, and no
    /// expression is too tall. The error describes the first fault.
    pub fn is_valid(&self) -> Result<(), String> {
        for (id, expression) in self.expressions.iter() {
            self.check_expression(id, expression).map_err(|fault| format!("{id:?}: {fault}"))?;
        }
        require(self.too_tall_expression(0).is_none(), "an expression is too tall")?;
        for (id, statement) in self.statements.iter() {
            self.check_statement(id, statement).map_err(|fault| format!("{id:?}: {fault}"))?;
        }
        for (id, block) in self.blocks.iter() {
            self.check_block(block).map_err(|fault| format!("{id:?}: {fault}"))?;
        }
        for (index, declaration) in self.declarations.iter().enumerate() {
            self.check_declaration(declaration)
                .map_err(|fault| format!("declaration {index}: {fault}"))?;
        }
        Ok(())
    }

    /// The direct children of an expression. A list that is out of range gives none.
    fn operands(&self, kind: ExpressionKind) -> impl Iterator<Item = ExpressionId> {
        use ExpressionKind::*;
        let (first, second) = match kind {
            Bool(_) | Int(..) | Float(..) | Name { .. } | Invalid => (None, None),
            Call { callee: only, .. }
            | Parenthesized(only)
            | Unary { operand: only, .. }
            | AddressOf(only)
            | Indirection(only)
            | Member { base: only, .. } => (Some(only), None),
            Binary { left, right, .. } | Index { base: left, index: right } => {
                (Some(left), Some(right))
            }
        };
        let listed = self.expression_lists.get(operand_list(kind)).unwrap_or_default();
        first.into_iter().chain(second).chain(listed.iter().copied())
    }

    /// The end of the first expression from index `first` on that passes the height limit.
    /// Those expressions must have no children before `first`.
    pub(crate) fn too_tall_expression(&self, first: usize) -> Option<Span> {
        let mut heights = Vec::with_capacity(self.expressions.len() - first);
        for expression in &self.expressions.values().as_slice()[first..] {
            let below = self.operands(expression.kind).map(|child| heights[child.index() - first]);
            let height = below.max().unwrap_or(0) + 1;
            if height > limits::EXPRESSION_DEPTH {
                return Some(Span::new(expression.span.end, expression.span.end));
            }
            heights.push(height);
        }
        None
    }

    fn check_expression(&self, id: ExpressionId, expression: &Expression) -> Checked {
        require(expression.span.start <= expression.span.end, "its span is reversed")?;
        items(&self.expression_lists, operand_list(expression.kind))?;
        for child in self.operands(expression.kind) {
            require(child < id, "a child comes after it")?;
            self.holds_expressions(expression.span, [child])?;
        }
        match expression.kind {
            ExpressionKind::Call { callee, .. } => {
                let is_name = matches!(self.expressions[callee].kind, ExpressionKind::Name { .. });
                require(is_name, "its callee is not a name")
            }
            ExpressionKind::Float(value, _) => require(value.is_finite(), "it is not finite"),
            ExpressionKind::Int(value, IntSuffix::I) => {
                require(i32::try_from(value).is_ok(), "it is no i32")
            }
            ExpressionKind::Int(value, IntSuffix::U) => {
                require(u32::try_from(value).is_ok(), "it is no u32")
            }
            _ => Ok(()),
        }
    }

    fn check_statement(&self, id: StatementId, statement: &Statement) -> Checked {
        use StatementKind::*;
        let span = statement.span;
        let holds = |child: Option<StatementId>| {
            child.into_iter().try_for_each(|child| {
                require(child < id, "a child comes after it")?;
                within(span, self.statements[child].span)
            })
        };
        let holds_block = |block: BlockId| {
            let block = node(&self.blocks, block)?;
            within(span, block.span)?;
            let children = items(&self.statement_lists, block.statements)?;
            children.iter().try_for_each(|&child| holds(Some(child)))
        };
        match statement.kind {
            Block(block) => holds_block(block),
            Variable(variable) => self.check_variable(span, variable),
            Assign { target, value, .. } => self.holds_expressions(span, [target, value]),
            Step { target: only, .. } | Phony(only) | ConstAssert(only) | BreakIf(only) => {
                self.holds_expressions(span, [only])
            }
            Call(call) => {
                self.holds_expressions(span, [call])?;
                require(
                    matches!(self.expressions[call].kind, ExpressionKind::Call { .. }),
                    "it is no call",
                )
            }
            If { attributes, condition, then, otherwise } => {
                self.check_attributes(attributes)?;
                self.holds_expressions(span, [condition])?;
                holds_block(then)?;
                holds(otherwise)?;
                let is_else = |id| matches!(self.statements[id].kind, If { .. } | Block(_));
                require(otherwise.is_none_or(is_else), "its `else` is neither an `if` nor a block")
            }
            Switch { attributes, selector, body_attributes, clauses } => {
                self.check_attributes(attributes)?;
                self.check_attributes(body_attributes)?;
                self.holds_expressions(span, [selector])?;
                require(!clauses.is_empty(), "it has no clause")?;
                items(&self.clauses, clauses)?.iter().try_for_each(|clause| {
                    self.check_selectors(span, clause.selectors)?;
                    holds_block(clause.body)
                })
            }
            Loop { attributes, body, continuing, break_if } => {
                self.check_attributes(attributes)?;
                require(continuing.is_some() || break_if.is_none(), "its `break if` has no block")?;
                self.holds_expressions(span, break_if)?;
                continuing.into_iter().chain([body]).try_for_each(holds_block)
            }
            For { attributes, init, condition, update, body } => {
                self.check_attributes(attributes)?;
                self.holds_expressions(span, condition)?;
                holds(init).and(holds(update)).and(holds_block(body))
            }
            While { attributes, condition, body } => {
                self.check_attributes(attributes)?;
                self.holds_expressions(span, [condition]).and(holds_block(body))
            }
            Continuing { body, break_if } => {
                self.holds_expressions(span, break_if).and(holds_block(body))
            }
            Return(value) => self.holds_expressions(span, value),
            Break | Continue | Discard | Invalid(_) => Ok(()),
        }
    }

    fn check_selectors(&self, span: Span, selectors: List<CaseSelector>) -> Checked {
        require(!selectors.is_empty(), "a clause has no selector")?;
        items(&self.selectors, selectors)?.iter().try_for_each(|&selector| match selector {
            CaseSelector::Default(keyword) => within(span, keyword),
            CaseSelector::Value(value) => self.holds_expressions(span, [value]),
        })
    }

    fn check_block(&self, block: &Block) -> Checked {
        self.check_attributes(block.attributes)?;
        let statements = items(&self.statement_lists, block.statements)?;
        statements.iter().try_for_each(|&id| within(block.span, node(&self.statements, id)?.span))
    }

    fn check_declaration(&self, declaration: &Declaration) -> Checked {
        let span = declaration.span;
        self.holds_expressions(span, declaration.expressions.clone())?;
        match declaration.kind {
            DeclarationKind::Variable(variable) => self.check_variable(span, variable),
            DeclarationKind::Alias { ty: only, .. } | DeclarationKind::ConstAssert(only) => {
                self.holds_expressions(span, [only])
            }
            DeclarationKind::Struct { members, .. } => {
                require(!members.is_empty(), "it has no member")?;
                self.check_fields(span, members)
            }
            DeclarationKind::Function(function) => {
                self.check_attributes(function.attributes)?;
                self.check_attributes(function.return_attributes)?;
                self.check_fields(span, function.parameters)?;
                self.holds_expressions(span, function.return_type)?;
                match function.body {
                    Some(body) => within(span, node(&self.blocks, body)?.span),
                    None => require(function.has_errors, "it has neither a body nor errors"),
                }
            }
            DeclarationKind::Invalid(name) => within(span, name.span),
        }
    }

    fn check_variable(&self, span: Span, id: VariableId) -> Checked {
        let variable = node(&self.variables, id)?;
        let needs_value = matches!(variable.kind, VariableKind::Let | VariableKind::Const);
        require(variable.initializer.is_some() || !needs_value, "it has no initializer")?;
        self.check_attributes(variable.attributes)?;
        within(span, variable.name.span)?;
        let template = items(&self.expression_lists, variable.template)?.iter().copied();
        self.holds_expressions(span, template.chain(variable.ty).chain(variable.initializer))
    }

    fn check_fields(&self, span: Span, fields: List<Field>) -> Checked {
        items(&self.fields, fields)?.iter().try_for_each(|field| {
            self.check_attributes(field.attributes)?;
            within(span, field.name.span)?;
            self.holds_expressions(span, [field.ty])
        })
    }

    fn check_attributes(&self, attributes: Attributes) -> Checked {
        for attribute in items(&self.attributes, attributes)? {
            if let AttributeArguments::Expressions(arguments) = attribute.arguments {
                let arguments = items(&self.expression_lists, arguments)?;
                self.holds_expressions(attribute.span, arguments.iter().copied())?;
            }
        }
        Ok(())
    }

    fn holds_expressions(
        &self,
        span: Span,
        children: impl IntoIterator<Item = ExpressionId>,
    ) -> Checked {
        children.into_iter().try_for_each(|id| within(span, node(&self.expressions, id)?.span))
    }
}

/// The template list or the arguments of an expression.
fn operand_list(kind: ExpressionKind) -> List<ExpressionId> {
    match kind {
        ExpressionKind::Name { template, .. } => template,
        ExpressionKind::Call { arguments, .. } => arguments,
        _ => List::EMPTY,
    }
}

fn require(holds: bool, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(fault.to_owned()) }
}

fn within(parent: Span, child: Span) -> Checked {
    require(parent.contains(child), "a child lies outside its span")
}

fn node<I: Id, T>(arena: &Arena<I, T>, id: I) -> Checked<&T> {
    arena.get(id).ok_or_else(|| "an id is out of range".to_owned())
}

fn items<T>(pool: &Pool<T>, list: List<T>) -> Checked<&[T]> {
    pool.get(list).ok_or_else(|| "a list is out of range".to_owned())
}
