//! Checks `fn`, `ctor`, `conv` and `op` declarations, and groups them into intrinsics.

use umber_source::error;

use super::attributes::{Attributes, integer};
use super::terms::Scope;
use super::{Checked, Checker, Global, MAX_MEMBERS, distinct};
use crate::ast::{self, Body, Declaration, OverloadKind, Signature, Word};
use crate::model::{Domain, Facts, Family, Intrinsic, Overload, Parameter, Term};

/// The overloads of an intrinsic are the bits of a mask in `umber-intrinsics`.
const MAX_OVERLOADS: usize = 32;
/// The most parameters that an overload has, as in `umber-intrinsics`.
const MAX_PARAMETERS: usize = 16;

const UNARY_OPERATORS: [&str; 3] = ["-", "!", "~"];
const BINARY_OPERATORS: [&str; 18] = [
    "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "==", "!=", "<", "<=", ">", ">=", "&&",
    "||",
];

impl Checker {
    pub(super) fn overload(&mut self, declaration: &Declaration) -> Checked<()> {
        let Body::Overload(signature) = &declaration.body else { return Ok(()) };
        let name = &declaration.name;
        let family = self.family(name, signature)?;
        let (index, is_first) = self.intrinsic(family, name)?;
        let mut overload = self.signature(name, signature)?;

        let mut attributes = Attributes::new(&declaration.attributes);
        overload.is_const = attributes.take("const", 0..=1)?.is_some();
        overload.must_use = attributes.flag("must_use")?;
        overload.feature = self.named(&mut attributes, "requires", "language_feature", 1)?.pop();
        overload.is_inferable =
            signature.kind == OverloadKind::Constructor && !attributes.flag("explicit")?;
        if family == Family::Function && is_first {
            self.definitions.intrinsics[index].facts = self.facts(&mut attributes)?;
        }
        attributes.finish(match family {
            Family::Function if is_first => "a function",
            Family::Function => "an overload after a function's first",
            _ if signature.kind == OverloadKind::Constructor => "a constructor",
            _ => "a conversion or an operator",
        })?;
        if overload.result.is_none() && (overload.must_use || family != Family::Function) {
            return Err(error!(name.span, "`{}` needs a result type", name.text)
                .note("only a function without `@must_use` may return nothing"));
        }
        self.add_overloads(index, name, &overload)
    }

    fn family(&self, name: &Word, signature: &Signature) -> Checked<Family> {
        let (text, count) = (name.text.as_str(), signature.parameters.len());
        match (signature.kind, signature.explicit.first()) {
            (OverloadKind::Function, _) => Ok(Family::Function),
            (_, Some(template)) => {
                Err(error!(template.name.span, "only a function can have explicit templates")
                    .help("write implicit templates between `[` and `]`"))
            }
            (OverloadKind::Operator, _) => match count {
                1 if UNARY_OPERATORS.contains(&text) => Ok(Family::Unary),
                2 if BINARY_OPERATORS.contains(&text) => Ok(Family::Binary),
                _ => {
                    let operands = umber_source::counted(count, "operand");
                    Err(error!(name.span, "there is no operator `{text}` with {operands}"))
                }
            },
            (OverloadKind::Conversion, _) if count != 1 => {
                Err(error!(name.span, "a conversion takes one parameter"))
            }
            _ if matches!(self.globals.get(text), Some(Global::Type(_))) => Ok(Family::Constructor),
            _ => Err(error!(name.span, "there is no type `{text}` to construct")),
        }
    }

    /// The index of the intrinsic `name`, and whether this is its first overload.
    fn intrinsic(&mut self, family: Family, name: &Word) -> Checked<(usize, bool)> {
        let (intrinsics, key) = (&mut self.definitions.intrinsics, (family, name.text.clone()));
        if let Some(&index) = self.intrinsics.get(&key) {
            return Ok((index, false));
        }
        if intrinsics.iter().filter(|each| each.family == family).count() == MAX_MEMBERS {
            return Err(error!(name.span, "there are more than {MAX_MEMBERS} names to call"));
        }
        let (name, facts) = (name.text.clone(), Facts::default());
        intrinsics.push(Intrinsic { family, name, facts, overloads: Vec::new() });
        self.intrinsics.insert(key, intrinsics.len() - 1);
        Ok((intrinsics.len() - 1, true))
    }

