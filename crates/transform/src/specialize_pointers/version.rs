//! Turns a copy of a function into the version for one signature.

use smallvec::SmallVec;
use umber_program::{ExpressionId, ExpressionKind, LocalId, TypeId};
use umber_source::{Arena, Diagnostic};

use super::buffer_sizes::{ShrunkBuffers, apply_sizes};
use super::shape::{Root, Shape, StepShape};
use super::{Specializer, Version};
use crate::access_path::fold_all_pairs;
use crate::rewriter::Rewriter;

/// What stands for a parameter that is gone.
struct Replacement<'a> {
    shape: &'a Shape,
    /// The new parameters: the root pointer if there is one, then the operands of the steps.
    parameters: SmallVec<[LocalId; 4]>,
}

impl Specializer<'_> {
    pub(super) fn build(
        &mut self,
        rewriter: &mut Rewriter<'_, '_>,
        version: &Version,
    ) -> Result<(), Diagnostic> {
        let mut shrunk = ShrunkBuffers::default();
        if !version.signature.is_empty() {
            let replacements = replace_parameters(rewriter, &version.signature);
            for id in rewriter.body.expressions().ids() {
                if let ExpressionKind::Local(local) = rewriter.body[id].kind
                    && let Some(Some(replacement)) = replacements.get(local)
                {
                    let before = rewriter.body.expressions().len();
                    replace_use(rewriter, id, replacement, &mut shrunk);
                    let added = rewriter.body.expressions().len() - before;
                    self.charge(added, rewriter.program, version.id, version.call)?;
                }
            }
            fold_all_pairs(&mut rewriter.body);
            apply_sizes(rewriter, &shrunk);
        }
        self.redirect_calls(rewriter, &shrunk)
    }
}

fn replace_parameters<'a>(
    rewriter: &mut Rewriter<'_, '_>,
    signature: &'a [(usize, Shape)],
) -> Arena<LocalId, Option<Replacement<'a>>> {
    let function = rewriter.function;
    let mut replacements: Arena<_, _> = rewriter.body.locals.ids().map(|_| None).collect();
    let old = std::mem::take(&mut rewriter.program.functions[function].parameters);
    let mut shapes = signature.iter().peekable();
    for (position, parameter) in old.into_iter().enumerate() {
        match shapes.next_if(|(replaced, _)| *replaced == position) {
            Some((_, shape)) => {
                let parameters = add_parameters(rewriter, parameter.local, shape);
                replacements[parameter.local] = Some(Replacement { shape, parameters });
            }
            None => rewriter.program.functions[function].parameters.push(parameter),
        }
    }
    replacements
}

fn add_parameters(
    rewriter: &mut Rewriter<'_, '_>,
    old: LocalId,
    shape: &Shape,
) -> SmallVec<[LocalId; 4]> {
    rewriter.body.locals[old].ty = TypeId::VOID;
    rewriter.span = rewriter.body[old].span;
    let name = rewriter.program.names[rewriter.body[old].name].to_owned();
    let mut parameters = SmallVec::new();
    if let Root::Pointer(ty) = shape.root {
        parameters.push(rewriter.parameter(&name, ty));
    }
    for suffix in shape.steps.iter().flat_map(|step| step.operand_names()) {
        parameters.push(rewriter.parameter(&[&name, *suffix].concat(), TypeId::U32));
    }
    parameters
}

fn replace_use(
    rewriter: &mut Rewriter<'_, '_>,
    id: ExpressionId,
    replacement: &Replacement<'_>,
    shrunk: &mut ShrunkBuffers,
) {
    rewriter.span = rewriter.body[id].span;
    let place = rebuild_place(rewriter, replacement);
    let is_handle = rewriter.program.types.is_handle(rewriter.ty(id));
    let value = if is_handle { rewriter.load(place) } else { rewriter.address_of(place) };
    rewriter.body.replace(id, value);
    if let Root::Global { bytes: Some(bytes), .. } = replacement.shape.root {
        shrunk.insert(id, bytes);
    }
}

fn rebuild_place(rewriter: &mut Rewriter<'_, '_>, replacement: &Replacement<'_>) -> ExpressionId {
    let mut parameters = replacement.parameters.iter().copied();
    let mut next = || parameters.next().expect("each operand has a parameter");
    let root = match replacement.shape.root {
        Root::Global { id, .. } => rewriter.global(id),
        Root::Pointer(_) => rewriter.indirection(next()),
    };
    replacement.shape.steps.iter().fold(root, |place, step| match *step {
        StepShape::Member(index) => rewriter.member(place, index),
        StepShape::Index => rewriter.index(place, next()),
        StepShape::View { pointer, has_size } => {
            let store = rewriter.program.types.pointee(pointer).expect("a view is a pointer");
            let offset = rewriter.value(next());
            let size = has_size.then(|| rewriter.value(next()));
            rewriter.view(place, store, offset, size)
        }
    })
}
