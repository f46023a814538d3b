//! The host's transforms: the WGSL that they leave, and what they compute on lavapipe.

use std::fs;

use expect_test::expect_file;
use umber::host::{BindingRemap, BufferSize};
use umber::{BindingPoint, Target, WriteOptions};
use umber_tests::gpu::{Dimension, Dispatch, Format, Image, Resource, Resources, Sampler, Shader};
use umber_tests::{corpus, to_bytes, to_words, workspace_root};

use crate::hlsl::{HOST_SET, dxc, through_dxc};
use crate::spirv::{compile, read};
use crate::spirv_execution::gpu;

/// A shader in `testdata/host`, and the options beside it.
fn sample(name: &str) -> (String, WriteOptions) {
    let file = |extension| {
        fs::read_to_string(
            workspace_root().join("testdata/host").join(name).with_extension(extension),
        )
    };
    (file("wgsl").unwrap(), serde_json::from_str(&file("json").unwrap()).unwrap())
}

fn text(wgsl: &str, target: Target, options: &WriteOptions) -> String {
    read(wgsl.as_bytes()).unwrap().write(target, options).unwrap().text().unwrap().into()
}

/// The entry point `main` by way of SPIR-V, of HLSL, and of the WGSL that shows the transforms.
fn routes(wgsl: &str, options: &WriteOptions) -> [Shader; 3] {
    let mut shown = options.clone();
    shown.wgsl.robust_access = true;
    let mut unchecked = WriteOptions::default();
    unchecked.robust_access = false;
    [
        Shader::new(compile(wgsl, options).unwrap(), "main"),
        through_dxc(&dxc(), wgsl, options.clone()).unwrap(),
        Shader::new(compile(&text(wgsl, Target::Wgsl, &shown), &unchecked).unwrap(), "main"),
    ]
}

fn run(shader: Shader, resources: &Resources, result: (u32, u32)) -> Vec<u32> {
    let job = Dispatch { shader, workgroups: [1; 3], resources: resources.clone() };
    to_words(&gpu().dispatch(job).unwrap()[&result])
}

fn storage(words: &[u32]) -> Resource {
    Resource::Storage(to_bytes(words))
}

fn bits(floats: &[f32]) -> Vec<u32> {
    floats.iter().map(|float| float.to_bits()).collect()
}

#[test]
fn each_sample_is_shown_as_valid_wgsl_and_goes_to_every_target() {
    let samples = corpus::files(&workspace_root().join("testdata/host"), ".json");
    assert!(!samples.is_empty());
    for (name, path) in samples {
        let (wgsl, mut options) = sample(&name);
        let shown = text(&wgsl, Target::Wgsl, &options);
        expect_file![path.with_extension("shown")].assert_eq(&shown);
        compile(&shown, &WriteOptions::default()).unwrap();
        let module = read(wgsl.as_bytes()).unwrap();
        for entry in module.entry_points() {
            options.entry_point = Some(entry.name);
            compile(&wgsl, &options).unwrap();
            through_dxc(&dxc(), &wgsl, options.clone()).unwrap();
            module.write_all(Target::ALL, &options).into_iter().for_each(|it| drop(it.unwrap()));
        }
    }
}

#[test]
fn lengths_and_workgroup_counts_come_from_the_host() {
    let (wgsl, options) = sample("lengths");
    // Every buffer is bound larger than the host says: 2 particles, 2 weights and 20 bytes.
    let host = [0, 0, 3, 5, 7, 8, 20, 0, 48, 0, 0, 0];
    let resources = Resources::default()
        .with(0, 1, storage(&[9; 20]))
        .with(0, 0, storage(&bits(&[1.0, 2.0, 100.0])))
        .with(0, 2, storage(&[0; 16]))
        .with(0, 3, storage(&[0; 100]))
        .with(1, 0, Resource::Uniform(to_bytes(&host)));
    let particle = [bits(&[6.0, 10.0, 14.0]), vec![9]].concat();
    let expected = [&[2 + 3 + 20 + 100, 9, 9, 9], &particle[..], &particle, &[9; 8]].concat();
    for shader in routes(&wgsl, &options) {
        assert_eq!(run(shader, &resources, (0, 1)), expected);
    }
}

#[test]
fn host_data_follows_the_shaders_own_immediates() {
    let wgsl = "var<immediate> own: vec2u;
        @group(0) @binding(0) var<storage, read_write> out: array<u32>;
        fn second(pair: ptr<immediate, vec2u>) -> u32 { return pair.y; }
        @compute @workgroup_size(1) fn main(@builtin(num_workgroups) groups: vec3u) {
          out[0] = own.x; out[1] = second(&own); out[2] = groups.z; out[3] = arrayLength(&out);
        }";
    let mut options = WriteOptions::default();
    options.transforms.host_data.num_workgroups = Some(12);
    options.transforms.host_data.buffer_sizes = vec![BufferSize::new(BindingPoint::new(0, 0), 28)];
    let push_constants = to_bytes(&[1, 2, 0, 10, 20, 30, 0, 16]);
    let resources = Resources { push_constants: push_constants.clone(), ..Default::default() }
        .with(0, 0, storage(&[0; 5]))
        .with(HOST_SET, 0, Resource::Uniform(push_constants));
    for shader in routes(wgsl, &options) {
        assert_eq!(run(shader, &resources, (0, 0)), [1, 2, 30, 4, 0]);
    }
}

