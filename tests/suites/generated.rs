//! Random well-typed programs give the results that WGSL defines, by every route. A third of the
//! results are constant expressions, which try the constant evaluator.

use umber::{Target, WriteOptions};
use umber_tests::programs::Program;
use umber_tests::{announce, suite};

use crate::spirv::read;
use crate::spirv_execution::{Stated, check_result, gpu};
use crate::{hlsl_execution, msl_execution};

/// A sampled run takes one program in this many.
const STRIDE: usize = 20;

/// The programs for some seeds. `UMBER_FILTER=seed-N.` shows one.
fn programs(first_seed: u64, count: u64) -> impl Iterator<Item = Stated> + Send {
    (first_seed..first_seed + count).map(|seed| {
        let Program { wgsl, results } = Program::new(seed);
        let id = format!("seed-{seed}.");
        if std::env::var("UMBER_FILTER").is_ok_and(|filter| filter == id) {
            announce(&wgsl);
        }
        (id, (wgsl, results))
    })
}

#[test]
fn through_spirv() {
    let gpu = gpu();
    suite::run("generated-spirv", STRIDE, programs(0, 1000), |(_, (wgsl, results))| {
        check_result(&gpu, wgsl, results)
    });
}

#[test]
fn through_minified_wgsl() {
    let gpu = gpu();
    suite::run("generated-wgsl", STRIDE, programs(10_000, 500), |(_, (wgsl, results))| {
        let mut options = WriteOptions::default();
        options.minify = true;
        let written = read(wgsl.as_bytes())?
            .write(Target::Wgsl, &options)
            .map_err(|error| error.to_string())?;
        check_result(&gpu, written.text().expect("WGSL is text"), results)
    });
}

#[test]
fn through_hlsl() {
    hlsl_execution::check_stated("generated-hlsl", STRIDE, programs(20_000, 500));
}

#[test]
fn through_msl() {
    msl_execution::check_stated(
        "generated-msl",
        STRIDE,
        programs(30_000, 500),
        WriteOptions::default(),
    );
}
