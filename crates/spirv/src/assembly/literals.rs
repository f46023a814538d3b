//! Spells the numbers whose meaning depends on a type: those of constants and of `switch` cases.

use rspirv::dr::{Instruction, Operand};
use rustc_hash::FxHashMap;
use spirv::{Op, Word};

/// A scalar number type.
#[derive(Clone, Copy)]
pub(super) enum NumberType {
    Signed(u32),
    Unsigned(u32),
    Float(u32),
}

/// The number type of each id that is one, or has one.
pub(super) struct NumberTypes(FxHashMap<Word, NumberType>);

impl NumberTypes {
    pub(super) fn of(instructions: &[Instruction]) -> Self {
        use Operand::LiteralBit32;
        let mut types = FxHashMap::default();
        for instruction in instructions {
            let ty = match (instruction.class.opcode, &instruction.operands[..]) {
                (Op::TypeInt, &[LiteralBit32(bits), LiteralBit32(0)]) => {
                    Some(NumberType::Unsigned(bits))
                }
                (Op::TypeInt, &[LiteralBit32(bits), _]) => Some(NumberType::Signed(bits)),
                (Op::TypeFloat, &[LiteralBit32(bits)]) => Some(NumberType::Float(bits)),
                _ => instruction.result_type.and_then(|ty| types.get(&ty).copied()),
            };
            types.extend(instruction.result_id.zip(ty));
        }
        Self(types)
    }

    pub(super) fn get(&self, id: Word) -> Option<NumberType> {
        self.0.get(&id).copied()
    }

    /// The text of `operand`, if it is a number whose type `instruction` gives.
    pub(super) fn literal(&self, instruction: &Instruction, operand: &Operand) -> Option<String> {
        let typed = match instruction.class.opcode {
            Op::Constant | Op::SpecConstant => instruction.result_type?,
            Op::Switch => instruction.operands.first()?.id_ref_any()?,
            _ => return None,
        };
        Some(match (self.get(typed)?, operand) {
            (NumberType::Signed(_), &Operand::LiteralBit32(bits)) => (bits as i32).to_string(),
            (NumberType::Signed(_), &Operand::LiteralBit64(bits)) => (bits as i64).to_string(),
            (NumberType::Float(16), &Operand::LiteralBit32(bits)) => {
                // The assembler reads an `f32` and then truncates, so the digits are that `f32`'s.
                let value = half::f16::from_bits(bits as u16).to_f32();
                non_finite(bits.into(), 5, 10).unwrap_or_else(|| format!("{value:?}"))
            }
            (NumberType::Float(_), &Operand::LiteralBit32(bits)) => non_finite(bits.into(), 8, 23)
                .unwrap_or_else(|| format!("{:?}", f32::from_bits(bits))),
            (NumberType::Float(_), &Operand::LiteralBit64(bits)) => {
                non_finite(bits, 11, 52).unwrap_or_else(|| format!("{:?}", f64::from_bits(bits)))
            }
            _ => return None,
        })
    }
}

/// An infinity or a NaN, which the assembler reads as a hexadecimal float one exponent too large.
fn non_finite(bits: u64, exponent_bits: u32, fraction_bits: u32) -> Option<String> {
    let all_ones = (1 << exponent_bits) - 1;
    (bits >> fraction_bits & all_ones == all_ones).then(|| {
        let sign = if bits >> (exponent_bits + fraction_bits) & 1 == 1 { "-" } else { "" };
        let digits = fraction_bits.div_ceil(4);
        let fraction = (bits & ((1 << fraction_bits) - 1)) << (digits * 4 - fraction_bits);
        let (digits, exponent) = (digits as usize, 1 << (exponent_bits - 1));
        format!("{sign}0x1.{fraction:0digits$x}p+{exponent}")
    })
}
