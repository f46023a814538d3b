//! The vectors of the `execution` folder: compute dispatches and the results that WGSL allows.

use std::collections::BTreeMap;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Deserializer};

use crate::gpu::{Buffers, Dispatch, Resource, Resources, Shader};

/// Streams the vectors in `folder`.
pub fn vectors(folder: &Path) -> impl Iterator<Item = Vector> + use<> {
    super::records(folder)
}

/// A compute shader, its inputs and its allowed results.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Vector {
    /// The unique name.
    pub id: String,
    /// The source.
    pub wgsl: String,
    /// The entry point's name.
    pub entry: String,
    /// Override values, by name or `@id`.
    pub constants: BTreeMap<String, f64>,
    /// How many workgroups to dispatch along each axis.
    pub workgroups: [u32; 3],
    buffers: Vec<Buffer>,
    expect: Vec<Expectation>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Buffer {
    group: u32,
    binding: u32,
    #[serde(rename = "type")]
    kind: BufferKind,
    size: usize,
    #[serde(default, deserialize_with = "from_base64")]
    data: Vec<u8>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum BufferKind {
    Uniform,
    Storage,
    ReadOnlyStorage,
}

/// Either exact `bytes` from `offset` on, or `checks` of single scalars.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Expectation {
    group: u32,
    binding: u32,
    #[serde(default)]
    offset: usize,
    #[serde(default, deserialize_with = "from_base64")]
    bytes: Vec<u8>,
    #[serde(default)]
    checks: Vec<Check>,
}

/// A scalar that must equal `value` or lie in one of the closed `intervals`.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Check {
    offset: usize,
    #[serde(rename = "type")]
    scalar: Scalar,
    value: Option<f64>,
    #[serde(default)]
    intervals: Vec<[f64; 2]>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Scalar {
    U32,
    I32,
    F16,
    F32,
    F64,
}

impl Vector {
    /// The job that runs this vector, given the SPIR-V made from its source.
    pub fn job(&self, words: Vec<u32>) -> Dispatch {
        let bind = |resources: Resources, buffer: &Buffer| {
            resources.with(buffer.group, buffer.binding, buffer.resource())
        };
        Dispatch {
            shader: Shader::new(words, &self.entry),
            workgroups: self.workgroups,
            resources: self.buffers.iter().fold(Resources::default(), bind),
        }
    }

    /// Checks what the dispatch left in `buffers`, and describes the first wrong value.
    pub fn check(&self, buffers: &Buffers) -> Result<(), String> {
        self.expect.iter().try_for_each(|expectation| {
            let Expectation { group, binding, .. } = *expectation;
            let contents = buffers.get(&(group, binding)).ok_or_else(|| "is absent".to_owned());
            contents
                .and_then(|contents| expectation.check(contents))
                .map_err(|fault| format!("buffer {group}.{binding} {fault}"))
        })
    }
}

impl crate::suite::Case for Vector {
    fn id(&self) -> &str {
        &self.id
    }
}

impl Buffer {
    fn resource(&self) -> Resource {
        let mut bytes = self.data.clone();
        bytes.resize(self.size, 0);
        match self.kind {
            BufferKind::Uniform => Resource::Uniform(bytes),
            BufferKind::Storage | BufferKind::ReadOnlyStorage => Resource::Storage(bytes),
        }
    }
}

impl Expectation {
    fn check(&self, contents: &[u8]) -> Result<(), String> {
        for (offset, wanted) in (self.offset..).step_by(4).zip(self.bytes.chunks(4)) {
            let got = contents.get(offset..offset + wanted.len()).ok_or("is too short")?;
            if got != wanted {
                return Err(format!("at byte {offset}: got {got:02x?}, want {wanted:02x?}"));
            }
        }
        self.checks.iter().try_for_each(|check| check.check(contents))
    }
}

impl Check {
    fn check(&self, contents: &[u8]) -> Result<(), String> {
        let Check { offset, scalar, value, ref intervals } = *self;
        let got =
            contents.get(offset..).and_then(|rest| scalar.read(rest)).ok_or("is too short")?;
        if value == Some(got) || intervals.iter().any(|&[low, high]| (low..=high).contains(&got)) {
            return Ok(());
        }
        let wanted = value.map_or_else(|| format!("{intervals:?}"), |value| format!("{value:?}"));
        Err(format!("at byte {offset}: got {scalar:?} {got:?}, want {wanted}"))
    }
}

impl Scalar {
    fn read(self, bytes: &[u8]) -> Option<f64> {
        Some(match self {
            Scalar::U32 => u32::from_le_bytes(*bytes.first_chunk()?).into(),
            Scalar::I32 => i32::from_le_bytes(*bytes.first_chunk()?).into(),
            Scalar::F16 => half::f16::from_le_bytes(*bytes.first_chunk()?).into(),
            Scalar::F32 => f32::from_le_bytes(*bytes.first_chunk()?).into(),
            Scalar::F64 => f64::from_le_bytes(*bytes.first_chunk()?),
        })
    }
}

fn from_base64<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
    BASE64_STANDARD.decode(String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
}
