//! Reads an external texture from the planes of a video frame, and converts its colours.
//!
//! `docs/host-transforms.md` has the layout of the parameters, and what each one means.

use umber_host::ExternalTexture;
use umber_program::BinaryOp::{Add, Equal, Less, Multiply, NotEqual};
use umber_program::BuiltinFunction::{
    Abs, Clamp, Min, Pow, Round, Select, Sign, TextureDimensions, TextureLoad,
    TextureSampleBaseClampToEdge, TextureSampleLevel,
};
use umber_program::{
    AddressSpace, Builder, Dimension, ExpressionId, Function, FunctionId, Global, GlobalId,
    LocalId, Member, Program, Scalar, StatementId, StructName, TextureKind, Type, TypeId,
};
use umber_source::{Arena, Diagnostic, Span, error};

use super::{SourceBindings, binding, check_distinct};
use crate::access_path::global_of;
use crate::rewriter::rewrite;
use crate::{Constructs, Order, Transform};

const VEC2U: TypeId = TypeId::vector(2, Scalar::U32);
const VEC2F: TypeId = TypeId::vector(2, Scalar::F32);
const VEC3F: TypeId = TypeId::vector(3, Scalar::F32);
const VEC4F: TypeId = TypeId::vector(4, Scalar::F32);

macro_rules! parameters {
    ($($variant:ident $name:ident: $ty:expr,)+) => {
        /// A member of the struct of parameters.
        #[derive(Clone, Copy)]
        enum Parameter { $($variant),+ }

        const PARAMETERS: &[(&str, TypeId)] = &[$((stringify!($name), $ty)),+];
    };
}

parameters! {
    PlaneCount plane_count: TypeId::U32,
    SkipsColorSpace skips_color_space: TypeId::U32,
    YuvToRgb yuv_to_rgb: TypeId::matrix(3, 4, Scalar::F32),
    DecodePower decode_power: VEC4F,
    DecodeLinear decode_linear: VEC4F,
    EncodePower encode_power: VEC4F,
    EncodeLinear encode_linear: VEC4F,
    Gamut gamut: TypeId::matrix(3, 3, Scalar::F32),
    SampleTransform sample_transform: TypeId::matrix(3, 2, Scalar::F32),
    LoadTransform load_transform: TypeId::matrix(3, 2, Scalar::F32),
    FirstPlaneBounds first_plane_bounds: VEC4F,
    SecondPlaneBounds second_plane_bounds: VEC4F,
    LastTexel last_texel: VEC2U,
    SecondPlaneScale second_plane_scale: VEC2F,
}

pub(super) struct ExternalPlanes<'a> {
    pub textures: &'a [ExternalTexture],
    pub source: &'a SourceBindings,
}

impl Transform for ExternalPlanes<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .after(Constructs::POINTER_LETS | Constructs::POINTER_PARAMETERS)
            .adding(Constructs::UNCHECKED_ACCESSES | Constructs::POINTER_PARAMETERS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        check_distinct("external_textures", self.textures.iter().map(|it| it.texture))?;
        let mut frames: Arena<GlobalId, _> = Arena::filled(program.globals.len(), None);
        let mut shared = None;
        for texture in self.textures {
            for id in self.source.at(texture.texture) {
                let shared = *shared.get_or_insert_with(|| Shared::declare(program));
                frames[id] = Some(Frame::declare(program, id, texture, shared)?);
            }
        }
        let is_read =
            |it| matches!(it, TextureDimensions | TextureLoad | TextureSampleBaseClampToEdge);
        let concerns = |_, function: &Function| function.body.builtins.iter().any(is_read);
        rewrite(program, concerns, |rewriter| {
            rewriter.for_each_builtin(is_read, |rewriter, id, builtin, arguments| {
                let global = global_of(&rewriter.body, arguments[0]);
                let Some(frame) = global.and_then(|global| frames[global].as_mut()) else { return };
                rewriter.body.drop_tree(arguments[0]);
                let value = match builtin {
                    TextureDimensions => {
                        let last = frame.parameter(rewriter, Parameter::LastTexel);
                        rewriter.binary(Add, last, 1_u32)
                    }
                    TextureLoad => {
                        let function =
                            frame.load.unwrap_or_else(|| frame.add_load(rewriter.program));
                        let coords = rewriter.unsigned(arguments[1]);
                        rewriter.call(*frame.load.insert(function), [coords])
                    }
                    _ => {
                        let function =
                            frame.sample.unwrap_or_else(|| frame.add_sample(rewriter.program));
                        rewriter.call(*frame.sample.insert(function), &arguments[1..])
                    }
                };
                rewriter.body.replace(id, value);
            });
        });
        Ok(())
    }
}

