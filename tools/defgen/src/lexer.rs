//! Splits a `.def` file into tokens. No word is reserved.

use umber_source::{Diagnostic, File, Span, error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Number,
    /// Text in double quotes.
    Quoted,
    /// A `///` line.
    Doc,
    /// `->`, or one mark. The parser joins the marks of an operator.
    Mark,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// The marks that operators are made of.
pub(crate) const OPERATOR_MARKS: &str = "+-*/%&|^!~=<>";

/// The tokens of `file`. The last one is [`Kind::End`].
pub(crate) fn tokenize(file: &File) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut tokens = Vec::new();
    let mut rest = file.text();
    loop {
        rest = rest.trim_start();
        let start = file.base() + (file.text().len() - rest.len()) as u32;
        let span = |length: usize| Span::new(start, start + length as u32);
        let until = |stop: fn(char) -> bool| rest.find(stop).unwrap_or(rest.len());
        let Some(first) = rest.chars().next() else {
            tokens.push(Token { kind: Kind::End, text: "", span: span(0) });
            return Ok(tokens);
        };
        let (kind, length) = match first {
            '/' if rest.starts_with("//") => {
                let is_doc = rest.starts_with("///") && !rest.starts_with("////");
                (is_doc.then_some(Kind::Doc), until(|c| c == '\n'))
            }
            '"' => match rest[1..].find(['"', '\n']) {
                Some(end) if rest[1 + end..].starts_with('"') => (Some(Kind::Quoted), end + 2),
                _ => return Err(error!(span(1), "this string has no closing `\"` on its line")),
            },
            '0'..='9' => (Some(Kind::Number), until(ends_word)),
            '-' if rest.starts_with("->") => (Some(Kind::Mark), 2),
            _ if !ends_word(first) => (Some(Kind::Word), until(ends_word)),
            _ if OPERATOR_MARKS.contains(first) || "@(){}[],:.".contains(first) => {
                (Some(Kind::Mark), 1)
            }
            _ => return Err(error!(span(first.len_utf8()), "unexpected character `{first}`")),
        };
        tokens.extend(kind.map(|kind| Token { kind, text: &rest[..length], span: span(length) }));
        rest = &rest[length..];
    }
}

fn ends_word(c: char) -> bool {
    !c.is_ascii_alphanumeric() && c != '_'
}
