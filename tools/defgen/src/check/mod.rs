//! Resolves the names of a `.def` file and checks its rules. Declarations may come in any order.

mod attributes;
mod overloads;
mod terms;

use std::collections::{BTreeMap, HashMap};

use umber_source::{Diagnostic, Span, error};

use self::attributes::{Attributes, integer};
use crate::ast::{self, Body, Declaration, Word};
use crate::model::{Definitions, Domain, Enum, Family, Template, Term, Type};

type Checked<T> = Result<T, Diagnostic>;

/// The most that an `EnumSet` holds.
const MAX_MEMBERS: usize = 192;

/// What a name at the top level stands for.
enum Global {
    Type(usize),
    /// A matcher, an enum or `num`, with the template that it makes.
    Constraint(Template),
}

#[derive(Default)]
struct Checker {
    definitions: Definitions,
    declared_at: HashMap<String, Span>,
    globals: BTreeMap<String, Global>,
    intrinsics: HashMap<(Family, String), usize>,
    /// Where each signature is declared.
    signatures: HashMap<String, Span>,
}

/// Reports the first mistake of each declaration, in the first pass that finds any.
pub(crate) fn check(declarations: &[Declaration]) -> Result<Definitions, Vec<Diagnostic>> {
    let mut checker = Checker::default();
    checker.add_constraint("num", Domain::Number, None);
    let passes = [Checker::name, Checker::matcher, Checker::type_templates, Checker::overload];
    for pass in passes {
        let results = declarations.iter().map(|declaration| pass(&mut checker, declaration));
        let errors: Vec<Diagnostic> = results.filter_map(Result::err).collect();
        if !errors.is_empty() {
            return Err(errors);
        }
    }
    Ok(checker.definitions)
}

impl Checker {
    fn name(&mut self, declaration: &Declaration) -> Checked<()> {
        let name = &declaration.name;
        match &declaration.body {
            Body::Import => return Attributes::new(&declaration.attributes).finish("an import"),
            Body::Overload(_) => return Ok(()),
            _ if name.text == "num" => {
                return Err(error!(name.span, "`num` is the constraint of a number template"));
            }
            _ => {}
        }
        if let Some(first) = self.declared_at.insert(name.text.clone(), name.span) {
            return Err(declared_twice(name, first));
        }
        match &declaration.body {
            Body::Enum(members) => self.enumeration(declaration, members),
            Body::Type(templates) => self.ty(declaration, templates),
            _ => Ok(()),
        }
    }

    fn enumeration(&mut self, declaration: &Declaration, members: &[Word]) -> Checked<()> {
        let name = &declaration.name;
        let mut attributes = Attributes::new(&declaration.attributes);
        let description = attributes.word("display")?;
        attributes.finish("an enum")?;
        if !(1..=MAX_MEMBERS).contains(&members.len()) {
            return Err(error!(name.span, "an enum must have 1 to {MAX_MEMBERS} members"));
        }
        distinct(members)?;
        let owner = self.definitions.enums.len();
        let values = (0..members.len()).map(|member| Term::Member(owner, member));
        self.add_constraint(&name.text, Domain::OneOf(values.collect()), description);
        self.definitions.enums.push(Enum {
            name: name.text.clone(),
            docs: declaration.docs.clone(),
            members: members.iter().map(|member| member.text.clone()).collect(),
        });
        Ok(())
    }

    fn ty(&mut self, declaration: &Declaration, templates: &[ast::Template]) -> Checked<()> {
        let name = &declaration.name;
        let mut attributes = Attributes::new(&declaration.attributes);
        let display = attributes.word("display")?;
        let precedence = attributes.word("precedence")?.map_or(Ok(0), integer)?;
        let is_scalar = templates.is_empty() && attributes.flag("scalar")?;
        attributes.finish(if templates.is_empty() { "a type" } else { "a type with templates" })?;
        distinct(templates.iter().map(|template| &template.name))?;
        display.map(|display| check_display(display, templates)).transpose()?;
        let templates = templates.iter().map(|template| unconstrained(&template.name.text));
        self.globals.insert(name.text.clone(), Global::Type(self.definitions.types.len()));
        self.definitions.types.push(Type {
            name: name.text.clone(),
            templates: templates.collect(),
            display: display.map(|display| display.text.clone()),
            precedence,
            is_scalar,
        });
        Ok(())
    }

