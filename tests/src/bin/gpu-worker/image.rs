//! Images and samplers. An image stays in the general layout, which suits every use.

use ash::vk;
use umber_tests::gpu::{Compare, Dimension, Format, Image, Sampler};

use crate::Result;
use crate::scope::{Buffer, Scope};

pub(crate) const LAYOUT: vk::ImageLayout = vk::ImageLayout::GENERAL;

/// An image on the device, with the buffer that its texels come and go through.
pub(crate) struct DeviceImage {
    pub(crate) view: vk::ImageView,
    handle: vk::Image,
    staging: Buffer,
    levels: Vec<vk::BufferImageCopy>,
}

impl DeviceImage {
    /// Makes the image, and records the copy of its first texels.
    pub(crate) fn upload(
        scope: &mut Scope,
        image: &Image,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
        if image.size.contains(&0) || !(1..=u32::BITS).contains(&image.mip_levels) {
            return Err("an image has no texels, or too many levels".into());
        }
        let (levels, size) = levels(image);
        let staging = match image.texels.len() {
            0 => scope.buffer(&vec![0; size])?,
            given if given == size => scope.buffer(&image.texels)?,
            given => return Err(format!("an image of {size} bytes was given {given}").into()),
        };
        let (handle, view) = create(scope, image, usage)?;
        let barriers = [vk::ImageMemoryBarrier2::default()
            .dst_stage_mask(vk::PipelineStageFlags2::TRANSFER)
            .dst_access_mask(vk::AccessFlags2::TRANSFER_WRITE)
            .new_layout(LAYOUT)
            .image(handle)
            .subresource_range(whole(image))];
        let transition = vk::DependencyInfo::default().image_memory_barriers(&barriers);
        let Scope { api, commands, .. } = *scope;
        unsafe {
            api.cmd_pipeline_barrier2(commands, &transition);
            api.cmd_copy_buffer_to_image(commands, staging.handle, handle, LAYOUT, &levels);
        }
        scope.barrier();
        Ok(Self { view, handle, staging, levels })
    }

    /// Records a copy of the texels to the buffer that it returns.
    pub(crate) fn download(&self, scope: &Scope) -> Buffer {
        let Self { handle, staging, ref levels, .. } = *self;
        scope.barrier();
        unsafe {
            scope.api.cmd_copy_image_to_buffer(
                scope.commands,
                handle,
                LAYOUT,
                staging.handle,
                levels,
            )
        };
        staging
    }
}

fn create(
    scope: &mut Scope,
    image: &Image,
    usage: vk::ImageUsageFlags,
) -> Result<(vk::Image, vk::ImageView)> {
    use vk::{ImageCreateFlags as Flags, ImageType as Type, ImageViewType as View};
    let (image_type, view_type, flags) = match image.dimension {
        Dimension::D1 => (Type::TYPE_1D, View::TYPE_1D, Flags::empty()),
        Dimension::D2 => (Type::TYPE_2D, View::TYPE_2D, Flags::empty()),
        Dimension::D2Array => (Type::TYPE_2D, View::TYPE_2D_ARRAY, Flags::empty()),
        Dimension::D3 => (Type::TYPE_3D, View::TYPE_3D, Flags::empty()),
        Dimension::Cube => (Type::TYPE_2D, View::CUBE, Flags::CUBE_COMPATIBLE),
        Dimension::CubeArray => (Type::TYPE_2D, View::CUBE_ARRAY, Flags::CUBE_COMPATIBLE),
    };
    let api = scope.api;
    let (format, _) = format_and_texel_size(image.format);
    let range = whole(image);
    let info = vk::ImageCreateInfo::default()
        .flags(flags)
        .image_type(image_type)
        .format(format)
        .extent(extent(image, 0))
        .mip_levels(range.level_count)
        .array_layers(range.layer_count)
        .samples(vk::SampleCountFlags::TYPE_1)
        .usage(usage | vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST);
    let handle = scope.own(unsafe { api.create_image(&info, None) }, ash::Device::destroy_image)?;
    let memory = scope.allocate(unsafe { api.get_image_memory_requirements(handle) })?;
    unsafe { api.bind_image_memory(handle, memory, 0) }?;
    let info = vk::ImageViewCreateInfo::default()
        .image(handle)
        .view_type(view_type)
        .format(format)
        .subresource_range(range);
    let view = unsafe { api.create_image_view(&info, None) };
    Ok((handle, scope.own(view, ash::Device::destroy_image_view)?))
}

