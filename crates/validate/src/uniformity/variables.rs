//! Which assignment each function variable holds, as control forks and joins.
//!
//! A fork copies nothing: changes are logged, undone, and merged where the paths meet. So the cost
//! follows the number of assignments, and not the number of variables times the branches.

use rustc_hash::FxHashMap;
use umber_program::LocalId;
use umber_source::Arena;

use super::graph::{Graph, Node};

#[derive(Default)]
pub(super) struct Variables {
    /// The contents of each `var`, and of what each pointer parameter points at.
    contents: Arena<LocalId, Node>,
    /// The changes on the current path, each with what it replaced.
    undo: Vec<(LocalId, Node)>,
    /// Every change in the same form, undoing included.
    journal: Vec<(LocalId, Node)>,
    /// The merged contents of a variable at the join with some number.
    merged: FxHashMap<(u32, LocalId), Node>,
    joins: u32,
}

/// A point where paths meet, such as the end of an `if`.
#[derive(Default)]
pub(super) struct Join {
    number: u32,
    /// The length of the undo log where the paths fork.
    fork: usize,
    /// How much of the journal the last arrival saw.
    seen: usize,
    has_arrival: bool,
    merged: Vec<(LocalId, Node)>,
}

impl Variables {
    pub(super) fn reset(&mut self, locals: usize) {
        self.contents.refill(locals, Node::START);
        self.undo.clear();
        self.journal.clear();
        self.merged.clear();
    }

    #[inline]
    pub(super) fn get(&self, local: LocalId) -> Node {
        self.contents[local]
    }

    /// Gives a new variable its contents, which no other path can see.
    #[inline]
    pub(super) fn declare(&mut self, local: LocalId, node: Node) {
        self.contents[local] = node;
    }

    #[inline]
    pub(super) fn set(&mut self, local: LocalId, node: Node) {
        let old = std::mem::replace(&mut self.contents[local], node);
        self.undo.push((local, old));
        self.journal.push((local, old));
    }

    /// Starts the paths that will meet at the returned join.
    pub(super) fn fork(&mut self) -> Join {
        self.joins += 1;
        Join {
            number: self.joins,
            fork: self.undo.len(),
            seen: self.journal.len(),
            has_arrival: false,
            merged: Vec::new(),
        }
    }

    /// Goes back to the fork, to start another path.
    pub(super) fn rewind(&mut self, join: &Join) {
        for (local, old) in self.undo.drain(join.fork..).rev() {
            self.journal.push((local, std::mem::replace(&mut self.contents[local], old)));
        }
    }

    /// Notes that the current path reaches `join`.
    pub(super) fn arrive(&mut self, join: &mut Join, graph: &mut Graph) {
        for &(local, old) in &self.journal[join.seen..] {
            let merged = *self.merged.entry((join.number, local)).or_insert_with(|| {
                let merged = graph.plain();
                if join.has_arrival {
                    // Nothing had changed it when the earlier paths arrived.
                    graph.depend(merged, old);
                }
                join.merged.push((local, merged));
                merged
            });
            graph.depend(merged, self.contents[local]);
        }
        (join.seen, join.has_arrival) = (self.journal.len(), true);
    }

    /// Goes on from `join`.
    pub(super) fn resume(&mut self, join: Join) {
        self.rewind(&join);
        join.merged.into_iter().for_each(|(local, merged)| self.set(local, merged));
    }
}
