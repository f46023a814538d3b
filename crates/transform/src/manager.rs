//! Runs a list of transforms, in an order that each one's declared needs allow.

use smallvec::SmallVec;
use umber_program::Program;
use umber_source::Diagnostic;

bitflags::bitflags! {
    /// What a program may contain, and some transform or printer cannot take.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Constructs: u32 {
        /// An override, or a type that one sizes. No writer's list removes these: they are given
        /// their values first.
        const OVERRIDES = 1 << 0;
        /// An index or a texel address that may be out of bounds.
        const UNCHECKED_ACCESSES = 1 << 1;
        /// An operation whose edge cases WGSL defines and the targets do not.
        const UNGUARDED_OPERATIONS = 1 << 2;
        /// A loop that may never end.
        const UNBOUNDED_LOOPS = 1 << 3;
        /// Workgroup memory that is read before anything zeroes it.
        const UNZEROED_WORKGROUP_MEMORY = 1 << 4;
        /// A `discard` that expects the invocation to go on as a helper.
        const DEMOTING_DISCARDS = 1 << 5;
        /// `global_invocation_index` or `workgroup_index`.
        const LINEAR_INDICES = 1 << 6;
        /// `texture_external` or `textureSampleBaseClampToEdge`.
        const EXTERNAL_TEXTURES = 1 << 7;
        /// A `bgra8unorm` storage texture.
        const BGRA_TEXTURES = 1 << 8;
        /// A `let` that holds a pointer, a texture or a sampler.
        const POINTER_LETS = 1 << 9;
        /// A parameter that holds a pointer, a texture or a sampler, and that the target cannot pass.
        const POINTER_PARAMETERS = 1 << 10;
        /// A load or store of a whole composite in a buffer, which the target cannot do as one.
        const WHOLE_BUFFER_COPIES = 1 << 11;
        /// A `buffer` type, or a buffer whose layout the target cannot declare.
        const UNDECLARABLE_BUFFERS = 1 << 12;
        /// Signed arithmetic that may overflow.
        const SIGNED_OVERFLOW = 1 << 13;
        /// Operands that must be evaluated from left to right.
        const ORDERED_OPERANDS = 1 << 14;
        /// A `break if`, or a `continuing` block that does not fit the header of a `for`.
        const CONTINUING_BLOCKS = 1 << 15;
    }
}

impl Constructs {
    /// What only a target that descends from C cannot take.
    pub const NOT_IN_C: Self =
        Self::SIGNED_OVERFLOW.union(Self::ORDERED_OPERANDS).union(Self::CONTINUING_BLOCKS);
}

/// Where a transform may stand in a list.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    /// What must be gone before it runs.
    pub needs_removed: Constructs,
    /// What is gone after it.
    pub removes: Constructs,
    /// What it may bring back.
    pub adds: Constructs,
}

impl Order {
    /// The order of a transform that can run anywhere, and removes `constructs`.
    pub const fn removes(constructs: Constructs) -> Self {
        Self { needs_removed: Constructs::empty(), removes: constructs, adds: Constructs::empty() }
    }

    /// The same, once `constructs` are gone.
    pub const fn after(self, constructs: Constructs) -> Self {
        Self { needs_removed: constructs, ..self }
    }

    /// The same, for a transform that may bring `constructs` back.
    pub const fn adding(self, constructs: Constructs) -> Self {
        Self { adds: constructs, ..self }
    }
}

/// One rewrite. It leaves a program that [is valid](Program::is_valid).
pub trait Transform {
    /// What it needs, removes and adds.
    fn order(&self) -> Order;

    /// Rewrites `program`. An error says what the target cannot express, or which limit was passed.
    fn run(&self, program: &mut Program) -> Result<(), Diagnostic>;

    /// The name that a failed check shows.
    fn name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }
}

/// Checks that each transform finds gone what it needs, when `absent` is gone from the start, and
/// that `printer_needs_removed` is gone at the end.
pub fn check_order(
    transforms: &[&dyn Transform],
    mut absent: Constructs,
    printer_needs_removed: Constructs,
) -> Result<(), String> {
    let require = |who: &str, needed: Constructs, absent: Constructs| match needed - absent {
        left if left.is_empty() => Ok(()),
        left => Err(format!("{who} runs before {left:?} is removed")),
    };
    for transform in transforms {
        let order = transform.order();
        require(transform.name(), order.needs_removed, absent)?;
        absent = (absent - order.adds) | order.removes;
    }
    require("the printer", printer_needs_removed, absent)
}

/// Applies `transforms`. A debug build also [checks their order](check_order), and the program
/// after each of them.
pub fn run(
    program: &mut Program,
    transforms: &[&dyn Transform],
    absent: Constructs,
    printer_needs_removed: Constructs,
) -> Result<(), Diagnostic> {
    debug_assert_eq!(check_order(transforms, absent, printer_needs_removed), Ok(()));
    for transform in transforms {
        transform.run(program)?;
        debug_assert_eq!(program.is_valid(), Ok(()), "after {}", transform.name());
    }
    Ok(())
}

/// [Runs](run) those of a writer's `steps` that are wanted, on a program with no overrides. The host
/// answers for what a step that is not wanted would have removed.
pub fn run_wanted(
    program: &mut Program,
    steps: &[(bool, &dyn Transform)],
    printer_needs_removed: Constructs,
) -> Result<(), Diagnostic> {
    let mut absent = Constructs::OVERRIDES;
    let mut transforms = SmallVec::<[_; 24]>::new();
    for &(is_wanted, transform) in steps {
        match is_wanted {
            true => transforms.push(transform),
            false => absent |= transform.order().removes,
        }
    }
    run(program, &transforms, absent, printer_needs_removed)
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Transform for Order {
        fn order(&self) -> Order {
            *self
        }

        fn run(&self, _: &mut Program) -> Result<(), Diagnostic> {
            Ok(())
        }
    }

    #[test]
    fn refuses_a_wrong_order() {
        let (none, lets, loops) =
            (Constructs::empty(), Constructs::POINTER_LETS, Constructs::UNBOUNDED_LOOPS);
        let inline = Order::removes(lets);
        let bound = Order::removes(loops).after(lets).adding(lets);
        assert_eq!(check_order(&[&inline, &bound], none, loops), Ok(()));
        assert!(check_order(&[&bound, &inline], none, loops).is_err());
        assert!(check_order(&[&inline, &bound], none, lets).is_err());
    }
}
