//! Writes the overload tables.
//!
//! A type becomes a call of the function of its name in `umber-intrinsics`' `vocabulary` module, so
//! the generator itself knows no type.

use std::cmp::Reverse;

use super::enums::variants;
use super::{upper_camel, wrap};
use crate::ast::OverloadKind;
use crate::model::{Definitions, Domain, Family, Intrinsic, Overload, Parameter, Term};

const IMPORTS: &str = "use crate::vocabulary::*;\n";

/// The text of `functions.rs`.
pub(super) fn functions(definitions: &Definitions) -> String {
    let mut writer = Writer { definitions, sets: Vec::new() };
    let tables = writer.tables("FUNCTIONS", Family::Function);
    let facts: Vec<String> = definitions.family(Family::Function).map(facts).collect();
    let (count, facts) = (facts.len(), wrap(facts, 4));
    format!("{IMPORTS}{tables}\npub(crate) static FACTS: [Facts; {count}] = [\n{facts}];\n")
        + &writer.finish()
}

/// The text of `operators.rs`, which has the constructors and the precedence of scalars too.
pub(super) fn operators(definitions: &Definitions) -> String {
    let mut scalars: Vec<_> = definitions.types.iter().filter(|ty| ty.is_scalar).collect();
    scalars.sort_by_key(|ty| Reverse(ty.precedence));
    let scalars = wrap(scalars.iter().map(|ty| format!("Scalar::{},", upper_camel(&ty.name))), 4);
    let mut writer = Writer { definitions, sets: Vec::new() };
    format!("{IMPORTS}\npub(crate) const PRECEDENCE: &[Scalar] = &[\n{scalars}];\n")
        + &writer.tables("UNARY", Family::Unary)
        + &writer.tables("BINARY", Family::Binary)
        + &writer.tables("CONSTRUCTORS", Family::Constructor)
        + &writer.finish()
}

fn facts(function: &Intrinsic) -> String {
    let facts = &function.facts;
    let mut text = String::from("facts()");
    if !facts.stages.is_empty() {
        let stages = facts.stages.iter().map(|stage| format!("Stage::{}", upper_camel(stage)));
        text += &format!(".stages(&[{}])", stages.collect::<Vec<_>>().join(", "));
    }
    text += &setter("enable", "Extension", facts.extension.as_ref());
    text += &setter("uniformity", "Uniformity", facts.uniformity.as_ref());
    let feature = function.overloads[0].feature.as_ref();
    let is_shared = function.overloads.iter().all(|overload| overload.feature.as_ref() == feature);
    text += &setter("requires", "LanguageFeature", feature.filter(|_| is_shared));
    text + if facts.has_side_effects { ".side_effects()," } else { "," }
}

fn setter(method: &str, owner: &str, member: Option<&String>) -> String {
    member.map_or(String::new(), |member| format!(".{method}({owner}::{})", upper_camel(member)))
}

struct Writer<'a> {
    definitions: &'a Definitions,
    /// The value of each `SET_n` constant.
    sets: Vec<Vec<String>>,
}

