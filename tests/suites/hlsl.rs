//! DXC compiles the HLSL of every valid shader. Also what the other HLSL suites share.

use umber::{EntryPoint, Module, Output, Stage, Target, Version, WriteOptions};
use umber_tests::dxc::{Dxc, Job};
use umber_tests::gpu::Shader;
use umber_tests::{corpus, suite, to_words, workspace_root};

use crate::spirv::{HEADER_WORDS, contents, corpus_shaders, options_for, read};

/// The register space of the host's data where it must also be a descriptor set of lavapipe's.
pub(crate) const HOST_SET: u32 = 7;

/// What makes DXC's SPIR-V behave as its DXIL does.
const AS_IN_DIRECT3D: [&str; 4] =
    ["-spirv", "-fspv-target-env=vulkan1.3", "-fvk-use-dx-layout", "-fvk-use-dx-position-w"];

pub(crate) fn dxc() -> Dxc {
    Dxc::new(env!("CARGO_BIN_EXE_dxc-worker"))
}

pub(crate) fn write(module: &Module, options: &WriteOptions) -> Result<Output, String> {
    module.write(Target::Hlsl, options).map_err(|error| error.to_string())
}

/// The job that compiles an entry point of `output` with just what it says that it needs.
fn job(output: &Output, name: &str, stage: Stage) -> Job {
    let stage = match stage {
        Stage::Vertex => "vs",
        Stage::Fragment => "ps",
        _ => "cs",
    };
    let model = output.version().expect("HLSL has a shader model");
    let mut arguments = vec!["-HV".to_owned(), "2021".to_owned()];
    if output.hlsl_needs().expect("it is HLSL").enable_16_bit_types {
        arguments.push("-enable-16bit-types".into());
    }
    Job {
        hlsl: output.text().expect("HLSL is text").into(),
        entry: output.entry_point_name(name).expect("the entry point is written").into(),
        profile: format!("{stage}_{}_{}", model.major, model.minor),
        arguments,
    }
}

/// The entry point that `options` name, or else the first, through HLSL and DXC to SPIR-V.
pub(crate) fn through_dxc(
    dxc: &Dxc,
    wgsl: &str,
    mut options: WriteOptions,
) -> Result<Shader, String> {
    options.hlsl.host_space = Some(HOST_SET);
    let module = read(wgsl.as_bytes())?;
    let is_chosen =
        |it: &EntryPoint| options.entry_point.as_ref().is_none_or(|name| *name == it.name);
    let entry = module.entry_points().find(is_chosen);
    let entry = entry.ok_or("there is no such entry point")?;
    let mut job = job(&write(&module, &options)?, &entry.name, entry.stage);
    job.arguments.extend(AS_IN_DIRECT3D.map(String::from));
    let name = job.entry.clone();
    Ok(Shader::new(repaired(&to_words(&dxc.compile(job)?)), &name))
}

/// Mends two faults in this DXC's SPIR-V that its DXIL does not have. It leaves the ties of `round`
/// to the driver, and it declares a capability of NVIDIA's for plain subgroup arithmetic.
fn repaired(words: &[u32]) -> Vec<u32> {
    const OP_EXT_INST: u16 = 12;
    const OP_CAPABILITY: u16 = 17;
    const ROUND: u32 = 1;
    const ROUND_EVEN: u32 = 2;
    const PARTITIONED_NV: u32 = 5297;
    let (header, mut rest) = words.split_at(HEADER_WORDS);
    let mut module = header.to_vec();
    while let Some(instruction) =
        rest.first().and_then(|first| rest.split_off(..(first >> 16) as usize))
    {
        match (instruction[0] as u16, instruction) {
            (OP_CAPABILITY, [_, PARTITIONED_NV]) => {}
            (OP_EXT_INST, &[first, ty, result, set, ROUND, value]) => {
                module.extend([first, ty, result, set, ROUND_EVEN, value]);
            }
            _ => module.extend(instruction),
        }
    }
    module
}

/// Writes each entry point on its own, and compiles it to DXIL.
fn check_each(dxc: &Dxc, wgsl: &[u8]) -> Result<(), String> {
    let module = read(wgsl)?;
    let mut options = options_for(&module);
    module.entry_points().try_for_each(|entry| {
        options.entry_point = Some(entry.name.clone());
        let compiled = dxc.compile(job(&write(&module, &options)?, &entry.name, entry.stage));
        compiled.map(drop).map_err(|error| format!("`{}`: {error}", entry.name))
    })
}

/// Writes all entry points into one text, by default and with every switch changed, and compiles
/// each to DXIL.
pub(crate) fn check_variants(dxc: &Dxc, wgsl: &[u8]) -> Result<(), String> {
    let module = read(wgsl)?;
    if module.entry_points().next().is_none() {
        return Ok(());
    }
    let mut changed = options_for(&module);
    (changed.robust_access, changed.zero_workgroup_memory) = (false, false);
    (changed.bound_loops, changed.rename_all) = (false, true);
    changed.hlsl.shader_model = Some(Version::new(6, 6));
    for (variant, options) in [("by default", options_for(&module)), ("switched", changed)] {
        let output = write(&module, &options)?;
        for entry in module.entry_points() {
            let compiled = dxc.compile(job(&output, &entry.name, entry.stage));
            compiled.map_err(|error| format!("`{}` {variant}: {error}", entry.name))?;
        }
    }
    Ok(())
}

#[test]
fn the_corpus_compiles() {
    let Some(shaders) = corpus_shaders() else { return };
    let dxc = dxc();
    suite::run("hlsl-corpus", 11, shaders, |(_, path)| check_each(&dxc, &contents(path)?));
}

#[test]
fn every_overload_compiles() {
    let permutations = umber_defgen::permutations(workspace_root().join(umber_defgen::WGSL_DEF));
    let (dxc, cases) = (dxc(), permutations.unwrap().into_iter().map(|it| (it.name, it.wgsl)));
    suite::run("hlsl-overloads", 7, cases, |(_, wgsl)| check_each(&dxc, wgsl.as_bytes()));
}

#[test]
fn our_own_shaders_compile_in_every_variant() {
    let (dxc, shaders) = (dxc(), corpus::wgsl_files(&workspace_root().join("testdata")));
    suite::run("hlsl-own", 1, shaders, |(_, path)| check_variants(&dxc, &contents(path)?));
}

#[test]
fn dxc_refuses_what_is_wrong() {
    let module = read(b"@compute @workgroup_size(1) fn main() {}").unwrap();
    let good = job(&write(&module, &WriteOptions::default()).unwrap(), "main", Stage::Compute);
    let with = |hlsl: String| dxc().compile(Job { hlsl, ..good.clone() });
    assert!(with(good.hlsl.clone()).unwrap().starts_with(b"DXBC"));
    assert!(with(good.hlsl.replace("{}", "{ nothing(); }")).unwrap_err().contains("undeclared"));
    // Only the validator knows this limit.
    let too_much = "groupshared uint tile[9000]; RWByteAddressBuffer result;
        [numthreads(1, 1, 1)] void main(uint i : SV_GroupIndex) {
            tile[i] = i; GroupMemoryBarrierWithGroupSync(); result.Store(0, tile[i + 1]); }";
    assert!(with(too_much.into()).unwrap_err().contains("Shared Memory"));
}
