//! Removes `bgra8unorm` storage textures, a format that SPIR-V cannot name.

use umber_program::BuiltinFunction::{TextureLoad, TextureStore};
use umber_program::{Function, Program, TexelFormat, TextureKind};
use umber_source::Diagnostic;

use crate::rewriter::rewrite;
use crate::texture_types::{change_textures, has_texture, texture_kind};
use crate::{Constructs, Order, Transform};

const RED_FOR_BLUE: [u8; 4] = [2, 1, 0, 3];

/// Declares each `bgra8unorm` texture as `rgba8unorm`, and swaps red and blue in its loads and
/// stores. The host binds an `rgba8unorm` view of the same bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct BgraTextures;

impl Transform for BgraTextures {
    fn order(&self) -> Order {
        Order::removes(Constructs::BGRA_TEXTURES)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        if !has_texture(program, |kind| as_rgba(kind).is_some()) {
            return Ok(());
        }
        let accesses_texels = |_, function: &Function| {
            [TextureLoad, TextureStore].into_iter().any(|it| function.body.builtins.contains(it))
        };
        let is_access = |builtin| matches!(builtin, TextureLoad | TextureStore);
        rewrite(program, accesses_texels, |rewriter| {
            rewriter.for_each_builtin(is_access, |rewriter, id, function, arguments| {
                if texture_kind(rewriter, arguments[0]).and_then(as_rgba).is_none() {
                    return;
                }
                if function == TextureLoad {
                    let load = rewriter.body.take(id);
                    let texel = rewriter.swizzle(load, &RED_FOR_BLUE);
                    rewriter.body.replace(id, texel);
                } else {
                    let last = arguments.len() - 1;
                    let texel = rewriter.swizzle(arguments[last], &RED_FOR_BLUE);
                    rewriter.set_operand(id, last, texel);
                }
            });
        });
        change_textures(program, as_rgba);
        Ok(())
    }
}

fn as_rgba(kind: TextureKind) -> Option<TextureKind> {
    let TextureKind::Storage(TexelFormat::Bgra8unorm, access) = kind else { return None };
    Some(TextureKind::Storage(TexelFormat::Rgba8unorm, access))
}
