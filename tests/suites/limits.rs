//! Inputs that are very long or very deep, that double at each step or that multiply two things. Each must end, on a small
//! stack, in output or in a clean error.

use umber::{Module, ReadOptions, Target, WriteOptions};
use umber_tests::suite;

const LONG: usize = 100_000;
const STACK_BYTES: usize = 2 << 20;

fn each(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|index| line(index, index + 1) + "\n").collect()
}

/// A barrier under a condition makes the uniformity analysis build its graphs.
fn in_main(body: &str) -> String {
    format!(
        "@group(0) @binding(0) var<storage, read_write> out: array<i32>;
        @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {{
            var x = out[0]; {body} out[0] = x; if id.x > 0 {{ workgroupBarrier(); }}
        }}"
    )
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

/// Each input, and whether it is within the limits.
fn inputs() -> Vec<(&'static str, (String, bool))> {
    let assign = |value: String| in_main(&format!("x = {value};"));
    let chain = |first: &str, count, line: &dyn Fn(usize, usize) -> String, body: &str| {
        format!("{first}\n{}{}", each(count, line), in_main(body))
    };
    let last = |prefix: &str| format!("{prefix}{LONG}");
    vec![
        ("deepest parentheses", (assign(nested("(", "x", ")", 510)), true)),
        ("deepest sum", (assign(nested("", "x", " + x", 510)), true)),
        ("deepest calls", (assign(nested("abs(", "x", ")", 510)), true)),
        ("deepest indices", (assign(nested("out[", "x", "]", 510)), true)),
        ("deepest divisions", (assign(nested("", "x", " / x", 510)), true)),
        (
            "deepest conditions",
            (in_main(&format!("if {} {{ x++; }}", nested("", "x > 0", " && x > 1", 500))), true),
        ),
        ("deepest loops", (in_main(&nested("while x > 0 { ", "x--;", "}", 126)), true)),
        ("deepest switches", (in_main(&nested("switch x { default { ", "x--;", "} }", 63)), true)),
        (
            "longest else-if chain",
            (in_main(&nested("if x > 0 { x++; } else ", "{}", "", 500)), true),
        ),
        (
            "deepest type",
            (
                chain(
                    "alias T0 = i32;",
                    255,
                    &|a, b| format!("alias T{b} = array<T{a}, 1>;"),
                    "var t: T255; t = t;",
                ),
                true,
            ),
        ),
        ("parentheses", (assign(nested("(", "x", ")", LONG)), false)),
        ("negations", (assign(nested("- ", "x", "", LONG)), false)),
        ("sum", (assign(nested("", "x", " + x", LONG)), false)),
        ("blocks", (in_main(&nested("{", "", "}", LONG)), false)),
        ("else-if chain", (in_main(&nested("if x > 0 {} else ", "{}", "", LONG)), false)),
        ("array types", (format!("alias T = {};", nested("array<", "i32", ", 1>", LONG)), false)),
        (
            "aliases",
            (
                chain(
                    &format!("alias {} = i32;", last("T")),
                    LONG,
                    &|a, b| format!("alias T{a} = T{b};"),
                    "x = T0(1);",
                ),
                true,
            ),
        ),
        (
            "constants",
            (
                chain(
                    &format!("const {} = 0;", last("c")),
                    LONG,
                    &|a, b| format!("const c{a} = c{b} + 1;"),
                    "x = c0;",
                ),
                true,
            ),
        ),
        (
            "overrides",
            (
                chain(
                    &format!("override {} = 0;", last("o")),
                    LONG,
                    &|a, b| format!("override o{a} = o{b} + 1;"),
                    "x = o0;",
                ),
                true,
            ),
        ),
        (
            "functions",
            (
                chain(
                    &format!("fn {}() {{}}", last("f")),
                    LONG,
                    &|a, b| format!("fn f{a}() {{ f{b}(); }}"),
                    "f0();",
                ),
                true,
            ),
        ),
        (
            "a long cycle",
            (
                chain(
                    &format!("const {} = c0;", last("c")),
                    LONG,
                    &|a, b| format!("const c{a} = c{b};"),
                    "",
                ),
                false,
            ),
        ),
        (
            "pointer lets",
            (
                in_main(&format!(
                    "let p0 = &x; {} *{} = 1;",
                    each(LONG, |a, b| format!("let p{b} = p{a};")),
                    last("p")
                )),
                true,
            ),
        ),
        (
            "lets",
            (
                in_main(&format!(
                    "let v0 = x; {} x = out[{}];",
                    each(LONG, |a, b| format!("let v{b} = v{a} & 3;")),
                    last("v")
                )),
                true,
            ),
        ),
        (
            "branches",
            (
                in_main(&each(LONG / 5, |a, _| {
                    format!("var v{a} = 0; if x > {a} {{ v{a} = x; }} x = v{a};")
                })),
                true,
            ),
        ),
        ("mistakes", (in_main(&each(LONG, |a, _| format!("x = unknown{a};"))), false)),
        ("a huge zero value", (in_main("x = array<array<i32, 30000>, 30000>()[x][x];"), true)),
        (
            "doubling constants",
            (
                chain(
                    "const c0 = 1;",
                    29,
                    &|a, b| format!("const c{b} = array(c{a}, c{a});"),
                    &format!("x = c29{};", "[x]".repeat(29)),
                ),
                true,
            ),
        ),
        (
            "doubling structs",
            (
                chain(
                    "struct S0 { a: i32 }",
                    28,
                    &|a, b| format!("struct S{b} {{ a: S{a}, b: S{a} }}"),
                    "var s = S28(); s = s;",
                ),
                true,
            ),
        ),
        (
            "doubling beyond memory",
            (
                chain(
                    "struct S0 { a: i32 }",
                    64,
                    &|a, b| format!("struct S{b} {{ a: S{a}, b: S{a} }}"),
                    "",
                ),
                false,
            ),
        ),
        (
            "doubling calls",
            (
                chain(
                    "fn f0(p: ptr<function, i32>) { *p += 1; }",
                    64,
                    &|a, b| format!("fn f{b}(p: ptr<function, i32>) {{ f{a}(p); f{a}(p); }}"),
                    "f64(&x);",
                ),
                true,
            ),
        ),
    ]
}

/// Small sources that multiply two things, and whether each is within the limits on reading.
fn products() -> Vec<(&'static str, (String, bool))> {
    const MANY: usize = 10_000;
    let many = |line: &dyn Fn(usize, usize) -> String| each(MANY, line);
    let entry_points = many(&|a, _| format!("@compute @workgroup_size(1) fn e{a}() {{ f0(); }}"));
    let chain = many(&|a, b| format!("fn f{a}() {{ f{b}(); }}")) + &format!("fn f{MANY}() {{}}");
    let variables = |space, ty| many(&|a, _| format!("var<{space}> v{a}: {ty};"));
    let in_f0 = |line: &dyn Fn(usize, usize) -> String| format!("fn f0() {{ {} }}", many(line));
    let wide = |member: &dyn Fn(usize, usize) -> String| format!("struct S {{ {} }}", many(member));
    let set_within = |count, open, close, depth| {
        let block = format!("{{ {} }}", each(count, |a, _| format!("v{a} = x;")));
        in_main(
            &(each(count, |a, _| format!("var v{a} = 0;")) + &nested(open, &block, close, depth)),
        )
    };
    let returns = "if s.m0 > 0 { return s; }".repeat(MANY);
    let long_name = "n".repeat(LONG);
    let cases = [
        ("entry points by functions", vec![entry_points.clone(), chain], false),
        (
            "entry points by variables",
            vec![
                entry_points.clone(),
                variables("private", "i32"),
                in_f0(&|a, _| format!("v{a}++;")),
            ],
            false,
        ),
        (
            "entry points by statements",
            vec![entry_points, "var<workgroup> w: i32;".into(), in_f0(&|_, _| "w += w;".into())],
            true,
        ),
        (
            "entry points by inputs",
            vec![
                many(&|a, _| format!("@fragment fn e{a}(s: S) {{}}")),
                wide(&|a, _| format!("@location({a}) m{a}: f32,")),
            ],
            false,
        ),
        (
            "entry points by overrides",
            vec![
                many(&|a, _| format!("@compute @workgroup_size(o0) fn e{a}() {{}}")),
                many(&|a, b| format!("override o{a} = o{b};")),
                format!("override o{MANY} = 1;"),
            ],
            true,
        ),
        (
            "workgroup variables by members",
            vec![
                variables("workgroup", "S"),
                wide(&|a, _| format!("m{a}: atomic<i32>,")),
                in_main(&many(&|a, _| format!("x += atomicLoad(&v{a}.m{a});"))),
            ],
            true,
        ),
        (
            "buffers by members",
            vec![
                many(&|a, _| format!("@group(1) @binding({a}) var<uniform> v{a}: S;")),
                wide(&|a, _| format!("m{a}: mat2x2f,")),
                in_main(&many(&|a, _| format!("let s{a} = v{a};"))),
            ],
            true,
        ),
        (
            "pointers by variables",
            vec![
                variables("private", "i32"),
                "fn set_one(p: ptr<private, i32>) { *p = 1; }".into(),
                in_f0(&|a, _| format!("set_one(&v{a});")),
                many(&|a, _| format!("fn g{a}(p: ptr<private, i32>) {{ f0(); }}")),
                in_main(&many(&|a, _| format!("g{a}(&v0);"))),
            ],
            false,
        ),
        (
            "texture parameters by samplers",
            vec![
                many(&|a, _| format!("@group(1) @binding({a}) var s{a}: sampler;")),
                many(&|a, b| {
                    format!("fn g{a}(t: T) {{ _ = textureGather(0, t, s{a}, vec2f()); g{b}(t); }}")
                }),
                format!(
                    "alias T = texture_2d<f32>; fn g{MANY}(t: T) {{}} @group(2) @binding(0) var t: T;"
                ),
                in_main("g0(t);"),
            ],
            true,
        ),
        ("variables by loops", vec![set_within(MANY * 2, "while x > 0 {", "}", 120)], false),
        ("variables by branches", vec![set_within(1000, "if x > 0 {} else ", "", 500)], true),
        (
            "returns by outputs",
            vec![
                wide(&|a, _| format!("@location({a}) m{a}: f32,")),
                format!("@fragment fn main() -> S {{ var s: S; {returns} return s; }}"),
            ],
            true,
        ),
        (
            "uses by the length of a pointer",
            vec![
                format!("var<private> v: {};", nested("array<", "i32", ", 1>", 250)),
                in_main(&format!("let p = &v{}; {}", "[x]".repeat(250), "*p += 1;".repeat(LONG))),
            ],
            true,
        ),
        (
            "uses by the length of a name",
            vec![
                format!("struct {long_name} {{ a: i32 }} alias S = {long_name};"),
                many(&|a, _| format!("struct T{a} {{ s: S }}")),
                in_main(&many(&|a, b| format!("var s{a}: array<S, {b}>;"))),
            ],
            true,
        ),
    ];
    cases.into_iter().map(|(name, parts, is_valid)| (name, (parts.join("\n"), is_valid))).collect()
}

fn is_located(error: umber::Error) -> Result<(), String> {
    error.messages()[0].location().map(drop).ok_or_else(|| error.to_string())
}

fn compile(wgsl: &str, is_valid: bool) -> Result<(), String> {
    match Module::from_wgsl(wgsl, &ReadOptions::default()) {
        Ok(_) if !is_valid => Err("it is accepted".into()),
        Err(error) if is_valid => Err(error.to_string()),
        Err(error) => is_located(error),
        // A target may have limits of its own, so a writer need only end, with output or a message.
        Ok(module) => {
            let options = WriteOptions::default();
            module.inspect(&options).map_or_else(is_located, |_| Ok(()))?;
            Target::ALL.iter().try_for_each(|&target| match module.write(target, &options) {
                Ok(output) if output.to_bytes().len() > wgsl.len().max(1 << 16) * 64 => {
                    Err(format!("the {target:?} is out of proportion"))
                }
                Ok(_) => Ok(()),
                Err(error) => is_located(error),
            })
        }
    }
}

#[test]
fn extreme_inputs_end_cleanly() {
    let cases =
        inputs().into_iter().chain(products()).map(|(name, input)| (name.to_owned(), input));
    suite::run("limits", 1, cases, |(name, (wgsl, is_valid))| {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().name(name.clone()).stack_size(STACK_BYTES);
            let running =
                thread.spawn_scoped(scope, || compile(wgsl, *is_valid)).expect("a thread");
            running.join().unwrap_or_else(|_| Err("it panics".into()))
        })
    });
}
