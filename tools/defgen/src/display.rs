//! Spells types and signatures for the author of a shader.

use umber_source::list_of;

use crate::model::{Definitions, Domain, Family, Overload, Template, Term};

impl Definitions {
    /// A type as its `@display` says, or else as it is declared.
    pub(crate) fn spell(&self, term: &Term, templates: &[Template]) -> String {
        let (ty, arguments) = match term {
            Term::Number(number) => return number.to_string(),
            Term::Member(owner, member) => return self.enums[*owner].members[*member].clone(),
            Term::Template(index) => return templates[*index].name.clone(),
            Term::Type(index, arguments) => (&self.types[*index], arguments),
        };
        let Some(display) = &ty.display else {
            return ty.name.clone() + &self.spell_template_list(arguments, templates);
        };
        ty.templates.iter().zip(arguments).fold(display.clone(), |text, (template, argument)| {
            text.replace(&format!("{{{}}}", template.name), &self.spell(argument, templates))
        })
    }

    /// `<a, b>`, or nothing for no terms.
    pub(crate) fn spell_template_list(&self, terms: &[Term], templates: &[Template]) -> String {
        let terms: Vec<String> = terms.iter().map(|term| self.spell(term, templates)).collect();
        if terms.is_empty() { String::new() } else { format!("<{}>", terms.join(", ")) }
    }

    /// For example, `dot(vecN<T>, vecN<T>) -> T where T is f32 or f16`.
    pub(crate) fn signature(&self, family: Family, name: &str, overload: &Overload) -> String {
        let templates = &overload.templates;
        let parameters = overload.parameters.iter().map(|parameter| {
            let label = parameter.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
            label + &self.spell(&parameter.ty, templates)
        });
        let callee = name.to_owned() + &self.spell_template_list(&overload.explicit, templates);
        let mut text = spell_call(family, &callee, &parameters.collect::<Vec<_>>());
        if let Some(result) = &overload.result {
            text += &format!(" -> {}", self.spell(result, templates));
        }
        let bound = (0..templates.len()).filter(|&index| overload.binds(index));
        let clauses: Vec<String> = bound.filter_map(|i| self.clause(&templates[i])).collect();
        if clauses.is_empty() { text } else { format!("{text} where {}", clauses.join("; ")) }
    }

    fn clause(&self, template: &Template) -> Option<String> {
        let Domain::OneOf(values) = &template.domain else { return None };
        // A message puts the whole signature in backticks.
        let list =
            || list_of(values.iter().map(|value| self.spell(value, &[])), "or").replace('`', "");
        Some(format!("{} is {}", template.name, template.description.clone().unwrap_or_else(list)))
    }
}

/// A call, or an operator with its operands.
pub(crate) fn spell_call(family: Family, callee: &str, arguments: &[String]) -> String {
    match family {
        Family::Unary => format!("{callee}{}", arguments.concat()),
        Family::Binary => arguments.join(&format!(" {callee} ")),
        Family::Function | Family::Constructor => format!("{callee}({})", arguments.join(", ")),
    }
}
