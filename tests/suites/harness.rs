//! Tests of the test support itself: it gives right answers, and each of its checks can fail.

use std::time::Duration;

use umber_tests::corpus::execution::{self, Vector};
use umber_tests::corpus::{self, validation};
use umber_tests::gpu::{
    Buffers, Dimension, Dispatch, Draw, Format, Gpu, Image, Resource, Resources, Sampler, Shader,
};
use umber_tests::spirv_tools::{assemble, disassemble, optimize, validate};
use umber_tests::suite::{self, KnownFailures, Outcome, Selection};
use umber_tests::{to_bytes, to_words};

const BUFFERS: &str = include_str!("../../testdata/harness/buffers.spvasm");
const IMAGES: &str = include_str!("../../testdata/harness/images.spvasm");
const HALF: &str = include_str!("../../testdata/harness/half.spvasm");
const DRAW: &str = include_str!("../../testdata/harness/draw.spvasm");

fn gpu() -> Gpu {
    Gpu::new(env!("CARGO_BIN_EXE_gpu-worker"))
}

fn shader(text: &str, entry: &str) -> Shader {
    let words = assemble(text).unwrap();
    validate(&words, "vulkan1.1").unwrap();
    Shader::new(words, entry)
}

fn floats(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(result: Result<T, String>, text: &str) {
    let message = result.unwrap_err();
    assert!(message.contains(text), "`{text}` is not in: {message}");
}

fn scale_job() -> Dispatch {
    let resources = Resources { push_constants: to_bytes(&[7]), ..Default::default() }
        .with(0, 0, Resource::Storage(to_bytes(&[1, 2, 3, 4])))
        .with(2, 5, Resource::Uniform(to_bytes(&[10])));
    Dispatch { shader: shader(BUFFERS, "scale"), workgroups: [3, 1, 1], resources }
}

fn scaled() -> Result<Buffers, String> {
    Ok([((0, 0), to_bytes(&[17, 27, 37, 4]))].into())
}

#[test]
fn spirv_tools_refuse_bad_input() {
    let words = assemble(&BUFFERS.replace("OpIMul", "OpFMul")).unwrap();
    assert_fails(validate(&words, "vulkan1.1"), "FMul");
    assert_fails(validate(&[], "vulkan1.1"), "spirv-val");
    assert_fails(assemble("OpNonsense"), "OpNonsense");
}

#[test]
fn a_dispatch_gives_the_right_values_before_and_after_optimization() {
    let (gpu, mut job) = (gpu(), scale_job());
    assert_eq!(gpu.dispatch(job.clone()), scaled());
    job.shader.words = optimize(&job.shader.words).unwrap();
    assert!(disassemble(&job.shader.words).unwrap().contains("OpIMul"));
    assert_eq!(gpu.dispatch(job), scaled());
}

#[test]
fn f16_maths_runs() {
    let one = to_bytes(&[half::f16::ONE.to_bits().into()]);
    let resources = Resources::default().with(0, 0, Resource::Storage(one));
    let job = Dispatch { shader: shader(HALF, "main"), workgroups: [1; 3], resources };
    let bytes = &gpu().dispatch(job).unwrap()[&(0, 0)];
    let sine = half::f16::from_le_bytes([bytes[0], bytes[1]]).to_f32();
    assert!((sine - 1_f32.sin()).abs() < 0.01, "{sine}");
}

#[test]
fn images_of_each_shape_are_sampled_and_written() {
    use {Dimension::*, Format::*};
    // Level 0 is zeros. Level 1 is two texels wide, and they blend to 0.5 where the shader looks.
    let cases = [
        ("1D 0 0", D1, R32Float, [4, 1, 1], 4, floats(&[0.25, 0.75])),
        ("2D 0 0", D2, Depth32Float, [4, 2, 1], 8, floats(&[0.25, 0.75])),
        ("2D 0 1", D2Array, R32Float, [4, 1, 2], 8, floats(&[9.0, 9.0, 0.25, 0.75])),
        ("3D 0 0", D3, R32Float, [4, 1, 4], 16, floats(&[9.0, 9.0, 0.25, 0.75])),
        ("2D 0 0", D2, Rgba8Unorm, [4, 1, 1], 4, vec![0, 0, 0, 0, 255, 0, 0, 0]),
    ];
    let gpu = gpu();
    let cases = cases.map(|case| (format!("{:?} {:?}", case.1, case.2), case));
    suite::run("harness-images", 1, cases, |(_, case)| {
        let (shape, dimension, format, size, zeros, ref level) = *case;
        let texels = [&vec![0; zeros * 4], &level[..]].concat();
        let texture = Image { dimension, format, size, mip_levels: 2, texels };
        let texels = floats(&[3.0; 8]);
        let output =
            Image { dimension: D2, format: Rgba32Float, size: [2, 1, 1], mip_levels: 1, texels };
        let resources = Resources::default()
            .with(0, 0, Resource::SampledImage(texture))
            .with(0, 1, Resource::Sampler(Sampler { linear: true, ..Default::default() }))
            .with(1, 0, Resource::StorageImage(output));
        let shader = shader(&IMAGES.replace("SHAPE", shape), "main");
        let buffers = gpu.dispatch(Dispatch { shader, workgroups: [1; 3], resources })?;
        let channels: Vec<_> =
            to_words(&buffers[&(1, 0)]).into_iter().map(f32::from_bits).collect();
        assert_eq!(channels[..4], [3.0; 4]);
        assert!((channels[4] - 0.5).abs() < 0.01, "{channels:?}");
        Ok(())
    });
}

#[test]
fn a_draw_gives_the_right_pixels() {
    // Counter-clockwise, and over the upper half of clip space.
    let corners = [[-1.0, 0.0, 0.25, 1.0], [3.0, 0.0, 0.25, 1.0], [-1.0, 4.0, 0.25, 1.0]];
    let job = Draw {
        vertex: shader(DRAW, "vertex"),
        fragment: shader(DRAW, "fragment"),
        vertices: 3,
        instances: 1,
        size: [2, 2],
        resources: Resources::default().with(
            0,
            0,
            Resource::Uniform(floats(corners.as_flattened())),
        ),
    };
    let pixels = gpu().draw(job).unwrap().pixels;
    assert_eq!(pixels, [[0.5, 0.5, 0.25, 1.0], [1.5, 0.5, 0.25, 1.0], [0.0; 4], [0.0; 4]]);
}

#[test]
fn a_refusal_or_a_hang_fails_one_job_alone() {
    let mut gpu = gpu();
    let resources = Resources::default().with(0, 0, Resource::Storage(Vec::new()));
    assert_fails(gpu.dispatch(Dispatch { resources, ..scale_job() }), "a buffer is empty");
    assert_eq!(gpu.dispatch(scale_job()), scaled());
    let usual = std::mem::replace(&mut gpu.timeout, Duration::from_millis(100));
    assert_fails(
        gpu.dispatch(Dispatch { workgroups: [4, 20_000, 20_000], ..scale_job() }),
        "timed out",
    );
    gpu.timeout = usual;
    assert_eq!(gpu.dispatch(scale_job()), scaled());
}

#[test]
fn a_worker_that_dies_is_an_error() {
    assert_fails(Gpu::new("false").dispatch(scale_job()), "the driver crashed");
}

#[test]
fn a_vector_accepts_only_what_it_allows() {
    let text = r#"{"id": "", "wgsl": "", "entry": "main", "constants": {}, "workgroups": [1, 1, 1],
        "buffers": [], "expect": [
          {"group": 0, "binding": 1, "offset": 4, "bytes": "AQAAAA=="},
          {"group": 0, "binding": 1, "checks": [
            {"offset": 0, "type": "i32", "value": -1},
            {"offset": 8, "type": "f16", "intervals": [[0, 0], [1, 2]]},
            {"offset": 12, "type": "f32", "value": 1.1754943508222875e-38}]}]}"#;
    let vector: Vector = serde_json::from_str(text).unwrap();
    let check = |words: &[u32]| vector.check(&[((0, 1), to_bytes(words))].into());
    let least = f32::MIN_POSITIVE.to_bits();
    assert_eq!(check(&[!0, 1, 0x4000, least]), Ok(()));
    assert_eq!(check(&[!0, 1, 0x8000, least]), Ok(()));
    assert_fails(check(&[0, 1, 0, least]), "at byte 0");
    assert_fails(check(&[!0, 2, 0, least]), "at byte 4");
    assert_fails(check(&[!0, 1, 0x4001, least]), "at byte 8");
    assert_fails(check(&[!0, 1, 0x7e00, least]), "NaN");
    assert_fails(check(&[!0, 1, 0, least + 1]), "at byte 12");
    assert_fails(check(&[!0, 1, 0]), "too short");
    assert_fails(vector.check(&Buffers::new()), "absent");
}

