//! The rules for calls of builtins and of declared functions.

use smallvec::SmallVec;
use umber_intrinsics::Uniformity as Collective;
use umber_program::{
    Access, BuiltinFunction, DiagnosticRule, DiagnosticSeverity, ExpressionId, FunctionId,
    TextureKind, Type,
};
use umber_source::{Severity, Span};

use super::graph::{Input, Node, Source};
use super::summary::{Need, Requirement};
use super::{Scope, Walk};
use crate::roots::Root;

/// The position of the argument that must be uniform, for a builtin that has one.
pub(super) fn uniform_argument(function: BuiltinFunction) -> Option<usize> {
    use BuiltinFunction::*;
    match function {
        WorkgroupUniformLoad => Some(0),
        SubgroupShuffleUp | SubgroupShuffleDown | SubgroupShuffleXor => Some(1),
        _ => None,
    }
}

impl Walk<'_> {
    pub(super) fn builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        span: Span,
        whole: Node,
        flow: Node,
    ) {
        let severity = function
            .uniformity()
            .filter(|&it| self.scope.covers(it))
            .and_then(|it| self.severity(it, span));
        let uniform_argument = uniform_argument(function);
        let require = |this: &mut Self, node, span, is_argument| {
            let need = severity.map(|severity| Need {
                severity,
                builtin: function,
                span,
                is_argument,
                steps: Vec::new(),
            });
            this.requirements.extend(need.map(|need| Requirement { node, need }));
        };
        require(self, flow, span, false);
        for (index, &argument) in arguments.iter().enumerate() {
            if uniform_argument == Some(index) {
                let node = self.value(argument, flow);
                self.graph.depend(whole, node);
                require(self, node, self.body[argument].span, true);
            } else {
                self.expression(argument, whole, flow);
            }
        }
        if self.may_differ(function, arguments) {
            self.differs(whole, Source::Builtin(function), span);
        }
    }

    /// Whether a builtin's result can differ between invocations that give it the same arguments.
    fn may_differ(&self, function: BuiltinFunction, arguments: &[ExpressionId]) -> bool {
        use BuiltinFunction::*;
        match function {
            TextureLoad => matches!(
                self.program.types[self.body[arguments[0]].ty],
                Type::Texture { kind: TextureKind::Storage(_, Access::ReadWrite), .. }
            ),
            SubgroupAdd
            | SubgroupAll
            | SubgroupAnd
            | SubgroupAny
            | SubgroupBallot
            | SubgroupBroadcast
            | SubgroupBroadcastFirst
            | SubgroupMax
            | SubgroupMin
            | SubgroupMul
            | SubgroupOr
            | SubgroupXor => self.scope != Scope::Subgroup,
            AtomicLoad => true,
            _ => function
                .uniformity()
                .map_or(function.has_side_effects(), |it| it != Collective::Barrier),
        }
    }

    /// How much a failure at `span` matters, after the diagnostic filters. `None` if it is off.
    fn severity(&self, collective: Collective, span: Span) -> Option<Severity> {
        let rule = match collective {
            Collective::Barrier => return Some(Severity::Error),
            Collective::Derivative => DiagnosticRule::DerivativeUniformity,
            Collective::Subgroup => DiagnosticRule::SubgroupUniformity,
        };
        match self.filters.severity(rule, span) {
            Some(DiagnosticSeverity::Off) => None,
            Some(DiagnosticSeverity::Info) => Some(Severity::Info),
            Some(DiagnosticSeverity::Warning) => Some(Severity::Warning),
            Some(DiagnosticSeverity::Error) | None => Some(Severity::Error),
        }
    }

    pub(super) fn call(
        &mut self,
        callee: FunctionId,
        arguments: &[ExpressionId],
        span: Span,
        whole: Node,
        flow: Node,
    ) {
        let summary = &self.summaries[callee];
        let values: SmallVec<[Node; 8]> =
            arguments.iter().map(|&argument| self.value(argument, flow)).collect();
        let pointee = |parameter: u16| {
            let view = self.roots.view(self.body, arguments[usize::from(parameter)])?;
            let Root::Local(local) = view.root else { return None };
            Some((local, view.is_whole))
        };
        let given =
            |input: Input| match input.is_contents.then(|| pointee(input.parameter)).flatten() {
                Some((local, _)) => self.variables.get(local),
                None => values[usize::from(input.parameter)],
            };

        if let Some(need) = &summary.call_site {
            self.requirements.push(Requirement { node: flow, need: need.through(callee, span) });
        }
        for (input, need) in &summary.inputs {
            let span = self.body[arguments[usize::from(input.parameter)]].span;
            self.requirements
                .push(Requirement { node: given(*input), need: need.through(callee, span) });
        }
        let outputs = summary.outputs.apply(self.graph, (callee, span), flow, given);
        for (&parameter, &node) in summary.pointers.iter().zip(&outputs) {
            let Some((local, is_whole)) = pointee(parameter) else { continue };
            if !is_whole {
                self.graph.depend(node, self.variables.get(local));
            }
            self.variables.set(local, node);
        }
        if let Some(&result) = outputs.get(summary.pointers.len()) {
            self.graph.depend(whole, result);
        }
    }
}
