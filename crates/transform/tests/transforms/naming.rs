//! Names that cannot collide.

use expect_test::expect;
use umber_program::{FunctionId, Program, StructId};
use umber_source::Spelling;
use umber_transform::{NameScope, Naming, NamingMode, NamingRules};

use crate::{check_all, resolved};

/// Rules like those of a C++ target.
fn strict(program: &Program, mode: NamingMode) -> Naming<'_> {
    let is_reserved = &|word: Spelling<'_>, _, _: NameScope| {
        ["main", "float", "b"].contains(&&*word) || word.contains("__") || word.starts_with("gl_")
    };
    let rules = NamingRules { is_reserved, ascii_only: true, members_hide_types: true, mode };
    Naming::new(program, rules)
}

fn locals(program: &Program, naming: &Naming<'_>) -> String {
    let function = FunctionId::new(0);
    let ids = program.functions[function].body.locals.ids();
    ids.map(|local| naming.local(function, local).as_str()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_local_hides_only_what_its_function_does_not_use() {
    let wgsl = "var<private> used: i32; var<private> unused: i32;
        fn f(x: i32, x_1: i32) {
          { let used = used; let unused = 1; let x = x; }
          for (var i = 0; i < 2; i++) { let x = i; }
          for (var i = 0; i < 2; i++) { let i = i; }
        }";
    check_all(
        &[],
        wgsl,
        expect![[r#"
        var<private> used: i32;
        var<private> unused: i32;

        fn f(x: i32, x_1: i32) {
          {
            let used_1 = used;
            let unused = 1i;
            let x_2 = x;
          }
          for (var i = 0i; i < 2i; i++) {
            let x_2 = i;
          }
          for (var i = 0i; i < 2i; i++) {
            let i_1 = i;
          }
        }
    "#]],
    );
}

#[test]
fn reserved_and_foreign_names_get_stand_ins() {
    let program = resolved(
        "struct Light { float: f32 } struct Scene { Light: Light, é: f32 }
         @fragment fn main() { let a__b = 1; let gl_x = 2; let Δt = 3; let main_1 = 4; }",
    );
    let mut naming = strict(&program, NamingMode::Keep);
    assert_eq!(&*naming.function(FunctionId::new(0)), "main_2");
    assert_eq!(locals(&program, &naming), "a_b_1 umber_1 u0394t_1 main_1");
    let members =
        [(0, 0), (1, 0), (1, 1)].map(|(id, at)| naming.member(StructId::new(id), at).as_str());
    assert_eq!(members, ["float_1", "Light_1", "u00E9_1"]);
    let fresh = ["helper", "helper", "main_1", "float"].map(|name| naming.fresh(name));
    assert_eq!(
        fresh.map(|name| naming.text(name).as_str()),
        ["helper", "helper_1", "main_1_1", "float_2"]
    );
}

#[test]
fn short_names_avoid_reserved_words_and_the_interface() {
    let program = resolved("override c = 1; @fragment fn a() { let x = c; let y = x; }");
    let naming = strict(&program, NamingMode::Minify);
    assert_eq!(&*naming.function(FunctionId::new(0)), "a");
    assert_eq!(locals(&program, &naming), "d e");
}
