//! The values that a module's sizes have, as far as the overrides' defaults and the host tell.

use umber_eval::Conversions;
use umber_program::{Body, ConstantId, ExpressionId, OverrideId, Program};
use umber_source::{Arena, Diagnostic, Names};

use super::fold::Folder;
use super::overrides::given;

/// Evaluates a module's [initializers](Program::initializers), and leaves the module as it is.
pub struct KnownValues {
    /// The types and constants that evaluation adds to.
    scratch: Program,
    initializers: Body,
    overrides: Arena<OverrideId, Option<ConstantId>>,
}

impl KnownValues {
    /// Takes the host's values for overrides, as [`Selection`](crate::Selection) does.
    pub fn new(module: &Program, overrides: &[(String, f64)]) -> Result<Self, Diagnostic> {
        let given = given(module, overrides)?;
        let scratch = Program {
            types: module.types.clone(),
            constants: module.constants.clone(),
            ..Program::new(Names::clone(&module.names))
        };
        let overrides = Arena::filled(given.len(), None);
        let mut known = Self { scratch, initializers: module.initializers.clone(), overrides };
        for (id, item) in module.overrides.iter() {
            known.overrides[id] = match given[id] {
                Some(number) => Some(known.scratch.constants.scalar(item.ty, number)),
                None => item.initializer.and_then(|initializer| known.evaluate(initializer)),
            };
        }
        Ok(known)
    }

    /// The value of a size. It has none if an override that it needs has none, or if making a
    /// pipeline would fail over it.
    pub fn size(&mut self, expression: ExpressionId) -> Option<u32> {
        let value = self.evaluate(expression)?;
        self.scratch.constants.number(value).int().try_into().ok().filter(|&size| size > 0)
    }

    fn evaluate(&mut self, expression: ExpressionId) -> Option<ConstantId> {
        let values = std::mem::take(&mut self.overrides);
        let mut folder =
            Folder { program: &mut self.scratch, values, conversions: Conversions::default() };
        let value = folder.fold(&mut self.initializers, expression);
        self.overrides = folder.values;
        value.ok().flatten()
    }
}