/// What all external textures share.
#[derive(Clone, Copy)]
struct Shared {
    parameters: TypeId,
    transfer: FunctionId,
}

impl Shared {
    fn declare(program: &mut Program) -> Self {
        let members: Vec<_> = PARAMETERS
            .iter()
            .map(|&(name, ty)| Member::new(program.names.intern(name), ty))
            .collect();
        let name = StructName::Declared(program.names.intern("ExternalTextureParameters"));
        let parameters = program.types.add_struct(name, Span::NONE, members);
        Self { parameters, transfer: program.add_function("transfer", VEC3F, transfer) }
    }
}

/// With `power` as (g, a, b, c) and `linear` as (d, e, f, _), a magnitude `x` becomes `c * x + f`
/// below `d`, and `pow(a * x + b, g) + e` from there on.
fn transfer(builder: &mut Builder<'_>) -> [StatementId; 2] {
    let color = builder.parameter("color", VEC3F);
    let (power, linear) = (builder.parameter("power", VEC4F), builder.parameter("linear", VEC4F));
    let [g, a, b, c] = [0, 1, 2, 3].map(|index| builder.member(power, index));
    let [d, e, f] = [0, 1, 2].map(|index| builder.member(linear, index));
    let x = builder.builtin(Abs, [color]);
    let (x, declaration) = builder.let_("x", x);
    let [foot, base] = [(c, f), (a, b)].map(|(slope, offset)| {
        let scaled = builder.binary(Multiply, slope, x);
        builder.binary(Add, scaled, offset)
    });
    let [g, d] = [g, d].map(|scalar| builder.splat(VEC3F, scalar));
    let raised = builder.builtin(Pow, [base, g]);
    let (curve, is_low) = (builder.binary(Add, raised, e), builder.binary(Less, x, d));
    let (sign, magnitude) =
        (builder.builtin(Sign, [color]), builder.builtin(Select, [curve, foot, is_low]));
    let result = builder.binary(Multiply, sign, magnitude);
    [declaration, builder.return_(result)]
}

/// The variables of one external texture, and the functions that read it once they are needed.
#[derive(Clone, Copy)]
struct Frame {
    planes: [GlobalId; 2],
    parameters: GlobalId,
    transfer: FunctionId,
    sample: Option<FunctionId>,
    load: Option<FunctionId>,
}

impl Frame {
    fn declare(
        program: &mut Program,
        id: GlobalId,
        places: &ExternalTexture,
        shared: Shared,
    ) -> Result<Self, Diagnostic> {
        let Global { name, ty, span, .. } = program.globals[id];
        let name = program.names[name].to_owned();
        if !matches!(program.types[ty], Type::Texture { kind: TextureKind::External, .. }) {
            return Err(error!(
                span,
                "the options give planes to `{name}`, which is not a `texture_external`"
            )
            .label(format!("this is `{}`", program.type_name(ty))));
        }
        let kind = TextureKind::Sampled(Scalar::F32);
        let plane = program.types.intern(Type::Texture { dimension: Dimension::D2, kind });
        program.globals[id].ty = plane;
        let mut add = |suffix, ty, space, at| {
            program.add_global(&[name.as_str(), suffix].concat(), ty, space, Some(binding(at)))
        };
        let second = add("_second_plane", plane, AddressSpace::Handle, places.second_plane);
        let parameters =
            add("_parameters", shared.parameters, AddressSpace::Uniform, places.parameters);
        Ok(Self {
            planes: [id, second],
            parameters,
            transfer: shared.transfer,
            sample: None,
            load: None,
        })
    }

    fn parameter(self, builder: &mut Builder<'_>, parameter: Parameter) -> ExpressionId {
        let all = builder.global(self.parameters);
        let place = builder.member(all, parameter as u32);
        builder.load(place)
    }

    fn plane(self, builder: &mut Builder<'_>, index: usize) -> ExpressionId {
        let place = builder.global(self.planes[index]);
        builder.load(place)
    }

    fn function_name(self, program: &Program, verb: &str) -> String {
        [verb, &program.names[program.globals[self.planes[0]].name]].concat()
    }

    /// `transform * vec3(coords, 1)`.
    fn transformed(
        self,
        builder: &mut Builder<'_>,
        transform: Parameter,
        coords: ExpressionId,
    ) -> ExpressionId {
        let (transform, point) =
            (self.parameter(builder, transform), builder.construct(VEC3F, (coords, 1.0)));
        builder.binary(Multiply, transform, point)
    }

