//! Notices input that is not spelt as the model is, which would be translated badly in silence.

use crate::Error;
use crate::format::quote::quote;
use crate::model::Parts;
use crate::settings::{Grammar, OffsetRule, Settings};
use crate::syntax::token::unescape;
use crate::syntax::{Sentence, model_form};

type Check = fn(&InputCheck, &Sentence) -> Option<Error>;

/// Warns of each kind of mismatch once, at the first sentence that shows it.
#[derive(Clone)]
pub struct InputCheck {
    parts: Parts,
    grammar: Grammar,
    lowercase: bool,
    /// The checks that have not warned yet.
    checks: Vec<Check>,
}

impl InputCheck {
    /// The cure for cased input to a lower-cased model.
    pub const LOWERCASE: &str = "add --lowercase";

    pub fn new(parts: &Parts, settings: &Settings) -> Self {
        let known = parts.table(settings.grammar).source_vocabulary();
        // A few placeholders, such as `NUM`, do not make a model cased.
        let is_lower_cased = || {
            // A rule table spells a gap as a space and a label.
            let words = known.iter().map(|(_, word)| word).filter(|word| !word.starts_with(' '));
            100 * words.filter(|word| word.chars().any(char::is_uppercase)).count() <= known.len()
        };
        let mut checks: Vec<Check> = vec![Self::markers, Self::punctuation];
        if !settings.lowercase && is_lower_cased() {
            checks.push(Self::capitals);
        }
        if settings.offsets != OffsetRule::Off {
            checks.push(Self::labels);
        }
        Self {
            parts: parts.clone(),
            grammar: settings.grammar,
            lowercase: settings.lowercase,
            checks,
        }
    }

    pub fn check(&mut self, sentence: &Sentence) -> Vec<Error> {
        let mut warnings = Vec::new();
        for check in std::mem::take(&mut self.checks) {
            match check(self, sentence) {
                Some(warning) => warnings.push(warning.at_line(sentence.line)),
                None => self.checks.push(check),
            }
        }
        warnings
    }

    fn is_known(&self, form: &str, lowercase: bool) -> bool {
        let known = self.parts.table(self.grammar).source_vocabulary();
        let form = model_form(form, lowercase);
        known.get(&form).or_else(|| known.get(&unescape(&form))).is_some()
    }

    fn capitals(&self, sentence: &Sentence) -> Option<Error> {
        let form = forms(sentence).find(|form| {
            form.chars().any(char::is_uppercase)
                && !self.is_known(form, false)
                && self.is_known(form, true)
        })?;
        let problem = format!(
            "the model is lower-cased and the input is not, so words such as {} are unknown",
            quote(form)
        );
        Some(Error::new(problem, Self::LOWERCASE))
    }

    fn markers(&self, sentence: &Sentence) -> Option<Error> {
        let ends = [(forms(sentence).next()?, "<s>"), (forms(sentence).next_back()?, "</s>")];
        ends.iter().find(|(form, marker)| form == marker && !self.is_known(form, false))?;
        Some(Error::new(
            "the input has `<s>` or `</s>`, which are translated as unknown words",
            "remove them, since the decoder marks each sentence's ends itself",
        ))
    }

    /// Looks for a word that is unknown only for the punctuation after it. A treebank's words have
    /// been tokenised, and a full stop inside the sentence may end an abbreviation.
    fn punctuation(&self, sentence: &Sentence) -> Option<Error> {
        let last = forms(sentence).next_back().filter(|_| sentence.parses.is_empty())?;
        let is_glued = |form: &&str| {
            let word = form.trim_end_matches(['.', ',', '?', '!', '。', '،', '؟']);
            word.len() < form.len()
                && word.ends_with(char::is_alphabetic)
                && !self.is_known(form, self.lowercase)
                && self.is_known(word, self.lowercase)
        };
        let form =
            forms(sentence).filter(|form| !form.ends_with('.')).chain([last]).find(is_glued)?;
        let problem =
            format!("the input looks untokenised, so words such as {} are unknown", quote(form));
        Some(Error::new(problem, crate::format::sentences::TOKENISE))
    }

    /// Looks for a label that misses the counts only for its capitals.
    fn labels(&self, sentence: &Sentence) -> Option<Error> {
        let (offsets, label_model) = (self.parts.offsets.as_ref()?, self.parts.labels.as_ref());
        let mut counted: Vec<&str> = offsets.labels().collect();
        let mut given: Vec<&str> = sentence.tree()?.labels().iter().map(String::as_str).collect();
        if let Some(model) = label_model.filter(|model| !model.is_empty()) {
            let sources: Vec<&str> = model.source_labels().collect();
            if let Some(warning) = near_miss(&given, &sources, "label counts") {
                return Some(warning);
            }
            given = model.target_labels().collect();
        }
        counted.sort_unstable();
        near_miss(&given, &counted, "offset counts")
    }
}

fn forms(sentence: &Sentence) -> impl DoubleEndedIterator<Item = &str> {
    sentence.words.iter().map(|word| word.form.as_str())
}

/// `counted` is sorted.
fn near_miss(given: &[&str], counted: &[&str], file: &str) -> Option<Error> {
    given.iter().filter(|label| counted.binary_search(label).is_err()).find_map(|label| {
        let other = counted.iter().find(|other| other.eq_ignore_ascii_case(label))?;
        let (label, other) = (quote(label), quote(other));
        let problem = format!("{other} in the {file} does not match the label {label}");
        Some(Error::new(problem, "spell the label alike in both, capitals too"))
    })
}
