//! Reads and writes the words of a decomposed variable.

use umber_program::{
    BinaryOp, Builder, BuiltinFunction, ExpressionId, Scalar, StatementId, TypeId, UnaryOp,
};

use super::memory::{BLOCK, Form, Memory, WORD};
use super::offset::Address;

pub(super) const HALVES: TypeId = TypeId::vector(2, Scalar::F16);

impl Memory {
    /// The word that holds byte `at`. If the variable [has a tail](Self::has_tail), `at` must be
    /// a constant.
    pub(super) fn load_word(self, builder: &mut Builder<'_>, at: Address) -> ExpressionId {
        match self.form {
            Form::Words => {
                let place = self.word(builder, at);
                builder.load(place)
            }
            Form::AtomicWords => {
                let pointer = self.word_pointer(builder, at);
                builder.builtin(BuiltinFunction::AtomicLoad, [pointer])
            }
            Form::Bytes { .. } => unreachable!("a view loads a scalar or a vector whole"),
            Form::Blocks { count, rest } => match at.known() {
                Some(known) if rest > 0 && known >= count * BLOCK => {
                    self.tail_word(builder, (known - count * BLOCK).min(rest - 1) / WORD)
                }
                _ => self.block_word(builder, at),
            },
        }
    }

    /// Whether some of its words are outside its array.
    pub(super) fn has_tail(self) -> bool {
        matches!(self.form, Form::Blocks { rest: 1.., .. })
    }

    /// Statements that return the word at `at`, in the array or in the tail.
    pub(super) fn search_word(self, builder: &mut Builder<'_>, at: Address) -> Vec<StatementId> {
        let Form::Blocks { count, rest } = self.form else {
            unreachable!("only blocks have a tail")
        };
        let last = rest.div_ceil(WORD) - 1;
        let mut statements = Vec::new();
        for position in (u32::from(count == 0))..=last {
            let word = match position.checked_sub(1) {
                Some(index) => self.tail_word(builder, index),
                None => Self { is_viewed: false, ..self }.block_word(builder, at),
            };
            let (offset, found) = (at.value(builder), builder.return_(word));
            let is_before = builder.binary(BinaryOp::Less, offset, count * BLOCK + position * WORD);
            statements.push(builder.if_(is_before, &[found], &[]));
        }
        let word = self.tail_word(builder, last);
        statements.push(builder.return_(word));
        statements
    }

    /// The place of the `vec4<u32>` that starts at `at`, if it is sure to be in the array.
    pub(super) fn whole_block(
        self,
        builder: &mut Builder<'_>,
        at: Address,
    ) -> Option<ExpressionId> {
        let Form::Blocks { count, rest } = self.form else { return None };
        let is_inside = rest == 0 || at.known().is_some_and(|known| known / BLOCK < count);
        is_inside.then(|| self.block(builder, at))
    }

    pub(super) fn store_word(
        self,
        builder: &mut Builder<'_>,
        at: Address,
        word: ExpressionId,
    ) -> StatementId {
        if self.form == Form::AtomicWords {
            return self.update_word(builder, BuiltinFunction::AtomicStore, at, word);
        }
        let place = self.word(builder, at);
        builder.assign(place, word)
    }

    /// Stores an `f16`, and leaves the other half of its word to whoever else may be writing it.
    pub(super) fn store_half(
        self,
        builder: &mut Builder<'_>,
        at: Address,
        value: ExpressionId,
    ) -> [StatementId; 2] {
        let shifted = |builder: &mut Builder<'_>, bits: ExpressionId| match half_shift(builder, at)
        {
            Some(shift) => builder.binary(BinaryOp::ShiftLeft, bits, shift),
            None => bits,
        };
        let others = match at.known() {
            Some(known) => builder.value(0xffff_0000_u32 >> (known % WORD * 8)),
            None => {
                let low = builder.value(0xffff_u32);
                let own = shifted(builder, low);
                builder.unary(UnaryOp::Complement, own)
            }
        };
        let bits = low_half(builder, value);
        let bits = shifted(builder, bits);
        [
            self.update_word(builder, BuiltinFunction::AtomicAnd, at, others),
            self.update_word(builder, BuiltinFunction::AtomicOr, at, bits),
        ]
    }

