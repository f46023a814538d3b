//! Loads and stores of memory whose type is not that of its value. They go part by part.

use umber_program::{
    BuiltinFunction, ExpressionId, ExpressionKind, LocalId, LocalKind, Operand, StatementKind,
    Traits, TypeId,
};

use super::memory::Place;
use super::values::Effect;
use crate::layout::{Holder, Layout, LayoutId, ValueType};
use crate::{Read, Reader};

/// An array with more elements is copied by a loop.
const LONGEST_UNROLLED: u32 = 4;

impl Reader<'_> {
    /// Evaluates the indices in a place, so that it can be copied.
    pub(super) fn fix_indices(&mut self, place: ExpressionId) -> Read {
        let mut node = Some(place);
        while let Some(id) = node {
            if let ExpressionKind::Index { index, .. } = self.build.body[id].kind {
                let moved = self.build.body.take(index);
                let atom = self.atom(moved)?;
                let fixed = self.build.value(atom);
                self.build.body.replace(index, fixed);
            }
            node = self.build.body.towards_root(id);
        }
        Ok(())
    }

    /// A part of the place `whole`, which is left as it is.
    fn part_of(&mut self, whole: &Place, index: impl Operand) -> Read<Place> {
        let before = self.build.body.expressions().len();
        let mut part = Place::new(self.build.body.copy_tree(whole.expression), whole.layout);
        part.rest.extend(whole.rest.iter().map(|&index| self.build.body.copy_tree(index)));
        let index = self.build.value(index);
        self.step(&mut part, index)?;
        self.spend(self.build.body.expressions().len() - before)?;
        Ok(part)
    }

    /// The type of the value in a composite, and whether a loop should copy it.
    fn copied_type(&mut self, layout: Layout) -> Read<(TypeId, bool)> {
        let ty = match layout {
            Layout::Elements { value: ValueType::Known(ty), .. } => ty,
            Layout::Elements { value: ValueType::Of(id), .. } | Layout::Members { id, .. } => {
                self.local_type(id)?
            }
            _ => return self.mistyped(),
        };
        let is_array =
            matches!(layout, Layout::Elements { holder, .. } if holder != Holder::Struct);
        Ok((ty, is_array && self.types().part_count(ty) > Some(LONGEST_UNROLLED)))
    }

    /// How many parts of a composite are stored.
    fn stored_parts(&self, layout: Layout, ty: TypeId) -> u32 {
        match layout {
            Layout::Members { members, .. } => members.len() as u32,
            _ => self.types().part_count(ty).unwrap_or(0),
        }
    }

    /// Emits a loop over the elements of an array of type `ty`.
    fn for_each_element(
        &mut self,
        ty: TypeId,
        body: impl FnOnce(&mut Self, LocalId) -> Read,
    ) -> Read {
        let count = self.types().part_count(ty).unwrap_or(0);
        let mut counter = LocalId::new(0);
        let statement = self.build.for_range(0_u32, count, 1_u32, |_, index| {
            counter = index;
            []
        });
        self.note_counter();
        let (block, ()) = self.scoped(|this| body(this, counter))?;
        if let StatementKind::Loop(parts) = self.build.body[statement].kind {
            self.build.body[parts.body] = self.build.body[block];
        }
        self.function.statements.push(statement);
        Ok(())
    }

    pub(super) fn load_laid_out(
        &mut self,
        place: ExpressionId,
        id: LayoutId,
    ) -> Read<ExpressionId> {
        let layout = self.layouts.all[id];
        match layout {
            Layout::Atomic => {
                self.note(Effect::Reads);
                let pointer = self.build.address_of(place);
                return self.builtin(BuiltinFunction::AtomicLoad, [pointer]);
            }
            Layout::Transposed(inner) => {
                let stored = self.load_place(Place::new(place, inner))?;
                return self.transposed(stored);
            }
            _ => {}
        }
        let (ty, wants_loop) = self.copied_type(layout)?;
        self.fix_indices(place)?;
        let whole = Place::new(place, Some(id));
        let value = if wants_loop {
            self.load_in_loop(&whole, ty)?
        } else {
            self.load_parts(&whole, layout, ty)?
        };
        self.build.body.drop_tree(place);
        Ok(value)
    }

    fn load_parts(&mut self, whole: &Place, layout: Layout, ty: TypeId) -> Read<ExpressionId> {
        let mut parts = Vec::new();
        for index in 0..self.stored_parts(layout, ty) {
            let part = self.part_of(whole, index as i32)?;
            parts.push(self.load_place(part)?);
        }
        let value = self.construct(ty, &parts)?;
        // A `let` for each level keeps the expressions of deep types shallow.
        if self.types().depth(ty) > 4 {
            return self.atom(value).map(|atom| self.build.value(atom));
        }
        Ok(value)
    }

    fn load_in_loop(&mut self, whole: &Place, ty: TypeId) -> Read<ExpressionId> {
        let (name, zero) = (self.function.temporary, self.build.zero(ty));
        let copy = self.declare(name, LocalKind::Var, zero);
        self.for_each_element(ty, |this, index| {
            let part = this.part_of(whole, index)?;
            let (value, copy) = (this.load_place(part)?, this.build.local(copy));
            let target = this.index(copy, index)?;
            this.assign(target, value)
        })?;
        Ok(self.build.value(copy))
    }

    pub(super) fn store_place(&mut self, mut place: Place, value: ExpressionId) -> Read {
        let Some(layout) = place.layout.map(|it| self.layouts.all[it]) else {
            if !self.types().has(self.build.ty(value), Traits::CONSTRUCTIBLE) {
                return self.mistyped();
            }
            return self.update(place.expression, value);
        };
        let (count, wants_loop) = match (layout, &place.rest[..]) {
            (Layout::Atomic, []) => {
                let pointer = self.build.address_of(place.expression);
                let store = self.builtin(BuiltinFunction::AtomicStore, [pointer, value])?;
                self.emit(StatementKind::Evaluate(store));
                return Ok(());
            }
            (Layout::Transposed(inner), []) => {
                let stored = self.transposed(value)?;
                return self.store_place(Place::new(place.expression, inner), stored);
            }
            (Layout::Transposed(_), &[column]) => {
                let column = self.atom(column)?;
                place.rest[0] = self.build.value(column);
                let Some(rows @ 2..) = self.build.ty(value).width() else { return self.mistyped() };
                (rows.into(), false)
            }
            (_, []) => {
                let (ty, wants_loop) = self.copied_type(layout)?;
                self.expect(value, ty)?;
                (self.stored_parts(layout, ty), wants_loop)
            }
            _ => return self.mistyped(),
        };
        let (ty, value) = (self.build.ty(value), self.atom(value)?);
        self.fix_indices(place.expression)?;
        if wants_loop {
            self.for_each_element(ty, |this, index| {
                let (part, element) = (this.part_of(&place, index)?, this.index(value, index)?);
                this.store_place(part, element)
            })?;
        } else {
            for index in 0..count {
                let (part, element) =
                    (self.part_of(&place, index as i32)?, self.member(value, index)?);
                self.store_place(part, element)?;
            }
        }
        place
            .rest
            .into_iter()
            .chain([place.expression])
            .for_each(|it| self.build.body.drop_tree(it));
        Ok(())
    }
}
