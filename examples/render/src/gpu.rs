//! A device, and the ways onto it and off it.

use pollster::block_on;
use umber::{Module, Target, WriteOptions};

use crate::Result;

/// A software Vulkan device that takes SPIR-V as it is.
#[allow(missing_docs)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
}

impl Gpu {
    /// Opens the device, with `features` and the highest limits that it has.
    pub fn new(features: wgpu::Features) -> Result<Self> {
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
        let software =
            wgpu::RequestAdapterOptions { force_fallback_adapter: true, ..Default::default() };
        let adapter = block_on(instance.request_adapter(&software))
            .map_err(|error| format!("{error}\n`tools/test --install` installs lavapipe"))?;
        let (device, queue) = block_on(adapter.request_device(&wgpu::DeviceDescriptor {
            required_features: features | wgpu::Features::PASSTHROUGH_SHADERS,
            required_limits: adapter.limits(),
            ..Default::default()
        }))?;
        Ok(Self { device, queue })
    }

    /// Gives the driver umber's SPIR-V, which naga never sees.
    ///
    /// # Safety
    /// wgpu cannot check the shader against a pipeline. Its layout must be the shader's, with the
    /// [bindings of the driver](crate::layout::driver_bindings) in `options`.
    #[allow(unsafe_code)]
    pub unsafe fn shader(
        &self,
        module: &Module,
        options: &WriteOptions,
    ) -> Result<wgpu::ShaderModule> {
        let spirv = module.write(Target::Spirv, options)?;
        let entry_points = module.inspect(options)?.entry_points.into_iter().map(|entry| {
            let workgroup_size = entry.workgroup_size.unwrap_or_default().into();
            wgpu::PassthroughShaderEntryPoint { name: entry.name.into(), workgroup_size }
        });
        let descriptor = wgpu::ShaderModuleDescriptorPassthrough {
            entry_points: entry_points.collect(),
            spirv: spirv.words().map(Into::into),
            ..Default::default()
        };
        // SAFETY: the SPIR-V is valid, and the caller answers for the layout.
        Ok(unsafe { self.device.create_shader_module_passthrough(descriptor) })
    }

    /// The texels of a texture's first level, with no padding after a row.
    pub fn read(&self, texture: &wgpu::Texture) -> Result<Vec<u8>> {
        let texel = texture.format().block_copy_size(None).ok_or("the format cannot be copied")?;
        let row = texture.width() * texel;
        let padded = row.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: (padded * texture.height() * texture.depth_or_array_layers()).into(),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(padded),
            rows_per_image: Some(texture.height()),
        };
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let destination = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
        encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
        self.queue.submit([encoder.finish()]);

        // With threads that share the device, any of them may be the one to finish the mapping.
        let (sender, mapped) = std::sync::mpsc::channel();
        buffer.map_async(wgpu::MapMode::Read, .., move |result| drop(sender.send(result)));
        self.device.poll(wgpu::PollType::wait_indefinitely())?;
        mapped.recv()??;
        let bytes = buffer.get_mapped_range(..)?;
        Ok(bytes.chunks(padded as usize).flat_map(|it| &it[..row as usize]).copied().collect())
    }
}

/// Describes a texture with one layer, one level and one sample.
pub fn texture_2d(
    [width, height]: [u32; 2],
    format: wgpu::TextureFormat,
    usage: wgpu::TextureUsages,
) -> wgpu::TextureDescriptor<'static> {
    wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
        texture_binding_view_dimension: None,
    }
}
