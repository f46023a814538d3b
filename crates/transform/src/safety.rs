//! The safety measures that every writer takes, unless the host has its own.

use crate::{Guards, RobustAccess};

/// Which safety measures are on. By default, all are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Safety {
    /// Keeps indices and texel addresses in bounds.
    pub robust_access: Option<RobustAccess>,
    /// Starts a compute shader by zeroing its workgroup memory.
    pub zero_workgroup_memory: bool,
    /// Makes a loop end if it cannot be proved to.
    pub bound_loops: bool,
    /// The operations whose edge cases get the results that WGSL defines.
    pub guards: Guards,
}

impl Default for Safety {
    fn default() -> Self {
        Self {
            robust_access: Some(RobustAccess::ALL),
            zero_workgroup_memory: true,
            bound_loops: true,
            guards: Guards::all(),
        }
    }
}
