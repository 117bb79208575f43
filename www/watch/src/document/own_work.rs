//! Tells the user's own work from the built-in examples, so that the page can keep that work.

use pleach::examples;

use super::{RunSetup, wording};

/// The file name that training gives its model.
pub const TRAINED_MODEL: &str = "model.pleach";
const TITLE_WORDS: usize = 6;

impl RunSetup {
    /// Whether the user typed, opened or trained any of the sentence or the model.
    pub fn is_own_work(&self) -> bool {
        self.is_edited() || self.has_own_files()
    }

    /// Whether the user typed any of the sentence or the model.
    pub fn is_edited(&self) -> bool {
        self.typed.is_some() || self.edited.is_some() || !self.inputs.edits.is_empty()
    }

    fn has_own_files(&self) -> bool {
        !self.inputs.files.is_empty() && self.inputs.ready.is_none()
    }

    /// Whether two setups have one sentence and one model, whatever their settings.
    pub fn is_same_work(&self, other: &Self) -> bool {
        self.inputs == other.inputs && self.typed == other.typed && self.edited == other.edited
    }

    /// Whether turning to `next` would drop something that the user made.
    pub fn is_lost_in(&self, next: &Self) -> bool {
        let (own, other) = (&self.inputs, &next.inputs);
        let loses_sentence = self.edited.is_some() && self.edited != next.edited;
        let is_sample = |text: &String| {
            own.ready.is_some_and(|model| model.samples().iter().any(|[sample, _]| sample == text))
        };
        let loses_text =
            self.typed.as_ref().is_some_and(|text| !is_sample(text)) && self.typed != next.typed;
        let loses_edit = own.edits.iter().any(|(kind, text)| other.edits.get(kind) != Some(text));
        let loses_files =
            self.has_own_files() && !own.files.iter().any(|file| other.files.contains(file));
        loses_sentence || loses_text || loses_edit || loses_files
    }

    /// What a menu calls this work.
    pub fn title(&self) -> String {
        let example = self.inputs.example.as_deref().and_then(|name| examples::named(name).ok());
        let text = self.typed.clone().or_else(|| self.edited.as_ref().map(wording));
        if let (None, Some(model)) = (&text, self.inputs.ready) {
            return model.title();
        }
        match (text, &self.inputs.files[..], example) {
            (Some(text), ..) => {
                let mut words = text.split_whitespace();
                let first: Vec<&str> = words.by_ref().take(TITLE_WORDS).collect();
                let more = if words.next().is_some() { "…" } else { "" };
                format!("Your sentence: {}{more}", first.join(" "))
            }
            (_, [first, ..], _) if first.name == TRAINED_MODEL => "Your trained model".to_owned(),
            (_, [first, ..], _) => {
                let treebank = self.inputs.files.iter().rfind(|file| is_treebank(&file.name));
                let name =
                    self.inputs.sentences.as_ref().unwrap_or(&treebank.unwrap_or(first).name);
                format!("Your files: {name}")
            }
            (_, _, Some(example)) if self.is_own_work() => {
                format!("Your model for “{}”", example.title)
            }
            (_, _, Some(example)) => format!("From a lesson: {}", example.title),
            _ => "A lesson's sentence".to_owned(),
        }
    }
}

/// Judges by the name alone, since a setup does not hold its files' bytes.
fn is_treebank(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    [".conll", ".cyro", ".xml"].iter().any(|extension| name.contains(extension))
}
