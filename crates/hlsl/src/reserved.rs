//! The words that a declaration may not take.

use umber_source::Spelling;
use umber_transform::{NameScope, ReservedNames};

static NAMES: ReservedNames = ReservedNames::new(KEYWORDS, CALLED, UNCALLED);

/// Whether DXC has a meaning for `word` that a declaration in `scope` would break or hide.
pub(crate) fn is_reserved(word: Spelling<'_>, scope: NameScope) -> bool {
    let bytes = word.as_bytes();
    NAMES.contains(word, scope)
        || is_numeric_type(bytes)
        || belongs_to_compiler(bytes)
        || scope == NameScope::Module && is_predeclared_constant(bytes)
}

fn is_predeclared_constant(word: &[u8]) -> bool {
    matches!(word, [b'A'..=b'Z', b'A'..=b'Z', ..])
        && CONSTANT_FAMILIES.iter().any(|it| word.starts_with(it.as_bytes()))
}

/// C++ keeps these for the compiler: DXC's predefined macros, and keywords such as `_Bool`.
fn belongs_to_compiler(word: &[u8]) -> bool {
    matches!(word, [b'_', b'_' | b'A'..=b'Z', ..])
}

/// `float`, `float3`, `float3x4` and their like.
fn is_numeric_type(word: &[u8]) -> bool {
    let scalar = match word {
        [scalar @ .., b'1'..=b'4', b'x', b'1'..=b'4'] | [scalar @ .., b'1'..=b'4'] | scalar => {
            scalar
        }
    };
    matches!(
        scalar,
        b"bool"
            | b"int"
            | b"uint"
            | b"dword"
            | b"half"
            | b"float"
            | b"double"
            | b"min10float"
            | b"min16float"
            | b"min12int"
            | b"min16int"
            | b"min16uint"
            | b"int16_t"
            | b"int32_t"
            | b"int64_t"
            | b"uint16_t"
            | b"uint32_t"
            | b"uint64_t"
            | b"float16_t"
            | b"float32_t"
            | b"float64_t"
    )
}

/// How the names of DXC's predeclared constants, and of their types, start.
const CONSTANT_FAMILIES: [&str; 10] = [
    "BARRIER_SEMANTIC_FLAG",
    "CANDIDATE_",
    "COMMITTED_",
    "HIT_KIND_",
    "MEMORY_TYPE_FLAG",
    "RAY_FLAG",
    "RAYQUERY_FLAG",
    "RAYTRACING_PIPELINE_FLAG",
    "SAMPLER_FEEDBACK_",
    "STATE_OBJECT_FLAG",
];

