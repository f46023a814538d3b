//! The functions that stand in for builtins which HLSL lacks, or defines in another way.

use umber_program::TypeId;

use super::Printer;
use super::builtins::reinterpretation;

/// A function, to be declared for each type that it is used with.
pub(super) struct Definition {
    name: &'static str,
    /// `$R` is the result's type and `$A` reinterprets bits as that type. The other letters are
    /// [types](Printer::type_variable) like that of the first argument.
    parameters: &'static str,
    statements: &'static [&'static str],
}

impl Printer<'_> {
    /// The name of a function whose first argument has the type `ty`.
    pub(super) fn library(&mut self, definition: &Definition, ty: TypeId, result: TypeId) {
        let print = |this: &mut Self, pattern| {
            this.substitute(pattern, |this, _, variable| match variable {
                b'R' => this.element_type(result),
                b'A' => this.text.push(reinterpretation(result)),
                _ => this.type_variable(variable, ty),
            });
        };
        let varies_by = if definition.parameters.contains('$') { ty } else { result };
        self.helper(definition.name, varies_by, |this, name| {
            print(this, "$R ");
            this.name(name);
            ["(", definition.parameters, ") "].into_iter().for_each(|it| print(this, it));
            this.text.open_brace();
            for statement in definition.statements {
                this.text.line();
                print(this, statement);
            }
            this.text.close_brace();
        });
    }
}

macro_rules! definitions {
    ($($(#[$doc:meta])* $constant:ident = $name:ident($parameters:literal) { $($statement:literal)+ })+) => {$(
        $(#[$doc])*
        pub(super) static $constant: Definition = Definition {
            name: stringify!($name),
            parameters: $parameters,
            statements: &[$($statement),+],
        };
    )+};
}

definitions! {
    /// HLSL defines `%` only for operands of one sign.
    REMAINDER = remainder("$T x, $T y") { "return x - y * trunc(x / y);" }
    ACOSH = acosh("$T x") { "return log(x + sqrt(x * x - 1));" }
    ASINH = asinh("$T x") { "return log(x + sqrt(x * x + 1));" }
    ATANH = atanh("$T x") { "return log((1 + x) / (1 - x)) * 0.5;" }
    MODF = modf("$T x") {
        "$R parts = {x - trunc(x), trunc(x)};"
        "return parts;"
    }
    /// HLSL's loses the sign, and gives the exponent as a float.
    FREXP = frexp("$T x") {
        "$U bits = asuint($F(x));"
        "$U biased = (bits >> 23u) & 0xffu;"
        "$T fraction = $T(asfloat((bits & 0x807fffffu) | 0x3f000000u));"
        "$R parts = {select(biased == 0u, x, fraction), $I(select(biased == 0u, biased, biased - 126u))};"
        "return parts;"
    }
    /// HLSL's multiplies by one power of two, which may be out of range when the result is not.
    LDEXP = ldexp("$T x, $I exponent") {
        "$I whole = clamp(exponent, -254, 254);"
        "$I part = whole >> 1;"
        "precise $F scaled = $F(x) * asfloat((part + 127) << 23);"
        "return $T(scaled * asfloat((whole - part + 127) << 23));"
    }

    WORD_OF_HALVES = bitcast_halves_to("float16_t2 x") {
        "uint2 bits = uint2(asuint16(x));"
        "return $A(bits.x | (bits.y << 16u));"
    }
    WORDS_OF_HALVES = bitcast_halves_to("float16_t4 x") {
        "uint4 bits = uint4(asuint16(x));"
        "return $A(bits.xz | (bits.yw << 16u));"
    }
    HALVES_OF_WORD = halves_of("$T x") {
        "return asfloat16(uint16_t2((uint2)asuint(x) >> uint2(0u, 16u)));"
    }
    HALVES_OF_WORDS = halves_of("$T x") {
        "return asfloat16(uint16_t4(asuint(x).xxyy >> uint4(0u, 16u, 0u, 16u)));"
    }

    DOT_4_I8 = dot4_packed("uint x, uint y") { "return dot4add_i8packed(x, y, int(0));" }
    DOT_4_U8 = dot4_packed("uint x, uint y") { "return dot4add_u8packed(x, y, 0u);" }
    PACK_2X16_FLOAT = pack2x16float("float2 x") {
        "uint2 bits = f32tof16(x);"
        "return bits.x | (bits.y << 16u);"
    }
    PACK_2X16_SNORM = pack2x16snorm("float2 x") {
        "uint2 bits = asuint((int2)floor(0.5f + 32767.0f * clamp(x, -1.0f, 1.0f))) & 0xffffu;"
        "return bits.x | (bits.y << 16u);"
    }
    PACK_2X16_UNORM = pack2x16unorm("float2 x") {
        "uint2 bits = uint2(0.5f + 65535.0f * saturate(x));"
        "return bits.x | (bits.y << 16u);"
    }
    PACK_4X8_SNORM = pack4x8snorm("float4 x") {
        "uint4 bits = asuint((int4)floor(0.5f + 127.0f * clamp(x, -1.0f, 1.0f))) & 0xffu;"
        "return bits.x | (bits.y << 8u) | (bits.z << 16u) | (bits.w << 24u);"
    }
    PACK_4X8_UNORM = pack4x8unorm("float4 x") {
        "uint4 bits = uint4(0.5f + 255.0f * saturate(x));"
        "return bits.x | (bits.y << 8u) | (bits.z << 16u) | (bits.w << 24u);"
    }
    UNPACK_2X16_FLOAT = unpack2x16float("uint x") {
        "return f16tof32(uint2(x & 0xffffu, x >> 16u));"
    }
    UNPACK_2X16_SNORM = unpack2x16snorm("uint x") {
        "return max(float2(asint(uint2(x << 16u, x)) >> 16) / 32767.0f, -1.0f);"
    }
    UNPACK_2X16_UNORM = unpack2x16unorm("uint x") {
        "return float2(uint2(x & 0xffffu, x >> 16u)) / 65535.0f;"
    }
    UNPACK_4X8_SNORM = unpack4x8snorm("uint x") {
        "return max(float4(asint((uint4)x << uint4(24u, 16u, 8u, 0u)) >> 24) / 127.0f, -1.0f);"
    }
    UNPACK_4X8_UNORM = unpack4x8unorm("uint x") {
        "return float4(((uint4)x >> uint4(0u, 8u, 16u, 24u)) & 0xffu) / 255.0f;"
    }

    FWIDTH_COARSE = fwidth_coarse("$T x") { "return abs(ddx_coarse(x)) + abs(ddy_coarse(x));" }
    FWIDTH_FINE = fwidth_fine("$T x") { "return abs(ddx_fine(x)) + abs(ddy_fine(x));" }
    INCLUSIVE_SUM = inclusive_sum("$T x") { "return $T(WavePrefixSum($W(x)) + $W(x));" }
    INCLUSIVE_PRODUCT = inclusive_product("$T x") { "return $T(WavePrefixProduct($W(x)) * $W(x));" }

    BUFFER_LENGTH = length_of("$T buffer") {
        "uint bytes;"
        "buffer.GetDimensions(bytes);"
        "return bytes;"
    }
}
