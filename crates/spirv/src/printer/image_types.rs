//! Declares the types of textures, with the capabilities that they need.

use spirv::{Capability, Dim, ImageFormat, Op, Word};
use umber_program::{Dimension, Scalar, TexelFormat, TextureKind, TypeId};

use super::Printer;

/// Whether a texture has several samples for each texel.
pub(super) fn is_multisampled(kind: TextureKind) -> bool {
    matches!(kind, TextureKind::Multisampled(_) | TextureKind::DepthMultisampled)
}

impl Printer<'_> {
    /// The `OpTypeImage` of a texture.
    pub(super) fn image_type(&mut self, dimension: Dimension, kind: TextureKind) -> Word {
        let (scalar, format) = match kind {
            TextureKind::Sampled(scalar) | TextureKind::Multisampled(scalar) => {
                (scalar, ImageFormat::Unknown)
            }
            TextureKind::Depth | TextureKind::DepthMultisampled => {
                (Scalar::F32, ImageFormat::Unknown)
            }
            TextureKind::Storage(format, _) => image_format(format),
            TextureKind::External => unreachable!("external textures are lowered"),
        };
        let is_storage = matches!(kind, TextureKind::Storage(..));
        let is_depth = matches!(kind, TextureKind::Depth | TextureKind::DepthMultisampled);
        match dimension {
            Dimension::D1 if is_storage => self.module.require(Capability::Image1D),
            Dimension::D1 => self.module.require(Capability::Sampled1D),
            Dimension::CubeArray => self.module.require(Capability::SampledCubeArray),
            _ => {}
        }
        if is_extended(format) {
            self.module.require(Capability::StorageImageExtendedFormats);
        }
        let operands = [
            self.ty(TypeId::of(scalar)),
            dim(dimension) as Word,
            is_depth.into(),
            dimension.is_array().into(),
            is_multisampled(kind).into(),
            if is_storage { 2 } else { 1 },
            format as Word,
        ];
        self.unique_type(Op::TypeImage, &operands)
    }
}

fn dim(dimension: Dimension) -> Dim {
    match dimension {
        Dimension::D1 => Dim::Dim1D,
        Dimension::D2 | Dimension::D2Array => Dim::Dim2D,
        Dimension::D3 => Dim::Dim3D,
        Dimension::Cube | Dimension::CubeArray => Dim::DimCube,
    }
}

/// The type of a format's channels, and its name in SPIR-V.
fn image_format(format: TexelFormat) -> (Scalar, ImageFormat) {
    use Scalar::{F32, I32, U32};
    match format {
        TexelFormat::Rgba8unorm => (F32, ImageFormat::Rgba8),
        TexelFormat::Rgba8snorm => (F32, ImageFormat::Rgba8Snorm),
        TexelFormat::Rgba8uint => (U32, ImageFormat::Rgba8ui),
        TexelFormat::Rgba8sint => (I32, ImageFormat::Rgba8i),
        TexelFormat::Rgba16unorm => (F32, ImageFormat::Rgba16),
        TexelFormat::Rgba16snorm => (F32, ImageFormat::Rgba16Snorm),
        TexelFormat::Rgba16uint => (U32, ImageFormat::Rgba16ui),
        TexelFormat::Rgba16sint => (I32, ImageFormat::Rgba16i),
        TexelFormat::Rgba16float => (F32, ImageFormat::Rgba16f),
        TexelFormat::Rgba32uint => (U32, ImageFormat::Rgba32ui),
        TexelFormat::Rgba32sint => (I32, ImageFormat::Rgba32i),
        TexelFormat::Rgba32float => (F32, ImageFormat::Rgba32f),
        TexelFormat::Rg8unorm => (F32, ImageFormat::Rg8),
        TexelFormat::Rg8snorm => (F32, ImageFormat::Rg8Snorm),
        TexelFormat::Rg8uint => (U32, ImageFormat::Rg8ui),
        TexelFormat::Rg8sint => (I32, ImageFormat::Rg8i),
        TexelFormat::Rg16unorm => (F32, ImageFormat::Rg16),
        TexelFormat::Rg16snorm => (F32, ImageFormat::Rg16Snorm),
        TexelFormat::Rg16uint => (U32, ImageFormat::Rg16ui),
        TexelFormat::Rg16sint => (I32, ImageFormat::Rg16i),
        TexelFormat::Rg16float => (F32, ImageFormat::Rg16f),
        TexelFormat::Rg32uint => (U32, ImageFormat::Rg32ui),
        TexelFormat::Rg32sint => (I32, ImageFormat::Rg32i),
        TexelFormat::Rg32float => (F32, ImageFormat::Rg32f),
        TexelFormat::R8unorm => (F32, ImageFormat::R8),
        TexelFormat::R8snorm => (F32, ImageFormat::R8Snorm),
        TexelFormat::R8uint => (U32, ImageFormat::R8ui),
        TexelFormat::R8sint => (I32, ImageFormat::R8i),
        TexelFormat::R16unorm => (F32, ImageFormat::R16),
        TexelFormat::R16snorm => (F32, ImageFormat::R16Snorm),
        TexelFormat::R16uint => (U32, ImageFormat::R16ui),
        TexelFormat::R16sint => (I32, ImageFormat::R16i),
        TexelFormat::R16float => (F32, ImageFormat::R16f),
        TexelFormat::R32uint => (U32, ImageFormat::R32ui),
        TexelFormat::R32sint => (I32, ImageFormat::R32i),
        TexelFormat::R32float => (F32, ImageFormat::R32f),
        TexelFormat::Rgb10a2unorm => (F32, ImageFormat::Rgb10A2),
        TexelFormat::Rgb10a2uint => (U32, ImageFormat::Rgb10a2ui),
        TexelFormat::Rg11b10ufloat => (F32, ImageFormat::R11fG11fB10f),
        TexelFormat::Bgra8unorm => unreachable!("`bgra8unorm` is lowered"),
    }
}

/// Whether the `Shader` capability alone does not allow `format`.
fn is_extended(format: ImageFormat) -> bool {
    use ImageFormat::*;
    let is_float = matches!(format, Rgba32f | Rgba16f | R32f | Rgba8 | Rgba8Snorm);
    let is_signed = matches!(format, Rgba32i | Rgba16i | Rgba8i | R32i);
    let is_unsigned = matches!(format, Rgba32ui | Rgba16ui | Rgba8ui | R32ui);
    !(format == Unknown || is_float || is_signed || is_unsigned)
}
