//! Sampling, gathering, comparing and loading, for each kind of texture.

use umber_render::texture_2d;
use wgpu::TextureDimension::{D1, D2, D3};
use wgpu::TextureFormat::{Depth16Unorm, Rgba8Sint, Rgba8Uint, Rgba8Unorm};
use wgpu::util::DeviceExt;

use crate::draw::{COVER, Draw, GPU, OUR_ROUTES, ROUTES, Route, is_close};

const SIDE: u32 = 8;
const LEVELS: u32 = 3;

/// A kind of texture, and what its builtins take for it.
struct Kind {
    name: &'static str,
    dimension: wgpu::TextureDimension,
    /// Its depth, or its layers.
    slices: u32,
    coordinates: &'static str,
    /// Cubes have no texel addresses, and no offsets.
    texel: Option<&'static str>,
    offset: Option<&'static str>,
    gradients: &'static str,
}

const PLANE: Kind = Kind {
    name: "2d",
    dimension: D2,
    slices: 1,
    coordinates: "uv",
    texel: Some("p / 2"),
    offset: Some("vec2(1, -2)"),
    gradients: "vec2(uv.y / 2, 0), vec2(0, 0.1)",
};
const ARRAY: Kind = Kind {
    name: "2d_array",
    slices: 3,
    coordinates: "uv, p.x % 3",
    texel: Some("vec2i(p / 2), i32(p.y % 3)"),
    ..PLANE
};
const VOLUME: Kind = Kind {
    name: "3d",
    dimension: D3,
    slices: SIDE,
    coordinates: "vec3(uv, uv.x * uv.y)",
    texel: Some("vec3(p / 2, (p.x + p.y) % 4)"),
    offset: Some("vec3(1, -2, 3)"),
    gradients: "vec3(uv.y / 2, 0, 0), vec3(0, 0.1, 0.2)",
};
const CUBE: Kind = Kind {
    name: "cube",
    dimension: D2,
    slices: 6,
    coordinates: "direction",
    texel: None,
    offset: None,
    ..VOLUME
};
const CUBES: Kind =
    Kind { name: "cube_array", slices: 12, coordinates: "direction, i32(p.y % 2)", ..CUBE };
const LINE: Kind = Kind { name: "1d", dimension: D1, ..PLANE };

impl Kind {
    /// A texture of random texels, and their bytes, level by level.
    fn texture(&self, format: wgpu::TextureFormat) -> (wgpu::Texture, Vec<u8>) {
        let (height, levels) = if self.dimension == D1 { (1, 1) } else { (SIDE, LEVELS) };
        let mut descriptor =
            texture_2d([SIDE, height], format, wgpu::TextureUsages::TEXTURE_BINDING);
        descriptor.size.depth_or_array_layers = self.slices;
        (descriptor.dimension, descriptor.mip_level_count) = (self.dimension, levels);
        let mut bytes = vec![0; (2 * 4 * SIDE * SIDE * self.slices) as usize];
        fastrand::Rng::with_seed(1).fill(&mut bytes);
        let order = wgpu::util::TextureDataOrder::MipMajor;
        (GPU.device.create_texture_with_data(&GPU.queue, &descriptor, order, &bytes), bytes)
    }

    /// Each of `calls`, with and without an offset. `@` stands for the coordinates.
    fn calls(&self, calls: &[&str]) -> Vec<String> {
        let mut all = Vec::new();
        for call in calls.iter().map(|call| call.replace('@', self.coordinates)) {
            let open = call.strip_suffix(')').unwrap();
            all.extend(self.offset.map(|offset| format!("{open}, {offset})")));
            all.push(call);
        }
        all
    }

    fn loads_and_sizes(&self) -> Vec<String> {
        let size = if self.dimension == D3 { "" } else { ", 0" };
        let mut calls = vec![
            format!("vec4(textureDimensions(t){size}, textureNumLevels(t))"),
            format!("vec4(textureDimensions(t, p.x % 3){size}, 0)"),
        ];
        calls.extend(self.name.ends_with("array").then(|| "textureNumLayers(t)".into()));
        calls.extend(self.texel.map(|texel| format!("textureLoad(t, {texel}, p.x % 2)")));
        calls
    }

