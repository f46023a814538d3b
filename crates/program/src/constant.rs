//! Constant values.
//!
//! Constants are not interned: equal values may have different ids. A composite shares its parts,
//! so a walk over an array or a struct must remember ids, or it can take exponential time.

use std::fmt;
use std::ops::Index;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_source::{Arena, List, Pool, Symbol};

use crate::{Scalar, Type, TypeId, Types};

umber_source::id! {
    /// A [`Constant`].
    pub struct ConstantId;
}

/// The value of a scalar. It is one that the scalar's type can hold, and a float is finite.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[allow(missing_docs)]
pub enum Number {
    Bool(bool),
    Int(i64),
    Float(f64),
}

impl Number {
    /// The small whole number `value` as a `scalar`.
    pub fn of(scalar: Scalar, value: i64) -> Self {
        match scalar {
            Scalar::Bool => Self::Bool(value != 0),
            _ if scalar.is_float() => Self::Float(value as f64),
            _ => Self::Int(value),
        }
    }

    /// The value as an integer: 0 or 1 for a `bool`, and rounded towards zero for a float.
    #[inline]
    pub fn int(self) -> i64 {
        match self {
            Self::Bool(value) => value.into(),
            Self::Int(value) => value,
            Self::Float(value) => value as i64,
        }
    }

    /// The value as a float: 0 or 1 for a `bool`.
    #[inline]
    pub fn float(self) -> f64 {
        match self {
            Self::Float(value) => value,
            other => other.int() as f64,
        }
    }

    /// Whether the value is `true` or differs from zero.
    #[inline]
    pub fn is_true(self) -> bool {
        self.float() != 0.0
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Bool(value) => write!(f, "{value}"),
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(value) if f64::from(value as f32) == value => {
                write!(f, "{:?}", value as f32)
            }
            Self::Float(value) => write!(f, "{value:?}"),
        }
    }
}

/// What a [`Constant`] holds.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    /// A scalar.
    Scalar(Number),
    /// A vector, matrix or array whose elements are all this one.
    Splat(ConstantId),
    /// One part for each element or member.
    Composite(List<ConstantId>),
}

/// A typed value.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Constant {
    pub ty: TypeId,
    pub value: Value,
    /// Whether every bit of it is zero.
    pub is_zero: bool,
}

const _: () = assert!(size_of::<Constant>() == 24);

/// Every constant of a module. A constant's parts have lower ids than the constant.
#[derive(Clone, Debug, Default)]
pub struct Constants {
    items: Arena<ConstantId, Constant>,
    parts: Pool<ConstantId>,
    zeros: FxHashMap<TypeId, ConstantId>,
    names: FxHashMap<ConstantId, Symbol>,
    has_aggregate: bool,
}

impl Constants {
    /// An empty table with room for `capacity` constants.
    pub fn with_capacity(capacity: usize) -> Self {
        Self {
            items: Arena::with_capacity(capacity),
            parts: Pool::with_capacity(capacity / 2),
            ..Self::default()
        }
    }

    /// Whether any is an array or a struct, other than a zero.
    pub fn has_aggregate(&self) -> bool {
        self.has_aggregate
    }

    /// The number of constants.
    pub fn count(&self) -> usize {
        self.items.len()
    }

    /// Adds a scalar.
    #[inline(always)]
    pub fn scalar(&mut self, ty: TypeId, number: Number) -> ConstantId {
        let is_zero = number.float().to_bits() == 0;
        self.items.add(Constant { ty, value: Value::Scalar(number), is_zero })
    }

    /// Adds a vector, matrix or array whose elements are all `element`.
    pub fn splat(&mut self, ty: TypeId, element: ConstantId) -> ConstantId {
        self.add_whole(ty, Value::Splat(element), self[element].is_zero)
    }

    /// Adds a composite from one part for each element or member.
    pub fn composite(&mut self, ty: TypeId, parts: &[ConstantId]) -> ConstantId {
        let is_zero = parts.iter().all(|&part| self[part].is_zero);
        let value = Value::Composite(self.parts.add_slice(parts));
        self.add_whole(ty, value, is_zero)
    }

