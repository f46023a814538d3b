//! Makes the private copy of a module that one pipeline stage needs.

use umber_program::Program;
use umber_source::Diagnostic;
use umber_transform::{Guards, HostTransforms, RobustAccess, Safety, Selection};

use crate::{Target, WriteOptions};

/// The entry points to keep, their overrides' values and the host's transforms.
pub(crate) struct Pipeline<'a> {
    selection: Selection<'a>,
    host: HostTransforms<'a>,
    /// What is left for the writer to do.
    pub(crate) safety: Safety,
}

impl<'a> Pipeline<'a> {
    /// With no `target`, the copy is what any of the driver's languages would be written from.
    pub(crate) fn new(target: Option<Target>, options: &'a WriteOptions) -> Self {
        let mut safety = safety(options);
        let is_wgsl = target == Some(Target::Wgsl);
        let clamps_now = match is_wgsl {
            true => options.wgsl.robust_access,
            false => !options.transforms.host_data.buffer_sizes.is_empty(),
        };
        let host = HostTransforms {
            transforms: &options.transforms,
            robust_access: safety.robust_access.filter(|_| clamps_now),
            has_register_classes: target == Some(Target::Hlsl),
        };
        if host.robust_access.is_some() {
            // The writer sees that what is clamped is in bounds, except in a runtime-sized array.
            safety.robust_access =
                safety.robust_access.map(|it| RobustAccess { buffers: false, ..it });
        }
        let selection = Selection {
            entry_point: options.entry_point.as_deref(),
            overrides: &options.overrides,
            as_module: is_wgsl && !host.need_override_values(),
        };
        Self { selection, host, safety }
    }

    pub(crate) fn copy_of(&self, module: &Program) -> Result<Program, Diagnostic> {
        let mut program = umber_transform::selected(module, &self.selection)?;
        self.transform(&mut program).map(|()| program)
    }

    /// Makes a module that is needed no more its own copy.
    pub(crate) fn apply_to(&self, program: &mut Program) -> Result<(), Diagnostic> {
        umber_transform::select(program, &self.selection)?;
        self.transform(program)
    }

    fn transform(&self, program: &mut Program) -> Result<(), Diagnostic> {
        debug_assert_eq!(program.is_valid(), Ok(()));
        self.host.run(program)
    }
}

fn safety(options: &WriteOptions) -> Safety {
    let checks =
        RobustAccess { buffers: options.robust_buffers, textures: options.robust_textures };
    let mut guards = Guards::all();
    guards.set(Guards::DIVISION, options.guard_division);
    Safety {
        robust_access: options.robust_access.then_some(checks),
        zero_workgroup_memory: options.zero_workgroup_memory,
        bound_loops: options.bound_loops,
        guards,
    }
}
