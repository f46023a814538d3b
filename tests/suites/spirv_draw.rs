//! Vertex and fragment shaders draw the right pixels on lavapipe.

use umber::WriteOptions;
use umber_tests::gpu::{
    Compare, Dimension, Draw, Format, Frame, Image, Resource, Resources, Sampler, Shader,
};
use umber_tests::to_words;

use crate::spirv::compile;
use crate::spirv_execution::gpu;

pub(crate) const PICTURES: &str = include_str!("../../testdata/draw/pictures.wgsl");

fn shader(entry: &str) -> Shader {
    let mut options = WriteOptions::default();
    options.entry_point = Some(entry.to_owned());
    Shader::new(compile(PICTURES, &options).unwrap(), entry)
}

fn image(
    dimension: Dimension,
    format: Format,
    layers: u32,
    mip_levels: u32,
    texels: &[f32],
) -> Resource {
    let texels = texels.iter().flat_map(|texel| texel.to_le_bytes()).collect();
    Resource::SampledImage(Image { dimension, format, size: [2, 2, layers], mip_levels, texels })
}

pub(crate) fn draw(entry: &str) -> Frame {
    draw_picture(shader("cover"), shader(entry), Resources::default())
}

/// Draws two by two pixels with shaders from [`PICTURES`].
pub(crate) fn draw_picture(vertex: Shader, fragment: Shader, host_data: Resources) -> Frame {
    let layers = [1.0, 2.0, 3.0, 4.0, 11.0, 12.0, 13.0, 14.0, 50.0, 60.0];
    let resources = host_data
        .with(0, 0, image(Dimension::D2Array, Format::R32Float, 2, 2, &layers))
        .with(0, 1, Resource::Sampler(Sampler::default()))
        .with(0, 2, image(Dimension::D2, Format::Depth32Float, 1, 1, &[0.25, 0.5, 0.75, 1.0]))
        .with(
            0,
            3,
            Resource::Sampler(Sampler { compare: Some(Compare::Less), ..Default::default() }),
        )
        .with(0, 4, Resource::Storage(vec![0; 16]));
    gpu()
        .draw(Draw { vertex, fragment, vertices: 3, instances: 1, size: [2, 2], resources })
        .unwrap()
}

#[test]
fn values_pass_between_stages() {
    let uvs = [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]];
    assert_eq!(draw("inputs").pixels, uvs.map(|[u, v]| [u, v, 10.5, 0.25]));
}

#[test]
fn layers_offsets_and_levels_pick_the_right_texels() {
    let pixels = [
        [11.0, 2.0, 60.0, 11.0],
        [12.0, 2.0, 60.0, 12.0],
        [13.0, 4.0, 60.0, 13.0],
        [14.0, 4.0, 60.0, 14.0],
    ];
    assert_eq!(draw("sampling").pixels, pixels);
}

#[test]
fn depths_are_sampled_compared_and_gathered() {
    let depths = [[0.25, 0.0], [0.5, 0.0], [0.75, 1.0], [1.0, 1.0]];
    assert_eq!(draw("depth").pixels, depths.map(|[depth, passed]| [depth, passed, 0.75, 21.0]));
}

#[test]
fn a_discarded_fragment_writes_nothing_and_still_serves_derivatives() {
    for (entry, kept) in [("cut", 1.0), ("cut_and_differentiate", 3.0)] {
        let frame = draw(entry);
        assert_eq!(frame.pixels, [[0.0; 4], [kept; 4], [0.0; 4], [kept; 4]], "{entry}");
        assert_eq!(to_words(&frame.buffers[&(0, 4)]), [0, 1, 0, 1], "{entry}");
    }
}
