//! What a host chooses for MSL, and what it is told.

use serde::{Deserialize, Serialize};

use crate::Version;

/// How MSL is written.
///
/// Metal has flat tables of buffers, textures and samplers in place of groups. Whatever is given no
/// slot here gets the lowest that is free, and [`MslNeeds`] reports it.
///
/// ```
/// use umber::{Module, MslSlot, Target, WriteOptions};
///
/// let wgsl = "@group(1) @binding(4) var<storage, read_write> total: u32;
///     @compute @workgroup_size(1) fn main() { total++; }";
/// let mut options = WriteOptions::default();
/// options.msl.slots.push(MslSlot::new(1, 4, 7));
/// let output = Module::from_wgsl(wgsl, &Default::default())?.write(Target::Msl, &options)?;
/// assert!(output.text().is_some_and(|text| text.contains("total [[buffer(7)]]")));
/// # Ok::<(), umber::Error>(())
/// ```
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MslOptions {
    /// A version from 2.3 to 4.0. `None` picks the lowest that the shader needs.
    pub version: Option<Version>,
    /// Slots for resources, each in the table that its type puts it in. Those of resources that an
    /// entry point does not use are ignored.
    pub slots: Vec<MslSlot>,
    /// The buffer slot of the data of the `var<immediate>`.
    pub immediates_slot: Option<u32>,
    /// The buffer slot of the [buffer sizes](MslNeeds::sizes_slot).
    pub sizes_slot: Option<u32>,
}

/// Where a resource is bound in Metal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MslSlot {
    /// Its `@group`.
    pub group: u32,
    /// Its `@binding`.
    pub binding: u32,
    /// Its index in the table of buffers, of textures or of samplers.
    pub slot: u32,
}

impl MslSlot {
    /// Binds `@group(group) @binding(binding)` at `slot`.
    pub const fn new(group: u32, binding: u32, slot: u32) -> Self {
        Self { group, binding, slot }
    }
}

/// What a host must do to use one entry point of an MSL [`Output`](crate::Output). Each list is in
/// order of group and then of binding. Workgroup memory needs nothing: the kernel declares it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MslNeeds {
    /// The buffers to bind.
    pub buffers: Vec<MslSlot>,
    /// The textures to bind.
    pub textures: Vec<MslSlot>,
    /// The samplers to bind.
    pub samplers: Vec<MslSlot>,
    /// The buffer slot in which to put the data of the `var<immediate>`.
    pub immediates_slot: Option<u32>,
    /// The buffer slot in which to put a `u32` for each of [`Self::sized_buffers`]: how many of its
    /// bytes are bound.
    pub sizes_slot: Option<u32>,
    /// Those of [`Self::buffers`] whose sizes the code reads.
    pub sized_buffers: Vec<MslSlot>,
    /// The size of threadgroup to dispatch a kernel with. Metal does not take it from the code.
    pub workgroup_size: Option<[u32; 3]>,
}

#[cfg(feature = "msl-out")]
pub(crate) use writing::write;

#[cfg(feature = "msl-out")]
mod writing {
    use umber_msl::{ChosenSlots, EntryPoint, Resource, Table};
    use umber_program::{Binding, Program};
    use umber_source::Diagnostic;
    use umber_transform::Safety;

    use super::{MslNeeds, MslSlot};
    use crate::output::Code;
    use crate::{Output, Version, WriteOptions};

    pub(crate) fn write(
        program: &mut Program,
        safety: Safety,
        options: &WriteOptions,
    ) -> Result<Output, Diagnostic> {
        let choice = |&MslSlot { group, binding, slot }: &_| (Binding { group, binding }, slot);
        let options = umber_msl::Options {
            version: options.msl.version.map(|version| (version.major, version.minor)),
            safety,
            point_size: options.transforms.point_size,
            rename_all: options.rename_all,
            slots: ChosenSlots {
                resources: options.msl.slots.iter().map(choice).collect(),
                immediates: options.msl.immediates_slot,
                sizes: options.msl.sizes_slot,
            },
        };
        let written = umber_msl::write(program, &options)?;
        let msl = written.entry_points.iter().map(needs).collect();
        let names = written.entry_points.into_iter().map(|entry| (entry.source_name, entry.name));
        let output = Output::new(Code::Text(written.text), names.collect());
        let (major, minor) = written.version;
        Ok(Output { version: Some(Version::new(major, minor)), msl, ..output })
    }

    fn needs(entry: &EntryPoint) -> MslNeeds {
        let slots = |is_wanted: &dyn Fn(&Resource) -> bool| {
            let wanted = entry.resources.iter().filter(|resource| is_wanted(resource));
            wanted.map(|it| MslSlot::new(it.binding.group, it.binding.binding, it.slot)).collect()
        };
        MslNeeds {
            buffers: slots(&|it| it.table == Table::Buffer),
            textures: slots(&|it| it.table == Table::Texture),
            samplers: slots(&|it| it.table == Table::Sampler),
            immediates_slot: entry.immediates_slot,
            sizes_slot: entry.sizes_slot,
            sized_buffers: slots(&|it| entry.sized_buffers.contains(&it.binding)),
            workgroup_size: entry.workgroup_size,
        }
    }
}
