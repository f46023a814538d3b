//! Variables, pointers, loads and stores.

use smallvec::SmallVec;
use spirv::{Op, StorageClass};
use umber_program::{
    Access, BinaryOp, BuiltinFunction, Category, ExpressionId, ExpressionKind, LocalKind,
    StatementKind, Traits, Type, TypeId,
};

use super::values::{Effect, Root, Value};
use crate::layout::{Holder, Layout, LayoutId};
use crate::module::Instruction;
use crate::usage::Uses;
use crate::{Read, Reader};

/// What a pointer points at.
pub(super) struct Place {
    /// A WGSL place, or the very value of something that is never written.
    pub(super) expression: ExpressionId,
    pub(super) layout: Option<LayoutId>,
    /// The indices that no WGSL place can take, such as that of a column of a row-major matrix.
    /// They apply to the value in `expression`.
    pub(super) rest: SmallVec<[ExpressionId; 2]>,
}

impl Place {
    pub(super) fn new(expression: ExpressionId, layout: Option<LayoutId>) -> Self {
        Self { expression, layout, rest: SmallVec::new() }
    }
}

impl<'a> Reader<'a> {
    /// Starts a variable of the current function. It is declared where it is first named.
    pub(crate) fn local_variable(&mut self, variable: &'a Instruction<'a>) -> Read {
        self.values[variable.index()] = Value::Undeclared;
        if let Some(&initializer) = variable.operands.get(1) {
            let value = self.value(initializer)?;
            self.first_store(variable, value, Uses::REWRITTEN)?;
        }
        Ok(())
    }

    fn first_store(
        &mut self,
        variable: &'a Instruction<'a>,
        value: ExpressionId,
        uses: Uses,
    ) -> Read {
        let held = self.held_type(variable)?;
        let ty = self.local_type(held.result)?;
        self.expect(value, ty)?;
        let is_own = variable.first()? == [StorageClass::Function as u32];
        if is_own && !uses.contains(Uses::REWRITTEN) && !self.types().has(ty, Traits::HAS_ARRAY) {
            self.define(variable, value);
            return Ok(());
        }
        let name = self.name_of_variable(variable, held);
        let local = self.declare(name, LocalKind::Var, value);
        self.values[variable.index()] = Value::Pointer(Root::Local(local), None);
        Ok(())
    }

    fn name_of_variable(
        &mut self,
        variable: &Instruction<'_>,
        held: &Instruction<'_>,
    ) -> umber_source::Symbol {
        match variable.operands.first() {
            Some(&class) if class == StorageClass::Function as u32 => self.local_name(variable),
            _ => self.variable_name(variable, held),
        }
    }

    /// The place of a variable or of a parameter.
    fn root(&mut self, root: &'a Instruction<'a>) -> Read<Place> {
        if let Value::Undeclared = self.values[root.index()] {
            let held = self.held_type(root)?;
            let (stored, name) =
                (self.private_type(root, held)?, self.name_of_variable(root, held));
            let local = self.declare_at_top(name, stored.ty);
            self.values[root.index()] = Value::Pointer(Root::Local(local), stored.layout);
        }
        match (self.values[root.index()], root.op) {
            (Value::Pointer(root, layout), _) => {
                let named = self.name_root(root);
                let is_pointer = self.types().pointee(self.build.ty(named)).is_some();
                Ok(Place::new(
                    if is_pointer { self.build.indirection(named) } else { named },
                    layout,
                ))
            }
            (Value::Constant(_) | Value::Waiting(..) | Value::Local(_), Op::Variable) => {
                Ok(Place::new(self.value(root.result)?, None))
            }
            (_, Op::Variable | Op::FunctionParameter) => self
                .invalid("this uses a variable that the entry point does not list, or not as one"),
            _ => Err(root.unsupported()),
        }
    }

    pub(super) fn name_root(&mut self, root: Root) -> ExpressionId {
        match root {
            Root::Global(global) => self.build.global(global),
            Root::Local(local) => self.local(local),
        }
    }

    pub(super) fn place(&mut self, pointer: u32) -> Read<Place> {
        let (root, indices) = self.module.chain(pointer, self.build.span)?;
        let mut place = self.root(root)?;
        self.note_levels(indices.len() / 2);
        for id in indices {
            let count = self.types().part_count(self.build.ty(place.expression));
            // Most indices are known, and name a part of memory that holds just its value.
            match self.module.literal(id).filter(|&known| Some(known) < count) {
                Some(known) if place.layout.is_none() => {
                    place.expression = self.member(place.expression, known)?;
                }
                _ => {
                    let index = self.value(id)?;
                    self.step(&mut place, index)?;
                }
            }
        }
        Ok(place)
    }

