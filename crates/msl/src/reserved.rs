//! The names that the output may not declare.

use umber_source::Spelling;
use umber_transform::{NameScope, ReservedNames};

/// Keywords, macros, and the types that the printer spells.
#[rustfmt::skip]
const EVERYWHERE: &[&str] = &[
    "CHAR_BIT", "INFINITY", "MAXBFLOAT", "MAXFLOAT", "MAXHALF", "NAN", "NULL", "VERTEX", "access",
    "alignas", "alignof", "and", "and_eq", "asm", "assert", "atomic_int", "atomic_uint", "auto",
    "bitand", "bitor", "break", "case", "catch", "char16_t", "char32_t", "char8_t", "class",
    "co_await", "co_return", "co_yield", "coherent", "compl", "concept", "const", "const_cast",
    "constant", "consteval", "constexpr", "constinit", "continue", "decltype", "default", "defined",
    "delete", "depth2d", "depth2d_array", "depth2d_ms", "depthcube", "depthcube_array", "device",
    "do", "dynamic_cast", "else", "enum", "explicit", "export", "extern", "false", "final", "for",
    "fragment", "friend", "goto", "if", "inline", "kernel", "metal", "mutable", "namespace", "new",
    "noexcept", "not", "not_eq", "nullptr", "object_data", "offsetof", "operator", "or", "or_eq",
    "override", "private", "protected", "public", "ray_data", "register", "reinterpret_cast",
    "requires", "restrict", "return", "sampler", "signed", "size_t", "sizeof", "static",
    "static_assert", "static_cast", "struct", "switch", "template", "texture1d", "texture2d",
    "texture2d_array", "texture2d_ms", "texture3d", "texturecube", "texturecube_array", "this",
    "thread", "thread_local", "threadgroup", "threadgroup_imageblock", "throw", "true", "try",
    "typedef", "typeid", "typename", "typeof", "union", "unsigned", "using", "vertex", "virtual",
    "void", "volatile", "wchar_t", "while", "xor", "xor_eq",
];

/// What the printer names inside a function.
#[rustfmt::skip]
const CALLED: &[&str] = &[
    "abs", "acos", "acosh", "all", "any", "as_type", "asin", "asinh", "atan", "atan2", "atanh",
    "atomic_exchange_explicit", "atomic_fetch_add_explicit", "atomic_fetch_and_explicit",
    "atomic_fetch_max_explicit", "atomic_fetch_min_explicit", "atomic_fetch_or_explicit",
    "atomic_fetch_sub_explicit", "atomic_fetch_xor_explicit", "atomic_load_explicit",
    "atomic_store_explicit", "bias", "ceil", "clamp", "clz", "component", "cos", "cosh", "cross",
    "ctz", "determinant", "dfdx", "dfdy", "discard_fragment", "distance", "dot", "exp", "exp2",
    "extract_bits", "faceforward", "floor", "fma", "fmod", "fract", "fwidth", "gradient2d",
    "gradient3d", "gradientcube", "insert_bits", "ldexp", "length", "level", "log", "log2", "max",
    "mem_flags", "memory_order_relaxed", "min", "mix", "normalize", "pack_float_to_snorm2x16",
    "pack_float_to_snorm4x8", "pack_float_to_unorm2x16", "pack_float_to_unorm4x8", "popcount",
    "pow", "quad_broadcast", "quad_shuffle_xor", "reflect", "refract", "reverse_bits", "rint",
    "rsqrt", "saturate", "select", "sign", "simd_all", "simd_and", "simd_any", "simd_broadcast",
    "simd_broadcast_first", "simd_is_first", "simd_max", "simd_min", "simd_or",
    "simd_prefix_exclusive_product", "simd_prefix_exclusive_sum", "simd_prefix_inclusive_product",
    "simd_prefix_inclusive_sum", "simd_product", "simd_shuffle", "simd_shuffle_down",
    "simd_shuffle_up", "simd_shuffle_xor", "simd_sum", "simd_xor", "sin", "sinh", "smoothstep",
    "sqrt", "step", "tan", "tanh", "threadgroup_barrier", "transpose", "trunc",
    "unpack_snorm2x16_to_float", "unpack_snorm4x8_to_float", "unpack_unorm2x16_to_float",
    "unpack_unorm4x8_to_float",
];

