//! Texture types and builtins.

use umber_program::BuiltinFunction::{self, *};
use umber_program::{Access, Dimension, ExpressionId, Scalar, TextureKind, Type, TypeId};
use umber_transform::text::Print;

use super::Printer;

/// Whether a texture is an unordered access view, and not a shader resource view.
pub(super) fn is_unordered(kind: TextureKind) -> bool {
    matches!(kind, TextureKind::Storage(_, Access::Write | Access::ReadWrite))
}

fn is_multisampled(kind: TextureKind) -> bool {
    matches!(kind, TextureKind::Multisampled(_) | TextureKind::DepthMultisampled)
}

/// The texture that a builtin is called on.
#[derive(Clone, Copy)]
struct Texture {
    id: ExpressionId,
    ty: TypeId,
    dimension: Dimension,
    kind: TextureKind,
}

impl Printer<'_> {
    pub(super) fn texture_type(&mut self, dimension: Dimension, kind: TextureKind) {
        self.text.push(if is_unordered(kind) { "RW" } else { "" });
        self.text.push(match dimension {
            _ if is_multisampled(kind) => "Texture2DMS<",
            Dimension::D1 => "Texture1D<",
            Dimension::D2 => "Texture2D<",
            Dimension::D2Array => "Texture2DArray<",
            Dimension::D3 => "Texture3D<",
            Dimension::Cube => "TextureCube<",
            Dimension::CubeArray => "TextureCubeArray<",
        });
        match kind {
            TextureKind::Sampled(scalar) | TextureKind::Multisampled(scalar) => {
                self.element_type(TypeId::vector(4, scalar));
            }
            TextureKind::Storage(format, _) => {
                let channels = format.as_str().rsplit(|it: char| it.is_ascii_digit()).next();
                self.text.push(match channels {
                    Some("uint") => "uint4",
                    Some("sint") => "int4",
                    Some("unorm") if is_unordered(kind) => "unorm float4",
                    Some("snorm") if is_unordered(kind) => "snorm float4",
                    _ => "float4",
                });
            }
            TextureKind::Depth | TextureKind::DepthMultisampled => self.text.push("float"),
            TextureKind::External => unreachable!("a transform removes external textures"),
        }
        self.text.push(">");
    }

    pub(super) fn texture_call(&mut self, function: BuiltinFunction, arguments: &[ExpressionId]) {
        let component = self.body.constant(arguments[0]);
        let (&id, rest) = arguments[component.is_some().into()..].split_first().expect("a texture");
        let ty = self.body[id].ty;
        let Type::Texture { dimension, kind } = self.program.types[ty] else {
            unreachable!("only a gather's component comes before the texture")
        };
        let texture = Texture { id, ty, dimension, kind };
        let method = match function {
            TextureLoad | TextureStore => return self.texel_access(texture, rest),
            TextureSample => ".Sample(",
            TextureSampleBias => ".SampleBias(",
            TextureSampleGrad => ".SampleGrad(",
            TextureSampleLevel => ".SampleLevel(",
            TextureSampleCompare => ".SampleCmp(",
            TextureSampleCompareLevel => ".SampleCmpLevelZero(",
            TextureGatherCompare => ".GatherCmp(",
            TextureGather => match component.map(|it| self.program.constants.number(it).int()) {
                None => ".Gather(",
                Some(0) => ".GatherRed(",
                Some(1) => ".GatherGreen(",
                Some(2) => ".GatherBlue(",
                Some(_) => ".GatherAlpha(",
            },
            _ => return self.query(function, texture, rest.first().copied()),
        };
        self.expression(id);
        self.text.push(method);
        self.expression(rest[0]);
        self.text.push(", ");
        let (coordinates, rest) = rest[1..].split_at(1 + usize::from(dimension.is_array()));
        self.address(Scalar::F32, coordinates, false);
        for &argument in rest {
            self.text.push(", ");
            self.expression(argument);
        }
        self.text.push(")");
    }

    /// `parts` as one scalar or vector of `scalar`s, with a zero at its end if `adds_level`.
    fn address(&mut self, scalar: Scalar, parts: &[ExpressionId], adds_level: bool) {
        let widths = parts.iter().filter_map(|&part| self.body[part].ty.width());
        let ty = match widths.sum::<u8>() + u8::from(adds_level) {
            1 => TypeId::of(scalar),
            width => TypeId::vector(width, scalar),
        };
        if self.body[parts[0]].ty == ty {
            return self.expression(parts[0]);
        }
        self.element_type(ty);
        self.text.push("(");
        self.separated(parts, |this, &part| this.bare(part));
        self.text.push(if adds_level { ", 0)" } else { ")" });
    }

    /// A load, or a store if a value follows the address.
    fn texel_access(&mut self, texture: Texture, arguments: &[ExpressionId]) {
        let (address, rest) = arguments.split_at(1 + usize::from(texture.dimension.is_array()));
        self.expression(texture.id);
        if is_unordered(texture.kind) {
            self.text.push("[");
            self.address(Scalar::U32, address, false);
            return self.pattern(if rest.is_empty() { "]" } else { "] = $0" }, texture.ty, rest);
        }
        self.text.push(".Load(");
        if is_multisampled(texture.kind) {
            self.address(Scalar::I32, address, false);
            self.text.push(", ");
            self.address(Scalar::I32, rest, false);
        } else {
            self.address(Scalar::I32, arguments, rest.is_empty());
        }
        self.text.push(")");
    }

    /// Picks from a `uint4` with the size, then any layers in `z`, and the levels or samples in `w`.
    fn query(&mut self, function: BuiltinFunction, texture: Texture, level: Option<ExpressionId>) {
        let has_levels = !is_unordered(texture.kind) && !is_multisampled(texture.kind);
        let (outputs, size) = match texture.dimension {
            Dimension::D1 => ("size.x", ").x"),
            Dimension::D2 | Dimension::Cube => ("size.x, size.y", ").xy"),
            Dimension::D2Array | Dimension::CubeArray => ("size.x, size.y, size.z", ").xy"),
            Dimension::D3 => ("size.x, size.y, size.z", ").xyz"),
        };
        self.helper("size_of", texture.ty, |this, name| {
            this.text.push("uint4 ");
            this.name(name);
            this.text.push("(");
            this.element_type(texture.ty);
            this.text.push(if has_levels { " image, uint level) {" } else { " image) {" });
            this.text.push("\n  uint4 size = (uint4)0;\n  image.GetDimensions(");
            this.text.push(if has_levels { "level, " } else { "" });
            this.text.push(outputs);
            this.text.push(if is_unordered(texture.kind) { "" } else { ", size.w" });
            this.text.push(");\n  return size;\n}");
        });
        self.text.push("(");
        self.expression(texture.id);
        if has_levels {
            self.pattern(
                if level.is_some() { ", $0" } else { ", 0u" },
                texture.ty,
                level.as_slice(),
            );
        }
        self.text.push(match function {
            TextureDimensions => size,
            TextureNumLayers => ").z",
            _ => ").w",
        });
    }
}
