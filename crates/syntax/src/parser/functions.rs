//! Function declarations.

use umber_source::{List, error};

use super::{Failed, Parsed, Parser};
use crate::ast::{Attributes, DeclarationKind, Function, Name};
use crate::token::Token;

impl Parser<'_> {
    /// `function_decl: attribute* function_header compound_statement`
    pub(super) fn function_decl(&mut self, attributes: Attributes) -> Parsed<DeclarationKind> {
        self.advance();
        self.has_stray_brace = false;
        let name = self.declared_ident("a name for the function")?;
        let header = self.function_header(attributes, name);
        if header.is_err() {
            self.skip_until(|parser| parser.at(Token::Semicolon));
        } else if self.at(Token::Semicolon) {
            return Err(self
                .report(error!(self.current.span, "a function needs a body").help(
                    "remove this prototype: a function can be called before its declaration",
                )));
        }
        let body = if self.at(Token::BraceLeft) || self.at_attribute() {
            self.compound_statement().ok()
        } else if header.is_ok() {
            return Err(self.unopened_body("to start the function's body"));
        } else {
            return Err(Failed);
        };
        self.is_unclosed = false;
        let span = self.since(self.declaration_start);
        let has_errors = self.last_error_at.is_some_and(|at| at > span.start)
            || self.lexer.errors.iter().any(|error| span.contains(error.span));
        Ok(match header {
            Ok(header) => DeclarationKind::Function(Function {
                body,
                has_errors: has_errors || body.is_none(),
                ..header
            }),
            Err(Failed) => DeclarationKind::Invalid(name),
        })
    }

    /// `function_header: 'fn' ident '(' param_list? ')' ('->' attribute* template_elaborated_ident)?`
    fn function_header(&mut self, attributes: Attributes, name: Name) -> Parsed<Function> {
        let generics = self.take_generics();
        if self.at(Token::TemplateStart) {
            let help = match self.is_wesl {
                true => "list them before `fn`, as in `@generic(T)`",
                false => "declare one function for each type, or use `@generic` in a `.wesl` file",
            };
            return Err(self.report(
                error!(self.current.span, "a function cannot have template parameters").help(help),
            ));
        }
        let opener = self.expect(Token::ParenLeft, "after the name of the function")?;
        let parameters = self.fields(Token::ParenRight, "parameter");
        self.close(opener, Token::ParenRight)?;
        let (mut return_attributes, mut return_type) = (List::EMPTY, None);
        if self.eat(Token::Arrow) || self.eat_foreign_arrow() {
            return_attributes = self.attributes();
            return_type = Some(self.type_specifier()?);
        }
        let parameters = parameters.ok_or(Failed)?;
        Ok(Function {
            attributes,
            name,
            generics: generics?,
            parameters,
            return_attributes,
            return_type,
            body: None,
            has_errors: false,
        })
    }

    /// Reports a return type that follows a `:` or nothing at all.
    fn eat_foreign_arrow(&mut self) -> bool {
        let has_type = self.at(Token::Colon)
            || self.token().is_name()
                && matches!(self.peek(), Token::BraceLeft | Token::TemplateStart);
        if has_type {
            let span = self.current.span;
            self.eat(Token::Colon);
            let last = self
                .ahead()
                .iter()
                .take_while(|next| !matches!(next.token, Token::BraceLeft | Token::Semicolon))
                .last();
            let ty = last.map_or("T", |last| self.quote(self.current.span.to(last.span)));
            self.report(
                error!(span, "a return type follows `->`").help(format!("write `-> {ty}`")),
            );
        }
        has_type
    }
}
