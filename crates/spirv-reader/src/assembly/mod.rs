//! Assembles the text form of SPIR-V, as `spirv-dis` prints it.

mod enumerants;
mod lexer;
mod numbers;

use rspirv::grammar::{self, INSTRUCTION_TABLE, LogicalOperand, OperandKind, OperandQuantifier};
use rustc_hash::FxHashMap;
use spirv::{GlslStd450Op, MAGIC_NUMBER, Op};
use umber_source::{Diagnostic, Span, error};

use self::lexer::Token;
use self::numbers::NumberType;
use crate::Read;
use crate::annotations::starts_with;

/// The text does not say its version, so it gets the one that allows the most.
const VERSION: u32 = 0x0001_0600;

/// A module that has been assembled.
#[derive(Debug)]
pub struct Assembled {
    /// Its words. Ids are numbered in the order in which they are first named.
    pub words: Vec<u32>,
    /// The text of each instruction.
    pub spans: Vec<Span>,
}

/// Assembles a module whose text starts at offset zero.
pub fn assemble(text: &str) -> Result<Assembled, Diagnostic> {
    let tokens = lexer::tokens(text)?;
    let mut assembler = Assembler {
        rest: &tokens,
        grammar: INSTRUCTION_TABLE.iter().map(|entry| (entry.opname, entry)).collect(),
        words: vec![MAGIC_NUMBER, VERSION, 0, 0, 0],
        spans: Vec::new(),
        numbers: FxHashMap::default(),
        ids: Vec::new(),
        last: Span::NONE,
    };
    while !assembler.rest.is_empty() {
        assembler.instruction()?;
    }
    let Assembler { mut words, spans, ids, .. } = assembler;
    if let Some(Id { first, .. }) = ids.iter().find(|id| !id.is_defined) {
        let defined = ids.iter().filter(|id| id.is_defined).map(|id| id.first.text);
        return Err(
            error!(first.span, "nothing defines `{}`", first.text).suggest(first.text, defined)
        );
    }
    words[3] = ids.len() as u32 + 1;
    Ok(Assembled { words, spans })
}

/// What is known of an id.
struct Id<'a> {
    first: Token<'a>,
    is_defined: bool,
    /// The number type that it is, or has.
    number: Option<NumberType>,
    is_glsl: bool,
}

struct Assembler<'a> {
    rest: &'a [Token<'a>],
    grammar: FxHashMap<&'static str, &'static grammar::Instruction<'static>>,
    words: Vec<u32>,
    spans: Vec<Span>,
    numbers: FxHashMap<&'a str, u32>,
    /// From the id 1 on.
    ids: Vec<Id<'a>>,
    /// The span of the token that was taken last.
    last: Span,
}

/// The instruction that is being assembled.
#[derive(Clone, Copy)]
struct Current<'a> {
    name: Token<'a>,
    /// The place of its first word.
    start: usize,
}

impl<'a> Assembler<'a> {
    fn is_at_operand(&self) -> bool {
        match self.rest {
            [] => false,
            [_, next, ..] if next.text == "=" => false,
            [first, ..] => !first.is_opcode(),
        }
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.rest[0];
        (self.rest, self.last) = (&self.rest[1..], token.span);
        token
    }

    fn operand_token(&mut self, current: Current<'_>) -> Read<Token<'a>> {
        if !self.is_at_operand() {
            return Err(error!(
                current.name.span.to(self.last),
                "`{}` needs more operands", current.name.text
            ));
        }
        Ok(self.take())
    }

    fn known(&self, word: usize) -> Option<&Id<'a>> {
        self.ids.get((*self.words.get(word)? as usize).checked_sub(1)?)
    }

    fn id(&mut self, token: Token<'a>) -> Read<u32> {
        if token.text.len() < 2 || !token.text.starts_with('%') {
            return Err(token.is_not("an id, such as `%name`"));
        }
        Ok(*self.numbers.entry(token.text).or_insert_with(|| {
            self.ids.push(Id { first: token, is_defined: false, number: None, is_glsl: false });
            self.ids.len() as u32
        }))
    }

    fn lookup(&self, token: Token<'_>, name: &str) -> Read<&'static grammar::Instruction<'static>> {
        // An instruction that has moved from an extension to the core keeps its old names too.
        let stem = ["KHR", "EXT", "NV", "GOOGLE"].into_iter().find_map(|it| name.strip_suffix(it));
        let renamed = |suffix| self.grammar.get(format!("{}{suffix}", stem?).as_str());
        let found = self.grammar.get(name).or_else(|| ["", "KHR"].into_iter().find_map(renamed));
        found.copied().ok_or_else(|| {
            let closest = umber_source::closest(name, INSTRUCTION_TABLE.iter().map(|it| it.opname));
            error!(token.span, "unknown instruction `{}`", token.shown())
                .maybe_help(closest.map(|name| format!("did you mean `Op{name}`?")))
        })
    }

