//! The public API: reading once and writing many times, overrides, and what a host allows.

use umber::{
    EntryPoint, Extension, LanguageFeature, Module, ReadOptions, Stage, Target, WriteOptions,
};

fn module(wgsl: &str) -> Module {
    Module::from_wgsl(wgsl, &ReadOptions::default()).unwrap()
}

fn with_overrides(values: &[(&str, f64)]) -> WriteOptions {
    let mut options = WriteOptions::default();
    options.overrides = values.iter().map(|&(name, value)| (name.into(), value)).collect();
    options
}

fn written(module: &Module, target: Target, options: &WriteOptions) -> String {
    module.write(target, options).unwrap().text().unwrap().to_owned()
}

/// The first error in making a pipeline of `declarations` whose entry point does `body`.
fn pipeline_error(declarations: &str, body: &str, values: &[(&str, f64)]) -> Option<String> {
    let module =
        module(&format!("{declarations} @compute @workgroup_size(1) fn main() {{ {body} }}"));
    module
        .check_pipeline(&with_overrides(values))
        .err()
        .map(|error| error.messages()[0].text().to_owned())
}

#[test]
fn a_module_lists_what_a_host_can_name() {
    let module = module("@id(7) override a: f32; override b = a; @fragment fn f() {} fn g() {}");
    let entry_points: Vec<_> =
        module.entry_points().map(|EntryPoint { name, stage, .. }| (name, stage)).collect();
    assert_eq!(entry_points, [("f".into(), Stage::Fragment)]);
    let overrides: Vec<_> =
        module.overrides().map(|item| (item.name, item.id, item.has_default)).collect();
    assert_eq!(overrides, [("a".into(), Some(7), false), ("b".into(), None, true)]);
}

#[test]
fn threads_share_a_module_and_agree() {
    let module = module(
        "override n: u32; var<workgroup> w: array<u32, n>; @compute @workgroup_size(n) fn f() { w[0] = n; }",
    );
    let options = with_overrides(&[("n", 8.0)]);
    let targets = [Target::Spirv, Target::SpirvAssembly, Target::Wgsl];
    let alone = targets.map(|target| module.write(target, &options).unwrap());
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                assert!(
                    module
                        .write_all(&targets, &options)
                        .into_iter()
                        .map(Result::unwrap)
                        .eq(alone.clone())
                )
            });
        }
    });
}

#[test]
fn the_string_api_refuses_a_byte_order_mark() {
    let text = "\u{feff}const a = 1;";
    assert!(Module::from_wgsl(text, &ReadOptions::default()).is_err());
    assert!(Module::from_wgsl_bytes(text.as_bytes(), &ReadOptions::default()).is_ok());
}

#[test]
fn overrides_take_values_as_in_webgpu() {
    let module = module(
        "@id(3) override a: i32; override b = a * 2; override c: bool; override d: f32;
        @compute @workgroup_size(b, select(1, 5, c), i32(d * 4)) fn main() {}",
    );
    let size = |values: &[(&str, f64)]| {
        let text = written(&module, Target::SpirvAssembly, &with_overrides(values));
        text.lines().find_map(|line| Some(line.split_once("LocalSize ")?.1.to_owned())).unwrap()
    };
    assert_eq!(size(&[("3", 4.9), ("c", -2.0), ("d", 0.75)]), "8 5 3");
    assert_eq!(size(&[("a", 4.0), ("b", 7.0), ("c", 0.0), ("d", 1.0)]), "7 1 4");
}

#[test]
fn only_what_a_pipeline_evaluates_can_fail() {
    let declarations = "override a = 0; override b = 1 / a; override c = b; override unset: u32;";
    let fails = |body, values| pipeline_error(declarations, body, values).is_some();
    assert!(fails("_ = c;", &[]));
    assert!(!fails("_ = c;", &[("a", 1.0)]));
    assert!(!fails("_ = c;", &[("c", 1.0)]));
    assert!(!fails("_ = a;", &[]));
    assert!(!fails("_ = a != 0 && 1 / a == 1;", &[]));
    assert!(fails("_ = a == 0 && 1 / a == 1;", &[]));
    assert!(fails("_ = a != 0 && unset == 1;", &[]));
}

