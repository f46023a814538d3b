//! The serialized forms that are not those of their Rust types.

use std::collections::BTreeMap;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::host::BindingRemap;
use crate::{BindingPoint, HlslNeeds, MslNeeds, Output, Version};

/// Reads a map from the names or ids of overrides to numbers and booleans.
pub(crate) fn overrides<'de, D: Deserializer<'de>>(
    input: D,
) -> Result<Vec<(String, f64)>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "an override's value must be a number, `true` or `false`")]
    enum Value {
        Number(f64),
        Bool(bool),
    }

    let number = |value| match value {
        Value::Number(number) => number,
        Value::Bool(flag) => u8::from(flag).into(),
    };
    let values = BTreeMap::<String, Value>::deserialize(input)?;
    Ok(values.into_iter().map(|(key, value)| (key, number(value))).collect())
}

/// Reads a list of `{from, to}`.
pub(crate) fn moves<'de, D: Deserializer<'de>>(
    input: D,
) -> Result<Vec<(BindingPoint, BindingPoint)>, D::Error> {
    Ok(Vec::<BindingRemap>::deserialize(input)?.iter().map(|it| (it.from, it.to)).collect())
}

/// Reads a map from names to binding points.
pub(crate) fn named_points<'de, D: Deserializer<'de>>(
    input: D,
) -> Result<Vec<(String, BindingPoint)>, D::Error> {
    BTreeMap::deserialize(input).map(Vec::from_iter)
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        let parts = text.split_once('.');
        let version = parts
            .and_then(|(major, minor)| Some(Self::new(major.parse().ok()?, minor.parse().ok()?)));
        version
            .ok_or_else(|| D::Error::custom(format!("\"{text}\" is not a version such as \"1.3\"")))
    }
}

impl Serialize for Output {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Report<'a> {
            version: Option<Version>,
            entry_points: Vec<EntryPoint<'a>>,
            #[serde(skip_serializing_if = "Option::is_none")]
            hlsl: Option<HlslNeeds>,
        }

        #[derive(Serialize)]
        struct EntryPoint<'a> {
            name: &'a str,
            output_name: &'a str,
            #[serde(skip_serializing_if = "Option::is_none")]
            msl: Option<&'a MslNeeds>,
        }

        let entry_points = (self.entry_points.iter().enumerate())
            .map(|(index, (name, output_name))| EntryPoint {
                name,
                output_name,
                msl: self.msl.get(index),
            })
            .collect();
        Report { version: self.version, entry_points, hlsl: self.hlsl }.serialize(output)
    }
}
