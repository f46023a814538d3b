//! The graph of what depends on what, and searches through it.

use smallvec::SmallVec;
use umber_program::{BuiltinFunction, FunctionId, GlobalId};
use umber_source::{Arena, Span, Symbol};

umber_source::id! {
    /// A value, or the control flow at some point.
    pub(super) struct Node;
    struct EdgeId;
}

impl Node {
    /// The control flow at the start of the function.
    pub(super) const START: Self = Self::new(0);
}

/// What a node stands for, where an explanation or a summary needs to know.
#[derive(Clone, Copy)]
pub(super) enum Role {
    /// Nothing but what it depends on.
    Plain,
    /// A condition or a selector that decides where control goes.
    Branch,
    /// The end of a statement that some invocations may have left by a jump.
    Exit,
    /// What a variable or a `let` is given.
    Stored(Symbol),
    /// A call, or an argument, by which a need comes out of a function.
    IntoCall(FunctionId),
    /// What a call returns, or writes through a pointer.
    FromCall(FunctionId),
    /// Something that the caller gives.
    Input(Input),
    /// Something that may differ between invocations.
    Source(Source),
}

/// A parameter, or what it points at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Input {
    pub(super) parameter: u16,
    pub(super) is_contents: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Source {
    StageInput(Symbol),
    Global(GlobalId),
    /// Memory behind a pointer parameter, which others may write.
    Pointee(Symbol),
    Builtin(BuiltinFunction),
}

/// A node as an explanation shows it.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) role: Role,
    pub(super) span: Span,
}

struct Entry {
    step: Step,
    first_edge: Option<EdgeId>,
    /// The last round of searches that found it, and the node that it was found from.
    round: u32,
    found_from: Option<Node>,
}

#[derive(Clone, Copy)]
struct Edge {
    to: Node,
    next: Option<EdgeId>,
}

#[derive(Default)]
pub(super) struct Graph {
    nodes: Arena<Node, Entry>,
    edges: Arena<EdgeId, Edge>,
    round: u32,
    queue: Vec<Node>,
    most_edges: usize,
}

impl Graph {
    /// Leaves only [`Node::START`], with room for a function of this many statements.
    pub(super) fn reset(&mut self, statements: usize, most_edges: usize) {
        self.most_edges = most_edges;
        self.nodes.truncate(0);
        self.edges.truncate(0);
        self.nodes.reserve(statements * 2);
        self.edges.reserve(statements * 4);
        self.plain();
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Whether it has passed its limit. What adds many edges at once then adds none, and the graph is
    /// of no use.
    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.edges.len() > self.most_edges
    }

    #[inline]
    pub(super) fn add(&mut self, role: Role, span: Span) -> Node {
        self.nodes.add(Entry {
            step: Step { role, span },
            first_edge: None,
            round: 0,
            found_from: None,
        })
    }

    #[inline]
    pub(super) fn plain(&mut self) -> Node {
        self.add(Role::Plain, Span::NONE)
    }

    /// Says that `from` is uniform only if `to` is.
    #[inline]
    pub(super) fn depend(&mut self, from: Node, to: Node) {
        let next = self.nodes[from].first_edge;
        self.nodes[from].first_edge = Some(self.edges.add(Edge { to, next }));
    }

    /// A new node that depends on `to`.
    #[inline]
    pub(super) fn after(&mut self, to: Node, role: Role, span: Span) -> Node {
        let node = self.add(role, span);
        self.depend(node, to);
        node
    }

    pub(super) fn step(&self, node: Node) -> Step {
        self.nodes[node].step
    }

    /// What `node` depends on directly.
    pub(super) fn dependencies(&self, node: Node) -> impl Iterator<Item = Node> {
        let first = self.nodes[node].first_edge;
        std::iter::successors(first, |&edge| self.edges[edge].next).map(|edge| self.edges[edge].to)
    }

    /// Lets searches find again the nodes that earlier ones found.
    pub(super) fn next_round(&mut self) {
        self.round += 1;
    }

    /// The sources, inputs and start that `start` depends on, nearest first. It leaves out what this
    /// round has found before.
    pub(super) fn search(&mut self, start: Node) -> SmallVec<[Node; 8]> {
        let mut found = std::mem::take(&mut self.queue);
        found.clear();
        self.reach(start, None, &mut found);
        let mut index = 0;
        while let Some(&node) = found.get(index) {
            let mut edge = self.nodes[node].first_edge;
            while let Some(Edge { to, next }) = edge.map(|edge| self.edges[edge]) {
                self.reach(to, Some(node), &mut found);
                edge = next;
            }
            index += 1;
        }
        let is_end = |&node: &Node| {
            node == Node::START || matches!(self.step(node).role, Role::Input(_) | Role::Source(_))
        };
        let ends = found.iter().copied().filter(is_end).collect();
        self.queue = found;
        ends
    }

    #[inline]
    fn reach(&mut self, node: Node, from: Option<Node>, found: &mut Vec<Node>) {
        let entry = &mut self.nodes[node];
        if entry.round != self.round {
            (entry.round, entry.found_from) = (self.round, from);
            found.push(node);
        }
    }

    /// The first of `ends` that may differ between invocations.
    pub(super) fn source_among(&self, ends: &[Node]) -> Option<Node> {
        ends.iter().copied().find(|&end| matches!(self.step(end).role, Role::Source(_)))
    }

    /// The steps that say something, on the way from the last search's start to `end`.
    pub(super) fn path(&self, end: Node) -> Vec<Step> {
        let back = std::iter::successors(Some(end), |&node| self.nodes[node].found_from);
        let mut steps: Vec<Step> = back
            .map(|node| self.step(node))
            .filter(|step| !matches!(step.role, Role::Plain))
            .collect();
        steps.reverse();
        steps
    }
}
