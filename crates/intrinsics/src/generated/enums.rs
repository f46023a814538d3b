// @generated from intrinsics/*.def. To refresh it, run `cargo run -p umber-defgen`.

use umber_source::FixedNames;

use crate::names::named_enum;

named_enum! {
    /// A word of the grammar.
    Keyword {
        Alias = 0, Break = 1, Case = 2, Const = 3, ConstAssert = 4, Continue = 5, Continuing = 6,
        Default = 7, Diagnostic = 8, Discard = 9, Else = 10, Enable = 11, False = 12, Fn = 13,
        For = 14, If = 15, Let = 16, Loop = 17, Override = 18, Requires = 19, Return = 20,
        Struct = 21, Switch = 22, True = 23, Var = 24, While = 25,
    }
}

named_enum! {
    /// A word that no module may contain.
    ReservedWord {
        Null = 26, SelfWord = 27, Abstract = 28, Active = 29, Alignas = 30, Alignof = 31, As = 32,
        Asm = 33, AsmFragment = 34, Async = 35, Attribute = 36, Auto = 37, Await = 38, Become = 39,
        Cast = 40, Catch = 41, Class = 42, CoAwait = 43, CoReturn = 44, CoYield = 45, Coherent = 46,
        ColumnMajor = 47, Common = 48, Compile = 49, CompileFragment = 50, Concept = 51,
        ConstCast = 52, Consteval = 53, Constexpr = 54, Constinit = 55, Crate = 56, Debugger = 57,
        Decltype = 58, Delete = 59, Demote = 60, DemoteToHelper = 61, Do = 62, DynamicCast = 63,
        Enum = 64, Explicit = 65, Export = 66, Extends = 67, Extern = 68, External = 69,
        Fallthrough = 70, Filter = 71, Final = 72, Finally = 73, Friend = 74, From = 75,
        Fxgroup = 76, Get = 77, Goto = 78, Groupshared = 79, Highp = 80, Impl = 81, Implements = 82,
        Import = 83, Inline = 84, Instanceof = 85, Interface = 86, Layout = 87, Lowp = 88,
        Macro = 89, MacroRules = 90, Match = 91, Mediump = 92, Meta = 93, Mod = 94, Module = 95,
        Move = 96, Mut = 97, Mutable = 98, Namespace = 99, New = 100, Nil = 101, Noexcept = 102,
        Noinline = 103, Nointerpolation = 104, NonCoherent = 105, Noncoherent = 106,
        Noperspective = 107, NullWord = 108, Nullptr = 109, Of = 110, Operator = 111, Package = 112,
        Packoffset = 113, Partition = 114, Pass = 115, Patch = 116, Pixelfragment = 117,
        Precise = 118, Precision = 119, Premerge = 120, Priv = 121, Protected = 122, Pub = 123,
        Public = 124, Readonly = 125, Ref = 126, Regardless = 127, Register = 128,
        ReinterpretCast = 129, Require = 130, Resource = 131, Restrict = 132, SelfWordWord = 133,
        Set = 134, Shared = 135, Sizeof = 136, Smooth = 137, Snorm = 138, Static = 139,
        StaticAssert = 140, StaticCast = 141, Std = 142, Subroutine = 143, Super = 144,
        Target = 145, Template = 146, This = 147, ThreadLocal = 148, Throw = 149, Trait = 150,
        Try = 151, Type = 152, Typedef = 153, Typeid = 154, Typename = 155, Typeof = 156,
        Union = 157, Unless = 158, Unorm = 159, Unsafe = 160, Unsized = 161, Use = 162, Using = 163,
        Varying = 164, Virtual = 165, Volatile = 166, Wgsl = 167, Where = 168, With = 169,
        Writeonly = 170, Yield = 171,
    }
}

named_enum! {
    /// What `enable` turns on.
    Extension {
        F16 = 172, ClipDistances = 173, DualSourceBlending = 174, Subgroups = 175,
        PrimitiveIndex = 176, SubgroupSizeControl = 177,
    }
}