/// Keywords, modifiers, namespaces and the types that are not numeric.
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "AppendStructuredBuffer", "BlendState", "Buffer", "BuiltInTriangleIntersectionAttributes",
    "ByteAddressBuffer", "CompileShader", "ComputeShader", "ConstantBuffer",
    "ConsumeStructuredBuffer", "DepthStencilState", "DepthStencilView", "DispatchNodeInputRecord",
    "DomainShader", "EmptyNodeInput", "EmptyNodeOutput", "EmptyNodeOutputArray",
    "FeedbackTexture2D", "FeedbackTexture2DArray", "GeometryShader", "GlobalRootSignature",
    "GroupNodeInputRecords", "GroupNodeOutputRecords", "HullShader", "InputPatch", "LineStream",
    "LocalRootSignature", "NULL", "NodeOutput", "NodeOutputArray", "OutputPatch", "PixelShader",
    "PointStream", "ProceduralPrimitiveHitGroup", "RWBuffer", "RWByteAddressBuffer",
    "RWDispatchNodeInputRecord", "RWGroupNodeInputRecords", "RWStructuredBuffer", "RWTexture1D",
    "RWTexture1DArray", "RWTexture2D", "RWTexture2DArray", "RWTexture2DMS", "RWTexture2DMSArray",
    "RWTexture3D", "RWThreadNodeInputRecord", "RasterizerOrderedBuffer",
    "RasterizerOrderedByteAddressBuffer", "RasterizerOrderedStructuredBuffer",
    "RasterizerOrderedTexture1D", "RasterizerOrderedTexture1DArray", "RasterizerOrderedTexture2D",
    "RasterizerOrderedTexture2DArray", "RasterizerOrderedTexture3D", "RasterizerState", "RayDesc",
    "RayQuery", "RaytracingAccelerationStructure", "RaytracingPipelineConfig",
    "RaytracingPipelineConfig1", "RaytracingShaderConfig", "RenderTargetView",
    "ResourceDescriptorHeap", "SamplerComparisonState", "SamplerDescriptorHeap", "SamplerState",
    "StateObjectConfig", "StructuredBuffer", "SubobjectToExportsAssociation", "SubpassInput",
    "SubpassInputMS", "Technique", "Texture", "Texture1D", "Texture1DArray", "Texture2D",
    "Texture2DArray", "Texture2DMS", "Texture2DMSArray", "Texture3D", "TextureBuffer",
    "TextureCube", "TextureCubeArray", "ThreadNodeInputRecord", "ThreadNodeOutputRecords",
    "TriangleHitGroup", "TriangleStream", "VertexShader", "WaveMatrixAccumulator", "WaveMatrixLeft",
    "WaveMatrixLeftColAcc", "WaveMatrixRight", "WaveMatrixRightRowAcc", "alignas", "alignof", "and",
    "and_eq", "asm", "asm_fragment", "auto", "bitand", "bitor", "break", "case", "catch", "cbuffer",
    "center", "centroid", "char", "char16_t", "char32_t", "class", "column_major", "compile",
    "compile_fragment", "compl", "const", "const_cast", "constexpr", "continue", "decltype",
    "default", "defined", "delete", "discard", "do", "dx", "dynamic_cast", "else", "enum",
    "explicit", "export", "ext_result_id", "ext_type", "extern", "false", "for", "friend",
    "fxgroup", "globallycoherent", "goto", "groupshared", "hlsl", "if", "in", "indices", "inline",
    "inout", "int8_t4_packed", "interface", "line", "lineadj", "linear", "long", "matrix",
    "mutable", "namespace", "new", "noexcept", "nointerpolation", "noperspective", "not", "not_eq",
    "nullptr", "operator", "or", "or_eq", "out", "packoffset", "pass", "payload", "pixelfragment",
    "point", "precise", "primitives", "private", "protected", "public", "register",
    "reinterpret_cast", "reordercoherent", "return", "row_major", "sample", "sampler", "sampler1D",
    "sampler2D", "sampler3D", "samplerCUBE", "sampler_state", "shared", "short", "signed", "size_t",
    "sizeof", "snorm", "stateblock", "stateblock_state", "static", "static_assert", "static_cast",
    "std", "string", "struct", "switch", "tbuffer", "technique", "technique10", "technique11",
    "template", "texture", "texture1D", "texture2D", "texture3D", "textureCUBE", "this",
    "thread_local", "throw", "triangle", "triangleadj", "true", "try", "typedef", "typeid",
    "typename", "typeof", "uint8_t4_packed", "uniform", "union", "unorm", "unsigned", "using",
    "vector", "vertexfragment", "vertices", "virtual", "vk", "void", "volatile", "wchar_t", "while",
    "xor", "xor_eq",
];

/// The intrinsics that the printer calls.
#[rustfmt::skip]
const CALLED: &[&str] = &[
    "DeviceMemoryBarrierWithGroupSync", "GroupMemoryBarrierWithGroupSync", "InterlockedAdd",
    "InterlockedAnd", "InterlockedCompareExchange", "InterlockedCompareStore",
    "InterlockedExchange", "InterlockedMax", "InterlockedMin", "InterlockedOr", "InterlockedXor",
    "QuadReadAcrossDiagonal", "QuadReadAcrossX", "QuadReadAcrossY", "QuadReadLaneAt",
    "WaveActiveAllTrue", "WaveActiveAnyTrue", "WaveActiveBallot", "WaveActiveBitAnd",
    "WaveActiveBitOr", "WaveActiveBitXor", "WaveActiveMax", "WaveActiveMin", "WaveActiveProduct",
    "WaveActiveSum", "WaveGetLaneCount", "WaveGetLaneIndex", "WaveIsFirstLane", "WavePrefixProduct",
    "WavePrefixSum", "WaveReadLaneAt", "WaveReadLaneFirst", "abs", "acos", "all", "any", "asfloat",
    "asfloat16", "asin", "asint", "asuint", "asuint16", "atan", "atan2", "ceil", "clamp", "cos",
    "cosh", "countbits", "cross", "ddx", "ddx_coarse", "ddx_fine", "ddy", "ddy_coarse", "ddy_fine",
    "degrees", "determinant", "distance", "dot", "dot4add_i8packed", "dot4add_u8packed", "exp",
    "exp2", "f16tof32", "f32tof16", "faceforward", "firstbithigh", "firstbitlow", "floor", "frac",
    "fwidth", "length", "lerp", "log", "log2", "mad", "max", "min", "mul", "normalize", "pow",
    "radians", "reflect", "refract", "reversebits", "round", "rsqrt", "saturate", "select", "sign",
    "sin", "sinh", "smoothstep", "sqrt", "step", "tan", "tanh", "transpose", "trunc",
];

