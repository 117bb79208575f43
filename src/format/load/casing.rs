//! Notices cased input to a lower-cased model, which would give lines of unknown words.

use crate::Error;
use crate::format::quote::quote;
use crate::model::{PhraseTable, Vocabulary};
use crate::settings::Settings;
use crate::syntax::{Sentence, model_form};

/// Warns once, at the first word that is unknown only for its capitals.
pub struct CasingCheck<'a> {
    /// The model's source words; `None` if no warning is due any more.
    known: Option<&'a Vocabulary>,
}

impl<'a> CasingCheck<'a> {
    pub fn new(phrases: &'a PhraseTable, settings: &Settings) -> Self {
        let known = phrases.source_vocabulary();
        // A few placeholders, such as `NUM`, do not make a model cased.
        let is_lower_cased = || {
            let cased = known.iter().filter(|(_, word)| word.chars().any(char::is_uppercase));
            100 * cased.count() <= known.len()
        };
        Self { known: (!settings.lowercase && is_lower_cased()).then_some(known) }
    }

    pub fn check(&mut self, sentence: &Sentence) -> Option<Error> {
        let known = self.known?;
        let is_known = |form: &str, lowercase| known.get(&model_form(form, lowercase)).is_some();
        let mut forms = sentence.words.iter().map(|word| word.form.as_str());
        let form = forms.find(|form| {
            form.chars().any(char::is_uppercase) && !is_known(form, false) && is_known(form, true)
        })?;
        self.known = None;
        let problem = format!(
            "the model is lower-cased and the input is not, so words such as {} are unknown",
            quote(form)
        );
        Some(Error::new(problem, "add --lowercase").at_line(sentence.line))
    }
}
