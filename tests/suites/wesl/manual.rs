//! The examples of `docs/wesl.md` compile.
//!
//! Under each heading, a block whose first line is a comment with a path is that file, and a shell
//! block is a command that must link them.

use umber_tests::{suite, workspace_root};

/// The command's flags as those of [`super::link_tree`].
fn flags(command: &str) -> Vec<String> {
    let mut words = command.split_whitespace().skip(1);
    let mut flags = Vec::from_iter(words.next().map(|root| format!("root-file:{root}")));
    while let Some(word) = words.next() {
        match word {
            "--unset-features-false" => flags.push("unset-false".into()),
            "-o" => _ = words.next(),
            _ => flags.push(format!(
                "{}:{}",
                word.trim_start_matches('-'),
                words.next().unwrap_or_default()
            )),
        }
    }
    flags
}

fn check(section: &str) -> Result<(), String> {
    let (mut tree, mut commands) = (String::new(), Vec::new());
    for block in section.split("```").skip(1).step_by(2) {
        match block.split_once('\n') {
            Some(("wesl" | "toml", file)) => {
                tree += &format!("\n//// {}", file.trim_start_matches(['/', '#', ' ']))
            }
            Some(("sh", lines)) => commands.extend(lines.lines().map(flags)),
            _ => {}
        }
    }
    if commands.is_empty() {
        commands.push(Vec::new());
    }
    commands.iter().try_for_each(|flags| {
        let flags: Vec<&str> = flags.iter().map(String::as_str).collect();
        let module = super::link_tree(&tree, &flags).module.map_err(|error| error.to_string())?;
        super::check_targets(&module)
    })
}

#[test]
fn the_examples_of_the_manual_compile() {
    let page = std::fs::read_to_string(workspace_root().join("docs/wesl.md")).unwrap();
    let sections = page.split("\n## ").filter(|section| section.contains("```wesl"));
    let titled =
        sections.map(|section| (section.lines().next().unwrap_or_default().to_owned(), section));
    suite::run("wesl-manual", 1, titled, |(_, section)| check(section));
}
