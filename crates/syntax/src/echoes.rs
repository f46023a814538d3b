//! Drops what later stages say about a phrase that did not parse.
//!
//! The parser guesses at such a phrase so that it can go on. What is wrong with its guess is an
//! echo of the syntax error, and would only mislead.

use umber_source::{Diagnostic, Sources, Span};

/// Keeps the first `from_parser` diagnostics, and each other one that has a `;`, `{` or `}` between
/// it and every syntax error.
pub fn drop_echoes(diagnostics: &mut Vec<Diagnostic>, from_parser: usize, sources: &Sources) {
    let errors = diagnostics[..from_parser].iter().filter(|diagnostic| diagnostic.is_error());
    let phrases: Vec<Span> =
        errors.filter_map(|error| phrase_around(error.span, sources)).collect();
    if phrases.is_empty() {
        return;
    }
    let later = diagnostics.split_off(from_parser);
    let touches = |span: Span, phrase: &Span| span.start <= phrase.end && phrase.start < span.end;
    diagnostics.extend(
        later.into_iter().filter(|later| !phrases.iter().any(|phrase| touches(later.span, phrase))),
    );
}

fn phrase_around(span: Span, sources: &Sources) -> Option<Span> {
    const DELIMITERS: [char; 3] = [';', '{', '}'];
    let (file, range) = sources.locate(span)?;
    let (before, after) = (&file.text()[..range.start], &file.text()[range.end..]);
    let start = before.rfind(DELIMITERS).map_or(0, |at| at + 1);
    let end = range.end + after.find(DELIMITERS).unwrap_or(after.len());
    Some(Span::new(file.base() + start as u32, file.base() + end as u32))
}
