//! Instructions that make composites, take them apart and choose between them.

use smallvec::SmallVec;
use spirv::Op;
use umber_program::{
    BinaryOp, BuiltinFunction, Expression, ExpressionId, ExpressionKind, LocalId, LocalKind,
    StatementKind, Type, TypeId,
};
use umber_source::limits;

use crate::module::Instruction;
use crate::nodes::Atom;
use crate::{Read, Reader};

type Parts = SmallVec<[ExpressionId; 4]>;

impl Reader<'_> {
    /// The result of an instruction, if it is one of these.
    #[inline]
    pub(super) fn composite_operation(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<Option<ExpressionId>> {
        Ok(Some(match instruction.op {
            Op::Undef => self.build.zero(ty),
            Op::CopyObject => self.operands::<1>(instruction)?[0],
            Op::CopyLogical => {
                let [value] = self.operands(instruction)?;
                self.copy_as(ty, value)?
            }
            Op::CompositeConstruct => {
                let mut parts: Parts = self.all_values(instruction.operands)?;
                if ty.is_vector() {
                    parts = self.join_components(parts)?;
                }
                self.construct(ty, &parts)?
            }
            Op::CompositeExtract => {
                let ([whole], path) = instruction.split()?;
                let whole = self.value(whole)?;
                self.follow_path(whole, path)?
            }
            Op::CompositeInsert => {
                let [part, whole] = self.operands(instruction)?;
                self.insert(self.expect(whole, ty)?, &instruction.operands[2..], part)?
            }
            Op::VectorExtractDynamic => {
                let [vector, index] = self.operands(instruction)?;
                self.index(vector, index)?
            }
            Op::VectorInsertDynamic => {
                let [vector, part, index] = self.operands(instruction)?;
                self.changed_copy(vector, part, |this, copy| this.index(copy, index))?
            }
            Op::VectorShuffle => self.shuffle(instruction, ty)?,
            Op::Select => {
                let [condition, accept, reject] = self.operands(instruction)?;
                self.choose(condition, accept, reject)?
            }
            Op::Transpose => {
                let [matrix] = self.operands(instruction)?;
                self.transposed(matrix)?
            }
            _ => return Ok(None),
        }))
    }

    fn follow_path(&mut self, whole: ExpressionId, path: &[u32]) -> Read<ExpressionId> {
        self.note_levels(path.len().min(limits::TYPE_DEPTH as usize) / 2);
        path.iter().try_fold(whole, |value, &index| self.member(value, index))
    }

    /// The `let` or the parameter that an expression is one component of.
    fn component_of_local(&self, id: ExpressionId) -> Option<(LocalId, u8)> {
        let ExpressionKind::Member { base, index } = self.build.body[id].kind else { return None };
        match self.build.body[base] {
            Expression { kind: ExpressionKind::Local(local), ty, .. } if ty.is_vector() => {
                Some((local, index as u8))
            }
            _ => None,
        }
    }

    /// Joins neighbours such as `a.x, a.y` to `a.xy`, and `a, a, a` to `a`.
    fn join_components(&mut self, parts: Parts) -> Read<Parts> {
        let (mut joined, mut rest) = (Parts::new(), &parts[..]);
        while let [first, ..] = *rest {
            let source = self.component_of_local(first).map(|(local, _)| local);
            let of_source = |&part| self.component_of_local(part).filter(|it| Some(it.0) == source);
            let run: SmallVec<[u8; 4]> = rest.iter().map_while(of_source).map(|it| it.1).collect();
            let taken;
            (taken, rest) = rest.split_at(run.len().max(1));
            joined.push(match source.filter(|_| run.len() > 1) {
                Some(source) => {
                    taken.iter().for_each(|&part| self.build.body.drop_tree(part));
                    self.swizzle(source, &run)?
                }
                None => first,
            });
        }
        let local = |&part: &ExpressionId| match self.build.body[part] {
            Expression { kind: ExpressionKind::Local(local), ty, .. } if ty.is_scalar() => {
                Some(local)
            }
            _ => None,
        };
        if joined
            .first()
            .and_then(local)
            .is_some_and(|first| joined.iter().all(|it| local(it) == Some(first)))
        {
            joined.drain(1..).for_each(|part| self.build.body.drop_tree(part));
        }
        Ok(joined)
    }

    fn insert(
        &mut self,
        whole: ExpressionId,
        path: &[u32],
        part: ExpressionId,
    ) -> Read<ExpressionId> {
        let ty = self.build.ty(whole);
        let (Type::Vector { size, .. }, &[index]) = (self.types()[ty], path) else {
            return self.changed_copy(whole, part, |this, copy| this.follow_path(copy, path));
        };
        if index >= size.into() {
            return self.mistyped();
        }
        let (whole, index, mut parts) = (self.atom(whole)?, index as u8, Parts::new());
        for components in [0..index, index + 1..size].into_iter().filter(|it| !it.is_empty()) {
            parts.push(self.swizzle(whole, &components.collect::<SmallVec<[u8; 4]>>())?);
        }
        parts.insert(usize::from(index > 0), part);
        self.construct(ty, &parts)
    }

    /// A copy of `whole` that has `part` at the place that `find` gives.
    fn changed_copy(
        &mut self,
        whole: ExpressionId,
        part: ExpressionId,
        find: impl FnOnce(&mut Self, ExpressionId) -> Read<ExpressionId>,
    ) -> Read<ExpressionId> {
        let copy = self.temporary_variable(whole)?;
        let place = self.build.local(copy);
        let target = find(self, place)?;
        self.assign(target, part)?;
        Ok(self.build.value(copy))
    }

    fn temporary_variable(&mut self, value: ExpressionId) -> Read<LocalId> {
        if !self.function.is_open {
            return self.lacks("override that this operation can give");
        }
        Ok(self.declare(self.function.temporary, LocalKind::Var, value))
    }

    fn shuffle(&mut self, instruction: &Instruction<'_>, ty: TypeId) -> Read<ExpressionId> {
        let (ids, picked) = instruction.split::<2>()?;
        let first = self.value_type(self.definition(ids[0])?.ty)?;
        let (Some(width), 2..=4) = (first.width(), picked.len()) else { return self.mistyped() };
        // Any component will do for one that is undefined.
        let pick = |&index: &u32| match u8::try_from(index).unwrap_or(0) {
            index if index < width => (0, index),
            index => (usize::from(ids[0] != ids[1]), index - width),
        };
        let picked: SmallVec<[(usize, u8); 4]> = picked.iter().map(pick).collect();
        let runs = || picked.chunk_by(|one, other| one.0 == other.0);
        let (mut shared, mut parts) = ([None::<Atom>; 2], Parts::new());
        for run in runs() {
            let source = run[0].0;
            let mut vector = match shared[source] {
                Some(atom) => self.build.value(atom),
                None => self.value(ids[source])?,
            };
            if runs().filter(|other| other[0].0 == source).count() > 1 {
                let atom = *shared[source].insert(self.atom(vector)?);
                vector = self.build.value(atom);
            }
            let components: SmallVec<[u8; 4]> = run.iter().map(|it| it.1).collect();
            parts.push(self.swizzle(vector, &components)?);
        }
        self.construct(ty, &parts)
    }

    /// `condition ? accept : reject`, for any type.
    pub(super) fn choose(
        &mut self,
        condition: ExpressionId,
        accept: ExpressionId,
        reject: ExpressionId,
    ) -> Read<ExpressionId> {
        if self.build.ty(accept).width().is_some() {
            return self.builtin(BuiltinFunction::Select, [reject, accept, condition]);
        }
        // A derivative in `accept` must not come under the condition.
        let (accept, result) = (self.atom(accept)?, self.temporary_variable(reject)?);
        let (then, ()) = self.scoped(|this| {
            let (target, value) = (this.build.local(result), this.build.value(accept));
            this.assign(target, value)
        })?;
        let condition = self.expect(condition, TypeId::BOOL)?;
        self.emit(StatementKind::If { condition, then, otherwise: None });
        Ok(self.build.value(result))
    }

    /// The matrix that `value` is the transpose of, if it is spelled so. `value` is then gone.
    fn untransposed(&mut self, value: ExpressionId) -> Option<ExpressionId> {
        let ExpressionKind::Builtin { function: BuiltinFunction::Transpose, arguments } =
            self.build.body[value].kind
        else {
            return None;
        };
        self.build.body.blank(value);
        Some(self.build.body[arguments][0])
    }

    pub(super) fn transposed(&mut self, matrix: ExpressionId) -> Read<ExpressionId> {
        self.untransposed(matrix)
            .map_or_else(|| self.builtin(BuiltinFunction::Transpose, [matrix]), Ok)
    }

    /// A product of matrices and vectors. HLSL's are row-major, and this undoes the transposes.
    pub(super) fn product(
        &mut self,
        left: ExpressionId,
        right: ExpressionId,
    ) -> Read<ExpressionId> {
        let is_swappable = |id| {
            let Expression { kind, ty, .. } = self.build.body[id];
            ty.is_vector()
                || matches!(
                    kind,
                    ExpressionKind::Builtin { function: BuiltinFunction::Transpose, .. }
                )
        };
        if !is_swappable(left) || !is_swappable(right) {
            return self.binary(BinaryOp::Multiply, left, right);
        }
        let [left, right] = [left, right].map(|it| self.untransposed(it).unwrap_or(it));
        let swapped = self.binary(BinaryOp::Multiply, right, left)?;
        if self.build.ty(swapped).is_matrix() { self.transposed(swapped) } else { Ok(swapped) }
    }

    /// The same value in a type that differs only in its layout.
    fn copy_as(&mut self, ty: TypeId, value: ExpressionId) -> Read<ExpressionId> {
        let count = self.types().part_count(ty).filter(|_| ty.scalar().is_none());
        let Some(count) = count.filter(|_| self.build.ty(value) != ty) else {
            return self.expect(value, ty);
        };
        self.spend(4 * count as usize)?;
        let (whole, mut parts) = (self.atom(value)?, Vec::new());
        for index in 0..count {
            let part = self.member(whole, index)?;
            parts.push(self.copy_as(self.types().part(ty, index).unwrap_or(ty), part)?);
        }
        self.construct(ty, &parts)
    }
}
