//! What the command says about itself: shell completions and a man page.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::arguments::Arguments;

#[derive(Args)]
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
            clap_mangen::Man::new(Arguments::command()).render(&mut text).ok()?;
        } else {
            return None;
        }
        Some(text)
    }
}
