//! Shows a module as the text that `spirv-as` reads.

mod literals;
mod names;
#[cfg(test)]
mod tests;

use std::fmt::{self, Write};

use rspirv::binary::{Consumer, Disassemble, ParseAction, parse_words};
use rspirv::dr::{Instruction, ModuleHeader, Operand};
use rustc_hash::FxHashSet;
use spirv::{GlslStd450Op, Op, Word};

use self::literals::NumberTypes;
use self::names::Names;

/// The column in which opcodes start, unless a result's name is too long.
const OPCODE_COLUMN: usize = 15;

/// The assembly text of a module. Assembling it gives the same module, with its ids renumbered.
/// If the words are not a module, the text ends in a comment that says why.
pub fn disassemble(words: &[u32]) -> String {
    let mut module = Parsed::default();
    let outcome = parse_words(words, &mut module);
    let mut text = Listing::new(&module).to_string();
    if let Err(problem) = outcome {
        text += &format!("; error: {problem}\n");
    }
    text
}

/// The instructions of a module, in their order.
#[derive(Default)]
struct Parsed {
    header: Option<ModuleHeader>,
    instructions: Vec<Instruction>,
}

impl Consumer for Parsed {
    fn initialize(&mut self) -> ParseAction {
        ParseAction::Continue
    }

    fn finalize(&mut self) -> ParseAction {
        ParseAction::Continue
    }

    fn consume_header(&mut self, header: ModuleHeader) -> ParseAction {
        self.header = Some(header);
        ParseAction::Continue
    }

    fn consume_instruction(&mut self, instruction: Instruction) -> ParseAction {
        self.instructions.push(instruction);
        ParseAction::Continue
    }
}

struct Listing<'a> {
    module: &'a Parsed,
    names: Names,
    numbers: NumberTypes,
    /// The imports of `GLSL.std.450`.
    glsl: FxHashSet<Word>,
}

impl<'a> Listing<'a> {
    fn new(module: &'a Parsed) -> Self {
        let is_glsl = |instruction: &&Instruction| {
            instruction.class.opcode == Op::ExtInstImport
                && matches!(&instruction.operands[..], [Operand::LiteralString(set)] if set == "GLSL.std.450")
        };
        let glsl = module.instructions.iter().filter(is_glsl).flat_map(|it| it.result_id).collect();
        let numbers = NumberTypes::of(&module.instructions);
        Self { module, names: Names::of(&module.instructions, &numbers), numbers, glsl }
    }

    fn instruction(&self, f: &mut fmt::Formatter<'_>, instruction: &Instruction) -> fmt::Result {
        let result = instruction.result_id.map(|id| format!("%{} = ", self.names.get(id)));
        write!(f, "{:>OPCODE_COLUMN$}Op{}", result.unwrap_or_default(), instruction.class.opname)?;
        if let Some(ty) = instruction.result_type {
            write!(f, " %{}", self.names.get(ty))?;
        }
        for operand in &instruction.operands {
            f.write_char(' ')?;
            self.operand(f, instruction, operand)?;
        }
        f.write_char('\n')
    }

    fn operand(
        &self,
        f: &mut fmt::Formatter<'_>,
        instruction: &Instruction,
        operand: &Operand,
    ) -> fmt::Result {
        match operand {
            Operand::IdRef(id) | Operand::IdScope(id) | Operand::IdMemorySemantics(id) => {
                write!(f, "%{}", self.names.get(*id))
            }
            Operand::LiteralString(text) => {
                write!(f, "\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
            }
            Operand::LiteralExtInstInteger(number) => {
                let set = instruction.operands.first().and_then(Operand::id_ref_any);
                let is_glsl = set.is_some_and(|set| self.glsl.contains(&set));
                match GlslStd450Op::from_u32(*number).filter(|_| is_glsl) {
                    Some(op) => write!(f, "{op:?}"),
                    None => write!(f, "{number}"),
                }
            }
            _ => {
                let number = self.numbers.literal(instruction, operand);
                f.write_str(&number.unwrap_or_else(|| operand.disassemble()))
            }
        }
    }
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((major, minor)) = self.module.header.as_ref().map(ModuleHeader::version) {
            writeln!(f, "; SPIR-V\n; Version: {major}.{minor}")?;
        }
        for instruction in &self.module.instructions {
            if instruction.class.opcode == Op::Function {
                f.write_char('\n')?;
            }
            self.instruction(f, instruction)?;
        }
        Ok(())
    }
}
