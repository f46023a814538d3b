//! Builds a value from words and cuts one into words, in place or in a helper for its type.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_program::{
    BinaryOp, Builder, BuiltinFunction, ExpressionId, FunctionId, GlobalId, LocalId, Program,
    Scalar, StatementId, Type, TypeId, Types,
};
use umber_source::{Diagnostic, error, limits};

use super::memory::{Memory, WORD};
use super::offset::Address;
use super::words::{HALVES, half_of};
use crate::rewriter::helper_name;

/// An empty function takes as much memory as this many nodes.
const NODES_PER_FUNCTION: usize = 16;

/// What a helper does. Each takes a byte offset, and a store takes a value too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Load,
    Store,
    /// `workgroupUniformLoad`.
    UniformLoad,
    /// A load of one word from a variable with a tail.
    FindWord,
}

/// The helpers that have been made.
#[derive(Default)]
pub(super) struct Accessors {
    made: FxHashMap<(Operation, GlobalId, TypeId), FunctionId>,
    nodes: usize,
    /// The variable whose helper passed the limit. Later helpers are left empty.
    past_limit: Option<GlobalId>,
}

impl Accessors {
    /// Fails if there were too many to make, and the program is not whole.
    pub(super) fn finish(self, program: &Program) -> Result<(), Diagnostic> {
        let Some(variable) = self.past_limit else { return Ok(()) };
        Err(error!(
            program.globals[variable].span,
            "this shader needs too much code to copy its buffers"
        )
        .label("a copy from or to this variable passes the limit")
        .note("the target takes a struct member by member, with code of its own for each variable")
        .help("copy only the members that are needed, or gather them into arrays"))
    }
}

/// Accesses one variable.
pub(super) struct Values<'a> {
    pub memory: Memory,
    pub accessors: &'a mut Accessors,
}

impl Values<'_> {
    /// Calls the helper that does `operation` for the type `ty`. The first such call makes it.
    pub(super) fn call(
        &mut self,
        builder: &mut Builder<'_>,
        operation: Operation,
        ty: TypeId,
        arguments: &[ExpressionId],
    ) -> ExpressionId {
        let key = (operation, self.memory.variable, ty);
        let function = self.accessors.made.get(&key).copied().unwrap_or_else(|| {
            let (verb, result) = match operation {
                Operation::Load => ("_load", ty),
                Operation::Store => ("_store", TypeId::VOID),
                Operation::UniformLoad => ("_uniform_load", ty),
                Operation::FindWord => ("_find", ty),
            };
            let program = &*builder.program;
            let variable = &program.names[program.globals[self.memory.variable].name];
            let name = helper_name(program, &[variable, verb].concat(), ty);
            let function = builder.add_helper(&name, result, |helper| {
                let is_wanted = self.accessors.past_limit.is_none();
                if is_wanted { self.helper_body(helper, operation, ty) } else { Vec::new() }
            });
            let Accessors { made, nodes, past_limit } = self.accessors;
            made.insert(key, function);
            *nodes +=
                NODES_PER_FUNCTION + builder.program.functions[function].body.expressions().len();
            if *nodes > limits::SPECIALIZED_NODES {
                past_limit.get_or_insert(self.memory.variable);
            }
            function
        });
        builder.call(function, arguments)
    }

    fn helper_body(
        &mut self,
        helper: &mut Builder<'_>,
        operation: Operation,
        ty: TypeId,
    ) -> Vec<StatementId> {
        let at = Address::of(helper.parameter("offset", TypeId::U32));
        let is_array = matches!(helper.program.types[ty], Type::Array { .. });
        match operation {
            Operation::Load if is_array => self.load_elements(helper, ty, at),
            Operation::Load => {
                let value = self.load_parts(helper, ty, at);
                vec![helper.return_(value)]
            }
            Operation::Store if is_array => self.store_elements(helper, ty, at),
            Operation::Store => {
                let (value, mut statements) = (helper.parameter("value", ty), Vec::new());
                let value = helper.value(value);
                self.store_parts(helper, at, value, &mut statements);
                statements
            }
            Operation::UniformLoad => {
                let value = self.load(helper, ty, at);
                let (value, declaration) = helper.let_("value", value);
                vec![barrier(helper), declaration, barrier(helper), helper.return_(value)]
            }
            Operation::FindWord => self.memory.search_word(helper, at),
        }
    }

    /// The value of type `ty` at `at`.
    pub(super) fn load(
        &mut self,
        builder: &mut Builder<'_>,
        ty: TypeId,
        at: Address,
    ) -> ExpressionId {
        if ty.scalar().is_some() {
            return self.load_parts(builder, ty, at);
        }
        let offset = at.value(builder);
        self.call(builder, Operation::Load, ty, &[offset])
    }

    /// The same, written out, for any type but an array.
    fn load_parts(&mut self, builder: &mut Builder<'_>, ty: TypeId, at: Address) -> ExpressionId {
        if self.memory.views(ty) {
            let offset = at.value(builder);
            return self.memory.load_view(builder, ty, offset);
        }
        let size = builder.program.types.layout(ty).size;
        if ty.width().is_some() && size <= WORD {
            let word = self.load_word(builder, at);
            return if size < WORD {
                half_of(builder, word, at)
            } else {
                builder.bitcast(ty, word)
            };
        }
        if let Some(width) = ty.width().filter(|_| size > 2 * WORD)
            && let Some(block) = self.memory.whole_block(builder, at)
        {
            let block = builder.load(block);
            let words = if width == 3 { builder.swizzle(block, &[0, 1, 2]) } else { block };
            return builder.bitcast(ty, words);
        }
        let parts = parts_of(&builder.program.types, ty).into_iter();
        let parts: SmallVec<[_; 4]> =
            parts.map(|part| self.load(builder, part.ty, at.plus(part.offset))).collect();
        builder.construct(ty, parts.as_slice())
    }

    fn load_word(&mut self, builder: &mut Builder<'_>, at: Address) -> ExpressionId {
        if at.known().is_some() || !self.memory.has_tail() {
            return self.memory.load_word(builder, at);
        }
        let offset = at.value(builder);
        self.call(builder, Operation::FindWord, TypeId::U32, &[offset])
    }

    fn load_elements(
        &mut self,
        helper: &mut Builder<'_>,
        ty: TypeId,
        at: Address,
    ) -> Vec<StatementId> {
        let (result, declaration) = helper.var("result", ty, None);
        let copy = for_each_element(helper, result, at, |helper, element, at, statements| {
            let value = self.load(helper, helper.ty(element), at);
            statements.push(helper.assign(element, value));
        });
        vec![declaration, copy, helper.return_(result)]
    }

    /// Stores `value` at `at`. Unless it is an array or a struct, it must be safe to copy.
    pub(super) fn store(
        &mut self,
        builder: &mut Builder<'_>,
        at: Address,
        value: ExpressionId,
        statements: &mut Vec<StatementId>,
    ) {
        let ty = builder.ty(value);
        if ty.scalar().is_some() {
            return self.store_parts(builder, at, value, statements);
        }
        let offset = at.value(builder);
        let call = self.call(builder, Operation::Store, ty, &[offset, value]);
        statements.push(builder.evaluate(call));
    }

    /// The same, written out, for any type but an array.
    fn store_parts(
        &mut self,
        builder: &mut Builder<'_>,
        at: Address,
        value: ExpressionId,
        statements: &mut Vec<StatementId>,
    ) {
        let ty = builder.ty(value);
        if self.memory.views(ty) {
            let offset = at.value(builder);
            return statements.push(self.memory.store_view(builder, offset, value));
        }
        if ty == TypeId::F16 {
            return statements.extend(self.memory.store_half(builder, at, value));
        }
        if ty.is_scalar() || ty == HALVES {
            let word = builder.bitcast(TypeId::U32, value);
            return statements.push(self.memory.store_word(builder, at, word));
        }
        for part in parts_of(&builder.program.types, ty) {
            let whole = builder.body.copy_tree(value);
            let piece = match ty.is_vector() && part.ty == HALVES {
                true => builder.swizzle(whole, &[part.index as u8, part.index as u8 + 1]),
                false => builder.member(whole, part.index),
            };
            self.store(builder, at.plus(part.offset), piece, statements);
        }
        builder.body.drop_tree(value);
    }

    fn store_elements(
        &mut self,
        helper: &mut Builder<'_>,
        ty: TypeId,
        at: Address,
    ) -> Vec<StatementId> {
        let value = helper.parameter("value", ty);
        let value = helper.value(value);
        let (elements, declaration) = helper.var("elements", ty, Some(value));
        let copy = for_each_element(helper, elements, at, |helper, element, at, statements| {
            let value = helper.load(element);
            self.store(helper, at, value, statements);
        });
        vec![declaration, copy]
    }
}

