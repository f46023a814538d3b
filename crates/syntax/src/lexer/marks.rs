//! Punctuation and operators.

use super::Lexer;
use crate::token::{Lexeme, Token};

/// What a byte is as a mark, and how it joins with its neighbours.
#[derive(Clone, Copy)]
struct Byte {
    /// The token that it is alone. `<` has none, since it may start a template list.
    token: Option<Token>,
    /// Whether it is an [`OPERATOR`] or a [`DIGIT`].
    class: u8,
    /// The classes of the bytes that may make a longer token of it, or a comment.
    joins: u8,
}

const OPERATOR: u8 = 1;
const DIGIT: u8 = 2;

static BYTES: [Byte; 256] = {
    use Token::*;
    let mut bytes = [Byte { token: None, class: 0, joins: 0 }; 256];
    let mut rest: &[Token] = &[
        At,
        Comma,
        Period,
        Colon,
        Semicolon,
        ParenLeft,
        ParenRight,
        BracketLeft,
        BracketRight,
        BraceLeft,
        BraceRight,
        Bang,
        Tilde,
        Plus,
        Minus,
        Star,
        Slash,
        Percent,
        And,
        Or,
        Xor,
        Greater,
        Equal,
    ];
    while let &[token, ref after @ ..] = rest {
        let (class, joins) = match token {
            Colon | Bang | Plus | Minus | Star | Slash | Percent | And | Or | Xor | Greater
            | Equal => (OPERATOR, OPERATOR),
            Period => (0, DIGIT),
            _ => (0, 0),
        };
        bytes[token.spelling().as_bytes()[0] as usize] = Byte { token: Some(token), class, joins };
        rest = after;
    }
    let mut digit = b'0';
    while digit <= b'9' {
        bytes[digit as usize].class = DIGIT;
        digit += 1;
    }
    bytes
};

/// The token of `byte`, if the `next` one is surely no part of it. Most marks are found here, with
/// no branch on which one they are.
#[inline(always)]
pub(super) fn lone_mark(byte: u8, next: u8) -> Option<Token> {
    let Byte { token, joins, .. } = BYTES[usize::from(byte)];
    token.filter(|_| joins & BYTES[usize::from(next)].class == 0)
}

impl Lexer<'_> {
    /// The mark at the start of `rest`, and its length.
    #[inline(always)]
    pub(super) fn punctuation(
        &mut self,
        rest: &[u8],
        batch: &mut [Lexeme],
    ) -> Option<(Token, usize)> {
        use Token::*;
        let templates = &mut self.templates;
        let byte = |at: usize| rest.get(at).copied().unwrap_or(0);
        Some(match [byte(0), byte(1), byte(2)] {
            [b',', ..] => (Comma, 1),
            [b'.', ..] => (Period, 1),
            [b';', ..] => (templates.end_expression(Semicolon), 1),
            [b'{', ..] => (templates.end_expression(BraceLeft), 1),
            [b'(', ..] => (templates.nest(ParenLeft), 1),
            [b')', ..] => (templates.unnest(ParenRight), 1),
            [b'[', ..] => (templates.nest(BracketLeft), 1),
            [b']', ..] => (templates.unnest(BracketRight), 1),
            [b':', b':', ..] => (ColonColon, 2),
            [b':', ..] => (templates.end_expression(Colon), 1),
            [b'=', b'=', ..] => (EqualEqual, 2),
            [b'=', ..] => (templates.end_expression(Equal), 1),
            [b'&', b'&', ..] => (templates.end_comparison(AndAnd), 2),
            [b'|', b'|', ..] => (templates.end_comparison(OrOr), 2),
            [b'<', b'<', b'='] => (templates.end_expression(ShiftLeftEqual), 3),
            [b'<', b'<', ..] => (ShiftLeft, 2),
            [b'<', b'=', ..] => (LessEqual, 2),
            [b'<', ..] => (templates.open(batch), 1),
            [b'>', ..] if templates.close(batch) => (TemplateEnd, 1),
            [b'>', b'>', b'='] => (ShiftRightEqual, 3),
            [b'>', b'>', ..] => (ShiftRight, 2),
            [b'>', b'=', ..] => (GreaterEqual, 2),
            [b'>', ..] => (Greater, 1),
            [b'+', b'=', ..] => (templates.end_expression(PlusEqual), 2),
            [b'-', b'=', ..] => (templates.end_expression(MinusEqual), 2),
            [b'*', b'=', ..] => (templates.end_expression(StarEqual), 2),
            [b'/', b'=', ..] => (templates.end_expression(SlashEqual), 2),
            [b'%', b'=', ..] => (templates.end_expression(PercentEqual), 2),
            [b'&', b'=', ..] => (templates.end_expression(AndEqual), 2),
            [b'|', b'=', ..] => (templates.end_expression(OrEqual), 2),
            [b'^', b'=', ..] => (templates.end_expression(XorEqual), 2),
            [b'+', b'+', ..] => (PlusPlus, 2),
            [b'-', b'-', ..] => (MinusMinus, 2),
            [b'-', b'>', ..] => (Arrow, 2),
            [b'!', b'=', ..] => (BangEqual, 2),
            [b'+', ..] => (Plus, 1),
            [b'-', ..] => (Minus, 1),
            [b'*', ..] => (Star, 1),
            [b'/', ..] => (Slash, 1),
            [b'%', ..] => (Percent, 1),
            [b'&', ..] => (And, 1),
            [b'|', ..] => (Or, 1),
            [b'^', ..] => (Xor, 1),
            [b'!', ..] => (Bang, 1),
            [b'~', ..] => (Tilde, 1),
            [b'}', ..] => (BraceRight, 1),
            [b'@', ..] => (At, 1),
            [b'?', ..] => (Question, 1),
            _ => return None,
        })
    }
}
