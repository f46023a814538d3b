//! Makes one token of each WESL path. This is a pass of its own, which plain WGSL never pays for.

use umber_source::{Diagnostic, Span, error, limits};

use super::Lexer;
use crate::token::{Lexeme, Token};

/// Whether `word` is one of the reserved words to which WESL gives a meaning.
pub(crate) fn is_wesl_keyword(word: &str) -> bool {
    matches!(word, "as" | "import" | "package" | "public" | "self" | "super")
}

pub(crate) fn path_too_long(span: Span) -> Diagnostic {
    error!(span, "a path may have at most {} bytes", limits::PATH_BYTES)
}

impl Lexer<'_> {
    /// Replaces each `name ('::' name)+` in `batch` with a [`Token::Path`].
    pub(crate) fn join_paths(&mut self, batch: &mut Vec<Lexeme>) {
        let (mut read, mut written) = (0, 0);
        while read < batch.len() {
            let mut end = read + 1;
            while batch[read].token.is_name()
                && let [separator, next, ..] = batch[end..]
                && separator.token == Token::ColonColon
                && next.token.is_name()
            {
                end += 2;
            }
            batch[written] =
                if end - read > 1 { self.path(&batch[read..end]) } else { batch[read] };
            (read, written) = (end, written + 1);
        }
        batch.truncate(written);
    }

    fn path(&mut self, lexemes: &[Lexeme]) -> Lexeme {
        let span = lexemes[0].span.to(lexemes[lexemes.len() - 1].span);
        let words: Vec<&str> = lexemes.iter().step_by(2).map(|it| &self.names[it.symbol]).collect();
        let anchors = match words[0] {
            "package" => 1,
            _ => words.iter().take_while(|&&word| word == "super").count(),
        };
        let misplaced = (anchors..words.len()).find(|&index| is_wesl_keyword(words[index]));
        let text = words.join("::");
        let error = match misplaced {
            Some(index) => Some(
                error!(lexemes[index * 2].span, "`{}` cannot stand here in a path", words[index])
                    .note("a path starts with `package`, with `super`s, with an imported name or with a package's name"),
            ),
            None => (text.len() > limits::PATH_BYTES).then(|| path_too_long(span)),
        };
        if self.errors.len() < limits::MESSAGES {
            self.errors.extend(error);
        }
        Lexeme { token: Token::Path, symbol: self.names.intern(&text), span }
    }
}
