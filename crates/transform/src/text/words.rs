//! Pieces of text that are spelled out at compile time, so that each takes one copy to print.

use umber_program::{BinaryOp, Scalar, Type, TypeId};
use umber_source::Word;

/// Each binary operator between a space and `end`.
const fn operators(end: &str) -> [Word; BinaryOp::ALL.len()] {
    let (mut words, mut index) = ([Word::EMPTY; _], 0);
    while index < BinaryOp::ALL.len() {
        words[index] = Word::concat(&[" ", BinaryOp::ALL[index].as_str(), end]);
        index += 1;
    }
    words
}

/// A binary operator, with a space on each side.
#[inline]
pub fn infix(op: BinaryOp) -> &'static Word {
    &(const { &operators(" ") })[op as usize]
}

/// `=` or a compound assignment, with a space on each side.
#[inline]
pub fn assignment(op: Option<BinaryOp>) -> &'static Word {
    match op {
        Some(op) => &(const { &operators("= ") })[op as usize],
        None => &const { Word::concat(&[" = "]) },
    }
}

/// The names of scalars, vectors and matrices in a language like C: `float`, `int3`, `half4x2`.
pub struct NumericTypes([Word; TypeId::FIXED]);

impl NumericTypes {
    /// The names in a language that calls `f16` `half`.
    pub const fn new(half: &str) -> Self {
        const DIGITS: [&str; 5] = ["", "", "2", "3", "4"];
        let (mut words, mut index) = ([Word::EMPTY; _], 0);
        while let Some(ty) = TypeId::new(index).fixed() {
            let scalar = match TypeId::new(index).scalar() {
                None => "void",
                Some(Scalar::Bool) => "bool",
                Some(Scalar::I32 | Scalar::AbstractInt) => "int",
                Some(Scalar::U32) => "uint",
                Some(Scalar::F32 | Scalar::AbstractFloat) => "float",
                Some(Scalar::F16) => half,
            };
            words[index] = match ty {
                Type::Vector { size, .. } => Word::concat(&[scalar, DIGITS[size as usize]]),
                Type::Matrix { columns, rows, .. } => {
                    Word::concat(&[scalar, DIGITS[columns as usize], "x", DIGITS[rows as usize]])
                }
                _ => Word::concat(&[scalar]),
            };
            index += 1;
        }
        Self(words)
    }

    /// The name of `ty`, if it is one of these or `void`.
    #[inline]
    pub fn get(&self, ty: TypeId) -> Option<&Word> {
        self.0.get(ty.index())
    }
}