/// The rest of Metal's library, which only a name at module scope can clash with.
#[rustfmt::skip]
const LIBRARY: &[&str] = &[
    "absdiff", "address", "addsat", "array", "array_ref", "atomic", "atomic_bool",
    "atomic_compare_exchange_weak_explicit", "atomic_float", "atomic_long", "atomic_max_explicit",
    "atomic_min_explicit", "atomic_thread_fence", "atomic_ulong", "border_color", "command_buffer",
    "compare_func", "compute_command", "compute_pipeline_state", "conditional", "coord", "copysign",
    "cospi", "cull_mode", "declval", "depth2d_ms_array", "depth_clip_mode", "depth_stencil_state",
    "distance_squared", "divide", "enable_if", "exp10", "extents", "fabs", "fast", "fdim", "filter",
    "fmax", "fmax3", "fmedian3", "fmin", "fmin3", "frexp", "get_num_samples", "get_sample_position",
    "hadd", "ilogb", "imageblock", "imageblock_slice", "int16_t", "int32_t", "int64_t", "int8_t",
    "integral_constant", "interpolant", "interpolation", "intptr_t", "is_function_constant_defined",
    "is_null_texture", "is_same", "isfinite", "isinf", "isnan", "isnormal", "isordered",
    "isunordered", "length_squared", "lod_clamp", "log10", "mad24", "madhi", "madsat", "mag_filter",
    "main", "make_array_ref", "make_uniform", "matrix", "max3", "max_anisotropy", "median3",
    "memory_order", "memory_order_acq_rel", "memory_order_acquire", "memory_order_release",
    "memory_order_seq_cst", "mesh", "mesh_grid_properties", "min3", "min_filter", "min_lod_clamp",
    "mip_filter", "modf", "mul24", "mulhi", "nextafter", "not_null", "nullptr_t", "numeric_limits",
    "os_log", "packed_vec", "patch_control_point", "powr", "precise", "primitive_type", "ptrdiff_t",
    "quad_active_threads_mask", "quad_all", "quad_and", "quad_any", "quad_ballot",
    "quad_broadcast_first", "quad_is_first", "quad_is_helper_thread", "quad_max", "quad_min",
    "quad_or", "quad_prefix_exclusive_product", "quad_prefix_exclusive_sum",
    "quad_prefix_inclusive_product", "quad_prefix_inclusive_sum", "quad_product", "quad_shuffle",
    "quad_shuffle_down", "quad_shuffle_rotate_down", "quad_shuffle_rotate_up", "quad_shuffle_up",
    "quad_sum", "quad_vote", "quad_xor", "r16snorm", "r16unorm", "r8snorm", "r8unorm", "r_address",
    "raytracing", "reduction", "render_command", "render_pipeline_state", "rg11b10f", "rg16snorm",
    "rg16unorm", "rg8snorm", "rg8unorm", "rgb10a2", "rgb9e5", "rgba16snorm", "rgba16unorm",
    "rgba8snorm", "rgba8unorm", "rhadd", "rotate", "round", "s_address", "signbit", "simd",
    "simd_active_threads_mask", "simd_ballot", "simd_is_helper_thread", "simd_shuffle_rotate_down",
    "simd_shuffle_rotate_up", "simd_vote", "simdgroup_barrier", "simdgroup_float8x8",
    "simdgroup_half8x8", "simdgroup_load", "simdgroup_matrix", "simdgroup_multiply",
    "simdgroup_multiply_accumulate", "simdgroup_store", "sincos", "sinpi", "sparse_color",
    "srgba8unorm", "std", "subsat", "t_address", "tanpi", "tensor", "texture1d_array",
    "texture2d_ms_array", "texture_buffer", "thread_scope", "topology", "triangle_fill_mode",
    "uint16_t", "uint32_t", "uint64_t", "uint8_t", "uintptr_t", "uniform", "vec",
    "visible_function_table", "winding",
];

/// What the names of families of macros start with.
const MACRO_PREFIXES: [&str; 18] = [
    "ATOMIC_", "BFLT_", "CHAR_M", "DBL_", "FLT_", "FP_", "HALF_", "HUGE_VAL", "INT_M", "LONG_M",
    "METAL_", "M_", "SCHAR_M", "SHRT_M", "UCHAR_M", "UINT_M", "ULONG_M", "USHRT_M",
];

static NAMES: ReservedNames = ReservedNames::new(EVERYWHERE, CALLED, LIBRARY);

/// Whether a name may not be declared in `scope`.
pub(crate) fn is_reserved(name: Spelling<'_>, scope: NameScope) -> bool {
    NAMES.contains(name, scope) || has_reserved_form(name.as_bytes())
}

fn has_reserved_form(name: &[u8]) -> bool {
    match name {
        // C++ keeps these for the compiler and its library.
        [b'_', b'_' | b'A'..=b'Z', ..] => true,
        [b'A'..=b'Z', ..] => MACRO_PREFIXES.iter().any(|it| name.starts_with(it.as_bytes())),
        // The printer's own names. Those with a number are what the author's are renamed to.
        [b'u', b'm', b'b', b'e', b'r', b'_', next, ..] => !next.is_ascii_digit(),
        _ => is_numeric_type(name),
    }
}

/// Whether `name` is like `float`, `packed_float3` or `float3x3`.
fn is_numeric_type(name: &[u8]) -> bool {
    let scalar = match name.strip_prefix(b"packed_").unwrap_or(name) {
        [scalar @ .., b'2'..=b'4', b'x', b'2'..=b'4'] => scalar,
        [scalar @ .., b'2'..=b'4' | b'8'] | [scalar @ .., b'1', b'6'] => scalar,
        scalar => scalar,
    };
    matches!(
        scalar,
        b"bool"
            | b"char"
            | b"uchar"
            | b"short"
            | b"ushort"
            | b"int"
            | b"uint"
            | b"long"
            | b"ulong"
            | b"half"
            | b"bfloat"
            | b"float"
            | b"double"
    )
}