#[test]
fn values_bring_the_checks_on_known_operands() {
    let declarations =
        "override n = 4; var<workgroup> sized: array<u32, n>; var<workgroup> bytes: buffer<n>;";
    for (body, value, expected) in [
        ("sized[3] = 1;", 3.0, "out of bounds"),
        ("_ = &sized;", 0.0, "at least 1"),
        ("_ = &bytes;", 6.0, "multiple of 4"),
        ("var v = vec3(1); v[n - 2] = 0;", 5.0, "out of bounds"),
        ("var x = 1; x %= n;", 0.0, "division by zero"),
        ("var x = 1; x <<= u32(n);", 32.0, "cannot shift"),
        ("var x = 1; _ = clamp(x, n, 4);", 5.0, "low bound"),
        ("_ = sqrt(f32(n));", -1.0, "has no value"),
    ] {
        assert_eq!(pipeline_error(declarations, body, &[]), None, "{body}");
        assert!(
            pipeline_error(declarations, body, &[("n", value)])
                .is_some_and(|error| error.contains(expected)),
            "{body}"
        );
    }
}

#[test]
fn wgsl_keeps_the_overrides_that_get_no_value() {
    let module = module(
        "override unused = 0; override a = 1; override b = a + 1; var<private> other: f32;
        @compute @workgroup_size(b) fn f() {} @fragment fn g() { other = 1; }",
    );
    let mut options = with_overrides(&[("a", 5.0)]);
    options.entry_point = Some("f".into());
    let text = written(&module, Target::Wgsl, &options);
    assert!(text.contains("override b: i32 = 6;") && text.contains("@workgroup_size(b)"), "{text}");
    assert!(["unused", "override a", "other"].iter().all(|gone| !text.contains(gone)), "{text}");
}

#[test]
fn a_host_allows_each_extension_apart() {
    for &extension in Extension::ALL {
        assert_eq!(Extension::from_name(extension.as_str()), Some(extension));
        let mut options = ReadOptions::default();
        options.extensions = Some(vec![extension]);
        let is_allowed =
            |other: &&Extension| Module::from_wgsl(&format!("enable {other};"), &options).is_ok();
        assert!(Extension::ALL.iter().filter(is_allowed).eq([&extension]));
    }
}

#[test]
fn each_language_extension_gates_its_feature() {
    use LanguageFeature::*;
    let compute = |parameter: &str, body: &str| {
        format!("@compute @workgroup_size(1) fn f({parameter}) {{ {body} }}")
    };
    for &feature in LanguageFeature::ALL {
        let wgsl = match feature {
            ReadonlyAndReadwriteStorageTextures => compute("", "textureBarrier();"),
            Packed4x8IntegerDotProduct => "const a = unpack4xI8(1);".into(),
            UnrestrictedPointerParameters => "fn f(p: ptr<workgroup, u32>) {}".into(),
            PointerCompositeAccess => "fn f(p: ptr<function, vec2f>) { p.x = 1; }".into(),
            UniformBufferStandardLayout => {
                "@group(0) @binding(0) var<uniform> a: array<u32, 2>;".into()
            }
            SubgroupId => compute("@builtin(num_subgroups) n: u32", ""),
            SubgroupUniformity => compute("", "if subgroupAll(true) { _ = subgroupElect(); }"),
            TextureAndSamplerLet => "fn f(s: sampler) { let t = s; }".into(),
            TextureFormatsTier1 => "alias T = texture_storage_2d<rg8unorm, write>;".into(),
            LinearIndexing => compute("@builtin(workgroup_index) n: u32", ""),
            ImmediateAddressSpace => "var<immediate> a: u32;".into(),
            FragmentDepth => {
                "@fragment fn f() -> @builtin(frag_depth, less) f32 { return 0; }".into()
            }
            BufferView => "var<workgroup> a: buffer<4>;".into(),
            SwizzleAssignment => compute("", "var v = vec2(1); v.yx = v;"),
            _ => panic!("no shader uses {feature}"),
        };
        let is_accepted = |features: Vec<LanguageFeature>| {
            let mut options = ReadOptions::default();
            options.language_features = Some(features);
            Module::from_wgsl(&format!("enable subgroups; {wgsl}"), &options).is_ok()
        };
        assert!(is_accepted(vec![feature]), "{feature}");
        assert!(
            !is_accepted(
                LanguageFeature::ALL.iter().copied().filter(|&other| other != feature).collect()
            ),
            "{feature}"
        );
    }
}
