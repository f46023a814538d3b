//! The MSL of every valid shader passes the stand-in for Metal. Also what the MSL suites share.

use std::path::Path;
use std::sync::LazyLock;

use umber::{Module, Output, Target, WriteOptions};
use umber_tests::metal::Metal;
use umber_tests::suite::{self, Case};
use umber_tests::{corpus, workspace_root};

use crate::spirv::{accepted_cases, contents, corpus_shaders, options_for, read};

/// How many shaders one call of clang takes.
pub(crate) const BATCH: usize = 100;

pub(crate) static METAL: LazyLock<Metal> =
    LazyLock::new(|| Metal::new(Path::new(env!("CARGO_TARGET_TMPDIR")).join("metal")));

pub(crate) fn write(module: &Module, options: &WriteOptions) -> Result<Output, String> {
    module.write(Target::Msl, options).map_err(|error| error.to_string())
}

/// The text of all a shader's entry points, which is empty if it has none. A shader that sets its
/// subgroup size has no text either, and must be refused.
pub(crate) fn text_with(
    wgsl: &[u8],
    change: impl FnOnce(&mut WriteOptions),
) -> Result<String, String> {
    let module = read(wgsl)?;
    if module.entry_points().next().is_none() {
        return Ok(String::new());
    }
    let mut options = options_for(&module);
    change(&mut options);
    let output = write(&module, &options);
    if String::from_utf8_lossy(wgsl).contains("@subgroup_size(") {
        let is_refused = output.is_err_and(|error| error.contains("cannot set the subgroup size"));
        return is_refused.then(String::new).ok_or("`@subgroup_size` is not refused".into());
    }
    Ok(output?.text().expect("MSL is text").into())
}

fn switch_everything(options: &mut WriteOptions) {
    (options.robust_access, options.zero_workgroup_memory) = (false, false);
    (options.bound_loops, options.rename_all) = (false, true);
}

/// Runs a suite in which the stand-in must accept the `text` of each case.
pub(crate) fn check_all<C: Case>(
    name: &str,
    stride: usize,
    cases: impl IntoIterator<Item = C, IntoIter: Send>,
    text: impl Fn(&C) -> Result<String, String> + Sync,
) {
    suite::run_in_batches(name, stride, BATCH, cases, text, |batch| {
        METAL.check(&batch.iter().map(|(_, msl)| msl.as_str()).collect::<Vec<_>>())
    });
}

#[test]
fn the_corpus_passes() {
    let Some(shaders) = corpus_shaders() else { return };
    check_all("msl-corpus", 5, shaders, |(_, path)| text_with(&contents(path)?, |_| {}));
}

#[test]
fn a_sample_of_the_corpus_passes_with_every_switch_changed() {
    let Some(shaders) = corpus_shaders() else { return };
    check_all("msl-switched", 5, shaders.into_iter().step_by(7), |(_, path)| {
        text_with(&contents(path)?, switch_everything)
    });
}

#[test]
fn the_accepted_validation_cases_pass() {
    let Some(cases) = accepted_cases() else { return };
    check_all("msl-accepted", 11, cases, |case| {
        text_with(case.wgsl.as_bytes(), |options| {
            if let Some(pipeline) = &case.pipeline {
                options.entry_point = Some(pipeline.entry.clone());
                options.overrides = pipeline.constants.clone().into_iter().collect();
            }
        })
    });
}

#[test]
fn every_overload_passes() {
    let permutations = umber_defgen::permutations(workspace_root().join(umber_defgen::WGSL_DEF));
    let cases = permutations.unwrap().into_iter().map(|each| (each.name, each.wgsl));
    check_all("msl-overloads", 3, cases, |(_, wgsl)| text_with(wgsl.as_bytes(), |_| {}));
}

#[test]
fn our_own_shaders_pass_in_every_variant() {
    let shaders = || corpus::wgsl_files(&workspace_root().join("testdata"));
    check_all("msl-own", 1, shaders(), |(_, path)| text_with(&contents(path)?, |_| {}));
    check_all("msl-own-switched", 1, shaders(), |(_, path)| {
        text_with(&contents(path)?, switch_everything)
    });
}
