//! Whether a shader is accepted, against the conformance suite and real projects.

use std::fs;
use std::path::Path;

use umber::{Error, Module, ReadOptions, Severity, WriteOptions};
use umber_tests::corpus::validation::{self, Case, Verdict};
use umber_tests::{corpus, suite};

fn read(path: &Path) -> Result<Module, Error> {
    Module::from_wgsl_bytes(&fs::read(path).expect("a readable file"), &ReadOptions::default())
}

fn compare<T>(result: &Result<T, Error>, expected: Verdict, what: &str) -> Result<(), String> {
    match (result, expected) {
        (Ok(_), Verdict::Reject) => Err(format!("the {what} is accepted")),
        (Err(error), Verdict::Accept) => Err(format!("the {what} is rejected: {error}")),
        _ => Ok(()),
    }
}

fn check_case(case: &Case) -> Result<(), String> {
    let result = Module::from_wgsl(&case.wgsl, &ReadOptions::default());
    compare(&result, case.expect, "module")?;
    let module = match result {
        Ok(module) => module,
        Err(error) if error.messages().iter().any(|message| message.location().is_some()) => {
            return Ok(());
        }
        Err(error) => return Err(format!("the error has no place: {error}")),
    };
    let warns = module.messages().iter().any(|message| message.severity() == Severity::Warning);
    if case.warning.is_some_and(|expected| expected != warns) {
        return Err(format!("a warning is {}", if warns { "given" } else { "missing" }));
    }
    let Some(pipeline) = &case.pipeline else { return Ok(()) };
    let mut options = WriteOptions::default();
    options.entry_point = Some(pipeline.entry.clone());
    options.overrides = pipeline.constants.clone().into_iter().collect();
    compare(&module.check_pipeline(&options), pipeline.expect, "pipeline")
}

#[test]
fn conformance_cases() {
    if let Some(folder) = corpus::folder("validation") {
        suite::run("validation", 1, validation::cases(&folder), check_case);
    }
}

#[test]
fn valid_shaders() {
    for name in ["real", "language", "speed"] {
        let Some(folder) = corpus::folder(name) else { continue };
        suite::run(&format!("accepts-{name}"), 1, corpus::wgsl_files(&folder), |(_, path)| {
            compare(&read(path), Verdict::Accept, "module")
        });
    }
}

#[test]
fn reports() {
    let Some(folder) = corpus::folder("reports") else { return };
    suite::run("report-verdicts", 1, corpus::wgsl_files(&folder), |(_, path)| {
        let is_valid =
            fs::read_to_string(path).is_ok_and(|text| text.starts_with("// expect: accept"));
        compare(&read(path), if is_valid { Verdict::Accept } else { Verdict::Reject }, "module")
    });
}

/// A piece of Tint's wording for a cause, and a piece of ours.
const CAUSES: &[(&str, &str)] = &[
    ("missing return", "without returning a value"),
    ("cannot be represented", "does not fit in"),
    ("no matching constructor", "no overload of"),
    ("no matching overload for 'operator", "cannot be applied to"),
    ("uniform control flow", "uniform control flow"),
    ("redeclaration", "declared twice"),
    ("@interpolate(flat)", "cannot be interpolated"),
    ("by vertex pipeline stage", "a vertex shader cannot use"),
    ("must be of the same type", "must have one type"),
    ("loop does not exit", "never ends"),
    ("address of a vector component", "component of a vector has no address"),
    ("cannot index into", "has no member"),
    ("requires enabling extension", "needs the extension"),
    ("require '@group' and '@binding'", "needs a `@group` and a `@binding`"),
];

#[test]
fn real_mistakes() {
    let Some(folder) = corpus::folder("real-rejected") else { return };
    let table = fs::read_to_string(folder.with_file_name("rejected-reasons.tsv"))
        .expect("the table of reasons");
    let rows = table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>());
    suite::run(
        "real-rejected",
        1,
        rows.map(|row| (row[0].to_owned(), (row[1], row[2]))),
        |(file, (line, reason))| {
            let error = read(&folder.join(file)).err().ok_or("the module is accepted")?;
            let (_, ours) = CAUSES
                .iter()
                .find(|(tints, _)| reason.contains(tints))
                .ok_or("the cause is unknown")?;
            let is_the_cause = |message: &umber::Message| {
                let mut places = message
                    .location()
                    .into_iter()
                    .chain(message.labels().map(|label| label.location));
                let line: usize = line.parse().expect("a line number");
                message.text().contains(ours)
                    && places.any(|place| (place.start.line..=place.end.line).contains(&line))
            };
            error
                .messages()
                .iter()
                .any(is_the_cause)
                .then_some(())
                .ok_or(format!("not `{reason}` on line {line}: {error}"))
        },
    );
}
