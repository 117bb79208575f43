//! Finds out what newly opened files are.

use std::io::Read;

use pleach::Result;
use pleach::format::{Kind, Lines};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::{Document, FileHandle};
use crate::files::HEAD_BYTES;
use crate::share::work;

/// Looks at the start of each file, and reads saved work whole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Survey(pub Vec<FileHandle>);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SurveyResult {
    /// The name and the document of the last file that is saved work or a trace.
    pub work: Option<(String, Document)>,
    /// The kinds of the files that can be read. An unreadable file gives its error when it is run.
    pub kinds: Vec<Kind>,
}

impl Request for Survey {
    const NAME: &'static str = "survey";
    type Response = SurveyResult;

    fn respond(self, backend: &mut Backend) -> Result<SurveyResult> {
        let host = backend.files.host();
        let mut result = SurveyResult::default();
        for file in &self.0 {
            let mut head = Vec::new();
            if let Some(bytes) = host.open(file) {
                bytes.take(HEAD_BYTES).read_to_end(&mut head).ok();
            }
            if work::is_work(&head[..]) {
                let document = work::read(&mut Lines::new(&file.name, host.read(file)?)?)?;
                result.work = Some((file.name.clone(), document));
            }
            result.kinds.extend(Kind::of_bytes(&file.name, &head));
        }
        Ok(result)
    }
}
