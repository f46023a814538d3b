//! What WGSL provides and Direct3D does not. The host passes it in constant buffers, or in root
//! constants, which have a register space to themselves.

use umber_program::{
    AddressSpace, Binding, Category, Facts, Global, GlobalId, Program, Scalar, TypeId,
};
use umber_source::{Diagnostic, error};
use umber_transform::{Constructs, Order, Transform};

const DEFAULT_SPACE: u32 = 100;

// The registers.
const IMMEDIATES: u32 = 0;
const FIRST_INDICES: u32 = 1;
const NUM_WORKGROUPS: u32 = 2;
const DYNAMIC_OFFSETS: u32 = 3;

/// The constant buffers that the host must fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HostData {
    /// Their register space.
    pub space: u32,
    /// Whether `b0` holds the `var<immediate>`, in WGSL's layout.
    pub immediates: bool,
    /// Whether `b1` holds two `u32`s: the draw's first or base vertex, and its first instance.
    pub first_vertex_and_instance: bool,
    /// Whether `b2` holds three `u32`s: the size of the dispatch.
    pub num_workgroups: bool,
    /// Whether `b3` holds a `u32` for each dynamic offset.
    pub dynamic_offsets: bool,
}

impl HostData {
    /// What a lowered program reads.
    pub(crate) fn of(program: &Program, space: u32) -> Self {
        let has = |binding| find(program, Binding { group: space, binding }).is_some();
        Self {
            space,
            immediates: has(IMMEDIATES),
            first_vertex_and_instance: has(FIRST_INDICES),
            num_workgroups: has(NUM_WORKGROUPS),
            dynamic_offsets: has(DYNAMIC_OFFSETS),
        }
    }
}

/// A constant buffer that the host fills.
#[derive(Clone, Copy)]
pub(crate) enum HostValue {
    FirstVertexAndInstance,
    NumWorkgroups,
    /// This many, four to a vector.
    DynamicOffsets(u32),
}

impl HostValue {
    /// Its variable, which is declared on first use.
    pub(crate) fn variable(self, program: &mut Program, space: u32) -> GlobalId {
        let words = |size| TypeId::vector(size, Scalar::U32);
        let (name, register, ty) = match self {
            Self::FirstVertexAndInstance => ("first_vertex_and_instance", FIRST_INDICES, words(2)),
            Self::NumWorkgroups => ("dispatch_size", NUM_WORKGROUPS, words(3)),
            Self::DynamicOffsets(count) => (
                "dynamic_offsets",
                DYNAMIC_OFFSETS,
                program.types.array(words(4), count.div_ceil(4)),
            ),
        };
        let binding = Binding { group: space, binding: register };
        find(program, binding)
            .unwrap_or_else(|| program.add_global(name, ty, AddressSpace::Uniform, Some(binding)))
    }
}

fn uniforms(program: &Program) -> impl Iterator<Item = (GlobalId, Binding)> {
    let uniforms = program.globals.iter().filter(|(_, it)| it.space == AddressSpace::Uniform);
    uniforms.filter_map(|(id, global)| Some((id, global.binding?)))
}

fn find(program: &Program, wanted: Binding) -> Option<GlobalId> {
    uniforms(program).find(|&(_, binding)| binding == wanted).map(|(id, _)| id)
}

/// The register space of the host's data.
pub(crate) fn choose_space(program: &Program, wanted: Option<u32>) -> Result<u32, Diagnostic> {
    let Some(space) = wanted else {
        let groups = uniforms(program).map(|(_, binding)| binding.group);
        let mut taken: Vec<u32> = groups.filter(|&group| group >= DEFAULT_SPACE).collect();
        taken.sort_unstable();
        return Ok(taken.into_iter().fold(DEFAULT_SPACE, |free, it| free + u32::from(it == free)));
    };
    let Some((id, _)) = uniforms(program).find(|(_, binding)| binding.group == space) else {
        return Ok(space);
    };
    let Global { name, span, .. } = program.globals[id];
    Err(error!(span, "`{}` is in the register space of the host's data", &program.names[name])
        .label(format!("`@group({space})` is `space{space}`"))
        .help("choose another space for the host's data, or leave the choice to umber"))
}

/// Makes each `var<immediate>` a uniform buffer. An entry point has at most one.
pub(crate) struct BindImmediates {
    pub host_space: u32,
}

impl Transform for BindImmediates {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .after(Constructs::POINTER_LETS | Constructs::POINTER_PARAMETERS)
            .adding(Constructs::UNDECLARABLE_BUFFERS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let is_immediate = |global: &Global| global.space == AddressSpace::Immediate;
        if !program.globals.values().any(is_immediate) {
            return Ok(());
        }
        for global in program.globals.values_mut().filter(|global| is_immediate(global)) {
            global.space = AddressSpace::Uniform;
            global.binding = Some(Binding { group: self.host_space, binding: IMMEDIATES });
        }
        let bodies = program.functions.values_mut().map(|function| &mut function.body);
        for body in bodies.filter(|body| body.facts.contains(Facts::GLOBALS)) {
            for expression in body.expressions_mut() {
                if let Category::Place(space @ AddressSpace::Immediate, _) =
                    &mut expression.category
                {
                    *space = AddressSpace::Uniform;
                }
            }
        }
        Ok(())
    }
}
