//! The SPIR-V of every valid shader passes `spirv-val`. Also what the other SPIR-V suites share.

use std::path::{Path, PathBuf};

use umber::{Module, Target, Version, WriteOptions};
use umber_tests::corpus::validation::{self, Verdict};
use umber_tests::spirv_tools::{assemble, renumber, validate};
use umber_tests::{corpus, suite, workspace_root};

/// The words before the first instruction.
pub(crate) const HEADER_WORDS: usize = 5;
const STAGES: [&str; 3] = ["@vertex", "@fragment", "@compute"];
/// Each later version, with the oldest Vulkan that takes it.
const LATER_VERSIONS: [(u8, &str); 3] =
    [(4, "vulkan1.1spv1.4"), (5, "vulkan1.2"), (6, "vulkan1.3")];

/// Reads a shader.
pub(crate) fn read(wgsl: &[u8]) -> Result<Module, String> {
    Module::from_wgsl_bytes(wgsl, &Default::default()).map_err(|error| error.to_string())
}

/// Writes a module, and checks it for the Vulkan `environment`.
fn write(module: &Module, options: &WriteOptions, environment: &str) -> Result<Vec<u32>, String> {
    let output = module.write(Target::Spirv, options).map_err(|error| error.to_string())?;
    let words = output.words().expect("SPIR-V is binary");
    validate(words, environment).map_err(|error| format!("{environment}: {error}"))?;
    Ok(words.to_vec())
}

/// Compiles a shader to SPIR-V that is valid for Vulkan 1.1.
pub(crate) fn compile(wgsl: &str, options: &WriteOptions) -> Result<Vec<u32>, String> {
    write(&read(wgsl.as_bytes())?, options, "vulkan1.1")
}

/// The default options, with 1 for each override that has no default.
pub(crate) fn options_for(module: &Module) -> WriteOptions {
    let mut options = WriteOptions::default();
    let unset = module.overrides().filter(|item| !item.has_default);
    options.overrides.extend(unset.map(|item| (item.name, 1.0)));
    options
}

fn check_default(wgsl: &[u8]) -> Result<(), String> {
    let module = read(wgsl)?;
    if module.entry_points().next().is_none() {
        return Ok(());
    }
    write(&module, &options_for(&module), "vulkan1.1").map(drop)
}

/// Checks the assembly text, the later versions, and the output with every switch off.
pub(crate) fn check_variants(wgsl: &[u8]) -> Result<(), String> {
    let module = read(wgsl)?;
    if module.entry_points().next().is_none() {
        return Ok(());
    }
    let mut options = options_for(&module);
    let words = write(&module, &options, "vulkan1.1")?;
    let text = module.write(Target::SpirvAssembly, &options).map_err(|error| error.to_string())?;
    let assembled = assemble(text.text().expect("assembly is text"))?;
    if renumber(&assembled)?[HEADER_WORDS..] != renumber(&words)?[HEADER_WORDS..] {
        return Err("the assembly text gives another module".into());
    }
    for (minor, environment) in LATER_VERSIONS {
        options.spirv.version = Some(Version::new(1, minor));
        let words = write(&module, &options, environment)?;
        assert_eq!(words[1].to_be_bytes(), [0, 1, minor, 0]);
    }
    let mut bare = options_for(&module);
    (bare.robust_access, bare.zero_workgroup_memory) = (false, false);
    (bare.bound_loops, bare.rename_all) = (false, true);
    write(&module, &bare, "vulkan1.1").map(drop).map_err(|error| format!("switched off: {error}"))
}

pub(crate) fn contents(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|error| error.to_string())
}

/// The valid shaders of the corpus, with their folder at the start of their ids.
pub(crate) fn corpus_shaders() -> Option<Vec<(String, PathBuf)>> {
    let mut shaders = Vec::new();
    for name in ["real", "language", "speed"] {
        let files = corpus::folder(name).map(|folder| corpus::wgsl_files(&folder));
        shaders
            .extend(files.into_iter().flatten().map(|(id, path)| (format!("{name}/{id}"), path)));
    }
    (!shaders.is_empty()).then_some(shaders)
}

#[test]
fn the_corpus_is_valid() {
    let Some(shaders) = corpus_shaders() else { return };
    suite::run("spirv-corpus", 3, shaders, |(_, path)| check_default(&contents(path)?));
}

#[test]
fn a_sample_of_the_corpus_is_valid_in_every_variant() {
    let Some(shaders) = corpus_shaders() else { return };
    let sample = shaders.into_iter().step_by(7);
    suite::run("spirv-variants", 5, sample, |(_, path)| check_variants(&contents(path)?));
}

/// The validation cases that make a pipeline. They are written to probe the edges of the language,
/// which a writer meets too.
pub(crate) fn accepted_cases() -> Option<impl Iterator<Item = validation::Case> + Send> {
    let folder = corpus::folder("validation")?;
    let accepted = validation::cases(&folder).filter(|case| case.expect == Verdict::Accept);
    let with_stage = accepted.filter(|case| STAGES.iter().any(|stage| case.wgsl.contains(stage)));
    Some(with_stage.filter(|case| {
        case.pipeline.as_ref().is_none_or(|pipeline| pipeline.expect == Verdict::Accept)
    }))
}

#[test]
fn the_accepted_validation_cases_are_valid() {
    let Some(cases) = accepted_cases() else { return };
    suite::run("spirv-accepted", 7, cases, |case| {
        let Some(pipeline) = &case.pipeline else { return check_default(case.wgsl.as_bytes()) };
        let mut options = WriteOptions::default();
        options.entry_point = Some(pipeline.entry.clone());
        options.overrides.extend(pipeline.constants.clone());
        compile(&case.wgsl, &options).map(drop)
    });
}

#[test]
fn every_overload_is_valid() {
    let permutations = umber_defgen::permutations(workspace_root().join(umber_defgen::WGSL_DEF));
    let cases = permutations.unwrap().into_iter().map(|each| (each.name, each.wgsl));
    suite::run("spirv-overloads", 3, cases, |(_, wgsl)| {
        compile(wgsl, &WriteOptions::default()).map(drop)
    });
}

#[test]
fn our_own_shaders_are_valid_in_every_variant() {
    for name in ["draw", "execution", "features"] {
        let shaders = corpus::wgsl_files(&workspace_root().join("testdata").join(name));
        suite::run(&format!("spirv-own-{name}"), 1, shaders, |(_, path)| {
            check_variants(&contents(path)?)
        });
    }
}
