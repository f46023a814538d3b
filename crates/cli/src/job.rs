//! One input, and what is to be made of it.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use umber::{LinkOptions, Target, WriteOptions};

use crate::arguments::{Format, InputFormat};
use crate::matrix::Matrix;

pub(crate) struct Job {
    /// `None` is standard input.
    pub(crate) input: Option<PathBuf>,
    pub(crate) language: InputFormat,
    pub(crate) recipe: Arc<Recipe>,
    pub(crate) outputs: Outputs,
}

/// How to compile, which many jobs may share.
#[derive(Clone)]
pub(crate) struct Recipe {
    /// Its `read` applies to every language.
    pub(crate) link: LinkOptions,
    pub(crate) write: WriteOptions,
    pub(crate) matrix: Matrix,
    /// The folder in which the inputs were found.
    pub(crate) folder: Option<PathBuf>,
    /// Whether the inputs are a collection, in which not every file need have every entry point.
    pub(crate) is_collection: bool,
}

/// A target and its file, where `None` is standard output.
pub(crate) type Destination = (Target, Option<PathBuf>);

pub(crate) enum Outputs {
    /// The flags have named each one.
    Named(Vec<Destination>),
    /// Each is `stem`, a variant's suffix and an extension.
    PerVariant {
        stem: PathBuf,
        formats: Arc<[Format]>,
        /// What reflection calls the input, if it is written. It is the same on any machine.
        reflected_as: Option<String>,
    },
}

impl Job {
    pub(crate) fn name(&self) -> String {
        self.input.as_ref().map_or("<stdin>".into(), |path| path.display().to_string())
    }

    /// The name of the files of `variant`, with no folder or extension, if a manifest names them.
    pub(crate) fn variant_name(&self, variant: usize) -> Option<String> {
        let Outputs::PerVariant { stem, .. } = &self.outputs else { return None };
        Some(stem.file_name()?.to_string_lossy().into_owned() + &self.recipe.matrix.suffix(variant))
    }

    pub(crate) fn destinations(&self, variant: usize) -> Cow<'_, [Destination]> {
        match &self.outputs {
            Outputs::Named(destinations) => destinations.into(),
            Outputs::PerVariant { stem, formats, .. } => (formats.iter())
                .filter_map(|format| format.target())
                .map(|(target, extension)| (target, Some(self.file(stem, variant, extension))))
                .collect(),
        }
    }

    /// Where the reflection of `variant` goes, and what it calls the input.
    pub(crate) fn reflection(&self, variant: usize) -> Option<(PathBuf, &str)> {
        let Outputs::PerVariant { stem, reflected_as, .. } = &self.outputs else { return None };
        reflected_as.as_deref().map(|name| (self.file(stem, variant, "json"), name))
    }

    fn file(&self, stem: &Path, variant: usize, extension: &str) -> PathBuf {
        let mut path = stem.as_os_str().to_owned();
        path.push(self.recipe.matrix.suffix(variant) + "." + extension);
        path.into()
    }
}
