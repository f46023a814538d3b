//! Reports what does not fit the grammar, and finds the place to go on from.

use umber_source::{Diagnostic, Span, error, limits};

use super::{Failed, Parsed, Parser, USE_WESL};
use crate::lexer::{foreign_token_error, is_line_break};
use crate::token::Token;

impl<'a> Parser<'a> {
    /// Records an error, unless it only follows from the text having been cut short.
    #[cold]
    pub(super) fn report(&mut self, error: Diagnostic) -> Failed {
        if !(self.lexer.is_cut_short && self.at(Token::End)) {
            self.errors.push(error);
        }
        self.last_error_at = Some(self.start());
        if self.errors.len() >= limits::MESSAGES {
            self.stop();
        }
        Failed
    }

    /// Records that the current token does not fit, unless an earlier error already covers it.
    #[cold]
    pub(super) fn report_unexpected(&mut self, error: Diagnostic) -> Failed {
        self.has_stray_brace |= matches!(self.token(), Token::BraceLeft | Token::BraceRight);
        if self.is_echo() {
            self.last_error_at = Some(self.start());
            return Failed;
        }
        self.stumbled_at = Some(self.start());
        match self.token() {
            Token::Foreign => {
                self.report(foreign_token_error(self.current_text(), self.current.span))
            }
            Token::ColonColon if !self.is_wesl => self.report(
                error!(self.current.span, "WGSL has no `::`")
                    .note("paths such as `module::item` belong to WESL, an extension of WGSL")
                    .help(USE_WESL),
            ),
            _ => self.report(error),
        }
    }

    /// Whether an error here would be at the same token as the last one, or just after it.
    fn is_echo(&self) -> bool {
        const NEAR: u32 = 48;
        let here = self.start();
        self.last_error_at == Some(here)
            || self
                .stumbled_at
                .is_some_and(|at| here - at <= NEAR && !self.has_line_break(at, here))
    }

    /// Reports that nesting goes beyond `limit`, and reads no further.
    #[cold]
    pub(super) fn too_deep(&mut self, span: Span, what: &str, limit: u32, help: &str) -> Failed {
        self.errors.extend(
            (!self.lexer.is_cut_short)
                .then(|| error!(span, "{what} more than {limit} levels deep").help(help)),
        );
        self.stop();
        Failed
    }

    fn stop(&mut self) {
        self.lexer.cut_short();
        self.next_batch();
    }

    /// Reports that the grammar needs `what` here.
    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> Failed {
        let error = self.expectation(what);
        self.report_unexpected(error)
    }

    #[cold]
    pub(super) fn expected_token(&mut self, token: Token, place: &str) -> Failed {
        self.expected(&format!("`{}` {place}", token.spelling()))
    }

    /// The error that says that `what` should stand in place of the current token.
    pub(super) fn expectation(&self, what: &str) -> Diagnostic {
        let (span, found) = match self.token() {
            Token::End => (self.after_previous(), "the end of the file".to_owned()),
            _ => (self.current.span, format!("`{}`", self.quote(self.current.span))),
        };
        let help = match self.current_text() {
            "and" => Some("write `&&`"),
            "or" => Some("write `||`"),
            "->" => Some("a member is reached with `.`, through a pointer too"),
            _ => None,
        };
        error!(span, "expected {what}, found {found}").maybe_help(help.map(str::to_owned))
    }

    /// Reports a separator that was left out. Parsing goes on as if it were there.
    #[cold]
    pub(super) fn missing(&mut self, separator: Token, place: &str) {
        let separator = separator.spelling();
        self.report_unexpected(
            error!(self.after_previous(), "missing `{separator}` {place}")
                .label(format!("add `{separator}` here")),
        );
    }

    /// Moves past the `;` that ends a statement or a declaration.
    #[inline]
    pub(super) fn semicolon(&mut self, place: &str) -> Parsed<()> {
        if self.eat(Token::Semicolon) { Ok(()) } else { self.no_semicolon(place) }
    }

    #[cold]
    fn no_semicolon(&mut self, place: &str) -> Parsed<()> {
        let token = self.token();
        let starts_next = token.is_keyword()
            || matches!(token, Token::BraceRight | Token::At | Token::End)
            || self.at_line_start()
                && (token.is_name() || matches!(token, Token::Underscore | Token::BraceLeft));
        if starts_next {
            self.missing(Token::Semicolon, place);
            return Ok(());
        }
        let error = match token {
            Token::ParenRight | Token::BracketRight => self.unopened(),
            Token::Comma if self.declared.is_some() => self
                .expectation(&format!("`;` {place}"))
                .help("each name needs a declaration of its own"),
            _ => self.expectation(&format!("`;` {place}")),
        };
        Err(self.report_unexpected(error))
    }

    /// The error for a closing delimiter that closes nothing.
    pub(super) fn unopened(&self) -> Diagnostic {
        error!(self.current.span, "this `{}` closes nothing", self.current_text())
            .help("remove it, or add what it is meant to close")
    }

