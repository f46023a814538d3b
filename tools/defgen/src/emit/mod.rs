//! Writes the Rust files of `crates/intrinsics/src/generated`.

mod enums;
mod tables;

use crate::model::{Definitions, Enum, Family};

const HEADER: &str =
    "// @generated from intrinsics/*.def. To refresh it, run `cargo run -p umber-defgen`.\n\n";
const LINE_WIDTH: usize = 100;

/// A generated Rust file.
#[derive(Debug)]
pub struct RustFile {
    /// Its name inside [`GENERATED_FOLDER`](crate::GENERATED_FOLDER).
    pub name: &'static str,
    /// Its text.
    pub text: String,
}

impl Definitions {
    /// The enums and the overload tables, as Rust.
    pub fn to_rust(&self) -> Vec<RustFile> {
        let functions = Enum {
            name: "builtin_function".into(),
            docs: vec!["A builtin function that is not a constructor.".into()],
            members: self.family(Family::Function).map(|each| each.name.clone()).collect(),
        };
        let files = [
            ("enums.rs", enums::enums(self.enums.iter().chain([&functions]))),
            ("functions.rs", tables::functions(self)),
            ("operators.rs", tables::operators(self)),
        ];
        files.map(|(name, text)| RustFile { name, text: format!("{HEADER}{text}") }).into()
    }
}

/// `texture_2d_array` becomes `Texture2dArray`, and `NULL` becomes `Null`.
fn upper_camel(name: &str) -> String {
    let is_shouted = !name.contains(|c: char| c.is_ascii_lowercase());
    let name = if is_shouted { name.to_ascii_lowercase() } else { name.to_owned() };
    let words = name.split('_').filter(|word| !word.is_empty());
    words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

/// Fills indented lines with `items`.
fn wrap(items: impl IntoIterator<Item = String>, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() < LINE_WIDTH => *line += &format!(" {item}"),
            _ => lines.push(" ".repeat(indent) + &item),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}
