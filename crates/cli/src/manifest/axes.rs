//! Turns the features, defines and overrides of a manifest into a [`Matrix`].

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

use toml::{Spanned, Value};

use super::format::{Settings, Shader, Text};
use crate::matrix::{Axis, Exclusion, Kind, Matrix};
use crate::problem::Problem;

/// More than any build wants of one shader, and soon reached by a list too many.
const MOST_VARIANTS: usize = 1 << 20;

/// Axes in the order of a matrix, each with its place in the manifest.
#[derive(Clone, Default)]
pub(super) struct Axes(pub(super) BTreeMap<(Kind, String), (Arc<Axis>, Range<usize>)>);

impl Axes {
    /// Adds features, defines and overrides, in place of any that have the same keys.
    pub(super) fn add(&mut self, text: &Text, tables: [&Settings; 3]) -> Result<(), Problem> {
        for (kind, table) in [Kind::Feature, Kind::Define, Kind::Override].into_iter().zip(tables) {
            table.iter().try_for_each(|(key, value)| self.insert(text, kind, key, value))?;
        }
        Ok(())
    }

    pub(super) fn insert(
        &mut self,
        text: &Text,
        kind: Kind,
        key: &str,
        given: &Spanned<Value>,
    ) -> Result<(), Problem> {
        let error = |message: String| text.error(given.span(), message);
        let (values, is_listed) = match given.get_ref() {
            Value::Array(list) => (&list[..], true),
            one => (std::slice::from_ref(one), false),
        };
        let values: Option<Vec<_>> = values.iter().map(|value| spelling(kind, value)).collect();
        let values = values.filter(|values| !values.is_empty()).ok_or_else(|| {
            error(format!("`{key}` must be {}, or a list of one or more", wanted(kind)))
        })?;
        let axis = Axis { kind, key: key.into(), values, is_listed, is_declared: false.into() };
        // Many file systems take no heed of case.
        let mut labels = HashMap::new();
        for value in &axis.values {
            if let Some(other) = labels.insert(axis.label(value).to_lowercase(), value) {
                return Err(error(format!(
                    "`{other}` and `{value}` would give two variants one name"
                )));
            }
        }
        self.0.insert((kind, key.into()), (Arc::new(axis), given.span()));
        Ok(())
    }

    pub(super) fn matrix(&self, text: &Text, shader: &Shader) -> Result<Matrix, Problem> {
        let exclusions = shader.exclude.iter().map(|settings| self.exclusion(text, settings));
        let matrix = Matrix {
            axes: self.0.values().map(|(axis, _)| axis.clone()).collect(),
            exclusions: exclusions.collect::<Result<_, _>>()?,
        };
        let error = |message: String| text.error(shader.path.span(), message);
        if matrix.size() > MOST_VARIANTS {
            let error = error(format!("this shader has more than {MOST_VARIANTS} variants"));
            return Err(error.help("list it several times, each with the values that go together"));
        }
        if matrix.variants().next().is_none() {
            return Err(error("`exclude` leaves this shader no variant".into()));
        }
        Ok(matrix)
    }

    fn exclusion(&self, text: &Text, settings: &Spanned<Settings>) -> Result<Exclusion, Problem> {
        let setting = |(key, given): (&String, &Spanned<Value>)| {
            let error = |message: String| text.error(given.span(), message);
            let mut named = self.0.values().map(|(axis, _)| axis).filter(|axis| axis.key == *key);
            let axis = match (named.next(), named.next()) {
                (Some(axis), None) => axis,
                (None, _) => {
                    return Err(error(format!("this shader has no setting named `{key}`")));
                }
                _ => return Err(error(format!("this shader has two settings named `{key}`"))),
            };
            let value = spelling(axis.kind, given.get_ref()).filter(|it| axis.values.contains(it));
            let unknown = || error(format!("the values of `{key}` are {}", axis.values.join(", ")));
            Ok((key.clone(), value.ok_or_else(unknown)?))
        };
        settings.get_ref().iter().map(setting).collect()
    }
}

/// `value` as the command line would have it, if it is of a type that `kind` takes.
fn spelling(kind: Kind, value: &Value) -> Option<String> {
    match (kind, value) {
        (Kind::Feature | Kind::Define | Kind::Override, Value::Boolean(it)) => Some(it.to_string()),
        (Kind::Define | Kind::Override, Value::Integer(it)) => Some(it.to_string()),
        // This keeps the point of a whole number, and with it the type of a define.
        (Kind::Define | Kind::Override, Value::Float(it)) if it.is_finite() => {
            Some(format!("{it:?}"))
        }
        (Kind::Define | Kind::EntryPoint, Value::String(it)) => Some(it.clone()),
        _ => None,
    }
}

fn wanted(kind: Kind) -> &'static str {
    match kind {
        Kind::Feature => "`true` or `false`",
        Kind::Define => "a string, a number or a boolean",
        Kind::Override => "a number or a boolean",
        Kind::EntryPoint => "a name",
    }
}