    fn instruction(&mut self) -> Read {
        let (first, mut result) = (self.rest[0].span, None);
        if let [_, equals, _, ..] = self.rest
            && equals.text == "="
        {
            result = Some(self.take());
            self.take();
        }
        let current = Current { name: self.take(), start: self.words.len() };
        let Some(name) = current.name.text.strip_prefix("Op") else {
            return Err(current.name.is_not("an instruction"));
        };
        let entry = self.lookup(current.name, name)?;
        if entry.operands.iter().any(|it| it.kind == OperandKind::IdResult) != result.is_some() {
            let verb = if result.is_some() { "has no" } else { "needs a name for its" };
            return Err(error!(first.to(self.last), "`Op{name}` {verb} result"));
        }
        self.words.push(entry.opcode as u32);
        let mut id = 0;
        for operand in entry.operands {
            match (operand.kind, result) {
                (OperandKind::IdResult, Some(result)) => id = self.result(result)?,
                _ => self.operands(operand, current)?,
            }
        }
        if self.is_at_operand() {
            return Err(self.rest[0].is_not("an instruction"));
        }
        let span = first.to(self.last);
        let Ok(count) = u16::try_from(self.words.len() - current.start) else {
            return Err(error!(current.name.span, "an instruction has at most 65535 words"));
        };
        self.words[current.start] |= u32::from(count) << 16;
        self.spans.push(span);
        self.remember(entry.opcode, id, current.start);
        Ok(())
    }

    fn result(&mut self, token: Token<'a>) -> Read<u32> {
        let id = self.id(token)?;
        if std::mem::replace(&mut self.ids[id as usize - 1].is_defined, true) {
            return Err(error!(token.span, "`{}` is defined twice", token.text));
        }
        self.words.push(id);
        Ok(id)
    }

    /// Notes what later literals need to know about the result `id` of the last instruction.
    fn remember(&mut self, op: Op, id: u32, start: usize) {
        let number = match (op, &self.words[start + 1..]) {
            (Op::TypeInt, &[_, bits, _]) => Some(NumberType::Integer(bits)),
            (Op::TypeFloat, &[_, bits, ..]) => Some(NumberType::Float(bits)),
            _ => self.known(start + 1).and_then(|ty| ty.number),
        };
        if let Some(known) = self.ids.get_mut((id as usize).wrapping_sub(1)) {
            known.number = number;
            known.is_glsl =
                op == Op::ExtInstImport && starts_with(&self.words[start + 2..], "GLSL.std.450");
        }
    }

    fn operands(&mut self, operand: &LogicalOperand, current: Current<'_>) -> Read {
        if operand.quantifier == OperandQuantifier::One {
            return self.operand(operand.kind, current);
        }
        while self.is_at_operand() {
            self.operand(operand.kind, current)?;
            if operand.quantifier == OperandQuantifier::ZeroOrOne {
                break;
            }
        }
        Ok(())
    }

    fn operand(&mut self, kind: OperandKind, current: Current<'_>) -> Read {
        use OperandKind::*;
        let pair = match kind {
            PairLiteralIntegerIdRef => [LiteralContextDependentNumber, IdRef],
            PairIdRefLiteralInteger => [IdRef, LiteralInteger],
            PairIdRefIdRef => [IdRef, IdRef],
            _ => return self.single_operand(kind, current),
        };
        pair.into_iter().try_for_each(|kind| self.single_operand(kind, current))
    }

    fn single_operand(&mut self, kind: OperandKind, current: Current<'_>) -> Read {
        use OperandKind::*;
        let token = self.operand_token(current)?;
        match kind {
            IdResultType | IdRef | IdScope | IdMemorySemantics => {
                let id = self.id(token)?;
                self.words.push(id);
            }
            LiteralString => token.push_string(&mut self.words)?,
            LiteralInteger => NumberType::Integer(32).push(token, &mut self.words)?,
            LiteralFloat => NumberType::Float(32).push(token, &mut self.words)?,
            LiteralContextDependentNumber => {
                let ty = self.known(current.start + 1).and_then(|typed| typed.number);
                ty.unwrap_or(NumberType::Integer(32)).push(token, &mut self.words)?;
            }
            LiteralExtInstInteger => self.extended_instruction(token)?,
            LiteralSpecConstantOpInteger => {
                let wrapped = self.lookup(token, token.text)?;
                self.words.push(wrapped.opcode as u32);
                let is_own = |it: &&LogicalOperand| {
                    !matches!(it.kind, IdResultType | IdResult | LiteralSpecConstantOpInteger)
                };
                wrapped
                    .operands
                    .iter()
                    .filter(is_own)
                    .try_for_each(|it| self.operands(it, current))?;
            }
            _ => {
                let (word, parameters) = enumerants::parse(kind, token)?;
                self.words.push(word);
                parameters.iter().try_for_each(|parameter| self.operands(parameter, current))?;
            }
        }
        Ok(())
    }

    fn extended_instruction(&mut self, token: Token<'_>) -> Read {
        if token.text.starts_with(|first: char| first.is_ascii_digit()) {
            return NumberType::Integer(32).push(token, &mut self.words);
        }
        // The reader ignores or refuses any other set, whichever of its instructions this is.
        let mut number = 0;
        if self.known(self.words.len() - 1).is_some_and(|set| set.is_glsl) {
            let mut all = grammar::GLSL_STD_450_INSTRUCTION_TABLE.iter();
            let found =
                all.find(|entry| entry.opname == token.text).map(|entry| entry.opcode.into());
            number = found
                .and_then(GlslStd450Op::from_u32)
                .ok_or_else(|| token.is_not("an instruction of `GLSL.std.450`"))?
                as u32;
        }
        self.words.push(number);
        Ok(())
    }
}
