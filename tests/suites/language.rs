//! The rules of the language, from the project's own cases in `testdata/language`.
//!
//! A file is a series of cases. Each starts with `accept` or `reject "part of the message"` at the
//! start of a line, and its source is the rest of that line and the indented lines after it. What
//! stands before the first case is put before each source. A case that is accepted gives no error,
//! and one that is rejected gives exactly one.

use std::fs;

use umber::{Module, ReadOptions, Severity};
use umber_tests::{corpus, suite, workspace_root};

struct Case {
    source: String,
    error: Option<String>,
}

fn cases(name: &str, text: &str) -> Vec<(String, Case)> {
    let mut prelude = String::new();
    let mut cases: Vec<(String, Case)> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let rejected = line.strip_prefix("reject \"").and_then(|rest| rest.split_once('"'));
        let (error, source) = match (line.strip_prefix("accept"), rejected) {
            (Some(source), _) => (None, source),
            (_, Some((error, source))) => (Some(error.to_owned()), source),
            _ => {
                *cases.last_mut().map_or(&mut prelude, |(_, case)| &mut case.source) +=
                    &format!("{line}\n");
                continue;
            }
        };
        cases.push((
            format!("{name}:{number}"),
            Case { source: format!("{prelude}{source}\n"), error },
        ));
    }
    cases
}

#[test]
fn rules() {
    let files = corpus::files(&workspace_root().join("testdata/language"), ".txt");
    let all = files
        .iter()
        .flat_map(|(name, path)| cases(name, &fs::read_to_string(path).expect("a readable file")));
    suite::run("language-rules", 1, all, |(_, case)| {
        match (Module::from_wgsl(&case.source, &ReadOptions::default()), &case.error) {
            (Ok(_), None) => Ok(()),
            (Ok(_), Some(_)) => Err("it is accepted".into()),
            (Err(error), expected) => {
                let errors: Vec<_> = error
                    .messages()
                    .iter()
                    .filter(|message| message.severity() == Severity::Error)
                    .collect();
                match (&errors[..], expected) {
                    ([only], Some(expected)) if only.text().contains(expected) => Ok(()),
                    _ => Err(error.to_string()),
                }
            }
        }
    });
}
