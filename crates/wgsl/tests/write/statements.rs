//! Control flow as the author wrote it.

use expect_test::expect;
use umber_program::{FunctionId, Loop, StatementKind};

use crate::{check, resolved};

#[test]
fn keeps_the_form_of_each_statement() {
    let wgsl = "var<workgroup> count: atomic<u32>;
        @must_use fn g() -> i32 { return 1; }
        fn f(n: i32) {
          var x = 0.0; var j: u32;
          for (var i = 0; i < n; i += 1) { if i == 1 { continue; } else if i == 2 { break; } else { x += 1; } }
          for (;;) { break; }
          while j > 0 { j--; }
          loop { let step = 2u; continuing { j += step; break if j > 9; } }
          switch n { case -1, 2 {} case 3, default { { discard; } } }
          switch j { case 0xffffffff: { return; } default {} }
          _ = g(); atomicAdd(&count, 1); _ = workgroupUniformLoad(&count); workgroupBarrier();
        }";
    check(
        wgsl,
        expect![[r#"
        var<workgroup> count: atomic<u32>;

        @must_use
        fn g() -> i32 {
          return 1i;
        }

        fn f(n: i32) {
          var x = 0.0f;
          var j: u32;
          for (var i = 0i; i < n; i++) {
            if i == 1i {
              continue;
            } else if i == 2i {
              break;
            } else {
              x += 1.0f;
            }
          }
          for (;;) {
            break;
          }
          while j > 0u {
            j--;
          }
          loop {
            let step = 2u;
            continuing {
              j += step;
              break if j > 9u;
            }
          }
          switch n {
            case -1, 2: {}
            case 3, default: {
              {
                discard;
              }
            }
          }
          switch j {
            case 4294967295: {
              return;
            }
            default: {}
          }
          _ = g();
          atomicAdd(&count, 1u);
          _ = workgroupUniformLoad(&count);
          workgroupBarrier();
        }
    "#]],
    );
}

#[test]
fn keeps_diagnostic_filters_where_they_stood() {
    let wgsl = "fn f(n: i32) @diagnostic(info, derivative_uniformity) {
          @diagnostic(off, derivative_uniformity) @diagnostic(off, subgroup_uniformity) {}
          if n > 0 @diagnostic(error, derivative_uniformity) {} else { @diagnostic(off, derivative_uniformity) if n < 0 {} }
          @diagnostic(off, derivative_uniformity) switch n @diagnostic(info, subgroup_uniformity) {
            default @diagnostic(error, derivative_uniformity) {}
          }
          @diagnostic(off, derivative_uniformity) loop @diagnostic(info, derivative_uniformity) {
            continuing @diagnostic(error, derivative_uniformity) { break if true; }
          }
        }";
    check(
        wgsl,
        expect![[r#"
        fn f(n: i32) @diagnostic(info, derivative_uniformity) {
          @diagnostic(off, derivative_uniformity) @diagnostic(off, subgroup_uniformity) {}
          if n > 0i @diagnostic(error, derivative_uniformity) {} else {
            @diagnostic(off, derivative_uniformity) if n < 0i {}
          }
          @diagnostic(off, derivative_uniformity) switch n @diagnostic(info, subgroup_uniformity) {
            default: @diagnostic(error, derivative_uniformity) {}
          }
          @diagnostic(off, derivative_uniformity) loop @diagnostic(info, derivative_uniformity) {
            continuing @diagnostic(error, derivative_uniformity) {
              break if true;
            }
          }
        }
    "#]],
    );
}

#[test]
fn an_update_that_needs_the_body_is_a_continuing_block() {
    let mut program = resolved("fn f(n: i32) { for (var i = 0; i < n; i++) { let step = n; } }");
    program.edit(FunctionId::new(0), |builder| {
        let statements = builder.body.statements().values();
        let mut loops = statements.filter_map(|statement| match statement.kind {
            StatementKind::Loop(Loop { continuing, .. }) => continuing,
            _ => None,
        });
        let update = builder.body[builder.body[loops.next().unwrap()].statements][0];
        let StatementKind::Assign { value, .. } = builder.body[update].kind else { panic!() };
        let step = builder.value(builder.body.locals.ids().next_back().unwrap());
        builder.body.replace(value, step);
    });
    expect![[r#"
        fn f(n: i32) {
          {
            var i = 0i;
            loop {
              if !(i < n) {
                break;
              }
              let step = n;
              continuing {
                i += step;
              }
            }
          }
        }
    "#]]
    .assert_eq(&umber_wgsl::write(&program, &Default::default()).unwrap());
}
