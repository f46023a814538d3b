//! Changes one token of a shader.

use std::ops::Range;

use fastrand::Rng;

/// Tokens that a shader may not have, but that make telling mistakes.
const EXTRA: &str = "i32 u32 f32 f16 bool vec2f vec3u vec4 mat4x4f array atomic ptr let var const \
    return break continue discard true read read_write uniform storage workgroup private flat \
    0 1 3 1u 32u 1i 0.0 1.5 1e38 1e39 4294967295 2147483648 & * - ! ~ % / << >> && || ^ == < > += ++";

const OPERATOR_CHARACTERS: &str = "+-*/%&|^<>=!";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Word,
    Number,
    Punctuation,
}

fn class(token: &str) -> Class {
    match token.chars().next() {
        Some('0'..='9') => Class::Number,
        Some(first) if first.is_alphabetic() || first == '_' => Class::Word,
        _ => Class::Punctuation,
    }
}

/// A text, cut into tokens.
pub struct Shader {
    text: String,
    tokens: Vec<Range<usize>>,
}

/// A text with one token changed.
pub struct Mutant {
    /// The new text.
    pub text: String,
    /// What was changed, in words.
    pub change: String,
}

impl Shader {
    /// `None` for a text with no token.
    pub fn new(text: String) -> Option<Self> {
        let mut tokens = Vec::new();
        let mut at = 0;
        while let Some(first) = text[at..].chars().next() {
            let rest = &text[at..];
            let until = |is_end: &dyn Fn(char) -> bool| rest.find(is_end).unwrap_or(rest.len());
            let (length, is_token) = match class(rest) {
                _ if rest.starts_with("//") => (until(&|c| c == '\n'), false),
                _ if rest.starts_with("/*") => {
                    (rest.find("*/").map_or(rest.len(), |end| end + 2), false)
                }
                Class::Word => (until(&|c| !c.is_alphanumeric() && c != '_'), true),
                Class::Number => (until(&|c| !c.is_ascii_alphanumeric() && c != '.'), true),
                _ if OPERATOR_CHARACTERS.contains(first) => {
                    (until(&|c| !OPERATOR_CHARACTERS.contains(c)), true)
                }
                _ => (first.len_utf8(), !first.is_whitespace()),
            };
            tokens.extend(is_token.then_some(at..at + length));
            at += length;
        }
        (!tokens.is_empty()).then_some(Self { text, tokens })
    }

    /// Most changes keep the token's class, so that they get past the parser.
    pub fn mutant(&self, random: &mut Rng) -> Mutant {
        let range = self.tokens[random.usize(..self.tokens.len())].clone();
        let old = &self.text[range.clone()];
        let own = || self.tokens.iter().map(|token| &self.text[token.clone()]);
        let is_alike = |token: &&str| *token != old && class(token) == class(old);
        let candidates: Vec<&str> = match random.u8(..10) {
            0 => Vec::new(),
            1 => own().filter(|token| *token != old).collect(),
            2..=4 => EXTRA.split_whitespace().filter(is_alike).collect(),
            _ => own().filter(is_alike).collect(),
        };
        let new = random.choice(candidates).unwrap_or("");
        let (before, after) = (&self.text[..range.start], &self.text[range.end..]);
        let change = format!("`{old}` on line {} became `{new}`", before.matches('\n').count() + 1);
        Mutant { text: format!("{before} {new} {after}"), change }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changes_one_token_and_no_comment() {
        let shader = Shader::new("a += 1.5; // b\n/* c */ f(x)".into()).unwrap();
        let tokens: Vec<&str> =
            shader.tokens.iter().map(|token| &shader.text[token.clone()]).collect();
        assert_eq!(tokens, ["a", "+=", "1.5", ";", "f", "(", "x", ")"]);
        let mut random = Rng::with_seed(7);
        for _ in 0..100 {
            let mutant = shader.mutant(&mut random).text;
            assert!(mutant.contains("// b\n/* c */"));
            assert_ne!(mutant.replace(' ', ""), shader.text.replace(' ', ""));
        }
    }
}
