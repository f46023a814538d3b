//! The flags. Where Tint has one, it is spelt the same here.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser, ValueEnum};
use serde::Deserialize;
use umber::{Extension, LanguageFeature, LinkOptions, Target, Version, WriteOptions};

use crate::help::{self, HelpFlags};
use crate::spirv_in::SpirvFlags;
use crate::wesl::WeslArguments;

/// The arguments that a manifest takes the place of.
const SAID_BY_MANIFEST: [&str; 11] = [
    "inputs",
    "input_format",
    "output_name",
    "options",
    "entry_point",
    "overrides",
    "feature",
    "define",
    "inspect",
    "dump_inspector_bindings",
    "parse_only",
];

/// Checks WGSL shaders as the WebGPU standard says, and compiles them.
#[derive(Debug, Default, Parser)]
#[command(name = "umber", version, after_help = help::closing(), arg_required_else_help = true, args_override_self = true)]
pub(crate) struct Arguments {
    /// A file, a folder to search in depth, or `-` for standard input
    #[arg(value_name = "INPUT", required_unless_present_any = ["manifest", "completions", "man_page"])]
    pub(crate) inputs: Vec<PathBuf>,

    /// Build the shaders and the variants that a TOML file lists
    #[arg(long, value_name = "FILE", conflicts_with_all = SAID_BY_MANIFEST)]
    pub(crate) manifest: Option<PathBuf>,

    /// Keep running, and rebuild the shaders that each edit touches
    #[arg(long, conflicts_with = "depfile")]
    pub(crate) watch: bool,

    /// What to write [default: by the extension of -o, else spvasm]
    #[arg(short, long, value_name = "LIST", value_delimiter = ',')]
    pub(crate) format: Vec<Format>,

    /// The language of the inputs [default: by extension]
    #[arg(long, value_name = "FORMAT")]
    pub(crate) input_format: Option<InputFormat>,

    /// A file to write, or `-` for standard output; may repeat
    #[arg(short, long, value_name = "FILE", conflicts_with = "out_dir")]
    pub(crate) output_name: Vec<PathBuf>,

    /// Where to write the outputs of many inputs; a folder's tree is mirrored
    #[arg(long, value_name = "DIR")]
    pub(crate) out_dir: Option<PathBuf>,

    /// Write only this entry point, and what it uses
    #[arg(long, value_name = "NAME")]
    pub(crate) entry_point: Option<String>,

    /// Values for overrides, by name or by @id, as in `a=1,7=2.5`
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = override_value)]
    pub(crate) overrides: Vec<(String, f64)>,

    /// Take the options of writing from a JSON file; flags go on top of them
    #[arg(long, value_name = "FILE")]
    pub(crate) options: Option<PathBuf>,

    /// Print the entry points, resources and layouts as JSON, and no code
    #[arg(long, conflicts_with = "parse_only")]
    pub(crate) inspect: bool,

    /// Print a table of each entry point's resources, and no code
    #[arg(long, conflicts_with = "parse_only")]
    pub(crate) dump_inspector_bindings: bool,

    /// How messages are written to standard error
    #[arg(long, value_name = "FORMAT", default_value = "plain")]
    pub(crate) diagnostics_format: DiagnosticsFormat,

    /// Leave out the progress bar, the summary and the notes on skipped files
    #[arg(short, long)]
    pub(crate) quiet: bool,

    /// The number of threads [default: all cores]
    #[arg(short, long, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,

    /// Write the files that were read to FILE, in Make's syntax
    #[arg(long, value_name = "FILE")]
    pub(crate) depfile: Option<PathBuf>,

    /// The version of SPIR-V, from 1.3 to 1.6 [default: the lowest that the shader needs]
    #[arg(long, value_name = "VERSION", value_parser = spirv_version)]
    spirv_version: Option<Version>,

    /// The highest HLSL shader model, from 6.0 to 6.6 [default: the lowest that the shader needs]
    #[arg(long, value_name = "MODEL", value_parser = shader_model)]
    hlsl_shader_model: Option<Version>,

    /// The version of MSL, from 2.3 to 4.0 [default: the lowest that the shader needs]
    #[arg(long, value_name = "VERSION", value_parser = msl_version)]
    msl_version: Option<Version>,

    /// The extensions that `enable` may turn on, or `none` [default: all]
    #[arg(long, value_name = "LIST", value_parser = |list: &str| allowed(list, Extension::ALL))]
    allow_extensions: Option<Allowed<Extension>>,

    /// The language extensions that may be used, or `none` [default: all]
    #[arg(long, value_name = "LIST", value_parser = |list: &str| allowed(list, LanguageFeature::ALL))]
    allow_language_features: Option<Allowed<LanguageFeature>>,

    /// Check only the syntax, and write nothing
    #[arg(long)]
    pub(crate) parse_only: bool,

    /// Hide the names in the source, except those of entry points and overrides
    #[arg(long)]
    rename_all: bool,

    /// Write WGSL as short as it can be
    #[arg(long)]
    minify: bool,

    /// Do not keep indices in bounds, or give endless loops an end
    #[arg(long)]
    disable_robustness: bool,

    /// Do not zero workgroup memory
    #[arg(long)]
    disable_workgroup_init: bool,

    /// Allow derivatives in control flow that is not uniform
    #[arg(long)]
    allow_non_uniform_derivatives: bool,

    /// Colour the messages [default: on a terminal, unless NO_COLOR is set]
    #[arg(long, action = ArgAction::SetTrue)]
    color: bool,

    #[command(flatten)]
    wesl: WeslArguments,

    #[command(flatten)]
    spirv: SpirvFlags,

    #[command(flatten)]
    pub(crate) help: HelpFlags,

    /// Whether `--color` was given, as true or as false.
    #[arg(skip)]
    pub(crate) color_choice: Option<bool>,
}

