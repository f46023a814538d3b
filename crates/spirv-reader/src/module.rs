//! Splits the words of a module into instructions, and finds the definition of each id.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use rspirv::grammar::{INSTRUCTION_TABLE, OperandKind};
use smallvec::SmallVec;
use spirv::{MAGIC_NUMBER, Op};
use umber_source::{Diagnostic, Span, error, limits};

use crate::Read;
use crate::annotations::Annotations;
use crate::errors::invalid;

pub(crate) const HEADER_WORDS: usize = 5;
/// SPIR-V's universal limit on the id bound.
const LARGEST_BOUND: u32 = 4_194_303;
/// No valid chain of accesses and copies needs more links or indices than this.
const LONGEST_CHAIN: usize = 2 * limits::TYPE_DEPTH as usize;

/// One instruction.
#[derive(Clone, Copy)]
pub(crate) struct Instruction<'a> {
    pub(crate) op: Op,
    /// The id of the result's type, or zero.
    pub(crate) ty: u32,
    /// The id of the result, or zero.
    pub(crate) result: u32,
    position: u32,
    pub(crate) span: Span,
    /// The words after the result.
    pub(crate) operands: &'a [u32],
}

impl<'a> Instruction<'a> {
    /// Its place in [`Module::instructions`], and in every table that follows those.
    #[inline]
    pub(crate) fn index(&self) -> usize {
        self.position as usize
    }

    /// The first `N` operands.
    #[inline]
    pub(crate) fn first<const N: usize>(&self) -> Read<[u32; N]> {
        self.split().map(|(first, _)| first)
    }

    /// The first `N` operands, and the rest.
    #[inline]
    pub(crate) fn split<const N: usize>(&self) -> Read<([u32; N], &'a [u32])> {
        let (first, rest) = self.operands.split_first_chunk().ok_or_else(|| self.too_short())?;
        Ok((*first, rest))
    }

    /// The same instruction, as the operation that it wraps.
    pub(crate) fn wrapping(&self, op: Op, operands: &'a [u32]) -> Self {
        Self { op, operands, ..*self }
    }

    #[cold]
    pub(crate) fn too_short(&self) -> Diagnostic {
        invalid(self.span, format_args!("`Op{:?}` has too few operands", self.op))
    }
}

/// The instructions of a module that have a meaning.
pub(crate) struct Module<'a> {
    pub(crate) instructions: Vec<Instruction<'a>>,
    /// For each id, one more than the index of its definition, or zero.
    definitions: Vec<u32>,
    /// Each function, from its `OpFunction` up to its `OpFunctionEnd`.
    pub(crate) functions: Vec<Range<usize>>,
    pub(crate) annotations: Annotations<'a>,
    pub(crate) word_count: usize,
    /// Where the module ends.
    pub(crate) end: Span,
}

/// The words of a file. They are in the file's byte order, which [`read`](crate::read) detects.
pub fn words_of(bytes: &[u8]) -> Result<Vec<u32>, Diagnostic> {
    let (words, rest) = bytes.as_chunks();
    let words: Vec<u32> = words.iter().map(|&word| u32::from_le_bytes(word)).collect();
    if !rest.is_empty() {
        check_magic(&in_native_order(&words))?;
        return Err(invalid(word(words.len()), "the file ends in the middle of a word"));
    }
    Ok(words)
}

pub(crate) fn in_native_order(words: &[u32]) -> Cow<'_, [u32]> {
    if words.first() == Some(&MAGIC_NUMBER.swap_bytes()) {
        return words.iter().map(|word| word.swap_bytes()).collect();
    }
    Cow::Borrowed(words)
}

fn word(offset: usize) -> Span {
    Span::new(offset as u32, offset as u32 + 1)
}

fn check_magic(words: &[u32]) -> Read {
    if words.first() != Some(&MAGIC_NUMBER) {
        return Err(error!(word(0), "this is not a SPIR-V module")
            .note("a module starts with the number 0x07230203"));
    }
    Ok(())
}

/// Checks the header, and returns the bound on ids.
fn header(words: &[u32]) -> Read<u32> {
    check_magic(words)?;
    let Some(&[_, version, _, bound, _]) = words.first_chunk::<HEADER_WORDS>() else {
        return Err(invalid(word(words.len()), "the module ends inside its header"));
    };
    let [_, major, minor, _] = version.to_be_bytes();
    if major != 1 || minor > 6 {
        return Err(error!(word(1), "SPIR-V {major}.{minor} cannot be read")
            .note("the versions that can are 1.0 to 1.6"));
    }
    if bound > LARGEST_BOUND || words.len() > limits::SOURCE_BYTES / 4 {
        return Err(invalid(word(3), "the module has more ids or words than one may"));
    }
    Ok(bound)
}

/// For each opcode, how many of its first operands are its result's type and its result.
static RESULT_WORDS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let mut table = Vec::new();
    for entry in INSTRUCTION_TABLE.iter() {
        let kinds = entry.operands.iter().map(|operand| operand.kind);
        let is_result =
            |kind: &_| matches!(kind, OperandKind::IdResultType | OperandKind::IdResult);
        table.resize(table.len().max(entry.opcode as usize + 1), 0);
        table[entry.opcode as usize] = kinds.take_while(is_result).count() as u8;
    }
    table
});

fn is_ignored(op: Op) -> bool {
    use Op::*;
    matches!(op, Nop | Line | NoLine | Source | SourceContinued | SourceExtension | ModuleProcessed)
}

