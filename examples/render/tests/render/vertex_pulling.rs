//! Vertex pulling gives what fixed-function fetch gives, and what each format means.

use umber::BindingPoint;
use umber::host::{StepMode, VertexAttribute, VertexBuffer, VertexFormat};

use crate::draw::{Draw, GPU, Route, buffer};

const VERTICES: u32 = 16;
const INSTANCES: u32 = 12;
const STRIDE: u32 = 28;

/// A buffer with one attribute: its step mode, its stride and the offset.
type Source = (StepMode, u32, u32);

const ALIGNED: [Source; 4] = [
    (StepMode::Vertex, STRIDE, 0),
    (StepMode::Instance, STRIDE, 12),
    (StepMode::Vertex, 0, 8),
    (StepMode::Instance, 0, 4),
];

/// Fixed-function fetch takes only some of these, and only for small formats.
const UNALIGNED: [Source; 4] = [
    (StepMode::Vertex, STRIDE, 1),
    (StepMode::Instance, STRIDE, 6),
    (StepMode::Vertex, STRIDE, 11),
    (StepMode::Instance, 0, 3),
];

/// What a format's name says.
struct Format {
    ours: VertexFormat,
    /// Such as `unorm`.
    sort: &'static str,
    /// The bits of each component, from the lowest.
    widths: Vec<u32>,
}

impl Format {
    fn new(ours: VertexFormat) -> Self {
        let name = ours.as_str().trim_end_matches("-bgra");
        let (sort, shape) = name.split_at(name.find(|it: char| it.is_ascii_digit()).unwrap());
        let widths = match shape.split_once('x') {
            Some((width, count)) => vec![width.parse().unwrap(); count.parse().unwrap()],
            None => shape.split('-').map(|width| width.parse().unwrap()).collect(),
        };
        Self { ours, sort, widths }
    }

    fn theirs(&self) -> wgpu::VertexFormat {
        use wgpu::VertexFormat::*;
        #[rustfmt::skip]
        let all = [
            Uint8, Uint8x2, Uint8x4, Sint8, Sint8x2, Sint8x4,
            Unorm8, Unorm8x2, Unorm8x4, Snorm8, Snorm8x2, Snorm8x4,
            Uint16, Uint16x2, Uint16x4, Sint16, Sint16x2, Sint16x4,
            Unorm16, Unorm16x2, Unorm16x4, Snorm16, Snorm16x2, Snorm16x4,
            Float16, Float16x2, Float16x4, Float32, Float32x2, Float32x3, Float32x4,
            Uint32, Uint32x2, Uint32x3, Uint32x4, Sint32, Sint32x2, Sint32x3, Sint32x4,
            Unorm10_10_10_2, Snorm10_10_10_2, Unorm8x4Bgra,
        ];
        all.into_iter().find(|it| format!("{it:?}") == format!("{:?}", self.ours)).unwrap()
    }

