//! Snapshots of every message. `UPDATE_EXPECT=1` rewrites them.
//!
//! A file in `tests/messages` is a series of cases: `==== title`, the source, `----`, the output.
//! After a ` | `, the title may list flags:
//!
//! - `no-extensions` and `no-features` allow none of those;
//! - `bytes` reads the source as a file in which `\xNN` is a byte;
//! - `write` writes SPIR-V, with any `entry:NAME`, `spirv:1.N` and `NAME=VALUE`;
//! - `wgsl` makes it write WGSL instead, and `naga` a module for naga.
//!
//! With `hlsl`, `write` writes HLSL, with any `model:6.N` and `host-space:N`. With `msl` it
//! writes MSL, with any `msl:N.N` and `slots:N`, which chooses slot N for bindings 0 and 1.
//!
//! A first line such as `// {"minify": true}` gives any other options of writing.
//!
//! With `wesl`, the source is a tree of files and the flags are those of [`crate::wesl::link_tree`].
//!
//! In the source, `{{N:text}}` is `text` N times over, with `#` as the count so far and `#+` as one more.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;

use umber::{Message, Module, MslSlot, ReadOptions, Target, Version, WriteOptions};
use umber_tests::{corpus, workspace_root};

/// Messages that need an input too large for a snapshot, or a build without a writer.
const TESTED_ELSEWHERE: &[&str] = &["the source is larger than", "umber was built without"];

fn expand(source: &str) -> String {
    let repetition = source.match_indices("{{").find_map(|(start, _)| {
        let (count, rest) = source[start + 2..].split_once(':')?;
        let end = rest
            .find("}}")
            .map(|end| end + rest[end + 2..].bytes().take_while(|&byte| byte == b'}').count())?;
        Some((start, count.parse::<usize>().ok()?, &rest[..end], &rest[end + 2..]))
    });
    let Some((start, count, text, rest)) = repetition else { return source.into() };
    let copies = (0..count)
        .map(|index| text.replace("#+", &(index + 1).to_string()).replace('#', &index.to_string()));
    format!("{}{}{}", &source[..start], copies.collect::<String>(), expand(rest))
}

fn unescape(source: &str) -> Vec<u8> {
    let mut pieces = source.split("\\x");
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).expect("two hex digits"));
        bytes.extend(&piece.as_bytes()[2..]);
    }
    bytes
}

fn messages(source: &str, flags: &[&str]) -> Vec<Message> {
    if flags.contains(&"wesl") {
        let module = crate::wesl::link_tree(&expand(source), flags).module;
        return module.map_or_else(|error| error.messages().to_vec(), |it| it.messages().to_vec());
    }
    let mut read = ReadOptions::default();
    read.extensions = flags.contains(&"no-extensions").then(Vec::new);
    read.language_features = flags.contains(&"no-features").then(Vec::new);
    let json = source
        .lines()
        .next()
        .and_then(|line| line.strip_prefix("// "))
        .filter(|it| it.starts_with("{\""));
    let mut write = json
        .map_or_else(WriteOptions::default, |json| serde_json::from_str(json).expect("options"));
    for flag in flags {
        if let Some(name) = flag.strip_prefix("entry:") {
            write.entry_point = Some(name.into());
        } else if let Some(minor) = flag.strip_prefix("spirv:1.") {
            write.spirv.version = Some(Version::new(1, minor.parse().expect("a version")));
        } else if let Some(minor) = flag.strip_prefix("model:6.") {
            write.hlsl.shader_model = Some(Version::new(6, minor.parse().expect("a model")));
        } else if let Some(space) = flag.strip_prefix("host-space:") {
            write.hlsl.host_space = Some(space.parse().expect("a space"));
        } else if let Some((major, minor)) =
            flag.strip_prefix("msl:").and_then(|it| it.split_once('.'))
        {
            let number = |text: &str| text.parse().expect("a version");
            write.msl.version = Some(Version::new(number(major), number(minor)));
        } else if let Some(slot) = flag.strip_prefix("slots:") {
            let slot = slot.parse().expect("a slot");
            write.msl.slots = vec![MslSlot::new(0, 0, slot), MslSlot::new(0, 1, slot)];
        } else if let Some((name, value)) = flag.split_once('=') {
            write.overrides.push((name.into(), value.parse().expect("a number")));
        }
    }
    let module = match flags.contains(&"bytes") {
        _ if let Some(module) = crate::spirv_in_messages::read(&expand(source), flags, &read) => {
            module
        }
        true => Module::from_wgsl_bytes(&unescape(source.trim_end()), &read),
        false => Module::from_wgsl(&expand(source), &read),
    };
    let target = match flags {
        _ if flags.contains(&"wgsl") => Target::Wgsl,
        _ if flags.contains(&"hlsl") => Target::Hlsl,
        _ if flags.contains(&"msl") => Target::Msl,
        _ => Target::Spirv,
    };
    let written = module.and_then(|module| match flags.contains(&"write") {
        true if flags.contains(&"naga") => module.to_naga(&write).map(|_| module),
        true => module.write(target, &write).map(|_| module),
        false => Ok(module),
    });
    written.map_or_else(|error| error.messages().to_vec(), |module| module.messages().to_vec())
}

