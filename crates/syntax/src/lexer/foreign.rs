//! Text that is no part of WGSL: preprocessor lines, strings, and characters pasted from prose.

use umber_source::{Diagnostic, Span, error, limits};

use super::{Lexer, is_line_break, is_word_byte, skip};
use crate::token::Token;

const BYTE_ORDER_MARK: char = '\u{feff}';

impl<'a> Lexer<'a> {
    /// Checks the rules that hold inside comments too.
    pub(super) fn check_whole_text(&mut self) {
        let error = if self.text.len() > limits::SOURCE_BYTES {
            error!(self.span(0, 0), "the source is larger than {} MiB", limits::SOURCE_BYTES >> 20)
        } else if let Some(at) = memchr::memchr(0, self.text.as_bytes()) {
            error!(self.span(at, at + 1), "the source holds a null character")
                .note("WGSL allows U+0000 nowhere, not even in a comment")
        } else {
            return;
        };
        self.errors.push(error);
        self.text = "";
        self.cut_short();
    }

    /// Reads from a `character` that starts no token. The parser reports a [`Token::Foreign`].
    pub(super) fn foreign(&mut self, start: usize, character: char) -> (Option<Token>, usize) {
        let after = start + character.len_utf8();
        let rest = &self.text[after..];
        let through = |closers: &[char]| {
            let stop = |&(_, c): &(usize, char)| closers.contains(&c) || is_line_break(c);
            let closer = rest.char_indices().take(256).find(stop);
            closer
                .filter(|&(_, c)| !is_line_break(c))
                .map_or(after, |(at, c)| after + at + c.len_utf8())
        };
        let end = match character {
            '#' | '$' if rest.starts_with('{') => through(&['}']),
            '#' if rest.trim_start_matches(' ').starts_with(|c: char| c.is_ascii_lowercase()) => {
                return (None, self.preprocessor_line(start));
            }
            '"' | '\'' => through(&[character]),
            '“' | '‘' => through(&['”', '’']),
            _ if is_invisible(character) => return (None, self.invisible(start, character)),
            _ => after,
        };
        (Some(Token::Foreign), end)
    }

    /// Takes an invisible character as a blank, and reports the first of each kind.
    fn invisible(&mut self, start: usize, character: char) -> usize {
        let end = start + character.len_utf8();
        if self.reported_spaces.contains(&character) {
            return end;
        }
        self.reported_spaces.push(character);
        let span = self.span(start, end);
        let error = if character == BYTE_ORDER_MARK {
            error!(span, "WGSL text cannot hold a byte-order mark").help("remove the U+FEFF")
        } else {
            let what = if character == '\u{a0}' { "a non-breaking space" } else { "invisible" };
            error!(span, "the character U+{:04X} is not a blank in WGSL", character as u32)
                .label(format!("this is {what}"))
                .help("replace it with a plain space, here and wherever else it stands")
        };
        self.report(error, end)
    }

    /// Reports and skips a line such as `#define N 4`. Of a conditional, the first branch is read.
    fn preprocessor_line(&mut self, start: usize) -> usize {
        let (name, name_end) = self.directive_name(start);
        let mut end = self.line_end(start);
        let mut operands = self.text[name_end..end].split("//").next().unwrap_or_default().trim();
        if name == "import" && operands.contains('{') && !operands.contains('}') {
            end = self.text[end..].find('}').map_or(end, |len| self.line_end(end + len));
        }
        while self.text[..end].ends_with('\\') && end < self.text.len() {
            let next_line = end + usize::from(self.text[end..].starts_with("\r\n"));
            (end, operands) = (self.line_end(self.text.ceil_char_boundary(next_line + 1)), "");
        }
        match name {
            "if" | "ifdef" | "ifndef" => self.open_conditionals += 1,
            "endif" if self.open_conditionals > 0 => {
                self.open_conditionals -= 1;
                return end;
            }
            "else" | "elif" if self.open_conditionals > 0 => {
                self.lost_declarations = true;
                return self.conditional_end(end);
            }
            "define" | "include" | "import" => self.lost_declarations = true,
            _ => {}
        }
        let error =
            error!(self.span(start, name_end), "WGSL has no preprocessor, and no `#{name}`")
                .help(preprocessor_help(name, operands));
        self.report(error, end)
    }

    /// The word after the `#` at `hash`, and its end.
    fn directive_name(&self, hash: usize) -> (&'a str, usize) {
        let bytes = self.text.as_bytes();
        let start = skip(bytes, hash + 1, |byte| byte == b' ');
        let end = skip(bytes, start, is_word_byte);
        (&self.text[start..end], end)
    }

    /// The `#endif` that closes the conditional around `from`, or the end of the text.
    fn conditional_end(&mut self, from: usize) -> usize {
        let mut depth = 0;
        for hash in memchr::memchr_iter(b'#', &self.text.as_bytes()[from..]) {
            match self.directive_name(from + hash).0 {
                "if" | "ifdef" | "ifndef" => depth += 1,
                "endif" if depth == 0 => return from + hash,
                "endif" => depth -= 1,
                _ => {}
            }
        }
        self.cut_short()
    }
}

fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | BYTE_ORDER_MARK)
}

fn preprocessor_help(name: &str, operands: &str) -> String {
    match (name, operands.split_once([' ', '\t'])) {
        ("define", Some((name, value))) if !name.contains('(') && operands.len() <= 60 => {
            return format!("declare a constant: `const {name} = {};`", value.trim());
        }
        ("define", _) => "declare a `const` for a value, or a `fn` for a macro with parameters",
        ("include" | "import", _) => "join the files before compiling, or use WESL's `import`",
        ("if" | "ifdef" | "ifndef", _) => {
            "test a `const` or an `override` with a plain `if`, or use WESL's `@if`"
        }
        ("extension", _) => "turn an extension on with a directive such as `enable f16;`",
        ("version", _) => "remove the line; if the rest is GLSL, it needs translating too",
        _ => "remove the line, or run the preprocessor that it is meant for first",
    }
    .to_owned()
}

/// The error for a [`Token::Foreign`] that is spelled `text`.
pub(crate) fn foreign_token_error(text: &str, span: Span) -> Diagnostic {
    let mut characters = text.chars();
    let (first, is_alone) = (characters.next().unwrap_or_default(), characters.next().is_none());
    if matches!(first, '"' | '\'' | '“' | '”' | '‘' | '’') {
        return error!(span, "WGSL has no strings or characters")
            .help("remove the quotation marks, or make it a comment with `//`");
    }
    if !is_alone {
        return error!(span, "the placeholder `{text}` has not been filled in")
            .help("the host must substitute it, or can set an `override` in its place");
    }
    let lookalike = match first {
        '−' | '‐'..='―' => Some('-'),
        '×' | '∗' | '·' => Some('*'),
        '÷' | '∕' => Some('/'),
        '\u{37e}' => Some(';'),
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(first as u32 - 0xfee0),
        _ => None,
    };
    let help = match first {
        '#' => Some("a comment starts with `//`".to_owned()),
        '\\' => Some("a statement can go on over several lines with no `\\`".to_owned()),
        _ => {
            lookalike.map(|plain| format!("it looks like `{plain}`, but is not: type that instead"))
        }
    };
    let shown = if first.is_control() { first.escape_default().to_string() } else { first.into() };
    error!(span, "the character `{shown}` (U+{:04X}) has no meaning in WGSL", first as u32)
        .maybe_help(help)
}
