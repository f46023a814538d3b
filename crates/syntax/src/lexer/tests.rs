//! Token boundaries, comments and template list discovery.

use umber_intrinsics::NAMES;

use super::*;

/// The tokens of `text` with their spellings, and the number of errors.
fn lex(text: &str) -> (Vec<(Token, &str)>, usize) {
    let mut names = Names::new(&NAMES, 0);
    let mut lexer = Lexer::new(text, 0, &mut names);
    let (mut tokens, mut batch) = (Vec::new(), Vec::new());
    loop {
        lexer.refill(&mut batch);
        for &Lexeme { token, span, .. } in &batch {
            if token == Token::End {
                return (tokens, lexer.errors.len());
            }
            tokens.push((token, &text[span.start as usize..span.end as usize]));
        }
    }
}

/// The tokens with blanks between them, and with `«` and `»` around template lists.
fn spaced(text: &str) -> String {
    let (tokens, errors) = lex(text);
    assert_eq!(errors, 0, "{text}");
    let spellings = tokens.into_iter().map(|(token, text)| match token {
        Token::TemplateStart => "«",
        Token::TemplateEnd => "»",
        _ => text,
    });
    spellings.collect::<Vec<_>>().join(" ")
}

#[test]
fn marks_and_keywords_are_spelled_as_written() {
    let text = "_ @ , . : ; -> ( ) [ ] { } ! ~ + - * / % & | ^ << >> == != < <= > >= && || ++ -- \
                = += -= *= /= %= &= |= ^= <<= >>= alias const_assert continuing while";
    let spellings: Vec<_> = lex(text).0.iter().map(|(token, _)| token.spelling()).collect();
    assert_eq!(spellings.join(" "), text);
}

#[test]
fn words_are_told_apart() {
    use Token::{Foreign, Identifier, Reserved};
    let tokens: Vec<_> = lex("_a Δέλτα aé1 fns class __a 😀").0.iter().map(|t| t.0).collect();
    assert_eq!(
        tokens,
        [Identifier, Identifier, Identifier, Identifier, Reserved, Reserved, Foreign]
    );
}

#[test]
fn numbers_end_where_they_should() {
    assert_eq!(spaced("1e+2+0x1e+2-0x1p-2f-.5"), "1e+2 + 0x1e + 2 - 0x1p-2f - .5");
    assert_eq!(spaced("a[1].x+1u.y"), "a [ 1 ] . x + 1u . y");
}

#[test]
fn comments_nest_and_end_at_every_line_break() {
    assert_eq!(spaced("a/* /*/ */ // */b/**/c/***/d//e"), "a b c d");
    for line_break in ['\n', '\u{b}', '\u{c}', '\r', '\u{85}', '\u{2028}', '\u{2029}'] {
        assert_eq!(spaced(&format!("a// é…{line_break}b\u{200e}c")), "a b c");
    }
}

#[test]
fn forbidden_text_is_an_error() {
    for text in ["/*/", "/* /* */", "// \0", "\u{feff}a", "a\u{a0}b\u{a0}c", "a\u{200d}b"] {
        assert_eq!(lex(text).1, 1, "{text:?}");
    }
}

#[test]
fn finds_template_lists() {
    for (text, expected) in [
        ("array<vec4<f32>>", "array « vec4 « f32 » »"),
        ("var<private>a:b<c>=d", "var « private » a : b « c » = d"),
        ("a<b<c>>=d", "a « b « c » » = d"),
        ("a(b<c,d>(e))", "a ( b « c , d » ( e ) )"),
        ("a<b<<c>", "a « b << c »"),
        ("a<b<=c>", "a « b <= c »"),
        ("a<(b>=c)>", "a « ( b >= c ) »"),
        ("a<(b||c)==d>", "a « ( b || c ) == d »"),
        ("a/**/<b>", "a « b »"),
    ] {
        assert_eq!(spaced(text), expected);
    }
}

#[test]
fn leaves_comparisons_alone() {
    for text in [
        "a < b || c > d",
        "a < b && c > d",
        "a [ b < d ] > ( )",
        "a < ( b > c )",
        "1.0f < b > c",
        "true < b > c",
        "a < b ; c > d",
        "a < b { c > d",
        "a < b : c > d",
        "a < b += c >> d",
    ] {
        assert_eq!(spaced(text), text);
    }
}

#[test]
fn a_template_list_may_be_longer_than_a_batch() {
    let arguments = "b , ".repeat(BATCH);
    let text = format!("a < {arguments}> ; ").repeat(3);
    assert_eq!(spaced(&text), format!("a « {arguments}» ; ").repeat(3).trim_end());
}

#[test]
fn words_of_every_length_end_at_every_other_character() {
    for len in 1..20 {
        for next in (1..=0x7f).map(char::from).chain(['é', '×']) {
            let text = format!("{}{next}{}", "a".repeat(len), " ".repeat(20));
            let goes_on = next.is_alphanumeric() || next == '_';
            let expected = len + if goes_on { next.len_utf8() } else { 0 };
            assert_eq!(lex(&text).0[0].1.len(), expected, "{text:?}");
        }
    }
}

#[test]
fn words_that_share_a_cache_entry_keep_their_own_symbols() {
    let text: String =
        (0..4000).map(|n| format!("{}{} ", "w".repeat(n % 16 + 1), n % 1000)).collect();
    let (mut names, mut batch) = (Names::new(&NAMES, 0), Vec::new());
    Lexer::new(&text, 0, &mut names).refill(&mut batch);
    let words: Vec<_> = batch[..4000].iter().map(|lexeme| &names[lexeme.symbol]).collect();
    assert_eq!(words.join(" "), text.trim_end());
}
