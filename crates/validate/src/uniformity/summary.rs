//! Searches a function's graph: reports its failures, and sums up the rest for its callers.

use std::cmp::Reverse;

use umber_program::{BuiltinFunction, FunctionId};
use umber_source::{Diagnostic, Severity, Span};

use super::Walk;
use super::explain::{also, explain, shorten};
use super::graph::{Input, Node, Role, Step};
use super::outputs::Outputs;

/// After a failure, this many requirements are searched from again, which keeps the cost linear.
const RETRIED: usize = 64;

/// A collective operation's need for something uniform.
#[derive(Clone)]
pub(super) struct Need {
    pub(super) severity: Severity,
    pub(super) builtin: BuiltinFunction,
    /// The call of the builtin, or its argument.
    pub(super) span: Span,
    /// Whether an argument must be uniform, and not the control flow.
    pub(super) is_argument: bool,
    /// How the need has come out through calls to the current function.
    pub(super) steps: Vec<Step>,
}

impl Need {
    /// The need as the caller of `callee` has it.
    pub(super) fn through(&self, callee: FunctionId, span: Span) -> Self {
        self.followed_by([Step { role: Role::IntoCall(callee), span }])
    }

    fn followed_by(&self, steps: impl IntoIterator<Item = Step>) -> Self {
        Self { steps: shorten(self.steps.iter().copied().chain(steps).collect()), ..*self }
    }
}

/// A node that must be uniform.
pub(super) struct Requirement {
    pub(super) node: Node,
    pub(super) need: Need,
}

/// All that the callers of a function must know.
#[derive(Clone, Default)]
pub(super) struct Summary {
    /// Why it must be called in uniform control flow.
    pub(super) call_site: Option<Need>,
    /// The inputs that must be uniform, and why.
    pub(super) inputs: Vec<(Input, Need)>,
    /// The parameters that point into function variables.
    pub(super) pointers: Vec<u16>,
    /// What it leaves behind each of those, and then its result if it has one.
    pub(super) outputs: Outputs,
}

impl Walk<'_> {
    pub(super) fn summarize(mut self, diagnostics: &mut Vec<Diagnostic>) -> Summary {
        let mut summary = Summary::default();
        // One round serves all of them, so each node is visited once, for its most severe requirement.
        self.requirements.sort_by_key(|requirement| Reverse(requirement.need.severity));
        self.graph.next_round();
        let mut failed = Vec::new();
        for (index, Requirement { node, need }) in self.requirements.iter().enumerate() {
            let ends = self.graph.search(*node);
            if self.graph.source_among(&ends).is_some() {
                failed.push(index);
                continue;
            }
            for end in ends {
                match self.graph.step(end).role {
                    Role::Input(input) => {
                        summary.inputs.push((input, need.followed_by(self.graph.path(end))))
                    }
                    _ => summary.call_site = Some(need.clone()),
                }
            }
        }
        if !failed.is_empty() {
            self.report(&failed, diagnostics);
        }
        if self.function.entry.is_none() {
            let pointees = &self.exits.pointees;
            let outputs: Vec<Node> =
                pointees.iter().map(|&(.., node)| node).chain(self.exits.result).collect();
            summary.pointers = pointees.iter().map(|&(parameter, ..)| parameter).collect();
            summary.outputs = Outputs::new(self.graph, &outputs, self.function.parameters.len());
        }
        summary
    }

    /// Searches again from each requirement alone. The failures under one branch make one message.
    #[cold]
    fn report(&mut self, failed: &[usize], diagnostics: &mut Vec<Diagnostic>) {
        let mut causes: Vec<(Span, Diagnostic)> = Vec::new();
        let first = 0..self.requirements.len().min(RETRIED);
        let later = failed.iter().copied().filter(|&index| index >= RETRIED).take(RETRIED);
        for Requirement { node, need } in first.chain(later).map(|index| &self.requirements[index])
        {
            self.graph.next_round();
            let ends = self.graph.search(*node);
            let Some(source) = self.graph.source_among(&ends) else { continue };
            let path = self.graph.path(source);
            let cause = path
                .iter()
                .find(|step| matches!(step.role, Role::Branch))
                .map_or(need.span, |branch| branch.span);
            match causes.iter().position(|&(known, _)| known == cause) {
                Some(index) => also(&mut causes[index].1, need),
                None => causes.push((cause, explain(self.program, &need.followed_by(path)))),
            }
        }
        diagnostics.extend(causes.into_iter().map(|(_, diagnostic)| diagnostic));
    }
}