    /// Reports that the delimiter at `opener` does not meet its `closer` here.
    #[cold]
    pub(super) fn unclosed(&mut self, opener: Span, closer: Token) -> Failed {
        let ends_construct = self.token().is_keyword()
            || matches!(
                self.token(),
                Token::Semicolon | Token::BraceLeft | Token::BraceRight | Token::End
            );
        let error = if ends_construct {
            self.never_closed(opener, closer)
                .related(self.after_previous(), format!("expected `{}` by here", closer.spelling()))
        } else {
            self.expectation(&format!("`{}`", closer.spelling())).related(opener, "to close this")
        };
        self.report_unexpected(error)
    }

    pub(super) fn never_closed(&self, opener: Span, closer: Token) -> Diagnostic {
        error!(opener, "this `{}` is never closed", self.text(opener))
            .label(format!("it has no `{}`", closer.spelling()))
    }

    /// Reports a token that stands where a name should. Succeeds if it can be taken as the name.
    #[cold]
    pub(super) fn unfit_name(&mut self, what: &str) -> Parsed<()> {
        use Token::*;
        let is_reported = self.reported_words.contains(&self.current.symbol);
        let is_used_as_name = is_reported || matches!(self.peek(), Colon | Equal | ParenLeft);
        let word = self.current_text();
        let (kind, renamed) = match self.token() {
            Reserved if word.starts_with("__") => {
                ("starts with two underscores", format!("_{}", word.trim_start_matches('_')))
            }
            Reserved => ("is a reserved word", format!("{word}_")),
            token
                if token.is_keyword() && is_used_as_name && !self.at_line_start_of_statement() =>
            {
                ("is a keyword", format!("{word}_"))
            }
            Underscore => {
                let error = self.expectation(what).help("to drop a value, write `_ = value;`");
                return Err(self.report_unexpected(error));
            }
            _ => return Err(self.expected(what)),
        };
        if !is_reported {
            self.reported_words.push(self.current.symbol);
            self.report(
                error!(self.current.span, "`{word}` {kind}, so it cannot be a name")
                    .help(format!("rename it everywhere, for example to `{renamed}`")),
            );
        }
        Ok(())
    }

    /// Whether a keyword here more likely starts the next statement than stands for a name.
    fn at_line_start_of_statement(&self) -> bool {
        self.token().is_statement_keyword() && self.at_line_start() && self.peek() != Token::Colon
    }

    pub(super) fn after_previous(&self) -> Span {
        Span::new(self.previous_end, self.previous_end)
    }

    /// The text of `span` for a message, or an ellipsis if it is too long for one.
    pub(super) fn quote(&self, span: Span) -> &'a str {
        Some(self.text(span))
            .filter(|text| text.len() <= 60 && !text.contains(is_line_break))
            .unwrap_or("...")
    }

    /// Whether a line break lies between the offsets `start` and `end`.
    pub(super) fn has_line_break(&self, start: u32, end: u32) -> bool {
        self.text(Span::new(start.min(end), end)).contains(is_line_break)
    }

    pub(super) fn at_line_start(&self) -> bool {
        self.has_line_break(self.previous_end, self.start())
    }

    /// How far the line that holds `offset` is indented.
    pub(super) fn indentation(&self, offset: u32) -> usize {
        let before = self.text(Span::new(self.base, offset));
        let line = before.rsplit(is_line_break).next().unwrap_or_default();
        line.len() - line.trim_start().len()
    }

    /// Whether the current token starts a line that is indented no more than the declaration.
    pub(super) fn at_outer_line_start(&self, indentation: usize) -> bool {
        self.at_line_start() && self.indentation(self.start()) <= indentation
    }

    /// Skips to a token that satisfies `stop`, or that no header or list can hold.
    pub(super) fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        use Token::*;
        while !matches!(self.token(), BraceLeft | BraceRight | Fn | Struct | End) && !stop(self) {
            self.advance();
        }
    }

    /// Skips from a `{` past its `}`. A function at the start of a line shows that there is none.
    pub(super) fn skip_braces(&mut self) {
        let mut depth = 0usize;
        loop {
            match self.token() {
                Token::BraceLeft => depth += 1,
                Token::BraceRight => depth -= 1,
                Token::Fn if self.at_line_start() => return,
                Token::End => return,
                _ => {}
            }
            self.advance();
            if depth == 0 {
                return;
            }
        }
    }

    /// Skips to the end of the statement or declaration that began at `start`, short of its `;`.
    pub(super) fn skip_rest(&mut self, start: u32) {
        if self.start() == start && !matches!(self.token(), Token::BraceLeft | Token::Semicolon) {
            self.advance();
        }
        loop {
            self.skip_until(|parser| {
                let token = parser.token();
                let starts_next = token.is_statement_keyword()
                    || token.is_declaration_keyword()
                    || parser.at_wesl_declaration()
                    || matches!(
                        token,
                        Token::At | Token::Case | Token::Default | Token::Continuing
                    );
                token == Token::Semicolon || starts_next && parser.at_line_start()
            });
            if !self.at(Token::BraceLeft) {
                return;
            }
            self.skip_braces();
            if !matches!(self.token(), Token::Else | Token::Comma | Token::ParenRight) {
                return;
            }
        }
    }
}
