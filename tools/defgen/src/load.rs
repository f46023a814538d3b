//! Follows imports, and gathers the declarations of every file into one list.

use std::collections::HashSet;
use std::io;
use std::path::{Component, Path, PathBuf};

use umber_source::{Diagnostic, Sources, Span, error};

use crate::ast::{Body, Declaration};
use crate::parser::parse;

/// Gives the text of a file, from its path inside the project.
pub type Reader<'a> = &'a dyn Fn(&Path) -> io::Result<String>;

/// The declarations of `root`, with each import replaced by its file. A file is read once.
pub(crate) fn load(
    root: &Path,
    read: Reader<'_>,
    sources: &mut Sources,
) -> Result<Vec<Declaration>, Diagnostic> {
    let mut open = |path: &Path, wanted_at: Span| {
        let name = path.display().to_string();
        let text = read(path).map_err(|why| error!(wanted_at, "cannot read `{name}`: {why}"))?;
        parse(sources.add(name, text)).map(|parsed| (path.to_owned(), parsed.into_iter()))
    };
    let mut declarations = Vec::new();
    let mut finished = HashSet::new();
    let mut stack = vec![open(root, Span::NONE)?];
    while let Some((_, rest)) = stack.last_mut() {
        let Some(declaration) = rest.next() else {
            finished.extend(stack.pop().map(|(path, _)| path));
            continue;
        };
        if let Body::Import = declaration.body {
            let name = &declaration.name;
            let path = inside_project(&name.text).ok_or_else(|| {
                error!(name.span, "an import's path must start at the project's root")
                    .help("write it with no leading `/` and no `..`")
            })?;
            if stack.iter().any(|(importer, _)| *importer == path) {
                return Err(error!(name.span, "`{}` imports itself", name.text));
            }
            if !finished.contains(&path) {
                stack.push(open(&path, name.span)?);
            }
        }
        declarations.push(declaration);
    }
    Ok(declarations)
}

fn inside_project(path: &str) -> Option<PathBuf> {
    let parts = Path::new(path).components().filter(|part| *part != Component::CurDir);
    parts.map(|part| matches!(part, Component::Normal(_)).then_some(part)).collect()
}
