//! One draw with the entry points `vs` and `fs`, by any route from WGSL to the driver.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use umber::reflect::BindGroup;
use umber::{Module, Target, WriteOptions};
use umber_render::{Gpu, layout, texture_2d};
use wgpu::util::DeviceExt;
use wgpu::{BindingType, Features, SamplerBindingType, TextureFormat, TextureUsages};

pub(crate) static GPU: LazyLock<Gpu> = LazyLock::new(|| {
    let features = Features::IMMEDIATES
        | Features::TEXTURE_ADAPTER_SPECIFIC_FORMAT_FEATURES
        | Features::TEXTURE_FORMAT_16BIT_NORM
        | Features::BGRA8UNORM_STORAGE
        | Features::CLIP_DISTANCES
        | Features::PRIMITIVE_INDEX;
    Gpu::new(features).unwrap()
});

/// A vertex shader that covers the target with three vertices.
pub(crate) const COVER: &str = "
    @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4(vec2f(vec2(i & 1, i >> 1)) * 4 - 1, 0.5, 1);
    }";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Route {
    /// umber's SPIR-V.
    Spirv,
    /// umber's `to_naga`.
    ToNaga,
    /// wgpu alone.
    Wgpu,
}

pub(crate) const ROUTES: [Route; 3] = [Route::Spirv, Route::ToNaga, Route::Wgpu];
/// The routes that have host transforms and language extensions.
pub(crate) const OUR_ROUTES: [Route; 2] = [Route::Spirv, Route::ToNaga];

#[derive(Clone)]
pub(crate) struct Draw<'a> {
    pub wgsl: String,
    pub options: WriteOptions,
    pub size: [u32; 2],
    pub format: TextureFormat,
    pub samples: u32,
    pub topology: wgpu::PrimitiveTopology,
    pub vertices: Range<u32>,
    pub instances: Range<u32>,
    /// What group 0 binds, each kind in the order of its bindings. Samplers are made to fit.
    pub textures: Vec<wgpu::Texture>,
    pub buffers: Vec<wgpu::Buffer>,
    pub vertex_buffers: Vec<(wgpu::VertexBufferLayout<'a>, wgpu::Buffer)>,
    pub immediates: Vec<u8>,
}

pub(crate) struct Frame {
    pub color: wgpu::Texture,
    pub depth: wgpu::Texture,
}

