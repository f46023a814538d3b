//! Written WGSL is accepted again, and a second round trip changes nothing, in every mode.

use umber::{Module, Target, WriteOptions};
use umber_tests::{corpus, suite, workspace_root};

use crate::spirv::{contents, corpus_shaders};
use crate::spirv_execution::{check_vector, gpu};

/// Reads a shader and writes it as WGSL.
fn rewritten(wgsl: &[u8], minify: bool, rename_all: bool) -> Result<String, String> {
    let mut options = WriteOptions::default();
    (options.minify, options.rename_all) = (minify, rename_all);
    let output = Module::from_wgsl_bytes(wgsl, &Default::default())
        .and_then(|module| module.write(Target::Wgsl, &options))
        .map_err(|error| error.to_string())?;
    Ok(output.text().expect("WGSL is text").to_owned())
}

fn check_round_trips(wgsl: &[u8]) -> Result<(), String> {
    for (mode, minify, rename_all) in
        [("plain", false, false), ("minified", true, false), ("renamed", false, true)]
    {
        let first = rewritten(wgsl, minify, rename_all)?;
        let second = rewritten(first.as_bytes(), minify, rename_all)
            .map_err(|error| format!("the {mode} text is refused: {error}"))?;
        if first != second {
            let mut pieces = first.split([';', '\n']).zip(second.split([';', '\n']));
            let change = pieces.find(|(before, after)| before != after);
            return Err(format!("the {mode} text changes on a second round trip: {change:?}"));
        }
    }
    Ok(())
}

#[test]
fn the_corpus_makes_the_round_trip() {
    let Some(shaders) = corpus_shaders() else { return };
    suite::run("wgsl-corpus", 1, shaders, |(_, path)| check_round_trips(&contents(path)?));
}

#[test]
fn our_own_shaders_make_the_round_trip() {
    let folder = |name| corpus::wgsl_files(&workspace_root().join("testdata").join(name));
    let shaders = ["draw", "execution", "features"].into_iter().flat_map(folder);
    suite::run("wgsl-own", 1, shaders, |(_, path)| check_round_trips(&contents(path)?));
}

#[test]
fn the_vectors_give_their_values_after_the_round_trip() {
    let Some(folder) = corpus::folder("execution") else { return };
    let gpu = gpu();
    suite::run("wgsl-execution", 47, corpus::execution::vectors(&folder), |vector| {
        [false, true].into_iter().try_for_each(|minify| {
            check_vector(&gpu, vector, &rewritten(vector.wgsl.as_bytes(), minify, false)?)
        })
    });
}

#[test]
fn every_overload_makes_the_round_trip() {
    let permutations = umber_defgen::permutations(workspace_root().join(umber_defgen::WGSL_DEF));
    let cases = permutations.unwrap().into_iter().map(|each| (each.name, each.wgsl));
    suite::run("wgsl-overloads", 1, cases, |(_, wgsl)| check_round_trips(wgsl.as_bytes()));
}
