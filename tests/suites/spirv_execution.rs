//! Compute shaders give the right values on lavapipe.

use std::path::Path;

use umber::WriteOptions;
use umber_tests::corpus::{self, execution};
use umber_tests::gpu::{Buffers, Dispatch, Gpu, Resource, Resources, Shader};
use umber_tests::{suite, to_bytes, to_words, workspace_root};

use crate::spirv::compile;

/// What a result holds before the shader runs.
const UNTOUCHED: u32 = 0xCDCD_CDCD;

pub(crate) fn gpu() -> Gpu {
    Gpu::new(env!("CARGO_BIN_EXE_gpu-worker"))
}

/// The floats 0, 1, 2 and so on.
pub(crate) fn counting(count: u16) -> Vec<u8> {
    (0..count).flat_map(|value| f32::from(value).to_le_bytes()).collect()
}

/// A shader's id, its source, and the words that it says that it writes.
pub(crate) type Stated = (String, (String, Vec<u32>));

pub(crate) fn check_result(gpu: &Gpu, wgsl: &str, expected: &[u32]) -> Result<(), String> {
    let shader = Shader::new(compile(wgsl, &WriteOptions::default())?, "main");
    let immediates = Resources { push_constants: counting(16), ..Default::default() };
    check_words(gpu, shader, immediates, expected)
}

/// Runs `shader` once, and checks that it writes just `expected` to the buffer at binding 0.
pub(crate) fn check_words(
    gpu: &Gpu,
    shader: Shader,
    host_data: Resources,
    expected: &[u32],
) -> Result<(), String> {
    let resources = with_stated_buffers(host_data, expected);
    compare_words(&gpu.dispatch(Dispatch { shader, workgroups: [1; 3], resources })?, expected)
}

/// Adds the buffers that a shader which states its results may use.
pub(crate) fn with_stated_buffers(host_data: Resources, expected: &[u32]) -> Resources {
    host_data
        .with(0, 0, Resource::Storage(to_bytes(&vec![UNTOUCHED; expected.len() + 1])))
        .with(0, 1, Resource::Uniform(counting(64)))
        .with(0, 2, Resource::Storage(counting(64)))
}

/// Checks that just `expected` was written to the buffer at binding 0.
pub(crate) fn compare_words(buffers: &Buffers, expected: &[u32]) -> Result<(), String> {
    let expected = expected.iter().chain([&UNTOUCHED]);
    let mut pairs = to_words(&buffers[&(0, 0)]).into_iter().zip(expected).enumerate();
    pairs.find(|(_, (got, wanted))| got != *wanted).map_or(Ok(()), |(index, (got, &wanted))| {
        Err(format!("result {index} is {}, not {}", got as i32, wanted as i32))
    })
}

/// Runs `wgsl` with the inputs of `vector`, and checks its values.
pub(crate) fn check_vector(
    gpu: &Gpu,
    vector: &execution::Vector,
    wgsl: &str,
) -> Result<(), String> {
    let mut options = WriteOptions::default();
    options.entry_point = Some(vector.entry.clone());
    options.overrides.extend(vector.constants.clone());
    vector.check(&gpu.dispatch(vector.job(compile(wgsl, &options)?))?)
}

fn integer(text: &str) -> u32 {
    text.trim().parse::<i64>().expect("a stated result is an integer") as u32
}

fn text(path: &Path) -> String {
    std::fs::read_to_string(path).expect("a shader is readable")
}

/// The integers that the comments of a shader list.
pub(crate) fn stated_results(source: &str) -> Vec<u32> {
    let lists = source.lines().filter_map(|line| Some(line.split_once("// ->")?.1));
    lists.flat_map(|list| list.split(',').map(integer)).collect()
}

/// The shaders of `testdata/execution`.
pub(crate) fn own_shaders() -> impl Iterator<Item = Stated> {
    corpus::wgsl_files(&workspace_root().join("testdata/execution")).into_iter().map(
        |(id, path)| {
            let wgsl = text(&path);
            let expected = stated_results(&wgsl);
            (id, (wgsl, expected))
        },
    )
}

/// The shaders of the corpus's `reports` that state a result.
pub(crate) fn reports() -> Option<impl Iterator<Item = Stated>> {
    Some(corpus::wgsl_files(&corpus::folder("reports")?).into_iter().filter_map(|(id, path)| {
        let wgsl = text(&path);
        let (list, _) = wgsl.lines().nth(1)?.split_once("result = [")?.1.split_once(']')?;
        let float = |text: &str| text.trim().parse::<f32>().expect("it is a float").to_bits();
        let parse = if wgsl.contains("result: array<f32") { float } else { integer };
        let expected = list.split(',').map(parse).collect();
        Some((id, (wgsl, expected)))
    }))
}

#[test]
fn our_own_shaders_give_the_results_that_they_state() {
    let gpu = gpu();
    suite::run("spirv-own-results", 1, own_shaders(), |(_, (wgsl, expected))| {
        check_result(&gpu, wgsl, expected)
    });
}

#[test]
fn the_reports_give_the_results_that_they_state() {
    let (Some(cases), gpu) = (reports(), gpu()) else { return };
    suite::run("spirv-reports", 1, cases, |(_, (wgsl, expected))| {
        check_result(&gpu, wgsl, expected)
    });
}

#[test]
fn the_vectors_give_the_values_that_they_allow() {
    let Some(folder) = corpus::folder("execution") else { return };
    let gpu = gpu();
    suite::run("spirv-execution", 11, execution::vectors(&folder), |vector| {
        check_vector(&gpu, vector, &vector.wgsl)
    });
}
