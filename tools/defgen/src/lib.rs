//! Turns `.def` files into enums, overload tables and test shaders. See `docs/intrinsics.md`.

mod ast;
mod check;
mod display;
mod emit;
mod lexer;
mod load;
mod model;
mod parser;
mod permute;

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use umber_source::{Diagnostic, Sources};

pub use emit::RustFile;
pub use load::Reader;
pub use model::Definitions;
pub use permute::Permutation;

/// The file that declares WGSL, from the project's root.
pub const WGSL_DEF: &str = "intrinsics/wgsl.def";
/// Where the generated Rust is committed, from the project's root.
pub const GENERATED_FOLDER: &str = "crates/intrinsics/src/generated";

/// The root of the checkout that this tool was built in.
pub fn project_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A shader for every permutation of every overload of the `.def` file at `root`.
pub fn permutations(root: impl AsRef<Path>) -> Result<Vec<Permutation>, Error> {
    Ok(Definitions::from_file(root.as_ref())?.permutations())
}

impl Definitions {
    /// Reads a `.def` file. Imports start at the folder above the file's own.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        let project = path.ancestors().nth(2).unwrap_or(Path::new(""));
        let root = path.strip_prefix(project).unwrap_or(path);
        Self::from_reader(root, &|path| fs::read_to_string(project.join(path)))
    }

    /// Reads `root` and its imports through `read`.
    pub fn from_reader(root: &Path, read: Reader<'_>) -> Result<Self, Error> {
        let mut sources = Sources::default();
        let declarations = load::load(root, read, &mut sources);
        let declarations = declarations.map_err(|error| Error::new(&[error], &sources))?;
        check::check(&declarations).map_err(|errors| Error::new(&errors, &sources))
    }
}

/// The mistakes in a set of `.def` files. It prints each with its place and an excerpt.
pub struct Error(String);

impl Error {
    fn new(diagnostics: &[Diagnostic], sources: &Sources) -> Self {
        Self(diagnostics.iter().map(|each| umber_source::render(each, sources, false)).collect())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
