//! The cases of the `validation` folder: sources that must be accepted or rejected.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

/// Streams the cases in `folder`.
pub fn cases(folder: &Path) -> impl Iterator<Item = Case> + use<> {
    super::records(folder)
}

/// A source and its verdict.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// The unique name.
    pub id: String,
    /// The source.
    pub wgsl: String,
    /// The verdict when the module is created.
    pub expect: Verdict,
    /// Whether there must be a warning, if the case says.
    pub warning: Option<bool>,
    /// A pipeline to make from the module, if the case has one.
    pub pipeline: Option<Pipeline>,
}

/// An entry point with override values, and its verdict.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pipeline {
    /// The entry point's name.
    pub entry: String,
    /// Override values, by name or `@id`.
    pub constants: BTreeMap<String, f64>,
    /// The verdict when the pipeline is created.
    pub expect: Verdict,
}

/// What a compiler must say.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// No error.
    Accept,
    /// At least one error.
    Reject,
}

impl crate::suite::Case for Case {
    fn id(&self) -> &str {
        &self.id
    }
}
