//! Puts one input through a reader, and what comes of it through every writer.

use std::path::Path;
use std::{fs, io};

use umber::{DiskFiles, LinkOptions, Module, Target, Workspace, WriteOptions};
use umber_defgen::{Definitions, WGSL_DEF};

use crate::{Input, Language};

pub(crate) enum Verdict {
    Accepted,
    /// `origin` tells the first message apart from other kinds.
    Refused {
        origin: String,
    },
}

impl Language {
    /// The seed that a file gives this reader, if any.
    pub(crate) fn seed(self, path: &Path) -> io::Result<Option<Vec<u8>>> {
        let target = match (self, path.extension().and_then(|it| it.to_str()).unwrap_or_default()) {
            (Self::Spirv, "wgsl") => Target::Spirv,
            (Self::Spvasm, "wgsl") => Target::SpirvAssembly,
            (Self::Wgsl, "wgsl") | (Self::Wesl, "wesl") | (Self::Def, "def") => {
                return fs::read(path).map(Some);
            }
            (Self::Spirv, "spv") | (Self::Spvasm, "spvasm") => return fs::read(path).map(Some),
            _ => return Ok(None),
        };
        let module = Module::from_wgsl_bytes(&fs::read(path)?, &Default::default());
        let output = module.and_then(|module| module.into_output(target, &Default::default()));
        Ok(output.ok().map(|output| output.to_bytes().into()))
    }
}

pub(crate) struct Checker {
    pub(crate) language: Language,
    /// The files that a WESL input imports.
    workspace: Workspace,
}

impl Checker {
    pub(crate) fn new(language: Language) -> Self {
        Self { language, workspace: Workspace::new(DiskFiles::new()) }
    }

    /// An error describes a fault of the compiler's.
    pub(crate) fn check(&self, input: &Input) -> Result<Verdict, String> {
        let mut link = LinkOptions::default();
        link.unset_features_false = true;
        let module = match self.language {
            Language::Wgsl => Module::from_wgsl_bytes(&input.bytes, &link.read),
            Language::Wesl => self.workspace.link_source(&input.path, &input.bytes, &link).module,
            Language::Spirv => Module::from_spirv_bytes(&input.bytes, &link.read),
            Language::Spvasm => Module::from_spirv_assembly(&input.bytes, &link.read),
            Language::Def => return Ok(check_definitions(input)),
        };
        match module {
            Ok(module) => write_everything(&module).map(|()| Verdict::Accepted),
            Err(error) => {
                drop(error.to_string());
                let shown = format!("{:?}", error.messages()[0]);
                Ok(Verdict::Refused {
                    origin: shown.rsplit("origin").next().unwrap_or_default().into(),
                })
            }
        }
    }
}

/// A writer may refuse a module. The WGSL that is written must be valid.
fn write_everything(module: &Module) -> Result<(), String> {
    let mut options = WriteOptions::default();
    options
        .overrides
        .extend(module.overrides().filter(|it| !it.has_default).map(|it| (it.name, 1.0)));
    drop(module.inspect(&options));
    for target in [Target::Spirv, Target::Hlsl, Target::Msl] {
        drop(module.write(target, &options).map_err(|error| error.to_string()));
    }
    let Ok(written) = module.write(Target::Wgsl, &WriteOptions::default()) else { return Ok(()) };
    let again = Module::from_wgsl(written.text().unwrap_or_default(), &Default::default());
    again.map(drop).map_err(|error| format!("the written WGSL is refused: {error}"))
}

fn check_definitions(input: &Input) -> Verdict {
    let project = input.path.ancestors().nth(2).unwrap_or(Path::new(""));
    let read = |path: &Path| match project.join(path) {
        path if path == input.path => Ok(String::from_utf8_lossy(&input.bytes).into()),
        path => fs::read_to_string(path),
    };
    match Definitions::from_reader(Path::new(WGSL_DEF), &read) {
        Ok(definitions) => {
            drop(definitions.to_rust());
            // These take a hundred times as long as the rest.
            if input.bytes.len().is_multiple_of(64) {
                drop(definitions.permutations());
            }
            Verdict::Accepted
        }
        Err(error) => Verdict::Refused { origin: crate::kind_of(&error.to_string()) },
    }
}
