//! Says why a call has no overload. It runs only on failure, so it is free to be slow.

use std::cmp::Reverse;

use crate::pattern::Conversion;
use crate::{Intrinsic, Overload, OverloadSet, Type, TypeId, TypeTable};

/// The most overloads that a [`Mismatch`] lists.
const NEAREST: usize = 5;

/// Why no overload takes a call.
#[derive(Clone, Debug)]
pub struct Mismatch {
    /// The first thing that rules every overload out.
    pub reason: Reason,
    /// Up to five overloads that come close, best first.
    pub nearest: Vec<&'static Overload>,
}

/// What rules a call out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// There are too few arguments or too many, for the overloads that fit those that are there.
    Count {
        /// The fewest that would do.
        min: usize,
        /// The most that would do.
        max: usize,
    },
    /// What is between `<` and `>` does not fit.
    Template {
        /// What is wrong with it.
        problem: TemplateProblem,
        /// The types that would fit, for a reader. Empty if any type would, or none.
        allowed: Vec<String>,
    },
    /// An argument has the wrong type.
    Argument {
        /// Its position, from zero.
        index: usize,
        /// The types that would fit after the earlier arguments, for a reader.
        allowed: Vec<String>,
        /// Those of them that are scalars, vectors or matrices.
        allowed_types: Vec<TypeId>,
        /// The earlier argument without which this one would have fitted.
        because: Option<usize>,
    },
}

/// What is wrong with a template argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TemplateProblem {
    /// The call needs one.
    Missing,
    /// No overload takes one.
    Unexpected,
    /// No overload takes this type.
    Unsuitable,
}

/// Says why [`resolve_overload`](crate::resolve_overload) found nothing for the same call.
#[cold]
pub fn explain_mismatch(
    intrinsic: Intrinsic,
    template: Option<TypeId>,
    arguments: &[TypeId],
    types: &impl TypeTable,
) -> Mismatch {
    let mut nearest = OverloadSet::of(intrinsic).overload_list();
    nearest.sort_by_cached_key(|each| Reverse(closeness(each, template, arguments, types)));
    nearest.truncate(NEAREST);
    let reason = template_reason(intrinsic, template, arguments, types).unwrap_or_else(|| {
        argument_reason(OverloadSet::of(intrinsic).template(template, types), arguments, types)
    });
    Mismatch { reason, nearest }
}

fn template_reason(
    intrinsic: Intrinsic,
    template: Option<TypeId>,
    arguments: &[TypeId],
    types: &impl TypeTable,
) -> Option<Reason> {
    let all = OverloadSet::of(intrinsic);
    let suited = all.template(template, types);
    let takes_call = |set| !narrow(set, arguments, types).count(arguments.len()).is_empty();
    let problem = match template {
        None if suited.is_empty() || takes_call(all) && !takes_call(suited) => {
            TemplateProblem::Missing
        }
        Some(_) if intrinsic.table().with_template(true) == 0 => TemplateProblem::Unexpected,
        Some(_) if suited.is_empty() => TemplateProblem::Unsuitable,
        _ => return None,
    };
    Some(Reason::Template { problem, allowed: all.allowed_templates(types).names })
}

fn argument_reason(all: OverloadSet, arguments: &[TypeId], types: &impl TypeTable) -> Reason {
    let count =
        |set: OverloadSet| Reason::Count { min: set.min_arguments(), max: set.max_arguments() };
    if !(all.min_arguments()..=all.max_arguments()).contains(&arguments.len()) {
        return count(all);
    }
    let mut set = all;
    for (index, &ty) in arguments.iter().enumerate() {
        let narrowed = set.arg(index, ty, types);
        if !narrowed.is_empty() {
            set = narrowed;
            continue;
        }
        if index >= set.max_arguments() {
            break;
        }
        let as_long = set.count(arguments.len());
        let allowed = if as_long.is_empty() { set } else { as_long }.allowed_args(index, types);
        let fits_after =
            |earlier| !narrow(all, &arguments[..earlier], types).arg(index, ty, types).is_empty();
        let because = (0..index).rev().find(|&earlier| fits_after(earlier));
        let (allowed, allowed_types) = (allowed.names, allowed.types);
        return Reason::Argument { index, allowed, allowed_types, because };
    }
    count(set)
}

fn narrow(set: OverloadSet, arguments: &[TypeId], types: &impl TypeTable) -> OverloadSet {
    arguments.iter().enumerate().fold(set, |set, (index, &ty)| set.arg(index, ty, types))
}

/// Grows with each argument that fits, or at least has the right shape, and shrinks with each one
/// that is missing or extra. A texture or a pointer says the most about what was meant.
fn closeness(
    overload: &Overload,
    template: Option<TypeId>,
    arguments: &[TypeId],
    types: &impl TypeTable,
) -> isize {
    let explicit = overload.form.explicit.iter().zip(template);
    let parameters = overload.form.parameters.iter().map(|parameter| &parameter.pattern);
    let mut bindings = overload.bindings();
    let mut score = -2 * overload.parameter_count().abs_diff(arguments.len()) as isize;
    for (pattern, ty) in explicit.chain(parameters.zip(arguments.iter().copied())) {
        let mut attempt = bindings.clone();
        if attempt.bind(pattern, ty, Conversion::Any, types) {
            bindings = attempt;
            score += if ty.scalar().is_some() { 2 } else { 6 };
        } else if ty.scalar().is_some() {
            let shape = ty.with_scalar(crate::Scalar::AbstractInt);
            score += isize::from(bindings.clone().bind(pattern, shape, Conversion::Any, types));
        }
    }
    score
}

/// Spells scalars, vectors and matrices, with one name for all the sizes of one element type.
pub(crate) fn spell_types(types: &[TypeId]) -> Vec<String> {
    let mut names = Vec::new();
    for ty in types {
        let alike = |is_kind: fn(TypeId) -> bool| {
            types.iter().filter(|&&other| is_kind(other) && other.scalar() == ty.scalar()).count()
        };
        let element = ty.scalar().map_or("", crate::Scalar::as_str);
        let name = match ty.fixed() {
            Some(Type::Vector { .. }) if alike(TypeId::is_vector) == 3 => {
                format!("vecN<{element}>")
            }
            Some(Type::Vector { size, .. }) => format!("vec{size}<{element}>"),
            Some(Type::Matrix { .. }) if alike(TypeId::is_matrix) == 9 => {
                format!("matCxR<{element}>")
            }
            Some(Type::Matrix { columns, rows, .. }) => format!("mat{columns}x{rows}<{element}>"),
            _ => element.to_owned(),
        };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}
