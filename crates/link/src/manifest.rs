//! Reads `wesl.toml`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use umber_source::{Decoded, Diagnostic, Span, error};

pub(crate) const MANIFEST: &str = "wesl.toml";

/// The edition that has `public` and `private`.
const EDITION: &str = "2026_pre";
const EARLIER_EDITION: &str = "unstable_2025";

/// What a link needs of a `wesl.toml`. Its paths are relative to its folder.
pub(crate) struct Manifest {
    pub(crate) text: Arc<String>,
    pub(crate) root: PathBuf,
    /// Whether it names an edition in which only `public` declarations leave a package.
    pub(crate) has_visibility: bool,
    pub(crate) dependencies: BTreeMap<String, (Dependency, Span)>,
    pub(crate) errors: Vec<Diagnostic>,
}

pub(crate) enum Dependency {
    /// The folder of another `wesl.toml`.
    Path(PathBuf),
    /// The name that a package manager knows it by. The host must say where it is.
    Installed(String),
}

type Value<'a> = Spanned<DeValue<'a>>;

fn span(range: std::ops::Range<usize>) -> Span {
    Span::new(range.start as u32, range.end as u32)
}

impl Manifest {
    pub(crate) fn parse(bytes: &[u8]) -> Self {
        let Decoded { text, error } = umber_source::decode(bytes);
        let text = Arc::new(text);
        let mut manifest = Self {
            text: text.clone(),
            root: "shaders".into(),
            has_visibility: false,
            dependencies: BTreeMap::new(),
            errors: Vec::from_iter(error),
        };
        match DeTable::parse(&text) {
            Ok(table) => manifest.fields(table.get_ref()),
            Err(fault) => {
                let place = span(fault.span().unwrap_or(0..0));
                manifest.errors.push(error!(place, "this is not valid TOML: {}", fault.message()));
            }
        }
        manifest
    }

    fn fields(&mut self, table: &DeTable<'_>) {
        // The earlier edition has these two under `[package]`.
        let package = table.get("package").and_then(|package| package.get_ref().as_table());
        let field = |name: &str| table.get(name).or_else(|| package?.get(name));
        if let Some(edition) = field("edition") {
            self.edition(edition);
        }
        if let Some(root) = field("root").and_then(|root| self.path(root)) {
            self.root = root;
        }
        let Some(dependencies) = table.get("dependencies") else { return };
        match dependencies.get_ref() {
            DeValue::String(word) if word == "auto" => {}
            DeValue::Table(entries) => {
                for (name, entry) in entries {
                    if let Some(dependency) = self.dependency(name.get_ref(), entry) {
                        let place = span(entry.span());
                        self.dependencies.insert(name.get_ref().to_string(), (dependency, place));
                    }
                }
            }
            _ => self.expected("a table or `\"auto\"`", dependencies),
        }
    }

    fn edition(&mut self, value: &Value<'_>) {
        match self.string(value) {
            Some(EDITION) => self.has_visibility = true,
            Some(EARLIER_EDITION) | None => {}
            Some(other) => self.errors.push(
                error!(span(value.span()), "unknown edition `{other}`")
                    .note(format!("it must be `{EDITION}` or `{EARLIER_EDITION}`")),
            ),
        }
    }

    fn dependency(&mut self, name: &str, entry: &Value<'_>) -> Option<Dependency> {
        let Some(table) = entry.get_ref().as_table() else {
            self.expected("a table such as `{ path = \"../library\" }`", entry);
            return None;
        };
        Some(match (table.get("path"), table.get("package")) {
            (Some(path), _) => Dependency::Path(self.path(path)?),
            (None, Some(package)) => Dependency::Installed(self.string(package)?.into()),
            (None, None) => Dependency::Installed(name.into()),
        })
    }

    fn path(&mut self, value: &Value<'_>) -> Option<PathBuf> {
        let path = self.string(value)?;
        if matches!(path.as_bytes(), [b'/' | b'\\', ..] | [_, b':', ..]) {
            self.expected("a path that is relative to this file", value);
            return None;
        }
        Some(path.into())
    }

    fn string<'v>(&mut self, value: &'v Value<'_>) -> Option<&'v str> {
        let string = value.get_ref().as_str();
        if string.is_none() {
            self.expected("a string", value);
        }
        string
    }

    fn expected(&mut self, what: &str, found: &Value<'_>) {
        self.errors.push(error!(span(found.span()), "expected {what}"));
    }
}
