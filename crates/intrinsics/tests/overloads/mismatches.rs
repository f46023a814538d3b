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
    check(&calls, expect![[]]);
}

#[test]
fn counts_arguments() {
    let calls = [
        "max(f32)",
        "mat2x2(f32, f32, f32)",
        "vec4(vec3<f32>, f32, f32)",
        "textureSample(2d_array<f32>, sampler, vec2<f32>)",
    ];
    check(&calls, expect![[]]);
}

#[test]
fn blames_the_template() {
    let calls = ["bitcast(u32)", "mat2x2()", "abs<f32>(f32)", "mat2x2<i32>()"];
    check(&calls, expect![[]]);
}
