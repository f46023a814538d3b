//! Uniformity analysis: proves that all invocations reach a barrier, a derivative or a subgroup
//! operation together.
//!
//! A function becomes a [graph](graph) in which an edge says "is uniform only if that is". A path
//! from a requirement to a source of difference is a failure, and is also its explanation. What is
//! left over goes into a [summary](summary) for the function's callers.

mod calls;
mod explain;
mod expressions;
mod filters;
mod graph;
mod outputs;
mod statements;
mod straight;
mod summary;
mod variables;

use umber_intrinsics::Uniformity as Collective;
use umber_program::{
    Body, BuiltinFunction, EnumSet, Facts, Function, FunctionId, LanguageFeature, LocalId, Program,
    Uses,
};
use umber_source::{Arena, Diagnostic, error, limits};

use self::filters::Filters;
use self::graph::{Graph, Node};
use self::statements::Exits;
use self::summary::{Requirement, Summary};
use self::variables::Variables;
use crate::behaviors::Behaviors;
use crate::roots::Roots;

/// The edges that each expression and statement may add without counting against the limit.
const EDGES_PER_NODE: usize = 16;

/// The invocations that must agree.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    /// A workgroup or a draw, for every collective operation.
    Whole,
    /// The same, for all but subgroup operations.
    WholeWithoutSubgroups,
    /// A subgroup, for subgroup operations alone.
    Subgroup,
}

impl Scope {
    fn covers(self, collective: Collective) -> bool {
        self == Self::Whole || (self == Self::Subgroup) == (collective == Collective::Subgroup)
    }
}

/// The analysis in one scope.
struct Pass {
    scope: Scope,
    /// The functions that lead to a collective operation, and those whose results they may use.
    matters: Arena<FunctionId, bool>,
    summaries: Arena<FunctionId, Summary>,
}

/// The memory that the analysis of one function leaves to the next.
#[derive(Default)]
struct Scratch {
    graph: Graph,
    variables: Variables,
    roots: Roots,
    /// The value of each `let` and parameter. For a pointer, that is its address.
    values: Arena<LocalId, Node>,
    requirements: Vec<Requirement>,
}

pub(crate) struct Uniformity<'a> {
    program: &'a Program,
    passes: Vec<Pass>,
    scratch: Scratch,
    /// What is left of [`limits::UNIFORMITY_EDGES`].
    spare_edges: usize,
}

/// Builds the graph of one function.
struct Walk<'a> {
    program: &'a Program,
    function: &'a Function,
    body: &'a Body,
    behaviors: &'a Behaviors,
    filters: Filters<'a>,
    scope: Scope,
    summaries: &'a Arena<FunctionId, Summary>,
    graph: &'a mut Graph,
    variables: &'a mut Variables,
    roots: &'a Roots,
    values: &'a mut Arena<LocalId, Node>,
    requirements: &'a mut Vec<Requirement>,
    exits: Exits,
}

impl<'a> Uniformity<'a> {
    /// `None` if the module needs no analysis.
    pub(crate) fn new(
        program: &'a Program,
        uses: &Uses,
        features: EnumSet<LanguageFeature>,
    ) -> Option<Self> {
        if straight::is_plainly_uniform(program, uses) {
            return None;
        }
        let scopes: &[Scope] = match features.contains(LanguageFeature::SubgroupUniformity) {
            true => &[Scope::WholeWithoutSubgroups, Scope::Subgroup],
            false => &[Scope::Whole],
        };
        let passes = scopes.iter().filter_map(|&scope| Pass::new(scope, program, uses)).collect();
        Some(Self {
            program,
            passes,
            scratch: Scratch::default(),
            spare_edges: limits::UNIFORMITY_EDGES,
        })
    }

    /// Analyzes a function, after all that it calls.
    #[inline(never)]
    pub(crate) fn analyze(
        &mut self,
        id: FunctionId,
        behaviors: &Behaviors,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let (program, function) = (self.program, &self.program.functions[id]);
        let body = &function.body;
        for pass in self
            .passes
            .iter_mut()
            .filter(|pass| pass.matters[id] && !body.facts.contains(Facts::INVALID))
        {
            let Scratch { graph, variables, roots, values, requirements } = &mut self.scratch;
            let own_edges = (body.expressions().len() + body.statements().len()) * EDGES_PER_NODE;
            graph.reset(body.statements().len(), own_edges + self.spare_edges);
            variables.reset(body.locals.len());
            roots.find(body, &program.types);
            values.refill(body.locals.len(), Node::START);
            requirements.clear();
            let (scope, summaries, exits) = (pass.scope, &pass.summaries, Exits::default());
            let mut walk = Walk {
                program,
                function,
                body,
                behaviors,
                filters: Filters::new(&program.filters, &function.filters),
                scope,
                summaries,
                graph,
                variables,
                roots,
                values,
                requirements,
                exits,
            };
            walk.function();
            if walk.graph.is_full() {
                diagnostics.push(too_large(function));
                return self.passes.clear();
            }
            self.spare_edges -= walk.graph.edge_count().saturating_sub(own_edges);
            pass.summaries[id] = walk.summarize(diagnostics);
        }
    }
}

#[cold]
fn too_large(function: &Function) -> Diagnostic {
    error!(function.span, "this function is too large for uniformity analysis")
        .note("each variable counts once for each branch and loop around an assignment to it")
        .help("declare variables in the block that uses them, or gather them into arrays")
}

impl Pass {
    /// `None` if the module has no collective operation of this scope.
    fn new(scope: Scope, program: &Program, uses: &Uses) -> Option<Self> {
        let is_collective = |function: &Function| {
            let builtins = function.body.builtins.intersection(BuiltinFunction::COLLECTIVE);
            builtins.iter().any(|builtin| builtin.uniformity().is_some_and(|it| scope.covers(it)))
        };
        program.functions.values().any(is_collective).then_some(())?;
        let mut matters: Arena<FunctionId, bool> =
            program.functions.values().map(is_collective).collect();
        for &function in &uses.call_order {
            matters[function] |= uses.callees(function).iter().any(|&(callee, _)| matters[callee]);
        }
        for &function in uses.call_order.iter().rev() {
            uses.callees(function)
                .iter()
                .for_each(|&(callee, _)| matters[callee] |= matters[function]);
        }
        Some(Self {
            scope,
            matters,
            summaries: Arena::filled(program.functions.len(), Summary::default()),
        })
    }
}
