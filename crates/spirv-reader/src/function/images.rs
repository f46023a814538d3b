//! Sampling, reading, writing and querying images.

use smallvec::{SmallVec, smallvec};
use spirv::{ImageOperands, Op};
use umber_program::{
    Access, BinaryOp, BuiltinFunction, Dimension, ExpressionId, Scalar, StatementKind, TextureKind,
    Type, TypeId,
};
use umber_source::limits;

use super::values::{Effect, Value};
use crate::errors::lacks;
use crate::handles::Handles;
use crate::module::Instruction;
use crate::{Read, Reader};

type Arguments = SmallVec<[ExpressionId; 8]>;

/// The texture that an instruction works on.
#[derive(Clone, Copy)]
struct Texture {
    handle: ExpressionId,
    dimension: Dimension,
    kind: TextureKind,
}

impl Texture {
    /// How many coordinates address a texel, apart from the layer.
    fn axes(self) -> u8 {
        match self.dimension {
            Dimension::D1 => 1,
            Dimension::D2 | Dimension::D2Array => 2,
            _ => 3,
        }
    }

    fn is_depth(self) -> bool {
        matches!(self.kind, TextureKind::Depth | TextureKind::DepthMultisampled)
    }
}

/// The ids of the optional operands of an instruction.
#[derive(Default)]
struct Extras {
    bias: Option<u32>,
    level: Option<u32>,
    gradients: Option<[u32; 2]>,
    offset: Option<u32>,
    sample: Option<u32>,
}

