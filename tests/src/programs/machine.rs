//! Types, values, and the memory that a program's closures run on.

use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scalar {
    Bool,
    I32,
    U32,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Type {
    /// A scalar if the width is 1, or else a vector.
    Numbers(Scalar, u32),
    Array(Rc<Type>, u32),
    Struct(usize),
}

impl Type {
    pub(super) const BOOL: Self = Self::Numbers(Scalar::Bool, 1);
    pub(super) const I32: Self = Self::Numbers(Scalar::I32, 1);
    pub(super) const U32: Self = Self::Numbers(Scalar::U32, 1);
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numbers(scalar, 1) => f.write_str(["bool", "i32", "u32"][*scalar as usize]),
            Self::Numbers(scalar, width) => write!(f, "vec{width}<{}>", Self::Numbers(*scalar, 1)),
            Self::Array(element, count) => write!(f, "array<{element}, {count}>"),
            Self::Struct(index) => write!(f, "S{index}"),
        }
    }
}

#[derive(Clone)]
pub(super) enum Value {
    /// The bits of a scalar. `true` is 1.
    Word(u32),
    Parts(Vec<Value>),
    /// A slot, and then the index of a part at each level.
    Address(Vec<usize>),
}

impl Value {
    pub(super) fn of(words: Vec<u32>) -> Self {
        match *words {
            [only] => Self::Word(only),
            _ => Self::Parts(words.into_iter().map(Self::Word).collect()),
        }
    }

    /// Every scalar in it, in order.
    pub(super) fn words(&self) -> Vec<u32> {
        match self {
            Self::Word(word) => vec![*word],
            Self::Parts(parts) => parts.iter().flat_map(Self::words).collect(),
            Self::Address(_) => unreachable!("a pointer has no bits"),
        }
    }

    pub(super) fn word(&self) -> u32 {
        self.words()[0]
    }

    /// A part of a composite, or the address of one.
    pub(super) fn part(self, index: usize) -> Self {
        match self {
            Self::Parts(mut parts) => parts.swap_remove(index),
            Self::Address(path) => Self::Address([path, vec![index]].concat()),
            Self::Word(_) => unreachable!("a scalar has no parts"),
        }
    }
}

/// Nothing recurses, so each name has one slot for the whole run.
pub(super) struct Machine {
    pub(super) slots: Vec<Value>,
}

impl Machine {
    pub(super) fn new(slots: usize) -> Self {
        Self { slots: vec![Value::Word(0); slots] }
    }

    pub(super) fn at(&mut self, address: &Value) -> &mut Value {
        let Value::Address(path) = address else { unreachable!("it is not an address") };
        path[1..].iter().fold(&mut self.slots[path[0]], |whole, &index| match whole {
            Value::Parts(parts) => &mut parts[index],
            _ => unreachable!("only a composite has parts"),
        })
    }
}
