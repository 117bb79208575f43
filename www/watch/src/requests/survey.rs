//! Finds out what newly opened files are.

use std::io::Read;

use pleach::Result;
use pleach::format::Kind;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::FileHandle;
use crate::files::HEAD_BYTES;
use crate::share::work;

/// Looks at the start of each file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Survey(pub Vec<FileHandle>);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SurveyResult {
    /// Which of the files, if any, is saved work or a trace.
    pub work: Option<usize>,
    /// Those that can be read. Opening the others gives their errors.
    pub kinds: Vec<Kind>,
}

impl Request for Survey {
    const NAME: &'static str = "survey";
    type Response = SurveyResult;

    fn respond(self, backend: &mut Backend) -> Result<SurveyResult> {
        let mut result = SurveyResult::default();
        for (index, file) in self.0.iter().enumerate() {
            let mut head = Vec::new();
            if let Some(bytes) = backend.files.host().open(file) {
                bytes.take(HEAD_BYTES).read_to_end(&mut head).ok();
            }
            if work::is_work(&head[..]) {
                result.work = Some(index);
            }
            result.kinds.extend(Kind::of_bytes(&file.name, &head));
        }
        Ok(result)
    }
}
