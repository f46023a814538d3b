//! The shaders that are made from WGSL's overloads.

use expect_test::expect_file;
use umber_defgen::{Permutation, WGSL_DEF, permutations, project_root};

fn all() -> Vec<Permutation> {
    permutations(project_root().join(WGSL_DEF)).unwrap()
}

#[test]
fn each_has_an_entry_point_and_a_name_that_suits_a_file() {
    for Permutation { name, wgsl } in all() {
        assert!(name.len() < 200, "{name}");
        assert!(name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c)), "{name}");
        assert!(wgsl.contains("_main("), "{name}");
    }
}

#[test]
fn abstract_arguments_are_only_constant() {
    let names: Vec<String> = all().into_iter().map(|each| each.name).collect();
    let exists = |name: &str| names.iter().any(|each| each == name);
    assert!(exists("sin-abstract_float-constant") && exists("sin-f32-runtime"));
    assert!(!exists("sin-abstract_float-runtime"));
}

#[test]
fn samples() {
    let names = [
        "op_less-vec2_f16_x2-runtime",
        "frexp-vec3_abstract_float-constant",
        "textureSample-texture_2d_f32-sampler-vec2_f32-vec2_i32-runtime",
        "textureStore-texture_storage_1d_r32uint_write-i32-vec4_u32-constant",
        "arrayLength-ptr_workgroup_array_u32_read_write-constant",
        "quadBroadcast-f32-u32-runtime",
    ];
    let all = all();
    let shaders = names.map(|name| {
        let shader = all.iter().find(|each| each.name == name).expect(name);
        format!("// {name}\n{}", shader.wgsl)
    });
    expect_file!["snapshots/permutations.txt"].assert_eq(&shaders.join("\n"));
}
