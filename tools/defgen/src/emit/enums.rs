//! Writes the enums, and the table that gives each of their names a fixed symbol.

use std::collections::HashMap;

use super::{upper_camel, wrap};
use crate::model::Enum;

/// The text of `enums.rs`. Symbols are numbered in the order in which names first appear.
pub(super) fn enums<'a>(enums: impl Iterator<Item = &'a Enum>) -> String {
    let mut names: Vec<&str> = Vec::new();
    let mut symbols: HashMap<&str, usize> = HashMap::new();
    let mut out = String::from("use umber_source::FixedNames;\n\nuse crate::names::named_enum;\n");
    for declared in enums.filter(|declared| !declared.members.is_empty()) {
        let members = declared.members.iter().zip(variants(&declared.members));
        let members = members.map(|(member, variant)| {
            let symbol = symbols.entry(member).or_insert_with(|| {
                names.push(member);
                names.len() - 1
            });
            format!("{variant} = {symbol},")
        });
        let members = wrap(members, 8);
        let docs: String = declared.docs.iter().map(|line| format!("    /// {line}\n")).collect();
        let name = upper_camel(&declared.name);
        out += &format!("\nnamed_enum! {{\n{docs}    {name} {{\n{members}    }}\n}}\n");
    }
    let spellings = wrap(names.iter().map(|name| format!("{name:?},")), 4);
    out += "\n/// Every name that the language defines. Keywords come first, and reserved words next.\n";
    out += "pub static NAMES: FixedNames = FixedNames::new(&[&SPELLINGS]);\n";
    out + &format!("\npub(crate) static SPELLINGS: [&str; {}] = [\n{spellings}];\n", names.len())
}

/// The Rust name of each member. One that is taken, by Rust or by an earlier member, gains `Word`.
pub(super) fn variants(members: &[String]) -> Vec<String> {
    let mut variants: Vec<String> = Vec::new();
    for member in members {
        let mut variant = upper_camel(member);
        if !variant.starts_with(|c: char| c.is_ascii_alphabetic()) {
            variant.insert_str(0, "Word");
        }
        while variant == "Self" || variants.contains(&variant) {
            variant += "Word";
        }
        variants.push(variant);
    }
    variants
}