    fn add_sample(self, program: &mut Program) -> FunctionId {
        let sampler = program.types.intern(Type::Sampler { comparison: false });
        program.add_function(&self.function_name(program, "sample_"), VEC4F, |builder| {
            let (sampler, coords) =
                (builder.parameter("filtering", sampler), builder.parameter("coords", VEC2F));
            let coords = builder.value(coords);
            let at = self.transformed(builder, Parameter::SampleTransform, coords);
            let (at, declaration) = builder.let_("at", at);
            self.color(builder, declaration, |builder, index| {
                let bounds = [Parameter::FirstPlaneBounds, Parameter::SecondPlaneBounds][index];
                let [least, greatest] = [[0, 1], [2, 3]].map(|corner| {
                    let bounds = self.parameter(builder, bounds);
                    builder.swizzle(bounds, &corner)
                });
                let (plane, at) =
                    (self.plane(builder, index), builder.builtin(Clamp, (at, least, greatest)));
                builder.builtin(TextureSampleLevel, (plane, sampler, at, 0.0))
            })
        })
    }

    fn add_load(self, program: &mut Program) -> FunctionId {
        program.add_function(&self.function_name(program, "load_"), VEC4F, |builder| {
            let (coords, last) =
                (builder.parameter("coords", VEC2U), self.parameter(builder, Parameter::LastTexel));
            let inside = builder.builtin(Min, (coords, last));
            let inside = builder.convert(VEC2F, inside);
            let at = self.transformed(builder, Parameter::LoadTransform, inside);
            let at = builder.builtin(Round, [at]);
            let (at, declaration) = builder.let_("at", at);
            self.color(builder, declaration, |builder, index| {
                let mut at = builder.value(at);
                if index == 1 {
                    let scale = self.parameter(builder, Parameter::SecondPlaneScale);
                    at = builder.binary(Multiply, at, scale);
                }
                let (plane, at) = (self.plane(builder, index), builder.convert(VEC2U, at));
                builder.builtin(TextureLoad, (plane, at, 0_u32))
            })
        })
    }

    /// The statements from `first` on that `read` each plane, and return the converted colour.
    fn color(
        self,
        builder: &mut Builder<'_>,
        first: StatementId,
        mut read: impl FnMut(&mut Builder<'_>, usize) -> ExpressionId,
    ) -> [StatementId; 5] {
        let texel = read(builder, 0);
        let (color, declaration) = builder.var("color", VEC4F, Some(texel));

        let (count, chroma) = (self.parameter(builder, Parameter::PlaneCount), read(builder, 1));
        let (whole, chroma) = (builder.value(color), builder.swizzle(chroma, &[0, 1]));
        let luma = builder.member(whole, 0);
        let (yuv, matrix) = (
            builder.construct(VEC4F, (luma, chroma, 1.0)),
            self.parameter(builder, Parameter::YuvToRgb),
        );
        let rgb = builder.binary(Multiply, yuv, matrix);
        let (is_yuv, opaque) = (builder.binary(NotEqual, count, 1_u32), builder.value(1.0));
        let from_yuv = set_color(builder, color, rgb, opaque);
        let from_yuv = builder.if_(is_yuv, &[from_yuv], &[]);

        let (rgb, gamut) =
            (builder.swizzle(color, &[0, 1, 2]), self.parameter(builder, Parameter::Gamut));
        let linear = self.transfer(builder, rgb, [Parameter::DecodePower, Parameter::DecodeLinear]);
        let linear = builder.binary(Multiply, gamut, linear);
        let rgb = self.transfer(builder, linear, [Parameter::EncodePower, Parameter::EncodeLinear]);
        let (skips, alpha) =
            (self.parameter(builder, Parameter::SkipsColorSpace), builder.member(color, 3));
        let (converts, conversion) =
            (builder.binary(Equal, skips, 0_u32), set_color(builder, color, rgb, alpha));
        [
            first,
            declaration,
            from_yuv,
            builder.if_(converts, &[conversion], &[]),
            builder.return_(color),
        ]
    }

    fn transfer(
        self,
        builder: &mut Builder<'_>,
        rgb: ExpressionId,
        curve: [Parameter; 2],
    ) -> ExpressionId {
        let [power, linear] = curve.map(|part| self.parameter(builder, part));
        builder.call(self.transfer, [rgb, power, linear])
    }
}

fn set_color(
    builder: &mut Builder<'_>,
    color: LocalId,
    rgb: ExpressionId,
    alpha: ExpressionId,
) -> StatementId {
    let (target, value) = (builder.local(color), builder.construct(VEC4F, [rgb, alpha]));
    builder.assign(target, value)
}
