//! Makes a writer's private copy of a module: the part that the chosen entry points reach, with
//! overrides replaced by their values. What WebGPU calls pipeline-creation errors arise here.

mod fold;
mod known;
mod overrides;
mod reach;

use smallvec::{SmallVec, smallvec};
use umber_program::{FunctionId, Program};
use umber_source::{Diagnostic, Span, error, list_of};

pub use known::KnownValues;
use reach::Reach;

/// What to take from a module.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selection<'a> {
    /// The one entry point to keep. `None` keeps them all.
    pub entry_point: Option<&'a str>,
    /// Values for overrides, each under its name or its decimal `@id`.
    pub overrides: &'a [(String, f64)],
    /// Whether the copy is to be a module still: an override with no value given stays an override,
    /// and declarations that nothing uses stay unless an entry point is named.
    pub as_module: bool,
}

/// Cuts `program` down to what `selection` asks for. Of a module with no entry point, that is the whole.
pub fn select(program: &mut Program, selection: &Selection<'_>) -> Result<(), Diagnostic> {
    let plan = Plan::new(program, selection)?;
    plan.reach.iter().for_each(|reach| reach.retain(program));
    plan.substitute(program)
}

/// What [`select`] would leave of `module`. The rest is not even copied.
pub fn selected(module: &Program, selection: &Selection<'_>) -> Result<Program, Diagnostic> {
    let plan = Plan::new(module, selection)?;
    let mut program = plan.reach.as_ref().map_or_else(|| module.clone(), |it| it.copy(module));
    plan.substitute(&mut program)?;
    Ok(program)
}

struct Plan {
    given: overrides::Given,
    /// `None` keeps everything.
    reach: Option<Reach>,
    as_module: bool,
}

impl Plan {
    #[inline(always)]
    fn new(module: &Program, selection: &Selection<'_>) -> Result<Self, Diagnostic> {
        let given = overrides::given(module, selection.overrides)?;
        let roots: SmallVec<[FunctionId; 8]> = match selection.entry_point {
            Some(name) => smallvec![entry_point(module, name)?],
            None if selection.as_module => SmallVec::new(),
            None => module.entry_points().map(|(id, ..)| id).collect(),
        };
        let reach = (!roots.is_empty()).then(|| Reach::of(module, roots));
        Ok(Self { given, reach, as_module: selection.as_module })
    }

    fn substitute(&self, program: &mut Program) -> Result<(), Diagnostic> {
        if !program.overrides.is_empty() {
            let keeps_unused = self.reach.is_none() && self.as_module;
            overrides::substitute(program, &self.given, self.as_module, keeps_unused)?;
        }
        fold::check_subgroup_sizes(program)
    }
}

/// The entry point called `name`.
pub fn entry_point(module: &Program, name: &str) -> Result<FunctionId, Diagnostic> {
    let names =
        || module.entry_points().map(|(id, function, _)| (id, &module.names[function.name]));
    names().find_map(|(id, known)| (known == name).then_some(id)).ok_or_else(|| {
        let known: Vec<&str> = names().map(|(_, known)| known).collect();
        let has = if known.is_empty() { "none".into() } else { list_of(&known, "and") };
        error!(Span::NONE, "there is no entry point named `{name}`")
            .note(format!("the module has {has}"))
            .suggest(name, known)
    })
}