/// Where each level lies in the staging buffer, and that buffer's size.
fn levels(image: &Image) -> (Vec<vk::BufferImageCopy>, usize) {
    let vk::ImageSubresourceRange { aspect_mask, layer_count, .. } = whole(image);
    let (_, texel_size) = format_and_texel_size(image.format);
    let (mut levels, mut offset) = (Vec::new(), 0);
    for mip_level in 0..image.mip_levels {
        let extent = extent(image, mip_level);
        let layers =
            vk::ImageSubresourceLayers { aspect_mask, mip_level, base_array_layer: 0, layer_count };
        let copy = vk::BufferImageCopy::default().image_subresource(layers).image_extent(extent);
        levels.push(copy.buffer_offset(offset));
        let factors = [extent.width, extent.height, extent.depth, layer_count, texel_size];
        offset += factors.into_iter().map(u64::from).product::<u64>();
    }
    (levels, offset as usize)
}

fn extent(image: &Image, level: u32) -> vk::Extent3D {
    let [width, height, depth] = image.size.map(|length| (length >> level).max(1));
    vk::Extent3D { width, height, depth: if image.dimension == Dimension::D3 { depth } else { 1 } }
}

fn whole(image: &Image) -> vk::ImageSubresourceRange {
    let aspect = match image.format {
        Format::Depth32Float => vk::ImageAspectFlags::DEPTH,
        _ => vk::ImageAspectFlags::COLOR,
    };
    vk::ImageSubresourceRange::default()
        .aspect_mask(aspect)
        .level_count(image.mip_levels)
        .layer_count(if image.dimension == Dimension::D3 { 1 } else { image.size[2] })
}

fn format_and_texel_size(format: Format) -> (vk::Format, u32) {
    match format {
        Format::Rgba8Unorm => (vk::Format::R8G8B8A8_UNORM, 4),
        Format::Bgra8Unorm => (vk::Format::B8G8R8A8_UNORM, 4),
        Format::Rgba32Float => (vk::Format::R32G32B32A32_SFLOAT, 16),
        Format::Rgba32Uint => (vk::Format::R32G32B32A32_UINT, 16),
        Format::Rgba32Sint => (vk::Format::R32G32B32A32_SINT, 16),
        Format::R32Float => (vk::Format::R32_SFLOAT, 4),
        Format::R32Uint => (vk::Format::R32_UINT, 4),
        Format::R32Sint => (vk::Format::R32_SINT, 4),
        Format::Depth32Float => (vk::Format::D32_SFLOAT, 4),
    }
}

pub(crate) fn create_sampler(scope: &mut Scope, sampler: &Sampler) -> Result<vk::Sampler> {
    let (filter, mipmap_mode) = match sampler.linear {
        true => (vk::Filter::LINEAR, vk::SamplerMipmapMode::LINEAR),
        false => (vk::Filter::NEAREST, vk::SamplerMipmapMode::NEAREST),
    };
    let address_mode = match sampler.repeat {
        true => vk::SamplerAddressMode::REPEAT,
        false => vk::SamplerAddressMode::CLAMP_TO_EDGE,
    };
    let compare = sampler.compare.map(|compare| match compare {
        Compare::Less => vk::CompareOp::LESS,
        Compare::LessEqual => vk::CompareOp::LESS_OR_EQUAL,
        Compare::Equal => vk::CompareOp::EQUAL,
        Compare::Greater => vk::CompareOp::GREATER,
    });
    let info = vk::SamplerCreateInfo::default()
        .mag_filter(filter)
        .min_filter(filter)
        .mipmap_mode(mipmap_mode)
        .address_mode_u(address_mode)
        .address_mode_v(address_mode)
        .address_mode_w(address_mode)
        .compare_enable(compare.is_some())
        .compare_op(compare.unwrap_or_default())
        .max_lod(vk::LOD_CLAMP_NONE);
    scope.own(unsafe { scope.api.create_sampler(&info, None) }, ash::Device::destroy_sampler)
}