/// The driver's own robustness is off, and what lies past the host's size is bound all the same.
#[test]
fn stray_accesses_leave_the_guard_words_intact() {
    const GUARD: u32 = 0xdead_beef;
    let wgsl = "struct Data { before: u32, fixed: array<u32, 2>, after: u32, pair: vec2u, turn: mat2x2f, tail: array<atomic<u32>> }
        @group(0) @binding(0) var<storage, read_write> data: Data;
        @group(0) @binding(1) var<storage> indices: array<i32>;
        @compute @workgroup_size(1) fn main() {
          for (var i = 0u; i < arrayLength(&indices); i++) {
            let at = indices[i];
            data.fixed[at] += 1;
            data.pair[at] = data.fixed[at];
            data.turn[at][at] = 1;
            atomicAdd(&data.tail[at], 1);
          }
        }";
    let indices = [2, 3, 4, -1, -2, i32::MAX, i32::MIN, 1 << 30].map(i32::cast_unsigned);
    let mut options = WriteOptions::default();
    options.transforms.host_data.buffer = Some(BindingPoint::new(1, 0));
    options.transforms.host_data.buffer_sizes = vec![BufferSize::new(BindingPoint::new(0, 0), 0)];
    let data = |count, one| {
        [GUARD, 0, count, GUARD, 0, count, 0, 0, 0, one, 0, count, GUARD, GUARD, GUARD]
    };
    let resources = Resources::default()
        .with(0, 0, storage(&data(0, 0)))
        .with(0, 1, storage(&indices))
        .with(1, 0, Resource::Uniform(to_bytes(&[48, 0, 0, 0])));
    for shader in routes(wgsl, &options) {
        assert_eq!(run(shader, &resources, (0, 0)), data(8, 1.0_f32.to_bits()));
    }

    // The same check fails once the measure is off.
    options.robust_access = false;
    let unchecked = Shader::new(compile(wgsl, &options).unwrap(), "main");
    let resources = resources.with(0, 1, storage(&[2]));
    assert_ne!(run(unchecked, &resources, (0, 0))[3], GUARD);
}

#[test]
fn an_external_texture_is_read_from_its_planes() {
    let (wgsl, options) = sample("video");
    let image = |format, size: u32, texels: &[f32]| {
        let (size, texels) = ([size, size, 1], to_bytes(&bits(texels)));
        Resource::SampledImage(Image {
            dimension: Dimension::D2,
            format,
            size,
            mip_levels: 1,
            texels,
        })
    };
    let results = |planes, skips_color_space| {
        let floats = [
            // Red is y, green is y + u, and blue is 2v + 1.
            &[1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 2.0, 1.0][..],
            // Decoding is x / 2 below 2.5, and x + 10 from there on. Encoding is (2x + 1) squared.
            &[1.0, 1.0, 0.0, 0.5, 2.5, 10.0, 0.0, 0.0],
            &[2.0, 2.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0],
            // The gamut swaps red and blue.
            &[0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0],
            // Both transforms mirror the frame.
            &[-1.0, 0.0, 0.0, 1.0, 1.0, 0.0, -1.0, 0.0, 0.0, 1.0, 1.0, 0.0],
            &[0.25, 0.25, 0.75, 0.75, 0.5, 0.5, 0.5, 0.5],
        ];
        let parameters = [
            vec![planes, skips_color_space, 0, 0],
            bits(&floats.concat()),
            vec![1, 1],
            bits(&[0.5; 2]),
        ];
        let resources = Resources::default()
            .with(0, 0, image(Format::R32Float, 2, &[1.0, 2.0, 3.0, 4.0]))
            .with(0, 1, Resource::Sampler(Sampler { repeat: true, ..Default::default() }))
            .with(0, 2, storage(&[0; 16]))
            .with(0, 3, image(Format::Rgba32Float, 1, &[0.5, 3.0, 9.0, 9.0]))
            .with(0, 4, Resource::Uniform(to_bytes(&parameters.concat())));
        routes(&wgsl, &options).map(|shader| {
            let rounded = |word| (f32::from_bits(word) * 100.0).round() / 100.0;
            Vec::from_iter(run(shader, &resources, (0, 2)).into_iter().map(rounded))
        })
    };
    let expect = |colors: [[f32; 3]; 3]| {
        let rows =
            colors.into_iter().flat_map(|[r, g, b]| [r, g, b, 1.0]).chain([2.0, 2.0, 0.0, 0.0]);
        [(); 3].map(|()| Vec::from_iter(rows.clone()))
    };
    assert_eq!(results(1, 1), expect([[4.0, 0.0, 0.0], [1.0, 0.0, 0.0], [3.0, 0.0, 0.0]]));
    assert_eq!(results(2, 1), expect([[4.0, 4.5, 7.0], [1.0, 1.5, 7.0], [3.0, 3.5, 7.0]]));
    assert_eq!(
        results(2, 0),
        expect([[1225.0, 900.0, 841.0], [1225.0, 6.25, 4.0], [1225.0, 784.0, 729.0]])
    );
}

