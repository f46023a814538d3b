//! Derivatives, `discard`, interpolation, depth and instancing.

use crate::draw::{COVER, Draw, OUR_ROUTES, ROUTES, Route, buffer, float_bytes, floats, is_close};

/// A draw that runs `body` for each pixel `p`, whose centre is `at`.
fn fragment(declarations: &str, body: &str) -> Draw<'static> {
    Draw::new(format!(
        "{declarations} {COVER}
         @fragment fn fs(@builtin(position) at: vec4f) -> @location(0) vec4f {{
             let p = vec2u(at.xy);
             {body}
         }}"
    ))
}

#[test]
fn derivatives_are_differences_within_a_quad() {
    let fine = "let v = at.x * at.y; return vec4(dpdxFine(v), dpdyFine(v), fwidthFine(-v), 0);";
    fragment("", fine).expect(&ROUTES, |x, y| {
        let (x, y) = (x as f32 + 0.5, y as f32 + 0.5);
        [y, x, x + y, 0.0]
    });
    // On a plane, it does not matter which pair of the quad is used.
    for control in ["", "Coarse", "Fine"] {
        let body = format!(
            "let v = vec2(3 * at.x - 5 * at.y, at.y);
             return vec4(dpdx{control}(v).x, dpdy{control}(v), fwidth{control}(v.x));"
        );
        fragment("", &body).expect(&ROUTES, |_, _| [3.0, -5.0, 1.0, 8.0]);
    }
}

#[test]
fn a_discarded_fragment_leaves_its_pixel_and_serves_its_neighbours() {
    let cut = "fn cut(p: vec2u) { if (p.x + p.y) % 2 == 1 { discard; } }";
    let draw =
        fragment(cut, "cut(p); let v = at.x * 2 + at.y; return vec4(dpdx(v), dpdy(v), 0, 1);");
    let is_kept = |x: u32, y: u32| (x + y).is_multiple_of(2);
    draw.expect(
        &[Route::Spirv],
        |x, y| if is_kept(x, y) { [2.0, 1.0, 0.0, 1.0] } else { [0.0; 4] },
    );
    let depths = Vec::from_iter((0..64).map(|i| if is_kept(i % 8, i / 8) { 0.5 } else { 1.0 }));
    assert_eq!(floats(&draw.run(Route::Spirv).depth), depths);
}

/// Covers the target with a triangle whose second vertex is farther off. `fs` gets `v`, which is 2,
/// 3 and 4 at the vertices, under each of four attributes.
fn interpolating(attributes: [&str; 4]) -> String {
    let members = (0..).zip(attributes).map(|(i, how)| format!("@location({i}) {how} v{i}: f32,"));
    format!(
        "struct Varyings {{ @builtin(position) at: vec4f, {} }}
         @vertex fn vs(@builtin(vertex_index) i: u32) -> Varyings {{
             let v = f32(i + 2);
             let at = vec4(vec2f(vec2(i & 1, i >> 1)) * 4 - 1, 0.5, 1);
             return Varyings(at * select(1.0, 4.0, i == 1), v, v, v, v);
         }}",
        String::from_iter(members)
    )
}

#[test]
fn values_are_interpolated_as_their_attributes_say() {
    let stages = interpolating([
        "",
        "@interpolate(linear)",
        "@interpolate(flat)",
        "@interpolate(flat, first)",
    ]);
    let fs = "@fragment fn fs(in: Varyings) -> @location(0) vec4f {
        return vec4(in.v0, in.v1, in.v2 * in.v3, in.at.w);
    }";
    Draw::new(stages + fs).expect(&ROUTES, |x, y| {
        let (second, third) = ((x as f32 + 0.5) / 16.0, (7.5 - y as f32) / 16.0);
        let first = 1.0 - second - third;
        let over_w = first + second / 4.0 + third;
        let perspective = (2.0 * first + 3.0 * second / 4.0 + 4.0 * third) / over_w;
        [perspective, 2.0 * first + 3.0 * second + 4.0 * third, 4.0, over_w]
    });
}

#[test]
fn centroids_and_samples_agree_with_wgpu() {
    let mut seen = Vec::new();
    for how in ["perspective", "linear"] {
        for place in ["center", "centroid", "sample"] {
            // A smaller triangle has edges, where a centroid is not the centre.
            let attribute = format!("@interpolate({how}, {place})");
            let stages = interpolating([&attribute, "", "", ""]).replace("* 4 - 1", "* 1.7 - 0.9");
            let fs = "@fragment fn fs(@location(0) HOW v: f32) -> @location(0) vec4f {
                return vec4(v);
            }";
            let draw = Draw::multisampled(stages + &fs.replace("HOW", &attribute));
            let samples = |route| draw.run(route).red_samples().pixels(Route::Wgpu).concat();
            let wanted = samples(Route::Wgpu);
            for route in OUR_ROUTES {
                assert!(is_close(&samples(route), &wanted), "{route:?}: {attribute}");
            }
            assert!(!seen.contains(&wanted), "{attribute} shows nothing new");
            seen.push(wanted);
        }
    }
}