named_enum! {
    /// What `requires` may name.
    LanguageFeature {
        ReadonlyAndReadwriteStorageTextures = 178, Packed4x8IntegerDotProduct = 179,
        UnrestrictedPointerParameters = 180, PointerCompositeAccess = 181,
        UniformBufferStandardLayout = 182, SubgroupId = 183, SubgroupUniformity = 184,
        TextureAndSamplerLet = 185, TextureFormatsTier1 = 186, LinearIndexing = 187,
        ImmediateAddressSpace = 188, FragmentDepth = 189, BufferView = 190, SwizzleAssignment = 191,
    }
}

named_enum! {
    /// The name after an `@`.
    AttributeName {
        Align = 192, Binding = 193, BlendSrc = 194, Builtin = 195, Compute = 196, Const = 3,
        Diagnostic = 8, Fragment = 197, Group = 198, Id = 199, Interpolate = 200, Invariant = 201,
        Location = 202, MustUse = 203, Size = 204, SubgroupSize = 205, Vertex = 206,
        WorkgroupSize = 207,
    }
}

named_enum! {
    /// Where a variable lives. Source text cannot spell `handle`.
    AddressSpace {
        Function = 208, Private = 209, Workgroup = 210, Uniform = 211, Storage = 212,
        Immediate = 213, Handle = 214,
    }
}

named_enum! {
    /// What may be done to memory or to a storage texture.
    Access {
        Read = 215, Write = 216, ReadWrite = 217,
    }
}

named_enum! {
    /// The format of a storage texture.
    TexelFormat {
        Rgba8unorm = 218, Rgba8snorm = 219, Rgba8uint = 220, Rgba8sint = 221, Rgba16unorm = 222,
        Rgba16snorm = 223, Rgba16uint = 224, Rgba16sint = 225, Rgba16float = 226, Rg8unorm = 227,
        Rg8snorm = 228, Rg8uint = 229, Rg8sint = 230, Rg16unorm = 231, Rg16snorm = 232,
        Rg16uint = 233, Rg16sint = 234, Rg16float = 235, R32uint = 236, R32sint = 237,
        R32float = 238, Rg32uint = 239, Rg32sint = 240, Rg32float = 241, Rgba32uint = 242,
        Rgba32sint = 243, Rgba32float = 244, Bgra8unorm = 245, R8unorm = 246, R8snorm = 247,
        R8uint = 248, R8sint = 249, R16unorm = 250, R16snorm = 251, R16uint = 252, R16sint = 253,
        R16float = 254, Rgb10a2unorm = 255, Rgb10a2uint = 256, Rg11b10ufloat = 257,
    }
}

named_enum! {
    /// The argument of `@builtin`.
    BuiltinValue {
        VertexIndex = 258, InstanceIndex = 259, ClipDistances = 173, Position = 260,
        FrontFacing = 261, FragDepth = 262, PrimitiveIndex = 176, SampleIndex = 263,
        SampleMask = 264, LocalInvocationId = 265, LocalInvocationIndex = 266,
        GlobalInvocationId = 267, GlobalInvocationIndex = 268, WorkgroupId = 269,
        WorkgroupIndex = 270, NumWorkgroups = 271, SubgroupInvocationId = 272, SubgroupSize = 205,
        SubgroupId = 183, NumSubgroups = 273,
    }
}

named_enum! {
    /// The promise in `@builtin(frag_depth, ...)`.
    DepthMode {
        Less = 274, Greater = 275,
    }
}

named_enum! {
    /// The first argument of `@interpolate`.
    InterpolationType {
        Perspective = 276, Linear = 277, Flat = 278,
    }
}

named_enum! {
    /// The second argument of `@interpolate`.
    InterpolationSampling {
        Center = 279, Centroid = 280, Sample = 281, First = 282, Either = 283,
    }
}