impl<'a> Module<'a> {
    pub(crate) fn decode(words: &'a [u32], spans: &[Span]) -> Read<Self> {
        let mut module = Self {
            instructions: Vec::with_capacity(words.len() / 4),
            definitions: vec![0; header(words)? as usize],
            functions: Vec::new(),
            annotations: Annotations::default(),
            word_count: words.len(),
            end: spans.last().copied().unwrap_or(word(words.len())),
        };
        let (mut offset, mut spans, result_words) = (HEADER_WORDS, spans.iter(), &**RESULT_WORDS);
        while let Some(&first) = words.get(offset) {
            let (count, opcode) = (first as usize >> 16, first & 0xffff);
            let in_words = Span::new(offset as u32, (offset + count) as u32);
            let span = spans.next().copied().unwrap_or(in_words);
            let Some(op) = Op::from_u32(opcode) else {
                return Err(invalid(span, format_args!("no instruction has the opcode {opcode}")));
            };
            let Some(operands) = words.get(offset + 1..offset + count) else {
                let problem = if count == 0 { "has a length of zero" } else { "is cut short" };
                return Err(invalid(span, format_args!("`Op{op:?}` {problem}")));
            };
            if !is_ignored(op) {
                module.add(
                    op,
                    result_words.get(op as usize).map_or(0, |&it| it),
                    operands,
                    span,
                )?;
            }
            offset += count;
        }
        module.find_functions()?;
        module.annotations = Annotations::of(&module)?;
        Ok(module)
    }

    #[inline]
    fn add(&mut self, op: Op, result_words: u8, operands: &'a [u32], span: Span) -> Read {
        let position = self.instructions.len() as u32;
        let mut new = Instruction { op, ty: 0, result: 0, position, span, operands };
        match result_words {
            0 => {}
            1 => ([new.result], new.operands) = new.split()?,
            _ => ([new.ty, new.result], new.operands) = new.split()?,
        }
        if result_words > 0 {
            let id = new.result;
            match self.definitions.get_mut(id as usize).filter(|_| id != 0) {
                Some(slot @ 0) => *slot = position + 1,
                Some(_) => return Err(invalid(span, "this result's id is defined twice")),
                None => return Err(invalid(span, format_args!("the id {id} is out of bounds"))),
            }
        }
        self.instructions.push(new);
        Ok(())
    }

    fn find_functions(&mut self) -> Read {
        let mut open = None;
        for instruction in &self.instructions {
            match (instruction.op, open) {
                (Op::Function, None) => open = Some(instruction.index()),
                (Op::FunctionEnd, Some(start)) => {
                    self.functions.push(start..instruction.index());
                    open = None;
                }
                (Op::Function | Op::FunctionEnd, _) => {
                    return Err(invalid(
                        instruction.span,
                        "functions do not start and end in turn",
                    ));
                }
                _ => {}
            }
        }
        open.map_or(Ok(()), |_| Err(invalid(self.end, "the module ends inside a function")))
    }

    /// The instructions before the first function.
    pub(crate) fn declarations(&self) -> &[Instruction<'a>] {
        &self.instructions[..self.functions.first().map_or(self.instructions.len(), |it| it.start)]
    }

    /// The instruction whose result is `id`, if there is one.
    #[inline]
    pub(crate) fn get(&self, id: u32) -> Option<&Instruction<'a>> {
        self.instructions.get((*self.definitions.get(id as usize)? as usize).wrapping_sub(1))
    }

    /// The instruction whose result is `id`, which is named at `user`.
    #[inline]
    pub(crate) fn definition(&self, id: u32, user: Span) -> Read<&Instruction<'a>> {
        self.get(id).ok_or_else(|| invalid(user, format_args!("nothing defines the id {id}")))
    }

    /// The place in [`Self::functions`] of the function `id`.
    pub(crate) fn function_number(&self, id: u32, user: Span) -> Read<usize> {
        let start = self.definition(id, user)?.index();
        let found = self.functions.binary_search_by_key(&start, |range| range.start);
        found.map_err(|_| invalid(user, "this names something that is not a function"))
    }

    /// The instructions of a function, from its `OpFunction` on.
    pub(crate) fn function(&self, number: usize) -> &[Instruction<'a>] {
        &self.instructions[self.functions[number].clone()]
    }

    /// The value of `id`, if it is a 32-bit constant.
    pub(crate) fn literal(&self, id: u32) -> Option<u32> {
        match self.get(id)? {
            &Instruction { op: Op::Constant, operands: &[value], .. } => Some(value),
            Instruction { op: Op::ConstantNull, .. } => Some(0),
            _ => None,
        }
    }

    /// The type that the pointer type `id` points at, or else the type `id` itself.
    pub(crate) fn pointee(&self, id: u32) -> Option<&Instruction<'a>> {
        match self.get(id)? {
            &Instruction { op: Op::TypePointer, operands: &[_, pointee], .. } => self.get(pointee),
            other => Some(other),
        }
    }

    /// What a pointer is derived from, and the ids of the indices that lead from there to it.
    pub(crate) fn chain(
        &self,
        pointer: u32,
        user: Span,
    ) -> Read<(&Instruction<'a>, SmallVec<[u32; 8]>)> {
        let (mut link, mut indices) = (self.definition(pointer, user)?, SmallVec::new());
        for _ in 0..LONGEST_CHAIN {
            if !matches!(link.op, Op::AccessChain | Op::InBoundsAccessChain | Op::CopyObject) {
                return Ok((link, indices));
            }
            let ([base], more) = link.split()?;
            if indices.len() + more.len() > LONGEST_CHAIN {
                break;
            }
            indices.insert_from_slice(0, more);
            link = self.definition(base, link.span)?;
        }
        Err(invalid(user, "this pointer's chain of accesses is too long"))
    }
}
