//! The words of a module, kept in the sections that SPIR-V orders them in.

use smallvec::{SmallVec, smallvec};
use spirv::{AddressingModel, Capability, Decoration, MemoryModel, Op, Word};
use umber_source::Spelling;

/// The most words in one instruction.
pub(crate) const INSTRUCTION_WORDS: usize = 0xFFFF;
/// The highest id bound that every driver takes.
pub(crate) const ID_BOUND: Word = 0x3F_FFFF;
/// The id of the `GLSL.std.450` instruction set.
pub(crate) const GLSL: Word = 1;
/// What a table holds for something that has no id yet. No id is zero.
pub(crate) const UNWRITTEN: Word = 0;

/// A longer debug name is cut to this many bytes.
const NAME_BYTES: usize = 1024;
/// The number of a generator that is not registered with Khronos.
const GENERATOR: Word = 0;

/// A run of instructions.
#[derive(Default)]
pub(crate) struct Section {
    words: Vec<Word>,
    /// Whether an instruction had more than [`INSTRUCTION_WORDS`] words.
    pub(crate) overflowed: bool,
}

impl Section {
    fn with_capacity(words: usize) -> Self {
        Self { words: Vec::with_capacity(words), overflowed: false }
    }

    /// The number of words.
    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    /// Appends an instruction of a fixed length.
    #[inline]
    pub(crate) fn add<const N: usize>(&mut self, op: Op, operands: [Word; N]) {
        self.add_parts(op, operands, []);
    }

    /// Appends an instruction whose operands come in two parts of a fixed length.
    #[inline]
    pub(crate) fn add_parts<const N: usize, const M: usize>(
        &mut self,
        op: Op,
        head: [Word; N],
        tail: [Word; M],
    ) {
        self.words.extend([first_word(op, 1 + N + M)].into_iter().chain(head).chain(tail));
    }

    /// Appends an instruction that ends in a list.
    #[inline]
    pub(crate) fn add_list<const N: usize>(&mut self, op: Op, head: [Word; N], list: &[Word]) {
        let length = 1 + N + list.len();
        self.overflowed |= length > INSTRUCTION_WORDS;
        let start = [first_word(op, length)].into_iter().chain(head);
        self.words.extend(start.chain(list.iter().copied()));
    }

    /// Appends an instruction with a string between its other operands.
    pub(crate) fn add_text<const N: usize>(
        &mut self,
        op: Op,
        head: [Word; N],
        text: &[u8],
        list: &[Word],
    ) {
        let (whole, rest) = text.as_chunks();
        let length = 2 + N + whole.len() + list.len();
        self.overflowed |= length > INSTRUCTION_WORDS;
        // The last word holds at least one zero byte, which ends the string.
        let last = rest.iter().rev().fold(0, |word, &byte| word << 8 | Word::from(byte));
        let text = whole.iter().map(|&bytes| Word::from_le_bytes(bytes)).chain([last]);
        let start = [first_word(op, length)].into_iter().chain(head);
        self.words.extend(start.chain(text).chain(list.iter().copied()));
    }

    /// Moves all of `other` to the word `position`.
    pub(crate) fn insert(&mut self, position: usize, other: &mut Self) {
        self.words.splice(position..position, other.words.drain(..));
    }
}

#[inline]
fn first_word(op: Op, length: usize) -> Word {
    (length as Word) << 16 | op as Word
}

/// A module that is being written.
pub(crate) struct Module {
    /// The next id.
    pub(crate) bound: Word,
    /// The number of module-scope variables.
    pub(crate) variables: usize,
    capabilities: SmallVec<[Capability; 8]>,
    pub(crate) entry_points: Section,
    pub(crate) execution_modes: Section,
    /// `None` if names are stripped.
    names: Option<Section>,
    decorations: Section,
    /// Types, constants and module-scope variables.
    pub(crate) declarations: Section,
    pub(crate) code: Section,
}

impl Module {
    /// An empty module with room for a program with this many expressions.
    pub(crate) fn new(expressions: usize, debug_names: bool) -> Self {
        Self {
            bound: GLSL + 1,
            variables: 0,
            capabilities: smallvec![Capability::Shader],
            entry_points: Section::with_capacity(32),
            execution_modes: Section::with_capacity(16),
            names: debug_names.then(|| Section::with_capacity(128 + expressions / 2)),
            decorations: Section::with_capacity(256),
            declarations: Section::with_capacity(192 + expressions / 2),
            code: Section::with_capacity(128 + expressions * 4),
        }
    }

    /// A new id.
    #[inline]
    pub(crate) fn id(&mut self) -> Word {
        self.bound += 1;
        self.bound - 1
    }

    /// Declares a capability, once.
    pub(crate) fn require(&mut self, capability: Capability) {
        if !self.capabilities.contains(&capability) {
            self.capabilities.push(capability);
        }
    }

    /// Whether debug names are kept.
    #[inline]
    pub(crate) fn has_names(&self) -> bool {
        self.names.is_some()
    }

    /// Gives `id` a debug name.
    pub(crate) fn name(&mut self, id: Word, name: Spelling<'_>) {
        self.add_name(Op::Name, [id], name);
    }

    /// Gives a member of the struct `id` a debug name.
    pub(crate) fn name_member(&mut self, id: Word, member: Word, name: Spelling<'_>) {
        self.add_name(Op::MemberName, [id, member], name);
    }

    fn add_name<const N: usize>(&mut self, op: Op, target: [Word; N], name: Spelling<'_>) {
        if let Some(names) = &mut self.names {
            let bytes = match name {
                Spelling::Long(text) => &text.as_bytes()[..text.floor_char_boundary(NAME_BYTES)],
                Spelling::Short(_) => name.as_bytes(),
            };
            names.add_text(op, target, bytes, &[]);
        }
    }

    /// Decorates `id`.
    pub(crate) fn decorate(&mut self, id: Word, decoration: Decoration, operands: &[Word]) {
        self.decorations.add_list(Op::Decorate, [id, decoration as Word], operands);
    }

    /// Decorates a member of the struct `id`.
    pub(crate) fn decorate_member(
        &mut self,
        id: Word,
        member: Word,
        decoration: Decoration,
        operands: &[Word],
    ) {
        self.decorations.add_list(Op::MemberDecorate, [id, member, decoration as Word], operands);
    }

    /// Joins the sections. The code is the largest by far, so the rest is put in front of it.
    pub(crate) fn finish(mut self, (major, minor): (u8, u8)) -> Vec<Word> {
        let sections = [
            self.entry_points,
            self.execution_modes,
            self.names.unwrap_or_default(),
            self.decorations,
            self.declarations,
        ];
        let length: usize = sections.iter().map(Section::len).sum();
        let mut start = Section::with_capacity(16 + 2 * self.capabilities.len() + length);
        let version = Word::from_be_bytes([0, major, minor, 0]);
        start.words.extend([spirv::MAGIC_NUMBER, version, GENERATOR, self.bound, 0]);
        for capability in self.capabilities {
            start.add(Op::Capability, [capability as Word]);
        }
        start.add_text(Op::ExtInstImport, [GLSL], b"GLSL.std.450", &[]);
        start
            .add(Op::MemoryModel, [AddressingModel::Logical as Word, MemoryModel::GLSL450 as Word]);
        sections.iter().for_each(|section| start.words.extend_from_slice(&section.words));
        self.code.words.reserve_exact(start.len());
        self.code.insert(0, &mut start);
        self.code.words
    }
}
