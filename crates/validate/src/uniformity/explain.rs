//! Tells the way from a collective operation, through the branch, to the value that differs.

use umber_intrinsics::Uniformity as Collective;
use umber_program::{AddressSpace, BuiltinFunction, Program};
use umber_source::{Diagnostic, Label, Span, error};

use super::graph::{Role, Source, Step};
use super::summary::Need;

/// A longer way is shown by its two ends.
const SHOWN_STEPS: usize = 8;

pub(super) fn shorten(mut steps: Vec<Step>) -> Vec<Step> {
    // A variable that is updated many times is named once, where it first takes what differs.
    steps.reverse();
    steps.dedup_by(|a, b| matches!((a.role, b.role), (Role::Stored(a), Role::Stored(b)) if a == b));
    steps.dedup_by(|a, b| matches!((a.role, b.role), (Role::Exit, Role::Exit)));
    steps.reverse();
    if steps.len() > SHOWN_STEPS {
        steps.drain(SHOWN_STEPS / 2..steps.len() - SHOWN_STEPS / 2);
    }
    steps
}

pub(super) fn explain(program: &Program, need: &Need) -> Diagnostic {
    let builtin = need.builtin;
    let mut diagnostic = if need.is_argument {
        error!(need.span, "this argument of `{builtin}` must be the same for all invocations")
    } else {
        error!(need.span, "`{builtin}` must be called in uniform control flow")
            .label("not all invocations may get here together")
    };
    diagnostic.severity = need.severity;
    let mut after_exit = false;
    let mut remarks: Vec<(Span, String)> = Vec::new();
    for step in &need.steps {
        let text = match step.role {
            Role::Exit => {
                after_exit = true;
                continue;
            }
            Role::Branch if std::mem::take(&mut after_exit) => {
                "some invocations may jump away, depending on this".into()
            }
            Role::Branch => "control flow depends on this".into(),
            Role::Stored(name) => format!("`{}` gets its value here", &program.names[name]),
            Role::IntoCall(callee) => format!(
                "by way of this call of `{}`",
                &program.names[program.functions[callee].name]
            ),
            Role::FromCall(callee) => {
                format!("the value comes from `{}`", &program.names[program.functions[callee].name])
            }
            Role::Input(_) => "the value comes from this parameter".into(),
            Role::Source(source) => describe(program, source),
            Role::Plain => continue,
        };
        remarks.push((step.span, text));
    }
    for (number, (span, text)) in (1..).zip(remarks) {
        diagnostic = diagnostic.related(span, format!("{number}. {text}"));
    }
    diagnostic.help(advice(need))
}

/// Adds another call that fails for the same cause.
pub(super) fn also(diagnostic: &mut Diagnostic, need: &Need) {
    let span = need.steps.last().map_or(need.span, |call| call.span);
    if diagnostic.related.len() < SHOWN_STEPS * 2
        && diagnostic.related.iter().all(|label| !label.span.contains(span))
    {
        diagnostic.related.push(Label { span, message: "this call has the same problem".into() });
    }
}

fn describe(program: &Program, source: Source) -> String {
    match source {
        Source::StageInput(name) => {
            format!("the input `{}` can differ between invocations", &program.names[name])
        }
        Source::Global(global) => {
            let global = &program.globals[global];
            let why = match global.space {
                AddressSpace::Private => "each invocation has its own",
                _ => "other invocations can write it",
            };
            format!("`{}` can differ between invocations, as {why}", &program.names[global.name])
        }
        Source::Pointee(name) => {
            format!("what `{}` points at can differ between invocations", &program.names[name])
        }
        Source::Builtin(builtin) => {
            format!("the result of `{builtin}` can differ between invocations")
        }
    }
}

fn advice(need: &Need) -> &'static str {
    let is_shared_load =
        need.steps.iter().any(|step| matches!(step.role, Role::Source(Source::Global(_))));
    match (need.builtin.uniformity(), need.builtin) {
        (Some(Collective::Barrier), _) if need.is_argument => {
            "point at the same element in every invocation"
        }
        (_, _) if need.is_argument => "use `subgroupShuffle`, whose argument may differ",
        (Some(Collective::Barrier), _) if is_shared_load => {
            "move the call out of the branch, or read the value from workgroup memory with `workgroupUniformLoad`"
        }
        (Some(Collective::Barrier), _) => {
            "let every invocation reach the call, and branch only around the work"
        }
        (Some(Collective::Subgroup), _) => {
            "move the call out of the branch, or allow it with `@diagnostic(off, subgroup_uniformity)`"
        }
        (_, BuiltinFunction::TextureSample | BuiltinFunction::TextureSampleBias) => {
            "sample before the branch, or use `textureSampleLevel`, which needs no derivatives"
        }
        (_, BuiltinFunction::TextureSampleCompare) => {
            "sample before the branch, or use `textureSampleCompareLevel`"
        }
        _ => {
            "move the call before the branch, or allow it with `@diagnostic(off, derivative_uniformity)`"
        }
    }
}
