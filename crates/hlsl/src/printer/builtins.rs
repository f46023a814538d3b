//! The HLSL for each builtin: an intrinsic, a pattern around one, or a function of the library.

use umber_program::{BuiltinFunction, ExpressionId, Scalar, Type, TypeId};

use super::Printer;
use super::library::{self, Definition};

enum Spelling {
    /// An intrinsic that takes the same arguments.
    Call(&'static str),
    /// The same, for one that gives an integer literal the type of its other arguments.
    Comparison(&'static str),
    /// A [pattern](Printer::pattern), which has each argument once.
    Pattern(&'static str),
    Library(&'static Definition),
    Texture,
}

impl Printer<'_> {
    pub(super) fn builtin(
        &mut self,
        function: BuiltinFunction,
        result: TypeId,
        arguments: &[ExpressionId],
    ) {
        let type_of =
            |argument: Option<&ExpressionId>| argument.map_or(result, |&it| self.body[it].ty);
        let (first, last) = (type_of(arguments.first()), type_of(arguments.last()));
        match spelling(function, result, first, last) {
            Spelling::Comparison(name)
                if arguments.iter().any(|&it| self.body.constant(it).is_none()) =>
            {
                self.text.push(name);
                return self.arguments(arguments, Self::bare);
            }
            Spelling::Call(name) | Spelling::Comparison(name) => self.text.push(name),
            Spelling::Pattern(pattern) => return self.pattern(pattern, result, arguments),
            Spelling::Library(definition) => self.library(definition, first, result),
            Spelling::Texture => return self.texture_call(function, arguments),
        }
        self.arguments(arguments, Self::expression);
    }

    /// Prints `pattern`, where `$1` is an argument and `#1` is one as an operand. The letters stand
    /// for [types](Self::type_variable) like `ty`.
    pub(super) fn pattern(&mut self, pattern: &str, ty: TypeId, arguments: &[ExpressionId]) {
        self.substitute(pattern, |this, sigil, variable| match (sigil, variable) {
            (b'#', _) => this.operand(arguments[usize::from(variable - b'0')]),
            (_, b'0'..=b'9') => this.expression(arguments[usize::from(variable - b'0')]),
            _ => this.type_variable(variable, ty),
        });
    }

    /// Prints `pattern`, and lets `print` stand in for each `$` or `#` and the letter after it.
    pub(super) fn substitute(
        &mut self,
        mut pattern: &str,
        mut print: impl FnMut(&mut Self, u8, u8),
    ) {
        while let Some(at) = pattern.bytes().position(|byte| matches!(byte, b'$' | b'#')) {
            self.text.push(&pattern[..at]);
            print(self, pattern.as_bytes()[at], pattern.as_bytes()[at + 1]);
            pattern = &pattern[at + 2..];
        }
        self.text.push(pattern);
    }

    /// `T` is `ty`. `B`, `I`, `U` and `F` are `ty` with `bool`, `i32`, `u32` and `f32` components,
    /// and `W` is the type in which arithmetic on `ty` wraps.
    pub(super) fn type_variable(&mut self, variable: u8, ty: TypeId) {
        match (variable, self.program.types[ty]) {
            (b'B', _) => self.element_type(ty.with_scalar(Scalar::Bool)),
            (b'I', _) => self.element_type(ty.with_scalar(Scalar::I32)),
            (b'U', _) => self.element_type(ty.with_scalar(Scalar::U32)),
            (b'W', _) if ty.is_integer() => self.type_variable(b'U', ty),
            (b'F', _) => self.element_type(ty.with_scalar(Scalar::F32)),
            (_, Type::Pointer { access, .. }) => self.buffer_type(access),
            _ => self.element_type(ty),
        }
    }
}

/// `first` and `last` are the types of the first and the last argument.
fn spelling(function: BuiltinFunction, result: TypeId, first: TypeId, last: TypeId) -> Spelling {
    use BuiltinFunction::*;
    use Spelling::{Call, Comparison, Library, Pattern};
    let is_unsigned = first.scalar() == Some(Scalar::U32);
    match function {
        Abs if is_unsigned => Call(""),
        Length if first.is_scalar() => Call("abs"),
        Distance if first.is_scalar() => Pattern("abs(#0 - #1)"),
        Abs | Acos | All | Any | Asin | Atan | Atan2 | Ceil | Cos | Cosh | Cross | Degrees
        | Determinant | Distance | Dot | Exp | Exp2 | Floor | Fwidth | Length | Log | Log2
        | Normalize | Pow | Radians | Reflect | Refract | Round | Saturate | Sin | Sinh
        | Smoothstep | Sqrt | Step | Tan | Tanh | Transpose | Trunc => Call(function.as_str()),
        Clamp | Max | Min => Comparison(function.as_str()),
        FaceForward => Call("faceforward"),
        Fma => Call("mad"),
        Fract => Call("frac"),
        InverseSqrt => Call("rsqrt"),
        Mix => Call("lerp"),
        Select if result.width() != last.width() => Pattern("select(($B)#2, $1, $0)"),
        Select => Pattern("select($2, $1, $0)"),
        Sign => Pattern("$T(sign($0))"),
        QuantizeToF16 => Pattern("f16tof32(f32tof16($0))"),
        Acosh => Library(&library::ACOSH),
        Asinh => Library(&library::ASINH),
        Atanh => Library(&library::ATANH),
        Frexp => Library(&library::FREXP),
        Ldexp => Library(&library::LDEXP),
        Modf => Library(&library::MODF),

        Bitcast => bitcast(first, result),
        CountOneBits if is_unsigned => Call("countbits"),
        CountOneBits => Pattern("$T(countbits($U($0)))"),
        FirstLeadingBit if is_unsigned => Call("firstbithigh"),
        FirstLeadingBit => Pattern("$T(firstbithigh($0))"),
        FirstTrailingBit if is_unsigned => Call("firstbitlow"),
        FirstTrailingBit => Pattern("$T(firstbitlow($U($0)))"),
        ReverseBits if is_unsigned => Call("reversebits"),
        ReverseBits => Pattern("$T(reversebits($U($0)))"),
        Dot4I8Packed => Library(&library::DOT_4_I8),
        Dot4U8Packed => Library(&library::DOT_4_U8),
        Pack2x16float => Library(&library::PACK_2X16_FLOAT),
        Pack2x16snorm => Library(&library::PACK_2X16_SNORM),
        Pack2x16unorm => Library(&library::PACK_2X16_UNORM),
        Pack4x8snorm => Library(&library::PACK_4X8_SNORM),
        Pack4x8unorm => Library(&library::PACK_4X8_UNORM),
        Unpack2x16float => Library(&library::UNPACK_2X16_FLOAT),
        Unpack2x16snorm => Library(&library::UNPACK_2X16_SNORM),
        Unpack2x16unorm => Library(&library::UNPACK_2X16_UNORM),
        Unpack4x8snorm => Library(&library::UNPACK_4X8_SNORM),
        Unpack4x8unorm => Library(&library::UNPACK_4X8_UNORM),

        BufferLength => Library(&library::BUFFER_LENGTH),
        WorkgroupBarrier => Call("GroupMemoryBarrierWithGroupSync"),
        StorageBarrier | TextureBarrier => Call("DeviceMemoryBarrierWithGroupSync"),

        TextureDimensions
        | TextureGather
        | TextureGatherCompare
        | TextureLoad
        | TextureNumLayers
        | TextureNumLevels
        | TextureNumSamples
        | TextureSample
        | TextureSampleBias
        | TextureSampleCompare
        | TextureSampleCompareLevel
        | TextureSampleGrad
        | TextureSampleLevel
        | TextureStore => Spelling::Texture,

        _ => collective(function, first),
    }
}

fn bitcast(from: TypeId, to: TypeId) -> Spelling {
    use Spelling::{Call, Library};
    match (from.scalar(), to.scalar()) {
        _ if from == to => Call(""),
        (Some(Scalar::F16), _) if to.is_vector() => Library(&library::WORDS_OF_HALVES),
        (Some(Scalar::F16), _) => Library(&library::WORD_OF_HALVES),
        (_, Some(Scalar::F16)) if from.is_vector() => Library(&library::HALVES_OF_WORDS),
        (_, Some(Scalar::F16)) => Library(&library::HALVES_OF_WORD),
        _ => Call(reinterpretation(to)),
    }
}

/// The intrinsic that gives any 32-bit components the type that those of `to` have.
pub(super) fn reinterpretation(to: TypeId) -> &'static str {
    match to.scalar() {
        Some(Scalar::I32) => "asint",
        Some(Scalar::U32) => "asuint",
        _ => "asfloat",
    }
}

/// Derivatives, subgroups and quads.
fn collective(function: BuiltinFunction, ty: TypeId) -> Spelling {
    use BuiltinFunction::*;
    use Spelling::{Call, Library, Pattern};
    let is_signed = ty.scalar() == Some(Scalar::I32);
    match function {
        Dpdx => Call("ddx"),
        DpdxCoarse => Call("ddx_coarse"),
        DpdxFine => Call("ddx_fine"),
        Dpdy => Call("ddy"),
        DpdyCoarse => Call("ddy_coarse"),
        DpdyFine => Call("ddy_fine"),
        FwidthCoarse => Library(&library::FWIDTH_COARSE),
        FwidthFine => Library(&library::FWIDTH_FINE),
        SubgroupElect => Call("WaveIsFirstLane"),
        SubgroupAll => Call("WaveActiveAllTrue"),
        SubgroupAny => Call("WaveActiveAnyTrue"),
        SubgroupBallot => Call("WaveActiveBallot"),
        SubgroupAdd => Call("WaveActiveSum"),
        SubgroupExclusiveAdd => Call("WavePrefixSum"),
        SubgroupInclusiveAdd => Library(&library::INCLUSIVE_SUM),
        SubgroupMul => Call("WaveActiveProduct"),
        SubgroupExclusiveMul => Call("WavePrefixProduct"),
        SubgroupInclusiveMul => Library(&library::INCLUSIVE_PRODUCT),
        SubgroupMin => Call("WaveActiveMin"),
        SubgroupMax => Call("WaveActiveMax"),
        SubgroupAnd if is_signed => Pattern("$T(WaveActiveBitAnd($U($0)))"),
        SubgroupAnd => Call("WaveActiveBitAnd"),
        SubgroupOr if is_signed => Pattern("$T(WaveActiveBitOr($U($0)))"),
        SubgroupOr => Call("WaveActiveBitOr"),
        SubgroupXor if is_signed => Pattern("$T(WaveActiveBitXor($U($0)))"),
        SubgroupXor => Call("WaveActiveBitXor"),
        SubgroupBroadcast | SubgroupShuffle => Call("WaveReadLaneAt"),
        SubgroupBroadcastFirst => Call("WaveReadLaneFirst"),
        SubgroupShuffleDown => Pattern("WaveReadLaneAt($0, WaveGetLaneIndex() + #1)"),
        SubgroupShuffleUp => Pattern("WaveReadLaneAt($0, WaveGetLaneIndex() - #1)"),
        SubgroupShuffleXor => Pattern("WaveReadLaneAt($0, WaveGetLaneIndex() ^ #1)"),
        QuadBroadcast => Call("QuadReadLaneAt"),
        QuadSwapDiagonal => Call("QuadReadAcrossDiagonal"),
        QuadSwapX => Call("QuadReadAcrossX"),
        QuadSwapY => Call("QuadReadAcrossY"),
        _ => unreachable!("a transform removes `{}`, or it is a statement", function.as_str()),
    }
}
