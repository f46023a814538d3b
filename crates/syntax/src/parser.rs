//! The recursive-descent parser: its state, and its way through the tokens.
//!
//! The submodules have one method for each rule of the grammar. A method that fails has reported
//! why, and the nearest statement, field or declaration skips to a place where it can go on.

mod attributes;
mod c_style;
mod control_flow;
mod declarations;
mod directives;
mod expression_habits;
mod expressions;
mod functions;
mod imports;
mod marks;
mod recovery;
mod statements;
mod variables;
mod wesl;

use smallvec::SmallVec;
use umber_source::{Arena, Diagnostic, File, Names, Pool, Span, Symbol, limits};

use self::marks::Marks;
use crate::ast::{Ast, Attribute, ExpressionId, Field, Name, StatementId};
use crate::lexer::Lexer;
use crate::token::{Lexeme, Token};

/// Parses `file`, and appends its syntax errors to `diagnostics` in the order of the text.
pub fn parse(file: &File, names: &mut Names, diagnostics: &mut Vec<Diagnostic>) -> Ast {
    let mut parser = Parser::new(file, names, false);
    parser.translation_unit();
    parser.finish(diagnostics)
}

/// [`parse`] for WESL. The tree must be linked before it is resolved.
pub fn parse_wesl(file: &File, names: &mut Names, diagnostics: &mut Vec<Diagnostic>) -> Ast {
    let mut parser = Parser::new(file, names, true);
    parser.wesl_translation_unit();
    parser.finish(diagnostics)
}

/// Parses a `file` that is one WESL expression or type. That is the last expression of the tree.
pub fn parse_wesl_expression(
    file: &File,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Ast {
    let mut parser = Parser::new(file, names, true);
    if parser.whole_expression().is_err() {
        parser.invalid_expression(file.base());
    } else if !parser.at(Token::End) {
        parser.expected("the end of the value");
    }
    parser.finish(diagnostics)
}

/// A rule did not match, and the mistake has been reported.
struct Failed;

type Parsed<T> = Result<T, Failed>;

/// The help for WESL in a WGSL file.
const USE_WESL: &str = "to use WESL, give the file the extension `.wesl`";

/// How deep the parser is in each kind of nesting.
#[derive(Default)]
struct Depths {
    braces: u32,
    statements: u32,
    expressions: u32,
}

/// The items of the lists that are being read. Those of an inner list lie on top.
#[derive(Default)]
struct Stacks {
    expressions: SmallVec<[ExpressionId; 24]>,
    statements: SmallVec<[StatementId; 48]>,
    attributes: SmallVec<[Attribute; 4]>,
    fields: SmallVec<[Field; 8]>,
}

struct Parser<'a> {
    text: &'a str,
    base: u32,
    lexer: Lexer<'a>,
    batch: Vec<Lexeme>,
    /// The index in `batch` of the token after `current`.
    next: usize,
    current: Lexeme,
    previous_end: u32,

    is_wesl: bool,
    ast: Ast,
    marks: Marks,
    stacks: Stacks,
    depths: Depths,

    errors: Vec<Diagnostic>,
    /// Where the current token started when the last error was reported.
    last_error_at: Option<u32>,
    /// Where the last token that did not fit started, unless the parser has found its feet since.
    stumbled_at: Option<u32>,
    /// Whether a brace was out of place in the last function, so that its braces may not balance.
    has_stray_brace: bool,
    /// The words that have been reported as unfit for a name.
    reported_words: Vec<Symbol>,
    /// The name that the current statement or declaration declares, for when the rest fails.
    declared: Option<Name>,
    /// Where the current declaration starts.
    declaration_start: u32,
    /// Whether the current function has turned out to lack a `}`.
    is_unclosed: bool,
}

impl<'a> Parser<'a> {
    fn new(file: &'a File, names: &'a mut Names, is_wesl: bool) -> Self {
        let (text, base) = (file.text(), file.base());
        let mut lexer = Lexer::new(text, base, names);
        let mut batch = Vec::with_capacity((text.len() / 2 + 8).min(384));
        lexer.refill(&mut batch);
        if is_wesl {
            lexer.join_paths(&mut batch);
        }
        Self {
            text,
            base,
            lexer,
            next: 1,
            current: batch[0],
            batch,
            previous_end: base,
            is_wesl,
            ast: tree_with_room(text.len()),
            marks: Marks::default(),
            stacks: Stacks::default(),
            depths: Depths::default(),
            errors: Vec::new(),
            last_error_at: None,
            stumbled_at: None,
            has_stray_brace: false,
            reported_words: Vec::new(),
            declared: None,
            declaration_start: base,
            is_unclosed: false,
        }
    }