impl Writer<'_> {
    fn tables(&mut self, name: &str, family: Family) -> String {
        let (mut text, mut count) = (String::new(), 0);
        for intrinsic in self.definitions.family(family) {
            let overloads = &intrinsic.overloads;
            let most = overloads.iter().map(|each| each.parameters.len()).max().unwrap_or(0);
            let lines = overloads.iter().map(|overload| self.overload(intrinsic, overload));
            let lines: String = lines.map(|line| format!("\n        {line},")).collect();
            text += &format!("    &table!({:?}, {most}, [{lines}]),\n", intrinsic.name);
            count += 1;
        }
        format!("\npub(crate) static {name}: [&Table; {count}] = [\n{text}];\n")
    }

    fn overload(&mut self, intrinsic: &Intrinsic, overload: &Overload) -> String {
        let signature = self.definitions.signature(intrinsic.family, &intrinsic.name, overload);
        let sets = list(overload.templates.iter().enumerate().map(|(index, template)| {
            self.set(if overload.binds(index) { &template.domain } else { &Domain::AnyType })
        }));
        let parameters =
            list(overload.parameters.iter().map(|each| self.parameter(each, overload)));
        let result = overload.result.as_ref().map_or("Void".into(), |ty| self.term(ty, overload));
        let mut text = format!("form(&[{sets}], [{parameters}], {result})");
        if !overload.explicit.is_empty() {
            let method = if overload.is_inferable { "inferable" } else { "explicit" };
            let explicit = list(overload.explicit.iter().map(|ty| self.term(ty, overload)));
            text += &format!(".{method}({explicit})");
        }
        if overload.kind == OverloadKind::Conversion {
            text += ".converts()";
        }
        if overload.is_const {
            text += ".constant()";
        }
        if overload.must_use {
            text += ".used()";
        }
        text += &setter("requires", "LanguageFeature", overload.feature.as_ref());
        format!("overload({signature:?}, &{text})")
    }

    fn parameter(&self, parameter: &Parameter, overload: &Overload) -> String {
        let spelling = self.definitions.spell(&parameter.ty, &overload.templates);
        let mut text = format!("takes({spelling:?}, {})", self.term(&parameter.ty, overload));
        if let Some(name) = &parameter.name {
            text += &format!(".named({name:?})");
        }
        if let Some((least, most)) = parameter.const_range {
            text += &format!(".within({least}, {most})");
        }
        text
    }

    /// A `Pattern` for a type, and a `Term` for a number or a member.
    fn term(&self, term: &Term, overload: &Overload) -> String {
        match term {
            Term::Type(..) if self.definitions.is_scalar(term) => {
                format!("scalar({})", self.value(term))
            }
            Term::Type(index, arguments) => {
                let arguments = list(arguments.iter().map(|argument| {
                    let borrow = if is_type(argument, overload) { "&" } else { "" };
                    format!("{borrow}{}", self.term(argument, overload))
                }));
                format!("{}({arguments})", self.definitions.types[*index].name)
            }
            Term::Template(index) => match overload.templates[*index].domain {
                Domain::AnyType => format!("Any({index})"),
                _ if is_type(term, overload) => format!("element({index})"),
                _ => format!("Template({index})"),
            },
            Term::Number(number) => format!("Fixed({number})"),
            Term::Member(..) => format!("Fixed({} as u8)", self.value(term)),
        }
    }

    /// The Rust name of a scalar or a member.
    fn value(&self, term: &Term) -> String {
        match *term {
            Term::Member(owner, member) => {
                let owner = &self.definitions.enums[owner];
                format!("{}::{}", upper_camel(&owner.name), variants(&owner.members)[member])
            }
            Term::Type(index, _) => {
                format!("Scalar::{}", upper_camel(&self.definitions.types[index].name))
            }
            _ => unreachable!("a matcher lists only types and members"),
        }
    }

    /// The name of a constant with a bit for each value of `domain`.
    fn set(&mut self, domain: &Domain) -> String {
        let values = match domain {
            Domain::AnyType => return "ANY".into(),
            Domain::Number => return "SIZES".into(),
            Domain::OneOf(values) => values,
        };
        let bits: Vec<String> = values.iter().map(|value| self.value(value)).collect();
        let index = self.sets.iter().position(|known| *known == bits).unwrap_or_else(|| {
            self.sets.push(bits);
            self.sets.len() - 1
        });
        format!("SET_{index}")
    }

    fn finish(self) -> String {
        let sets = self.sets.iter().enumerate();
        let line = |(index, bits): (_, &Vec<_>)| {
            format!("const SET_{index}: u64 = set![{}];\n", bits.join(", "))
        };
        format!("\n{}", sets.map(line).collect::<String>())
    }
}

fn is_type(term: &Term, overload: &Overload) -> bool {
    match term {
        Term::Template(index) => match &overload.templates[*index].domain {
            Domain::OneOf(values) => is_type(&values[0], overload),
            open => *open == Domain::AnyType,
        },
        other => matches!(other, Term::Type(..)),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
