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
        All = 366, Any = 367, Select = 368, Abs = 369, Sign = 370, Min = 371, Max = 372,
        Clamp = 373, Saturate = 374, Ceil = 375, Floor = 376, Round = 377, Trunc = 378, Fract = 289,
        QuantizeToF16 = 379, Modf = 380, Frexp = 381, Ldexp = 382, Degrees = 383, Radians = 384,
        Sin = 385, Cos = 386, Tan = 387, Asin = 388, Acos = 389, Atan = 390, Atan2 = 391,
        Sinh = 392, Cosh = 393, Tanh = 394, Asinh = 395, Acosh = 396, Atanh = 397, Exp = 290,
        Exp2 = 398, Log = 399, Log2 = 400, Sqrt = 401, InverseSqrt = 402, Pow = 403, Fma = 404,
        Mix = 405, Step = 406, Smoothstep = 407, Length = 408, Distance = 409, Dot = 410,
        Cross = 411, Normalize = 412, FaceForward = 413, Reflect = 414, Refract = 415,
        Determinant = 416, Transpose = 417, Bitcast = 418, CountLeadingZeros = 419,
        CountOneBits = 420, CountTrailingZeros = 421, FirstLeadingBit = 422, FirstTrailingBit = 423,
        ReverseBits = 424, ExtractBits = 425, InsertBits = 426, Pack4x8snorm = 427,
        Pack4x8unorm = 428, Pack2x16snorm = 429, Pack2x16unorm = 430, Pack2x16float = 431,
        Unpack4x8snorm = 432, Unpack4x8unorm = 433, Unpack2x16snorm = 434, Unpack2x16unorm = 435,
        Unpack2x16float = 436, Dot4I8Packed = 437, Dot4U8Packed = 438, Pack4xI8 = 439,
        Pack4xU8 = 440, Pack4xI8Clamp = 441, Pack4xU8Clamp = 442, Unpack4xI8 = 443,
        Unpack4xU8 = 444, TextureDimensions = 445, TextureNumLayers = 446, TextureNumLevels = 447,
        TextureNumSamples = 448, TextureSample = 449, TextureSampleBias = 450,
        TextureSampleGrad = 451, TextureSampleLevel = 452, TextureSampleCompare = 453,
        TextureSampleCompareLevel = 454, TextureSampleBaseClampToEdge = 455, TextureGather = 456,
        TextureGatherCompare = 457, TextureLoad = 458, TextureStore = 459, ArrayLength = 460,
        BufferView = 461, BufferArrayView = 462, BufferLength = 463, AtomicLoad = 464,
        AtomicStore = 465, AtomicAdd = 466, AtomicSub = 467, AtomicMax = 468, AtomicMin = 469,
        AtomicAnd = 470, AtomicOr = 471, AtomicXor = 472, AtomicExchange = 473,
        AtomicCompareExchangeWeak = 474, StorageBarrier = 475, WorkgroupBarrier = 476,
        TextureBarrier = 477, WorkgroupUniformLoad = 478, Dpdx = 479, DpdxCoarse = 480,
        DpdxFine = 481, Dpdy = 482, DpdyCoarse = 483, DpdyFine = 484, Fwidth = 485,
        FwidthCoarse = 486, FwidthFine = 487, SubgroupElect = 488, SubgroupAll = 489,
        SubgroupAny = 490, SubgroupBallot = 491, SubgroupAdd = 492, SubgroupExclusiveAdd = 493,
        SubgroupInclusiveAdd = 494, SubgroupMul = 495, SubgroupExclusiveMul = 496,
        SubgroupInclusiveMul = 497, SubgroupMin = 498, SubgroupMax = 499, SubgroupAnd = 500,
        SubgroupOr = 501, SubgroupXor = 502, SubgroupBroadcast = 503, SubgroupBroadcastFirst = 504,
        SubgroupShuffle = 505, SubgroupShuffleDown = 506, SubgroupShuffleUp = 507,
        SubgroupShuffleXor = 508, QuadBroadcast = 509, QuadSwapDiagonal = 510, QuadSwapX = 511,
        QuadSwapY = 512,
    }
}

/// Every name that the language defines. Keywords come first, and reserved words next.
pub static NAMES: FixedNames = FixedNames::new(&[&SPELLINGS]);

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
    "subgroup", "all", "any", "select", "abs", "sign", "min", "max", "clamp", "saturate", "ceil",
    "floor", "round", "trunc", "quantizeToF16", "modf", "frexp", "ldexp", "degrees", "radians",
    "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "asinh", "acosh",
    "atanh", "exp2", "log", "log2", "sqrt", "inverseSqrt", "pow", "fma", "mix", "step",
    "smoothstep", "length", "distance", "dot", "cross", "normalize", "faceForward", "reflect",
    "refract", "determinant", "transpose", "bitcast", "countLeadingZeros", "countOneBits",
    "countTrailingZeros", "firstLeadingBit", "firstTrailingBit", "reverseBits", "extractBits",
    "insertBits", "pack4x8snorm", "pack4x8unorm", "pack2x16snorm", "pack2x16unorm", "pack2x16float",
    "unpack4x8snorm", "unpack4x8unorm", "unpack2x16snorm", "unpack2x16unorm", "unpack2x16float",
    "dot4I8Packed", "dot4U8Packed", "pack4xI8", "pack4xU8", "pack4xI8Clamp", "pack4xU8Clamp",
    "unpack4xI8", "unpack4xU8", "textureDimensions", "textureNumLayers", "textureNumLevels",
    "textureNumSamples", "textureSample", "textureSampleBias", "textureSampleGrad",
    "textureSampleLevel", "textureSampleCompare", "textureSampleCompareLevel",
    "textureSampleBaseClampToEdge", "textureGather", "textureGatherCompare", "textureLoad",
    "textureStore", "arrayLength", "bufferView", "bufferArrayView", "bufferLength", "atomicLoad",
    "atomicStore", "atomicAdd", "atomicSub", "atomicMax", "atomicMin", "atomicAnd", "atomicOr",
    "atomicXor", "atomicExchange", "atomicCompareExchangeWeak", "storageBarrier",
    "workgroupBarrier", "textureBarrier", "workgroupUniformLoad", "dpdx", "dpdxCoarse", "dpdxFine",
    "dpdy", "dpdyCoarse", "dpdyFine", "fwidth", "fwidthCoarse", "fwidthFine", "subgroupElect",
    "subgroupAll", "subgroupAny", "subgroupBallot", "subgroupAdd", "subgroupExclusiveAdd",
    "subgroupInclusiveAdd", "subgroupMul", "subgroupExclusiveMul", "subgroupInclusiveMul",
    "subgroupMin", "subgroupMax", "subgroupAnd", "subgroupOr", "subgroupXor", "subgroupBroadcast",
    "subgroupBroadcastFirst", "subgroupShuffle", "subgroupShuffleDown", "subgroupShuffleUp",
    "subgroupShuffleXor", "quadBroadcast", "quadSwapDiagonal", "quadSwapX", "quadSwapY",
];