    fn add_whole(&mut self, ty: TypeId, value: Value, is_zero: bool) -> ConstantId {
        self.has_aggregate |= ty.scalar().is_none() && !is_zero;
        self.items.add(Constant { ty, value, is_zero })
    }

    /// Adds a scalar, vector or matrix whose components are all `number`.
    pub fn filled(&mut self, ty: TypeId, number: Number) -> ConstantId {
        let element = match ty.fixed() {
            Some(Type::Vector { scalar, .. }) => TypeId::of(scalar),
            Some(Type::Matrix { rows, scalar, .. }) => TypeId::vector(rows, scalar),
            _ => return self.scalar(ty, number),
        };
        let element = self.filled(element, number);
        self.splat(ty, element)
    }

    /// Adds a scalar, vector or matrix from its components, column by column.
    pub fn from_numbers(&mut self, ty: TypeId, numbers: &[Number]) -> ConstantId {
        let (element, size) = match ty.fixed() {
            Some(Type::Vector { scalar, .. }) => (TypeId::of(scalar), 1),
            Some(Type::Matrix { rows, scalar, .. }) => (TypeId::vector(rows, scalar), rows.into()),
            _ => return self.scalar(ty, numbers[0]),
        };
        let parts: SmallVec<[ConstantId; 4]> =
            numbers.chunks(size).map(|part| self.from_numbers(element, part)).collect();
        self.composite(ty, &parts)
    }

    /// The zero value of a constructible type.
    pub fn zero(&mut self, ty: TypeId, types: &Types) -> ConstantId {
        if let Some(scalar) = ty.scalar() {
            return self.filled(ty, Number::of(scalar, 0));
        }
        if let Some(&known) = self.zeros.get(&ty) {
            return known;
        }
        let zero = if let Some((element, _)) = types.elements(ty) {
            let element = self.zero(element, types);
            self.splat(ty, element)
        } else {
            let members = types.members(ty).iter();
            let parts: Vec<ConstantId> =
                members.map(|member| self.zero(member.ty, types)).collect();
            self.composite(ty, &parts)
        };
        self.zeros.insert(ty, zero);
        zero
    }

    /// The parts of a [`Value::Composite`].
    #[inline]
    pub fn parts(&self, parts: List<ConstantId>) -> &[ConstantId] {
        &self.parts[parts]
    }

    /// Member or element `index` of a composite. A scalar is its own every part.
    #[inline]
    pub fn part(&self, id: ConstantId, index: usize) -> ConstantId {
        match self[id].value {
            Value::Scalar(_) => id,
            Value::Splat(element) => element,
            Value::Composite(parts) => self.parts[parts][index],
        }
    }

    /// The value of a scalar, or the first number in a composite.
    #[inline]
    pub fn number(&self, mut id: ConstantId) -> Number {
        loop {
            match self[id].value {
                Value::Scalar(number) => return number,
                _ => id = self.part(id, 0),
            }
        }
    }

    /// The components of a scalar, vector or matrix, column by column.
    pub fn numbers(&self, id: ConstantId) -> SmallVec<[Number; 4]> {
        let column =
            |id, size| (0..usize::from(size)).map(move |row| self.number(self.part(id, row)));
        match self[id].ty.fixed() {
            Some(Type::Matrix { columns, rows, .. }) => {
                (0..columns.into()).flat_map(|index| column(self.part(id, index), rows)).collect()
            }
            _ => column(id, self[id].ty.width().unwrap_or(0)).collect(),
        }
    }

    /// The name of the `const` that an array or a struct came from, which writers may show.
    pub fn name(&self, id: ConstantId) -> Option<Symbol> {
        self.names.get(&id).copied()
    }

    /// The names of the constants, in the order of their ids.
    pub(crate) fn names_mut(&mut self) -> impl Iterator<Item = &mut Symbol> {
        let mut named: Vec<_> = self.names.iter_mut().collect();
        named.sort_unstable();
        named.into_iter().map(|(_, name)| name)
    }

    /// Names an array or a struct, unless it has a name.
    pub fn set_name(&mut self, id: ConstantId, name: Symbol) {
        self.names.entry(id).or_insert(name);
    }
}

impl Index<ConstantId> for Constants {
    type Output = Constant;

    #[inline]
    fn index(&self, id: ConstantId) -> &Constant {
        &self.items[id]
    }
}
