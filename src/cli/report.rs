//! Standard error and the exit status. Unlike `eprintln!`, nothing here panics on a closed pipe.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use pleach::Error;

/// How a command ends. `?` takes the library's errors, and errors in writing to standard output.
pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    Error(Error),
    /// The messages are out already; only the exit status remains.
    Reported,
    /// Whoever reads the output has had enough, as `head` does.
    ClosedPipe,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Self::ClosedPipe;
        }
        Error::new(format!("the output cannot be written: {error}"), "check where it goes").into()
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Reported) => ExitCode::FAILURE,
        Err(Failure::Error(cause)) => {
            error(&cause);
            ExitCode::FAILURE
        }
    }
}

pub fn error(error: &Error) {
    note(format_args!("error: {error}"));
}

pub fn warn(warning: &Error) {
    note(format_args!("warning: {warning}"));
}

/// A line of progress or advice.
pub fn note(message: impl Display) {
    // If standard error is gone, there is nobody left to tell.
    let _ = writeln!(io::stderr().lock(), "{message}");
}

/// A bar that shows only on a terminal, and goes when it is dropped. `template` is indicatif's.
pub fn progress_bar(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}

/// Prints a result for each sentence. A failed sentence leaves an empty line, and fails the command
/// once the other sentences are done.
#[derive(Default)]
pub struct ResultPrinter {
    any_failed: bool,
}

impl ResultPrinter {
    pub fn print(&mut self, result: pleach::Result<String>) -> Outcome {
        let text = result.unwrap_or_else(|cause| {
            error(&cause);
            self.any_failed = true;
            String::new()
        });
        Ok(io::stdout().write_all((text + "\n").as_bytes())?)
    }

    pub fn finish(self) -> Outcome {
        if self.any_failed { Err(Failure::Reported) } else { Ok(()) }
    }
}