    /// Moves a place to one of its parts.
    pub(super) fn step(&mut self, place: &mut Place, index: ExpressionId) -> Read {
        let known = self.build.body.constant(index).filter(|_| self.build.ty(index).is_scalar());
        let known =
            known.and_then(|it| u32::try_from(self.build.program.constants.number(it).int()).ok());
        let (base, layout) = (place.expression, place.layout.map(|it| self.layouts.all[it]));
        let in_range = known.filter(|&it| Some(it) < self.types().part_count(self.build.ty(base)));
        *place = match (layout, &place.rest[..], in_range) {
            (None, [], Some(known)) => Place::new(self.member(base, known)?, None),
            (None, [], None) => Place::new(self.index(base, index)?, None),
            (Some(Layout::Members { members, .. }), [], _) => {
                let placed =
                    known.and_then(|it| *self.layouts.members[members].get(it as usize)?);
                let Some((position, layout)) = placed else { return self.mistyped() };
                Place::new(self.member(base, position)?, layout)
            }
            (Some(Layout::Elements { element, holder: Holder::Struct, .. }), [], Some(known)) => {
                Place::new(self.member(base, known)?, element)
            }
            (Some(Layout::Elements { element, holder: Holder::Array, .. }), [], _) => {
                Place::new(self.index(base, index)?, element)
            }
            (Some(Layout::Elements { element, holder: Holder::PaddedArray, .. }), [], _) => {
                let padded = self.index(base, index)?;
                Place::new(self.member(padded, 0)?, element)
            }
            (Some(Layout::Transposed(inner)), &[column], _) => {
                let mut component = Place::new(base, inner);
                self.step(&mut component, index)?;
                self.step(&mut component, column)?;
                component
            }
            (Some(Layout::Atomic), ..) => return self.mistyped(),
            _ => {
                place.rest.push(index);
                return Ok(());
            }
        };
        Ok(())
    }

    /// The value in a WGSL place.
    #[inline]
    pub(super) fn read(&mut self, place: ExpressionId) -> ExpressionId {
        if let Category::Place(_, Access::ReadWrite) = self.build.body[place].category {
            self.note(Effect::Reads);
        }
        self.build.load(place)
    }

    pub(super) fn load(&mut self, pointer: u32) -> Read<ExpressionId> {
        let place = self.place(pointer)?;
        self.load_place(place)
    }

    /// The value of a part of a variable.
    pub(crate) fn load_part(
        &mut self,
        variable: &'a Instruction<'a>,
        path: &[u32],
    ) -> Read<ExpressionId> {
        let mut place = self.root(variable)?;
        for &index in path {
            let index = self.build.value(index as i32);
            self.step(&mut place, index)?;
        }
        self.load_place(place)
    }

    pub(super) fn load_place(&mut self, place: Place) -> Read<ExpressionId> {
        let ty = self.build.ty(place.expression);
        let whole = match place.layout {
            Some(layout) => self.load_laid_out(place.expression, layout)?,
            None if ty.scalar().is_some() => self.read(place.expression),
            None => self.check_local_type(ty).map(|()| self.read(place.expression))?,
        };
        let mut value = Place::new(whole, None);
        place.rest.into_iter().try_for_each(|index| self.step(&mut value, index))?;
        Ok(value.expression)
    }

    pub(crate) fn store(&mut self, pointer: u32, value: ExpressionId) -> Read {
        let target = self.definition(pointer)?;
        if let Value::Undeclared = self.values[target.index()] {
            return self.first_store(target, value, self.usage.of_variable(target));
        }
        let place = self.place(pointer)?;
        if !matches!(
            self.build.body[place.expression].category,
            Category::Place(_, Access::ReadWrite)
        ) {
            return self.invalid("this writes to memory that can only be read");
        }
        self.flush();
        self.store_place(place, value)
    }

    /// `target = value`, or `target += ...` if that is what it comes to.
    pub(super) fn update(&mut self, target: ExpressionId, value: ExpressionId) -> Read {
        use ExpressionKind::{Binary, Global, Load, Local};
        let body = &mut self.build.body;
        if let Binary { op, left, right } = body[value].kind
            && matches!(op, BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply)
            && let Load(source) = body[left].kind
            && body[value].ty == body[target].ty
            && match (body[source].kind, body[target].kind) {
                (Local(one), Local(other)) => one == other,
                (Global(one), Global(other)) => one == other,
                _ => false,
            }
        {
            body.drop_tree(left);
            body.blank(value);
            self.emit(StatementKind::Assign { target, op: Some(op), value: right });
            return Ok(());
        }
        self.assign(target, value)
    }

    pub(super) fn array_length(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        let [pointer, member] = instruction.first()?;
        let (mut place, member) = (self.place(pointer)?, self.build.value(member));
        self.step(&mut place, member)?;
        if !place.rest.is_empty()
            || !matches!(self.types()[self.build.ty(place.expression)], Type::Array { .. })
        {
            return self.mistyped();
        }
        let pointer = self.build.address_of(place.expression);
        let length = self.builtin(BuiltinFunction::ArrayLength, [pointer])?;
        self.bitcast(ty, length)
    }
}
