//! Declares constants, each value once.

use rustc_hash::FxHashMap;
use smallvec::smallvec;
use spirv::{Op, StorageClass, Word};
use umber_program::{AddressSpace, Constant, ConstantId, Number, Scalar, TypeId, Value};
use umber_source::Arena;

use super::types::{scalar_of, width_of};
use super::{Printer, Words};
use crate::module::{INSTRUCTION_WORDS, UNWRITTEN};

/// The constants that have been declared.
pub(super) struct ConstantIds {
    by_id: Arena<ConstantId, Word>,
    /// The low `u32` values, which pick members and components.
    small: [Word; 32],
    scalars: FxHashMap<(Scalar, Word), Word>,
    /// The private variable that holds each constant that is indexed at run time.
    variables: FxHashMap<Word, Word>,
}

impl ConstantIds {
    pub(super) fn new(count: usize) -> Self {
        Self {
            by_id: Arena::filled(count, UNWRITTEN),
            small: [UNWRITTEN; 32],
            scalars: FxHashMap::with_capacity_and_hasher(count.min(100), Default::default()),
            variables: FxHashMap::default(),
        }
    }
}

impl Printer<'_> {
    /// A constant of the program.
    #[inline]
    pub(super) fn constant(&mut self, id: ConstantId) -> Word {
        if self.constants.by_id[id] == UNWRITTEN {
            self.constants.by_id[id] = self.declare_constant(id);
        }
        self.constants.by_id[id]
    }

    fn declare_constant(&mut self, id: ConstantId) -> Word {
        let program = self.program;
        let Constant { ty, value, is_zero } = program.constants[id];
        let parts: Words = match value {
            Value::Scalar(number) => return self.number(scalar_of(ty), number),
            _ if is_zero => return self.null(ty),
            Value::Splat(element) => {
                // What is cut short here is still too long to write, and is reported.
                let count = program.types.part_count(ty).unwrap_or(0) as usize;
                smallvec![self.constant(element); count.min(INSTRUCTION_WORDS)]
            }
            Value::Composite(parts) => {
                program.constants.parts(parts).iter().map(|&part| self.constant(part)).collect()
            }
        };
        self.composite_constant(ty, &parts)
    }

    /// A composite of constants.
    pub(super) fn composite_constant(&mut self, ty: TypeId, parts: &[Word]) -> Word {
        let ty = self.ty(ty);
        let mut key = Words::from_slice(parts);
        key.push(ty);
        *self.unique.entry((Op::ConstantComposite, key)).or_insert_with(|| {
            let id = self.module.id();
            self.module.declarations.add_list(Op::ConstantComposite, [ty, id], parts);
            id
        })
    }

    /// The zero value of `ty`.
    pub(super) fn null(&mut self, ty: TypeId) -> Word {
        if ty.is_scalar() {
            return self.scalar_constant(scalar_of(ty), 0);
        }
        if self.types[ty].null == UNWRITTEN {
            let (type_id, id) = (self.ty(ty), self.module.id());
            self.module.declarations.add(Op::ConstantNull, [type_id, id]);
            self.types[ty].null = id;
        }
        self.types[ty].null
    }

    /// The scalar or vector of type `ty` whose components are all one.
    pub(super) fn one(&mut self, ty: TypeId) -> Word {
        let scalar = scalar_of(ty);
        let one = self.number(scalar, Number::of(scalar, 1));
        match width_of(ty) {
            1 => one,
            width => self.composite_constant(ty, &[one; 4][..width.into()]),
        }
    }

    /// A `u32`.
    #[inline]
    pub(super) fn unsigned(&mut self, value: u32) -> Word {
        match self.constants.small.get(value as usize) {
            Some(&known) if known != UNWRITTEN => known,
            _ => self.scalar_constant(Scalar::U32, value),
        }
    }

    fn number(&mut self, scalar: Scalar, number: Number) -> Word {
        let bits = match scalar {
            Scalar::U32 => return self.unsigned(number.int() as Word),
            Scalar::F32 => (number.float() as f32).to_bits(),
            Scalar::F16 => half::f16::from_f64(number.float()).to_bits().into(),
            _ => number.int() as Word,
        };
        self.scalar_constant(scalar, bits)
    }

    pub(super) fn scalar_constant(&mut self, scalar: Scalar, bits: Word) -> Word {
        let ty = self.ty(TypeId::of(scalar));
        *self.constants.scalars.entry((scalar, bits)).or_insert_with(|| {
            let id = self.module.id();
            match (scalar, bits) {
                (Scalar::Bool, 0) => self.module.declarations.add(Op::ConstantFalse, [ty, id]),
                (Scalar::Bool, _) => self.module.declarations.add(Op::ConstantTrue, [ty, id]),
                _ => self.module.declarations.add(Op::Constant, [ty, id, bits]),
            }
            if let (Scalar::U32, Some(slot)) = (scalar, self.constants.small.get_mut(bits as usize))
            {
                *slot = id;
            }
            id
        })
    }

    /// A private variable that holds a constant, so that it can be indexed at run time.
    pub(super) fn constant_variable(&mut self, id: ConstantId) -> Word {
        let value = self.constant(id);
        let variable = self.constants.variables.get(&value).copied().unwrap_or_else(|| {
            let pointer = self.pointer_type(AddressSpace::Private, self.program.constants[id].ty);
            let variable = self.module_variable(pointer, StorageClass::Private, Some(value));
            if let Some(name) = self.program.constants.name(id) {
                self.name(variable, name);
            }
            self.constants.variables.insert(value, variable);
            variable
        });
        self.note_use(variable);
        variable
    }
}
