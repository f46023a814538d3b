//! Constants read back with their types and their bits.

use expect_test::expect;
use umber_program::{ExpressionKind, FunctionId};
use umber_wgsl::Options;

use crate::{MINIFY, check, resolved, written};

#[test]
fn spells_the_edges_of_each_scalar() {
    let wgsl = "enable f16;
        fn f(x: i32) {
          let least = -2147483647i - 1; let most = 0xffffffffu; let sum = x - -2147483648;
          let largest = 0x1.fffffep127f; let tiny = 0x1p-149f; let zero = -0.0f; let tenth = 0.1f;
          let half = 0.1h; let big = 65504h; let v = vec3(-2147483648, 0, 1);
        }";
    check(
        wgsl,
        expect![[r#"
        enable f16;

        fn f(x: i32) {
          let least = i32(-2147483648);
          let most = 4294967295u;
          let sum = x - i32(-2147483648);
          let largest = 3.4028234663852886e38f;
          let tiny = 1e-45f;
          let zero = -0.0f;
          let tenth = 0.1f;
          let half = 0.0999755859375h;
          let big = 65504.0h;
          let v = vec3<i32>(-2147483648, 0, 1);
        }
    "#]],
    );
}

#[test]
fn spells_composites_briefly() {
    let wgsl = "struct S { a: u32, b: vec2<bool> }
        fn f() {
          let zeros = array<S, 1000>(); let ones = vec4(1, 1, 1, 1); let signs = vec2(0.0, -0.0);
          let m = mat2x2(1, 0, 0.5, 1); let s = S(1, vec2(true, false));
        }";
    check(
        wgsl,
        expect![[r#"
        struct S {
          a: u32,
          b: vec2<bool>,
        }

        fn f() {
          let zeros = array<S, 1000>();
          let ones = vec4<i32>(1);
          let signs = vec2<f32>(0.0, -0.0);
          let m = mat2x2<f32>(vec2<f32>(1.0, 0.0), vec2<f32>(0.5, 1.0));
          let s = S(1, vec2<bool>(true, false));
        }
    "#]],
    );
}

#[test]
fn declares_a_named_array_once() {
    let wgsl = "const weights = array(0.25, 0.5); const unused = array(1, 2);
        fn f(i: u32) -> f32 { const steps = array(1u, 2u); return weights[i] + weights[steps[i]]; }";
    check(
        wgsl,
        expect![[r#"
        const steps = array<u32, 2>(1, 2);
        const weights = array<f32, 2>(0.25, 0.5);

        fn f(i: u32) -> f32 {
          return weights[i] + weights[steps[i]];
        }
    "#]],
    );
}

#[test]
fn spells_the_results_of_builtins_as_calls() {
    let wgsl = "enable f16;
        var<private> parts = modf(vec2(1.5, -2.25));
        fn f(i: u32) {
          var a = frexp(6h); let b = frexp(1e100); let c = frexp(0.99999999999);
          let d = array(modf(1.5), modf(0.0))[i]; let e = array(frexp(0f), frexp(0f));
        }";
    check(
        wgsl,
        expect![[r#"
        enable f16;

        var<private> parts = modf(vec2(1.5f, -2.25f));

        fn f(i: u32) {
          var a = frexp(6.0h);
          let b = frexp(9.999999818097318e99);
          let c = frexp(0.9999999999999999);
          let d = array(modf(1.5f), modf(0.0f))[i];
          let e = array(frexp(0.0f), frexp(0.0f));
        }
    "#]],
    );
}

#[test]
fn shared_parts_take_linear_space() {
    let level = |n| format!("const c{} = array(c{n}, c{n});", n + 1);
    let levels: String = (0..24).map(level).collect();
    let wgsl = format!("const c0 = array(1, 2); {levels} fn f() {{ let all = c24; }}");
    assert!(written(Options::default(), &wgsl).len() < 10_000);
}

#[test]
fn floats_keep_their_bits() {
    // The shortest digits of the first round wrongly by way of an `f64`.
    let edges = [0x15ae_43fd, 1, 0x007f_ffff, 0x0080_0000, 0x7f7f_ffff, 0x8000_0000, 0x4b18_9680];
    let spread = (0..u32::MAX).step_by(1_000_003).map(f32::from_bits).filter(|it| it.is_finite());
    let values: Vec<f32> = edges.map(f32::from_bits).into_iter().chain(spread).collect();
    let lets = values.iter().map(|&value| format!("{{ let x: f32 = {:e}; }}", f64::from(value)));
    let wgsl = format!("fn f() {{ {} }}", lets.collect::<String>());
    for options in [Options::default(), MINIFY] {
        let program = resolved(&written(options, &wgsl));
        let body = &program.functions[FunctionId::new(0)].body;
        let read = body.locals.values().map(|local| match body[local.initializer.unwrap()].kind {
            ExpressionKind::Constant(id) => program.constants.number(id).float().to_bits(),
            other => panic!("{other:?}"),
        });
        assert!(read.eq(values.iter().map(|&value| f64::from(value).to_bits())));
    }
}