    fn signature(&self, name: &Word, signature: &Signature) -> Checked<Overload> {
        if signature.parameters.len() > MAX_PARAMETERS {
            return Err(error!(name.span, "an overload has at most {MAX_PARAMETERS} parameters"));
        }
        distinct(signature.parameters.iter().flat_map(|parameter| &parameter.name))?;
        let mut scope = Scope::new(self, signature)?;
        let mut explicit = scope.explicit()?;
        let parameters = signature.parameters.iter().map(|each| parameter(each, &mut scope));
        let parameters = parameters.collect::<Checked<_>>()?;
        let result = signature.result.as_ref().map(|result| scope.ty(result)).transpose()?;
        if let (OverloadKind::Constructor | OverloadKind::Conversion, Some(written)) =
            (signature.kind, &signature.result)
        {
            explicit = match &result {
                Some(Term::Type(ty, terms)) if self.definitions.types[*ty].name == name.text => {
                    terms.clone()
                }
                _ => return Err(error!(written.name.span, "this must return `{}`", name.text)),
            };
        }
        let overload = Overload {
            kind: signature.kind,
            templates: scope.templates,
            explicit,
            is_inferable: false,
            parameters,
            result,
            is_const: false,
            must_use: false,
            feature: None,
        };
        match (0..overload.templates.len()).find(|&index| !overload.binds(index)) {
            None => Ok(overload),
            Some(index) => {
                let loose = &overload.templates[index].name;
                let declared = signature.implicit.iter().find(|each| each.name.text == *loose);
                let span = declared.map_or(name.span, |template| template.name.span);
                Err(error!(span, "no argument of a call decides `{loose}`"))
            }
        }
    }

    fn facts(&self, attributes: &mut Attributes) -> Checked<Facts> {
        Ok(Facts {
            stages: self.named(attributes, "stage", "stage", 3)?,
            extension: self.named(attributes, "enable", "extension", 1)?.pop(),
            uniformity: self.named(attributes, "uniformity", "uniformity", 1)?.pop(),
            has_side_effects: attributes.flag("side_effects")?,
        })
    }

    /// The arguments of `@attribute`, which are up to `most` members of the enum `owner`.
    fn named(
        &self,
        attributes: &mut Attributes,
        attribute: &'static str,
        owner: &str,
        most: usize,
    ) -> Checked<Vec<String>> {
        let words = attributes.take(attribute, 1..=most)?.unwrap_or_default();
        distinct(words)?;
        let checked = |word: &Word| self.member(owner, word.span, word).map(|_| word.text.clone());
        words.iter().map(checked).collect()
    }

    /// Adds `overload`, once for each type of a matcher that lists more than scalars.
    fn add_overloads(&mut self, index: usize, name: &Word, overload: &Overload) -> Checked<()> {
        let definitions = &self.definitions;
        let is_composite =
            |term: &Term| matches!(term, Term::Type(..)) && !definitions.is_scalar(term);
        let listed = |domain: &Domain| match domain {
            Domain::OneOf(values) if values.iter().any(is_composite) => values.clone(),
            _ => Vec::new(),
        };
        let intrinsic = &definitions.intrinsics[index];
        let counts = overload.templates.iter().map(|each| listed(&each.domain).len().max(1));
        if counts.fold(1, usize::saturating_mul) > MAX_OVERLOADS - intrinsic.overloads.len() {
            let text = &name.text;
            return Err(error!(name.span, "`{text}` has more than {MAX_OVERLOADS} overloads"));
        }
        let overloads = overload.expand(listed);
        for overload in &overloads {
            let signature = definitions.signature(intrinsic.family, &name.text, overload);
            if let Some(first) = self.signatures.insert(signature, name.span) {
                let error = error!(name.span, "this overload is declared twice");
                return Err(error.related(first, "it is first declared here"));
            }
        }
        self.definitions.intrinsics[index].overloads.extend(overloads);
        Ok(())
    }
}

fn parameter(parameter: &ast::Parameter, scope: &mut Scope) -> Checked<Parameter> {
    let mut attributes = Attributes::new(&parameter.attributes);
    let const_range = attributes.take("const_range", 2..=2)?.map(range).transpose()?;
    let example = attributes.word("example")?.map(integer).transpose()?;
    attributes.finish("a parameter")?;
    let name = parameter.name.as_ref().map(|name| name.text.clone());
    Ok(Parameter { name, ty: scope.ty(&parameter.ty)?, const_range, example })
}

fn range(bounds: &[Word]) -> Checked<(i32, i32)> {
    let (least, most) = (integer(&bounds[0])?, integer(&bounds[1])?);
    if least > most {
        return Err(error!(bounds[0].span.to(bounds[1].span), "this range is empty"));
    }
    Ok((least, most))
}
