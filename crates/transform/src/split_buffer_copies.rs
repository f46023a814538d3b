//! Copies composites to and from buffers part by part.
//!
//! WGSL's store of a whole value leaves the padding alone, and the targets' may not. In SPIR-V a
//! type with a layout also differs from the same type without one, so it cannot be a value.

use umber_program::{
    AddressSpace, BinaryOp, ConstantId, Expression, ExpressionId, ExpressionKind, Facts, Function,
    LocalId, Program, StatementId, StatementKind, Traits, Type, TypeId, Value,
};
use umber_source::Diagnostic;

use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// Turns a load or a store of a whole composite in uniform, storage or immediate memory into a call
/// of a helper that takes a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SplitBufferCopies {
    /// Every load and store of an array or a struct, and every store of a matrix with padding.
    Aggregates,
    /// Only the stores of types with padding.
    PaddedStores,
}

impl Transform for SplitBufferCopies {
    fn order(&self) -> Order {
        Order::removes(Constructs::WHOLE_BUFFER_COPIES).adding(Constructs::POINTER_PARAMETERS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let concerns = |_, function: &Function| function.body.facts.contains(Facts::BUFFER_COPIES);
        rewrite(program, concerns, |rewriter| {
            self.split_loads(rewriter);
            self.split_stores(rewriter);
        });
        Ok(())
    }
}

impl SplitBufferCopies {
    fn splits_load(self, place: Expression) -> bool {
        self == Self::Aggregates
            && place.ty.scalar().is_none()
            && place.category.space().is_some_and(AddressSpace::is_host_shared)
    }

    fn splits_store(self, program: &Program, place: Expression) -> bool {
        let is_padded = || program.types.has(place.ty, Traits::HAS_PADDING);
        self.splits_load(place)
            || place.category.space() == Some(AddressSpace::Storage) && is_padded()
    }

    fn split_loads(self, rewriter: &mut Rewriter<'_, '_>) {
        for id in rewriter.body.expressions().ids() {
            if let ExpressionKind::Load(place) = rewriter.body[id].kind
                && self.splits_load(rewriter.body[place])
            {
                rewriter.span = rewriter.body[id].span;
                let call = self.load(rewriter, place);
                rewriter.body.replace(id, call);
            }
        }
    }

    fn split_stores(self, rewriter: &mut Rewriter<'_, '_>) {
        for id in rewriter.body.statements().ids() {
            if let StatementKind::Assign { target, op, value } = rewriter.body[id].kind
                && self.splits_store(rewriter.program, rewriter.body[target])
            {
                rewriter.span = rewriter.body[id].span;
                let statements = self.assignment(rewriter, target, op, value);
                rewriter.body.replace_statement(id, &statements);
            }
        }
    }

    fn assignment(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        target: ExpressionId,
        op: Option<BinaryOp>,
        mut value: ExpressionId,
    ) -> Vec<StatementId> {
        let mut statements = Vec::new();
        if let Some(op) = op {
            rewriter.settle_place(target, &mut statements);
            let old = rewriter.load_target(target);
            value = rewriter.binary(op, old, value);
        }
        statements.push(self.store(rewriter, target, value));
        statements
    }

    fn load(self, rewriter: &mut Rewriter<'_, '_>, place: ExpressionId) -> ExpressionId {
        if !self.splits_load(rewriter.body[place]) {
            return rewriter.load(place);
        }
        let (ty, pointer) = (rewriter.ty(place), pointer_to(rewriter, place));
        rewriter.call_helper("load", ty, &["source"], &[pointer], |helper, given| {
            match helper.program.types[ty] {
                Type::Array { .. } => self.load_elements(helper, given[0], ty),
                _ => self.load_members(helper, given[0], ty),
            }
        })
    }

    fn load_members(
        self,
        helper: &mut Rewriter<'_, '_>,
        source: LocalId,
        ty: TypeId,
    ) -> Vec<StatementId> {
        let count = part_count(helper.program, ty);
        let load_member = |index| {
            let whole = helper.indirection(source);
            let place = helper.member(whole, index);
            self.load(helper, place)
        };
        let members: Vec<ExpressionId> = (0..count).map(load_member).collect();
        let value = helper.construct(ty, members.as_slice());
        vec![helper.return_(value)]
    }

