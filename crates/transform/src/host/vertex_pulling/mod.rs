//! Makes a vertex shader fetch its own inputs from storage buffers. Then a bounds check guards each
//! fetch, and a host needs nothing of the device's vertex formats and alignments.

mod formats;

use rustc_hash::FxHashMap;
use umber_host::{StepMode, VertexAttribute, VertexBuffer};
use umber_program::{
    AddressSpace, BinaryOp, Builder, BuiltinValue, Count, ExpressionId, GlobalId, Io, LocalId,
    Member, Program, Scalar, Stage, Type, TypeId,
};
use umber_source::{Diagnostic, Span, error};

use super::binding;
use crate::entry_inputs::{builtin_input, replace_inputs};
use crate::rewriter::Rewriter;
use crate::{Constructs, Order, Transform};
use formats::Format;

const WORD: u32 = 4;
/// Far above any device's limit, and low enough that no sum of offsets overflows.
const MOST_BYTES: u32 = 1 << 16;

pub(super) struct VertexPulling<'a>(pub &'a [VertexBuffer]);

impl Transform for VertexPulling<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .adding(Constructs::UNCHECKED_ACCESSES | Constructs::UNGUARDED_OPERATIONS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let attributes = self.by_location()?;
        let mut variables = vec![None; self.0.len()];
        let mut starts = FxHashMap::default();
        let is_pulled = |stage, io: Io| stage == Stage::Vertex && io.location.is_some();
        replace_inputs(program, is_pulled, |rewriter, input| {
            let location = input.io.location.expect("only these are pulled");
            let Some(&(index, attribute)) = attributes.get(&location) else {
                return Err(error!(
                    input.span,
                    "no vertex buffer has an attribute for `@location({location})`"
                ));
            };
            check_type(rewriter.program, input, attribute)?;
            let buffer = &self.0[index];
            let variable =
                *variables[index].get_or_insert_with(|| declare(rewriter.program, buffer));
            let start = *starts
                .entry((rewriter.function, index))
                .or_insert_with(|| first_word(rewriter, buffer));
            Ok(Element { variable, start }.fetch(rewriter, attribute, input))
        })
    }
}

impl VertexPulling<'_> {
    /// Each attribute with the index of its buffer, if the layouts are possible.
    fn by_location(&self) -> Result<FxHashMap<u32, (usize, VertexAttribute)>, Diagnostic> {
        let mut attributes = FxHashMap::default();
        for (index, &VertexBuffer { stride, attributes: ref own, .. }) in self.0.iter().enumerate()
        {
            if stride % WORD != 0 || stride > MOST_BYTES {
                return Err(error!(
                    Span::NONE,
                    "vertex buffer {index} cannot have a stride of {stride}"
                )
                .note("a stride is a multiple of 4, and at most 65,536"));
            }
            let room = if stride == 0 { MOST_BYTES } else { stride };
            for &attribute @ VertexAttribute { format, offset, location, .. } in own {
                if offset.saturating_add(Format::of(format).bytes()) > room {
                    return Err(error!(Span::NONE, "the attribute for `@location({location})` does not fit in an element")
                        .note(format!("it is a `{format}` at byte {offset}, and an element of vertex buffer {index} has {room} bytes")));
                }
                if attributes.insert(location, (index, attribute)).is_some() {
                    return Err(error!(
                        Span::NONE,
                        "two vertex attributes feed `@location({location})`"
                    ));
                }
            }
        }
        Ok(attributes)
    }
}

fn check_type(
    program: &Program,
    input: &Member,
    attribute: VertexAttribute,
) -> Result<(), Diagnostic> {
    let gives = Format::of(attribute.format).scalar();
    if input.ty.scalar() == Some(gives) || gives == Scalar::F32 && input.ty.is_float() {
        return Ok(());
    }
    let (format, ty) = (attribute.format, program.type_name(input.ty));
    Err(error!(input.span, "a `{format}` attribute cannot feed an input of type `{ty}`")
        .note(format!("that format gives `{}`", gives.as_str())))
}

fn declare(program: &mut Program, buffer: &VertexBuffer) -> GlobalId {
    let ty = program.types.intern(Type::Array { element: TypeId::U32, count: Count::Runtime });
    program.add_global("vertex_buffer", ty, AddressSpace::Storage, Some(binding(buffer.binding)))
}

/// A `let` with the first word of this invocation's element, unless that is always 0.
fn first_word(rewriter: &mut Rewriter<'_, '_>, buffer: &VertexBuffer) -> Option<LocalId> {
    let words = Some(buffer.stride / WORD).filter(|&words| words > 0)?;
    let (index, name) = match buffer.step_mode {
        StepMode::Instance => (BuiltinValue::InstanceIndex, "instance_start"),
        _ => (BuiltinValue::VertexIndex, "vertex_start"),
    };
    let index = builtin_input(rewriter, index, TypeId::U32);
    let start = rewriter.binary(BinaryOp::Multiply, index, words);
    Some(rewriter.let_first(name, start))
}

/// The element of one buffer that this invocation reads.
#[derive(Clone, Copy)]
struct Element {
    variable: GlobalId,
    start: Option<LocalId>,
}

impl Element {
    fn fetch(
        self,
        rewriter: &mut Rewriter<'_, '_>,
        attribute: VertexAttribute,
        input: &Member,
    ) -> ExpressionId {
        let format = Format::of(attribute.format);
        let end = attribute.offset + format.bytes();
        let offsets = (attribute.offset..end).step_by(WORD as usize);
        let words: Vec<_> = offsets.map(|offset| self.bits_at(rewriter, offset, end)).collect();
        let value = format.decode(rewriter, &words);
        let width = input.ty.width().unwrap_or(1);
        let value = format.resize(rewriter, value, width);
        rewriter.convert(input.ty, value)
    }

    /// The 32 bits from byte `offset` on. Those from byte `end` on may be anything.
    fn bits_at(self, builder: &mut Builder<'_>, offset: u32, end: u32) -> ExpressionId {
        let (index, skipped) = (offset / WORD, offset % WORD * 8);
        let low = self.word(builder, index);
        if skipped == 0 {
            return low;
        }
        let low = builder.binary(BinaryOp::ShiftRight, low, skipped);
        if end <= (index + 1) * WORD {
            return low;
        }
        let high = self.word(builder, index + 1);
        let high = builder.binary(BinaryOp::ShiftLeft, high, 32 - skipped);
        builder.binary(BinaryOp::Or, low, high)
    }

    fn word(self, builder: &mut Builder<'_>, index: u32) -> ExpressionId {
        let index = match (self.start, index) {
            (None, _) => builder.value(index),
            (Some(start), 0) => builder.value(start),
            (Some(start), _) => builder.binary(BinaryOp::Add, start, index),
        };
        let buffer = builder.global(self.variable);
        let place = builder.index(buffer, index);
        builder.load(place)
    }
}
