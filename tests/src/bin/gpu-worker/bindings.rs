//! Puts a job's resources on the device, binds them, and reads the writable ones back.

use ash::vk;
use umber_tests::gpu::{Buffers, Resource, Resources};

use crate::Result;
use crate::image::{DeviceImage, LAYOUT, create_sampler};
use crate::scope::{Buffer, Scope};

const STAGES: vk::ShaderStageFlags = vk::ShaderStageFlags::ALL;

/// The bound resources of a job.
pub(crate) struct Bindings {
    pub(crate) layout: vk::PipelineLayout,
    descriptors: Vec<Descriptor>,
}

struct Descriptor {
    group: u32,
    binding: u32,
    kind: vk::DescriptorType,
    object: Object,
}

enum Object {
    Buffer(Buffer),
    Image(DeviceImage),
    Sampler(vk::Sampler),
}

impl Bindings {
    /// Makes the resources, and records the commands that bind them.
    pub(crate) fn bind(
        scope: &mut Scope,
        resources: &Resources,
        point: vk::PipelineBindPoint,
    ) -> Result<Self> {
        let Scope { api, commands, device, .. } = *scope;
        let mut descriptors = Vec::new();
        for (&(group, binding), resource) in &resources.bindings {
            if group >= device.limits.max_bound_descriptor_sets {
                return Err(format!("the device has no group {group}").into());
            }
            let (kind, object) = upload(scope, resource)?;
            descriptors.push(Descriptor { group, binding, kind, object });
        }
        // Every group gets a set, as a module may declare resources that its entry point leaves alone.
        let set_layouts = (0..device.limits.max_bound_descriptor_sets)
            .map(|group| set_layout(scope, &descriptors, group))
            .collect::<Result<Vec<_>>>()?;
        let sets = allocate_sets(scope, &descriptors, &set_layouts)?;
        for descriptor in &descriptors {
            descriptor.write(api, sets[descriptor.group as usize]);
        }
        let layout = pipeline_layout(scope, &set_layouts, &resources.push_constants)?;
        unsafe { api.cmd_bind_descriptor_sets(commands, point, layout, 0, &sets, &[]) };
        if !resources.push_constants.is_empty() {
            unsafe {
                api.cmd_push_constants(commands, layout, STAGES, 0, &resources.push_constants)
            };
        }
        Ok(Self { layout, descriptors })
    }

    /// Runs the recorded job, and gives the contents of its storage buffers and storage images.
    pub(crate) fn submit(self, scope: &Scope) -> Result<Buffers> {
        let mut written = Vec::new();
        for Descriptor { group, binding, kind, object } in self.descriptors {
            let buffer = match (kind, object) {
                (vk::DescriptorType::STORAGE_BUFFER, Object::Buffer(buffer)) => buffer,
                (vk::DescriptorType::STORAGE_IMAGE, Object::Image(image)) => image.download(scope),
                _ => continue,
            };
            written.push(((group, binding), buffer));
        }
        scope.submit()?;
        Ok(written.into_iter().map(|(slot, buffer)| (slot, scope.read(buffer))).collect())
    }
}

impl Descriptor {
    fn write(&self, api: &ash::Device, set: vk::DescriptorSet) {
        let mut buffers = [vk::DescriptorBufferInfo::default().range(vk::WHOLE_SIZE)];
        let mut images = [vk::DescriptorImageInfo::default().image_layout(LAYOUT)];
        match &self.object {
            Object::Buffer(buffer) => buffers[0].buffer = buffer.handle,
            Object::Image(image) => images[0].image_view = image.view,
            Object::Sampler(sampler) => images[0].sampler = *sampler,
        }
        // Vulkan reads only the list that suits the descriptor's type.
        let write = vk::WriteDescriptorSet::default()
            .dst_set(set)
            .dst_binding(self.binding)
            .descriptor_type(self.kind)
            .buffer_info(&buffers)
            .image_info(&images);
        unsafe { api.update_descriptor_sets(&[write], &[]) };
    }
}

fn upload(scope: &mut Scope, resource: &Resource) -> Result<(vk::DescriptorType, Object)> {
    use vk::{DescriptorType as Kind, ImageUsageFlags as Usage};
    Ok(match resource {
        Resource::Uniform(bytes) => (Kind::UNIFORM_BUFFER, Object::Buffer(scope.buffer(bytes)?)),
        Resource::Storage(bytes) => (Kind::STORAGE_BUFFER, Object::Buffer(scope.buffer(bytes)?)),
        Resource::SampledImage(image) => {
            (Kind::SAMPLED_IMAGE, Object::Image(DeviceImage::upload(scope, image, Usage::SAMPLED)?))
        }
        Resource::StorageImage(image) => {
            (Kind::STORAGE_IMAGE, Object::Image(DeviceImage::upload(scope, image, Usage::STORAGE)?))
        }
        Resource::Sampler(sampler) => {
            (Kind::SAMPLER, Object::Sampler(create_sampler(scope, sampler)?))
        }
    })
}

fn set_layout(
    scope: &mut Scope,
    descriptors: &[Descriptor],
    group: u32,
) -> Result<vk::DescriptorSetLayout> {
    let bindings: Vec<_> = descriptors
        .iter()
        .filter(|descriptor| descriptor.group == group)
        .map(|descriptor| {
            vk::DescriptorSetLayoutBinding::default()
                .binding(descriptor.binding)
                .descriptor_type(descriptor.kind)
                .descriptor_count(1)
                .stage_flags(STAGES)
        })
        .collect();
    let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings);
    let layout = unsafe { scope.api.create_descriptor_set_layout(&info, None) };
    scope.own(layout, ash::Device::destroy_descriptor_set_layout)
}

fn allocate_sets(
    scope: &mut Scope,
    descriptors: &[Descriptor],
    layouts: &[vk::DescriptorSetLayout],
) -> Result<Vec<vk::DescriptorSet>> {
    let sizes: Vec<_> = descriptors
        .iter()
        .map(|descriptor| vk::DescriptorPoolSize { ty: descriptor.kind, descriptor_count: 1 })
        .collect();
    let info =
        vk::DescriptorPoolCreateInfo::default().max_sets(layouts.len() as u32).pool_sizes(&sizes);
    let pool = unsafe { scope.api.create_descriptor_pool(&info, None) };
    let pool = scope.own(pool, ash::Device::destroy_descriptor_pool)?;
    let info = vk::DescriptorSetAllocateInfo::default().descriptor_pool(pool).set_layouts(layouts);
    Ok(unsafe { scope.api.allocate_descriptor_sets(&info) }?)
}

fn pipeline_layout(
    scope: &mut Scope,
    set_layouts: &[vk::DescriptorSetLayout],
    push_constants: &[u8],
) -> Result<vk::PipelineLayout> {
    let (size, limit) = (push_constants.len() as u32, scope.device.limits.max_push_constants_size);
    if size > limit || !size.is_multiple_of(4) {
        return Err(format!("push constants must be whole words, of {limit} bytes at most").into());
    }
    let range =
        (size > 0).then_some(vk::PushConstantRange { stage_flags: STAGES, offset: 0, size });
    let info = vk::PipelineLayoutCreateInfo::default()
        .set_layouts(set_layouts)
        .push_constant_ranges(range.as_slice());
    let layout = unsafe { scope.api.create_pipeline_layout(&info, None) };
    scope.own(layout, ash::Device::destroy_pipeline_layout)
}
