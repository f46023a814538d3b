//! The raw type that a decomposed variable gets.

use umber_program::{
    AddressSpace, BinaryOp, Builder, BuiltinFunction, Count, EnumSet, ExpressionId, Function,
    GlobalId, Member, Program, Scalar, StatementKind, StructName, Traits, Type, TypeId,
};
use umber_source::{Arena, Span, Table};

use crate::access_path::global_of;

/// The bytes in a word.
pub(super) const WORD: u32 = 4;
/// The bytes in an element of a uniform array.
pub(super) const BLOCK: u32 = 16;

/// A decomposed variable.
#[derive(Clone, Copy)]
pub(super) struct Memory {
    pub variable: GlobalId,
    /// `None` if the binding decides.
    pub bytes: Option<u32>,
    /// Whether its accesses come from views, whose offsets nothing has checked.
    pub is_viewed: bool,
    pub form: Form,
}

/// The variables that one transform decomposes.
pub(super) struct Memories {
    pub of: Table<GlobalId, Option<Memory>>,
    pub spaces: EnumSet<AddressSpace>,
}

impl Memories {
    /// `retype` gives each of the `chosen` variables its raw type.
    pub(super) fn new(
        program: &mut Program,
        chosen: &[GlobalId],
        retype: impl Fn(&mut Program, GlobalId) -> Memory,
    ) -> Self {
        let mut all =
            Self { of: Table::filled(program.globals.len(), None), spaces: EnumSet::EMPTY };
        for &id in chosen {
            all.of[id] = Some(retype(program, id));
            all.spaces.insert(program.globals[id].space);
        }
        all
    }

    /// Whether `function` names any of them.
    pub(super) fn are_used_by(&self, function: &Function) -> bool {
        function.body.global_uses().any(|(_, global)| self.of[global].is_some())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// An array of `u32`. A storage binding is a whole number of words, so the last is all there.
    Words,
    /// An array of `atomic<u32>`, so that two invocations can each store half of one word.
    AtomicWords,
    /// An array of `count` `vec4<u32>`s. The `rest` bytes after them are members of their own, as
    /// the binding may end there: `u32`s, then an `f16` if two bytes are left.
    Blocks { count: u32, rest: u32 },
    /// A `buffer`, with a view for each scalar or vector. `tail` has the offset and the stride of
    /// the runtime-sized array that it held.
    Bytes { tail: Option<(u32, u32)> },
}

impl Memory {
    /// Gives `variable` its raw type.
    pub(super) fn retype(program: &mut Program, variable: GlobalId, has_half_stores: bool) -> Self {
        let global = program.globals[variable];
        let size = program.types.layout(global.ty).size;
        let bytes = program.types.has(global.ty, Traits::FIXED_FOOTPRINT).then_some(size);
        let form = match global.space {
            AddressSpace::Uniform => Form::Blocks { count: size / BLOCK, rest: size % BLOCK },
            _ if has_half_stores => Form::AtomicWords,
            _ => Form::Words,
        };
        let is_viewed = matches!(program.types[global.ty], Type::Buffer(_));
        let memory = Self { variable, bytes, is_viewed, form };
        program.globals[variable].ty = memory.raw_type(program);
        memory
    }

    pub(super) fn raw_type(self, program: &mut Program) -> TypeId {
        let element = match self.form {
            Form::Words => TypeId::U32,
            Form::AtomicWords => program.types.intern(Type::Atomic(Scalar::U32)),
            Form::Bytes { .. } => return program.types.intern(Type::Buffer(Count::Runtime)),
            Form::Blocks { count, rest } => return self.blocks_type(program, count, rest),
        };
        let count =
            self.bytes.map_or(Count::Runtime, |bytes| Count::Constant(bytes.div_ceil(WORD)));
        program.types.intern(Type::Array { element, count })
    }

    fn blocks_type(self, program: &mut Program, count: u32, rest: u32) -> TypeId {
        let Program { types, names, globals, .. } = program;
        let blocks = (count > 0).then(|| types.array(TypeId::vector(4, Scalar::U32), count));
        if let (Some(blocks), 0) = (blocks, rest) {
            return blocks;
        }
        let words = ["tail_0", "tail_1", "tail_2"].map(|name| (name, TypeId::U32));
        let members = (blocks.map(|ty| ("blocks", ty)).into_iter())
            .chain(words.into_iter().take((rest / WORD) as usize))
            .chain((!rest.is_multiple_of(WORD)).then_some(("tail_half", TypeId::F16)));
        let name = names.intern(&[&names[globals[self.variable].name], "_words"].concat());
        let members = members.map(|(name, ty)| Member::new(names.intern(name), ty));
        types.add_struct(StructName::Declared(name), Span::NONE, members)
    }

    /// The number of words in a runtime-sized variable.
    pub(super) fn bound_words(self, builder: &mut Builder<'_>) -> ExpressionId {
        let array = builder.global(self.variable);
        let pointer = builder.address_of(array);
        builder.builtin(BuiltinFunction::ArrayLength, [pointer])
    }

    /// What `bufferLength` gives.
    pub(super) fn length(self, builder: &mut Builder<'_>) -> ExpressionId {
        if let Some(bytes) = self.bytes {
            return builder.value(bytes);
        }
        let words = self.bound_words(builder);
        builder.binary(BinaryOp::Multiply, words, WORD)
    }
}

/// Whether a store to each variable may write half of a word.
pub(super) fn find_half_stores(program: &Program) -> Arena<GlobalId, bool> {
    let mut found = Arena::filled(program.globals.len(), false);
    for body in program.functions.values().map(|function| &function.body) {
        for statement in body.statements().values() {
            if let StatementKind::Assign { target, .. } = statement.kind
                && program.types.has(body[target].ty, Traits::HAS_F16)
                && let Some(variable) = global_of(body, target)
            {
                found[variable] = true;
            }
        }
    }
    found
}