named_enum! {
    /// The first argument of a diagnostic filter.
    DiagnosticSeverity {
        Off = 284, Info = 285, Warning = 286, Error = 287,
    }
}

named_enum! {
    /// A diagnostic that a filter can change.
    DiagnosticRule {
        DerivativeUniformity = 288, SubgroupUniformity = 184,
    }
}

named_enum! {
    /// A member of a struct that a builtin returns.
    ResultMember {
        Fract = 289, Exp = 290, Whole = 291, OldValue = 292, Exchanged = 293,
    }
}

named_enum! {
    /// A predeclared type, type generator or alias.
    TypeName {
        Bool = 294, I32 = 295, U32 = 296, F32 = 297, F16 = 172, Vec2 = 298, Vec3 = 299, Vec4 = 300,
        Vec2i = 301, Vec3i = 302, Vec4i = 303, Vec2u = 304, Vec3u = 305, Vec4u = 306, Vec2f = 307,
        Vec3f = 308, Vec4f = 309, Vec2h = 310, Vec3h = 311, Vec4h = 312, Mat2x2 = 313, Mat2x3 = 314,
        Mat2x4 = 315, Mat3x2 = 316, Mat3x3 = 317, Mat3x4 = 318, Mat4x2 = 319, Mat4x3 = 320,
        Mat4x4 = 321, Mat2x2f = 322, Mat2x3f = 323, Mat2x4f = 324, Mat3x2f = 325, Mat3x3f = 326,
        Mat3x4f = 327, Mat4x2f = 328, Mat4x3f = 329, Mat4x4f = 330, Mat2x2h = 331, Mat2x3h = 332,
        Mat2x4h = 333, Mat3x2h = 334, Mat3x3h = 335, Mat3x4h = 336, Mat4x2h = 337, Mat4x3h = 338,
        Mat4x4h = 339, Array = 340, Atomic = 341, Buffer = 342, Ptr = 343, Sampler = 344,
        SamplerComparison = 345, Texture1d = 346, Texture2d = 347, Texture2dArray = 348,
        Texture3d = 349, TextureCube = 350, TextureCubeArray = 351, TextureMultisampled2d = 352,
        TextureDepth2d = 353, TextureDepth2dArray = 354, TextureDepthCube = 355,
        TextureDepthCubeArray = 356, TextureDepthMultisampled2d = 357, TextureStorage1d = 358,
        TextureStorage2d = 359, TextureStorage2dArray = 360, TextureStorage3d = 361,
        TextureExternal = 362,
    }
}

named_enum! {
    /// A kind of entry point.
    Stage {
        Vertex = 206, Fragment = 197, Compute = 196,
    }
}

named_enum! {
    /// Why a builtin must be called in uniform control flow.
    Uniformity {
        Barrier = 363, Derivative = 364, Subgroup = 365,
    }
}

