//! How a function's result, and what it leaves behind its pointers, depend on its inputs.
//!
//! This is a small graph that each call copies into the caller's. Mostly it has an edge straight
//! from each output to each input that it needs. With many of both that is quadratic, so the part
//! of the function's own graph that lies between them is kept instead, where it is smaller.

use rustc_hash::FxHashMap;
use umber_program::FunctionId;
use umber_source::Span;

use super::graph::{Graph, Input, Node, Role, Step};

/// With no more outputs than this, straight edges are always used.
const FEW_OUTPUTS: usize = 4;

#[derive(Clone, Default)]
pub(super) struct Outputs {
    /// The nodes, of which the outputs are the first.
    steps: Vec<Step>,
    edges: Vec<(u32, u32)>,
    count: usize,
}

impl Outputs {
    pub(super) fn new(graph: &mut Graph, outputs: &[Node], parameters: usize) -> Self {
        let most_straight_edges = outputs.len() * (parameters * 2 + 1);
        let excerpt = (outputs.len() > FEW_OUTPUTS)
            .then(|| Self::excerpt(graph, outputs, most_straight_edges));
        excerpt.flatten().unwrap_or_else(|| Self::straight(graph, outputs))
    }

    fn of(graph: &Graph, outputs: &[Node]) -> Self {
        Self {
            steps: outputs.iter().map(|&node| graph.step(node)).collect(),
            edges: Vec::new(),
            count: outputs.len(),
        }
    }

    fn straight(graph: &mut Graph, outputs: &[Node]) -> Self {
        let mut this = Self::of(graph, outputs);
        for (from, &output) in (0..).zip(outputs) {
            graph.next_round();
            let ends = graph.search(output);
            let inputs =
                ends.iter().copied().filter(|&end| matches!(graph.step(end).role, Role::Input(_)));
            for end in inputs.chain(graph.source_among(&ends)) {
                this.edges.push((from, this.steps.len() as u32));
                this.steps.push(graph.step(end));
            }
        }
        this
    }

    /// All that the outputs reach, unless that has more than `most_edges`.
    fn excerpt(graph: &Graph, outputs: &[Node], most_edges: usize) -> Option<Self> {
        let mut this = Self::of(graph, outputs);
        let mut nodes = outputs.to_vec();
        let mut numbers: FxHashMap<Node, u32> = nodes.iter().copied().zip(0..).collect();
        let mut from = 0;
        while let Some(&node) = nodes.get(from as usize) {
            for to in graph.dependencies(node).filter(|&to| to != Node::START) {
                let number = numbers.entry(to).or_insert_with(|| {
                    nodes.push(to);
                    this.steps.push(graph.step(to));
                    nodes.len() as u32 - 1
                });
                this.edges.push((from, *number));
            }
            (this.edges.len() <= most_edges).then_some(())?;
            from += 1;
        }
        Some(this)
    }

    /// Copies this for a call in the control flow `flow`, and returns the node of each output.
    pub(super) fn apply(
        &self,
        graph: &mut Graph,
        call: (FunctionId, Span),
        flow: Node,
        given: impl Fn(Input) -> Node,
    ) -> Vec<Node> {
        if graph.is_full() {
            return vec![flow; self.count];
        }
        let copy = |(index, step): (usize, &Step)| match step.role {
            _ if index < self.count => graph.after(flow, Role::FromCall(call.0), call.1),
            Role::Input(input) => given(input),
            role => graph.add(role, step.span),
        };
        let mut nodes: Vec<Node> = self.steps.iter().enumerate().map(copy).collect();
        self.edges
            .iter()
            .for_each(|&(from, to)| graph.depend(nodes[from as usize], nodes[to as usize]));
        nodes.truncate(self.count);
        nodes
    }
}