#[test]
fn hlsl_adds_dynamic_offsets() {
    let wgsl = "struct Data { count: atomic<u32>, items: array<vec2u> }
        @group(0) @binding(0) var<storage, read_write> data: Data;
        @group(0) @binding(1) var<storage> input: vec2u;
        @compute @workgroup_size(1) fn main() {
          data.items[atomicAdd(&data.count, arrayLength(&data.items))] = input;
        }";
    let mut options = WriteOptions::default();
    options.hlsl.dynamic_offsets =
        (0..5).rev().map(|binding| BindingPoint::new(0, binding)).collect();
    let resources = Resources::default()
        .with(0, 0, storage(&[0, 0, 77, 0, 0, 0, 0, 0]))
        .with(0, 1, storage(&[1, 2, 3, 4, 5, 6]))
        .with(HOST_SET, 3, Resource::Uniform(to_bytes(&[0, 0, 0, 16, 8, 0, 0, 0])));
    let shader = through_dxc(&dxc(), wgsl, options).unwrap();
    assert_eq!(run(shader, &resources, (0, 0)), [0, 0, 79, 0, 0, 0, 5, 6]);
}

#[test]
fn hlsl_adds_only_the_first_indices_that_the_host_does_not_place() {
    let wgsl = "@vertex fn main(@builtin(vertex_index) v: u32, @builtin(instance_index) i: u32) -> @builtin(position) vec4f {
        return vec4(f32(v + i));
    }";
    let mut options = WriteOptions::default();
    options.transforms.host_data.first_vertex = Some(0);
    let hlsl = text(wgsl, Target::Hlsl, &options);
    assert!(
        !hlsl.contains("first_vertex_and_instance.x")
            && hlsl.contains("first_vertex_and_instance.y")
    );
}

#[test]
fn hlsl_counts_each_class_of_register_apart() {
    let wgsl = "@group(0) @binding(0) var image: texture_2d<f32>;
        @group(0) @binding(1) var linear: sampler;
        @fragment fn main() -> @location(0) vec4f { return textureSample(image, linear, vec2()); }";
    let mut options = WriteOptions::default();
    options
        .transforms
        .bindings
        .push(BindingRemap::new(BindingPoint::new(0, 1), BindingPoint::new(0, 0)));
    let hlsl = text(wgsl, Target::Hlsl, &options);
    assert!(hlsl.contains("register(t0, space0)") && hlsl.contains("register(s0, space0)"));
    assert!(read(wgsl.as_bytes()).unwrap().check_pipeline(&options).is_err());
}

#[test]
fn each_safety_measure_has_its_own_switch() {
    let wgsl = "@group(0) @binding(0) var<storage, read_write> data: array<u32>;
        @group(0) @binding(1) var image: texture_2d<u32>;
        var<workgroup> tile: array<u32, 4>;
        @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {
          while data[id.x] > 0 { data[0] = textureLoad(image, id.xy, 0).x / tile[id.y]; }
        }";
    let signs = [
        "OpArrayLength",
        "OpImageQuerySizeLod",
        "OpControlBarrier",
        "UMax",
        "%passes_left",
        "UMin",
    ];
    let missing = |change: fn(&mut WriteOptions)| {
        let mut options = WriteOptions::default();
        change(&mut options);
        let assembly = text(wgsl, Target::SpirvAssembly, &options);
        Vec::from_iter(signs.into_iter().filter(|sign| !assembly.contains(sign)))
    };
    assert_eq!(missing(|_| {}), [""; 0]);
    assert_eq!(missing(|it| it.robust_buffers = false), [signs[0]]);
    assert_eq!(missing(|it| it.robust_textures = false), [signs[1]]);
    assert_eq!(missing(|it| it.zero_workgroup_memory = false), [signs[2]]);
    assert_eq!(missing(|it| it.guard_division = false), [signs[3]]);
    assert_eq!(missing(|it| it.bound_loops = false), [signs[4]]);
    assert_eq!(missing(|it| it.robust_access = false), [signs[0], signs[1], signs[5]]);
}

#[test]
fn only_a_vertex_shader_writes_a_point_size() {
    let (wgsl, mut options) = sample("outputs");
    let count = |options: &WriteOptions| {
        [(Target::SpirvAssembly, "BuiltIn PointSize"), (Target::Msl, "umber_point_size")]
            .map(|(target, sign)| text(&wgsl, target, options).matches(sign).count())
    };
    assert_eq!(count(&options), [1, 2]);
    options.transforms.point_size = false;
    assert_eq!(count(&options), [0, 0]);
}
