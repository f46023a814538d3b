//! Prints the builtins that query, read, write and sample textures.

use smallvec::smallvec;
use spirv::{Capability, ImageOperands, Op, Word};
use umber_program::{
    BuiltinFunction, Dimension, ExpressionId, Scalar, Swizzle, TextureKind, Type, TypeId,
};

use super::image_types::is_multisampled;
use super::types::{scalar_of, width_of};
use super::{Printer, Words};
use crate::module::UNWRITTEN;

const TEXEL: TypeId = TypeId::vector(4, Scalar::F32);

/// A texture that has been loaded.
#[derive(Clone, Copy)]
struct Texture {
    id: Word,
    ty: TypeId,
    dimension: Dimension,
    kind: TextureKind,
}

/// The arguments of a call that are still to be evaluated.
struct Arguments<'a>(std::slice::Iter<'a, ExpressionId>);

impl Arguments<'_> {
    fn required(&mut self) -> ExpressionId {
        self.optional().expect("the arguments fit an overload")
    }

    fn optional(&mut self) -> Option<ExpressionId> {
        self.0.next().copied()
    }
}

impl Printer<'_> {
    fn texture(&mut self, id: ExpressionId) -> Texture {
        let ty = self.body[id].ty;
        let Type::Texture { dimension, kind } = self.program.types[ty] else {
            unreachable!("the arguments fit an overload")
        };
        Texture { id: self.value(id), ty, dimension, kind }
    }

    /// Evaluates the coordinates and any layer, which SPIR-V takes as one vector. When it samples,
    /// Vulkan clamps the layer as WGSL does.
    fn coordinates(&mut self, texture: Texture, arguments: &mut Arguments<'_>) -> Word {
        let id = arguments.required();
        let (coordinates, ty) = (self.value(id), self.body[id].ty);
        if !texture.dimension.is_array() {
            return coordinates;
        }
        let layer = self.value_as(arguments.required(), TypeId::of(scalar_of(ty)));
        let ty = TypeId::vector(width_of(ty) + 1, scalar_of(ty));
        self.emit(Op::CompositeConstruct, ty, [coordinates, layer])
    }

    /// Appends an instruction that gives four channels. A depth texture's result is the first.
    fn emit_texel(&mut self, op: Op, ty: TypeId, operands: &[Word]) -> Word {
        if ty.is_vector() {
            return self.emit_list(op, ty, operands);
        }
        let texel = self.emit_list(op, TEXEL, operands);
        self.emit(Op::CompositeExtract, ty, [texel, 0])
    }

    /// Prints a query of a texture's size.
    pub(super) fn texture_query(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Word {
        self.module.require(Capability::ImageQuery);
        let texture = self.texture(arguments[0]);
        match function {
            BuiltinFunction::TextureNumLevels => self.emit(Op::ImageQueryLevels, ty, [texture.id]),
            BuiltinFunction::TextureNumSamples => {
                self.emit(Op::ImageQuerySamples, ty, [texture.id])
            }
            _ if !texture.dimension.is_array() => self.texture_size(texture, arguments.get(1), ty),
            _ => {
                let with_layers = TypeId::vector(3, Scalar::U32);
                let size = self.texture_size(texture, arguments.get(1), with_layers);
                match function {
                    BuiltinFunction::TextureNumLayers => {
                        self.emit(Op::CompositeExtract, ty, [size, 2])
                    }
                    _ => self.swizzle(size, Swizzle::new([0, 1]), ty),
                }
            }
        }
    }

    fn texture_size(&mut self, texture: Texture, level: Option<&ExpressionId>, ty: TypeId) -> Word {
        if !matches!(texture.kind, TextureKind::Sampled(_) | TextureKind::Depth) {
            return self.emit(Op::ImageQuerySize, ty, [texture.id]);
        }
        let level = match level {
            Some(&level) => self.value(level),
            None => self.unsigned(0),
        };
        self.emit(Op::ImageQuerySizeLod, ty, [texture.id, level])
    }

    /// Prints `textureLoad` or `textureStore`.
    pub(super) fn texel_access(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Word {
        let mut arguments = Arguments(arguments.iter());
        let texture = self.texture(arguments.required());
        let coordinates = self.coordinates(texture, &mut arguments);
        let Some(last) = arguments.optional() else {
            return self.emit(Op::ImageRead, ty, [texture.id, coordinates]);
        };
        let last = self.value(last);
        if function == BuiltinFunction::TextureStore {
            self.module.code.add(Op::ImageWrite, [texture.id, coordinates, last]);
            return UNWRITTEN;
        }
        let meaning =
            if is_multisampled(texture.kind) { ImageOperands::SAMPLE } else { ImageOperands::LOD };
        self.emit_texel(Op::ImageFetch, ty, &[texture.id, coordinates, meaning.bits(), last])
    }

    /// Prints a builtin that takes a sampler.
    pub(super) fn sample(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        ty: TypeId,
    ) -> Word {
        use BuiltinFunction::*;
        let has_channel = self.body[arguments[0]].ty.is_integer();
        let mut arguments = Arguments(arguments.iter());
        let channel = has_channel.then(|| self.value(arguments.required()));
        let texture = self.texture(arguments.required());
        let sampler = self.value(arguments.required());
        let mut operands: Words = smallvec![UNWRITTEN, self.coordinates(texture, &mut arguments)];
        match function {
            TextureGather => operands.push(channel.unwrap_or_else(|| self.unsigned(0))),
            TextureSampleCompare | TextureSampleCompareLevel | TextureGatherCompare => {
                operands.push(self.value(arguments.required()));
            }
            _ => {}
        }
        self.push_image_operands(function, &mut arguments, &mut operands);
        // A sampled image must be made in the block that uses it, and an argument can start one.
        operands[0] = self.sampled_image(texture, sampler);
        match function {
            TextureSample | TextureSampleBias => {
                self.emit_texel(Op::ImageSampleImplicitLod, ty, &operands)
            }
            TextureSampleCompare => self.emit_list(Op::ImageSampleDrefImplicitLod, ty, &operands),
            TextureSampleCompareLevel => {
                self.emit_list(Op::ImageSampleDrefExplicitLod, ty, &operands)
            }
            TextureGather => self.emit_list(Op::ImageGather, ty, &operands),
            TextureGatherCompare => self.emit_list(Op::ImageDrefGather, ty, &operands),
            _ => self.emit_texel(Op::ImageSampleExplicitLod, ty, &operands),
        }
    }

    /// Evaluates what picks the mip level, and any offset.
    fn push_image_operands(
        &mut self,
        function: BuiltinFunction,
        arguments: &mut Arguments<'_>,
        operands: &mut Words,
    ) {
        let (mut mask, mut values): (ImageOperands, Words) = match function {
            BuiltinFunction::TextureSampleBias => {
                (ImageOperands::BIAS, smallvec![self.value(arguments.required())])
            }
            BuiltinFunction::TextureSampleLevel => {
                (ImageOperands::LOD, smallvec![self.value_as(arguments.required(), TypeId::F32)])
            }
            BuiltinFunction::TextureSampleCompareLevel => {
                (ImageOperands::LOD, smallvec![self.null(TypeId::F32)])
            }
            BuiltinFunction::TextureSampleGrad => {
                (ImageOperands::GRAD, self.values(&[arguments.required(), arguments.required()]))
            }
            _ => (ImageOperands::NONE, Words::new()),
        };
        if let Some(offset) = arguments.optional() {
            mask |= ImageOperands::CONST_OFFSET;
            values.push(self.value(offset));
        }
        if !mask.is_empty() {
            operands.push(mask.bits());
            operands.extend(values);
        }
    }

    fn sampled_image(&mut self, texture: Texture, sampler: Word) -> Word {
        let image_type = self.ty(texture.ty);
        let (ty, id) = (self.unique_type(Op::TypeSampledImage, &[image_type]), self.module.id());
        self.module.code.add(Op::SampledImage, [ty, id, texture.id, sampler]);
        id
    }
}
