//! SPIR-V is read as a module that means the same, and that every writer takes.

use std::path::PathBuf;

use umber::{BindingPoint, Module, ReadOptions, Target, WriteOptions};
use umber_tests::corpus::{self, execution};
use umber_tests::gpu::{Buffers, Dispatch, Gpu, Resource, Resources, Shader};
use umber_tests::spirv_tools::{assemble, disassemble, optimize, validate};
use umber_tests::{glslang, suite, to_bytes, to_words, workspace_root};

use crate::spirv::{HEADER_WORDS, compile, options_for};
use crate::spirv_execution::{check_words, counting, gpu, own_shaders};

const FOR_VULKAN: [&str; 2] = ["--target-env", "vulkan1.1"];

fn lenient() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.allow_non_uniform_derivatives = true;
    options
}

fn read(words: &[u32]) -> Result<Module, String> {
    Module::from_spirv(words, &lenient()).map_err(|error| error.to_string())
}

fn wgsl_of(module: &Module) -> Result<String, String> {
    let output = module.write(Target::Wgsl, &Default::default()).map_err(|it| it.to_string())?;
    Ok(output.text().expect("WGSL is text").to_owned())
}

/// The SPIR-V that is written from a module, whose WGSL must be valid too.
fn rewritten(module: &Module) -> Result<Vec<u32>, String> {
    crate::spirv::read(wgsl_of(module)?.as_bytes())?;
    let output = module.write(Target::Spirv, &Default::default()).map_err(|it| it.to_string())?;
    let words = output.words().expect("SPIR-V is binary");
    validate(words, "vulkan1.1").map(|()| words.to_vec())
}

fn check_all_writers(module: &Module) -> Result<(), String> {
    rewritten(module)?;
    for target in [Target::Hlsl, Target::Msl] {
        module.write(target, &Default::default()).map_err(|error| error.to_string())?;
    }
    Ok(())
}

fn own_file(name: &str) -> PathBuf {
    workspace_root().join("testdata/spirv-in").join(name)
}

fn own_files(suffix: &str) -> Vec<(String, PathBuf)> {
    corpus::files(&own_file(""), suffix)
}

fn own_module(name: &str) -> Vec<u32> {
    glslang::compile(&own_file(name), &FOR_VULKAN).unwrap()
}

fn run(gpu: &Gpu, words: Vec<u32>) -> Result<Buffers, String> {
    let resources = Resources { push_constants: counting(16), ..Default::default() }
        .with(0, 0, Resource::Storage(vec![0xcd; 8192]))
        .with(0, 1, Resource::Uniform(counting(64)))
        .with(0, 2, Resource::Storage(counting(64)));
    gpu.dispatch(Dispatch { shader: Shader::new(words, "main"), workgroups: [1; 3], resources })
}

/// Checks that each of `modules` computes what `original` does, directly and through its WGSL.
fn check_same(gpu: &Gpu, original: &[u32], modules: &[Module]) -> Result<(), String> {
    let before = run(gpu, original.to_vec())?;
    assert_ne!(before[&(0, 0)][..4], [0xcd; 4], "the shader writes a result");
    for (number, module) in modules.iter().enumerate() {
        for words in [rewritten(module)?, compile(&wgsl_of(module)?, &Default::default())?] {
            for (point, after) in run(gpu, words)? {
                let pairs = to_words(&before[&point]).into_iter().zip(to_words(&after));
                if let Some((index, (old, new))) = pairs.enumerate().find(|(_, it)| it.0 != it.1) {
                    let place = format!("form {number}: word {index} of {point:?}");
                    return Err(format!("{place} was {}, and is {}", old as i32, new as i32));
                }
            }
        }
    }
    Ok(())
}

#[test]
fn glsl_computes_the_same_after_it_is_read() {
    let gpu = gpu();
    suite::run("spirv-in-glsl", 1, own_files(".comp"), |(_, path)| {
        let words = glslang::compile(path, &FOR_VULKAN)?;
        let newest = glslang::compile(path, &["--target-env", "vulkan1.3", "-gVS"])?;
        let modules = [read(&words)?, read(&optimize(&words)?)?, read(&newest)?];
        check_all_writers(&modules[0])?;
        check_same(&gpu, &words, &modules)
    });
}

#[test]
fn each_shape_of_control_flow_computes_the_same() {
    let text = std::fs::read_to_string(own_file("shapes.spvasm")).unwrap();
    let words = assemble(&text).unwrap();
    validate(&words, "vulkan1.1").unwrap();
    let module = Module::from_spirv_assembly(&text, &Default::default()).unwrap();
    check_same(&gpu(), &words, &[module, read(&optimize(&words).unwrap()).unwrap()]).unwrap();
}

