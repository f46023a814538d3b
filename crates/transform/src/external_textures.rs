//! Removes `texture_external` and `textureSampleBaseClampToEdge`, which no target has.

use umber_program::BuiltinFunction::{
    Clamp, TextureDimensions, TextureLoad, TextureSampleBaseClampToEdge, TextureSampleLevel,
};
use umber_program::{BinaryOp, ExpressionId, Function, Program, Scalar, TextureKind};
use umber_source::Diagnostic;

use crate::rewriter::{Rewriter, rewrite};
use crate::texture_types::{change_textures, has_texture, texture_kind};
use crate::{Constructs, Order, Transform};

const PLANE: TextureKind = TextureKind::Sampled(Scalar::F32);

/// Makes each external texture one `texture_2d<f32>` at the same binding, which the host fills
/// with RGBA, and writes out `textureSampleBaseClampToEdge`.
#[derive(Clone, Copy, Debug, Default)]
pub struct ExternalTextures;

impl Transform for ExternalTextures {
    fn order(&self) -> Order {
        Order::removes(Constructs::EXTERNAL_TEXTURES)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let has_external = has_texture(program, |kind| kind == TextureKind::External);
        if has_external {
            change_textures(program, |kind| (kind == TextureKind::External).then_some(PLANE));
        }
        let concerns = |_, function: &Function| {
            let calls = |builtin| function.body.builtins.contains(builtin);
            calls(TextureSampleBaseClampToEdge) || (has_external && calls(TextureLoad))
        };
        let is_changed = |builtin| matches!(builtin, TextureSampleBaseClampToEdge | TextureLoad);
        rewrite(program, concerns, |rewriter| {
            rewriter.for_each_builtin(is_changed, |rewriter, id, function, arguments| {
                let call = match (function, arguments) {
                    (TextureSampleBaseClampToEdge, &[texture, sampler, coords]) => {
                        let coords = clamp_to_edge(rewriter, texture, coords);
                        rewriter.builtin(TextureSampleLevel, (texture, sampler, coords, 0.0))
                    }
                    // Only a plane that was external is loaded with no level.
                    (_, &[texture, coords]) if texture_kind(rewriter, texture) == Some(PLANE) => {
                        rewriter.builtin(TextureLoad, (texture, coords, 0_u32))
                    }
                    _ => return,
                };
                rewriter.body.replace(id, call);
            });
        });
        Ok(())
    }
}

/// Keeps `coords` half a texel inside the texture, so that no filter reaches around an edge.
fn clamp_to_edge(
    rewriter: &mut Rewriter<'_, '_>,
    texture: ExpressionId,
    coords: ExpressionId,
) -> ExpressionId {
    let (ty, texture) = (rewriter.ty(coords), rewriter.body.copy_tree(texture));
    let arguments = [coords, rewriter.builtin(TextureDimensions, [texture])];
    rewriter.call_helper("clamp_to_edge", ty, &["coords", "size"], &arguments, |helper, given| {
        let size = helper.convert(ty, given[1]);
        let half_texel = helper.binary(BinaryOp::Divide, 0.5, size);
        let (half_texel, declaration) = helper.let_("half_texel", half_texel);
        let far_edge = helper.binary(BinaryOp::Subtract, 1.0, half_texel);
        let clamped = helper.builtin(Clamp, (given[0], half_texel, far_edge));
        [declaration, helper.return_(clamped)]
    })
}