fn outcome(selection: Selection) -> Outcome {
    let cases = ["good", "bad", "wild"].map(|id| (id.to_owned(), ()));
    Outcome::of(selection, cases, |(id, ())| match id.as_str() {
        "good" => Ok(()),
        "bad" => Err("wrong".to_owned()),
        _ => panic!("lost"),
    })
}

#[test]
fn a_suite_must_match_its_known_failures() {
    let compare = |selection, list: &str| outcome(selection).compare(&KnownFailures::parse(list)?);
    assert_eq!(compare(Selection::All, "# note\n\nbad\twhy\nwild\twhy"), Ok(()));
    assert_fails(compare(Selection::All, "bad\twhy"), "is not listed: wild");
    assert_fails(compare(Selection::All, "good\twhy"), "but passes: good");
    assert_fails(compare(Selection::All, "gone\twhy"), "does not exist: gone");
    assert_fails(compare(Selection::All, "bad"), "line 1 needs a tab and a reason");
    assert_fails(compare(Selection::All, "bad\t "), "line 1 needs a tab and a reason");
    assert_fails(compare(Selection::All, "bad\twhy\nbad\twhy"), "line 2 repeats");
    assert_eq!(compare(Selection::Sampled(2), "wild\twhy\ngone\twhy"), Ok(()));
    assert_eq!(compare(Selection::Filtered("oo".to_owned()), "gone\twhy"), Ok(()));
    let empty = Outcome::of(Selection::All, Vec::<(String, ())>::new(), |_| Ok(()));
    assert_fails(empty.compare(&KnownFailures::default()), "no case ran");
}

