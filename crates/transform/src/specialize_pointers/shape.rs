//! What a version of a function knows about its arguments.

use smallvec::SmallVec;
use umber_program::{GlobalId, TypeId};

use crate::access_path::Step;

/// The parameters that a version replaces, by position, in order.
pub(super) type Signature = Vec<(usize, Shape)>;

/// An argument without the values of its indices.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub root: Root,
    pub steps: SmallVec<[StepShape; 4]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Root {
    /// A module-scope variable. Parameters may have shrunk a buffer to `bytes`.
    Global { id: GlobalId, bytes: Option<u32> },
    /// A pointer of this type, which is still passed.
    Pointer(TypeId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum StepShape {
    Member(u32),
    Index,
    View { pointer: TypeId, has_size: bool },
}

impl StepShape {
    pub(super) fn of(step: &Step) -> Self {
        match *step {
            Step::Member { index, .. } => Self::Member(index),
            Step::Index { .. } => Self::Index,
            Step::View { pointer, size, .. } => Self::View { pointer, has_size: size.is_some() },
            Step::Swizzle(_) => unreachable!("a swizzle has no address"),
        }
    }

    /// What each of the values that the step takes is called.
    pub(super) fn operand_names(self) -> &'static [&'static str] {
        match self {
            Self::Member(_) => &[],
            Self::Index => &["_index"],
            Self::View { has_size: false, .. } => &["_offset"],
            Self::View { has_size: true, .. } => &["_offset", "_size"],
        }
    }
}
