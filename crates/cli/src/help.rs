//! What the command says about itself: examples, shell completions and a man page.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::arguments::Arguments;

const EXAMPLES: &str = "
  umber shader.wgsl -o shader.spv                 compile to SPIR-V
  umber shader.spv -o shader.wgsl                 bring SPIR-V to WebGPU
  umber shader.wgsl -f none                       only check
  umber shaders -f spirv --out-dir build          compile a folder, in depth
  umber blur.wgsl --entry-point main --overrides radius=4 -o blur.spv
  umber lit.wesl --feature FOG -o lit.metal --depfile lit.d
  umber --manifest umber.toml --watch             build every variant, and again on each edit";

const EXIT_STATUS: &str =
    "0 if all went well, 1 if a shader has errors, 2 for a wrong call or an I/O failure.";

/// The end of `--help`.
pub(crate) fn closing() -> String {
    format!("Examples:{EXAMPLES}\n\nExit status: {EXIT_STATUS}")
}

#[derive(Args, Debug, Default)]
#[command(next_help_heading = "Setting up")]
pub(crate) struct HelpFlags {
    /// Print a script that completes these flags in a shell
    #[arg(long, value_name = "SHELL", conflicts_with_all = ["inputs", "manifest", "man_page"])]
    completions: Option<Shell>,

    /// Print the man page
    #[arg(long, conflicts_with_all = ["inputs", "manifest"])]
    man_page: bool,
}

impl HelpFlags {
    /// What these flags ask to print, if anything.
    pub(crate) fn text(&self) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        if let Some(shell) = self.completions {
            clap_complete::generate(shell, &mut Arguments::command(), "umber", &mut text);
        } else if self.man_page {
            // clap_mangen would fill the examples into one paragraph.
            let command = Arguments::command().after_help(None::<&str>);
            clap_mangen::Man::new(command).render(&mut text).ok()?;
            let examples = EXAMPLES.replace('-', r"\-");
            text.extend(format!(".SH EXAMPLES\n.nf{examples}\n.fi\n").bytes());
            text.extend(format!(".SH \"EXIT STATUS\"\n{EXIT_STATUS}\n").bytes());
        } else {
            return None;
        }
        Some(text)
    }
}
