//! Chooses the constants that get a declaration. Composites share their parts, so spelling each in
//! place could take exponential space.

use rustc_hash::FxHashMap;
use umber_program::{Body, ConstantId, ExpressionKind, Function, Part, Program, Value};

/// The arrays and structs, other than zeros, that are in use and are named or used twice. Each
/// comes after its parts.
pub(super) fn worth_declaring(program: &Program) -> Vec<ConstantId> {
    if !program.constants.has_aggregate() {
        return Vec::new();
    }
    let mut uses = Uses { program, counts: FxHashMap::default() };
    for initializer in program.globals.values().filter_map(|global| global.initializer) {
        uses.count_in(&program.initializers, Part::Expression(initializer));
    }
    let sizes = program.types.sizes.values().map(|size| size.value);
    let entries = program.entry_points().flat_map(|(_, _, entry)| {
        entry.workgroup_size.into_iter().chain([entry.subgroup_size]).flatten()
    });
    let defaults = program.overrides.values().filter_map(|item| item.initializer);
    for root in sizes.chain(entries).chain(defaults) {
        uses.count_in(&program.initializers, Part::Expression(root));
    }
    for Function { body, .. } in program.functions.values() {
        for expression in body.expressions().values().filter(|it| it.ty.scalar().is_none()) {
            // A blank node names a scalar, which is not counted.
            if let ExpressionKind::Constant(constant) = expression.kind {
                uses.count(constant, 1);
            }
        }
    }
    let is_worth = |&(id, count): &_| count > 1 || program.constants.name(id).is_some();
    let mut chosen: Vec<_> = uses.counts.into_iter().filter(is_worth).map(|(id, _)| id).collect();
    chosen.sort_unstable();
    chosen
}

struct Uses<'a> {
    program: &'a Program,
    counts: FxHashMap<ConstantId, u32>,
}

impl Uses<'_> {
    fn count_in(&mut self, body: &Body, root: Part) {
        body.walk(root, &mut |part| {
            if let Part::Expression(id) = part
                && let Some(constant) = body.constant(id)
            {
                self.count(constant, 1);
            }
            true
        });
    }

    fn count(&mut self, id: ConstantId, times: u32) {
        let Program { constants, types, .. } = self.program;
        let constant = constants[id];
        if constant.is_zero || constant.ty.scalar().is_some() {
            return;
        }
        let count = self.counts.entry(id).or_default();
        let is_first = *count == 0;
        *count = count.saturating_add(times);
        match constant.value {
            Value::Splat(element) if is_first => {
                self.count(element, types.part_count(constant.ty).unwrap_or(1));
            }
            Value::Composite(parts) if is_first => {
                constants.parts(parts).iter().for_each(|&part| self.count(part, 1));
            }
            _ => {}
        }
    }
}