impl Draw<'_> {
    /// One triangle on a target of 8 by 8 floats.
    pub(crate) fn new(wgsl: impl Into<String>) -> Self {
        Self {
            wgsl: wgsl.into(),
            options: WriteOptions::default(),
            size: [8, 8],
            format: TextureFormat::Rgba32Float,
            samples: 1,
            topology: wgpu::PrimitiveTopology::TriangleList,
            vertices: 0..3,
            instances: 0..1,
            textures: Vec::new(),
            buffers: Vec::new(),
            vertex_buffers: Vec::new(),
            immediates: Vec::new(),
        }
    }

    /// The same, with four samples in each pixel.
    pub(crate) fn multisampled(wgsl: impl Into<String>) -> Self {
        Self { format: TextureFormat::Rgba16Float, samples: 4, ..Self::new(wgsl) }
    }

    pub(crate) fn pixels(&self, route: Route) -> Vec<[f32; 4]> {
        floats(&self.run(route).color).as_chunks().0.into()
    }

    /// Asserts that each of `routes` gives `expected(x, y)` in every pixel.
    #[track_caller]
    pub(crate) fn expect(&self, routes: &[Route], expected: impl Fn(u32, u32) -> [f32; 4]) {
        for &route in routes {
            for (index, pixel) in (0..).zip(self.pixels(route)) {
                let (x, y) = (index % self.size[0], index / self.size[0]);
                let wanted = expected(x, y);
                assert!(
                    is_close(&pixel, &wanted),
                    "{route:?} at ({x}, {y}): {pixel:?}, not {wanted:?}\n{}",
                    self.wgsl
                );
            }
        }
    }

    pub(crate) fn run(&self, route: Route) -> Frame {
        let module = Module::from_wgsl(&self.wgsl, &Default::default()).unwrap();
        let groups = self.groups(&module);
        let (group_layout, group) = self.bind(groups.first());
        let pipeline = self.pipeline(&self.shader(route, &module, &groups), &group_layout);
        let depth = self.target(TextureFormat::Depth32Float);
        let frame = Frame { color: self.target(self.format), depth };

        let mut encoder = GPU.device.create_command_encoder(&Default::default());
        let mut pass = frame.begin(&mut encoder);
        pass.set_pipeline(&pipeline);
        pass.set_bind_group(0, &group, &[]);
        if !self.immediates.is_empty() {
            pass.set_immediates(0, &self.immediates);
        }
        for (slot, (_, buffer)) in (0..).zip(&self.vertex_buffers) {
            pass.set_vertex_buffer(slot, buffer.slice(..));
        }
        pass.draw(self.vertices.clone(), self.instances.clone());
        drop(pass);
        GPU.queue.submit([encoder.finish()]);
        frame
    }

    /// The layout with whatever the host transforms add.
    fn groups(&self, module: &Module) -> Vec<BindGroup> {
        let written = module.write(Target::Wgsl, &self.options).unwrap();
        let module = Module::from_wgsl(written.text().unwrap(), &Default::default()).unwrap();
        module.inspect(&Default::default()).unwrap().bind_groups.unwrap()
    }

    fn shader(&self, route: Route, module: &Module, groups: &[BindGroup]) -> wgpu::ShaderModule {
        let source = match route {
            Route::Spirv => {
                let mut options = self.options.clone();
                options.transforms.bindings = layout::driver_bindings(groups);
                // SAFETY: `run` makes the layout from the same groups.
                #[allow(unsafe_code)]
                return unsafe { GPU.shader(module, &options) }.unwrap();
            }
            Route::ToNaga => {
                wgpu::ShaderSource::Naga(Cow::Owned(module.to_naga(&self.options).unwrap()))
            }
            Route::Wgpu => wgpu::ShaderSource::Wgsl(self.wgsl.as_str().into()),
        };
        GPU.device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source })
    }

    fn bind(&self, group: Option<&BindGroup>) -> (wgpu::BindGroupLayout, wgpu::BindGroup) {
        let mut entries = group.map_or_else(Vec::new, |group| layout::entries(group).unwrap());
        let (mut textures, mut buffers) = (self.textures.iter(), self.buffers.iter());
        let bound = Vec::from_iter(entries.iter_mut().map(|entry| match &mut entry.ty {
            BindingType::Sampler(kind) => Bound::Sampler(sampler(*kind)),
            BindingType::Texture { view_dimension, .. } => {
                Bound::view(textures.next().unwrap(), *view_dimension)
            }
            BindingType::StorageTexture { view_dimension, format, .. } => {
                let texture = textures.next().unwrap();
                // umber's SPIR-V takes `bgra8unorm` as `rgba8unorm`.
                if *format == TextureFormat::Bgra8Unorm {
                    *format = texture.format();
                }
                Bound::view(texture, *view_dimension)
            }
            _ => Bound::Buffer(buffers.next().unwrap()),
        }));
        let descriptor = wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries };
        let layout = GPU.device.create_bind_group_layout(&descriptor);
        let entries = &Vec::from_iter(entries.iter().zip(&bound).map(|(entry, bound)| {
            wgpu::BindGroupEntry { binding: entry.binding, resource: bound.resource() }
        }));
        let descriptor = wgpu::BindGroupDescriptor { label: None, layout: &layout, entries };
        let group = GPU.device.create_bind_group(&descriptor);
        (layout, group)
    }

    fn pipeline(
        &self,
        module: &wgpu::ShaderModule,
        group_layout: &wgpu::BindGroupLayout,
    ) -> wgpu::RenderPipeline {
        let layout = GPU.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: &[Some(group_layout)],
            immediate_size: self.immediates.len() as u32,
        });
        GPU.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: Some("vs"),
                compilation_options: Default::default(),
                buffers: &Vec::from_iter(self.vertex_buffers.iter().map(|it| Some(it.0.clone()))),
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some("fs"),
                compilation_options: Default::default(),
                targets: &[Some(self.format.into())],
            }),
            primitive: wgpu::PrimitiveState { topology: self.topology, ..Default::default() },
            depth_stencil: Some(wgpu::DepthStencilState {
                format: TextureFormat::Depth32Float,
                depth_write_enabled: Some(true),
                depth_compare: Some(wgpu::CompareFunction::LessEqual),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            multisample: wgpu::MultisampleState { count: self.samples, ..Default::default() },
            multiview_mask: None,
            cache: None,
        })
    }

    fn target(&self, format: TextureFormat) -> wgpu::Texture {
        let mut usage = TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING;
        usage.set(TextureUsages::COPY_SRC, self.samples == 1);
        let descriptor = texture_2d(self.size, format, usage);
        GPU.device
            .create_texture(&wgpu::TextureDescriptor { sample_count: self.samples, ..descriptor })
    }
}

