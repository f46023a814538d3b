//! The module, and its declarations other than variables and functions.

use umber_source::{IdRange, List, error};

use super::{Failed, Parsed, Parser, USE_WESL};
use crate::ast::{Attributes, Declaration, DeclarationKind, Field};
use crate::token::Token;

impl Parser<'_> {
    /// `translation_unit: global_directive* (global_decl | global_assert | ';')*`
    pub(super) fn translation_unit(&mut self) {
        let mut allows_directives = true;
        loop {
            let start = self.start();
            self.declared = None;
            match self.token() {
                Token::End => return,
                Token::Enable | Token::Requires | Token::Diagnostic => {
                    self.directive(start, allows_directives);
                    continue;
                }
                Token::Semicolon => _ = self.advance(),
                _ => {
                    let first_expression = self.ast.expressions.len();
                    self.declaration_start = start;
                    let attributes = self.attributes();
                    self.declaration(attributes, first_expression);
                }
            }
            allows_directives = false;
        }
    }

    /// Adds the declaration after `attributes` to the tree, or as much of it as can be read.
    pub(super) fn declaration(&mut self, attributes: Attributes, first_expression: usize) {
        let start = self.declaration_start;
        let kind = self.global_decl(attributes).ok().or_else(|| {
            self.skip_rest(start);
            self.ast.lost_declarations |= self.declared.is_none();
            self.declared.map(DeclarationKind::Invalid)
        });
        let expressions = IdRange::new(first_expression, self.ast.expressions.len());
        let span = self.since(start);
        self.ast.declarations.extend(kind.map(|kind| Declaration { kind, expressions, span }));
    }

    /// `global_decl: global_variable_decl ';' | global_value_decl ';' | type_alias_decl ';'
    /// | struct_decl | function_decl`, and `global_assert: const_assert ';'`
    fn global_decl(&mut self, attributes: Attributes) -> Parsed<DeclarationKind> {
        let kind = match self.token() {
            Token::Fn => return self.function_decl(attributes),
            Token::Struct => {
                self.forbid_attributes(attributes, "a struct");
                return self.struct_decl();
            }
            Token::Let if self.continues_function() => return self.not_a_declaration(),
            Token::Var | Token::Const | Token::Override | Token::Let => {
                DeclarationKind::Variable(self.global_variable_or_value_decl(attributes)?)
            }
            Token::Alias => {
                self.forbid_attributes(attributes, "an alias");
                self.type_alias_decl()?
            }
            Token::ConstAssert => {
                self.forbid_attributes(attributes, "`const_assert`");
                DeclarationKind::ConstAssert(self.const_assert()?)
            }
            Token::Reserved if self.current_text() == "type" && self.peek().is_name() => {
                self.report(
                    error!(self.current.span, "`type` is from an early draft of WGSL")
                        .help("write `alias`"),
                );
                self.type_alias_decl()?
            }
            _ => return self.not_a_declaration(),
        };
        self.semicolon("after the declaration")?;
        Ok(kind)
    }

    #[cold]
    fn not_a_declaration(&mut self) -> Parsed<DeclarationKind> {
        if !self.is_wesl && self.at_visibility() {
            let word = self.current_text();
            self.report(
                error!(self.current.span, "WGSL has no `{word}` declarations").help(USE_WESL),
            );
            self.advance();
            return self.global_decl(List::EMPTY);
        }
        if let Some(error) = self.foreign_declaration() {
            self.report(error);
            self.skip_until(|parser| parser.at(Token::Semicolon));
            return Err(Failed);
        }
        if let Some(name) = self.c_style_declaration(true) {
            return name.map(DeclarationKind::Invalid);
        }
        let (token, next) = (self.token(), self.peek());
        let is_statement = token.is_statement_keyword()
            || token.is_name()
                && (next.is_assignment()
                    || matches!(next, Token::ParenLeft | Token::Period | Token::BracketLeft));
        let error = match token {
            Token::BraceRight => self.unopened(),
            _ if is_statement => error!(self.current.span, "a statement must be inside a function")
                .help("move it into one, or look above for a `}` that ends one too early"),
            _ => self.expectation("a declaration").note(
                "a declaration starts with `fn`, `var`, `const`, `override`, `struct` or `alias`",
            ),
        };
        if !self.has_stray_brace {
            self.report_unexpected(error);
        }
        self.has_stray_brace = false;
        let last = self.ast.declarations.last().map_or(self.base, |last| last.span.start);
        self.skip_stray_text(last);
        Err(Failed)
    }

    /// Reports that the `{` of a declaration is missing at `place`, and skips what it should open.
    #[cold]
    pub(super) fn unopened_body(&mut self, place: &str) -> Failed {
        self.expected_token(Token::BraceLeft, place);
        self.skip_stray_text(self.declaration_start);
        Failed
    }

    /// Whether this line is indented as if it were still in the function before it.
    fn continues_function(&self) -> bool {
        self.ast.declarations.last().is_some_and(|last| {
            matches!(last.kind, DeclarationKind::Function(_))
                && self.indentation(self.start()) > self.indentation(last.span.start)
        })
    }

    /// Skips what may be the rest of the declaration at `owner`, up to one that is not inside it.
    fn skip_stray_text(&mut self, owner: u32) {
        let indentation = self.indentation(owner);
        while !matches!(self.token(), Token::Fn | Token::Struct | Token::End) {
            self.advance();
            let starts_declaration = self.at(Token::At)
                || self.token().is_declaration_keyword()
                || self.at_wesl_declaration();
            if starts_declaration && self.at_outer_line_start(indentation) {
                return;
            }
        }
    }

    /// `type_alias_decl: 'alias' ident '=' type_specifier`
    fn type_alias_decl(&mut self) -> Parsed<DeclarationKind> {
        self.advance();
        let name = self.declared_ident("a name for the alias")?;
        self.expect(Token::Equal, "after the name of the alias")?;
        Ok(DeclarationKind::Alias { name, ty: self.type_specifier()? })
    }

    /// `struct_decl: 'struct' ident struct_body_decl`
    fn struct_decl(&mut self) -> Parsed<DeclarationKind> {
        self.advance();
        let name = self.declared_ident("a name for the struct")?;
        Ok(match self.struct_body_decl()? {
            Some(members) => DeclarationKind::Struct { name, members },
            None => DeclarationKind::Invalid(name),
        })
    }

    /// `struct_body_decl: '{' struct_member (',' struct_member)* ','? '}'`
    ///
    /// The result is `None` if a member was lost.
    fn struct_body_decl(&mut self) -> Parsed<Option<List<Field>>> {
        if !self.at(Token::BraceLeft) {
            return Err(self.unopened_body("after the name of the struct"));
        }
        let opener = self.advance();
        if self.eat(Token::BraceRight) {
            self.report(error!(self.since(opener.start), "a struct needs at least one member"));
            return Ok(None);
        }
        let members = self.fields(Token::BraceRight, "member");
        self.close(opener, Token::BraceRight)?;
        Ok(members)
    }

    /// The members or parameters up to `closer`, or `None` if one of them was lost.
    pub(super) fn fields(&mut self, closer: Token, noun: &str) -> Option<List<Field>> {
        let (mut is_whole, mut has_semicolons) = (true, false);
        while !self.at(closer) && !self.at_end_of_fields() {
            let start = self.start();
            let outcome = self.field(noun).and_then(|field| {
                self.stacks.fields.push(field);
                self.field_separator(closer, noun, &mut has_semicolons)
            });
            if outcome.is_err() {
                is_whole = false;
                self.skip_field(start, closer);
            }
            self.end_node(start);
        }
        let fields = self.ast.fields.add_slice(&self.stacks.fields);
        self.stacks.fields.clear();
        is_whole.then_some(fields)
    }

    fn at_end_of_fields(&self) -> bool {
        use Token::*;
        match self.token() {
            Identifier => false,
            BraceLeft | BraceRight | Arrow | End => true,
            At => matches!(self.token_after_attributes(), Fn | Var | Override),
            token => token.is_declaration_keyword() && self.peek() != Colon,
        }
    }

    /// Whether a `name:` starts here.
    pub(super) fn at_field(&self) -> bool {
        self.token().is_name() && self.peek() == Token::Colon
    }

    /// `struct_member`, `param: attribute* ident ':' type_specifier`
    fn field(&mut self, noun: &str) -> Parsed<Field> {
        let attributes = self.attributes();
        if self.peek() != Token::Colon
            && let Some(field) = self.c_style_field(noun)
        {
            return Err(field);
        }
        let name = self.ident(if noun == "member" { "a member" } else { "a parameter" })?;
        self.expect(Token::Colon, "and a type after the name")?;
        Ok(Field { attributes, name, ty: self.type_specifier()? })
    }

    fn field_separator(
        &mut self,
        closer: Token,
        noun: &str,
        has_semicolons: &mut bool,
    ) -> Parsed<()> {
        if self.eat(Token::Comma) || self.at(closer) || self.at_end_of_fields() {
            return Ok(());
        }
        if self.at(Token::Semicolon) {
            if !std::mem::replace(has_semicolons, true) {
                self.report(
                    error!(self.current.span, "{noun}s are separated by `,`, not `;`")
                        .help(format!("write `,` after each {noun}")),
                );
            }
            self.advance();
        } else if self.at_field() || self.at_attribute() {
            self.missing(Token::Comma, &format!("after the {noun}"));
        } else {
            let help =
                self.at(Token::Equal).then(|| format!("a {noun} cannot have a default value"));
            let error =
                self.expectation(&format!("`,` or `{}`", closer.spelling())).maybe_help(help);
            return Err(self.report_unexpected(error));
        }
        Ok(())
    }

    /// Skips the rest of the broken field that began at `start`.
    fn skip_field(&mut self, start: u32, closer: Token) {
        let mut depth = 0u32;
        while !self.at_end_of_fields() {
            match self.token() {
                Token::Comma | Token::Semicolon if depth == 0 => {
                    self.advance();
                    return;
                }
                token if token == closer && depth == 0 => return,
                _ if self.start() != start && (self.at(Token::At) || self.at_field()) => return,
                Token::ParenLeft | Token::TemplateStart => depth += 1,
                Token::ParenRight | Token::TemplateEnd => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.advance();
        }
    }
}