impl Reader<'_> {
    /// The texture and the sampler that `id` is, or points at.
    pub(super) fn handles(&mut self, id: u32) -> Read<Handles<ExpressionId>> {
        let (texture, sampler) = (self.handle(id, false)?, self.handle(id, true)?);
        if texture.is_none() && sampler.is_none() {
            return self.mistyped();
        }
        Ok(Handles { texture, sampler })
    }

    fn handle(&mut self, mut id: u32, is_sampler: bool) -> Read<Option<ExpressionId>> {
        for _ in 0..limits::TYPE_DEPTH {
            let link = self.definition(id)?;
            id = match (self.values[link.index()], link.op) {
                (Value::Handles(handles), _) => {
                    let root = if is_sampler { handles.sampler } else { handles.texture };
                    let named = root.map(|root| self.name_root(root));
                    return Ok(named.map(|named| self.build.load(named)));
                }
                (_, Op::Image) if is_sampler => return Ok(None),
                (_, Op::SampledImage) => link.first::<2>()?[usize::from(is_sampler)],
                (_, Op::Load | Op::CopyObject | Op::Image) => link.first::<1>()?[0],
                _ => break,
            };
        }
        self.lacks("way to store or choose a texture or a sampler")
    }

    fn texture(&mut self, id: u32) -> Read<Texture> {
        let Some(handle) = self.handle(id, false)? else { return self.mistyped() };
        match self.types()[self.build.ty(handle)] {
            Type::Texture { dimension, kind } => Ok(Texture { handle, dimension, kind }),
            _ => self.mistyped(),
        }
    }

    /// Reads the mask that follows the first `fixed` operands, and what follows that.
    fn extras(&self, instruction: &Instruction<'_>, fixed: usize) -> Read<Extras> {
        let mut extras = Extras::default();
        let Some([mask, rest @ ..]) = instruction.operands.get(fixed..) else { return Ok(extras) };
        let mut rest = rest.iter().copied();
        let mut next = || rest.next().ok_or_else(|| instruction.too_short());
        for (name, flag) in ImageOperands::from_bits_retain(*mask).iter_names() {
            match flag {
                ImageOperands::BIAS => extras.bias = Some(next()?),
                ImageOperands::LOD => extras.level = Some(next()?),
                ImageOperands::GRAD => extras.gradients = Some([next()?, next()?]),
                ImageOperands::CONST_OFFSET | ImageOperands::OFFSET => {
                    extras.offset = Some(next()?)
                }
                ImageOperands::SAMPLE => extras.sample = Some(next()?),
                ImageOperands::CONST_OFFSETS | ImageOperands::OFFSETS | ImageOperands::MIN_LOD => {
                    let name = if name == "MIN_LOD" { "MinLod" } else { "ConstOffsets" };
                    return self.lacks(format_args!("form of the image operand `{name}`"));
                }
                _ => {}
            }
        }
        Ok(extras)
    }

    pub(super) fn image_operation(
        &mut self,
        instruction: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<ExpressionId> {
        use Op::*;
        if matches!(instruction.op, ImageQueryLod | ImageQueryFormat | ImageQueryOrder) {
            return Err(instruction.unsupported());
        }
        let texture = self.texture(instruction.first::<1>()?[0])?;
        let value = match instruction.op {
            ImageQuerySize | ImageQuerySizeLod => self.size(instruction, texture)?,
            ImageQueryLevels => {
                self.builtin(BuiltinFunction::TextureNumLevels, [texture.handle])?
            }
            ImageQuerySamples => {
                self.builtin(BuiltinFunction::TextureNumSamples, [texture.handle])?
            }
            ImageFetch | ImageRead => {
                let texel = self.fetch(instruction, texture)?;
                self.resized(texel, ty)?
            }
            _ => {
                let texel = self.sample(instruction, texture)?;
                self.resized(texel, ty)?
            }
        };
        self.with_signedness_of(ty, value)
    }

    /// A texel with as many components as `ty`. Those that it lacks are zero, and alpha one.
    fn resized(&mut self, texel: ExpressionId, ty: TypeId) -> Read<ExpressionId> {
        let own = self.build.ty(texel);
        let (Some(have), Some(want), Some(scalar)) = (own.width(), ty.width(), own.scalar()) else {
            return self.mistyped();
        };
        if have >= want {
            return self.swizzle(texel, &[0, 1, 2, 3][..want.into()]);
        }
        let mut parts: Arguments = smallvec![texel];
        parts.extend((have..want).map(|it| self.build.whole(TypeId::of(scalar), (it == 3).into())));
        self.construct(TypeId::vector(want, scalar), &parts)
    }

    fn size(&mut self, instruction: &Instruction<'_>, texture: Texture) -> Read<ExpressionId> {
        let mut arguments: Arguments = smallvec![texture.handle];
        if instruction.op == Op::ImageQuerySizeLod {
            arguments.push(self.value(instruction.first::<2>()?[1])?);
        }
        let size = self.builtin(BuiltinFunction::TextureDimensions, &arguments[..])?;
        if !texture.dimension.is_array() {
            return Ok(size);
        }
        let again = self.build.body.copy_tree(texture.handle);
        let layers = self.builtin(BuiltinFunction::TextureNumLayers, [again])?;
        self.construct(TypeId::vector(3, Scalar::U32), &[size, layers])
    }

    /// The coordinates in `id`, and the component that follows them if `has_more`.
    fn coordinates(
        &mut self,
        id: u32,
        texture: Texture,
        has_more: bool,
    ) -> Read<(ExpressionId, Option<ExpressionId>)> {
        let (all, axes) = (self.value(id)?, &[0, 1, 2][..texture.axes().into()]);
        if !has_more {
            return Ok((self.swizzle(all, axes)?, None));
        }
        let all = self.atom(all)?;
        Ok((self.swizzle(all, axes)?, Some(self.swizzle(all, &[texture.axes()])?)))
    }

    /// The texture, and the whole coordinates and layer of one of its texels.
    fn texel_address(&mut self, id: u32, texture: Texture, offset: Option<u32>) -> Read<Arguments> {
        let (mut at, layer) = self.coordinates(id, texture, texture.dimension.is_array())?;
        if let Some(offset) = offset {
            let offset = self.value(offset)?;
            let offset = self.with_signedness_of(self.build.ty(at), offset)?;
            at = self.binary(BinaryOp::Add, at, offset)?;
        }
        Ok([texture.handle, at].into_iter().chain(layer).collect())
    }

    fn fetch(&mut self, instruction: &Instruction<'_>, texture: Texture) -> Read<ExpressionId> {
        let ([_, coordinates], extras) = (instruction.first()?, self.extras(instruction, 2)?);
        let mut arguments = self.texel_address(coordinates, texture, extras.offset)?;
        match (texture.kind, extras.sample.or(extras.level)) {
            (TextureKind::Storage(_, Access::ReadWrite), _) => self.note(Effect::Reads),
            (TextureKind::Storage(..), _) => {}
            (_, Some(level)) => arguments.push(self.value(level)?),
            (_, None) => arguments.push(self.build.value(0)),
        }
        self.builtin(BuiltinFunction::TextureLoad, &arguments[..])
    }

    pub(super) fn image_write(&mut self, instruction: &Instruction<'_>) -> Read {
        let [image, coordinates, texel] = instruction.first()?;
        let texture = self.texture(image)?;
        let mut arguments =
            self.texel_address(coordinates, texture, self.extras(instruction, 3)?.offset)?;
        let texel = self.value(texel)?;
        arguments.push(self.resized(texel, TypeId::vector(4, Scalar::F32))?);
        self.flush();
        let call = self.builtin(BuiltinFunction::TextureStore, &arguments[..])?;
        self.emit(StatementKind::Evaluate(call));
        Ok(())
    }

    fn sample(&mut self, instruction: &Instruction<'_>, texture: Texture) -> Read<ExpressionId> {
        use Op::*;
        let (op, [image, coordinates]) = (instruction.op, instruction.first()?);
        let is_projective = (ImageSampleProjImplicitLod as u32
            ..=ImageSampleProjDrefExplicitLod as u32)
            .contains(&(op as u32));
        let compares = matches!(
            op,
            ImageSampleDrefImplicitLod
                | ImageSampleDrefExplicitLod
                | ImageDrefGather
                | ImageSampleProjDrefImplicitLod
                | ImageSampleProjDrefExplicitLod
        );
        let extras = self.extras(instruction, if compares || op == ImageGather { 3 } else { 2 })?;
        let Some(sampler) = self.handle(image, true)? else { return self.mistyped() };
        let has_more = is_projective || texture.dimension.is_array();
        let (at, more) = self.coordinates(coordinates, texture, has_more)?;
        let mut arguments: Arguments = smallvec![texture.handle, sampler, at];
        let mut reference =
            compares.then(|| self.value(instruction.first::<3>()?[2])).transpose()?;
        match more {
            Some(divisor) if is_projective => {
                let divisor = self.atom(divisor)?;
                arguments[2] = self.binary(BinaryOp::Divide, at, divisor)?;
                reference =
                    reference.map(|it| self.binary(BinaryOp::Divide, it, divisor)).transpose()?;
            }
            Some(layer) => {
                let nearest = self.builtin(BuiltinFunction::Round, [layer])?;
                arguments.push(self.convert(TypeId::I32, nearest)?);
            }
            None => {}
        }
        arguments.extend(reference);
        let function = match op {
            ImageDrefGather => BuiltinFunction::TextureGatherCompare,
            ImageGather if texture.is_depth() => BuiltinFunction::TextureGather,
            ImageGather => {
                arguments.insert(0, self.value(instruction.first::<3>()?[2])?);
                BuiltinFunction::TextureGather
            }
            _ if compares => self.comparison(&extras)?,
            _ => self.level_arguments(&extras, texture, &mut arguments)?,
        };
        if let Some(offset) = extras.offset {
            let offset = self.value(offset)?;
            arguments.push(self.integer(Scalar::I32, offset)?);
        }
        self.builtin(function, &arguments[..])
    }

    /// The builtin for a comparison at the level that `extras` pick.
    fn comparison(&self, extras: &Extras) -> Read<BuiltinFunction> {
        let is_zero = |id| match self.module.get(id) {
            Some(&Instruction { op: Op::ConstantComposite, operands, .. }) => {
                operands.iter().all(|&part| self.module.literal(part) == Some(0))
            }
            _ => self.module.literal(id) == Some(0),
        };
        let explicit = || extras.level.into_iter().chain(extras.gradients.into_iter().flatten());
        if !explicit().chain(extras.bias).all(is_zero) {
            return Err(lacks(
                self.build.span,
                "depth comparison with a bias, a level or gradients",
            )
            .note("it compares at the level that derivatives pick, or at level 0"));
        }
        Ok(match explicit().next() {
            Some(_) => BuiltinFunction::TextureSampleCompareLevel,
            None => BuiltinFunction::TextureSampleCompare,
        })
    }

    /// Adds the arguments that pick a level, and returns the builtin that takes them.
    fn level_arguments(
        &mut self,
        extras: &Extras,
        texture: Texture,
        arguments: &mut Arguments,
    ) -> Read<BuiltinFunction> {
        if let Some(level) = extras.level {
            let mut level = self.value(level)?;
            if texture.is_depth() {
                let nearest = self.builtin(BuiltinFunction::Round, [level])?;
                level = self.convert(TypeId::I32, nearest)?;
            }
            arguments.push(level);
            Ok(BuiltinFunction::TextureSampleLevel)
        } else if let Some([x, y]) = extras.gradients {
            arguments.extend([self.value(x)?, self.value(y)?]);
            Ok(BuiltinFunction::TextureSampleGrad)
        } else if let Some(bias) = extras.bias {
            arguments.push(self.value(bias)?);
            Ok(BuiltinFunction::TextureSampleBias)
        } else {
            Ok(BuiltinFunction::TextureSample)
        }
    }
}