impl Frame {
    /// Clears the colours to 0 and the depths to 1.
    fn begin<'a>(&self, encoder: &'a mut wgpu::CommandEncoder) -> wgpu::RenderPass<'a> {
        let far = wgpu::Operations { load: wgpu::LoadOp::Clear(1.0), store: wgpu::StoreOp::Store };
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &self.color.create_view(&Default::default()),
                depth_slice: None,
                resolve_target: None,
                ops: Default::default(),
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &self.depth.create_view(&Default::default()),
                depth_ops: Some(far),
                stencil_ops: None,
            }),
            ..Default::default()
        })
    }

    /// A draw that shows the red of each sample in a channel.
    pub(crate) fn red_samples(&self) -> Draw<'static> {
        let wgsl = "@group(0) @binding(0) var t: texture_multisampled_2d<f32>;
            @fragment fn fs(@builtin(position) at: vec4f) -> @location(0) vec4f {
                var reds: vec4f;
                for (var i = 0u; i < textureNumSamples(t); i++) {
                    reds[i] = textureLoad(t, vec2u(at.xy), i).r;
                }
                return reds;
            }";
        Draw { textures: vec![self.color.clone()], ..Draw::new([wgsl, COVER].concat()) }
    }
}

enum Bound<'a> {
    Buffer(&'a wgpu::Buffer),
    Sampler(wgpu::Sampler),
    View(wgpu::TextureView),
}

impl Bound<'_> {
    fn view(texture: &wgpu::Texture, dimension: wgpu::TextureViewDimension) -> Self {
        let dimension = Some(dimension);
        Self::View(
            texture.create_view(&wgpu::TextureViewDescriptor { dimension, ..Default::default() }),
        )
    }

    fn resource(&self) -> wgpu::BindingResource<'_> {
        match self {
            Self::Buffer(buffer) => buffer.as_entire_binding(),
            Self::Sampler(sampler) => wgpu::BindingResource::Sampler(sampler),
            Self::View(view) => wgpu::BindingResource::TextureView(view),
        }
    }
}

/// It repeats, filters if it may, and compares with `<`.
fn sampler(kind: SamplerBindingType) -> wgpu::Sampler {
    let (filter, mipmap_filter) = match kind {
        SamplerBindingType::NonFiltering => Default::default(),
        _ => (wgpu::FilterMode::Linear, wgpu::MipmapFilterMode::Linear),
    };
    GPU.device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u: wgpu::AddressMode::Repeat,
        address_mode_v: wgpu::AddressMode::Repeat,
        address_mode_w: wgpu::AddressMode::Repeat,
        mag_filter: filter,
        min_filter: filter,
        mipmap_filter,
        compare: (kind == SamplerBindingType::Comparison).then_some(wgpu::CompareFunction::Less),
        ..Default::default()
    })
}

pub(crate) fn buffer(contents: &[u8]) -> wgpu::Buffer {
    use wgpu::BufferUsages as Usages;
    let usage = Usages::VERTEX | Usages::STORAGE | Usages::UNIFORM;
    GPU.device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
        label: None,
        contents,
        usage,
    })
}

pub(crate) fn float_bytes(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// The channels of a texture of 32-bit floats.
pub(crate) fn floats(texture: &wgpu::Texture) -> Vec<f32> {
    let bytes = GPU.read(texture).unwrap();
    bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect()
}

pub(crate) fn is_close(found: &[f32], wanted: &[f32]) -> bool {
    found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a - b).abs() <= 1e-4)
}

/// Changes a draw's options to those of `json`.
pub(crate) fn with_transforms<'a>(draw: Draw<'a>, json: &str) -> Draw<'a> {
    let mut options = WriteOptions::default();
    options.transforms = serde_json::from_str(json).unwrap();
    Draw { options, ..draw }
}