#[test]
fn a_report_gives_each_failure_and_the_counts() {
    assert_eq!(
        outcome(Selection::All).report("demo", &KnownFailures::parse("bad\twhy").unwrap()),
        "FAIL demo bad (known: why)\n    wrong\nFAIL demo wild\n    panicked: lost\ndemo: 1 passed, 2 failed"
    );
}

#[test]
#[cfg(unix)]
fn files_are_sorted_and_links_are_followed() {
    let root = tempfile::tempdir().unwrap();
    std::fs::create_dir(root.path().join("b")).unwrap();
    for name in ["c.wgsl", "b/x.wgsl", "b/notes.txt"] {
        std::fs::write(root.path().join(name), "").unwrap();
    }
    std::os::unix::fs::symlink("b", root.path().join("a")).unwrap();
    let ids: Vec<_> = corpus::wgsl_files(root.path()).into_iter().map(|(id, _)| id).collect();
    assert_eq!(ids, ["a/x.wgsl", "b/x.wgsl", "c.wgsl"]);
}

#[test]
fn every_record_of_the_corpus_can_be_read() {
    if let Some(folder) = corpus::folder("validation") {
        assert_ne!(validation::cases(&folder).count(), 0);
    }
    if let Some(folder) = corpus::folder("execution") {
        assert_ne!(execution::vectors(&folder).count(), 0);
    }
}