/// Runs the cases of a file, and returns the file as it should be.
fn run(file: &str, origins: &mut BTreeSet<String>) -> String {
    let mut fresh = String::new();
    for case in format!("\n{file}").split("\n==== ").skip(1) {
        let (title, rest) = case.split_once('\n').expect("a title line");
        let source = &rest[..format!("\n{rest}").find("\n----").expect("a `----` line")];
        let flags: Vec<&str> =
            title.split_once(" | ").map_or(Vec::new(), |(_, flags)| flags.split(' ').collect());
        let messages = messages(source, &flags);
        assert!(!messages.is_empty(), "the case `{title}` gives no message");
        write!(fresh, "==== {title}\n{source}----\n").unwrap();
        for message in messages.iter().rev().take(12).rev() {
            message
                .to_string()
                .lines()
                .for_each(|line| writeln!(fresh, "{}", line.trim_end()).unwrap());
            fresh.push('\n');
            let debug = format!("{message:?}");
            let origin =
                debug.rsplit_once("origin: ").and_then(|(_, origin)| origin.rsplit_once(':'));
            origins.insert(origin.expect("an origin").0.replace('\\', "/"));
        }
    }
    fresh.trim_end().to_owned() + "\n"
}

/// Each `error!` and `warning!` in the product, as `file:line`, with the text that follows it.
fn sites() -> Vec<(String, String)> {
    let mut sites = Vec::new();
    for (name, path) in corpus::files(&workspace_root().join("crates"), ".rs") {
        let text = fs::read_to_string(path).expect("a readable file");
        let lines: Vec<&str> = text.lines().take_while(|line| *line != "#[cfg(test)]").collect();
        for (index, line) in lines.iter().enumerate().filter(|_| name.contains("/src/")) {
            if (line.contains("error!(") || line.contains("warning!("))
                && !line.trim_start().starts_with("//")
            {
                sites.push((
                    format!("crates/{name}:{}", index + 1),
                    lines[index..].iter().take(3).copied().collect(),
                ));
            }
        }
    }
    sites
}

#[test]
fn every_message_has_a_snapshot() {
    let mut origins = BTreeSet::new();
    for (_, path) in corpus::files(&workspace_root().join("tests/messages"), ".txt") {
        let fresh = run(&fs::read_to_string(&path).expect("a readable file"), &mut origins);
        expect_test::expect_file![path].assert_eq(&fresh);
    }
    let is_covered = |(site, text): &(String, String)| {
        origins.contains(site) || TESTED_ELSEWHERE.iter().any(|known| text.contains(known))
    };
    let missing: Vec<String> =
        sites().into_iter().filter(|site| !is_covered(site)).map(|(site, _)| site).collect();
    assert!(
        missing.is_empty(),
        "no case in tests/messages gives the message at:\n{}",
        missing.join("\n")
    );
}