    fn update_word(
        self,
        builder: &mut Builder<'_>,
        function: BuiltinFunction,
        at: Address,
        operand: ExpressionId,
    ) -> StatementId {
        let pointer = self.word_pointer(builder, at);
        let call = builder.builtin(function, [pointer, operand]);
        builder.evaluate(call)
    }

    fn word_pointer(self, builder: &mut Builder<'_>, at: Address) -> ExpressionId {
        let place = self.word(builder, at);
        builder.address_of(place)
    }

    fn word(self, builder: &mut Builder<'_>, at: Address) -> ExpressionId {
        let count = self.bytes.map(|bytes| bytes.div_ceil(WORD));
        let (array, index) =
            (builder.global(self.variable), self.element(builder, at, WORD, count));
        builder.index(array, index)
    }

    fn block(self, builder: &mut Builder<'_>, at: Address) -> ExpressionId {
        let mut array = builder.global(self.variable);
        if self.has_tail() {
            array = builder.member(array, 0);
        }
        let index = self.element(builder, at, BLOCK, self.bytes.map(|bytes| bytes / BLOCK));
        builder.index(array, index)
    }

    fn block_word(self, builder: &mut Builder<'_>, at: Address) -> ExpressionId {
        let block = self.block(builder, at);
        let place = if let Some(known) = at.known() {
            builder.member(block, known % BLOCK / WORD)
        } else {
            let offset = at.value(builder);
            let within = builder.binary(BinaryOp::Remainder, offset, BLOCK);
            let component = builder.binary(BinaryOp::Divide, within, WORD);
            builder.index(block, component)
        };
        builder.load(place)
    }

    fn tail_word(self, builder: &mut Builder<'_>, index: u32) -> ExpressionId {
        let has_array = !matches!(self.form, Form::Blocks { count: 0, .. });
        let whole = builder.global(self.variable);
        let place = builder.member(whole, index + u32::from(has_array));
        let value = builder.load(place);
        if builder.ty(value) == TypeId::F16 { low_half(builder, value) } else { value }
    }

    /// The index of the element of `size` bytes that holds byte `at`. It is below `count`, or below
    /// the length of the binding if there is no count.
    fn element(
        self,
        builder: &mut Builder<'_>,
        at: Address,
        size: u32,
        count: Option<u32>,
    ) -> ExpressionId {
        let index = match (at.known().map(|known| known / size), count) {
            (Some(index), Some(count)) => return builder.value(index.min(count - 1)),
            (Some(0), None) => return builder.value(0_u32),
            (Some(index), None) => builder.value(index),
            (None, _) => {
                let offset = at.value(builder);
                builder.binary(BinaryOp::Divide, offset, size)
            }
        };
        let last = match count {
            _ if !self.is_viewed => return index,
            Some(count) => builder.value(count - 1),
            None => {
                let words = self.bound_words(builder);
                builder.binary(BinaryOp::Subtract, words, 1_u32)
            }
        };
        builder.builtin(BuiltinFunction::Min, [index, last])
    }
}

/// The `f16` at byte `at`, given the word that holds it.
pub(super) fn half_of(builder: &mut Builder<'_>, word: ExpressionId, at: Address) -> ExpressionId {
    let (word, component) = match at.known() {
        Some(known) => (word, known % WORD / 2),
        None => {
            let shift = half_shift(builder, at);
            (shift.map_or(word, |shift| builder.binary(BinaryOp::ShiftRight, word, shift)), 0)
        }
    };
    let halves = builder.bitcast(HALVES, word);
    builder.member(halves, component)
}

/// The number of bits in its word below the `f16` at `at`, unless that is known to be none.
fn half_shift(builder: &mut Builder<'_>, at: Address) -> Option<ExpressionId> {
    if let Some(known) = at.known() {
        return (!known.is_multiple_of(WORD)).then(|| builder.value(16_u32));
    }
    let offset = at.value(builder);
    let bytes = builder.binary(BinaryOp::And, offset, 2_u32);
    Some(builder.binary(BinaryOp::Multiply, bytes, 8_u32))
}

/// A word with the bits of an `f16` in its low half, and zeros in the other.
fn low_half(builder: &mut Builder<'_>, value: ExpressionId) -> ExpressionId {
    let zero = builder.zero(TypeId::F16);
    let halves = builder.construct(HALVES, [value, zero]);
    builder.bitcast(TypeId::U32, halves)
}
