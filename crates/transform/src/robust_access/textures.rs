//! Keeps texel addresses and mip levels in bounds.

use umber_program::BuiltinFunction::{
    self, All, Min, TextureDimensions, TextureLoad, TextureNumLayers, TextureNumLevels,
    TextureNumSamples, TextureStore,
};
use umber_program::{
    BinaryOp, EnumSet, ExpressionId, ExpressionKind, StatementId, StatementKind, TextureKind, Type,
};

use crate::rewriter::{Arguments, Rewriter};

/// The builtins that take a texel address or a mip level as integers.
pub(super) const CHECKED: EnumSet<BuiltinFunction> =
    EnumSet::<BuiltinFunction>::of(&[TextureDimensions, TextureLoad, TextureStore]);

/// Checks each call of a [`CHECKED`] builtin.
pub(super) fn check_all(rewriter: &mut Rewriter<'_, '_>) {
    if !rewriter.body.builtins.intersects(CHECKED) {
        return;
    }
    let is_read = |function| matches!(function, TextureDimensions | TextureLoad);
    rewriter.for_each_builtin(is_read, |rewriter, id, function, arguments| {
        match (function, arguments) {
            (TextureLoad, _) => clamp_load(rewriter, id, arguments),
            (_, &[texture, level]) => {
                let level = clamp_to_count(rewriter, level, TextureNumLevels, texture);
                rewriter.set_operand(id, 1, level);
            }
            _ => {}
        }
    });
    if rewriter.body.builtins.contains(TextureStore) {
        for id in rewriter.body.statements().ids() {
            if let StatementKind::Evaluate(call) = rewriter.body[id].kind
                && let ExpressionKind::Builtin { function: TextureStore, .. } =
                    rewriter.body[call].kind
            {
                predicate_store(rewriter, id, call);
            }
        }
    }
}

/// Which arguments follow the coordinates in a `textureLoad`.
#[derive(Clone, Copy)]
struct Address {
    has_layer: bool,
    has_level: bool,
    has_sample: bool,
}

impl Address {
    fn of(rewriter: &Rewriter<'_, '_>, texture: ExpressionId) -> Self {
        let Type::Texture { dimension, kind } = rewriter.program.types[rewriter.ty(texture)] else {
            unreachable!("a texture builtin takes its texture first")
        };
        Self {
            has_layer: dimension.is_array(),
            has_level: matches!(kind, TextureKind::Sampled(_) | TextureKind::Depth),
            has_sample: matches!(
                kind,
                TextureKind::Multisampled(_) | TextureKind::DepthMultisampled
            ),
        }
    }
}

fn clamp_load(rewriter: &mut Rewriter<'_, '_>, id: ExpressionId, arguments: &[ExpressionId]) {
    let address = Address::of(rewriter, arguments[0]);
    let last = arguments.len() - 1;
    if !address.has_level || rewriter.integer(arguments[last]) == Some(0) {
        let load = clamped_load(rewriter, address, arguments.into());
        return rewriter.body.replace(id, load);
    }
    // The bounds of the coordinates depend on the level, which is evaluated after them.
    let names: &[&str] = match address.has_layer {
        true => &["image", "coords", "layer", "level"],
        false => &["image", "coords", "level"],
    };
    let result = rewriter.ty(id);
    let call = rewriter.call_helper("load", result, names, arguments, |helper, given| {
        let mut arguments: Arguments = given.iter().map(|&local| helper.local(local)).collect();
        let level = clamp_to_count(helper, arguments[last], TextureNumLevels, arguments[0]);
        let (level, declaration) = helper.let_("clamped_level", level);
        arguments[last] = helper.local(level);
        let load = clamped_load(helper, address, arguments);
        [declaration, helper.return_(load)]
    });
    rewriter.body.replace(id, call);
}

/// A `textureLoad` with a clamped address. Its level, if any, is already settled and in bounds.
fn clamped_load(
    rewriter: &mut Rewriter<'_, '_>,
    address: Address,
    mut arguments: Arguments,
) -> ExpressionId {
    let (texture, last) = (arguments[0], arguments.len() - 1);
    let mut query = Arguments::from_slice(&[rewriter.body.copy_tree(texture)]);
    if address.has_level && rewriter.integer(arguments[last]) != Some(0) {
        query.push(rewriter.body.copy_tree(arguments[last]));
    }
    let size = rewriter.builtin(TextureDimensions, query.as_slice());
    arguments[1] = clamp_below(rewriter, arguments[1], size);
    if address.has_layer {
        arguments[2] = clamp_to_count(rewriter, arguments[2], TextureNumLayers, texture);
    }
    if address.has_sample {
        arguments[last] = clamp_to_count(rewriter, arguments[last], TextureNumSamples, texture);
    }
    rewriter.builtin(TextureLoad, arguments.as_slice())
}

/// Clamps a level, a layer or a sample. Every texture has the first of each.
fn clamp_to_count(
    rewriter: &mut Rewriter<'_, '_>,
    index: ExpressionId,
    count: BuiltinFunction,
    texture: ExpressionId,
) -> ExpressionId {
    if rewriter.integer(index) == Some(0) {
        return index;
    }
    let count = query(rewriter, count, texture);
    clamp_below(rewriter, index, count)
}

fn clamp_below(
    rewriter: &mut Rewriter<'_, '_>,
    value: ExpressionId,
    limit: ExpressionId,
) -> ExpressionId {
    let (value, last) =
        (rewriter.unsigned(value), rewriter.binary(BinaryOp::Subtract, limit, 1_u32));
    rewriter.builtin(Min, [value, last])
}

fn query(
    rewriter: &mut Rewriter<'_, '_>,
    function: BuiltinFunction,
    texture: ExpressionId,
) -> ExpressionId {
    let texture = rewriter.body.copy_tree(texture);
    rewriter.builtin(function, [texture])
}

/// A store that is out of bounds must write nothing, so clamping will not do.
fn predicate_store(rewriter: &mut Rewriter<'_, '_>, statement: StatementId, call: ExpressionId) {
    rewriter.span = rewriter.body[call].span;
    let mut before = Vec::new();
    rewriter.settle_arguments(call, &mut before);
    let arguments = rewriter.body.operands(call);
    let is_below = |rewriter: &mut Rewriter<'_, '_>, position: usize, limit| {
        let value = rewriter.body.copy_tree(arguments[position]);
        let (value, limit) = (rewriter.unsigned(value), query(rewriter, limit, arguments[0]));
        let below = rewriter.binary(BinaryOp::Less, value, limit);
        if rewriter.ty(below).is_vector() { rewriter.builtin(All, [below]) } else { below }
    };
    let mut condition = is_below(rewriter, 1, TextureDimensions);
    if Address::of(rewriter, arguments[0]).has_layer {
        let has_layer = is_below(rewriter, 2, TextureNumLayers);
        condition = rewriter.binary(BinaryOp::LogicalAnd, condition, has_layer);
    }
    rewriter.predicate(statement, condition, before);
}