#[test]
fn the_depth_that_a_shader_writes_is_tested_and_kept() {
    // The second instance is nearer on the right.
    let wgsl =
        "struct Varyings { @builtin(position) at: vec4f, @location(0) @interpolate(flat) n: u32 }
        struct Out { @location(0) color: vec4f, @builtin(frag_depth) depth: f32 }
        @vertex fn vs(@builtin(vertex_index) i: u32, @builtin(instance_index) n: u32) -> Varyings {
            return Varyings(vec4(vec2f(vec2(i & 1, i >> 1)) * 4 - 1, 0.9, 1), n);
        }
        @fragment fn fs(in: Varyings) -> Out {
            return Out(vec4(f32(in.n + 1)), select(in.at.x, 8 - in.at.x, in.n == 1) / 8);
        }";
    let draw = Draw { instances: 0..2, ..Draw::new(wgsl) };
    draw.expect(&ROUTES, |x, _| [if x < 4 { 1.0 } else { 2.0 }; 4]);
    let depths = [0.5, 1.5, 2.5, 3.5, 3.5, 2.5, 1.5, 0.5].map(|depth| depth / 8.0).repeat(8);
    for route in ROUTES {
        assert_eq!(floats(&draw.run(route).depth), depths, "{route:?}");
    }
}

#[test]
fn instances_have_their_indices_and_attributes() {
    // Each instance covers what is right of its own column.
    let wgsl =
        "struct Varyings { @builtin(position) at: vec4f, @location(0) @interpolate(flat) v: vec2f }
        @vertex fn vs(@builtin(vertex_index) i: u32, @builtin(instance_index) n: u32,
                      @location(0) shade: f32) -> Varyings {
            let corner = vec2f(vec2(i & 1, i >> 1)) * 4 - 1;
            return Varyings(vec4(corner.x + f32(n) / 4, corner.y, 0, 1), vec2(f32(n), shade));
        }
        @fragment fn fs(in: Varyings) -> @location(0) vec4f { return vec4(in.v, 0, 0); }";
    let shades = [9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0];
    let layout = wgpu::VertexBufferLayout {
        array_stride: 4,
        step_mode: wgpu::VertexStepMode::Instance,
        attributes: &wgpu::vertex_attr_array![0 => Float32],
    };
    let vertex_buffers = vec![(layout, buffer(&float_bytes(&shades)))];
    Draw { instances: 2..8, vertex_buffers, ..Draw::new(wgsl) }.expect(&ROUTES, |x, _| match x {
        0..2 => [0.0; 4],
        _ => [x as f32, shades[x as usize], 0.0, 0.0],
    });
}

#[test]
fn facing_primitive_index_and_clip_distances_reach_the_rasterizer() {
    // Two triangles that wind in opposite ways. The second is clipped to the right half.
    let wgsl = "enable clip_distances, primitive_index;
        struct Out { @builtin(position) at: vec4f, @builtin(clip_distances) clip: array<f32, 1> }
        @vertex fn vs(@builtin(vertex_index) i: u32) -> Out {
            let corner = vec2f(vec2((i % 3) & 1, (i % 3) >> 1)) * 4 - 1;
            let at = select(corner, corner.yx, i >= 3);
            return Out(vec4(at, 0, 1), array(select(1, at.x, i >= 3)));
        }
        @fragment fn fs(@builtin(front_facing) front: bool, @builtin(primitive_index) n: u32)
            -> @location(0) vec4f {
            return vec4(f32(front), f32(n), 0, 1);
        }";
    Draw { vertices: 0..6, ..Draw::new(wgsl) }
        .expect(&ROUTES, |x, _| if x < 4 { [1.0, 0.0, 0.0, 1.0] } else { [0.0, 1.0, 0.0, 1.0] });
}

#[test]
fn language_extensions_keep_their_meaning_on_the_way_to_naga() {
    let declarations = "struct Tight { first: f32, rest: array<f32, 7> }
        @group(0) @binding(0) var<uniform> tight: Tight;
        @group(0) @binding(1) var<storage> raw: buffer;
        fn pick(from_: ptr<uniform, array<f32, 7>>, i: u32) -> f32 { return from_[i]; }";
    let body = "var color = vec4(1.0);
        color.wx += vec2(pick(&tight.rest, p.x % 7), *bufferView<f32>(&raw, p.y * 4));
        return color;";
    let values = [10.0, 11.0, 12.0, 13.0, 14.0, 15.0, 16.0, 17.0];
    let buffers = vec![buffer(&float_bytes(&values)); 2];
    Draw { buffers, ..fragment(declarations, body) }
        .expect(&OUR_ROUTES, |x, y| [11.0 + y as f32, 1.0, 1.0, 12.0 + (x % 7) as f32]);
}
