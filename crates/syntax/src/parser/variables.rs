//! `var`, `let`, `const` and `override`, at either scope.

use umber_source::{List, error};

use super::{Failed, Parsed, Parser};
use crate::ast::{Attributes, ExpressionId, Name, Variable, VariableId, VariableKind};
use crate::token::Token;

impl Parser<'_> {
    /// `global_variable_decl: attribute* variable_decl ('=' expression)?`, and
    /// `global_value_decl: 'const' optionally_typed_ident '=' expression
    /// | attribute* 'override' optionally_typed_ident ('=' expression)?`
    pub(super) fn global_variable_or_value_decl(
        &mut self,
        attributes: Attributes,
    ) -> Parsed<VariableId> {
        let kind = match self.token() {
            Token::Var => return self.variable(VariableKind::Var, attributes),
            Token::Override => return self.variable(VariableKind::Override, attributes),
            Token::Let => {
                self.report(
                    error!(self.current.span, "`let` is only allowed inside a function")
                        .help("write `const` for a value at module scope"),
                );
                VariableKind::Const
            }
            _ => VariableKind::Const,
        };
        self.forbid_attributes(attributes, "a `const`");
        self.variable(kind, List::EMPTY)
    }

    /// `variable_or_value_statement: variable_decl ('=' expression)?
    /// | ('let' | 'const') optionally_typed_ident '=' expression`
    pub(super) fn variable_or_value_statement(&mut self) -> Parsed<VariableId> {
        let kind = match self.token() {
            Token::Let => VariableKind::Let,
            Token::Const => VariableKind::Const,
            Token::Var => VariableKind::Var,
            _ => {
                let error = error!(self.current.span, "`override` is only allowed at module scope")
                    .help("move it out of the function");
                self.report(error);
                self.variable(VariableKind::Override, List::EMPTY)?;
                return Err(Failed);
            }
        };
        self.variable(kind, List::EMPTY)
    }

    /// `variable_decl: 'var' template_list? optionally_typed_ident`, or the like for another
    /// keyword, and then the initializer.
    #[inline]
    fn variable(&mut self, mut kind: VariableKind, attributes: Attributes) -> Parsed<VariableId> {
        let keyword = self.advance();
        let template = match kind {
            VariableKind::Var => self.whole(Self::type_template_list)?,
            _ => List::EMPTY,
        };
        if self.peek().is_name() && self.two_word_variable(keyword)? {
            kind = VariableKind::Var;
        }
        let (name, ty) = self.optionally_typed_ident()?;
        let initializer = match kind {
            _ if self.eat(Token::Equal) => Some(self.whole_expression()?),
            VariableKind::Var | VariableKind::Override => None,
            VariableKind::Let | VariableKind::Const => {
                Some(self.no_initializer(self.text(keyword), name)?)
            }
        };
        Ok(self.ast.variables.add(Variable { kind, attributes, template, name, ty, initializer }))
    }

    /// `optionally_typed_ident: ident (':' type_specifier)?`
    #[inline]
    fn optionally_typed_ident(&mut self) -> Parsed<(Name, Option<ExpressionId>)> {
        let name = self.declared_ident("a name to declare")?;
        if self.at(Token::BracketLeft) {
            return Err(self.array_declarator("T"));
        }
        let ty = if self.eat(Token::Colon) { Some(self.type_specifier()?) } else { None };
        Ok((name, ty))
    }

    #[cold]
    fn no_initializer(&mut self, keyword: &str, name: Name) -> Parsed<ExpressionId> {
        if !self.at(Token::Semicolon) {
            return Err(self.expected_token(Token::Equal, "and a value"));
        }
        self.report(
            error!(name.span, "`{keyword} {}` needs a value", self.text(name.span))
                .help("add `= value`, or declare it with `var` to assign to it later"),
        );
        Ok(self.invalid_expression(self.previous_end))
    }
}
