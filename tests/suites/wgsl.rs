//! Written WGSL is accepted again, and a second round trip changes nothing, in every mode.

use umber::{Module, Target, WriteOptions};
use umber_tests::{corpus, suite, workspace_root};

/// Reads a shader and writes it as WGSL.
pub(crate) fn rewritten(wgsl: &[u8], minify: bool, rename_all: bool) -> Result<String, String> {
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
    for name in ["real", "language", "speed"] {
        let Some(folder) = corpus::folder(name) else { continue };
        suite::run(&format!("wgsl-{name}"), 3, corpus::wgsl_files(&folder), |(_, path)| {
            check_round_trips(&std::fs::read(path).map_err(|error| error.to_string())?)
        });
    }
}

#[test]
fn every_overload_makes_the_round_trip() {
    let permutations = umber_defgen::permutations(workspace_root().join(umber_defgen::WGSL_DEF));
    let cases = permutations.unwrap().into_iter().map(|each| (each.name, each.wgsl));
    suite::run("wgsl-overloads", 3, cases, |(_, wgsl)| check_round_trips(wgsl.as_bytes()));
}
