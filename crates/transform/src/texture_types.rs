//! Finds and changes the kind of a texture, wherever its type appears.

use umber_program::{ExpressionId, Program, TextureKind, Type};

use crate::rewriter::Rewriter;

/// Whether the module knows a texture type for which `test` holds.
pub(crate) fn has_texture(program: &Program, test: impl Fn(TextureKind) -> bool) -> bool {
    let types = &program.types;
    types.own_ids().any(|ty| matches!(types[ty], Type::Texture { kind, .. } if test(kind)))
}

/// The kind of an expression that is a texture.
pub(crate) fn texture_kind(rewriter: &Rewriter<'_, '_>, id: ExpressionId) -> Option<TextureKind> {
    match rewriter.program.types[rewriter.ty(id)] {
        Type::Texture { kind, .. } => Some(kind),
        _ => None,
    }
}

/// Gives each texture variable, parameter, `let` and expression the kind that `change` returns.
pub(crate) fn change_textures(
    program: &mut Program,
    change: impl Fn(TextureKind) -> Option<TextureKind>,
) {
    let Program { types, globals, functions, .. } = program;
    let mut retype = |ty: &mut _| {
        if let Type::Texture { dimension, kind } = types[*ty]
            && let Some(kind) = change(kind)
        {
            *ty = types.intern(Type::Texture { dimension, kind });
        }
    };
    globals.values_mut().for_each(|global| retype(&mut global.ty));
    for function in functions.values_mut() {
        function.body.locals.values_mut().for_each(|local| retype(&mut local.ty));
        function.body.expressions_mut().for_each(|expression| retype(&mut expression.ty));
    }
}
