//! Shows that cost is linear: each shape of shader is compiled at one size, and at ten times that.
//!
//! Each timed run has a process of its own. In one process the allocator would keep the small run's
//! memory and hand back the large run's, so only the large one would pay for fresh pages.

use std::process::Command;
use std::time::Duration;

use clap::ValueEnum;

use crate::{Source, Target, heap, ours, timed};

const SMALL: usize = 2000;
/// Ten times the input may cost this many times as much.
const LIMIT: f64 = 12.0;

/// A name, and a shader with some number of that.
type Shape = (&'static str, fn(usize) -> Source);

const SHAPES: [Shape; 9] = [
    ("statements", |count| in_main("", &each(count, |a, _| format!("x = x * 3 + out[{a}] / x;")))),
    ("variables", |count| {
        in_main(
            "var<private> v0 = 1;",
            &each(count, |a, b| format!("var v{b} = v{a} + x; x = v{b};")),
        )
    }),
    ("branches", |count| {
        in_main(
            "",
            &each(count, |a, _| format!("var v{a} = 0; if x > {a} {{ v{a} = x; }} x = v{a};")),
        )
    }),
    ("loops", |count| {
        in_main(
            "",
            &each(count, |a, _| format!("for (var i = 0; i < x; i++) {{ out[i] += {a}; }}")),
        )
    }),
    ("functions", |count| {
        let chain = each(count, |a, b| format!("fn f{b}(v: i32) -> i32 {{ return f{a}(v) + 1; }}"));
        let first = "fn f0(v: i32) -> i32 { workgroupBarrier(); return v; }";
        in_main(&format!("{first} {chain}"), &format!("x = f{count}(x);"))
    }),
    ("module variables", |count| {
        in_main(
            &each(count, |a, _| format!("var<private> g{a} = {a};")),
            &each(count, |a, _| format!("x ^= g{a};")),
        )
    }),
    ("structs", |count| {
        let structs = each(count, |a, _| format!("struct S{a} {{ a: i32, b: vec3f }}"));
        in_main(&structs, &each(count, |a, _| format!("x = S{a}(x, vec3f()).a;")))
    }),
    ("entry points", |count| {
        let entry_point = |a, _| format!("@fragment fn e{a}(@location(0) v: f32) {{ f(v); }}");
        in_main(&(each(count, entry_point) + "fn f(v: f32) -> f32 { return dpdx(v); }"), "")
    }),
    ("imports", |count| {
        let module = |index| {
            let text = format!(
                "import package::m{}::f as g; fn f(v: i32) -> i32 {{ return g(v) + 1; }}",
                index + 1
            );
            (format!("m{index}.wesl"), text)
        };
        let root = main_with("import package::m0::f;", "x = f(x);");
        let last = (format!("m{count}.wesl"), "fn f(v: i32) -> i32 { return v; }".into());
        Source::Wesl(
            [("main.wesl".into(), root), last].into_iter().chain((0..count).map(module)).collect(),
        )
    }),
];

fn each(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|index| line(index, index + 1) + "\n").collect()
}

/// A barrier under a condition makes the uniformity analysis build its graphs.
fn main_with(declarations: &str, body: &str) -> String {
    format!(
        "{declarations}
        @group(0) @binding(0) var<storage, read_write> out: array<i32>;
        @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {{
            var x = out[0]; {body} out[0] = x; if id.x > 0 {{ workgroupBarrier(); }}
        }}"
    )
}

fn in_main(declarations: &str, body: &str) -> Source {
    Source::Wgsl(main_with(declarations, body))
}

/// Prints the nanoseconds that `count` of a shape take. A tiny run first brings the code into memory.
pub(crate) fn print_one(shape: usize, count: usize, target: Target) {
    let [tiny, source] = [2, count].map(SHAPES[shape].1);
    let compile = |source| ours::Job::plain(source, target).compile().is_some();
    assert!(compile(&tiny));
    let (compiles, time) = timed(|| compile(&source));
    assert!(compiles);
    println!("{}", time.as_nanos());
}

fn time_in_new_process(shape: usize, count: usize, target: Target) -> Duration {
    let target = target.to_possible_value().expect("no target is hidden");
    let output = Command::new(std::env::current_exe().expect("the program has a path"))
        .args(["--target", target.get_name(), "--one", &shape.to_string(), &count.to_string()])
        .output()
        .expect("the program starts");
    let nanoseconds = String::from_utf8_lossy(&output.stdout).trim().parse();
    Duration::from_nanos(nanoseconds.expect("each shape compiles"))
}

/// How many times the time and the peak heap grow.
///
/// A short run is more likely than a long one to fall in a quiet moment of the machine. So each large
/// run is set against ten small ones around it, which take as long together, and the median counts.
fn growth(shape: usize, target: Target, runs: u32) -> [f64; 2] {
    let time = |count| time_in_new_process(shape, count, target);
    let five_small = || (0..5).map(|_| time(SMALL)).sum::<Duration>();
    let ratio = |_| {
        let (before, large, after) = (five_small(), time(SMALL * 10), five_small());
        large.div_duration_f64(before + after) * 10.0
    };
    let mut ratios: Vec<f64> = (0..runs).map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let [small, large] = [SMALL, SMALL * 10]
        .map(SHAPES[shape].1)
        .map(|source| heap::peak(|| ours::Job::plain(&source, target).compile()) as f64);
    [ratios[ratios.len() / 2], large / small]
}

/// Prints a table, and returns whether all of it is within the limit.
pub(crate) fn print(targets: &[Target], runs: u32) -> bool {
    println!("From {SMALL} to {} of each: the growth of time, and of peak heap", SMALL * 10);
    println!(
        "{:18}{}",
        "",
        String::from_iter(targets.iter().map(|it| format!("{:>14}", it.name())))
    );
    let mut most = 0.0;
    for (shape, (name, _)) in SHAPES.into_iter().enumerate() {
        let growths: Vec<_> = targets.iter().map(|&target| growth(shape, target, runs)).collect();
        let cells = growths.iter().map(|[time, heap]| format!("{time:>8.1} {heap:>5.1}"));
        println!("{name:18}{}", String::from_iter(cells));
        most = growths.into_iter().flatten().fold(most, f64::max);
    }
    most <= LIMIT
}
