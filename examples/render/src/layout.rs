//! The inspector's bind group layouts, in wgpu's types.

use umber::BindingPoint;
use umber::host::BindingRemap;
use umber::reflect::{
    BindGroup, BindingLayout, BufferType, Dimension, LayoutEntry, SampleType, SamplerType,
    StorageAccess,
};

use crate::Result;

/// The formats that WGSL has for storage textures.
#[rustfmt::skip]
pub const STORAGE_FORMATS: &[wgpu::TextureFormat] = {
    use wgpu::TextureFormat::*;
    &[
        R8Unorm, R8Snorm, R8Uint, R8Sint, Rg8Unorm, Rg8Snorm, Rg8Uint, Rg8Sint,
        Rgba8Unorm, Rgba8Snorm, Rgba8Uint, Rgba8Sint, Bgra8Unorm,
        R16Unorm, R16Snorm, R16Uint, R16Sint, R16Float,
        Rg16Unorm, Rg16Snorm, Rg16Uint, Rg16Sint, Rg16Float,
        Rgba16Unorm, Rgba16Snorm, Rgba16Uint, Rgba16Sint, Rgba16Float,
        R32Uint, R32Sint, R32Float, Rg32Uint, Rg32Sint, Rg32Float,
        Rgba32Uint, Rgba32Sint, Rgba32Float, Rgb10a2Uint, Rgb10a2Unorm, Rg11b10Ufloat,
    ]
};

/// The name that WGSL gives one of [`STORAGE_FORMATS`].
pub fn format_name(format: wgpu::TextureFormat) -> String {
    format!("{format:?}").to_lowercase()
}

/// On Vulkan, wgpu numbers the bindings of each group from 0 with no gaps. This moves a shader's
/// resources to where the driver has them.
pub fn driver_bindings(groups: &[BindGroup]) -> Vec<BindingRemap> {
    let mut remaps = Vec::new();
    for BindGroup { group, entries, .. } in groups {
        let point = |binding| BindingPoint::new(*group, binding);
        let moved = |(index, entry): (u32, &LayoutEntry)| {
            BindingRemap::new(point(entry.binding), point(index))
        };
        remaps.extend((0..).zip(entries).map(moved));
    }
    remaps
}

/// The entries of one group.
pub fn entries(group: &BindGroup) -> Result<Vec<wgpu::BindGroupLayoutEntry>> {
    let convert = |entry: &LayoutEntry| {
        Ok(wgpu::BindGroupLayoutEntry {
            binding: entry.binding,
            visibility: stages(entry.visibility),
            ty: binding_type(entry.layout).ok_or_else(|| format!("cannot bind {entry:?}"))?,
            count: None,
        })
    };
    group.entries.iter().map(convert).collect()
}

fn stages(visibility: u32) -> wgpu::ShaderStages {
    use wgpu::ShaderStages as Stages;
    let bits = [(1, Stages::VERTEX), (2, Stages::FRAGMENT), (4, Stages::COMPUTE)];
    let used = bits.into_iter().filter(|(bit, _)| visibility & bit != 0);
    used.fold(Stages::empty(), |all, (_, stage)| all | stage)
}

fn binding_type(layout: BindingLayout) -> Option<wgpu::BindingType> {
    Some(match layout {
        BindingLayout::Buffer { ty, min_binding_size, .. } => wgpu::BindingType::Buffer {
            ty: match ty {
                BufferType::Uniform => wgpu::BufferBindingType::Uniform,
                _ => wgpu::BufferBindingType::Storage { read_only: ty != BufferType::Storage },
            },
            has_dynamic_offset: false,
            min_binding_size: wgpu::BufferSize::new(min_binding_size.into()),
        },
        BindingLayout::Sampler { ty, .. } => wgpu::BindingType::Sampler(match ty {
            SamplerType::Filtering => wgpu::SamplerBindingType::Filtering,
            SamplerType::Comparison => wgpu::SamplerBindingType::Comparison,
            _ => wgpu::SamplerBindingType::NonFiltering,
        }),
        BindingLayout::Texture { sample_type, view_dimension, multisampled, .. } => {
            let sample_type = match sample_type {
                SampleType::Depth => wgpu::TextureSampleType::Depth,
                SampleType::Sint => wgpu::TextureSampleType::Sint,
                SampleType::Uint => wgpu::TextureSampleType::Uint,
                _ => {
                    wgpu::TextureSampleType::Float { filterable: sample_type == SampleType::Float }
                }
            };
            let view_dimension = dimension(view_dimension)?;
            wgpu::BindingType::Texture { sample_type, view_dimension, multisampled }
        }
        BindingLayout::StorageTexture { access, format, view_dimension, .. } => {
            wgpu::BindingType::StorageTexture {
                access: match access {
                    StorageAccess::ReadOnly => wgpu::StorageTextureAccess::ReadOnly,
                    StorageAccess::WriteOnly => wgpu::StorageTextureAccess::WriteOnly,
                    _ => wgpu::StorageTextureAccess::ReadWrite,
                },
                format: *STORAGE_FORMATS.iter().find(|&&known| format_name(known) == format)?,
                view_dimension: dimension(view_dimension)?,
            }
        }
        // wgpu lays an external texture out in its own way.
        _ => return None,
    })
}

fn dimension(dimension: Dimension) -> Option<wgpu::TextureViewDimension> {
    Some(match dimension {
        Dimension::D1 => wgpu::TextureViewDimension::D1,
        Dimension::D2 => wgpu::TextureViewDimension::D2,
        Dimension::D2Array => wgpu::TextureViewDimension::D2Array,
        Dimension::D3 => wgpu::TextureViewDimension::D3,
        Dimension::Cube => wgpu::TextureViewDimension::Cube,
        Dimension::CubeArray => wgpu::TextureViewDimension::CubeArray,
        _ => return None,
    })
}