named_enum! {
    /// A builtin function that is not a constructor.
    BuiltinFunction {
        Bitcast = 366, All = 367, Any = 368, Select = 369, ArrayLength = 370, Abs = 371, Acos = 372,
        Acosh = 373, Asin = 374, Asinh = 375, Atan = 376, Atanh = 377, Atan2 = 378, Ceil = 379,
        Clamp = 380, Cos = 381, Cosh = 382, CountLeadingZeros = 383, CountOneBits = 384,
        CountTrailingZeros = 385, Cross = 386, Degrees = 387, Determinant = 388, Distance = 389,
        Dot = 390, Dot4U8Packed = 391, Dot4I8Packed = 392, Exp = 290, Exp2 = 393, ExtractBits = 394,
        FaceForward = 395, FirstLeadingBit = 396, FirstTrailingBit = 397, Floor = 398, Fma = 399,
        Fract = 289, Frexp = 400, InsertBits = 401, InverseSqrt = 402, Ldexp = 403, Length = 404,
        Log = 405, Log2 = 406, Max = 407, Min = 408, Mix = 409, Modf = 410, Normalize = 411,
        Pow = 412, QuantizeToF16 = 413, Radians = 414, Reflect = 415, Refract = 416,
        ReverseBits = 417, Round = 418, Saturate = 419, Sign = 420, Sin = 421, Sinh = 422,
        Smoothstep = 423, Sqrt = 424, Step = 425, Tan = 426, Tanh = 427, Transpose = 428,
        Trunc = 429, Dpdx = 430, DpdxCoarse = 431, DpdxFine = 432, Dpdy = 433, DpdyCoarse = 434,
        DpdyFine = 435, Fwidth = 436, FwidthCoarse = 437, FwidthFine = 438, TextureDimensions = 439,
        TextureGather = 440, TextureGatherCompare = 441, TextureLoad = 442, TextureNumLayers = 443,
        TextureNumLevels = 444, TextureNumSamples = 445, TextureSample = 446,
        TextureSampleBias = 447, TextureSampleCompare = 448, TextureSampleCompareLevel = 449,
        TextureSampleGrad = 450, TextureSampleLevel = 451, TextureSampleBaseClampToEdge = 452,
        TextureStore = 453, AtomicLoad = 454, AtomicStore = 455, AtomicAdd = 456, AtomicSub = 457,
        AtomicMax = 458, AtomicMin = 459, AtomicAnd = 460, AtomicOr = 461, AtomicXor = 462,
        AtomicExchange = 463, AtomicCompareExchangeWeak = 464, Pack4x8snorm = 465,
        Pack4x8unorm = 466, Pack4xI8 = 467, Pack4xU8 = 468, Pack4xI8Clamp = 469,
        Pack4xU8Clamp = 470, Pack2x16snorm = 471, Pack2x16unorm = 472, Pack2x16float = 473,
        Unpack4x8snorm = 474, Unpack4x8unorm = 475, Unpack4xI8 = 476, Unpack4xU8 = 477,
        Unpack2x16snorm = 478, Unpack2x16unorm = 479, Unpack2x16float = 480, StorageBarrier = 481,
        TextureBarrier = 482, WorkgroupBarrier = 483, WorkgroupUniformLoad = 484, SubgroupAdd = 485,
        SubgroupExclusiveAdd = 486, SubgroupInclusiveAdd = 487, SubgroupAll = 488,
        SubgroupAnd = 489, SubgroupAny = 490, SubgroupBallot = 491, SubgroupBroadcast = 492,
        SubgroupBroadcastFirst = 493, SubgroupElect = 494, SubgroupMax = 495, SubgroupMin = 496,
        SubgroupMul = 497, SubgroupExclusiveMul = 498, SubgroupInclusiveMul = 499, SubgroupOr = 500,
        SubgroupShuffle = 501, SubgroupShuffleDown = 502, SubgroupShuffleUp = 503,
        SubgroupShuffleXor = 504, SubgroupXor = 505, QuadBroadcast = 506, QuadSwapDiagonal = 507,
        QuadSwapX = 508, QuadSwapY = 509, BufferView = 510, BufferArrayView = 511,
        BufferLength = 512,
    }
}

/// Every name that the language defines. Keywords come first, and reserved words next.
pub static NAMES: FixedNames = FixedNames::new(&SPELLINGS);