/// Lavapipe refuses this valid module as it stands, so the values are worked out.
#[test]
fn arms_may_meet_before_their_merge_block() {
    let words = assemble(&std::fs::read_to_string(own_file("unmarked_join.spvasm")).unwrap());
    let words = words.unwrap();
    validate(&words, "vulkan1.1").unwrap();
    let results = run(&gpu(), rewritten(&read(&words).unwrap()).unwrap()).unwrap();
    assert_eq!(to_words(&results[&(0, 0)])[..6], [16, 17, 22, 25, 28, 7]);
}

#[test]
fn each_set_of_debug_instructions_is_ignored() {
    for set in ["DebugInfo", "OpenCL.DebugInfo.100"] {
        let text = format!(
            r#"OpCapability Shader
            %debug = OpExtInstImport "{set}"
            OpMemoryModel Logical GLSL450
            OpEntryPoint GLCompute %main "main"
            OpExecutionMode %main LocalSize 1 1 1
            %void = OpTypeVoid
            %action = OpTypeFunction %void
            %main = OpFunction %void None %action
            %start = OpLabel
            %scope = OpExtInst %void %debug DebugNoScope
            OpReturn
            OpFunctionEnd"#
        );
        let wgsl = wgsl_of(&read(&assemble(&text).unwrap()).unwrap()).unwrap();
        assert!(wgsl.ends_with("fn main() {}\n"), "{wgsl}");
    }
}

#[test]
fn stages_and_textures_read_as_their_snapshots() {
    for (name, path) in [own_files(".vert"), own_files(".frag")].concat() {
        let module = Module::from_spirv(&own_module(&name), &Default::default()).unwrap();
        check_all_writers(&module).unwrap();
        let snapshot = expect_test::expect_file![path.with_extension("wgsl")];
        snapshot.assert_eq(&wgsl_of(&module).unwrap());
    }
}

#[test]
fn both_byte_orders_and_the_text_give_one_module() {
    for name in ["arithmetic.comp", "atomics.comp", "shadowed.frag"] {
        let words = own_module(name);
        let wgsl = wgsl_of(&read(&words).unwrap()).unwrap();
        let swapped: Vec<u32> = words.iter().map(|word| word.swap_bytes()).collect();
        for bytes in [to_bytes(&words), to_bytes(&swapped)] {
            assert_eq!(
                wgsl_of(&Module::from_spirv_bytes(&bytes, &lenient()).unwrap()),
                Ok(wgsl.clone())
            );
        }
        let text = Module::from_spirv_assembly(disassemble(&words).unwrap(), &lenient()).unwrap();
        assert_eq!(wgsl_of(&text), Ok(wgsl));
    }
}

#[test]
fn the_inspector_tells_where_each_sampler_went() {
    let mut options = ReadOptions::default();
    options.spirv.sampler_mapping = vec![(BindingPoint::new(0, 1), BindingPoint::new(2, 7))];
    options.spirv.remap_bindings = vec![("picture".into(), BindingPoint::new(0, 100))];
    let module = Module::from_spirv(&own_module("shadowed.frag"), &options).unwrap();
    let moved = module.inspect(&Default::default()).unwrap().moved_resources;
    let mut moved: Vec<_> = moved
        .iter()
        .map(|it| (it.from.binding, it.name.as_str(), it.to.group, it.to.binding))
        .collect();
    moved.sort_unstable();
    let samplers =
        [(0, "layers_sampler", 0, 101), (1, "shadow_sampler", 2, 7), (2, "ids_sampler", 0, 102)];
    assert_eq!(moved, [&samplers[..], &[(3, "picture", 0, 100)]].concat());
}

#[test]
fn our_own_shaders_give_their_results_after_a_round_trip() {
    let gpu = gpu();
    suite::run("spirv-in-own-results", 1, own_shaders(), |(_, (wgsl, expected))| {
        let words = compile(wgsl, &WriteOptions::default())?;
        [optimize(&words)?, words].iter().try_for_each(|words| {
            let shader = Shader::new(rewritten(&read(words)?)?, "main");
            let immediates = Resources { push_constants: counting(16), ..Default::default() };
            check_words(&gpu, shader, immediates, expected)
        })
    });
}

