//! Which assignment each function variable holds, as control forks and joins.
//!
//! A fork copies nothing: changes are logged, undone, and merged where the paths meet. So the cost
//! follows the number of assignments, and not the number of variables times the branches.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_program::LocalId;
use umber_source::Arena;

use super::graph::{Graph, Node};

/// A part of the journal is left as it is unless it has more than this for each open join.
const FEW_CHANGES: usize = 32;

#[derive(Default)]
pub(super) struct Variables {
    /// The contents of each `var`, and of what each pointer parameter points at.
    contents: Arena<LocalId, Node>,
    /// The changes on the current path, each with what it replaced.
    undo: Vec<(LocalId, Node)>,
    /// Every change in the same form, undoing included.
    journal: Vec<(LocalId, Node)>,
    /// For each open join, innermost last, how much of the journal its last arrival saw.
    seen: SmallVec<[usize; 16]>,
    /// The last stretch of the journal that each variable was kept in, when that was shortened.
    kept_in: Arena<LocalId, u32>,
    stretches: u32,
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
    /// The length of the journal there.
    start: usize,
    /// How many joins are open around it.
    depth: usize,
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
        self.seen.push(self.journal.len());
        Join {
            number: self.joins,
            fork: self.undo.len(),
            start: self.journal.len(),
            depth: self.seen.len() - 1,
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
        if graph.is_full() {
            return;
        }
        let seen = std::mem::replace(&mut self.seen[join.depth], self.journal.len());
        for &(local, old) in &self.journal[seen..] {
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
        join.has_arrival = true;
    }

    /// Goes on from `join`.
    pub(super) fn resume(&mut self, join: Join) {
        self.rewind(&join);
        self.seen.truncate(join.depth);
        if self.journal.len() - join.start > FEW_CHANGES * (1 + join.depth) {
            self.shorten_journal(join.start);
        }
        join.merged.into_iter().for_each(|(local, merged)| self.set(local, merged));
    }

    /// Keeps only the first change of each variable from `start` on, and from each open join's last
    /// arrival on. That is all that an arrival needs, and each outer join would read the rest again.
    #[cold]
    fn shorten_journal(&mut self, start: usize) {
        let Self { journal, seen, kept_in, stretches, contents, .. } = self;
        if kept_in.len() < contents.len() {
            kept_in.refill(contents.len(), 0);
        }
        let mut last_end = journal.len();
        let mut ends = Vec::from_iter(seen.iter_mut().filter(|end| **end > start));
        ends.sort_unstable();
        let (mut read, mut kept) = (start, start);
        for end in ends.into_iter().chain([&mut last_end]) {
            *stretches += 1;
            for index in read..*end {
                if std::mem::replace(&mut kept_in[journal[index].0], *stretches) != *stretches {
                    journal[kept] = journal[index];
                    kept += 1;
                }
            }
            read = std::mem::replace(end, kept);
        }
        journal.truncate(kept);
    }
}