/// The other predeclared functions and constants, which a local may hide.
#[rustfmt::skip]
const UNCALLED: &[&str] = &[
    "ALL_MEMORY", "AcceptHitAndEndSearch", "AddUint64", "AllMemoryBarrier",
    "AllMemoryBarrierWithGroupSync", "AllocateRayQuery", "Barrier", "CallShader",
    "CheckAccessFullyMapped", "CreateResourceFromHeap", "D3DCOLORtoUBYTE4", "DEVICE_SCOPE",
    "DeviceMemoryBarrier", "DispatchMesh", "DispatchRaysDimensions", "DispatchRaysIndex",
    "EvaluateAttributeAtSample", "EvaluateAttributeCentroid", "EvaluateAttributeSnapped",
    "GROUP_SCOPE", "GROUP_SHARED_MEMORY", "GROUP_SYNC", "GeometryIndex", "GetAttributeAtVertex",
    "GetRemainingRecursionLevels", "GetRenderTargetSampleCount", "GetRenderTargetSamplePosition",
    "GroupMemoryBarrier", "HitKind", "IgnoreHit", "InstanceID", "InstanceIndex",
    "InterlockedCompareExchangeFloatBitwise", "InterlockedCompareStoreFloatBitwise", "IsHelperLane",
    "NODE_INPUT_MEMORY", "NODE_OUTPUT_MEMORY", "NonUniformResourceIndex", "ObjectRayDirection",
    "ObjectRayOrigin", "ObjectToWorld", "ObjectToWorld3x4", "ObjectToWorld4x3", "PrimitiveIndex",
    "Process2DQuadTessFactorsAvg", "Process2DQuadTessFactorsMax", "Process2DQuadTessFactorsMin",
    "ProcessIsolineTessFactors", "ProcessQuadTessFactorsAvg", "ProcessQuadTessFactorsMax",
    "ProcessQuadTessFactorsMin", "ProcessTriTessFactorsAvg", "ProcessTriTessFactorsMax",
    "ProcessTriTessFactorsMin", "QuadAll", "QuadAny", "RayFlags", "RayTCurrent", "RayTMin",
    "ReportHit", "SetMeshOutputCounts", "TraceRay", "UAV_MEMORY", "WaveActiveAllEqual",
    "WaveActiveCountBits", "WaveMatch", "WaveMultiPrefixBitAnd", "WaveMultiPrefixBitOr",
    "WaveMultiPrefixBitXor", "WaveMultiPrefixCountBits", "WaveMultiPrefixProduct",
    "WaveMultiPrefixSum", "WavePrefixCountBits", "WorldRayDirection", "WorldRayOrigin",
    "WorldToObject", "WorldToObject3x4", "WorldToObject4x3", "abort", "asdouble", "asint16", "clip",
    "dot2add", "dst", "errorf", "fma", "fmod", "frexp", "isfinite", "isinf", "isnan", "isnormal",
    "ldexp", "lit", "log10", "modf", "msad4", "noise", "pack_clamp_s8", "pack_clamp_u8", "pack_s8",
    "pack_u8", "printf", "rcp", "sincos", "source_mark", "tex1D", "tex1Dbias", "tex1Dgrad",
    "tex1Dlod", "tex1Dproj", "tex2D", "tex2Dbias", "tex2Dgrad", "tex2Dlod", "tex2Dproj", "tex3D",
    "tex3Dbias", "tex3Dgrad", "tex3Dlod", "tex3Dproj", "texCUBE", "texCUBEbias", "texCUBEgrad",
    "texCUBElod", "texCUBEproj", "unpack_s8s16", "unpack_s8s32", "unpack_u8u16", "unpack_u8u32",
];
