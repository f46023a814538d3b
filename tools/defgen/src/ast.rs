//! A `.def` file as it was written.

use umber_source::Span;

/// A name, a number, an operator or the inside of a string.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Declaration {
    pub docs: Vec<String>,
    pub attributes: Vec<Attribute>,
    /// For an import, the path.
    pub name: Word,
    pub body: Body,
}

#[derive(Debug)]
pub(crate) enum Body {
    Import,
    Enum(Vec<Word>),
    Type(Vec<Template>),
    Matcher(Vec<Choice>),
    Overload(Signature),
}

#[derive(Debug)]
pub(crate) struct Attribute {
    pub name: Word,
    pub arguments: Vec<Word>,
}

/// One alternative of a matcher: `f32`, `read` or `access.read`.
#[derive(Debug)]
pub(crate) struct Choice {
    pub owner: Option<Word>,
    pub name: Word,
}

#[derive(Debug)]
pub(crate) struct Template {
    pub name: Word,
    pub constraint: Option<Reference>,
}

/// A name with its template arguments, such as `vec<3, T>`.
#[derive(Debug)]
pub(crate) struct Reference {
    pub name: Word,
    pub arguments: Vec<Reference>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OverloadKind {
    Function,
    Constructor,
    Conversion,
    Operator,
}

#[derive(Debug)]
pub(crate) struct Signature {
    pub kind: OverloadKind,
    pub explicit: Vec<Template>,
    pub implicit: Vec<Template>,
    pub parameters: Vec<Parameter>,
    pub result: Option<Reference>,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub attributes: Vec<Attribute>,
    pub name: Option<Word>,
    pub ty: Reference,
}
