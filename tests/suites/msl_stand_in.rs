//! The stand-in for Metal takes what Metal takes, and finds the faults that a writer could make.

use serde::Deserialize;
use umber_tests::metal::Job;
use umber_tests::{corpus, suite, to_bytes, workspace_root};

use crate::msl::{METAL, check_all};

const PRELUDE: &str = "#include <metal_stdlib>\nusing namespace metal;\n";

#[derive(Deserialize)]
struct Accepted {
    id: String,
    msl: String,
}

#[test]
fn it_accepts_what_tint_holds_as_valid() {
    let Some(folder) = corpus::folder("metal") else { return };
    let cases = corpus::records(&folder).map(|Accepted { id, msl }| (id, msl));
    check_all("metal-accepted", 1, cases, |(_, msl)| Ok(msl.clone()));
}

/// The valid and the broken form of a text in which `«valid|broken»` marks the difference.
fn forms(text: &str) -> [String; 2] {
    let (start, rest) = text.split_once('«').expect("a case has a `«`");
    let (choice, end) = rest.split_once('»').expect("a case has a `»`");
    let (valid, broken) = choice.split_once('|').expect("a case has a `|`");
    [valid, broken].map(|middle| format!("{PRELUDE}{start}{middle}{end}"))
}

fn cases(file: &str) -> Vec<(String, [String; 2])> {
    let text = std::fs::read_to_string(workspace_root().join("tests/metal").join(file)).unwrap();
    let cases = text.split("==== ").skip(1).map(|case| case.split_once('\n').unwrap());
    cases.map(|(title, text)| (title.into(), forms(text))).collect()
}

#[test]
fn it_rejects_broken_shaders() {
    suite::run("metal-broken", 1, cases("broken.txt"), |(_, [valid, broken])| {
        METAL.check(&[valid]).remove(0)?;
        METAL.check(&[broken]).remove(0).err().map(drop).ok_or("it is accepted".into())
    });
}

#[test]
fn it_stops_kernels_that_misbehave() {
    let job = |text: &String| Job {
        msl: text.clone(),
        entry: "run".into(),
        workgroup_size: [1; 3],
        workgroups: [1; 3],
        buffers: [(0, to_bytes(&[0, 1, i32::MAX as u32]))].into(),
    };
    suite::run("metal-undefined", 1, cases("undefined.txt"), |(_, forms)| {
        match &METAL.run(&forms.each_ref().map(job).each_ref())[..] {
            [Ok(_), Err(problem)] if problem.starts_with("the kernel") => Ok(()),
            other => Err(format!("{other:?}")),
        }
    });
}

#[test]
fn memory_that_nothing_wrote_is_not_zero() {
    let kernel = "kernel void run(device uint2& out [[buffer(0)]]) {
        threadgroup uint shared[1];
        uint2 own; out = uint2(shared[0], own.x); }";
    let job = Job {
        msl: format!("{PRELUDE}{kernel}"),
        entry: "run".into(),
        workgroup_size: [1; 3],
        workgroups: [1; 3],
        buffers: [(0, vec![0; 8])].into(),
    };
    let buffers = METAL.run(&[&job]).remove(0).unwrap();
    assert!(!buffers[&0].contains(&0), "{buffers:?}");
}
