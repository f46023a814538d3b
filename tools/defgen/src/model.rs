//! What a set of `.def` files means, once every name is resolved.

use crate::ast::OverloadKind;

/// The checked content of a `.def` file and its imports.
#[derive(Debug, Default)]
pub struct Definitions {
    pub(crate) enums: Vec<Enum>,
    pub(crate) types: Vec<Type>,
    pub(crate) intrinsics: Vec<Intrinsic>,
}

#[derive(Clone, Debug)]
pub(crate) struct Enum {
    pub name: String,
    pub docs: Vec<String>,
    pub members: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Type {
    pub name: String,
    pub templates: Vec<Template>,
    pub display: Option<String>,
    pub precedence: i32,
    pub is_scalar: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub name: String,
    pub domain: Domain,
    /// What a signature says in place of a list of the domain.
    pub description: Option<String>,
}

/// What a template may stand for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Domain {
    AnyType,
    Number,
    /// Some types, or some members of one enum. Never empty.
    OneOf(Vec<Term>),
}

/// A type, or an argument of one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    /// An index into [`Definitions::types`], and the arguments.
    Type(usize, Vec<Term>),
    Number(u8),
    /// An index into [`Definitions::enums`], and one into its members.
    Member(usize, usize),
    /// An index into [`Overload::templates`].
    Template(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Family {
    Function,
    Constructor,
    Unary,
    Binary,
}

/// The overloads that one call chooses among.
#[derive(Debug)]
pub(crate) struct Intrinsic {
    pub family: Family,
    pub name: String,
    pub facts: Facts,
    pub overloads: Vec<Overload>,
}

/// What holds for every overload of a function.
#[derive(Debug, Default)]
pub(crate) struct Facts {
    /// Empty if every stage may call it.
    pub stages: Vec<String>,
    pub extension: Option<String>,
    pub uniformity: Option<String>,
    pub has_side_effects: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Overload {
    pub kind: OverloadKind,
    pub templates: Vec<Template>,
    /// What is written between `<` and `>`. For a constructor, the element type of its result.
    pub explicit: Vec<Term>,
    /// Whether a call may leave `explicit` out.
    pub is_inferable: bool,
    pub parameters: Vec<Parameter>,
    pub result: Option<Term>,
    /// Whether it can be in a const-expression.
    pub is_const: bool,
    pub must_use: bool,
    pub feature: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    pub name: Option<String>,
    pub ty: Term,
    pub const_range: Option<(i32, i32)>,
    pub example: Option<i32>,
}

impl Term {
    pub(crate) fn mentions(&self, template: usize) -> bool {
        match self {
            Self::Type(_, arguments) => arguments.iter().any(|term| term.mentions(template)),
            other => *other == Self::Template(template),
        }
    }

    fn substitute(&mut self, template: usize, value: &Term) {
        match self {
            Self::Type(_, terms) => terms.iter_mut().for_each(|t| t.substitute(template, value)),
            Self::Template(index) if *index == template => *self = value.clone(),
            _ => {}
        }
    }
}

impl Overload {
    /// Whether a call's arguments or template arguments decide `template`.
    pub(crate) fn binds(&self, template: usize) -> bool {
        let parameters = self.parameters.iter().map(|parameter| &parameter.ty);
        self.explicit.iter().chain(parameters).any(|term| term.mentions(template))
    }

    /// One copy for each way to replace the templates by their `values`. One with none is kept.
    pub(crate) fn expand(&self, values: impl Fn(&Domain) -> Vec<Term>) -> Vec<Overload> {
        let mut copies = vec![self.clone()];
        for (index, template) in self.templates.iter().enumerate() {
            let values = values(&template.domain);
            if self.binds(index) && !values.is_empty() {
                let pairs = copies.iter().flat_map(|copy| values.iter().map(move |v| (copy, v)));
                copies = pairs.map(|(copy, value)| copy.with(index, value)).collect();
            }
        }
        copies
    }

    fn with(&self, template: usize, value: &Term) -> Overload {
        let mut copy = self.clone();
        let parameters = copy.parameters.iter_mut().map(|parameter| &mut parameter.ty);
        for term in copy.explicit.iter_mut().chain(parameters).chain(&mut copy.result) {
            term.substitute(template, value);
        }
        copy
    }
}

impl Definitions {
    pub(crate) fn family(&self, family: Family) -> impl Iterator<Item = &Intrinsic> {
        self.intrinsics.iter().filter(move |intrinsic| intrinsic.family == family)
    }

    pub(crate) fn is_scalar(&self, term: &Term) -> bool {
        matches!(term, Term::Type(index, _) if self.types[*index].is_scalar)
    }
}