    fn load_elements(
        self,
        helper: &mut Rewriter<'_, '_>,
        source: LocalId,
        ty: TypeId,
    ) -> Vec<StatementId> {
        let (result, declaration) = helper.var("result", ty, None);
        let (first, count) = (helper.value(0_u32), part_count(helper.program, ty));
        let copy = helper.for_each_index(first, count, 1, |helper, index| {
            let (to, from) = (helper.local(result), helper.indirection(source));
            let (to, from) = (helper.index(to, index), helper.index(from, index));
            let element = self.load(helper, from);
            vec![helper.assign(to, element)]
        });
        vec![declaration, copy, helper.return_(result)]
    }

    fn store(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        place: ExpressionId,
        value: ExpressionId,
    ) -> StatementId {
        if !self.splits_store(rewriter.program, rewriter.body[place]) {
            return rewriter.assign(place, value);
        }
        if let Some(constant) = rewriter.body.constant(value)
            && rewriter.program.types.has(rewriter.ty(value), Traits::HAS_ARRAY)
        {
            rewriter.body.blank(value);
            return self.store_constant(rewriter, place, constant);
        }
        let (ty, arguments) = (rewriter.ty(place), [pointer_to(rewriter, place), value]);
        let names = ["destination", "value"];
        let call =
            rewriter.call_helper("store", TypeId::VOID, &names, &arguments, |helper, given| {
                match helper.program.types[ty] {
                    Type::Array { .. } => self.store_elements(helper, given[0], given[1]),
                    _ => self.store_parts(helper, given[0], given[1]),
                }
            });
        rewriter.evaluate(call)
    }

    /// Stores a constant with no copy of it in a variable. A driver can take minutes to compile
    /// the indexing of a large one.
    fn store_constant(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        place: ExpressionId,
        constant: ConstantId,
    ) -> StatementId {
        let (ty, pointer) = (rewriter.ty(place), pointer_to(rewriter, place));
        let build = |helper: &mut Rewriter<'_, '_>, given: &[LocalId]| {
            let count = part_count(helper.program, ty);
            if let Value::Splat(element) = helper.program.constants[constant].value {
                let first = helper.value(0_u32);
                return vec![helper.for_each_index(first, count, 1, |helper, index| {
                    let whole = helper.indirection(given[0]);
                    let (place, element) = (helper.index(whole, index), helper.constant(element));
                    vec![self.store(helper, place, element)]
                })];
            }
            let store_part = |index| {
                let part = helper.program.constants.part(constant, index as usize);
                let whole = helper.indirection(given[0]);
                let (place, part) = (helper.member(whole, index), helper.constant(part));
                self.store(helper, place, part)
            };
            (0..count).map(store_part).collect()
        };
        let helper = ("fill", Some(constant));
        let call =
            rewriter.call_helper_for(helper, TypeId::VOID, &["destination"], &[pointer], build);
        rewriter.evaluate(call)
    }

    /// Stores the members of a struct or the columns of a matrix.
    fn store_parts(
        self,
        helper: &mut Rewriter<'_, '_>,
        destination: LocalId,
        value: LocalId,
    ) -> Vec<StatementId> {
        let count = part_count(helper.program, helper.body[value].ty);
        let store_part = |index| {
            let whole = helper.indirection(destination);
            let (place, part) = (helper.member(whole, index), helper.member(value, index));
            self.store(helper, place, part)
        };
        (0..count).map(store_part).collect()
    }

    fn store_elements(
        self,
        helper: &mut Rewriter<'_, '_>,
        destination: LocalId,
        value: LocalId,
    ) -> Vec<StatementId> {
        // A target may have to spill a value to index it, so do that once, outside the loop.
        let (ty, value) = (helper.body[value].ty, helper.value(value));
        let (elements, declaration) = helper.var("elements", ty, Some(value));
        let (first, count) = (helper.value(0_u32), part_count(helper.program, ty));
        let copy = helper.for_each_index(first, count, 1, |helper, index| {
            let (to, from) = (helper.indirection(destination), helper.local(elements));
            let (to, from) = (helper.index(to, index), helper.index(from, index));
            let element = helper.load(from);
            vec![self.store(helper, to, element)]
        });
        vec![declaration, copy]
    }
}

fn part_count(program: &Program, ty: TypeId) -> u32 {
    program.types.part_count(ty).expect("what can be copied has a fixed size")
}

/// `&place`, with no `&*`.
fn pointer_to(rewriter: &mut Rewriter<'_, '_>, place: ExpressionId) -> ExpressionId {
    match rewriter.body[place].kind {
        ExpressionKind::Indirection(pointer) => {
            rewriter.body.blank(place);
            pointer
        }
        _ => rewriter.address_of(place),
    }
}
