//! The builtins on textures, which are methods in Metal.

use umber_program::{
    Access, BuiltinFunction, Dimension, ExpressionId, ExpressionKind, Scalar, TextureKind, Type,
    TypeId,
};
use umber_transform::text::Print;

use super::Printer;

/// A texture operand. It is always a name, so it may be spelled twice.
#[derive(Clone, Copy)]
struct Texture {
    id: ExpressionId,
    dimension: Dimension,
    kind: TextureKind,
}

impl Printer<'_> {
    pub(super) fn texture_builtin(
        &mut self,
        function: BuiltinFunction,
        ty: TypeId,
        arguments: &[ExpressionId],
    ) {
        use BuiltinFunction::*;
        let has_component = self.body[arguments[0]].ty.is_integer();
        let (component, arguments) = arguments.split_at(has_component.into());
        let (id, mut rest) = (arguments[0], &arguments[1..]);
        let Type::Texture { dimension, kind } = self.program.types[self.body[id].ty] else {
            unreachable!("a texture builtin takes its texture first")
        };
        let texture = Texture { id, dimension, kind };
        // A 1D texture has one level, and its methods take none.
        let mut ignored_level = None;
        if dimension == Dimension::D1
            && matches!(kind, TextureKind::Sampled(_))
            && matches!(function, TextureDimensions | TextureLoad | TextureSampleLevel)
            && let Some((&level, others)) = rest.split_last()
        {
            rest = others;
            ignored_level = Some(level).filter(|&level| self.may_have_effects(level));
        }
        if let Some(level) = ignored_level {
            self.text.push("(");
            self.dropped(level);
            self.text.push(", ");
        }
        match function {
            TextureDimensions => self.dimensions(texture, ty),
            TextureNumLayers => self.method(texture, "get_array_size()"),
            TextureNumLevels => self.method(texture, "get_num_mip_levels()"),
            TextureNumSamples => self.method(texture, "get_num_samples()"),
            TextureLoad => {
                self.method(texture, "read(");
                self.address(rest);
            }
            TextureStore => self.store(texture, rest),
            _ => self.sample(function, texture, rest, component.first().copied()),
        }
        if ignored_level.is_some() {
            self.text.push(")");
        }
    }

    fn may_have_effects(&self, id: ExpressionId) -> bool {
        self.body.any(id, &mut |expression| match expression.kind {
            ExpressionKind::Call { .. } => true,
            ExpressionKind::Builtin { function, .. } => function.has_side_effects(),
            _ => false,
        })
    }

    fn method(&mut self, texture: Texture, method: &str) {
        self.expression(texture.id);
        self.words([".", method]);
    }

    fn dimensions(&mut self, texture: Texture, ty: TypeId) {
        let methods = ["get_width()", "get_height()", "get_depth()"];
        match ty.width() {
            Some(width @ 2..) => self.converted(ty, |this| {
                this.separated(&methods[..width.into()], |this, name| this.method(texture, name));
            }),
            _ => self.method(texture, methods[0]),
        }
    }

    /// The coordinates, and any layer, level or sample, which end a call.
    fn address(&mut self, parts: &[ExpressionId]) {
        self.separated(parts, |this, &part| {
            this.coerced(this.body[part].ty.with_scalar(Scalar::U32), part);
        });
        self.text.push(")");
    }

    fn store(&mut self, texture: Texture, arguments: &[ExpressionId]) {
        let (address, value) = arguments.split_at(arguments.len() - 1);
        self.method(texture, "write(");
        self.expressions(value);
        self.text.push(", ");
        self.address(address);
        // With no fence, an invocation may not see its own write.
        if matches!(texture.kind, TextureKind::Storage(_, Access::ReadWrite)) {
            self.text.push(", ");
            self.method(texture, "fence()");
        }
    }

    /// Any builtin that takes a sampler. `arguments` start with it.
    fn sample(
        &mut self,
        function: BuiltinFunction,
        texture: Texture,
        arguments: &[ExpressionId],
        component: Option<ExpressionId>,
    ) {
        use BuiltinFunction::*;
        let (method, compares) = match function {
            TextureGather => ("gather(", false),
            TextureGatherCompare => ("gather_compare(", true),
            TextureSampleCompare | TextureSampleCompareLevel => ("sample_compare(", true),
            _ => ("sample(", false),
        };
        self.method(texture, method);
        self.expressions(&arguments[..2]);
        let mut rest = &arguments[2..];
        let mut take = |count: usize| rest.split_off(..count).unwrap_or_default();
        if let &[layer] = take(texture.dimension.is_array().into()) {
            self.layer(layer);
        }
        self.more_arguments(take(compares.into()));
        match (function, texture.dimension) {
            (TextureSampleLevel, Dimension::D1) => {}
            (TextureSampleLevel, _) => self.option("level", take(1)),
            (TextureSampleBias, _) => self.option("bias", take(1)),
            (TextureSampleGrad, Dimension::D2 | Dimension::D2Array) => {
                self.option("gradient2d", take(2));
            }
            (TextureSampleGrad, Dimension::D3) => self.option("gradient3d", take(2)),
            (TextureSampleGrad, _) => self.option("gradientcube", take(2)),
            (TextureSampleCompareLevel, _) => self.text.push(", level(0.0f)"),
            _ => {}
        }
        self.more_arguments(rest);
        if let Some(component) = component.and_then(|it| self.body.constant(it)) {
            if rest.is_empty() && matches!(texture.dimension, Dimension::D2 | Dimension::D2Array) {
                self.text.push(", int2(0)");
            }
            let index = self.program.constants.number(component).int() as usize;
            self.words([", component::", ["x", "y", "z", "w"][index]]);
        }
        self.text.push(")");
    }

    /// WGSL clamps a layer. Metal does too, but takes it as unsigned.
    fn layer(&mut self, layer: ExpressionId) {
        let known = self.body.constant(layer).map(|id| self.program.constants.number(id).int());
        if self.body[layer].ty == TypeId::U32 || known.is_some_and(|layer| layer >= 0) {
            return self.more_arguments(&[layer]);
        }
        self.text.push(", max(");
        self.expression(layer);
        self.text.push(", 0)");
    }

    fn more_arguments(&mut self, arguments: &[ExpressionId]) {
        for &argument in arguments {
            self.text.push(", ");
            self.expression(argument);
        }
    }

    /// `, name(arguments)`, which chooses the level of detail.
    fn option(&mut self, name: &str, arguments: &[ExpressionId]) {
        self.words([", ", name, "("]);
        self.separated(arguments, |this, &argument| {
            this.coerced(this.body[argument].ty.with_scalar(Scalar::F32), argument);
        });
        self.text.push(")");
    }
}
