//! Turns the words of a vertex attribute into its value.

use umber_host::VertexFormat;
use umber_program::BuiltinFunction::{self as Builtin, Max};
use umber_program::{BinaryOp, Builder, ExpressionId, Number, Scalar, TypeId};

/// What the bits of a component mean.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Uint,
    Sint,
    Unorm,
    Snorm,
    Float,
}

/// A [`VertexFormat`], taken apart.
#[derive(Clone, Copy)]
pub(super) struct Format {
    encoding: Encoding,
    /// The bits of a component. With 10, the last component has 2.
    bits: u32,
    components: u8,
    is_bgra: bool,
}

impl Format {
    /// WebGPU's name for a format spells all of it out, as in `snorm16x2`.
    pub(super) fn of(format: VertexFormat) -> Self {
        let name = format.as_str();
        let (encoding, shape) = name.split_at(name.find(char::is_numeric).unwrap_or(0));
        let encoding = match encoding {
            "uint" => Encoding::Uint,
            "sint" => Encoding::Sint,
            "unorm" => Encoding::Unorm,
            "snorm" => Encoding::Snorm,
            _ => Encoding::Float,
        };
        let mut numbers = shape.split(['x', '-']).map_while(|number| number.parse::<u8>().ok());
        let bits = numbers.next().unwrap_or(32).into();
        let components = if bits == 10 { 4 } else { numbers.next().unwrap_or(1) };
        Self { encoding, bits, components, is_bgra: name.ends_with("bgra") }
    }

    pub(super) fn bytes(self) -> u32 {
        if self.bits == 10 { 4 } else { self.bits / 8 * u32::from(self.components) }
    }

    /// The type of a decoded component.
    pub(super) fn scalar(self) -> Scalar {
        match self.encoding {
            Encoding::Uint => Scalar::U32,
            Encoding::Sint => Scalar::I32,
            Encoding::Unorm | Encoding::Snorm | Encoding::Float => Scalar::F32,
        }
    }

    /// Every component that `words` have room for, which may be more than the format has.
    pub(super) fn decode(self, builder: &mut Builder<'_>, words: &[ExpressionId]) -> ExpressionId {
        let parts: Vec<_> = words.iter().map(|&word| self.unpack(builder, word)).collect();
        let [only] = *parts else {
            return builder.construct(TypeId::vector(self.components, self.scalar()), &parts[..]);
        };
        if self.is_bgra { builder.swizzle(only, &[2, 1, 0, 3]) } else { only }
    }

    /// The components in one word.
    fn unpack(self, builder: &mut Builder<'_>, word: ExpressionId) -> ExpressionId {
        let builtin = match (self.encoding, self.bits) {
            (_, 32) => return builder.bitcast(TypeId::of(self.scalar()), word),
            (_, 10) => return self.normalize(builder, word),
            (Encoding::Uint | Encoding::Sint, 16) => return self.fields(builder, word, &[16, 16]),
            (Encoding::Uint, _) => Builtin::Unpack4xU8,
            (Encoding::Sint, _) => Builtin::Unpack4xI8,
            (Encoding::Unorm, 8) => Builtin::Unpack4x8unorm,
            (Encoding::Snorm, 8) => Builtin::Unpack4x8snorm,
            (Encoding::Unorm, _) => Builtin::Unpack2x16unorm,
            (Encoding::Snorm, _) => Builtin::Unpack2x16snorm,
            (Encoding::Float, _) => Builtin::Unpack2x16float,
        };
        builder.builtin(builtin, [word])
    }

    fn is_signed(self) -> bool {
        matches!(self.encoding, Encoding::Sint | Encoding::Snorm)
    }

    /// Cuts a word into integers of these widths: each is moved to the top, and shifted back down.
    fn fields(self, builder: &mut Builder<'_>, word: ExpressionId, widths: &[i64]) -> ExpressionId {
        let ty = TypeId::vector(widths.len() as u8, Scalar::U32);
        let above = (1..=widths.len()).map(|index| widths[index..].iter().sum());
        let (up, down) =
            (vector(builder, ty, above), vector(builder, ty, widths.iter().map(|it| 32 - it)));
        let copies = builder.splat(ty, word);
        let mut tops = builder.binary(BinaryOp::ShiftLeft, copies, up);
        if self.is_signed() {
            tops = builder.bitcast(ty.with_scalar(Scalar::I32), tops);
        }
        builder.binary(BinaryOp::ShiftRight, tops, down)
    }

    /// The four fractions of a `10-10-10-2` word.
    fn normalize(self, builder: &mut Builder<'_>, word: ExpressionId) -> ExpressionId {
        const WIDTHS: [i64; 4] = [10, 10, 10, 2];
        let ty = TypeId::vector(4, Scalar::F32);
        let integers = self.fields(builder, word, &WIDTHS);
        let floats = builder.convert(ty, integers);
        let greatest = WIDTHS.map(|width| (1 << (width - i64::from(self.is_signed()))) - 1);
        let greatest = vector(builder, ty, greatest);
        let fractions = builder.binary(BinaryOp::Divide, floats, greatest);
        if !self.is_signed() {
            return fractions;
        }
        let least = builder.whole(ty, -1);
        builder.builtin(Max, [fractions, least])
    }

    /// A [decoded](Self::decode) value with `width` components. Missing ones are as in (0, 0, 0, 1).
    pub(super) fn resize(
        self,
        builder: &mut Builder<'_>,
        mut value: ExpressionId,
        width: u8,
    ) -> ExpressionId {
        let kept = self.components.min(width);
        if builder.ty(value).width() != Some(kept) {
            value = builder.swizzle(value, &[0, 1, 2, 3][..kept.into()]);
        }
        if kept == width {
            return value;
        }
        let scalar = TypeId::of(self.scalar());
        let missing = (kept..width).map(|index| builder.whole(scalar, (index == 3).into()));
        let parts: Vec<_> = std::iter::once(value).chain(missing).collect();
        builder.construct(TypeId::vector(width, self.scalar()), &parts[..])
    }
}

/// A constant vector of whole numbers.
fn vector(
    builder: &mut Builder<'_>,
    ty: TypeId,
    values: impl IntoIterator<Item = i64>,
) -> ExpressionId {
    let scalar = ty.scalar().expect("a vector type");
    let numbers: Vec<_> = values.into_iter().map(|value| Number::of(scalar, value)).collect();
    let constant = builder.program.constants.from_numbers(ty, &numbers);
    builder.constant(constant)
}