    fn matcher(&mut self, declaration: &Declaration) -> Checked<()> {
        let Body::Matcher(choices) = &declaration.body else { return Ok(()) };
        let mut attributes = Attributes::new(&declaration.attributes);
        let description = attributes.word("display")?;
        attributes.finish("a matcher")?;
        distinct(choices.iter().map(|choice| &choice.name))?;
        let mut values: Vec<Term> = Vec::new();
        for choice in choices {
            let value = self.choice(choice)?;
            if values.first().is_some_and(|first| owner_of(first) != owner_of(&value)) {
                let span = choice.name.span;
                let error = error!(span, "a matcher lists types, or the members of one enum");
                return Err(error.related(choices[0].name.span, "this is of another kind"));
            }
            values.push(value);
        }
        self.add_constraint(&declaration.name.text, Domain::OneOf(values), description);
        Ok(())
    }

    fn choice(&self, ast::Choice { owner, name }: &ast::Choice) -> Checked<Term> {
        if let Some(owner) = owner {
            return self.member(&owner.text, owner.span, name);
        }
        if let Some(&Global::Type(index)) = self.globals.get(&name.text) {
            if !self.definitions.types[index].templates.is_empty() {
                return Err(error!(name.span, "a matcher cannot list a type with templates"));
            }
            return Ok(Term::Type(index, Vec::new()));
        }
        let enums = self.definitions.enums.iter();
        let owners: Vec<&Enum> = enums.filter(|each| each.members.contains(&name.text)).collect();
        match owners[..] {
            [owner] => self.member(&owner.name, name.span, name),
            [] => Err(error!(name.span, "`{}` is not a type or a member of an enum", name.text)
                .suggest(&name.text, self.definitions.types.iter().map(|ty| ty.name.as_str()))),
            [first, ..] => Err(error!(name.span, "more than one enum has `{}`", name.text)
                .help(format!("name the enum, as in `{}.{}`", first.name, name.text))),
        }
    }

    /// The member `name` of the enum `owner`, which is asked for at `span`.
    fn member(&self, owner: &str, span: Span, name: &Word) -> Checked<Term> {
        let enums = &self.definitions.enums;
        let index = enums.iter().position(|each| each.name == owner);
        let index = index.ok_or_else(|| error!(span, "there is no enum `{owner}`"))?;
        let members = &enums[index].members;
        let member = members.iter().position(|member| *member == name.text).ok_or_else(|| {
            error!(name.span, "`{owner}` has no member `{}`", name.text)
                .suggest(&name.text, members.iter().map(String::as_str))
        })?;
        Ok(Term::Member(index, member))
    }

    fn type_templates(&mut self, declaration: &Declaration) -> Checked<()> {
        let (Body::Type(templates), Some(&Global::Type(index))) =
            (&declaration.body, self.globals.get(&declaration.name.text))
        else {
            return Ok(());
        };
        for (position, template) in templates.iter().enumerate() {
            let Some(constraint) = &template.constraint else { continue };
            let Some(found) = self.constraint(constraint) else {
                let name = &constraint.name;
                let error =
                    error!(name.span, "a type's template needs a matcher, an enum or `num`");
                return Err(error.suggest(&name.text, self.globals.keys().map(String::as_str)));
            };
            self.definitions.types[index].templates[position].domain = found.domain.clone();
        }
        Ok(())
    }

    /// The matcher, enum or `num` that `reference` names.
    fn constraint(&self, reference: &ast::Reference) -> Option<&Template> {
        match self.globals.get(&reference.name.text)? {
            Global::Constraint(template) if reference.arguments.is_empty() => Some(template),
            _ => None,
        }
    }

    fn add_constraint(&mut self, name: &str, domain: Domain, description: Option<&Word>) {
        let description = description.map(|word| word.text.clone());
        let template = Template { name: name.to_owned(), domain, description };
        self.globals.insert(name.to_owned(), Global::Constraint(template));
    }
}

fn unconstrained(name: &str) -> Template {
    Template { name: name.to_owned(), domain: Domain::AnyType, description: None }
}

/// The enum that `term` is a member of.
fn owner_of(term: &Term) -> Option<usize> {
    if let Term::Member(owner, _) = term { Some(*owner) } else { None }
}

fn check_display(display: &Word, templates: &[ast::Template]) -> Checked<()> {
    for after_brace in display.text.split('{').skip(1) {
        let name = after_brace.split_once('}').map(|(name, _)| name);
        if !templates.iter().any(|template| Some(template.name.text.as_str()) == name) {
            return Err(error!(display.span, "braces in `@display` must hold a template's name"));
        }
    }
    Ok(())
}

fn distinct<'a>(names: impl IntoIterator<Item = &'a Word>) -> Checked<()> {
    let mut seen = HashMap::new();
    names.into_iter().try_for_each(|name| match seen.insert(&name.text, name.span) {
        Some(first) => Err(declared_twice(name, first)),
        None => Ok(()),
    })
}

fn declared_twice(name: &Word, first: Span) -> Diagnostic {
    error!(name.span, "`{}` appears twice", name.text).related(first, "it first appears here")
}
