//! What the writer never makes, and so its suites never show.

use spirv::Op;
use umber_source::Spelling;

use super::disassemble;
use crate::module::Module;

#[test]
fn escapes_strings_and_spells_what_is_not_a_number() {
    let mut module = Module::new(0, true);
    let [float, half, infinity, nan] = [(); 4].map(|()| module.id());
    Spelling::with(r#"a "b" \c"#, |name| module.name(infinity, name));
    module.declarations.add(Op::TypeFloat, [float, 32]);
    module.declarations.add(Op::TypeFloat, [half, 16]);
    module.declarations.add(Op::Constant, [float, infinity, f32::NEG_INFINITY.to_bits()]);
    module.declarations.add(Op::Constant, [half, nan, 0x7E01]);
    let text = disassemble(&module.finish((1, 3)));
    for line in [r#" "a \"b\" \\c""#, "%f32 -0x1.000000p+128", "%f16 0x1.804p+16"] {
        assert!(text.contains(line), "`{line}` is not in:\n{text}");
    }
}

#[test]
fn says_why_words_are_not_a_module() {
    let words = Module::new(0, true).finish((1, 3));
    let text = disassemble(&words[..words.len() - 1]);
    assert!(text.contains("OpCapability Shader\n") && text.contains("\n; error: "), "{text}");
    assert!(disassemble(&[]).starts_with("; error: "));
}
