//! Operands that are named, such as `Uniform` or `Bias|ConstOffset`.

use bitflags::Flags;
use rspirv::dr::Operand;
use rspirv::grammar::{LogicalOperand, OperandKind};

use super::lexer::Token;
use crate::Read;

/// The word of an operand, and the operands that must follow it.
type Parsed = (u32, Vec<LogicalOperand>);

pub(super) fn parse(kind: OperandKind, token: Token<'_>) -> Read<Parsed> {
    let text = token.text;
    macro_rules! kinds {
        (names: $($name:ident)+; masks: $($mask:ident)+;) => {
            match kind {
                $(OperandKind::$name => {
                    // Rust's names for a `Dim` cannot start with a digit.
                    let value = text.parse().or_else(|()| format!("{kind:?}{text}").parse()).ok();
                    value.map(|it: spirv::$name| (it as u32, Operand::$name(it).additional_operands()))
                })+
                $(OperandKind::$mask => mask::<spirv::$mask>(text, Operand::$mask),)+
                _ => None,
            }
        };
    }
    let parsed = kinds! {
        names: SourceLanguage ExecutionModel AddressingModel MemoryModel ExecutionMode StorageClass
            Dim SamplerAddressingMode SamplerFilterMode ImageFormat FPRoundingMode LinkageType
            AccessQualifier FunctionParameterAttribute Decoration BuiltIn Scope GroupOperation
            Capability PackedVectorFormat FPEncoding;
        masks: ImageOperands FPFastMathMode SelectionControl LoopControl FunctionControl
            MemorySemantics MemoryAccess CooperativeMatrixOperands;
    };
    parsed.ok_or_else(|| token.is_not(format_args!("a value of `{kind:?}`")))
}

fn mask<F: Flags<Bits = u32> + Copy>(text: &str, operand: fn(F) -> Operand) -> Option<Parsed> {
    let mut bits = 0;
    for name in text.split('|') {
        let name = name
            .strip_suffix("KHR")
            .filter(|_| !F::FLAGS.iter().any(|it| it.name().ends_with("KHR")))
            .unwrap_or(name);
        // The flags are named like `CONST_OFFSET`, and are spelled like `ConstOffset`.
        let letters = name.bytes().map(|letter| letter.to_ascii_uppercase());
        let is_named = |flag: &&bitflags::Flag<F>| {
            flag.name().bytes().filter(|&it| it != b'_').eq(letters.clone())
        };
        bits |= if name == "None" { 0 } else { F::FLAGS.iter().find(is_named)?.value().bits() };
    }
    // What each flag takes follows in the order of the bits.
    let flags = (0..u32::BITS).map(|bit| bits & 1 << bit).filter(|&flag| flag != 0);
    let parameters =
        flags.flat_map(|flag| operand(F::from_bits_retain(flag)).additional_operands());
    Some((bits, parameters.collect()))
}