    /// Takes the parser by reference, since it is too large to move.
    fn finish(&mut self, diagnostics: &mut Vec<Diagnostic>) -> Ast {
        self.ast.lost_declarations |= self.lexer.lost_declarations;
        if !self.errors.is_empty() || !self.lexer.errors.is_empty() {
            self.errors.append(&mut self.lexer.errors);
            self.errors.sort_by_key(|error| error.span.start);
            diagnostics.extend(self.errors.drain(..).take(limits::MESSAGES));
        }
        std::mem::take(&mut self.ast)
    }

    #[inline]
    fn token(&self) -> Token {
        self.current.token
    }

    #[inline]
    fn at(&self, token: Token) -> bool {
        self.token() == token
    }

    /// The tokens from the current one on, at least up to the next `;` or `{`.
    #[inline]
    fn ahead(&self) -> &[Lexeme] {
        &self.batch[self.next - 1..]
    }

    /// The token after the current one, which must not be `;` or `{`.
    #[inline]
    fn peek(&self) -> Token {
        self.batch.get(self.next).map_or(Token::End, |lexeme| lexeme.token)
    }

    /// Moves past the current token, and returns its span.
    #[inline]
    fn advance(&mut self) -> Span {
        let span = self.current.span;
        self.previous_end = span.end;
        match self.batch.get(self.next) {
            Some(&next) => (self.current, self.next) = (next, self.next + 1),
            None => self.next_batch(),
        }
        span
    }

    #[inline(never)]
    fn next_batch(&mut self) {
        self.lexer.refill(&mut self.batch);
        if self.is_wesl {
            self.lexer.join_paths(&mut self.batch);
        }
        (self.current, self.next) = (self.batch[0], 1);
    }

    /// Moves past the first half of `--` or `&&`, and leaves the second as `half`.
    fn advance_half(&mut self, half: Token) {
        self.current.token = half;
        self.current.span.start += 1;
        self.previous_end = self.current.span.start;
    }

    /// Moves past the current token, and returns it as a name.
    #[inline]
    fn take_name(&mut self) -> Name {
        Name { symbol: self.current.symbol, span: self.advance() }
    }

    #[inline]
    fn eat(&mut self, token: Token) -> bool {
        let is_there = self.at(token);
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Moves past `token`, which the grammar needs at the `place` that the message names.
    #[inline]
    fn expect(&mut self, token: Token, place: &str) -> Parsed<Span> {
        if self.at(token) { Ok(self.advance()) } else { Err(self.expected_token(token, place)) }
    }

    /// Moves past the `closer` of the delimiter at `opener`.
    #[inline]
    fn close(&mut self, opener: Span, closer: Token) -> Parsed<Span> {
        if self.at(closer) { Ok(self.advance()) } else { Err(self.unclosed(opener, closer)) }
    }

    /// `ident`, `member_ident` or a context-dependent name. A message calls it `what`.
    #[inline]
    fn ident(&mut self, what: &str) -> Parsed<Name> {
        if !self.at(Token::Identifier) {
            self.unfit_name(what)?;
        }
        Ok(self.take_name())
    }

    /// `ident`, or WESL's `full_ident`, where a declaration is used.
    #[inline]
    fn full_ident(&mut self, what: &str) -> Parsed<Name> {
        if !self.at(Token::Identifier) && !self.at(Token::Path) {
            self.unfit_name(what)?;
        }
        Ok(self.take_name())
    }

    /// The name of what is being declared, which survives if the rest does not parse.
    #[inline]
    fn declared_ident(&mut self, what: &str) -> Parsed<Name> {
        let name = self.ident(what)?;
        (self.declared, self.stumbled_at) = (Some(name), None);
        Ok(name)
    }

    #[inline]
    fn start(&self) -> u32 {
        self.current.span.start
    }

    /// From `start` to the end of the last token that was read, if one was.
    #[inline]
    fn since(&self, start: u32) -> Span {
        Span::new(start.min(self.previous_end), self.previous_end)
    }

    #[inline]
    fn text(&self, span: Span) -> &'a str {
        &self.text[(span.start - self.base) as usize..(span.end - self.base) as usize]
    }

    fn current_text(&self) -> &'a str {
        self.text(self.current.span)
    }
}

/// An empty tree with room for what a typical text of `len` bytes holds.
fn tree_with_room(len: usize) -> Ast {
    let len = len.min(16 << 20);
    Ast {
        expressions: Arena::with_capacity(len / 8 + 4),
        statements: Arena::with_capacity(len / 52 + 2),
        blocks: Arena::with_capacity(len / 256 + 2),
        variables: Arena::with_capacity(len / 72),
        expression_lists: Pool::with_capacity(len / 32 + 32),
        statement_lists: Pool::with_capacity(len / 52 + 4),
        attributes: Pool::with_capacity((len / 48 + 4).min(24)),
        fields: Pool::with_capacity((len / 64 + 2).min(24)),
        declarations: Vec::with_capacity((len / 96 + 2).min(16)),
        ..Ast::default()
    }
}
