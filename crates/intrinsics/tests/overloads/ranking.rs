//! Checks the quick choice of an overload against the specification's ranking of every candidate.

use umber_intrinsics::*;

use crate::notation::{Types, intrinsics};

const MOST_ARGUMENTS: usize = 4;

fn numeric_types() -> impl Iterator<Item = TypeId> {
    (0..TypeId::FIXED).map(TypeId::new).filter(|ty| ty.is_float() || ty.width().is_some())
}

/// Every list of numeric types that starts with `arguments` and that `set` may take.
fn calls(set: OverloadSet, arguments: &[TypeId], types: &Types, found: &mut Vec<Vec<TypeId>>) {
    found.push(arguments.to_vec());
    for ty in numeric_types().filter(|_| arguments.len() < set.max_arguments().min(MOST_ARGUMENTS))
    {
        let narrowed = set.arg(arguments.len(), ty, types);
        if !narrowed.is_empty() {
            calls(narrowed, &[arguments, &[ty]].concat(), types, found);
        }
    }
}

fn ranks(arguments: &[TypeId], parameters: &[TypeId]) -> Option<Vec<u8>> {
    let rank = |(from, to): (&TypeId, &TypeId)| {
        let has_shape = from.with_scalar(to.scalar()?) == *to;
        from.scalar()?.conversion_rank(to.scalar()?).filter(|_| has_shape)
    };
    arguments.iter().zip(parameters).map(rank).collect()
}

/// Checks every call of `intrinsic`, and gives their number.
fn check(intrinsic: Intrinsic, template: Option<TypeId>, types: &mut Types) -> usize {
    let mut lists = Vec::new();
    calls(OverloadSet::of(intrinsic).template(template, types), &[], types, &mut lists);
    let mut resolve = |list: &[TypeId], all_constant| {
        let found = resolve_overload(intrinsic, template, list, all_constant, types);
        found.map(|found| found.parameters().to_vec())
    };
    // The specification's overloads are the lists that need no conversion.
    let rules: Vec<_> =
        lists.iter().filter(|list| resolve(list, true).as_ref() == Some(list)).collect();
    for (list, all_constant) in lists.iter().flat_map(|list| [(list, true), (list, false)]) {
        let is_concrete =
            |rule: &[TypeId]| !rule.iter().any(|ty| ty.scalar().unwrap().is_abstract());
        let candidates: Vec<_> = (rules.iter())
            .filter(|rule| rule.len() == list.len() && (all_constant || is_concrete(rule)))
            .filter_map(|&rule| Some((rule, ranks(list, rule)?)))
            .collect();
        let best = candidates.iter().find(|(_, ranks)| {
            candidates.iter().all(|(_, others)| ranks.iter().zip(others).all(|(a, b)| a <= b))
        });
        let found = resolve(list, all_constant);
        assert_eq!(found.as_ref(), best.map(|best| best.0), "{intrinsic:?} {template:?} {list:?}");
    }
    lists.len()
}

#[test]
fn the_choice_is_least_in_rank_for_every_argument() {
    let mut types = Types::new();
    let mut count = 0;
    for intrinsic in intrinsics() {
        let templates = OverloadSet::of(intrinsic).allowed_templates(&types).types;
        for template in templates.into_iter().map(Some).chain([None]) {
            count += check(intrinsic, template, &mut types);
        }
    }
    assert!(count > 10_000, "only {count} calls were tried");
}
