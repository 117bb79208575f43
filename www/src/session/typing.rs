//! Takes the text box's text into the document.
//!
//! An example knows only its own few words, so typed text goes to a [`ReadyModel`], unless the user
//! has opened a model. Until that model's files are there, the text waits as a draft.

use std::rc::Rc;

use pleach_watch::{Document, FileHandle, Mode, ReadyModel};

use super::{Session, State};

/// What the user has asked of the text box, and the document does not hold. Any change of the
/// document's setup or mode ends it.
#[derive(Clone, Default)]
pub struct Typing {
    /// Whether the user has turned to the box.
    pub has_begun: bool,
    /// Text that is blank, or that waits for its model.
    draft: Option<String>,
    /// The model that the user has asked for in place of the open one.
    chosen: Option<ReadyModel>,
}

impl State {
    pub fn typed_text(&self) -> &str {
        self.typing.draft.as_ref().or(self.document.setup.typed.as_ref()).map_or("", |text| text)
    }

    /// The model that typed text goes to; `None` for the user's own.
    pub fn typing_model(&self) -> Option<ReadyModel> {
        self.model_to_open().or(self.document.setup.inputs.ready)
    }

    /// The model whose files the text box needs, and the page has not got.
    pub fn missing_model(&self) -> Option<ReadyModel> {
        let is_missing = |model: &ReadyModel| self.files_of(*model).is_none();
        self.model_to_open().filter(|model| self.typing.has_begun && is_missing(model))
    }

    fn model_to_open(&self) -> Option<ReadyModel> {
        let inputs = &self.document.setup.inputs;
        self.typing.chosen.or((!inputs.takes_typing()).then(|| inputs.ready.unwrap_or_default()))
    }

    fn files_of(&self, model: ReadyModel) -> Option<&Vec<FileHandle>> {
        self.ready_files.iter().find(|(ready, _)| *ready == model).map(|(_, files)| files)
    }

    /// Moves the draft into the document, if the draft has words and its model is there.
    fn take_draft(&mut self) {
        let draft = self.typing.draft.clone();
        let Some(text) = draft.filter(|text| !text.trim().is_empty()) else { return };
        let mut document = Document::clone(&self.document);
        if let Some(model) = self.model_to_open() {
            let Some(files) = self.files_of(model) else { return };
            document.open(model.inputs(files.clone()));
        }
        document.type_sentence(text);
        if document.mode() == Mode::Train {
            document.set_mode(Mode::Watch);
        }
        // A keystroke loses nothing worth keeping, unless it replaces a model or a corrected tree.
        let setup = &self.document.setup;
        if setup.inputs == document.setup.inputs && setup.edited.is_none() {
            self.put(document, Some("typing".to_owned()));
        } else {
            self.turn_to(document);
        }
        self.typing = Typing::default();
    }
}

impl Session {
    /// Puts text in the box, for another model if one is given.
    pub fn type_text(&self, text: String, model: Option<ReadyModel>) {
        self.update(move |state| {
            let chosen = model.or(state.typing.chosen);
            state.typing = Typing { has_begun: true, draft: Some(text), chosen };
            state.take_draft();
        });
    }

    pub fn note_ready(&self, model: ReadyModel, files: Vec<FileHandle>) {
        self.update(move |state| {
            Rc::make_mut(&mut state.ready_files).push((model, files));
            state.take_draft();
        });
    }
}