#[derive(Clone, Debug)]
struct Allowed<T>(Vec<T>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Spirv,
    Spvasm,
    Hlsl,
    Msl,
    Wgsl,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum InputFormat {
    Wgsl,
    Wesl,
    Spirv,
    Spvasm,
}

impl InputFormat {
    /// The language that the extension of a file stands for.
    pub(crate) fn of(path: &Path) -> Option<Self> {
        if crate::wesl::has_extension(path) {
            return Some(Self::Wesl);
        }
        match Format::of(path)? {
            Format::Wgsl => Some(Self::Wgsl),
            Format::Spirv => Some(Self::Spirv),
            Format::Spvasm => Some(Self::Spvasm),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum DiagnosticsFormat {
    #[default]
    Plain,
    Json,
}

impl Format {
    /// The target, and the extension of its files.
    pub(crate) fn target(self) -> Option<(Target, &'static str)> {
        let target = match self {
            Self::Spirv => Target::Spirv,
            Self::Spvasm => Target::SpirvAssembly,
            Self::Hlsl => Target::Hlsl,
            Self::Msl => Target::Msl,
            Self::Wgsl => Target::Wgsl,
            Self::None => return None,
        };
        Some((target, target.extension()))
    }

    /// What `-f` calls a target.
    pub(crate) fn name_of(target: Target) -> String {
        let writes_it = |format: &&Self| format.target().is_some_and(|(known, _)| known == target);
        let value = Self::value_variants().iter().find(writes_it).and_then(Self::to_possible_value);
        value.map(|value| value.get_name().into()).unwrap_or_default()
    }

    pub(crate) fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let has_it = |format: &Self| {
            format.target().is_some_and(|(_, known)| extension.eq_ignore_ascii_case(known))
        };
        Self::value_variants().iter().copied().find(has_it)
    }
}

impl Arguments {
    /// Reads the process's arguments, and exits if they are wrong or ask for help.
    pub(crate) fn read() -> Self {
        let given = Vec::from_iter(std::env::args_os());
        Self::only_files(&given).unwrap_or_else(|| Self::with_flags(given))
    }

    /// A call with inputs and `-o` alone. Setting up all the flags costs more than a small shader does.
    fn only_files(given: &[OsString]) -> Option<Self> {
        let is_file =
            |word: &&OsString| matches!(word.as_encoded_bytes(), [first, ..] if *first != b'-');
        let (mut arguments, mut words) = (Self::default(), given.iter().skip(1));
        while let Some(word) = words.next() {
            match word == "-o" {
                true => arguments.output_name.push(words.next().filter(is_file)?.into()),
                false => arguments.inputs.push(Some(word).filter(is_file)?.into()),
            }
        }
        (!arguments.inputs.is_empty()).then_some(arguments)
    }

    fn with_flags(given: Vec<OsString>) -> Self {
        // As in Tint, a switch may be followed by `true` or `false`.
        let mut switches = Vec::new();
        let command = Self::command().mut_args(|argument| {
            if !matches!(argument.get_action(), ArgAction::SetTrue) {
                return argument;
            }
            switches.extend(argument.get_long().map(|long| format!("--{long}")));
            let switch = argument.action(ArgAction::Set).num_args(0..=1).require_equals(true);
            switch
                .value_name("BOOL")
                .default_value("false")
                .default_missing_value("true")
                .hide_default_value(true)
                .hide_possible_values(true)
        });
        let matches = command.get_matches_from(from_tint(given.into_iter(), &switches));
        let mut arguments = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let is_given =
            matches.value_source("color") == Some(clap::parser::ValueSource::CommandLine);
        arguments.color_choice = is_given.then_some(arguments.color);
        arguments
    }

    /// `options`, with the flags on top.
    pub(crate) fn link_options(&self, mut options: LinkOptions) -> Result<LinkOptions, String> {
        let read = &mut options.read;
        read.extensions = self.allow_extensions.clone().map(|allowed| allowed.0);
        read.language_features = self.allow_language_features.clone().map(|allowed| allowed.0);
        read.allow_non_uniform_derivatives |= self.allow_non_uniform_derivatives;
        read.spirv = self.spirv.options();
        self.wesl.apply(&mut options)?;
        Ok(options)
    }

    /// `options`, with the flags on top.
    pub(crate) fn write_options(&self, mut options: WriteOptions) -> WriteOptions {
        options.entry_point = self.entry_point.clone().or(options.entry_point);
        options.overrides.extend_from_slice(&self.overrides);
        options.robust_access &= !self.disable_robustness;
        options.bound_loops &= !self.disable_robustness;
        options.zero_workgroup_memory &= !self.disable_workgroup_init;
        options.rename_all |= self.rename_all;
        options.minify |= self.minify;
        options.spirv.version = self.spirv_version.or(options.spirv.version);
        options.hlsl.shader_model = self.hlsl_shader_model.or(options.hlsl.shader_model);
        options.msl.version = self.msl_version.or(options.msl.version);
        options
    }

    /// Whether standard output has a description of each shader, and so no code.
    pub(crate) fn inspects(&self) -> bool {
        self.inspect || self.dump_inspector_bindings
    }
}

/// Rewrites the spellings that Tint has and clap does not: `-ep`, `-if`, `--switch true` and
/// `--color dark`.
fn from_tint(arguments: impl Iterator<Item = OsString>, switches: &[String]) -> Vec<OsString> {
    let mut rewritten: Vec<OsString> = Vec::new();
    let mut flags_ended = false;
    for argument in arguments {
        let text = argument.to_str().filter(|_| !flags_ended).unwrap_or_default();
        let (flag, value) = text.split_at(text.find('=').unwrap_or(text.len()));
        flags_ended |= text == "--";
        match (flag, rewritten.last_mut()) {
            ("-ep", _) => rewritten.push(format!("--entry-point{value}").into()),
            ("-if", _) => rewritten.push(format!("--input-format{value}").into()),
            ("off" | "dark" | "light", Some(last)) if last == "--color" => {
                last.push(if flag == "off" { "=false" } else { "=true" });
            }
            ("true" | "false", Some(last))
                if switches.iter().any(|switch| last == switch.as_str()) =>
            {
                last.push(format!("={text}"));
            }
            _ => rewritten.push(argument),
        }
    }
    rewritten
}

fn override_value(text: &str) -> Result<(String, f64), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    let number = override_number(value);
    Ok((name.trim().into(), number.ok_or(format!("`{value}` is not a number, `true` or `false`"))?))
}

pub(crate) fn override_number(text: &str) -> Option<f64> {
    match text.trim() {
        "true" => Some(1.0),
        "false" => Some(0.0),
        number => number.parse().ok(),
    }
}

fn spirv_version(text: &str) -> Result<Version, String> {
    let mut known = (3..=6).map(|minor| Version::new(1, minor));
    known
        .find(|version| version.to_string() == text)
        .ok_or_else(|| "it must be 1.3, 1.4, 1.5 or 1.6".into())
}

fn shader_model(text: &str) -> Result<Version, String> {
    let mut known = (0..=6).map(|minor| Version::new(6, minor));
    known.find(|model| model.to_string() == text).ok_or_else(|| "it must be from 6.0 to 6.6".into())
}

fn msl_version(text: &str) -> Result<Version, String> {
    let known = [(2, 3), (2, 4), (3, 0), (3, 1), (3, 2), (4, 0)];
    let mut known = known.into_iter().map(|(major, minor)| Version::new(major, minor));
    known
        .find(|version| version.to_string() == text)
        .ok_or_else(|| "it must be 2.3, 2.4, 3.0, 3.1, 3.2 or 4.0".into())
}

fn allowed<T: Copy + ToString>(list: &str, all: &[T]) -> Result<Allowed<T>, String> {
    let find = |name: &str| {
        let found = all.iter().copied().find(|known| known.to_string() == name);
        found.ok_or_else(|| {
            format!(
                "`{name}` is not one of {}",
                all.iter().map(T::to_string).collect::<Vec<_>>().join(", ")
            )
        })
    };
    list.split(',')
        .filter(|name| !matches!(*name, "" | "none"))
        .map(find)
        .collect::<Result<_, _>>()
        .map(Allowed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(line: &str) -> Vec<OsString> {
        line.split(' ').map(OsString::from).collect()
    }

    #[test]
    fn a_call_with_only_files_means_what_clap_reads() {
        for line in ["umber a.wgsl", "umber -o a.spv a.wgsl -o a.hlsl", "umber a b -o true c"] {
            let (quick, whole) =
                (Arguments::only_files(&words(line)), Arguments::with_flags(words(line)));
            assert_eq!(format!("{quick:?}"), format!("{:?}", Some(whole)));
        }
        for line in ["umber", "umber -o a", "umber a -o", "umber a -o -", "umber a -q", "umber a "]
        {
            assert!(Arguments::only_files(&words(line)).is_none(), "{line}");
        }
    }
}
