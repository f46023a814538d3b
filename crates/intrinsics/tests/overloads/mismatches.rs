//! Why a call has no overload.

use expect_test::{Expect, expect};
use umber_intrinsics::*;

use crate::notation::Types;

fn check(calls: &[&str], expected: Expect) {
    let mut types = Types::new();
    let mut report = String::new();
    for text in calls {
        let call = types.call(text);
        let (intrinsic, template) = (call.intrinsic, call.template);
        assert!(resolve_overload(intrinsic, template, &call.arguments, true, &mut types).is_none());
        let mismatch = explain_mismatch(intrinsic, template, &call.arguments, &types);
        let reason = match mismatch.reason {
            Reason::Argument { index, allowed, allowed_types, because } => {
                let count = allowed_types.len();
                format!(
                    "argument {index} allows {allowed:?} ({count} numeric), because {because:?}"
                )
            }
            other => format!("{other:?}"),
        };
        report += &format!("{text}\n  {reason}\n  {}\n", mismatch.nearest[0]);
    }
    expected.assert_eq(&report);
}

#[test]
fn names_the_argument_and_its_cause() {
    let calls = [
        "mix(vec3<f32>, vec4<f32>, f32)",
        "clamp(ai, u32, f32)",
        "normalize(f32)",
        "*(mat2x3<f32>, vec3<f32>)",
        "+(i32, bool)",
        "vec3<f32>(f32, i32, f32)",
        "textureSample(2d<f32>, sampler, vec3<f32>)",
        "atomicAdd(atomic<u32>, u32)",
    ];
    check(
        &calls,
        expect![[r#"
        mix(vec3<f32>, vec4<f32>, f32)
          argument 1 allows ["vec3<f32>"] (1 numeric), because Some(0)
          mix(vecN<T>, vecN<T>, T) -> vecN<T> where T is abstract-float, f32 or f16
        clamp(ai, u32, f32)
          argument 2 allows ["u32"] (1 numeric), because Some(1)
          clamp(e: T, low: T, high: T) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16
        normalize(f32)
          argument 0 allows ["vecN<f32>", "vecN<f16>"] (6 numeric), because None
          normalize(vecN<T>) -> vecN<T> where T is abstract-float, f32 or f16
        *(mat2x3<f32>, vec3<f32>)
          argument 1 allows ["f32", "vec2<f32>", "mat2x2<f32>", "mat3x2<f32>", "mat4x2<f32>"] (5 numeric), because Some(0)
          vecN<T> * vecN<T> -> vecN<T> where T is abstract-int, abstract-float, i32, u32, f32 or f16
        +(i32, bool)
          argument 1 allows ["i32", "vecN<i32>"] (4 numeric), because None
          T + T -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16
        vec3<f32>(f32, i32, f32)
          argument 1 allows ["f32"] (1 numeric), because None
          vec3<T>(T, T, T) -> vec3<T> where T is a scalar
        textureSample(2d<f32>, sampler, vec3<f32>)
          argument 2 allows ["vec2<f32>"] (1 numeric), because Some(0)
          textureSample(t: texture_2d<f32>, s: sampler, coords: vec2<f32>) -> vec4<f32>
        atomicAdd(atomic<u32>, u32)
          argument 0 allows ["ptr<S, atomic<T>, read_write>"] (0 numeric), because None
          atomicAdd(ptr<S, atomic<T>, read_write>, v: T) -> T where S is storage or workgroup; T is i32 or u32
    "#]],
    );
}

#[test]
fn counts_arguments() {
    let calls = [
        "max(f32)",
        "mat2x2(f32, f32, f32)",
        "vec4(vec3<f32>, f32, f32)",
        "textureSample(2d_array<f32>, sampler, vec2<f32>)",
    ];
    check(
        &calls,
        expect![[r#"
        max(f32)
          Count { min: 2, max: 2 }
          max(T, T) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16
        mat2x2(f32, f32, f32)
          Count { min: 4, max: 4 }
          mat2x2<T>(T, T, T, T) -> mat2x2<T> where T is abstract-float, f32 or f16
        vec4(vec3<f32>, f32, f32)
          Count { min: 2, max: 2 }
          vec4<T>(vec2<T>, T, T) -> vec4<T> where T is a scalar
        textureSample(2d_array<f32>, sampler, vec2<f32>)
          Count { min: 4, max: 5 }
          textureSample(t: texture_2d_array<f32>, s: sampler, coords: vec2<f32>, array_index: A) -> vec4<f32> where A is i32 or u32
    "#]],
    );
}

#[test]
fn blames_the_template() {
    let calls = ["bitcast(u32)", "mat2x2()", "abs<f32>(f32)", "mat2x2<i32>()"];
    check(
        &calls,
        expect![[r#"
        bitcast(u32)
          Template { problem: Missing, allowed: ["i32", "u32", "f32", "f16", "vecN<i32>", "vecN<u32>", "vecN<f32>", "vecN<f16>"] }
          bitcast<T>(S) -> T where S is i32, u32 or f32; T is i32, u32 or f32
        mat2x2()
          Template { problem: Missing, allowed: ["f32", "f16"] }
          mat2x2<T>() -> mat2x2<T> where T is f32 or f16
        abs<f32>(f32)
          Template { problem: Unexpected, allowed: [] }
          abs(T) -> T where T is abstract-int, abstract-float, i32, u32, f32 or f16
        mat2x2<i32>()
          Template { problem: Unsuitable, allowed: ["f32", "f16"] }
          mat2x2<T>() -> mat2x2<T> where T is f32 or f16
    "#]],
    );
}
