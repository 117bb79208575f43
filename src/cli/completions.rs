//! `pleach completions`: a script that teaches a shell the commands and flags.

use std::io::{self, Write};

use clap::CommandFactory;

use super::{Cli, report::Outcome};

const EXAMPLES: &str = "\
Examples:
  pleach completions bash > ~/.local/share/bash-completion/completions/pleach
  pleach completions fish > ~/.config/fish/completions/pleach.fish
  source <(pleach completions zsh)";

/// Print a completion script for a shell.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct CompletionsArguments {
    /// The shell that will read the script
    shell: clap_complete::Shell,
}

pub fn run(arguments: CompletionsArguments) -> Outcome {
    // Through memory, since the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "pleach", &mut script);
    Ok(io::stdout().write_all(&script)?)
}
