//! The types of textures and samplers.

use spirv::{Decoration, Dim, ImageFormat, Op};
use umber_program::{Access, Dimension, TexelFormat, TextureKind, Type, TypeId};

use crate::errors::{lacks, spelled};
use crate::module::Instruction;
use crate::usage::Uses;
use crate::{Read, Reader};

/// Something for the texture and the sampler that an image, a sampler or a sampled image has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Handles<T> {
    pub(crate) texture: Option<T>,
    pub(crate) sampler: Option<T>,
}

impl<T> Handles<T> {
    pub(crate) fn map<U>(self, mut change: impl FnMut(T) -> U) -> Handles<U> {
        Handles { texture: self.texture.map(&mut change), sampler: self.sampler.map(change) }
    }
}

pub(crate) fn is_handle(ty: &Instruction<'_>) -> bool {
    matches!(ty.op, Op::TypeImage | Op::TypeSampler | Op::TypeSampledImage)
}

impl Reader<'_> {
    /// The types of the WGSL variables that stand for `variable`, which holds a `ty`.
    pub(crate) fn handle_types(
        &mut self,
        variable: &Instruction<'_>,
        ty: &Instruction<'_>,
    ) -> Read<Handles<TypeId>> {
        let uses = self.usage.of_variable(variable);
        let image = match ty.op {
            Op::TypeSampler => None,
            Op::TypeSampledImage => Some(self.definition(ty.first::<1>()?[0])?),
            _ => Some(ty),
        };
        let texture = image.map(|image| self.texture_type(variable, image)).transpose()?;
        let is_depth = matches!(texture, Some(Type::Texture { kind: TextureKind::Depth, .. }));
        let comparison = uses.contains(Uses::COMPARED) || is_depth && !uses.contains(Uses::SAMPLED);
        let sampler = (ty.op != Op::TypeImage).then_some(Type::Sampler { comparison });
        if sampler.is_some() && uses.contains(Uses::COMPARED | Uses::SAMPLED) {
            return Err(lacks(
                variable.span,
                "sampler that is used both with and without comparison",
            )
            .help("declare a second sampler"));
        }
        Ok(Handles { texture, sampler }.map(|ty| self.build.program.types.intern(ty)))
    }

    fn texture_type(&mut self, variable: &Instruction<'_>, image: &Instruction<'_>) -> Read<Type> {
        let [texel, dim, depth, arrayed, multisampled, sampled, format] = image.first()?;
        let uses = self.usage.of_variable(variable);
        let dimension = self.dimension(dim, arrayed != 0)?;
        let texel = self.value_type(texel)?;
        let (TypeId::F32 | TypeId::I32 | TypeId::U32, Some(scalar)) = (texel, texel.scalar())
        else {
            return self
                .lacks(format_args!("textures of `{}`", self.build.program.type_name(texel)));
        };
        let is_cube = matches!(dimension, Dimension::Cube | Dimension::CubeArray);
        let may_be_depth =
            texel == TypeId::F32 && !matches!(dimension, Dimension::D1 | Dimension::D3);
        let is_depth = may_be_depth && (depth == 1 || uses.contains(Uses::COMPARED));
        let kind = match (sampled == 2, multisampled != 0) {
            (true, true) => return self.lacks("multisampled storage textures"),
            (true, _) if is_cube => return self.lacks("storage textures that are cubes"),
            (true, _) => TextureKind::Storage(self.texel_format(format)?, self.access(variable)),
            (_, true) if dimension != Dimension::D2 => {
                return self.lacks("multisampled arrays of textures");
            }
            (_, true) if is_depth => TextureKind::DepthMultisampled,
            (_, true) => TextureKind::Multisampled(scalar),
            _ if is_depth => TextureKind::Depth,
            _ => TextureKind::Sampled(scalar),
        };
        Ok(Type::Texture { dimension, kind })
    }

    fn dimension(&self, dim: u32, is_array: bool) -> Read<Dimension> {
        Ok(match (Dim::from_u32(dim), is_array) {
            (Some(Dim::Dim1D), false) => Dimension::D1,
            (Some(Dim::Dim2D), false) => Dimension::D2,
            (Some(Dim::Dim2D), true) => Dimension::D2Array,
            (Some(Dim::Dim3D), false) => Dimension::D3,
            (Some(Dim::DimCube), false) => Dimension::Cube,
            (Some(Dim::DimCube), true) => Dimension::CubeArray,
            (Some(Dim::DimBuffer), _) => {
                return self
                    .lacks("texel buffers (the capability `SampledBuffer` or `ImageBuffer`)");
            }
            (Some(Dim::DimSubpassData), _) => {
                return self.lacks("subpass inputs (the capability `InputAttachment`)");
            }
            _ => {
                let arrayed = if is_array { "arrayed " } else { "" };
                let dim = spelled(Dim::from_u32, dim).replace("Dim", "");
                return self.lacks(format_args!("{arrayed}textures of the dimension {dim}"));
            }
        })
    }

    /// WebGPU has `read_write` for few formats, so a texture gets no more access than it uses.
    fn access(&self, variable: &Instruction<'_>) -> Access {
        let uses = self.usage.of_variable(variable);
        match (uses.contains(Uses::TEXELS_READ), uses.contains(Uses::TEXELS_WRITTEN)) {
            (true, true) => Access::ReadWrite,
            (true, false) => Access::Read,
            (_, false) if self.module.notes(variable).has(Decoration::NonWritable) => Access::Read,
            _ => Access::Write,
        }
    }

    fn texel_format(&self, format: u32) -> Read<TexelFormat> {
        macro_rules! formats {
            ($($from:ident $to:ident)+) => {
                match ImageFormat::from_u32(format) {
                    $(Some(ImageFormat::$from) => return Ok(TexelFormat::$to),)+
                    _ => {}
                }
            };
        }
        formats! {
            Rgba32f Rgba32float  Rgba32i Rgba32sint  Rgba32ui Rgba32uint
            Rgba16f Rgba16float  Rgba16i Rgba16sint  Rgba16ui Rgba16uint
            Rgba16 Rgba16unorm  Rgba16Snorm Rgba16snorm
            Rgba8 Rgba8unorm  Rgba8Snorm Rgba8snorm  Rgba8i Rgba8sint  Rgba8ui Rgba8uint
            Rg32f Rg32float  Rg32i Rg32sint  Rg32ui Rg32uint
            Rg16f Rg16float  Rg16i Rg16sint  Rg16ui Rg16uint  Rg16 Rg16unorm  Rg16Snorm Rg16snorm
            Rg8 Rg8unorm  Rg8Snorm Rg8snorm  Rg8i Rg8sint  Rg8ui Rg8uint
            R32f R32float  R32i R32sint  R32ui R32uint
            R16f R16float  R16i R16sint  R16ui R16uint  R16 R16unorm  R16Snorm R16snorm
            R8 R8unorm  R8Snorm R8snorm  R8i R8sint  R8ui R8uint
            Rgb10A2 Rgb10a2unorm  Rgb10a2ui Rgb10a2uint  R11fG11fB10f Rg11b10ufloat
        }
        let format = spelled(ImageFormat::from_u32, format);
        Err(lacks(self.build.span, format_args!("storage textures with the format {format}"))
            .help("name a format, as with `layout(rgba8)` in GLSL or `[[vk::image_format(\"rgba8\")]]` in HLSL"))
    }
}
