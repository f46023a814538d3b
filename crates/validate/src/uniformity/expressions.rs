//! The rules for expressions.
//!
//! Most operations are uniform when their operands are, so they get no node: one node stands for a
//! whole expression, and depends on its leaves.

use umber_program::{Access, AddressSpace, Category, ExpressionId, ExpressionKind, LocalKind};
use umber_source::Span;

use super::Walk;
use super::graph::{Node, Role, Source};
use crate::roots::Root;

impl Walk<'_> {
    /// A node of its own for an expression that is evaluated in the control flow `flow`.
    pub(super) fn value(&mut self, id: ExpressionId, flow: Node) -> Node {
        let node = self.graph.after(flow, Role::Plain, Span::NONE);
        self.expression(id, node, flow);
        node
    }

    /// Makes `whole` depend on the value of an expression, or on the address if it is a place.
    pub(super) fn expression(&mut self, id: ExpressionId, whole: Node, flow: Node) {
        use ExpressionKind::*;
        let body = self.body;
        match body[id].kind {
            Constant(_) | Override(_) | Global(_) | Invalid => {}
            Local(local) if body[local].kind == LocalKind::Var => {}
            Local(local) => self.graph.depend(whole, self.values[local]),
            Load(place) => {
                self.expression(place, whole, flow);
                self.contents(place, whole);
            }
            AddressOf(operand)
            | Indirection(operand)
            | Convert(operand)
            | Unary { operand, .. } => {
                self.expression(operand, whole, flow);
            }
            Member { base, .. } | Swizzle { base, .. } => self.expression(base, whole, flow),
            Binary { op, left, right } if op.short_circuits() => {
                let left = self.branch(left, flow);
                self.graph.depend(whole, left);
                // A call on the right may write through a pointer, and may not run.
                let mut join = self.variables.fork();
                self.variables.arrive(&mut join, self.graph);
                self.expression(right, whole, left);
                self.variables.arrive(&mut join, self.graph);
                self.variables.resume(join);
            }
            Binary { left, right, .. } | Index { base: left, index: right } => {
                self.expression(left, whole, flow);
                self.expression(right, whole, flow);
            }
            Construct(parts) => {
                body[parts].iter().for_each(|&part| self.expression(part, whole, flow))
            }
            Builtin { function, arguments } => {
                self.builtin(function, &body[arguments], body[id].span, whole, flow)
            }
            Call { function, arguments } => {
                self.call(function, &body[arguments], body[id].span, whole, flow)
            }
        }
    }

    /// Makes `whole` depend on what a place holds.
    #[inline]
    fn contents(&mut self, place: ExpressionId, whole: Node) {
        let Category::Place(space, Access::ReadWrite) = self.body[place].category else { return };
        let source = match self.roots.root(self.body, place) {
            Some(Root::Local(local)) if space == AddressSpace::Function => {
                return self.graph.depend(whole, self.variables.get(local));
            }
            Some(Root::Local(local)) => Source::Pointee(self.body[local].name),
            Some(Root::Global(global)) => Source::Global(global),
            None => return,
        };
        self.differs(whole, source, self.body[place].span);
    }

    pub(super) fn differs(&mut self, whole: Node, source: Source, span: Span) {
        let source = self.graph.add(Role::Source(source), span);
        self.graph.depend(whole, source);
    }
}
