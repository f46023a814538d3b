//! Attributes: their names and how many arguments each takes.

use std::ops::RangeInclusive;

use umber_intrinsics::AttributeName;
use umber_source::{List, Span, closest, counted, error};

use super::marks::Owner;
use super::{Failed, Parsed, Parser, USE_WESL};
use crate::ast::{Attribute, AttributeArguments, Attributes, Name};
use crate::token::Token;

/// How many arguments an attribute takes, and an example of them.
fn signature(name: AttributeName) -> (RangeInclusive<usize>, &'static str) {
    use AttributeName::*;
    match name {
        Compute | Const | Fragment | Invariant | MustUse | Vertex => (0..=0, ""),
        Binding | BlendSrc | Group | Id | Location => (1..=1, "(0)"),
        Align | Size | SubgroupSize => (1..=1, "(16)"),
        Builtin => (1..=2, "(position)"),
        Interpolate => (1..=2, "(perspective, centroid)"),
        Diagnostic => (2..=2, "(off, derivative_uniformity)"),
        WorkgroupSize => (1..=3, "(8, 8)"),
    }
}

impl Parser<'_> {
    /// `attribute*`
    #[inline]
    pub(super) fn attributes(&mut self) -> Attributes {
        if self.at_attribute() { self.attribute_list() } else { List::EMPTY }
    }

    #[inline]
    pub(super) fn at_attribute(&self) -> bool {
        self.at(Token::At) || self.at(Token::BracketLeft) && self.peek() == Token::BracketLeft
    }

    fn attribute_list(&mut self) -> Attributes {
        let owner = Owner { start: self.start(), after: self.previous_end };
        while self.at_attribute() {
            let outcome = match self.token() {
                Token::At if self.is_wesl && self.at_mark() => self.mark(owner),
                Token::At => self.attribute(),
                _ => self.bracketed_attributes(),
            };
            if outcome.is_err() {
                self.skip_attribute();
            }
        }
        let list = self.ast.attributes.add_slice(&self.stacks.attributes);
        self.stacks.attributes.clear();
        list
    }

    /// `attribute: '@' ident_pattern_token argument_expression_list?`
    fn attribute(&mut self) -> Parsed<()> {
        let start = self.advance().start;
        let word = self.attribute_word()?;
        if let Some(name) = AttributeName::from_symbol(word.symbol) {
            return self.attribute_arguments(start, name);
        }
        match self.stage_argument(word) {
            Some(stage) => {
                self.report(
                    error!(self.since(start), "`@stage` is from an early draft of WGSL")
                        .help(format!("write `@{}`", stage.as_str())),
                );
                self.attribute_arguments(start, stage)
            }
            None => match self.unknown_attribute(word) {
                Some(meant) => self.attribute_arguments(start, meant),
                None => self.unused_arguments(),
            },
        }
    }

    fn attribute_word(&mut self) -> Parsed<Name> {
        let is_wesl = matches!(self.token(), Token::If | Token::Else) && !self.at_line_start();
        if self.token().is_name()
            || matches!(self.token(), Token::Const | Token::Diagnostic)
            || is_wesl
        {
            Ok(self.take_name())
        } else {
            Err(self.expected("the name of an attribute"))
        }
    }

    /// Reads the arguments of the attribute that began at `start`, and keeps it if they fit.
    fn attribute_arguments(&mut self, start: u32, name: AttributeName) -> Parsed<()> {
        let has_parentheses = self.at(Token::ParenLeft);
        let (count, arguments) = match name {
            _ if !has_parentheses => (0, AttributeArguments::Expressions(List::EMPTY)),
            AttributeName::Diagnostic => {
                (2, AttributeArguments::Control(self.diagnostic_control()?))
            }
            AttributeName::Builtin | AttributeName::Interpolate => self.name_arguments()?,
            _ => {
                let list = self.whole(Self::argument_expression_list)?;
                (list.len(), AttributeArguments::Expressions(list))
            }
        };
        let span = self.since(start);
        if signature(name).0.contains(&count) && has_parentheses == (count > 0) {
            self.stacks.attributes.push(Attribute { name, arguments, span });
        } else {
            self.wrong_argument_count(name, count, span);
        }
        Ok(())
    }

    /// `'(' name (',' name)* ','? ')'`: how many names there are, and the first two.
    fn name_arguments(&mut self) -> Parsed<(usize, AttributeArguments)> {
        let opener = self.advance();
        let (mut count, mut arguments) = (0, AttributeArguments::Expressions(List::EMPTY));
        while !self.at(Token::ParenRight) {
            let name = self.ident("a name")?;
            count += 1;
            arguments = match arguments {
                AttributeArguments::Names(first, _) => AttributeArguments::Names(first, Some(name)),
                _ => AttributeArguments::Names(name, None),
            };
            if !self.eat(Token::Comma) {
                break;
            }
        }
        self.close(opener, Token::ParenRight)?;
        Ok((count, arguments))
    }

    #[cold]
    fn wrong_argument_count(&mut self, name: AttributeName, count: usize, span: Span) {
        let ((counts, example), name) = (signature(name), name.as_str());
        let error = match counts.into_inner() {
            (_, 0) => error!(span, "`@{name}` takes no arguments and no parentheses")
                .help(format!("write `@{name}`")),
            (least, most) => {
                let from = if least == most { String::new() } else { format!("{least} to ") };
                error!(span, "`@{name}` takes {from}{}, but has {count}", counted(most, "argument"))
                    .help(format!("for example, `@{name}{example}`"))
            }
        };
        if self.last_error_at != Some(self.start()) {
            self.report(error);
        }
    }

    /// Reports an attribute that WGSL does not have, and returns the one that it misspells.
    #[cold]
    fn unknown_attribute(&mut self, word: Name) -> Option<AttributeName> {
        let written = self.text(word.span);
        let help = match written {
            "if" | "elif" | "else" | "generic" | "specialize" if !self.is_wesl => Some(USE_WESL),
            "block" => Some("remove it: any struct can be the type of a buffer"),
            "stride" => {
                Some("to space elements out, wrap them in a struct whose member has `@size`")
            }
            "offset" => Some("place a member with `@align`, or with `@size` on the one before it"),
            "set" => Some("a descriptor set is a `@group`"),
            "numthreads" | "local_size" => Some("write `@workgroup_size`"),
            "pixel" => Some("write `@fragment`"),
            "flat" => Some("write `@interpolate(flat)`"),
            "position" => Some("write `@builtin(position)`"),
            _ => None,
        };
        let known = AttributeName::ALL.iter().map(|name| name.as_str());
        let known =
            known.chain(["elif", "generic", "specialize"].into_iter().filter(|_| self.is_wesl));
        let meant = closest(written, known).filter(|_| help.is_none());
        self.report(
            error!(word.span, "there is no attribute `@{written}`")
                .maybe_help(help.map(str::to_owned))
                .maybe_help(meant.map(|name| format!("did you mean `@{name}`?"))),
        );
        meant.and_then(AttributeName::parse)
    }

    fn unused_arguments(&mut self) -> Parsed<()> {
        if self.at(Token::ParenLeft) { Err(Failed) } else { Ok(()) }
    }

    /// Reads the `(vertex)` of an old `stage(vertex)`.
    fn stage_argument(&mut self, word: Name) -> Option<AttributeName> {
        use AttributeName::{Compute, Fragment, Vertex};
        let [opener, stage, closer, ..] = *self.ahead() else { return None };
        let is_stage = self.text(word.span) == "stage"
            && (opener.token, closer.token) == (Token::ParenLeft, Token::ParenRight);
        let stage = AttributeName::from_symbol(stage.symbol)
            .filter(|stage| is_stage && matches!(stage, Compute | Fragment | Vertex))?;
        for _ in 0..3 {
            self.advance();
        }
        Some(stage)
    }

    /// Reads an old `[[group(0), binding(1)]]` as the attributes that it means.
    #[cold]
    fn bracketed_attributes(&mut self) -> Parsed<()> {
        let opener = self.advance().to(self.advance());
        let mut rewritten = Vec::new();
        loop {
            let word = self.attribute_word()?;
            let start = word.span.start;
            if let Some(stage) = self.stage_argument(word) {
                self.attribute_arguments(start, stage)?;
                rewritten.push(format!("@{}", stage.as_str()));
            } else if let Some(name) = AttributeName::from_symbol(word.symbol) {
                self.attribute_arguments(start, name)?;
                rewritten.push(format!("@{}", self.quote(self.since(start))));
            } else if self.at(Token::ParenLeft) {
                self.whole(Self::argument_expression_list)?;
            }
            if !self.eat(Token::Comma) {
                break;
            }
        }
        self.close(opener, Token::BracketRight)?;
        self.close(opener, Token::BracketRight)?;
        let help = match rewritten.join(" ") {
            attributes if attributes.is_empty() => {
                "remove it: WGSL has no such attribute".to_owned()
            }
            attributes => format!("write `{attributes}`"),
        };
        self.report(
            error!(self.since(opener.start), "attributes start with `@`, not `[[`").help(help),
        );
        Ok(())
    }

    /// Skips the rest of a broken attribute.
    fn skip_attribute(&mut self) {
        let ends_attribute = |parser: &Self| {
            parser.at(Token::ParenRight) && (parser.peek().is_name() || parser.peek().is_keyword())
        };
        self.skip_until(|parser| {
            let token = parser.token();
            token.is_declaration_keyword()
                || token.is_control_keyword()
                || matches!(token, Token::At | Token::Semicolon)
                || parser.at_field()
                || ends_attribute(parser)
        });
        self.eat(Token::ParenRight);
    }

    /// Reports `attributes`, if there are any, as standing before `what` cannot have them.
    #[inline]
    pub(super) fn forbid_attributes(&mut self, attributes: Attributes, what: &str) {
        if let Some(&Attribute { name, span, .. }) = self.ast.attributes[attributes].first() {
            self.report(
                error!(span, "{what} cannot have attributes")
                    .help(format!("remove `@{}`", name.as_str())),
            );
        }
    }

    /// The first token from here on that is no part of an attribute.
    pub(super) fn token_after_attributes(&self) -> Token {
        let (mut depth, mut previous) = (0u32, Token::End);
        for lexeme in self.ahead() {
            match lexeme.token {
                Token::Semicolon | Token::BraceLeft => return lexeme.token,
                Token::ParenLeft => depth += 1,
                Token::ParenRight if depth > 0 => depth -= 1,
                token if depth == 0 && token != Token::At && previous != Token::At => return token,
                _ => {}
            }
            previous = lexeme.token;
        }
        Token::End
    }
}
