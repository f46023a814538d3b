//! Names the ids of a listing: by their debug names, or by what they declare.

use std::borrow::Cow;

use rspirv::dr::{Instruction, Operand};
use rustc_hash::{FxHashMap, FxHashSet};
use spirv::{Op, Word};

use super::literals::{NumberType, NumberTypes};

/// A longer name would hide the instructions, so its id keeps its number.
const LONGEST: usize = 64;

/// A name for some ids. No two are the same, and none is a number.
#[derive(Default)]
pub(super) struct Names {
    by_id: FxHashMap<Word, String>,
    taken: FxHashSet<String>,
}

impl Names {
    pub(super) fn of(instructions: &[Instruction], numbers: &NumberTypes) -> Self {
        let mut names = Self::default();
        for instruction in instructions {
            if let (Op::Name, [Operand::IdRef(id), Operand::LiteralString(name)]) =
                (instruction.class.opcode, &instruction.operands[..])
            {
                names.add(*id, name);
            } else if let Some(id) = instruction.result_id
                && let Some(name) = names.describe(instruction, numbers)
            {
                names.add(id, &name);
            }
        }
        names
    }

    /// The name of `id`, or its number.
    pub(super) fn get(&self, id: Word) -> Cow<'_, str> {
        self.by_id.get(&id).map_or_else(|| id.to_string().into(), |name| name.into())
    }

    fn add(&mut self, id: Word, name: &str) {
        let is_usable = name.len() <= LONGEST && name.contains(|c: char| c.is_ascii_alphabetic());
        if !is_usable || self.by_id.contains_key(&id) {
            return;
        }
        let mut name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            name.insert(0, '_');
        }
        while !self.taken.insert(name.clone()) {
            name = format!("{name}_{id}");
        }
        self.by_id.insert(id, name);
    }

    /// A name for a type or a simple constant.
    fn describe(&self, instruction: &Instruction, numbers: &NumberTypes) -> Option<String> {
        use Operand::{IdRef, LiteralBit32};
        let result_type = || instruction.result_type.map(|ty| self.get(ty));
        Some(match (instruction.class.opcode, &instruction.operands[..]) {
            (Op::TypeVoid, _) => "void".into(),
            (Op::TypeBool, _) => "bool".into(),
            (Op::TypeSampler, _) => "sampler".into(),
            (Op::ConstantTrue, _) => "true".into(),
            (Op::ConstantFalse, _) => "false".into(),
            (Op::TypeInt | Op::TypeFloat, _) => match numbers.get(instruction.result_id?)? {
                NumberType::Signed(bits) => format!("i{bits}"),
                NumberType::Unsigned(bits) => format!("u{bits}"),
                NumberType::Float(bits) => format!("f{bits}"),
            },
            (Op::TypeVector, &[IdRef(component), LiteralBit32(size)]) => {
                format!("vec{size}_{}", self.get(component))
            }
            (Op::TypeMatrix, &[IdRef(column), LiteralBit32(columns)]) => {
                format!("mat{columns}x{}", self.get(column).trim_start_matches("vec"))
            }
            (Op::TypeArray, &[IdRef(element), IdRef(count)]) => {
                let count = self.get(count);
                format!("array_{}_{}", self.get(element), count.trim_start_matches("u32_"))
            }
            (Op::TypeRuntimeArray, &[IdRef(element)]) => format!("array_{}", self.get(element)),
            (Op::TypePointer, &[Operand::StorageClass(class), IdRef(pointee)]) => {
                format!("ptr_{class:?}_{}", self.get(pointee))
            }
            (Op::ConstantNull, _) => format!("{}_zero", result_type()?),
            (Op::Constant, [value]) => {
                let text = numbers.literal(instruction, value).unwrap_or_else(|| value.to_string());
                format!("{}_{}", result_type()?, text.trim_end_matches(".0").replace('-', "n"))
            }
            _ => return None,
        })
    }
}
