//! What a set of `.def` files means.

/// The checked content of a `.def` file and its imports.
#[derive(Debug, Default)]
pub struct Definitions {
    pub(crate) enums: Vec<Enum>,
}

#[derive(Debug)]
pub(crate) struct Enum {
    pub name: String,
    pub docs: Vec<String>,
    pub members: Vec<String>,
}
