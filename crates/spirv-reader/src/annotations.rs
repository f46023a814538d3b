//! The debug names and the decorations of ids and of struct members.

use std::fmt::{Display, Write};

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use spirv::{Decoration, Op};
use umber_source::Symbol;

use crate::module::{Instruction, Module};
use crate::{Read, Reader};

/// Longer names are cut, since one name may be copied many times.
const LONGEST_NAME: usize = 256;

/// What is said of one id or member.
#[derive(Clone, Default)]
pub(crate) struct Notes<'a> {
    /// The words of the debug name.
    pub(crate) name: &'a [u32],
    /// Each decoration, with its first operand or zero.
    decorations: SmallVec<[(Decoration, u32); 3]>,
}

impl Notes<'_> {
    /// The first operand of a decoration.
    pub(crate) fn get(&self, wanted: Decoration) -> Option<u32> {
        self.decorations.iter().find(|(kind, _)| *kind == wanted).map(|&(_, value)| value)
    }

    pub(crate) fn has(&self, wanted: Decoration) -> bool {
        self.get(wanted).is_some()
    }

    fn add(&mut self, kind: Decoration, value: u32) {
        if !self.has(kind) {
            self.decorations.push((kind, value));
        }
    }

    fn decorate(&mut self, words: &[u32]) {
        if let Some(kind) = words.first().copied().and_then(Decoration::from_u32) {
            self.add(kind, words.get(1).map_or(0, |&value| value));
        }
    }
}

/// The notes of a module. The first are empty, and stand for all that has none.
#[derive(Default)]
pub(crate) struct Annotations<'a> {
    notes: Vec<Notes<'a>>,
    of_instruction: Vec<u32>,
    of_member: FxHashMap<(u32, u32), u32>,
}

impl<'a> Annotations<'a> {
    pub(crate) fn of(module: &Module<'a>) -> Read<Self> {
        let mut all = Self {
            notes: Vec::with_capacity(module.declarations().len() / 2),
            of_instruction: vec![0; module.instructions.len()],
            of_member: FxHashMap::with_capacity_and_hasher(
                module.declarations().len() / 8,
                FxBuildHasher,
            ),
        };
        all.notes.push(Notes::default());
        for instruction in module.declarations() {
            match instruction.op {
                Op::Name | Op::Decorate => {
                    let ([target], rest) = instruction.split()?;
                    let Some(target) = module.get(target) else { continue };
                    all.entry(target, None).record(instruction.op, rest);
                }
                Op::MemberName | Op::MemberDecorate => {
                    let ([target, member], rest) = instruction.split()?;
                    let Some(target) = module.get(target) else { continue };
                    all.entry(target, Some(member)).record(instruction.op, rest);
                }
                Op::GroupDecorate => all.apply_group(module, instruction, 1)?,
                Op::GroupMemberDecorate => all.apply_group(module, instruction, 2)?,
                _ => {}
            }
        }
        Ok(all)
    }

