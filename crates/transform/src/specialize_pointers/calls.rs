//! Points each call at the version for its arguments.

use umber_program::{Expression, ExpressionId, ExpressionKind, FunctionId, TypeId};
use umber_source::{Diagnostic, error, limits};

use super::Specializer;
use super::buffer_sizes::{ShrunkBuffers, shrunk_size};
use super::shape::{Root, Shape, Signature, StepShape};
use crate::access_path::{AccessPath, root_of};
use crate::rewriter::{Arguments, Rewriter};

impl Specializer<'_> {
    pub(super) fn redirect_calls(
        &mut self,
        rewriter: &mut Rewriter<'_, '_>,
        shrunk: &ShrunkBuffers,
    ) -> Result<(), Diagnostic> {
        let is_generic = |&(_, callee): &_| self.generics.get(callee).is_some_and(Option::is_some);
        let calls: Vec<_> = rewriter.body.calls().filter(is_generic).collect();
        calls.into_iter().try_for_each(|(id, callee)| self.redirect(rewriter, id, callee, shrunk))
    }

    fn redirect(
        &mut self,
        rewriter: &mut Rewriter<'_, '_>,
        id: ExpressionId,
        callee: FunctionId,
        shrunk: &ShrunkBuffers,
    ) -> Result<(), Diagnostic> {
        let call = rewriter.body[id];
        rewriter.span = call.span;
        let parameters = self.generics[callee].iter().flat_map(|generic| &generic.parameters);
        let (mut signature, mut passed) = (Signature::new(), Arguments::new());
        for (position, (argument, &ty)) in
            rewriter.body.operands(id).into_iter().zip(parameters).enumerate()
        {
            if self.stays(rewriter, argument, ty) {
                passed.push(argument);
            } else {
                let bytes = shrunk_size(rewriter, argument, ty, shrunk);
                signature.push((position, take_apart(rewriter, argument, bytes, &mut passed)));
            }
        }
        if passed.len() > limits::PARAMETERS {
            return Err(error!(call.span, "this call needs {} arguments", passed.len())
                .note(format!(
                    "the target passes each index of a pointer as an argument, and at most {}",
                    limits::PARAMETERS
                ))
                .help("pass fewer pointers, or pointers to whole variables"));
        }
        let function = self.request(rewriter.program, callee, signature, call.span)?;
        let arguments = rewriter.body.expression_lists.add(passed);
        let kind = ExpressionKind::Call { function, arguments };
        rewriter.body.set(id, Expression { kind, ..call });
        Ok(())
    }

    /// Whether the target can pass `argument` as it is, for a parameter of type `ty`.
    fn stays(&self, rewriter: &Rewriter<'_, '_>, argument: ExpressionId, ty: TypeId) -> bool {
        let (body, types) = (&rewriter.body, &rewriter.program.types);
        let is_whole = || match body[argument].kind {
            ExpressionKind::AddressOf(place) => root_of(body, place) == place,
            _ => root_of(body, argument) == argument,
        };
        !self.options.concerns(types, ty) || self.options.passes_whole(types, ty) && is_whole()
    }
}

/// The shape of `argument`. What is left to pass is added to `passed`, in the order in which it ran.
fn take_apart(
    rewriter: &mut Rewriter<'_, '_>,
    argument: ExpressionId,
    bytes: Option<u32>,
    passed: &mut Arguments,
) -> Shape {
    let path = AccessPath::dismantle(&mut rewriter.body, argument);
    let root = if let ExpressionKind::Global(id) = rewriter.body[path.root].kind {
        rewriter.body.blank(path.root);
        Root::Global { id, bytes }
    } else {
        let is_variable = rewriter.body[path.root].category.is_place();
        let pointer = if is_variable { rewriter.address_of(path.root) } else { path.root };
        passed.push(pointer);
        Root::Pointer(rewriter.ty(pointer))
    };
    for operand in path.operands() {
        passed.push(rewriter.unsigned(operand));
    }
    Shape { root, steps: path.steps.iter().map(StepShape::of).collect() }
}