    fn gathers(&self) -> Vec<String> {
        let calls = [0, 1, 2, 3].map(|component| format!("textureGather({component}, t, s, @)"));
        if self.dimension == D2 {
            self.calls(&calls.each_ref().map(String::as_str))
        } else {
            vec![]
        }
    }
}

/// A draw that gives each of `calls` a square of pixels.
fn showing(ty: &str, texture: &wgpu::Texture, calls: &[String]) -> Draw<'static> {
    let as_color = |call: &String| {
        let is_integer_scalar = call.starts_with("textureNum");
        if is_integer_scalar { format!("vec4f(f32({call}))") } else { format!("vec4f({call})") }
    };
    let results = Vec::from_iter(calls.iter().map(as_color)).join(",\n");
    let wgsl = format!(
        "@group(0) @binding(1) var t: {ty};
         @group(0) @binding(3) var s: sampler;
         @group(0) @binding(7) var c: sampler_comparison;
         @fragment fn fs(@builtin(position) at: vec4f) -> @location(0) vec4f {{
             let p = vec2u(at.xy) % {SIDE};
             let uv = (vec2f(p) + vec2(0.3, 0.6)) * vec2(0.19, 0.11);
             let direction = vec3(sin(uv * 7), cos(uv.x * 5 + uv.y * 3));
             let results = array({results});
             return results[u32(at.y) / {SIDE}];
         }} {COVER}"
    );
    let size = [SIDE, SIDE * calls.len() as u32];
    Draw { size, textures: vec![texture.clone()], ..Draw::new(wgsl) }
}

/// Asserts that each call gives what it gives with wgpu alone, and something that no other gives.
fn agree(ty: &str, texture: &wgpu::Texture, calls: &[String]) {
    let draw = showing(ty, texture, calls);
    let squares = |route| {
        let pixels = draw.pixels(route);
        Vec::from_iter(pixels.chunks((SIDE * SIDE) as usize).map(|square| square.concat()))
    };
    let wanted = squares(Route::Wgpu);
    for (index, square) in wanted.iter().enumerate() {
        let twin = wanted[..index].iter().position(|other| is_close(other, square));
        assert_eq!(twin.map(|twin| &calls[twin]), None, "{ty}: {} shows nothing new", calls[index]);
    }
    for route in OUR_ROUTES {
        for ((found, wanted), call) in squares(route).iter().zip(&wanted).zip(calls) {
            assert!(is_close(found, wanted), "{route:?}, {ty}: {call}\n{found:?}\n{wanted:?}");
        }
    }
}

#[test]
fn float_textures_agree_with_wgpu() {
    for kind in [PLANE, ARRAY, VOLUME, CUBE, CUBES] {
        let calls = kind.calls(&[
            "textureSample(t, s, @)",
            "textureSampleBias(t, s, @, -0.6)",
            "textureSampleLevel(t, s, @, uv.y * 2)",
            &format!("textureSampleGrad(t, s, @, {})", kind.gradients),
        ]);
        let mut calls = [calls, kind.gathers(), kind.loads_and_sizes()].concat();
        if kind.name == "2d" {
            calls.push("textureSampleBaseClampToEdge(t, s, uv - 0.1)".into());
        }
        agree(&format!("texture_{}<f32>", kind.name), &kind.texture(Rgba8Unorm).0, &calls);
    }
    let calls =
        ["textureSample(t, s, uv.x)", "textureLoad(t, p.x, 0)", "f32(textureDimensions(t))"];
    agree("texture_1d<f32>", &LINE.texture(Rgba8Unorm).0, &calls.map(String::from));
}