pub(crate) static SPELLINGS: [&str; 513] = [
    "alias", "break", "case", "const", "const_assert", "continue", "continuing", "default",
    "diagnostic", "discard", "else", "enable", "false", "fn", "for", "if", "let", "loop",
    "override", "requires", "return", "struct", "switch", "true", "var", "while", "NULL", "Self",
    "abstract", "active", "alignas", "alignof", "as", "asm", "asm_fragment", "async", "attribute",
    "auto", "await", "become", "cast", "catch", "class", "co_await", "co_return", "co_yield",
    "coherent", "column_major", "common", "compile", "compile_fragment", "concept", "const_cast",
    "consteval", "constexpr", "constinit", "crate", "debugger", "decltype", "delete", "demote",
    "demote_to_helper", "do", "dynamic_cast", "enum", "explicit", "export", "extends", "extern",
    "external", "fallthrough", "filter", "final", "finally", "friend", "from", "fxgroup", "get",
    "goto", "groupshared", "highp", "impl", "implements", "import", "inline", "instanceof",
    "interface", "layout", "lowp", "macro", "macro_rules", "match", "mediump", "meta", "mod",
    "module", "move", "mut", "mutable", "namespace", "new", "nil", "noexcept", "noinline",
    "nointerpolation", "non_coherent", "noncoherent", "noperspective", "null", "nullptr", "of",
    "operator", "package", "packoffset", "partition", "pass", "patch", "pixelfragment", "precise",
    "precision", "premerge", "priv", "protected", "pub", "public", "readonly", "ref", "regardless",
    "register", "reinterpret_cast", "require", "resource", "restrict", "self", "set", "shared",
    "sizeof", "smooth", "snorm", "static", "static_assert", "static_cast", "std", "subroutine",
    "super", "target", "template", "this", "thread_local", "throw", "trait", "try", "type",
    "typedef", "typeid", "typename", "typeof", "union", "unless", "unorm", "unsafe", "unsized",
    "use", "using", "varying", "virtual", "volatile", "wgsl", "where", "with", "writeonly", "yield",
    "f16", "clip_distances", "dual_source_blending", "subgroups", "primitive_index",
    "subgroup_size_control", "readonly_and_readwrite_storage_textures",
    "packed_4x8_integer_dot_product", "unrestricted_pointer_parameters", "pointer_composite_access",
    "uniform_buffer_standard_layout", "subgroup_id", "subgroup_uniformity",
    "texture_and_sampler_let", "texture_formats_tier1", "linear_indexing",
    "immediate_address_space", "fragment_depth", "buffer_view", "swizzle_assignment", "align",
    "binding", "blend_src", "builtin", "compute", "fragment", "group", "id", "interpolate",
    "invariant", "location", "must_use", "size", "subgroup_size", "vertex", "workgroup_size",
    "function", "private", "workgroup", "uniform", "storage", "immediate", "handle", "read",
    "write", "read_write", "rgba8unorm", "rgba8snorm", "rgba8uint", "rgba8sint", "rgba16unorm",
    "rgba16snorm", "rgba16uint", "rgba16sint", "rgba16float", "rg8unorm", "rg8snorm", "rg8uint",
    "rg8sint", "rg16unorm", "rg16snorm", "rg16uint", "rg16sint", "rg16float", "r32uint", "r32sint",
    "r32float", "rg32uint", "rg32sint", "rg32float", "rgba32uint", "rgba32sint", "rgba32float",
    "bgra8unorm", "r8unorm", "r8snorm", "r8uint", "r8sint", "r16unorm", "r16snorm", "r16uint",
    "r16sint", "r16float", "rgb10a2unorm", "rgb10a2uint", "rg11b10ufloat", "vertex_index",
    "instance_index", "position", "front_facing", "frag_depth", "sample_index", "sample_mask",
    "local_invocation_id", "local_invocation_index", "global_invocation_id",
    "global_invocation_index", "workgroup_id", "workgroup_index", "num_workgroups",
    "subgroup_invocation_id", "num_subgroups", "less", "greater", "perspective", "linear", "flat",
    "center", "centroid", "sample", "first", "either", "off", "info", "warning", "error",
    "derivative_uniformity", "fract", "exp", "whole", "old_value", "exchanged", "bool", "i32",
    "u32", "f32", "vec2", "vec3", "vec4", "vec2i", "vec3i", "vec4i", "vec2u", "vec3u", "vec4u",
    "vec2f", "vec3f", "vec4f", "vec2h", "vec3h", "vec4h", "mat2x2", "mat2x3", "mat2x4", "mat3x2",
    "mat3x3", "mat3x4", "mat4x2", "mat4x3", "mat4x4", "mat2x2f", "mat2x3f", "mat2x4f", "mat3x2f",
    "mat3x3f", "mat3x4f", "mat4x2f", "mat4x3f", "mat4x4f", "mat2x2h", "mat2x3h", "mat2x4h",
    "mat3x2h", "mat3x3h", "mat3x4h", "mat4x2h", "mat4x3h", "mat4x4h", "array", "atomic", "buffer",
    "ptr", "sampler", "sampler_comparison", "texture_1d", "texture_2d", "texture_2d_array",
    "texture_3d", "texture_cube", "texture_cube_array", "texture_multisampled_2d",
    "texture_depth_2d", "texture_depth_2d_array", "texture_depth_cube", "texture_depth_cube_array",
    "texture_depth_multisampled_2d", "texture_storage_1d", "texture_storage_2d",
    "texture_storage_2d_array", "texture_storage_3d", "texture_external", "barrier", "derivative",
    "subgroup", "bitcast", "all", "any", "select", "arrayLength", "abs", "acos", "acosh", "asin",
    "asinh", "atan", "atanh", "atan2", "ceil", "clamp", "cos", "cosh", "countLeadingZeros",
    "countOneBits", "countTrailingZeros", "cross", "degrees", "determinant", "distance", "dot",
    "dot4U8Packed", "dot4I8Packed", "exp2", "extractBits", "faceForward", "firstLeadingBit",
    "firstTrailingBit", "floor", "fma", "frexp", "insertBits", "inverseSqrt", "ldexp", "length",
    "log", "log2", "max", "min", "mix", "modf", "normalize", "pow", "quantizeToF16", "radians",
    "reflect", "refract", "reverseBits", "round", "saturate", "sign", "sin", "sinh", "smoothstep",
    "sqrt", "step", "tan", "tanh", "transpose", "trunc", "dpdx", "dpdxCoarse", "dpdxFine", "dpdy",
    "dpdyCoarse", "dpdyFine", "fwidth", "fwidthCoarse", "fwidthFine", "textureDimensions",
    "textureGather", "textureGatherCompare", "textureLoad", "textureNumLayers", "textureNumLevels",
    "textureNumSamples", "textureSample", "textureSampleBias", "textureSampleCompare",
    "textureSampleCompareLevel", "textureSampleGrad", "textureSampleLevel",
    "textureSampleBaseClampToEdge", "textureStore", "atomicLoad", "atomicStore", "atomicAdd",
    "atomicSub", "atomicMax", "atomicMin", "atomicAnd", "atomicOr", "atomicXor", "atomicExchange",
    "atomicCompareExchangeWeak", "pack4x8snorm", "pack4x8unorm", "pack4xI8", "pack4xU8",
    "pack4xI8Clamp", "pack4xU8Clamp", "pack2x16snorm", "pack2x16unorm", "pack2x16float",
    "unpack4x8snorm", "unpack4x8unorm", "unpack4xI8", "unpack4xU8", "unpack2x16snorm",
    "unpack2x16unorm", "unpack2x16float", "storageBarrier", "textureBarrier", "workgroupBarrier",
    "workgroupUniformLoad", "subgroupAdd", "subgroupExclusiveAdd", "subgroupInclusiveAdd",
    "subgroupAll", "subgroupAnd", "subgroupAny", "subgroupBallot", "subgroupBroadcast",
    "subgroupBroadcastFirst", "subgroupElect", "subgroupMax", "subgroupMin", "subgroupMul",
    "subgroupExclusiveMul", "subgroupInclusiveMul", "subgroupOr", "subgroupShuffle",
    "subgroupShuffleDown", "subgroupShuffleUp", "subgroupShuffleXor", "subgroupXor",
    "quadBroadcast", "quadSwapDiagonal", "quadSwapX", "quadSwapY", "bufferView", "bufferArrayView",
    "bufferLength",
];
