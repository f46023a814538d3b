//! `OrderEvaluation`.

use expect_test::expect;
use umber_program::{BuiltinFunction, EnumSet};
use umber_transform::OrderEvaluation;

use crate::{check, check_unchanged};

const ATOMICS: OrderEvaluation = OrderEvaluation {
    statements: EnumSet::<BuiltinFunction>::of(&[
        BuiltinFunction::AtomicAdd,
        BuiltinFunction::AtomicCompareExchangeWeak,
    ]),
};

#[test]
fn leaves_operands_that_cannot_see_each_other() {
    check_unchanged(
        OrderEvaluation::default(),
        "var<private> n: i32; fn bump() -> i32 { n++; return n; }
         var<private> other: i32; fn pure(x: i32) -> i32 { var y = x; y++; return y; }
         fn f(a: i32) -> bool { var b = pure(n) + n; b += other * bump() + a; return bump() > 1 && n > 2; }",
    );
}

#[test]
fn saves_what_a_later_operand_changes_or_sees() {
    check(
        OrderEvaluation::default(),
        "var<private> n: i32; fn bump() -> i32 { n++; return n; }
         fn f() -> vec3i { return vec3(n * 2, bump(), n); }",
        expect![[r#"
            var<private> n: i32;

            fn bump() -> i32 {
              n++;
              return n;
            }

            fn f() -> vec3<i32> {
              let result = n * 2i;
              let result_1 = bump();
              return vec3<i32>(result, result_1, n);
            }
        "#]],
    );
}

#[test]
fn follows_writes_through_calls_and_pointers() {
    check(
        OrderEvaluation::default(),
        "fn set_(p: ptr<function, i32>) -> i32 { *p = 1; return 2; }
         fn pass_(p: ptr<function, i32>) -> i32 { return set_(p); }
         fn add(p: ptr<function, i32>, x: i32) -> i32 { return *p + x; }
         fn f() -> i32 { var a: i32; var b: i32; b = b + a + pass_(&a); return add(&a, set_(&a)); }",
        expect![[r#"
            fn set_(p: ptr<function, i32>) -> i32 {
              *p = 1i;
              return 2i;
            }

            fn pass_(p: ptr<function, i32>) -> i32 {
              return set_(p);
            }

            fn add(p: ptr<function, i32>, x: i32) -> i32 {
              return *p + x;
            }

            fn f() -> i32 {
              var a: i32;
              var b: i32;
              let result = b + a;
              b = result + pass_(&a);
              let result_1 = set_(&a);
              return add(&a, result_1);
            }
        "#]],
    );
}

#[test]
fn a_target_is_found_and_loaded_before_the_value() {
    check(
        OrderEvaluation::default(),
        "var<private> n: i32; fn bump() -> i32 { n++; return n; }
         fn f() { var a: array<i32, 4>; a[n] = bump(); n += bump(); a[bump()] += bump(); n = bump(); }",
        expect![[r#"
            var<private> n: i32;

            fn bump() -> i32 {
              n++;
              return n;
            }

            fn f() {
              var a: array<i32, 4>;
              let old = n;
              a[old] = bump();
              let old_1 = n;
              n = old_1 + bump();
              let result = bump();
              a[result] += bump();
              n = bump();
            }
        "#]],
    );
}

#[test]
fn a_right_side_runs_only_when_it_should() {
    check(
        OrderEvaluation::default(),
        "var<private> n: i32; fn bump() -> i32 { n++; return n; }
         fn f(a: bool) { if a {} else if a || n < bump() { n = 0; } }",
        expect![[r#"
            var<private> n: i32;

            fn bump() -> i32 {
              n++;
              return n;
            }

            fn f(a: bool) {
              if a {} else {
                var holds = a;
                if !holds {
                  let old = n;
                  holds = old < bump();
                }
                if holds {
                  n = 0i;
                }
              }
            }
        "#]],
    );
}

#[test]
fn loop_conditions_are_ordered_on_every_pass() {
    check(
        OrderEvaluation::default(),
        "var<private> n: i32; fn bump() -> i32 { n++; return n; }
         fn f() { while n < bump() {} loop { continuing { break if n < bump(); } } }",
        expect![[r#"
            var<private> n: i32;

            fn bump() -> i32 {
              n++;
              return n;
            }

            fn f() {
              for (;;) {
                let old = n;
                if !(old < bump()) {
                  break;
                }
              }
              loop {
                continuing {
                  let old = n;
                  break if old < bump();
                }
              }
            }
        "#]],
    );
}

#[test]
fn a_barrier_comes_between_reads_of_shared_memory() {
    check(
        OrderEvaluation::default(),
        "var<workgroup> a: u32; var<workgroup> b: u32;
         fn f() -> u32 { return a + workgroupUniformLoad(&b); }",
        expect![[r#"
            var<workgroup> a: u32;
            var<workgroup> b: u32;

            fn f() -> u32 {
              let old = a;
              return old + workgroupUniformLoad(&b);
            }
        "#]],
    );
}

#[test]
fn builtins_that_are_statements_stand_alone() {
    check(
        ATOMICS,
        "var<workgroup> a: atomic<u32>;
         fn f(x: u32) -> bool {
           let first = atomicAdd(&a, 1); atomicAdd(&a, first);
           for (var i = atomicAdd(&a, 2); i < 4; i++) {}
           return x > 0 && atomicCompareExchangeWeak(&a, x + 1, 0).exchanged;
         }",
        expect![[r#"
            var<workgroup> a: atomic<u32>;

            fn f(x: u32) -> bool {
              let first = atomicAdd(&a, 1u);
              atomicAdd(&a, first);
              {
                let result = atomicAdd(&a, 2u);
                var i = result;
                for (; i < 4u; i++) {}
              }
              var holds = x > 0u;
              if holds {
                let result = x + 1u;
                let result_1 = atomicCompareExchangeWeak(&a, result, 0u);
                holds = result_1.exchanged;
              }
              return holds;
            }
        "#]],
    );
}
