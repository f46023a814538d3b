//! The specification's template list discovery, run on tokens as they are made.
//!
//! Each method takes note of one token, and most hand it back.

use smallvec::SmallVec;

use crate::token::{Lexeme, Token};

/// A `<` after a name, which starts a template list if a `>` follows at the same depth.
struct Candidate {
    index: u32,
    depth: u32,
}

/// The candidates of the current expression.
#[derive(Default)]
pub(super) struct Templates {
    pending: SmallVec<[Candidate; 4]>,
    /// Grows with each `(` and `[` after a candidate, until that is closed.
    depth: u32,
}

impl Templates {
    /// Whether there is no candidate. Then only a `<` needs noting, as depths are only compared.
    #[inline]
    pub(super) fn is_idle(&self) -> bool {
        self.pending.is_empty()
    }

    /// A `<` that follows `batch`. It is a comparison until [`Self::close`] finds otherwise.
    #[inline]
    pub(super) fn open(&mut self, batch: &[Lexeme]) -> Token {
        if batch.last().is_some_and(|last| last.token.is_name() || last.token == Token::Var) {
            self.pending.push(Candidate { index: batch.len() as u32, depth: self.depth });
        }
        Token::Less
    }

    /// A `>`. If it ends a template list, this marks the list's start in `batch`.
    #[inline]
    pub(super) fn close(&mut self, batch: &mut [Lexeme]) -> bool {
        let Some(start) = self.pop_if(|start, depth| start == depth) else {
            return false;
        };
        batch[start.index as usize].token = Token::TemplateStart;
        true
    }

    /// Takes the last candidate, if `test` holds of its depth and the current one.
    #[inline]
    fn pop_if(&mut self, test: impl Fn(u32, u32) -> bool) -> Option<Candidate> {
        self.pending.last().filter(|last| test(last.depth, self.depth))?;
        self.pending.pop()
    }

    /// A `(` or a `[`.
    #[inline]
    pub(super) fn nest(&mut self, token: Token) -> Token {
        self.depth += 1;
        token
    }

    /// A `)` or a `]`.
    #[inline]
    pub(super) fn unnest(&mut self, token: Token) -> Token {
        self.end_comparison(token);
        self.depth = self.depth.saturating_sub(1);
        token
    }

    /// A token that makes comparisons of the candidates at this depth.
    #[inline]
    pub(super) fn end_comparison(&mut self, token: Token) -> Token {
        while self.pop_if(|start, depth| start >= depth).is_some() {}
        token
    }

    /// A token that no expression holds.
    #[inline]
    pub(super) fn end_expression(&mut self, token: Token) -> Token {
        self.pending.clear();
        self.depth = 0;
        token
    }
}
