//! Holds the shortcuts to the tables, for every call that they can answer.

use umber_intrinsics::*;

use crate::notation::Types;

fn fixed_types() -> impl Iterator<Item = TypeId> + Clone {
    (0..TypeId::FIXED).map(TypeId::new)
}

/// The types of the result and the parameters, which must not depend on whether all is constant.
fn resolved(intrinsic: Intrinsic, template: Option<TypeId>, arguments: &[TypeId]) -> Vec<TypeId> {
    let [first, second] = [true, false].map(|all_constant| {
        let found =
            resolve_overload(intrinsic, template, arguments, all_constant, &mut Types::new());
        let found = found.unwrap_or_else(|| panic!("{intrinsic:?} takes no {arguments:?}"));
        [&[found.result], found.parameters()].concat()
    });
    assert_eq!(first, second);
    first
}

#[test]
fn an_operation_is_as_the_tables_say() {
    let mut answered = 0;
    for op in BinaryOp::ALL {
        for (left, right) in fixed_types().flat_map(|a| fixed_types().map(move |b| (a, b))) {
            let Some(types) = common_operation(op, left, right) else { continue };
            assert_eq!(resolved(Intrinsic::Binary(op), None, &[left, right]), types, "{op:?}");
            answered += 1;
        }
    }
    assert!(answered > 1000, "{answered}");
}

#[test]
fn a_construction_is_as_the_tables_say() {
    // A matrix and the error type stand for all that no vector holds.
    let others = [TypeId::matrix(2, 2, Scalar::F32), TypeId::ERROR];
    let parts: Vec<TypeId> =
        fixed_types().filter(|ty| ty.width().is_some()).chain(others).collect();
    let (mut lists, mut answered) = (vec![Vec::new()], 0);
    for _ in 0..4 {
        let width = |list: &[TypeId]| list.iter().filter_map(|ty| ty.width()).sum::<u8>();
        let longer =
            lists.iter().flat_map(|list| parts.iter().map(|ty| [&list[..], &[*ty]].concat()));
        lists = longer.filter(|list| width(list) <= 5).collect();
        for (ty, list) in parts.iter().flat_map(|&ty| lists.iter().map(move |list| (ty, list))) {
            let Some(scalar) = ty.scalar().filter(|scalar| !scalar.is_abstract()) else { continue };
            if !common_construction(ty, list.iter().copied()) {
                continue;
            }
            let (constructor, template) = match ty.width() {
                Some(size @ 2..) => (Constructor::Vector(size), Some(TypeId::of(scalar))),
                _ => (Constructor::Scalar(scalar), None),
            };
            let concrete = |part: &TypeId| match part.scalar().is_some_and(Scalar::is_abstract) {
                true => part.with_scalar(scalar),
                false => *part,
            };
            let expected: Vec<_> = [ty].into_iter().chain(list.iter().map(concrete)).collect();
            assert_eq!(resolved(Intrinsic::Construct(constructor), template, list), expected);
            answered += 1;
        }
    }
    assert!(answered > 500, "{answered}");
}
