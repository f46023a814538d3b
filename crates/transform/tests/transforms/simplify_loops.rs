//! `SimplifyLoops`.

use expect_test::expect;
use umber_transform::SimplifyLoops;

use crate::{check, check_unchanged};

#[test]
fn leaves_what_fits_a_header() {
    check_unchanged(
        SimplifyLoops,
        "fn f(n: u32) {
           for (var i = 0u; i < n; i++) { switch i { case 1 { continue; } default {} } }
           var a = 0; var b = 0;
           loop { if a > 9 { break; } continuing { a++; b--; } }
         }",
    );
}

#[test]
fn a_tail_ends_the_body_if_nothing_skips_it() {
    check(
        SimplifyLoops,
        "fn f() {
           var i = 0;
           loop { let next = i + 1; while i < 0 { continue; } continuing { i = next; break if next > 3; } }
         }",
        expect![[r#"
            fn f() {
              var i = 0i;
              loop {
                let next = i + 1i;
                while i < 0i {
                  continue;
                }
                i = next;
                if next > 3i {
                  break;
                }
              }
            }
        "#]],
    );
}

#[test]
fn a_tail_starts_the_next_pass_if_a_continue_leads_to_it() {
    check(
        SimplifyLoops,
        "fn f() {
           var i = 0;
           loop {
             let next = vec2(i + 1); var fresh: i32;
             switch i { case 1 { continue; } default { fresh++; } }
             continuing { i = next.x + fresh; break if next.y > 3; }
           }
         }",
        expect![[r#"
            fn f() {
              var i = 0i;
              {
                var next: vec2<i32>;
                var fresh: i32;
                var is_later_pass: bool;
                loop {
                  if is_later_pass {
                    i = next.x + fresh;
                    if next.y > 3i {
                      break;
                    }
                  }
                  is_later_pass = true;
                  next = vec2<i32>(i + 1i);
                  fresh = 0i;
                  switch i {
                    case 1: {
                      continue;
                    }
                    default: {
                      fresh++;
                    }
                  }
                }
              }
            }
        "#]],
    );
}
