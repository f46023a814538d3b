//! Calls of builtins, other than those on textures.

use umber_program::{BuiltinFunction, ExpressionId, Scalar, TypeId};

use super::Printer;
use super::library::template;
use crate::uses::variable_of;

impl Printer<'_> {
    pub(super) fn builtin(
        &mut self,
        function: BuiltinFunction,
        ty: TypeId,
        arguments: &[ExpressionId],
    ) {
        use BuiltinFunction::*;
        let body = self.body;
        if let Some(template) = template(body, function, ty, arguments) {
            self.words([template.name, "<"]);
            self.ty(ty);
            self.text.push(">");
            return self.arguments(arguments, "");
        }
        match (function, arguments) {
            (ArrayLength, &[pointer]) => self.length(variable_of(body, pointer)),
            (All | Any, &[value]) if body[value].ty.is_scalar() => {
                self.converted(ty, |this| this.expression(value));
            }
            (Length, &[value]) if body[value].ty.is_scalar() => {
                self.plain_call("abs", arguments, "")
            }
            (Sign, &[value]) if ty.is_integer() => {
                self.text.push("clamp(");
                self.expression(value);
                for bound in [-1, 1] {
                    self.text.push(", ");
                    self.filled(ty, bound);
                }
                self.text.push(")");
            }
            (Select | Mix, &[first, second, last]) => {
                self.words([function.as_str(), "("]);
                self.expressions(&[first, second]);
                self.text.push(", ");
                self.coerced(if function == Mix { ty } else { ty.with_scalar(Scalar::Bool) }, last);
                self.text.push(")");
            }
            (Bitcast, _) => {
                self.text.push("as_type<");
                self.ty(ty);
                self.text.push(">");
                self.arguments(arguments, "");
            }
            (QuantizeToF16, &[value]) => {
                self.converted(ty, |this| this.coerced(ty.with_scalar(Scalar::F16), value));
            }
            // The fast one is NaN for a large argument. The precise one takes no half.
            (Tanh, &[value]) => {
                let wide = ty.with_scalar(Scalar::F32);
                let call = |this: &mut Self| {
                    this.text.push("precise::tanh(");
                    this.coerced(wide, value);
                    this.text.push(")");
                };
                if ty == wide { call(self) } else { self.converted(ty, call) }
            }
            (Pack2x16float, _) => self.plain_call("as_type<uint>(half2", arguments, ")"),
            (Unpack2x16float, _) => self.plain_call("float2(as_type<half2>", arguments, ")"),
            _ if self.takes_texture(arguments) => self.texture_builtin(function, ty, arguments),
            _ => self.plain_call(name(function), arguments, last_argument(function)),
        }
    }

    fn takes_texture(&self, arguments: &[ExpressionId]) -> bool {
        arguments.iter().take(2).any(|&id| self.program.types.is_handle(self.body[id].ty))
    }

    fn plain_call(&mut self, name: &str, arguments: &[ExpressionId], end: &str) {
        self.text.push(name);
        self.arguments(arguments, end);
    }

    /// `(arguments)`, with `end` before the last parenthesis.
    fn arguments(&mut self, arguments: &[ExpressionId], end: &str) {
        self.text.push("(");
        self.expressions(arguments);
        self.words([end, ")"]);
    }
}

/// Metal's name for a builtin that it has.
fn name(function: BuiltinFunction) -> &'static str {
    use BuiltinFunction::*;
    match function {
        AtomicAdd => "atomic_fetch_add_explicit",
        AtomicAnd => "atomic_fetch_and_explicit",
        AtomicExchange => "atomic_exchange_explicit",
        AtomicLoad => "atomic_load_explicit",
        AtomicMax => "atomic_fetch_max_explicit",
        AtomicMin => "atomic_fetch_min_explicit",
        AtomicOr => "atomic_fetch_or_explicit",
        AtomicStore => "atomic_store_explicit",
        AtomicSub => "atomic_fetch_sub_explicit",
        AtomicXor => "atomic_fetch_xor_explicit",
        CountLeadingZeros => "clz",
        CountOneBits => "popcount",
        CountTrailingZeros => "ctz",
        Dpdx | DpdxCoarse | DpdxFine => "dfdx",
        Dpdy | DpdyCoarse | DpdyFine => "dfdy",
        ExtractBits => "extract_bits",
        FaceForward => "faceforward",
        FwidthCoarse | FwidthFine => "fwidth",
        InsertBits => "insert_bits",
        InverseSqrt => "rsqrt",
        Pack2x16snorm => "pack_float_to_snorm2x16",
        Pack2x16unorm => "pack_float_to_unorm2x16",
        Pack4x8snorm => "pack_float_to_snorm4x8",
        Pack4x8unorm => "pack_float_to_unorm4x8",
        QuadBroadcast => "quad_broadcast",
        QuadSwapDiagonal | QuadSwapX | QuadSwapY => "quad_shuffle_xor",
        ReverseBits => "reverse_bits",
        Round => "rint",
        StorageBarrier | TextureBarrier | WorkgroupBarrier => "threadgroup_barrier",
        SubgroupAdd => "simd_sum",
        SubgroupAll => "simd_all",
        SubgroupAnd => "simd_and",
        SubgroupAny => "simd_any",
        SubgroupBroadcast => "simd_broadcast",
        SubgroupBroadcastFirst => "simd_broadcast_first",
        SubgroupElect => "simd_is_first",
        SubgroupExclusiveAdd => "simd_prefix_exclusive_sum",
        SubgroupExclusiveMul => "simd_prefix_exclusive_product",
        SubgroupInclusiveAdd => "simd_prefix_inclusive_sum",
        SubgroupInclusiveMul => "simd_prefix_inclusive_product",
        SubgroupMax => "simd_max",
        SubgroupMin => "simd_min",
        SubgroupMul => "simd_product",
        SubgroupOr => "simd_or",
        SubgroupShuffle => "simd_shuffle",
        SubgroupShuffleDown => "simd_shuffle_down",
        SubgroupShuffleUp => "simd_shuffle_up",
        SubgroupShuffleXor => "simd_shuffle_xor",
        SubgroupXor => "simd_xor",
        Unpack2x16snorm => "unpack_snorm2x16_to_float",
        Unpack2x16unorm => "unpack_unorm2x16_to_float",
        Unpack4x8snorm => "unpack_snorm4x8_to_float",
        Unpack4x8unorm => "unpack_unorm4x8_to_float",
        _ => function.as_str(),
    }
}

/// What Metal takes after WGSL's arguments.
fn last_argument(function: BuiltinFunction) -> &'static str {
    use BuiltinFunction::*;
    match function {
        AtomicAdd | AtomicAnd | AtomicExchange | AtomicLoad | AtomicMax | AtomicMin | AtomicOr
        | AtomicStore | AtomicSub | AtomicXor => ", memory_order_relaxed",
        QuadSwapX => ", 1u",
        QuadSwapY => ", 2u",
        QuadSwapDiagonal => ", 3u",
        StorageBarrier => "mem_flags::mem_device",
        TextureBarrier => "mem_flags::mem_texture",
        WorkgroupBarrier => "mem_flags::mem_threadgroup",
        _ => "",
    }
}