/// A member, a column, or as many components of a vector as fit in a word.
struct Part {
    /// The index of the member, the column or the first component.
    index: u32,
    ty: TypeId,
    offset: u32,
}

fn parts_of(types: &Types, ty: TypeId) -> SmallVec<[Part; 4]> {
    let Some((element, _)) = types.elements(ty) else {
        let members = (0..).zip(types.members(ty));
        return members.map(|(index, it)| Part { index, ty: it.ty, offset: it.offset }).collect();
    };
    let (count, stride) = (types.part_count(ty).unwrap_or(0), types.layout(element).stride());
    let step = if element == TypeId::of(Scalar::F16) { 2 } else { 1 };
    let part = |index| {
        let ty = if step == 2 && index + 1 < count { HALVES } else { element };
        Part { index, ty, offset: index * stride }
    };
    (0..count).step_by(step).map(part).collect()
}

/// A loop over the variable `array`, which stands for the array at `at`. `body` gets the place of
/// an element and its address, and adds its statements.
fn for_each_element(
    helper: &mut Builder<'_>,
    array: LocalId,
    at: Address,
    body: impl FnOnce(&mut Builder<'_>, ExpressionId, Address, &mut Vec<StatementId>),
) -> StatementId {
    let count = helper.program.types.part_count(helper.body[array].ty).unwrap_or(0);
    helper.for_range(0_u32, count, 1_u32, |helper, index| {
        let array = helper.local(array);
        let element = helper.index(array, index);
        let stride = helper.program.types.layout(helper.ty(element)).stride();
        let (start, distance) =
            (at.value(helper), helper.binary(BinaryOp::Multiply, index, stride));
        let offset = helper.binary(BinaryOp::Add, start, distance);
        let (offset, declaration) = helper.let_("element_offset", offset);
        let mut statements = vec![declaration];
        body(helper, element, Address::of(offset), &mut statements);
        statements
    })
}

fn barrier(helper: &mut Builder<'_>) -> StatementId {
    let call = helper.builtin(BuiltinFunction::WorkgroupBarrier, ());
    helper.evaluate(call)
}
