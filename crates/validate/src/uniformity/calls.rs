//! The rules for calls of builtins and of declared functions.

use smallvec::SmallVec;
use umber_intrinsics::Uniformity as Collective;
use umber_program::{
    Access, BuiltinFunction, DiagnosticRule, DiagnosticSeverity, ExpressionId, FunctionId,
    TextureKind, Type,
};
use umber_source::{Severity, Span};

use super::graph::{Input, Node, Role, Source};
use super::summary::{Need, Output, Requirement};
use super::{Scope, Walk};
use crate::roots::Root;

impl Walk<'_> {
    pub(super) fn builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        span: Span,
        whole: Node,
        flow: Node,
    ) {
        use BuiltinFunction::*;
        let severity = function
            .uniformity()
            .filter(|&it| self.scope.covers(it))
            .and_then(|it| self.severity(it, span));
        let uniform_argument = match function {
            WorkgroupUniformLoad => Some(0),
            SubgroupShuffleUp | SubgroupShuffleDown | SubgroupShuffleXor => Some(1),
            _ => None,
        };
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
        let mut filters = self.program.filters.iter().chain(&self.function.filters);
        match filters
            .rfind(|filter| filter.rule == rule && filter.range.contains(span))
            .map(|filter| filter.severity)
        {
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
        let pointee = |this: &Self, parameter: u16| {
            let view = this.roots.view(this.body, arguments[usize::from(parameter)])?;
            let Root::Local(local) = view.root else { return None };
            Some((local, view.is_whole))
        };
        let node_of = |this: &Self, input: Input| match pointee(this, input.parameter)
            .filter(|_| input.is_contents)
        {
            Some((local, _)) => this.variables.get(local),
            None => values[usize::from(input.parameter)],
        };
        let output = |this: &mut Self, output: &Output| {
            let node = this.graph.after(flow, Role::FromCall(callee), span);
            output.inputs.iter().for_each(|&input| this.graph.depend(node, node_of(this, input)));
            if let Some(step) = output.source {
                let source = this.graph.add(step.role, step.span);
                this.graph.depend(node, source);
            }
            node
        };

        if let Some(need) = &summary.call_site {
            self.requirements.push(Requirement { node: flow, need: need.through(callee, span) });
        }
        for (input, need) in &summary.inputs {
            let span = self.body[arguments[usize::from(input.parameter)]].span;
            self.requirements.push(Requirement {
                node: node_of(self, *input),
                need: need.through(callee, span),
            });
        }
        if let Some(result) = &summary.result {
            let result = output(self, result);
            self.graph.depend(whole, result);
        }
        // Every output depends on the contents before the call, so none is stored until all are made.
        let written: SmallVec<[(u16, Node); 4]> = summary
            .pointees
            .iter()
            .map(|(parameter, pointee)| (*parameter, output(self, pointee)))
            .collect();
        for (parameter, node) in written {
            let Some((local, is_whole)) = pointee(self, parameter) else { continue };
            if !is_whole {
                self.graph.depend(node, self.variables.get(local));
            }
            self.variables.set(local, node);
        }
    }
}