#[test]
fn our_own_assembly_is_read_back() {
    let files = corpus::wgsl_files(&workspace_root().join("testdata/features"));
    suite::run("spirv-in-features", 1, files, |(_, path)| {
        let module = crate::spirv::read(&std::fs::read(path).unwrap())?;
        let text =
            module.write(Target::SpirvAssembly, &options_for(&module)).unwrap().to_bytes().to_vec();
        let module = Module::from_spirv_assembly(text, &lenient()).map_err(|it| it.to_string())?;
        rewritten(&module).map(drop)
    });
}

#[test]
fn the_modules_of_other_compilers_are_read() {
    let Some(folder) = corpus::folder("spirv") else { return };
    suite::run("spirv-in-corpus", 3, corpus::files(&folder, ".spv"), |(_, path)| {
        check_all_writers(&read(&to_words(&std::fs::read(path).unwrap()))?)
    });
}

#[test]
fn the_vectors_give_their_values_after_an_optimized_round_trip() {
    let Some(folder) = corpus::folder("execution") else { return };
    let gpu = gpu();
    suite::run("spirv-in-execution", 29, execution::vectors(&folder), |vector| {
        let mut options = WriteOptions::default();
        options.entry_point = Some(vector.entry.clone());
        options.overrides.extend(vector.constants.clone());
        let first = crate::spirv::read(vector.wgsl.as_bytes())?.write(Target::Spirv, &options);
        let first = first.map_err(|error| error.to_string())?;
        let module = read(&optimize(first.words().expect("SPIR-V is binary"))?)?;
        vector.check(&gpu.dispatch(vector.job(rewritten(&module)?))?)
    });
}

#[test]
fn a_blend_index_on_an_input_is_dropped() {
    let source = "OpDecorate %io Location 0 OpDecorate %io Index 1 \
        %to_io = OpTypePointer Input %f32 %io = OpVariable %to_io Input\n...\n";
    let module = crate::spirv_in_messages::read(source, &["fragment"], &lenient()).unwrap();
    let wgsl = wgsl_of(&module.unwrap()).unwrap();
    assert!(wgsl.contains("@location(0)") && !wgsl.contains("blend_src"), "{wgsl}");
}

/// Changes a few words, mostly to what could be an id or a length of the same module.
fn corrupted(mut words: Vec<u32>, seed: u64) -> Vec<u32> {
    let mut random = fastrand::Rng::with_seed(seed);
    for _ in 0..random.usize(1..=2) {
        let (at, other) = (random.usize(HEADER_WORDS..words.len()), random.usize(..words.len()));
        words[at] = match random.u8(..8) {
            0 => random.u32(..),
            1 => words[at] ^ 1 << random.u32(..32),
            2 => words[other],
            3 => random.u32(..8),
            4 | 5 => words[at].wrapping_add_signed(random.i32(-3..=3)),
            _ => random.u32(..words[3]),
        };
    }
    words
}

#[test]
fn a_corrupt_module_is_refused_or_becomes_valid_wgsl() {
    let files = [".comp", ".vert", ".frag"].into_iter().flat_map(own_files);
    let mut modules: Vec<_> = files.map(|(name, _)| (own_module(&name), name)).collect();
    let optimized =
        |(words, name): &(Vec<u32>, _)| (optimize(words).unwrap(), format!("{name}.optimized"));
    modules.extend(modules.iter().map(optimized).collect::<Vec<_>>());
    let cases = (0..2000).flat_map(|seed| {
        modules.iter().map(move |(words, name)| (format!("{name}/{seed}"), (words, seed)))
    });
    suite::run("spirv-in-corrupt", 5, cases, |(_, (words, seed))| {
        let Ok(module) = read(&corrupted(words.to_vec(), *seed)) else { return Ok(()) };
        // It may fail as a pipeline, as with an override of zero, but must not panic.
        drop(module.write(Target::Spirv, &Default::default()));
        wgsl_of(&module).map_or(Ok(()), |wgsl| crate::spirv::read(wgsl.as_bytes()).map(drop))
    });
}

#[test]
fn a_truncated_module_is_refused_at_a_word() {
    let bytes = to_bytes(&own_module("skinned.vert"));
    for length in 0..bytes.len() {
        let error = Module::from_spirv_bytes(&bytes[..length], &lenient()).unwrap_err();
        let message = &error.messages()[0];
        let offset = message.word_offset().unwrap_or_else(|| panic!("no offset in {message}"));
        assert!(offset <= length / 4 && message.text().ends_with(&format!("at word {offset}")));
    }
}
