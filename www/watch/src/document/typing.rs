//! A sentence that the user types, and the models that the page has ready for one.

use serde::{Deserialize, Serialize};

use super::{Document, FileHandle, Inputs};

/// The file of sentences that comes with a trained model, or a real one.
pub const HELD_OUT: &str = "held-out";

/// A model that the page can open with no file from the user.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ReadyModel {
    #[default]
    EverydayEnglish,
    EverydayTurkish,
    AtisEnglish,
    AtisTurkish,
}

impl ReadyModel {
    /// Whether the model is trained on a real treebank, which a site may lack.
    pub fn is_real(self) -> bool {
        matches!(self, Self::AtisEnglish | Self::AtisTurkish)
    }

    pub fn is_from_english(self) -> bool {
        matches!(self, Self::EverydayEnglish | Self::AtisEnglish)
    }

    pub fn new(is_real: bool, is_from_english: bool) -> Self {
        match (is_real, is_from_english) {
            (false, true) => Self::EverydayEnglish,
            (false, false) => Self::EverydayTurkish,
            (true, true) => Self::AtisEnglish,
            (true, false) => Self::AtisTurkish,
        }
    }

    /// The source language and the target language.
    pub fn languages(self) -> [&'static str; 2] {
        if self.is_from_english() { ["English", "Turkish"] } else { ["Turkish", "English"] }
    }

    pub fn title(self) -> String {
        let [source, target] = self.languages();
        let subject = if self.is_real() { "Flights" } else { "Everyday" };
        format!("{subject}: {source} to {target}")
    }

    /// Sentences to start from, each in the source language and in English. They are
    /// model-labelled.
    pub fn samples(self) -> [[&'static str; 2]; 3] {
        let pairs = if self.is_real() { FLIGHT_SAMPLES } else { EVERYDAY_SAMPLES };
        pairs.map(|[turkish, english]| {
            [if self.is_from_english() { english } else { turkish }, english]
        })
    }

    pub fn inputs(self, files: Vec<FileHandle>) -> Inputs {
        let sentences = self.is_real().then(|| HELD_OUT.to_owned());
        Inputs { files, sentences, ready: Some(self), ..Inputs::default() }
    }
}

const EVERYDAY_SAMPLES: [[&str; 2]; 3] = [
    ["Öğrenci doktora uzun bir mektup yazdı.", "The student wrote a long letter to the doctor."],
    ["Annem mutfakta kahve içiyor.", "My mother drinks coffee in the kitchen."],
    ["Yarın sinemaya gideceğiz.", "We will go to the cinema tomorrow."],
];

const FLIGHT_SAMPLES: [[&str; 2]; 3] = [
    ["Boston'dan Denver'a uçuşları göster.", "Show flights from Boston to Denver."],
    ["Dallas'a en ucuz uçuş hangisi?", "Which is the cheapest flight to Dallas?"],
    ["Pazartesi sabahı Atlanta'ya uçmak istiyorum.", "I want to fly to Atlanta on Monday morning."],
];

impl Inputs {
    /// Whether typed text goes to this model. An example or an excerpt knows only the words of its
    /// one sentence.
    pub fn takes_typing(&self) -> bool {
        !self.files.is_empty()
    }
}

impl Document {
    /// Puts text as people write it in place of the sentence, and shows the finished translation.
    pub fn type_sentence(&mut self, text: String) {
        (self.setup.typed, self.setup.edited, self.own_example) = (Some(text), None, None);
        self.forget_spans();
        self.go_to(Self::END);
    }
}
