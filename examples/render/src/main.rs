//! Draws `lake.wgsl` from umber's SPIR-V, and saves it: `cargo run -p umber-render -- lake.png`.
//!
//! No binding number, binding type or byte offset is written here. All come from the inspector.

use std::fs::File;
use std::process::ExitCode;

use umber::reflect::{Reflection, Struct};
use umber::{Module, WriteOptions};
use umber_render::{Gpu, Result, layout, texture_2d};
use wgpu::util::DeviceExt;

const WIDTH: u32 = 720;
const HEIGHT: u32 = 240;
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8UnormSrgb;

/// The members of the shader's `Scene`.
const SCENE: &[(&str, &[f32])] = &[
    ("size", &[WIDTH as f32, HEIGHT as f32]),
    ("sun", &[0.35, 0.23]),
    ("zenith", &[0.04, 0.06, 0.2]),
    ("glow", &[0.95, 0.33, 0.14]),
    ("rock", &[0.015, 0.012, 0.035]),
];

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).unwrap_or_else(|| "lake.png".into());
    match render().and_then(|pixels| save(&pixels, File::create(path)?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn render() -> Result<Vec<u8>> {
    let gpu = Gpu::new(wgpu::Features::empty())?;
    let module = Module::from_wgsl(include_str!("lake.wgsl"), &Default::default())?;
    let mut options = WriteOptions::default();
    options.overrides.push(("ridges".into(), 4.0));

    let reflection = module.inspect(&options)?;
    let groups = reflection.bind_groups.as_deref().ok_or("the stages disagree about a binding")?;
    let entries = layout::entries(&groups[0])?;
    let descriptor = wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries };
    let group_layout = gpu.device.create_bind_group_layout(&descriptor);

    options.transforms.bindings = layout::driver_bindings(groups);
    // SAFETY: the layout and the bindings are those of this module.
    #[allow(unsafe_code)]
    let shader = unsafe { gpu.shader(&module, &options) }?;
    let pipeline = pipeline(&gpu, &shader, &group_layout);
    gpu.read(&draw(&gpu, &pipeline, &bind_group(&gpu, &reflection, &group_layout)?))
}

fn pipeline(
    gpu: &Gpu,
    module: &wgpu::ShaderModule,
    group_layout: &wgpu::BindGroupLayout,
) -> wgpu::RenderPipeline {
    let layout = gpu.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &[Some(group_layout)],
        ..Default::default()
    });
    gpu.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: Some(&layout),
        vertex: wgpu::VertexState {
            module,
            entry_point: Some("cover"),
            compilation_options: Default::default(),
            buffers: &[],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some("paint"),
            compilation_options: Default::default(),
            targets: &[Some(FORMAT.into())],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}

/// Gives each resource what its name calls for.
fn bind_group(
    gpu: &Gpu,
    reflection: &Reflection,
    layout: &wgpu::BindGroupLayout,
) -> Result<wgpu::BindGroup> {
    let scene = reflection.structs.iter().find(|it| it.name == "Scene").ok_or("no `Scene`")?;
    let scene = gpu.device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
        label: None,
        contents: &pack(scene, SCENE)?,
        usage: wgpu::BufferUsages::UNIFORM,
    });
    let lattice = lattice(gpu).create_view(&Default::default());
    let repeating = gpu.device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u: wgpu::AddressMode::Repeat,
        address_mode_v: wgpu::AddressMode::Repeat,
        mag_filter: wgpu::FilterMode::Linear,
        ..Default::default()
    });
    let mut entries = Vec::new();
    for wanted in reflection.entry_points.iter().flat_map(|entry| &entry.resources) {
        let resource = match wanted.name.as_str() {
            "scene" => scene.as_entire_binding(),
            "lattice" => wgpu::BindingResource::TextureView(&lattice),
            "repeating" => wgpu::BindingResource::Sampler(&repeating),
            name => return Err(format!("nothing to bind to `{name}`").into()),
        };
        entries.push(wgpu::BindGroupEntry { binding: wanted.point.binding, resource });
    }
    let descriptor = wgpu::BindGroupDescriptor { label: None, layout, entries: &entries };
    Ok(gpu.device.create_bind_group(&descriptor))
}

/// The bytes of a struct, with each value at its member's offset.
fn pack(layout: &Struct, values: &[(&str, &[f32])]) -> Result<Vec<u8>> {
    let mut bytes = vec![0; layout.size.ok_or("the struct has no fixed size")? as usize];
    for (name, floats) in values {
        let member = layout.members.iter().find(|it| it.name == *name).ok_or("no such member")?;
        let value = Vec::from_iter(floats.iter().flat_map(|float| float.to_le_bytes()));
        bytes[member.offset as usize..][..value.len()].copy_from_slice(&value);
    }
    Ok(bytes)
}

/// A texture of random bytes.
fn lattice(gpu: &Gpu) -> wgpu::Texture {
    const SIDE: u32 = 64;
    let mut random = fastrand::Rng::with_seed(7);
    let texels = Vec::from_iter((0..SIDE * SIDE).map(|_| random.u8(..)));
    let usage = wgpu::TextureUsages::TEXTURE_BINDING;
    let descriptor = texture_2d([SIDE, SIDE], wgpu::TextureFormat::R8Unorm, usage);
    gpu.device.create_texture_with_data(&gpu.queue, &descriptor, Default::default(), &texels)
}

fn draw(gpu: &Gpu, pipeline: &wgpu::RenderPipeline, group: &wgpu::BindGroup) -> wgpu::Texture {
    let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
    let target = gpu.device.create_texture(&texture_2d([WIDTH, HEIGHT], FORMAT, usage));
    let mut encoder = gpu.device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view: &target.create_view(&Default::default()),
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        })],
        ..Default::default()
    });
    pass.set_pipeline(pipeline);
    pass.set_bind_group(0, group, &[]);
    pass.draw(0..3, 0..1);
    drop(pass);
    gpu.queue.submit([encoder.finish()]);
    target
}

fn save(rgba: &[u8], file: File) -> Result<()> {
    let rgb = Vec::from_iter(rgba.chunks(4).flat_map(|pixel| &pixel[..3]).copied());
    let mut encoder = png::Encoder::new(file, WIDTH, HEIGHT);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::High);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&rgb)?;
    Ok(writer.finish()?)
}
