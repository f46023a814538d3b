//! What `--inspect` and `--dump-inspector-bindings` print.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use umber::reflect::{EntryPoint, Reflection, Resource};
use umber::{Output, Target};

use crate::arguments::{Arguments, Format};

/// A description of one input, and of what was written from it.
#[derive(Serialize)]
pub(crate) struct Report<'a> {
    pub(crate) file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) variant: Option<&'a str>,
    #[serde(flatten)]
    pub(crate) reflection: Reflection,
    #[serde(serialize_with = "by_format")]
    pub(crate) outputs: Vec<(Target, Output)>,
}

fn by_format<S: Serializer>(outputs: &[(Target, Output)], to: S) -> Result<S::Ok, S::Error> {
    let named = outputs.iter().map(|(target, output)| (Format::name_of(*target), output));
    named.collect::<BTreeMap<_, _>>().serialize(to)
}

impl Report<'_> {
    pub(crate) fn json(&self, is_one_line: bool) -> String {
        let json = if is_one_line { serde_json::to_string } else { serde_json::to_string_pretty };
        json(self).unwrap_or_default() + "\n"
    }

    /// In a batch, the JSON of each input is one line.
    pub(crate) fn text(&self, arguments: &Arguments, is_batch: bool) -> String {
        let mut text = String::new();
        if arguments.inspect {
            text = self.json(is_batch);
        }
        if arguments.dump_inspector_bindings {
            text.extend(self.reflection.entry_points.iter().map(|entry| table(self.file, entry)));
        }
        text
    }
}

fn table(file: &str, entry: &EntryPoint) -> String {
    let title = format!("{file}: {} entry point `{}`", entry.stage, entry.name);
    if entry.resources.is_empty() {
        return title + " has no bindings\n\n";
    }
    let heads = ["group", "binding", "name", "kind", "access", "details"].map(String::from);
    let rows: Vec<_> = std::iter::once(heads).chain(entry.resources.iter().map(row)).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: [usize; 6] = std::array::from_fn(width);
    let line = |row: &[String; 6]| {
        let cells = row.iter().zip(widths).map(|(cell, width)| format!("  {cell:width$}"));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    format!("{title}\n{}\n", rows.iter().map(line).collect::<String>())
}

fn row(resource: &Resource) -> [String; 6] {
    let details = [
        resource.ty.as_ref().map(|ty| ty.name.clone()),
        resource.minimum_size.map(|bytes| format!("at least {bytes} bytes")),
        resource.dimension.map(word),
        resource.texel_format.map(String::from).or(resource.sample_type.map(word)),
    ];
    [
        resource.point.group.to_string(),
        resource.point.binding.to_string(),
        resource.name.clone(),
        word(resource.kind),
        word(resource.access),
        Vec::from_iter(details.into_iter().flatten()).join(", "),
    ]
}

/// What the JSON calls the value of an enum.
fn word(value: impl Serialize) -> String {
    serde_json::to_string(&value).unwrap_or_default().replace('"', "")
}
