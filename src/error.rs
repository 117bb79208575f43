//! The one kind of error and warning: where, what, and how to cure it.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A result whose failure is an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Something wrong with an input or a setting. It prints as `file:line: problem; cure`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    file: Option<String>,
    line: Option<usize>,
    problem: String,
    cure: String,
}

impl Error {
    #[doc(hidden)]
    pub fn new(problem: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { file: None, line: None, problem: problem.into(), cure: cure.into() }
    }

    /// The error that a reader wrapped in `error`, or else one that quotes `error`.
    pub(crate) fn from_read(error: std::io::Error) -> Self {
        error.downcast().unwrap_or_else(|error| {
            Self::new(format!("it cannot be read: {error}"), "check the file and its permissions")
        })
    }

    /// Names the file, unless a deeper caller already has.
    #[doc(hidden)]
    #[must_use]
    pub fn in_file(mut self, file: &str) -> Self {
        self.file.get_or_insert_with(|| file.to_owned());
        self
    }

    /// Names the line, unless a deeper caller already has.
    #[doc(hidden)]
    #[must_use]
    pub fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// The name of the file at fault, if one is.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// What to do about it.
    pub fn cure(&self) -> &str {
        &self.cure
    }

    /// The choice that the cure asks the user to make, if a file cannot be read without one:
    /// `"encoding"`, `"table-scores"` or `"languages"`. [`Builder::set`](crate::Builder::set) takes
    /// the first two.
    pub fn missing_choice(&self) -> Option<&'static str> {
        let is_asked_for = |name: &&str| self.cure.contains(&format!("`--{name} "));
        ["encoding", "table-scores", "languages"].into_iter().find(is_asked_for)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        write!(f, "{}; {}", self.problem, self.cure)
    }
}

impl std::error::Error for Error {}
