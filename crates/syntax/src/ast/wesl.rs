//! What WESL adds to a tree. It stands apart, so that the nodes of plain WGSL stay small.

use umber_source::{List, Pool, Span, Symbol};

use super::{DiagnosticControl, ExpressionId, Name};

/// The diagnostic rules that WESL adds to those of WGSL.
pub const WESL_RULES: [&str; 4] =
    ["builtin_shadow", "cross_package_wildcard", "unsupported_wildcard", "wildcard_shadow"];

/// The WESL in a file. Each list is in the order of the text.
#[derive(Debug, Default)]
pub struct Wesl {
    /// The imports. `import a::{b, c};` is two of them.
    pub imports: Vec<Import>,
    /// Every `@if`, `@elif` and `@else`.
    pub conditions: Vec<Condition>,
    /// Each `public` or `private`, with the index of its declaration.
    pub visibilities: Vec<(usize, Visibility)>,
    /// Each `@diagnostic` for one of [`WESL_RULES`], with the start of what it stands on.
    pub controls: Vec<(u32, DiagnosticControl)>,
    /// Each `@!wildcardable`.
    pub wildcardable: Vec<Span>,
    /// Each 64-bit literal. It is an `Invalid` expression that has not been reported.
    pub wide_literals: Vec<Span>,
    /// The lists in `@generic` and `@specialize`.
    pub labelled: Pool<Labelled>,

    /// In a linked tree alone: the name that stands wherever linking has reported a mistake.
    pub invalid: Option<Symbol>,
    /// In a linked tree: the names that mean nothing in their modules.
    pub hints: Vec<Hint>,
    /// In a linked tree: the declarations of specialized modules.
    pub origins: Vec<InstanceOrigin>,
}

/// What is known of a name that means nothing in its module.
#[derive(Debug)]
pub struct Hint {
    /// Its first use.
    pub name: Name,
    /// The whole text of that module.
    pub module: Span,
    /// A name of the module that it may misspell.
    pub near: Option<String>,
    /// Its declaration or import, if a condition removes that.
    pub removed: Option<Span>,
    /// The path of a declaration in another module that it may mean.
    pub path: Option<String>,
}

/// Why a declaration was copied for an instance of its module.
#[derive(Debug)]
pub struct InstanceOrigin {
    /// The index of the declaration.
    pub declaration: usize,
    /// The import that made the instance, then the one that made the importer, and so on.
    pub imports: Vec<Span>,
}

/// One name, or one wildcard, that a module imports.
#[derive(Clone, Copy, Debug)]
pub struct Import {
    /// The whole path, spelled `a::b::c`. That of a wildcard ends with its module.
    pub path: Symbol,
    /// The name that it binds, unless it is a wildcard.
    pub name: Option<Name>,
    /// The part of the path that no other import shares.
    pub span: Span,
    /// Where its statement starts.
    pub statement: u32,
    /// Whether it is a re-export.
    pub is_public: bool,
    /// The arguments of its `@specialize`.
    pub arguments: List<Labelled>,
}

/// `name` or `name: value`: a generic parameter and its constraint, or an argument of a module.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Labelled {
    pub name: Name,
    pub value: Option<ExpressionId>,
}

/// What decides whether a piece of text counts.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    /// The flags to test, or `None` for `@else`.
    pub test: Option<ExpressionId>,
    /// For `@elif` and `@else`, the index of the branch before it.
    pub previous: Option<usize>,
    /// What it stands on, with all its attributes.
    pub range: Span,
}

/// Which modules may name a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    /// Its own.
    Private,
    /// Those of its package.
    Package,
    /// All.
    Public,
}
