//! Resolves the templates of one overload, and the types that use them.

use umber_source::{counted, error, list_of};

use super::{Checked, Checker, Global, distinct, owner_of, unconstrained};
use crate::ast::{self, Reference, Signature};
use crate::model::{Domain, Template, Term};

/// The values of a template are the bits of one word.
const MAX_VALUES: u8 = 64;
/// The most templates that an overload has, as in `umber-intrinsics`.
const MAX_TEMPLATES: usize = 6;

/// The names that one overload can use.
pub(super) struct Scope<'a> {
    checker: &'a Checker,
    signature: &'a Signature,
    pub templates: Vec<Template>,
    /// A template whose constraint is a type is another name for that type.
    names: Vec<(&'a str, Term)>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(checker: &'a Checker, signature: &'a Signature) -> Checked<Self> {
        let Signature { explicit, implicit, .. } = signature;
        distinct(explicit.iter().chain(implicit).map(|template| &template.name))?;
        let mut scope = Self { checker, signature, templates: Vec::new(), names: Vec::new() };
        scope.declare(implicit)?;
        scope.declare(explicit)?;
        Ok(scope)
    }

    fn declare(&mut self, templates: &'a [ast::Template]) -> Checked<()> {
        let mut aliases = Vec::new();
        for ast::Template { name, constraint } in templates {
            let template = match constraint.as_ref().map(|c| (c, self.checker.constraint(c))) {
                None => unconstrained(&name.text),
                Some((_, Some(found))) => Template { name: name.text.clone(), ..found.clone() },
                Some((ty, None)) => {
                    aliases.push((&name.text, ty));
                    continue;
                }
            };
            let term = self.add(template, name)?;
            self.names.push((&name.text, term));
        }
        for (name, ty) in aliases {
            let term = self.ty(ty)?;
            self.names.push((name, term));
        }
        Ok(())
    }

    fn add(&mut self, template: Template, name: &ast::Word) -> Checked<Term> {
        if self.templates.len() == MAX_TEMPLATES {
            return Err(error!(name.span, "an overload has at most {MAX_TEMPLATES} templates"));
        }
        if matches!(&template.domain, Domain::OneOf(values) if !values.iter().all(fits_in_mask)) {
            let span = name.span;
            return Err(error!(
                span,
                "a template can match only an enum's first {MAX_VALUES} members"
            ));
        }
        self.templates.push(template);
        Ok(Term::Template(self.templates.len() - 1))
    }

    /// What the template `name` stands for.
    pub(super) fn get(&self, name: &str) -> Option<Term> {
        self.names.iter().find(|(each, _)| *each == name).map(|(_, term)| term.clone())
    }

    /// The types that a call writes between `<` and `>`.
    pub(super) fn explicit(&mut self) -> Checked<Vec<Term>> {
        let names = self.signature.explicit.iter().map(|template| &template.name);
        names
            .map(|name| {
                let term = self.get(&name.text).filter(|term| self.fit(term, &Domain::AnyType));
                term.ok_or_else(|| error!(name.span, "an explicit template must be a type"))
            })
            .collect()
    }

    pub(super) fn ty(&mut self, reference: &Reference) -> Checked<Term> {
        self.term(reference, &Domain::AnyType)
    }

    fn term(&mut self, reference: &Reference, expected: &Domain) -> Checked<Term> {
        let term = self.resolve(reference, expected)?;
        if self.fit(&term, expected) {
            return Ok(term);
        }
        let spell = |value| self.checker.definitions.spell(value, &[]);
        let expected = match expected {
            Domain::AnyType => "a type".to_owned(),
            Domain::Number => "a number".to_owned(),
            Domain::OneOf(values) => list_of(values.iter().map(spell), "or"),
        };
        Err(error!(reference.name.span, "`{}` does not fit here", reference.name.text)
            .label(format!("expected {expected}")))
    }

    fn resolve(&mut self, reference: &Reference, expected: &Domain) -> Checked<Term> {
        let (checker, Reference { name, arguments }) = (self.checker, reference);
        let local = self.get(&name.text).or_else(|| self.member(&name.text, expected));
        let (term, slots) = match (local, checker.globals.get(&name.text)) {
            (Some(term), _) => (term, &[][..]),
            (_, Some(Global::Constraint(template))) => (self.add(template.clone(), name)?, &[][..]),
            (_, Some(&Global::Type(index))) => {
                (Term::Type(index, Vec::new()), &checker.definitions.types[index].templates[..])
            }
            _ => (self.number(name)?, &[][..]),
        };
        if arguments.len() != slots.len() {
            let count = counted(slots.len(), "template argument");
            return Err(error!(name.span, "`{}` takes {count}", name.text));
        }
        let (Term::Type(index, _), [_, ..]) = (&term, slots) else { return Ok(term) };
        let pairs = arguments.iter().zip(slots);
        let arguments = pairs.map(|(argument, slot)| self.term(argument, &slot.domain));
        Ok(Term::Type(*index, arguments.collect::<Checked<_>>()?))
    }

    /// The member `name` of the enum that is `expected`.
    fn member(&self, name: &str, expected: &Domain) -> Option<Term> {
        let Domain::OneOf(values) = expected else { return None };
        let owner = owner_of(&values[0])?;
        let members = &self.checker.definitions.enums[owner].members;
        Some(Term::Member(owner, members.iter().position(|member| member == name)?))
    }

    /// The value of a word that is not the name of anything in scope.
    fn number(&self, ast::Word { text, span }: &ast::Word) -> Checked<Term> {
        if text.starts_with(|c: char| c.is_ascii_digit()) {
            let number = text.parse().ok().map(Term::Number).filter(fits_in_mask);
            return number.ok_or_else(|| error!(*span, "expected a number below {MAX_VALUES}"));
        }
        let Signature { explicit, implicit, .. } = self.signature;
        if explicit.iter().chain(implicit).any(|template| template.name.text == *text) {
            return Err(error!(*span, "the template `{text}` cannot be used in this constraint")
                .note(
                    "an implicit template cannot use an explicit one, and a template that is \
                 constrained to a type must come before its uses",
                ));
        }
        let globals = self.checker.globals.keys().map(String::as_str);
        let known = globals.chain(self.names.iter().map(|(name, _)| *name));
        Err(error!(*span, "`{text}` is not declared").suggest(text, known))
    }

    /// Whether `term` can be one of `expected`. A template keeps only the values that are.
    fn fit(&mut self, term: &Term, expected: &Domain) -> bool {
        let Term::Template(index) = term else { return contains(expected, term) };
        let domain = &mut self.templates[*index].domain;
        match (&mut *domain, expected) {
            (Domain::OneOf(values), _) => {
                values.retain(|value| contains(expected, value));
                !values.is_empty()
            }
            (open, Domain::OneOf(values)) => {
                // A number template may stand for the members of an enum.
                let fits = (*open == Domain::Number) == owner_of(&values[0]).is_some();
                *open = expected.clone();
                fits && values.iter().all(fits_in_mask)
            }
            (open, _) => open == expected,
        }
    }
}

fn contains(domain: &Domain, value: &Term) -> bool {
    match domain {
        Domain::AnyType => matches!(value, Term::Type(..)),
        Domain::Number => matches!(value, Term::Number(_) | Term::Member(..)),
        Domain::OneOf(values) => values.contains(value) && fits_in_mask(value),
    }
}

fn fits_in_mask(value: &Term) -> bool {
    match *value {
        Term::Member(_, member) => member < MAX_VALUES.into(),
        Term::Number(number) => number < MAX_VALUES,
        _ => true,
    }
}