    fn entry(&mut self, target: &Instruction<'_>, member: Option<u32>) -> &mut Notes<'a> {
        let slot = match member {
            Some(member) => self.of_member.entry((target.result, member)).or_default(),
            None => &mut self.of_instruction[target.index()],
        };
        if *slot == 0 {
            *slot = self.notes.len() as u32;
            self.notes.push(Notes::default());
        }
        &mut self.notes[*slot as usize]
    }

    /// Copies a group's decorations to its targets, each of which is `width` operands.
    fn apply_group(&mut self, module: &Module<'a>, user: &Instruction<'a>, width: usize) -> Read {
        let ([group], targets) = user.split()?;
        let group = module.definition(group, user.span)?;
        let shared = self.notes[self.of_instruction[group.index()] as usize].clone();
        for target in targets.chunks_exact(width) {
            let notes =
                self.entry(module.definition(target[0], user.span)?, target.get(1).copied());
            shared.decorations.iter().for_each(|&(kind, value)| notes.add(kind, value));
        }
        Ok(())
    }
}

impl<'a> Notes<'a> {
    fn record(&mut self, op: Op, words: &'a [u32]) {
        match op {
            Op::Name | Op::MemberName => self.name = words,
            _ => self.decorate(words),
        }
    }
}

impl<'a> Module<'a> {
    #[inline]
    pub(crate) fn notes(&self, target: &Instruction<'_>) -> &Notes<'a> {
        &self.annotations.notes[self.annotations.of_instruction[target.index()] as usize]
    }

    pub(crate) fn member_notes(&self, target: &Instruction<'_>, member: usize) -> &Notes<'a> {
        let slot = self.annotations.of_member.get(&(target.result, member as u32));
        &self.annotations.notes[slot.map_or(0, |&slot| slot as usize)]
    }

    /// About how many names there are.
    pub(crate) fn name_count(&self) -> usize {
        self.annotations.notes.len()
    }
}

/// The bytes of the string literal that `words` start with.
pub(crate) fn string_bytes(words: &[u32]) -> impl Iterator<Item = u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).take_while(|&byte| byte != 0)
}

/// Whether the string literal in `words` starts with `prefix`.
pub(crate) fn starts_with(words: &[u32], prefix: &str) -> bool {
    string_bytes(words).take(prefix.len()).eq(prefix.bytes())
}

impl Reader<'_> {
    /// A debug name as a WGSL identifier, unless nothing is left of it.
    pub(crate) fn identifier(&mut self, words: &[u32]) -> Option<Symbol> {
        // glslang follows the name of a function with its signature.
        let mut buffer = [[0; 4]; LONGEST_NAME / 4];
        buffer.iter_mut().zip(words).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
        let bytes = buffer.as_flattened().split(|byte| matches!(byte, 0 | b'(')).next()?;
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let name = if bytes.first()?.is_ascii_alphabetic() && bytes.iter().all(is_word) {
            String::from_utf8_lossy(bytes)
        } else {
            sanitized(&String::from_utf8_lossy(bytes))?.into()
        };
        Some(self.build.program.names.intern(&name))
    }

    /// The debug name of a result, or else `fallback`.
    pub(crate) fn name_or(&mut self, instruction: &Instruction<'_>, fallback: &str) -> Symbol {
        let name = self.identifier(self.module.notes(instruction).name);
        name.unwrap_or_else(|| self.symbol(fallback))
    }

    /// The debug name of a member, or else one with its number.
    pub(crate) fn member_name(&mut self, ty: &Instruction<'_>, member: usize) -> Symbol {
        let name = self.identifier(self.module.member_notes(ty, member).name);
        name.unwrap_or_else(|| self.symbol(&format!("member{member}")))
    }

    pub(crate) fn symbol(&mut self, name: &str) -> Symbol {
        self.build.program.names.intern(name)
    }

    /// A name made of another and a suffix.
    pub(crate) fn suffixed(&mut self, name: Symbol, suffix: impl Display) -> Symbol {
        let stem = self.build.program.names[name].trim_end_matches('_');
        let mut text = String::with_capacity(stem.len() + 16);
        text.extend([stem, "_"]);
        _ = write!(text, "{suffix}");
        self.symbol(&text)
    }
}

/// Joins the runs of letters in `name` with underscores, so that `in.var.UV` is `in_var_UV`.
fn sanitized(name: &str) -> Option<String> {
    let mut joined = String::with_capacity(name.len());
    for run in name.split(|it| !unicode_ident::is_xid_continue(it)).filter(|run| !run.is_empty()) {
        joined.extend([if joined.is_empty() { "" } else { "_" }, run]);
    }
    let stem = joined.trim_start_matches('_');
    let is_startable = unicode_ident::is_xid_start(stem.chars().next()?);
    Some(if is_startable && !joined.starts_with('_') { joined } else { format!("_{stem}") })
}
