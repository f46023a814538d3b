//! The rules on single operands, which hold as soon as those operands are known, even if the
//! operation itself is left to the shader.

use umber_program::{BinaryOp, BuiltinFunction, ConstantId, Count, Number, Scalar, Type, TypeId};
use umber_source::error;

use crate::arithmetic::Arithmetic;
use crate::{Evaluated, Evaluator};

/// Subgroups have at most this many invocations.
const LARGEST_SUBGROUP: i64 = 128;

impl Evaluator<'_> {
    /// The value of `what`, which is the length of an array or the size of a buffer.
    pub fn count(&self, count: ConstantId, what: &str) -> Evaluated<u32> {
        match self.constants.number(count).int() {
            count @ 1.. => Ok(count as u32),
            count => Err(error!(self.span, "{what} must be at least 1, not {count}")),
        }
    }

    /// Checks the size of a `buffer` in a module that may have enabled `f16`.
    pub fn check_buffer_size(&self, bytes: u32, has_f16: bool) -> Evaluated<()> {
        let unit = if has_f16 { 2 } else { 4 };
        if !bytes.is_multiple_of(unit) {
            return Err(error!(
                self.span,
                "the size of a buffer must be a multiple of {unit}, not {bytes}"
            ));
        }
        Ok(())
    }

    /// Checks the known arguments of `@workgroup_size`.
    pub fn check_workgroup_size(&self, sizes: [Option<ConstantId>; 3]) -> Evaluated<()> {
        let mut invocations = 1_u32;
        for size in sizes.into_iter().flatten() {
            invocations = invocations
                .checked_mul(self.count(size, "a workgroup size")?)
                .ok_or_else(|| {
                    error!(self.span, "this workgroup has more invocations than a `u32` can count")
                })?;
        }
        Ok(())
    }

    /// Checks the argument of `@subgroup_size`.
    pub fn check_subgroup_size(&self, size: ConstantId) -> Evaluated<()> {
        match self.count(size, "a subgroup size")? {
            size if size.is_power_of_two() => Ok(()),
            size => Err(error!(self.span, "a subgroup size must be a power of two, not {size}")),
        }
    }

    /// Checks a known index into a value or a place of type `base`.
    pub fn check_index(&self, base: TypeId, index: ConstantId) -> Evaluated<()> {
        let index = self.constants.number(index).int();
        match self.types.part_count(base) {
            Some(count) if !(0..count.into()).contains(&index) => {
                Err(error!(self.span, "index {index} is out of bounds")
                    .label(format!("the indices here are 0 to {}", count - 1)))
            }
            None if index < 0 => Err(error!(self.span, "index {index} is negative")),
            _ => Ok(()),
        }
    }

    /// Checks the known right operand of an operator whose left operand has the type `left`.
    #[inline]
    pub fn check_binary(&self, op: BinaryOp, left: TypeId, right: ConstantId) -> Evaluated<()> {
        match left.scalar() {
            Some(scalar) if scalar.is_integer() && (op.is_division() || op.is_shift()) => {
                let arithmetic = Arithmetic { scalar, span: self.span };
                let mut numbers = self.constants.numbers(right).into_iter();
                numbers.try_for_each(|number| arithmetic.check_right_operand(op, number.int()))
            }
            _ => Ok(()),
        }
    }

    /// Checks the known arguments of a builtin. `first` is the type of its first argument.
    pub fn check_builtin(
        &self,
        function: BuiltinFunction,
        first: TypeId,
        known: &[Option<ConstantId>],
        result: TypeId,
    ) -> Evaluated<()> {
        use BuiltinFunction::*;
        let int = |id| self.constants.number(id).int();
        match (function, known) {
            (Clamp, &[_, Some(low), Some(high)]) => {
                match self.find_pair(low, high, |low, high| low > high) {
                    Some((low, high)) => Err(error!(
                        self.span,
                        "the low bound of `clamp`, {low}, is above its high bound, {high}"
                    )
                    .note("the arguments are `clamp(value, low, high)`")),
                    None => Ok(()),
                }
            }
            (Smoothstep, &[Some(low), Some(high), _]) => match self
                .find_pair(low, high, |a, b| a == b)
            {
                Some((edge, _)) => Err(error!(self.span, "both edges of `smoothstep` are {edge}")
                    .help("for a hard edge, use `step(edge, x)`")),
                None => Ok(()),
            },
            (ExtractBits | InsertBits, &[.., Some(offset), Some(count)])
                if int(offset) + int(count) > 32 =>
            {
                let (offset, count) = (int(offset), int(count));
                Err(error!(
                    self.span,
                    "{count} bits from bit {offset} run past the end of a 32-bit integer"
                ))
            }
            (Ldexp, &[_, Some(exponents)]) => self.check_exponents(first, exponents),
            (
                SubgroupShuffle | SubgroupShuffleDown | SubgroupShuffleUp | SubgroupShuffleXor,
                &[_, Some(id)],
            ) if !(0..LARGEST_SUBGROUP).contains(&int(id)) => Err(error!(
                self.span,
                "the second argument of `{function}` is {}, and must be 0 to 127",
                int(id)
            )),
            (BufferView, &[_, offset]) => self.check_view(first, result, offset.map(int), None),
            (BufferArrayView, &[_, offset, size]) => {
                self.check_view(first, result, offset.map(int), size.map(int))
            }
            _ => Ok(()),
        }
    }

    fn find_pair(
        &self,
        a: ConstantId,
        b: ConstantId,
        test: fn(Number, Number) -> bool,
    ) -> Option<(Number, Number)> {
        self.constants
            .numbers(a)
            .into_iter()
            .zip(self.constants.numbers(b))
            .find(|&(a, b)| test(a, b))
    }

    fn check_exponents(&self, value: TypeId, exponents: ConstantId) -> Evaluated<()> {
        let limit = match value.scalar() {
            Some(Scalar::F16) => 16,
            Some(Scalar::F32) => 128,
            _ => 1024,
        };
        match self.constants.numbers(exponents).into_iter().find(|exponent| exponent.int() > limit)
        {
            Some(exponent) => Err(error!(
                self.span,
                "the exponent of `ldexp` is {exponent}, and may be at most {limit}"
            )),
            None => Ok(()),
        }
    }

    fn check_view(
        &self,
        buffer: TypeId,
        view: TypeId,
        offset: Option<i64>,
        size: Option<i64>,
    ) -> Evaluated<()> {
        let (Type::Pointer { store: buffer, .. }, Type::Pointer { store: view, .. }) =
            (self.types[buffer], self.types[view])
        else {
            return Ok(());
        };
        let layout = self.types.layout(view);
        let (head, stride) = self.types.runtime_tail(view).unwrap_or((0, layout.size));
        let (head, stride, offset) = (i64::from(head), i64::from(stride), offset.unwrap_or(0));
        if offset < 0 || offset % i64::from(layout.align) != 0 {
            return Err(error!(self.span, "a view cannot start at byte {offset}").note(format!(
                "the offset must be zero or a positive multiple of {}",
                layout.align
            )));
        }
        if let Some(size) = size.filter(|size| *size < head + stride || (size - head) % stride != 0)
        {
            return Err(error!(self.span, "a view of this type cannot be {size} bytes long").note(
                format!("it takes {head} bytes, and {stride} for each of one or more elements"),
            ));
        }
        let end = offset + size.unwrap_or(head + stride);
        match self.types[buffer] {
            Type::Buffer(Count::Constant(bytes)) if end > bytes.into() => Err(error!(
                self.span,
                "this view ends at byte {end}, but the buffer has {bytes} bytes"
            )),
            _ => Ok(()),
        }
    }
}
