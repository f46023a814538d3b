//! Builds the pipeline of a dispatch or a draw, and runs it.

use std::ffi::{CStr, CString};

use ash::vk;
use umber_tests::gpu::protocol::Output;
use umber_tests::gpu::{Dimension, Dispatch, Draw, Format, Image, Shader};

use crate::Result;
use crate::bindings::Bindings;
use crate::device::Device;
use crate::image::{DeviceImage, LAYOUT};
use crate::scope::Scope;

type Created = std::result::Result<Vec<vk::Pipeline>, (Vec<vk::Pipeline>, vk::Result)>;

pub(crate) fn dispatch(device: &Device, job: &Dispatch) -> Result<Output> {
    let (api, point) = (&device.api, vk::PipelineBindPoint::COMPUTE);
    let scope = &mut Scope::begin(device)?;
    let bindings = Bindings::bind(scope, &job.resources, point)?;
    let entry = CString::new(&*job.shader.entry)?;
    let stage = stage(scope, &job.shader, &entry)?.stage(vk::ShaderStageFlags::COMPUTE);
    let info = vk::ComputePipelineCreateInfo::default().stage(stage).layout(bindings.layout);
    let created = unsafe { api.create_compute_pipelines(vk::PipelineCache::null(), &[info], None) };
    bind_pipeline(scope, created, point)?;
    let [x, y, z] = job.workgroups;
    unsafe { api.cmd_dispatch(scope.commands, x, y, z) };
    Ok(Output { buffers: bindings.submit(scope)?, target: Vec::new() })
}

pub(crate) fn draw(device: &Device, job: &Draw) -> Result<Output> {
    let scope = &mut Scope::begin(device)?;
    let bindings = Bindings::bind(scope, &job.resources, vk::PipelineBindPoint::GRAPHICS)?;
    let [width, height] = job.size;
    let blank = Image {
        dimension: Dimension::D2,
        format: Format::Rgba32Float,
        size: [width, height, 1],
        mip_levels: 1,
        texels: Vec::new(),
    };
    let target = DeviceImage::upload(scope, &blank, vk::ImageUsageFlags::COLOR_ATTACHMENT)?;
    let area = vk::Rect2D::from(vk::Extent2D { width, height });
    bind_graphics_pipeline(scope, job, bindings.layout, area)?;
    let attachments = [vk::RenderingAttachmentInfo::default()
        .image_view(target.view)
        .image_layout(LAYOUT)
        .load_op(vk::AttachmentLoadOp::LOAD)
        .store_op(vk::AttachmentStoreOp::STORE)];
    let info = vk::RenderingInfo::default()
        .render_area(area)
        .layer_count(1)
        .color_attachments(&attachments);
    unsafe {
        device.api.cmd_begin_rendering(scope.commands, &info);
        device.api.cmd_draw(scope.commands, job.vertices, job.instances, 0, 0);
        device.api.cmd_end_rendering(scope.commands);
    }
    let texels = target.download(scope);
    let buffers = bindings.submit(scope)?;
    Ok(Output { buffers, target: scope.read(texels) })
}

fn bind_graphics_pipeline(
    scope: &mut Scope,
    job: &Draw,
    layout: vk::PipelineLayout,
    area: vk::Rect2D,
) -> Result<()> {
    let entries = [CString::new(&*job.vertex.entry)?, CString::new(&*job.fragment.entry)?];
    let stages = [
        stage(scope, &job.vertex, &entries[0])?.stage(vk::ShaderStageFlags::VERTEX),
        stage(scope, &job.fragment, &entries[1])?.stage(vk::ShaderStageFlags::FRAGMENT),
    ];
    let vertex_input = vk::PipelineVertexInputStateCreateInfo::default();
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
        .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
    // A negative height turns Vulkan's downward y into WebGPU's upward one.
    let [width, height] = job.size.map(|length| length as f32);
    let viewports = [vk::Viewport::default().y(height).width(width).height(-height).max_depth(1.0)];
    let scissors = [area];
    let viewport =
        vk::PipelineViewportStateCreateInfo::default().viewports(&viewports).scissors(&scissors);
    let rasterization = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
    let multisample = vk::PipelineMultisampleStateCreateInfo::default()
        .rasterization_samples(vk::SampleCountFlags::TYPE_1);
    let writes = [vk::PipelineColorBlendAttachmentState::default()
        .color_write_mask(vk::ColorComponentFlags::RGBA)];
    let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&writes);
    let mut rendering = vk::PipelineRenderingCreateInfo::default()
        .color_attachment_formats(&[vk::Format::R32G32B32A32_SFLOAT]);
    let info = vk::GraphicsPipelineCreateInfo::default()
        .stages(&stages)
        .vertex_input_state(&vertex_input)
        .input_assembly_state(&assembly)
        .viewport_state(&viewport)
        .rasterization_state(&rasterization)
        .multisample_state(&multisample)
        .color_blend_state(&blend)
        .layout(layout)
        .push_next(&mut rendering);
    let created =
        unsafe { scope.api.create_graphics_pipelines(vk::PipelineCache::null(), &[info], None) };
    bind_pipeline(scope, created, vk::PipelineBindPoint::GRAPHICS)
}

fn stage<'a>(
    scope: &mut Scope,
    shader: &Shader,
    entry: &'a CStr,
) -> Result<vk::PipelineShaderStageCreateInfo<'a>> {
    let info = vk::ShaderModuleCreateInfo::default().code(&shader.words);
    let module = unsafe { scope.api.create_shader_module(&info, None) };
    let module = scope.own(module, ash::Device::destroy_shader_module)?;
    Ok(vk::PipelineShaderStageCreateInfo::default().module(module).name(entry))
}

fn bind_pipeline(scope: &mut Scope, created: Created, point: vk::PipelineBindPoint) -> Result<()> {
    let pipeline = created.map(|pipelines| pipelines[0]).map_err(|(_, error)| error);
    let pipeline = scope.own(pipeline, ash::Device::destroy_pipeline)?;
    unsafe { scope.api.cmd_bind_pipeline(scope.commands, point, pipeline) };
    Ok(())
}
