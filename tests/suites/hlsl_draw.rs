//! Vertex and fragment shaders draw the right pixels through HLSL, DXC's `-spirv` and lavapipe.

use umber::WriteOptions;
use umber_tests::gpu::{Draw, Resource, Resources, Shader};
use umber_tests::to_bytes;

use crate::hlsl::{HOST_SET, dxc, through_dxc};
use crate::spirv_draw::{self, PICTURES, draw_picture};
use crate::spirv_execution::gpu;

fn shader(wgsl: &str, entry: &str, fragment_inputs: Option<Vec<u32>>) -> Shader {
    let mut options = WriteOptions::default();
    options.entry_point = Some(entry.to_owned());
    options.transforms.fragment_inputs = fragment_inputs;
    through_dxc(&dxc(), wgsl, options).unwrap()
}

fn starting_at(vertex: u32, instance: u32) -> Resources {
    Resources::default().with(HOST_SET, 1, Resource::Uniform(to_bytes(&[vertex, instance, 0, 0])))
}

/// The SPIR-V suite states each of these pictures' pixels.
#[test]
fn each_picture_is_the_one_that_spirv_draws() {
    let vertex = shader(PICTURES, "cover", None);
    for entry in ["inputs", "sampling", "depth", "cut", "cut_and_differentiate"] {
        let frame = draw_picture(vertex.clone(), shader(PICTURES, entry, None), starting_at(0, 0));
        let expected = spirv_draw::draw(entry);
        assert_eq!((frame.pixels, frame.buffers), (expected.pixels, expected.buffers), "{entry}");
    }
}

#[test]
fn system_values_are_corrected_and_unread_outputs_are_cut() {
    let wgsl = "
        struct Corner {
          @location(5) @interpolate(flat) indices: vec2u,
          @builtin(position) position: vec4f,
          @location(3) unread: f32,
          @location(1) shade: f32,
        }
        @vertex fn corner(@builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32) -> Corner {
          let xy = array(vec2f(-1, -1), vec2f(3, -1), vec2f(-1, 3))[vertex - 10];
          return Corner(vec2(vertex, instance), vec4(xy, 0, 1) * 4, 9, 0.5);
        }
        @fragment fn pixel(
          @builtin(position) position: vec4f,
          @location(5) @interpolate(flat) indices: vec2u,
          @location(1) shade: f32,
        ) -> @location(0) vec4f {
          return vec4(vec2f(indices), shade, position.w);
        }";
    let (vertex, fragment) =
        (shader(wgsl, "corner", Some(vec![1, 5])), shader(wgsl, "pixel", None));
    let resources = starting_at(10, 20);
    let draw = Draw { vertex, fragment, vertices: 3, instances: 1, size: [1, 1], resources };
    assert_eq!(gpu().draw(draw).unwrap().pixels, [[10.0, 20.0, 0.5, 0.25]]);
}
