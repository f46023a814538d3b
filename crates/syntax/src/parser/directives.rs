//! The directives at the top of a module.

use umber_source::{Span, error};

use super::{Parsed, Parser};
use crate::ast::{DiagnosticControl, Directive, Name};
use crate::token::Token;

impl Parser<'_> {
    /// Reads the directive that began at `start`, or skips it if it is broken.
    pub(super) fn directive(&mut self, start: u32, is_allowed: bool) {
        if !is_allowed {
            self.late_directive();
        }
        if self.global_directive().is_err() {
            self.skip_rest(start);
            self.eat(Token::Semicolon);
        }
    }

    /// `global_directive: diagnostic_directive | enable_directive | requires_directive`
    fn global_directive(&mut self) -> Parsed<()> {
        let keyword = self.token();
        self.advance();
        match keyword {
            Token::Enable => self.extension_list(Directive::Enable)?,
            Token::Requires => self.extension_list(Directive::Requires)?,
            _ => {
                let control = self.diagnostic_control()?;
                self.ast.directives.push(Directive::Diagnostic(control));
            }
        }
        self.semicolon("after the directive")
    }

    /// Reports the directive that starts here, which is too late.
    pub(super) fn late_directive(&mut self) {
        let mut error = error!(self.current.span, "a directive must come before all declarations")
            .help("move it to the top of the file");
        if let Some(first) = self.ast.declarations.first() {
            let start = first.span.start;
            let line = self.text(first.span).lines().next().unwrap_or_default();
            let span = Span::new(start, start + line.len() as u32);
            error = error.related(span, "the first declaration");
        }
        self.report(error);
    }

    /// `enable_extension_list`, `language_extension_list: name (',' name)* ','?`
    fn extension_list(&mut self, directive: fn(Name) -> Directive) -> Parsed<()> {
        loop {
            let name = self.ident("the name of an extension")?;
            self.ast.directives.push(directive(name));
            if !self.eat(Token::Comma) || !self.token().is_name() {
                return Ok(());
            }
        }
    }

    /// `diagnostic_control: '(' severity_control_name ',' diagnostic_rule_name ','? ')'`
    pub(super) fn diagnostic_control(&mut self) -> Parsed<DiagnosticControl> {
        let opener = self.expect(Token::ParenLeft, "after `diagnostic`")?;
        let severity = self.ident("a severity such as `off`")?;
        self.expect(Token::Comma, "and a rule after the severity")?;
        let mut rule = self.ident("a rule such as `derivative_uniformity`")?;
        let mut namespace = None;
        if self.eat(Token::Period) {
            (namespace, rule) = (Some(rule), self.ident("the name of a rule")?);
        }
        self.eat(Token::Comma);
        self.close(opener, Token::ParenRight)?;
        Ok(DiagnosticControl { severity, namespace, rule })
    }
}
