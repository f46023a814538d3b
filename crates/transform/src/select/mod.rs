//! Makes a writer's private copy of a module: the part that the chosen entry points reach, with
//! overrides replaced by their values. What WebGPU calls pipeline-creation errors arise here.

mod fold;
mod known;
mod overrides;
mod reach;

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};
use umber_program::{FunctionId, Program};
use umber_source::{Diagnostic, Span, error, list_of};

pub use known::KnownValues;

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

/// Takes or copies what `selection` asks for. Of a module with no entry point, that is the whole.
pub fn select(module: Cow<'_, Program>, selection: &Selection<'_>) -> Result<Program, Diagnostic> {
    let given = overrides::given(&module, selection.overrides)?;
    let roots: SmallVec<[FunctionId; 8]> = match selection.entry_point {
        Some(name) => smallvec![entry_point(&module, name)?],
        None if selection.as_module => SmallVec::new(),
        None => module.entry_points().map(|(id, ..)| id).collect(),
    };
    let keeps_unused = roots.is_empty() && selection.as_module;
    let mut program =
        if roots.is_empty() { module.into_owned() } else { reach::reached(module, roots) };
    if !program.overrides.is_empty() {
        overrides::substitute(&mut program, &given, selection.as_module, keeps_unused)?;
    }
    fold::check_subgroup_sizes(&program)?;
    Ok(program)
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
