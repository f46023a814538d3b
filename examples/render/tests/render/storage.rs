//! Stores and loads, for each format and dimension of a storage texture.

use umber_render::layout::{STORAGE_FORMATS, format_name};
use umber_render::texture_2d;
use wgpu::{TextureDimension, TextureFormat, TextureUsages};

use crate::draw::{COVER, Draw, GPU, ROUTES, Route};

fn blank(format: TextureFormat, dimension: TextureDimension, size: [u32; 3]) -> wgpu::Texture {
    let usage = TextureUsages::STORAGE_BINDING | TextureUsages::COPY_SRC;
    let mut descriptor = texture_2d([size[0], size[1]], format, usage);
    (descriptor.dimension, descriptor.size.depth_or_array_layers) = (dimension, size[2]);
    GPU.device.create_texture(&descriptor)
}

/// A draw that runs `body` for each pixel `p`, with the texture as `t`.
fn using(ty: &str, texture: &wgpu::Texture, body: &str) -> Draw<'static> {
    let wgsl = format!(
        "@group(0) @binding(2) var t: texture_storage_{ty};
         @fragment fn fs(@builtin(position) at: vec4f) -> @location(0) vec4f {{
             let p = vec2u(at.xy);
             {body}
         }} {COVER}"
    );
    Draw { textures: vec![texture.clone()], ..Draw::new(wgsl) }
}

#[test]
fn each_format_is_stored_as_wgpu_stores_it_and_loaded_back() {
    for &format in STORAGE_FORMATS {
        let name = format_name(format);
        // Every format of its sort holds these values exactly.
        let (scalar, low, high) = match &name {
            _ if name.ends_with("uint") => ("u32", 1, 3),
            _ if name.ends_with("sint") => ("i32", -100, 7),
            _ if name.ends_with("snorm") => ("f32", -1, 1),
            _ if name.ends_with("unorm") => ("f32", 0, 1),
            _ => ("f32", 3, 40),
        };
        let store = format!(
            "let is_high = ((vec4(p.x + p.y * 8) >> vec4(0, 1, 2, 3)) & vec4(1)) == vec4(1);
             textureStore(t, p, select(vec4<{scalar}>({low}), vec4<{scalar}>({high}), is_high));
             return vec4f();"
        );
        let stored = |route, format| {
            let texture = blank(format, TextureDimension::D2, [8, 8, 1]);
            using(&format!("2d<{name}, write>"), &texture, &store).run(route);
            texture
        };
        let viewed = if name == "bgra8unorm" { TextureFormat::Rgba8Unorm } else { format };
        let ours = stored(Route::Spirv, viewed);
        let theirs = stored(Route::Wgpu, format);
        assert_eq!(GPU.read(&ours).unwrap(), GPU.read(&theirs).unwrap(), "{name}");

        let load = using(&format!("2d<{name}, read>"), &ours, "return vec4f(textureLoad(t, p));");
        load.expect(&[Route::Spirv], |x, y| {
            [0, 1, 2, 3].map(|channel| match channel < format.components() {
                true => [low, high][(x + y * 8) as usize >> channel & 1] as f32,
                false => f32::from(channel == 3),
            })
        });
    }
}

#[test]
fn each_dimension_is_written_and_read_in_place() {
    // Each pixel has a texel of its own.
    let kinds = [
        ("1d", TextureDimension::D1, [64, 1, 1], "p.x + p.y * 8"),
        ("2d", TextureDimension::D2, [8, 8, 1], "vec2i(p)"),
        ("2d_array", TextureDimension::D2, [8, 2, 4], "vec2(p.x, p.y % 2), i32(p.y / 2)"),
        ("3d", TextureDimension::D3, [8, 4, 2], "vec3(p.x, p.y % 4, p.y / 4)"),
    ];
    for (name, dimension, size, texel) in kinds {
        for route in ROUTES {
            let texture = blank(TextureFormat::R32Uint, dimension, size);
            let body = format!(
                "let old = textureLoad(t, {texel});
                 textureStore(t, {texel}, old + p.x + p.y * 8);
                 return vec4f(old);"
            );
            let add = using(&format!("{name}<r32uint, read_write>"), &texture, &body);
            add.run(route);
            add.expect(&[route], |x, y| [(x + y * 8) as f32, 0.0, 0.0, 1.0]);
            let twice = Vec::from_iter((0..64_u32).flat_map(|index| (2 * index).to_le_bytes()));
            assert_eq!(GPU.read(&texture).unwrap(), twice, "{route:?}, {name}");
        }
    }
}

#[test]
fn a_discarded_fragment_stores_nothing_more() {
    for route in ROUTES {
        let texture = blank(TextureFormat::R32Uint, TextureDimension::D2, [8, 8, 1]);
        let body = "textureStore(t, p, vec4(1));
            if p.x % 2 == 1 { discard; }
            textureStore(t, p, vec4(2));
            return vec4f();";
        using("2d<r32uint, write>", &texture, body).run(route);
        let wanted = Vec::from_iter((0..64_u32).flat_map(|index| (2 - index % 2).to_le_bytes()));
        assert_eq!(GPU.read(&texture).unwrap(), wanted, "{route:?}");
    }
}
