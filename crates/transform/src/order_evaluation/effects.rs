//! What memory an operation may read and write.
//!
//! Variables share the bits of one word. Two that share a bit are taken to be the same, which may
//! cost a needless `let` and nothing else.

use std::ops::{BitOr, BitOrAssign};

use umber_program::{
    Access, AddressSpace, Body, BuiltinFunction, ExpressionId, ExpressionKind, Facts, FunctionId,
    Global, GlobalId, LocalKind, Program, StatementKind, TextureKind, Type,
};
use umber_source::Table;

use crate::access_path::root_of;

/// Whether the invocation is a helper, which `discard` writes and a collective builtin reads.
const LIVENESS: u64 = 1;
const GLOBAL_BITS: usize = 39;
const LOCAL_BITS: usize = 24;
/// The bits that a caller can see.
const OUTSIDE: u64 = (1 << (1 + GLOBAL_BITS)) - 1;

#[derive(Clone, Copy, Default)]
pub(super) struct Effects {
    pub reads: u64,
    pub writes: u64,
}

impl Effects {
    /// Whether it matters which of the two comes first.
    pub(super) fn conflicts(self, other: Self) -> bool {
        self.writes & (other.reads | other.writes) != 0 || self.reads & other.writes != 0
    }
}

impl BitOr for Effects {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { reads: self.reads | other.reads, writes: self.writes | other.writes }
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// What a call may do.
#[derive(Clone, Copy, Default)]
struct Summary {
    outside: Effects,
    writes_arguments: bool,
}

/// The effects of a module's operations.
pub(super) struct Memory {
    /// No bit stands for a variable that nothing can write.
    globals: Table<GlobalId, u64>,
    /// What other invocations can write, which a barrier makes visible.
    shared: u64,
    summaries: Table<FunctionId, Summary>,
}

impl Memory {
    pub(super) fn of(program: &Program) -> Self {
        let (mut count, mut shared) = (0, 0);
        let mut bit_of = |global: &Global| {
            let bit = u64::from(is_writable(program, global)) << (1 + count % GLOBAL_BITS);
            count += usize::from(bit != 0);
            shared |= if global.space == AddressSpace::Private { 0 } else { bit };
            bit
        };
        let globals = program.globals.values().map(&mut bit_of).collect();
        let summaries = Table::filled(program.functions.len(), Summary::default());
        let mut memory = Self { globals, shared, summaries };
        let callable = program.functions.iter().filter(|(_, function)| function.entry.is_none());
        for id in program.call_order(callable.map(|(id, _)| id)) {
            memory.summaries[id] = memory.summarize(program, &program.functions[id].body);
        }
        memory
    }

    fn summarize(&self, program: &Program, body: &Body) -> Summary {
        let mut summary = Summary::default();
        let noticed = BuiltinFunction::COLLECTIVE.union(BuiltinFunction::WITH_SIDE_EFFECTS);
        if !body.facts.intersects(Facts::GLOBALS | Facts::POINTERS | Facts::CALLS | Facts::DISCARDS)
            && !body.builtins.intersects(noticed)
        {
            return summary;
        }
        let mut all = Effects::default();
        for (id, expression) in body.expressions().iter() {
            match expression.kind {
                ExpressionKind::Global(global) => all.reads |= self.globals[global],
                ExpressionKind::Call { .. } | ExpressionKind::Builtin { .. } => {
                    all |= self.of_node(program, body, id);
                }
                _ => {}
            }
        }
        let mut assigned = 0;
        for statement in body.statements().values() {
            match statement.kind {
                StatementKind::Assign { target, .. } if !is_own(body, target) => {
                    assigned |= self.bits(program, body, target);
                }
                StatementKind::Discard => assigned |= LIVENESS | self.shared,
                _ => {}
            }
        }
        all.writes |= assigned;
        summary.outside = Effects { reads: all.reads & OUTSIDE, writes: all.writes & OUTSIDE };
        summary.writes_arguments = all.writes & !OUTSIDE != 0;
        summary
    }

    /// Whether a call of `function` may write anything.
    pub(super) fn writes(&self, function: FunctionId) -> bool {
        self.summaries[function].outside.writes != 0 || self.summaries[function].writes_arguments
    }

    /// The memory that a place, a pointer or a texture stands for, or none for any other value.
    pub(super) fn bits(&self, program: &Program, body: &Body, id: ExpressionId) -> u64 {
        let kind = program.types[body[id].ty];
        if !body[id].category.is_place()
            && !matches!(kind, Type::Pointer { .. } | Type::Texture { .. })
        {
            return 0;
        }
        match body[root_of(body, id)].kind {
            ExpressionKind::Global(global) => self.globals[global],
            // WGSL keeps a pointer parameter from overlapping anything else, but not a texture.
            ExpressionKind::Local(_) if is_writable_texture(kind) => self.shared,
            ExpressionKind::Local(local) => 1 << (1 + GLOBAL_BITS + local.index() % LOCAL_BITS),
            _ => 0,
        }
    }

    /// The effects of one node, without those of its operands.
    pub(super) fn of_node(&self, program: &Program, body: &Body, id: ExpressionId) -> Effects {
        let passed = |arguments: &[ExpressionId], is_written: bool| {
            let reads = arguments.iter().fold(0, |all, &it| all | self.bits(program, body, it));
            Effects { reads, writes: if is_written { reads } else { 0 } }
        };
        match body[id].kind {
            ExpressionKind::Load(place) if !program.types.is_handle(body[id].ty) => {
                Effects { reads: self.bits(program, body, place), writes: 0 }
            }
            ExpressionKind::Call { function, arguments } => {
                let Summary { outside, writes_arguments } = self.summaries[function];
                outside | passed(&body[arguments], writes_arguments)
            }
            ExpressionKind::Builtin { function, arguments } => {
                use BuiltinFunction::*;
                match (function, function.uniformity().is_some(), function.has_side_effects()) {
                    (ArrayLength | BufferLength | BufferView | BufferArrayView, ..)
                    | (TextureDimensions | TextureNumLayers, ..) => Effects::default(),
                    (_, true, true) => {
                        Effects { reads: 0, writes: self.shared } | passed(&body[arguments], true)
                    }
                    (_, true, false) => Effects { reads: LIVENESS, writes: 0 },
                    (_, false, writes) => passed(&body[arguments], writes),
                }
            }
            _ => Effects::default(),
        }
    }
}

fn is_writable(program: &Program, global: &Global) -> bool {
    match global.space {
        AddressSpace::Handle => is_writable_texture(program.types[global.ty]),
        _ => global.access == Access::ReadWrite,
    }
}

fn is_writable_texture(ty: Type) -> bool {
    matches!(ty, Type::Texture { kind: TextureKind::Storage(_, access), .. } if access != Access::Read)
}

/// Whether a place is in one of the function's own variables.
pub(super) fn is_own(body: &Body, place: ExpressionId) -> bool {
    let root = body[root_of(body, place)].kind;
    matches!(root, ExpressionKind::Local(local) if body[local].kind == LocalKind::Var)
}
