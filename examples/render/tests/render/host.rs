//! The host transforms that change a draw.

use crate::draw::{
    COVER, Draw, OUR_ROUTES, ROUTES, Route, buffer, float_bytes, floats, with_transforms,
};

#[test]
fn depth_is_clamped_to_the_hosts_range() {
    let wgsl = "struct Out { @location(0) color: vec4f, @builtin(frag_depth) depth: f32 }
        @fragment fn fs(@builtin(position) at: vec4f) -> Out {
            if at.y < 4 { return Out(vec4(1), floor(at.x) / 8); }
            return Out(vec4(2), floor(at.x) / 8);
        }";
    let draw = Draw::new([wgsl, COVER].concat());
    let range = float_bytes(&[9.0, 0.25, 0.625, 9.0]);
    let in_immediates = with_transforms(
        Draw { immediates: range[..12].into(), ..draw.clone() },
        r#"{"host_data": {"depth_range": 4}}"#,
    );
    let in_a_buffer = with_transforms(
        Draw { buffers: vec![buffer(&range)], ..draw },
        r#"{"host_data": {"depth_range": 4, "buffer": {"group": 0, "binding": 0}}}"#,
    );
    let depths = [2.0, 2.0, 2.0, 3.0, 4.0, 5.0, 5.0, 5.0].map(|depth| depth / 8.0).repeat(8);
    for draw in [in_immediates, in_a_buffer] {
        for route in OUR_ROUTES {
            assert_eq!(floats(&draw.run(route).depth), depths, "{route:?}");
        }
    }
}

#[test]
fn the_hosts_sample_mask_limits_the_shaders_own() {
    let plain = "@fragment fn fs() -> @location(0) vec4f { return vec4(1); }";
    let masking = "struct Out { @location(0) color: vec4f, @builtin(sample_mask) mask: u32 }
        @fragment fn fs(@builtin(position) at: vec4f) -> Out {
            return Out(vec4(1), u32(at.x) + u32(at.y) * 8);
        }";
    let covered = |mask: u32| [0, 1, 2, 3].map(|sample| (mask >> sample & 1) as f32);
    for route in OUR_ROUTES {
        let samples = |fs: &str, json| {
            with_transforms(Draw::multisampled([fs, COVER].concat()), json).run(route).red_samples()
        };
        let mask = r#"{"sample_mask": 13}"#;
        samples(plain, mask).expect(&[route], |_, _| covered(13));
        samples(masking, mask).expect(&[route], |x, y| covered((x + y * 8) & 13));
        samples(masking, "{}").expect(&[route], |x, y| covered(x + y * 8));
    }
}

/// A point in each pixel that shows its vertex and its instance, when both count from `FIRST`.
const POINTS: &str = "
    struct Varyings { @builtin(position) at: vec4f, @location(0) @interpolate(flat) index: vec2u }
    struct In { @builtin(instance_index) instance: u32 }
    @vertex fn vs(@builtin(vertex_index) vertex: u32, in: In) -> Varyings {
        let index = vec2(vertex, in.instance);
        return Varyings(vec4((vec2f(index - FIRST) - 3.5) / vec2(4, -4), 0, 1), index);
    }
    @fragment fn fs(in: Varyings) -> @location(0) vec4f { return vec4(vec2f(in.index), 0, 1); }";

fn points(first: &str) -> Draw<'static> {
    let topology = wgpu::PrimitiveTopology::PointList;
    let wgsl = format!("const FIRST = vec2u({first}); {POINTS}");
    Draw { topology, vertices: 0..8, instances: 0..8, ..Draw::new(wgsl) }
}

#[test]
fn a_point_covers_one_pixel() {
    let draw = Draw { vertices: 2..3, instances: 5..6, ..points("0") };
    with_transforms(draw, r#"{"point_size": true}"#)
        .expect(&ROUTES, |x, y| if (x, y) == (2, 5) { [2.0, 5.0, 0.0, 1.0] } else { [0.0; 4] });
}

#[test]
fn the_first_vertex_and_instance_come_from_the_host() {
    let wanted = |x, y| [100.0 + x as f32, 20.0 + y as f32, 0.0, 1.0];
    Draw { vertices: 100..108, instances: 20..28, ..points("100, 20") }
        .expect(&[Route::Wgpu], wanted);
    let immediates = [20_u32, 100].map(u32::to_le_bytes).concat();
    let json = r#"{"point_size": true, "host_data": {"first_vertex": 4, "first_instance": 0}}"#;
    with_transforms(Draw { immediates, ..points("100, 20") }, json).expect(&OUR_ROUTES, wanted);
}

#[test]
fn the_outputs_that_are_read_survive_truncation() {
    // Location 200 is past the device's limit, so the draw works only if that output is gone.
    let wgsl = "struct Varyings {
            @location(0) unread: vec4f,
            @location(1) @interpolate(flat) whole: i32,
            @builtin(position) at: vec4f,
            @location(200) far: f32,
            @location(5) corner: vec2f,
        }
        @vertex fn vs(@builtin(vertex_index) i: u32) -> Varyings {
            let corner = vec2f(vec2(i & 1, i >> 1));
            return Varyings(vec4(9), -7, vec4(corner * 4 - 1, 0, 1), 9, corner * 16);
        }
        @fragment fn fs(@location(5) corner: vec2f, @location(1) @interpolate(flat) whole: i32)
            -> @location(0) vec4f {
            return vec4(corner, f32(whole), 1);
        }";
    with_transforms(Draw::new(wgsl), r#"{"fragment_inputs": [1, 5]}"#)
        .expect(&OUR_ROUTES, |x, y| [x as f32 + 0.5, 7.5 - y as f32, -7.0, 1.0]);
}
