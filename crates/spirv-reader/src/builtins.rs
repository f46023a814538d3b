//! The builtin inputs and outputs that SPIR-V and WGSL share.

use spirv::BuiltIn;
use umber_program::{BuiltinValue, Extension, Scalar, TypeId};

pub(crate) const VEC4F: TypeId = TypeId::vector(4, Scalar::F32);

/// The WGSL builtin for one of SPIR-V's, and its type if it has only one.
pub(crate) fn builtin_value(builtin: BuiltIn) -> Option<(BuiltinValue, Option<TypeId>)> {
    use BuiltinValue::*;
    let value = match builtin {
        BuiltIn::Position | BuiltIn::FragCoord => Position,
        BuiltIn::ClipDistance => return Some((ClipDistances, None)),
        BuiltIn::VertexIndex => VertexIndex,
        BuiltIn::InstanceIndex => InstanceIndex,
        BuiltIn::FrontFacing => FrontFacing,
        BuiltIn::FragDepth => FragDepth,
        BuiltIn::PrimitiveId => PrimitiveIndex,
        BuiltIn::SampleId => SampleIndex,
        BuiltIn::SampleMask => SampleMask,
        BuiltIn::LocalInvocationId => LocalInvocationId,
        BuiltIn::LocalInvocationIndex => LocalInvocationIndex,
        BuiltIn::GlobalInvocationId => GlobalInvocationId,
        BuiltIn::WorkgroupId => WorkgroupId,
        BuiltIn::NumWorkgroups => NumWorkgroups,
        BuiltIn::SubgroupLocalInvocationId => SubgroupInvocationId,
        BuiltIn::SubgroupSize => SubgroupSize,
        BuiltIn::SubgroupId => SubgroupId,
        BuiltIn::NumSubgroups => NumSubgroups,
        _ => return None,
    };
    let ty = match value {
        Position => VEC4F,
        FrontFacing => TypeId::BOOL,
        FragDepth => TypeId::F32,
        LocalInvocationId | GlobalInvocationId | WorkgroupId | NumWorkgroups => {
            TypeId::vector(3, Scalar::U32)
        }
        _ => TypeId::U32,
    };
    Some((value, Some(ty)))
}

pub(crate) fn extension_of(builtin: BuiltinValue) -> Option<Extension> {
    use BuiltinValue::*;
    match builtin {
        ClipDistances => Some(Extension::ClipDistances),
        PrimitiveIndex => Some(Extension::PrimitiveIndex),
        SubgroupInvocationId | SubgroupSize | SubgroupId | NumSubgroups => {
            Some(Extension::Subgroups)
        }
        _ => None,
    }
}
