//! What the editors start from: a sentence, or a part of the model, as the files have it.

use std::sync::Arc;

use pleach::Result;
use pleach::feature::Rule;
use pleach::format::{Kind, Lines, TableScores};
use pleach::limits::EDITED_BYTES;
use pleach::syntax::{Sentence, Span};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Recorded, Request};
use crate::data::Inventory;
use crate::document::Inputs;

/// Asks for a sentence of the open file, before any lifting or pre-ordering.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AsRead(pub usize);

impl Request for AsRead {
    const NAME: &'static str = "as-read";
    type Response = Option<Sentence>;

    fn respond(self, backend: &mut Backend) -> Result<Option<Sentence>> {
        Ok(backend.files.sentences().get(self.0).and_then(|sentence| sentence.clone().ok()))
    }
}

/// Asks for the text of one part of the model as the files have it, ignoring any edit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PartTextOf(pub Inputs, pub Kind);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum PartText {
    Absent,
    Text {
        file: String,
        text: Arc<str>,
    },
    /// The part is packed, too long to edit, or a table of logarithms.
    /// [`Portable`](crate::share::Portable) gives an excerpt, with probabilities.
    Large,
}

impl Request for PartTextOf {
    const NAME: &'static str = "part-of";
    type Response = PartText;

    fn respond(self, backend: &mut Backend) -> Result<PartText> {
        let Self(inputs, kind) = self;
        let models = backend.files.classify(&inputs, &mut Inventory::default())?.models;
        let Some((_, file)) = models.named().into_iter().find(|part| part.0 == kind) else {
            return Ok(if models.packed.is_some() { PartText::Large } else { PartText::Absent });
        };
        let has_logs =
            models.reading.table_scores.is_some_and(|scores| scores != TableScores::Prob);
        if kind.is_translation_table() && has_logs {
            return Ok(PartText::Large);
        }
        let bytes = backend.files.open(&inputs, &file)?;
        let mut lines = Lines::in_code_page(&file, bytes, models.reading.encoding)?;
        let mut text = String::new();
        while let Some(line) = lines.next_line()? {
            text.extend([line, "\n"]);
            if text.len() > EDITED_BYTES {
                return Ok(PartText::Large);
            }
        }
        Ok(PartText::Text { file, text: text.into() })
    }
}

/// Asks for the words of the open sentence that have no entry of their own in the table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnknownWords;

impl Request for UnknownWords {
    const NAME: &'static str = "unknown-words";
    type Response = Vec<usize>;

    fn respond(self, backend: &mut Backend) -> Result<Vec<usize>> {
        if let Recorded::Chart(run) = backend.recorded()? {
            let copied = |rule: &Rule| match *rule {
                Rule::Copy(word) => Some(usize::from(word)),
                _ => None,
            };
            let space = run.space();
            let cells = space.cells().filter(|&cell| space[cell].parse == 0);
            let options = cells.flat_map(|cell| space.options_of(cell));
            return Ok(options.filter_map(|option| copied(&space[option].rule)).collect());
        }
        let space = backend.run()?.inspector.search.space();
        let options = space.options();
        let is_copied = |&word: &usize| {
            options.of(Span::word(word)).any(|id| options[id].phrase.entry.is_none())
        };
        Ok((0..space.source().len()).filter(is_copied).collect())
    }
}
