//! Names in each mode.

use expect_test::expect;
use umber_wgsl::Options;

use crate::{MINIFY, RENAME_ALL, check, check_with, resolved, written};

const SHADER: &str = "struct Light { @size(16) power: f32, tint: vec3f }
    override gain: f32 = 0.5; const taps = array(0.25, 1.0);
    @group(0) @binding(0) var<uniform> light: Light;
    fn shade(level: f32) -> vec3f { return light.tint * level * gain; }
    @fragment fn b(@builtin(sample_index) tap: u32) -> @location(0) vec4f {
      var sum = vec3f();
      for (var i = 0u; i < tap; i++) { if i > 1 { break; } else { sum += shade(taps[i]); } }
      { let alpha = light.power; return vec4(sum, alpha); }
    }";

#[test]
fn minifies_all_but_the_interface() {
    check_with(
        MINIFY,
        SHADER,
        expect![[r#"
        struct B{@size(16)a:f32,c:vec3f}const E=array<f32,2>(.25,1.);override gain:f32=.5;@group(0)@binding(0)var<uniform>C:B;fn D(a:f32)->vec3f{return C.c*a*gain;}@fragment fn b(@builtin(sample_index)a:u32)->@location(0)vec4f{var c=vec3f();for(var d=0u;d<a;d++){if d>1u{break;}else{c+=D(E[d]);}}{let d=C.a;return vec4f(c,d);}}
    "#]],
    );
}

#[test]
fn renames_all_but_the_interface() {
    check_with(
        RENAME_ALL,
        SHADER,
        expect![[r#"
        struct umber_1 {
          @size(16) umber_5: f32,
          umber_6: vec3<f32>,
        }

        const umber_4 = array<f32, 2>(0.25, 1.0);

        override gain: f32 = 0.5;

        @group(0) @binding(0) var<uniform> umber_2: umber_1;

        fn umber_3(umber_5: f32) -> vec3<f32> {
          return umber_2.umber_6 * umber_5 * gain;
        }

        @fragment
        fn b(@builtin(sample_index) umber_5: u32) -> @location(0) vec4<f32> {
          var umber_6 = vec3<f32>();
          for (var umber_7 = 0u; umber_7 < umber_5; umber_7++) {
            if umber_7 > 1u {
              break;
            } else {
              umber_6 += umber_3(umber_4[umber_7]);
            }
          }
          {
            let umber_7 = umber_2.umber_5;
            return vec4<f32>(umber_6, umber_7);
          }
        }
    "#]],
    );
}

#[test]
fn short_names_are_never_keywords() {
    let lets: String = (0..3000).map(|n| format!("let x{n} = n;")).collect();
    let text = written(MINIFY, &format!("fn f(n: u32) {{ {lets} }}"));
    assert_eq!(resolved(&text).functions.values().next().unwrap().body.locals.len(), 3001);
}

#[test]
fn renames_only_what_hides_a_needed_name() {
    let wgsl = "alias Pair = vec2<f32>; var<private> buffer: f32;
        fn saturate(step: f32) -> f32 { let vec2 = Pair(step); return vec2.x; }
        fn f(x: f32) -> f32 { let step = step(x, 1.0); return step; }";
    check(
        wgsl,
        expect![[r#"
        var<private> buffer: f32;

        fn saturate(step: f32) -> f32 {
          let vec2_1 = vec2<f32>(step);
          return vec2_1.x;
        }

        fn f(x: f32) -> f32 {
          let step_1 = step(x, 1.0f);
          return step_1;
        }
    "#]],
    );
}

#[test]
fn the_interface_keeps_a_predeclared_name_that_is_not_needed() {
    check(
        "override mat2x2 = 1; @compute @workgroup_size(mat2x2) fn read() {}",
        expect![[r#"
        override mat2x2: i32 = 1;

        @compute @workgroup_size(mat2x2)
        fn read() {}
    "#]],
    );
}

#[test]
fn refuses_an_interface_name_that_is_needed() {
    let program = resolved("@fragment fn vec4() -> @location(0) vec4f { return vec4f(); }");
    let error = umber_wgsl::write(&program, &Options::default()).unwrap_err();
    assert_eq!(error.message, "the written WGSL needs the predeclared name `vec4`");
}

#[test]
fn a_new_name_starts_with_what_may_start_one() {
    // The mark is alphabetic, but may only continue a name.
    let wgsl = "fn f() { let _\u{36f}a = 1; { let _\u{36f}a = 2; } }";
    let text = umber_wgsl::write(&resolved(wgsl), &Options::default()).unwrap();
    assert!(text.contains("let v\u{36f}a_1 "), "{text}");
}