    fn scalar(&self) -> &'static str {
        match self.sort {
            "uint" => "u32",
            "sint" => "i32",
            _ => "f32",
        }
    }

    /// Random bytes, with many extremes. No float at any offset is infinite or subnormal.
    fn bytes(&self) -> Vec<u8> {
        let mut random = fastrand::Rng::with_seed(3);
        let byte = |_| match (self.sort, random.u8(..)) {
            ("float", byte) => byte & !0x40 | 0x20,
            (_, byte) if random.bool() => byte,
            (_, byte) => [0, 0x7f, 0x80, 0xff][usize::from(byte % 4)],
        };
        (0..STRIDE * VERTICES).map(byte).collect()
    }

    /// The attribute at the start of `bytes`, which has at least 16.
    fn decode(&self, bytes: &[u8]) -> [f64; 4] {
        let mut bits = u128::from_le_bytes(*bytes.first_chunk().unwrap());
        let mut value = [0.0, 0.0, 0.0, 1.0];
        for (component, &width) in value.iter_mut().zip(&self.widths) {
            let most = u32::MAX >> (32 - width);
            let unsigned = bits as u32 & most;
            let signed = (unsigned << (32 - width)).cast_signed() >> (32 - width);
            bits >>= width;
            *component = match (self.sort, width) {
                ("uint", _) => unsigned.into(),
                ("sint", _) => signed.into(),
                ("unorm", _) => f64::from(unsigned) / f64::from(most),
                ("snorm", _) => (f64::from(signed) / f64::from(most / 2)).max(-1.0),
                (_, 16) => half::f16::from_bits(unsigned as u16).into(),
                _ => f32::from_bits(unsigned).into(),
            };
        }
        if self.ours == VertexFormat::Unorm8x4Bgra {
            value.swap(0, 2);
        }
        value
    }

    /// A point for each vertex and instance. The instances take turns to show the four attributes.
    fn draw(&self) -> Draw<'static> {
        let wgsl = format!(
            "alias T = vec4<{}>;
             struct Varyings {{ @builtin(position) at: vec4f, @location(0) @interpolate(flat) bits: vec4u }}
             struct In {{ @location(1) b: T, @builtin(instance_index) y: u32, @location(2) c: T }}
             @vertex fn vs(@location(0) a: T, in: In, @location(3) d: T,
                           @builtin(vertex_index) x: u32) -> Varyings {{
                 let at = (vec2f(vec2(x, in.y)) + 0.5) / vec2({VERTICES}, {INSTANCES}) * 2 - 1;
                 let shown = array(a, in.b, in.c, d)[in.y % 4];
                 return Varyings(vec4(at.x, -at.y, 0, 1), bitcast<vec4u>(shown));
             }}
             @fragment fn fs(in: Varyings) -> @location(0) vec4u {{ return in.bits; }}",
            self.scalar()
        );
        let mut draw = Draw::new(wgsl);
        (draw.size, draw.vertices, draw.instances) =
            ([VERTICES, INSTANCES], 0..VERTICES, 0..INSTANCES);
        draw.format = wgpu::TextureFormat::Rgba32Uint;
        draw.topology = wgpu::PrimitiveTopology::PointList;
        draw.options.transforms.point_size = true;
        draw
    }

    fn values(&self, draw: &Draw<'_>, route: Route) -> Vec<f64> {
        let bytes = GPU.read(&draw.run(route).color).unwrap();
        let value = |&bytes: &[u8; 4]| match self.scalar() {
            "u32" => f64::from(u32::from_le_bytes(bytes)),
            "i32" => i32::from_le_bytes(bytes).into(),
            _ => f32::from_le_bytes(bytes).into(),
        };
        bytes.as_chunks().0.iter().map(value).collect()
    }

    fn pulled(&self, sources: [Source; 4]) -> Vec<f64> {
        let pulled = (0..).zip(sources).map(|(index, (step_mode, stride, offset))| {
            let attribute = VertexAttribute::new(self.ours, offset, index);
            VertexBuffer::new(BindingPoint::new(0, index), stride, step_mode, vec![attribute])
        });
        let mut draw = Draw { buffers: vec![buffer(&self.bytes()); 4], ..self.draw() };
        draw.options.transforms.vertex_pulling = Some(pulled.collect());
        self.values(&draw, Route::Spirv)
    }

    fn fetched(&self, sources: [Source; 4]) -> Vec<f64> {
        let attributes = Vec::from_iter((0..).zip(sources).map(|(shader_location, source)| {
            [wgpu::VertexAttribute {
                format: self.theirs(),
                offset: source.2.into(),
                shader_location,
            }]
        }));
        let buffers = sources.iter().zip(&attributes).map(|(&(mode, stride, _), attributes)| {
            let step_mode = match mode {
                StepMode::Vertex => wgpu::VertexStepMode::Vertex,
                _ => wgpu::VertexStepMode::Instance,
            };
            let array_stride = stride.into();
            (
                wgpu::VertexBufferLayout { array_stride, step_mode, attributes },
                buffer(&self.bytes()),
            )
        });
        let draw = Draw { vertex_buffers: buffers.collect(), ..self.draw() };
        // lavapipe does not clamp the lowest `snorm` to -1, as Vulkan and WebGPU say it must.
        let least = if self.sort == "snorm" { -1.0 } else { f64::MIN };
        self.values(&draw, Route::Spirv).into_iter().map(|value| value.max(least)).collect()
    }

    fn worked_out(&self, sources: [Source; 4]) -> Vec<f64> {
        let bytes = self.bytes();
        let pixel = |index| {
            let (vertex, instance) = (index % VERTICES, index / VERTICES);
            let (mode, stride, offset) = sources[instance as usize % 4];
            let element = if mode == StepMode::Vertex { vertex } else { instance };
            self.decode(&bytes[(element * stride + offset) as usize..])
        };
        (0..VERTICES * INSTANCES).flat_map(pixel).collect()
    }

    #[track_caller]
    fn assert_same(&self, found: &[f64], wanted: &[f64]) {
        // Only a division may round.
        let tolerance = if self.sort.ends_with("norm") { 2e-7 } else { 0.0 };
        assert_eq!(found.len(), wanted.len());
        for (index, (found, wanted)) in found.iter().zip(wanted).enumerate() {
            assert!(
                (found - wanted).abs() <= tolerance,
                "{} {index}: {found}, not {wanted}",
                self.ours
            );
        }
    }
}

#[test]
fn every_format_is_pulled_as_it_is_fetched() {
    for format in VertexFormat::ALL.iter().copied().map(Format::new) {
        let pulled = format.pulled(ALIGNED);
        format.assert_same(&pulled, &format.worked_out(ALIGNED));
        format.assert_same(&pulled, &format.fetched(ALIGNED));
    }
}

#[test]
fn every_format_is_pulled_from_any_byte() {
    for format in VertexFormat::ALL.iter().copied().map(Format::new) {
        format.assert_same(&format.pulled(UNALIGNED), &format.worked_out(UNALIGNED));
    }
}