#[test]
fn integer_textures_agree_with_wgpu() {
    for (scalar, format) in [("u32", Rgba8Uint), ("i32", Rgba8Sint)] {
        for kind in [PLANE, ARRAY, VOLUME, CUBE, CUBES] {
            let calls = [kind.gathers(), kind.loads_and_sizes()].concat();
            agree(&format!("texture_{}<{scalar}>", kind.name), &kind.texture(format).0, &calls);
        }
        let calls = ["textureLoad(t, p.x, 0)".into()];
        agree(&format!("texture_1d<{scalar}>"), &LINE.texture(format).0, &calls);
    }
}

#[test]
fn depth_textures_agree_with_wgpu() {
    for kind in [PLANE, ARRAY, CUBE, CUBES] {
        let calls = kind.calls(&[
            "textureSample(t, s, @)",
            "textureSampleLevel(t, s, @, i32(p.y % 3))",
            "textureSampleCompare(t, c, @, uv.y)",
            "textureSampleCompareLevel(t, c, @, uv.y)",
            "textureGather(t, s, @)",
            "textureGatherCompare(t, c, @, uv.y)",
        ]);
        let calls = [calls, kind.loads_and_sizes()].concat();
        agree(&format!("texture_depth_{}", kind.name), &kind.texture(Depth16Unorm).0, &calls);
    }
}

#[test]
fn loads_and_gathers_give_the_texels_that_were_uploaded() {
    let (texture, bytes) = ARRAY.texture(Rgba8Uint);
    let byte = |x, y, layer, channel| {
        f32::from(bytes[(((layer * SIDE + y % SIDE) * SIDE + x % SIDE) * 4 + channel) as usize])
    };
    let show = |call: &str| showing("texture_2d_array<u32>", &texture, &[call.into()]);
    show("textureLoad(t, p, p.x % 3, 0)")
        .expect(&ROUTES, |x, y| [0, 1, 2, 3].map(|channel| byte(x, y, x % 3, channel)));
    show("textureGather(2, t, s, vec2f(p + 1) / 8, 1, vec2(3, 0))").expect(&ROUTES, |x, y| {
        [(0, 1), (1, 1), (1, 0), (0, 0)].map(|(right, down)| byte(x + right + 3, y + down, 1, 2))
    });
    // umber clamps each part of an address.
    show("textureLoad(t, p * 2, p.x, 0)").expect(&[Route::Spirv], |x, y| {
        [0, 1, 2, 3].map(|channel| byte((x * 2).min(7), (y * 2).min(7), x.min(2), channel))
    });
}

#[test]
fn each_sample_of_a_multisampled_texture_is_loaded() {
    let fill = |scalar: &str| {
        format!(
            "struct Out {{ @location(0) color: vec4<{scalar}>, @builtin(frag_depth) depth: f32 }}
             @fragment fn fs(@builtin(position) at: vec4f, @builtin(sample_index) i: u32) -> Out {{
                 let color = vec4(floor(at.xy), f32(i), 9);
                 return Out(vec4<{scalar}>(color), (color.x * 4 + color.z) / 32);
             }} {COVER}"
        )
    };
    let load = ["textureLoad(t, vec2(p.x, 5), p.y % 4)".into()];
    let sizes = ["vec4(textureDimensions(t), textureNumSamples(t), 0)".into()];
    for (scalar, format) in
        [("f32", wgpu::TextureFormat::Rgba16Float), ("u32", Rgba8Uint), ("i32", Rgba8Sint)]
    {
        let frame = Draw { format, ..Draw::multisampled(fill(scalar)) }.run(Route::Spirv);
        let ty = format!("texture_multisampled_2d<{scalar}>");
        showing(&ty, &frame.color, &load)
            .expect(&ROUTES, |x, y| [x, 5, y % 4, 9].map(|value| value as f32));
        showing(&ty, &frame.color, &sizes).expect(&ROUTES, |_, _| [8.0, 8.0, 4.0, 0.0]);
    }
    let depth = Draw::multisampled(fill("f32")).run(Route::Spirv).depth;
    showing("texture_depth_multisampled_2d", &depth, &load)
        .expect(&ROUTES, |x, y| [(x * 4 + y % 4) as f32 / 32.0; 4]);
}
