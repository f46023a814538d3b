//! The keys of a manifest. It is a stored format: a release may add a key, and anything more takes
//! a new version, beside which this one must still open.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::{Spanned, Table, Value};
use umber::WriteOptions;
use umber_source::Sources;

use crate::arguments::{Format, InputFormat};
use crate::files;
use crate::problem::Problem;

const VERSION: i64 = 1;

/// Keys, each with a value or a list of them.
pub(super) type Settings = BTreeMap<String, Spanned<Value>>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Manifest {
    #[serde(rename = "version")]
    _version: i64,
    pub(super) out_dir: Option<PathBuf>,
    pub(super) targets: Option<Vec<Format>>,
    pub(super) reflection: Option<bool>,
    pub(super) root: Option<PathBuf>,
    pub(super) packages: BTreeMap<String, PathBuf>,
    pub(super) unset_features_false: bool,
    pub(super) allow_non_uniform_derivatives: bool,
    pub(super) options: Table,
    pub(super) features: Settings,
    pub(super) defines: Settings,
    pub(super) overrides: Settings,
    pub(super) shaders: Vec<Shader>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Shader {
    pub(super) path: Spanned<PathBuf>,
    pub(super) name: Option<Spanned<PathBuf>>,
    pub(super) input_format: Option<InputFormat>,
    pub(super) targets: Option<Vec<Format>>,
    pub(super) reflection: Option<bool>,
    pub(super) root: Option<PathBuf>,
    pub(super) unset_features_false: Option<bool>,
    pub(super) allow_non_uniform_derivatives: Option<bool>,
    #[serde(default)]
    pub(super) options: Table,
    #[serde(default)]
    pub(super) features: Settings,
    #[serde(default)]
    pub(super) defines: Settings,
    #[serde(default)]
    pub(super) overrides: Settings,
    pub(super) entry_point: Option<Spanned<Value>>,
    #[serde(default)]
    pub(super) exclude: Vec<Spanned<Settings>>,
}

/// What is read first, as a newer version may have any other key.
#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<i64>>,
}

/// Each table of options, read as what it will become, so that a mistake in one has a place.
#[derive(Deserialize)]
struct TypedOptions {
    #[serde(rename = "options")]
    _options: Option<WriteOptions>,
    #[serde(default, rename = "shaders")]
    _shaders: Vec<TypedOptions>,
}

/// The text of a manifest, to point into.
pub(super) struct Text(Arc<Sources>);

impl Text {
    pub(super) fn read(path: &Path) -> Result<Self, String> {
        // TOML's lines end in LF or CRLF. Some editors end them in CR alone.
        let text = files::read_text(path)?.replace("\r\n", "\n").replace('\r', "\n");
        let mut sources = Sources::default();
        sources.add(path.display().to_string(), text);
        Ok(Self(Arc::new(sources)))
    }

    pub(super) fn error(&self, bytes: Range<usize>, text: impl AsRef<str>) -> Problem {
        Problem::at(&self.0, bytes, text.as_ref())
    }

    pub(super) fn manifest(&self) -> Result<Manifest, Problem> {
        let Some(version) = self.parse::<Versioned>()?.version else {
            let error = self.error(0..0, "the manifest has no `version`");
            return Err(error.help(&format!("start it with `version = {VERSION}`")));
        };
        let error = |text: String| self.error(version.span(), text);
        match *version.get_ref() {
            VERSION => {}
            newer if newer > VERSION => {
                let text = format!(
                    "the manifest has version {newer}, and this umber reads up to {VERSION}"
                );
                return Err(error(text).help("update umber"));
            }
            _ => return Err(error(format!("the first version of the manifest is {VERSION}"))),
        }
        let manifest: Manifest = self.parse()?;
        self.parse::<TypedOptions>()?;
        if manifest.shaders.is_empty() {
            let help = "add a `[[shaders]]` table with the `path` of a file or a folder";
            return Err(error("the manifest lists no shaders".into()).help(help));
        }
        Ok(manifest)
    }

    fn parse<T: DeserializeOwned>(&self) -> Result<T, Problem> {
        toml::from_str(self.0.files()[0].text()).map_err(|error| {
            // serde speaks of Rust's types, and a manifest has keys and values.
            let message = (error.message().replace("unknown field", "unknown key"))
                .replace("missing field", "missing key")
                .replace("unknown variant", "unknown value");
            self.error(error.span().unwrap_or_default(), message.trim_end())
        })
    }
}

/// Puts the keys of `top` into `table`, and merges the tables that both have.
pub(super) fn merge(table: &mut Table, top: &Table) {
    for (key, value) in top {
        match (table.get_mut(key), value) {
            (Some(Value::Table(inner)), Value::Table(top)) => merge(inner, top),
            _ => _ = table.insert(key.clone(), value.clone()),
        }
    }
}
