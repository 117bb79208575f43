//! Links from the report to the visualiser, kept small since there is one for each sentence.

use std::collections::BTreeMap;

use serde_json::json;

use crate::excerpt::excerpt;
use crate::format::{Kind, config::Config, link};
use crate::settings::{Settings, System};
use crate::syntax::Sentence;
use crate::{Decoder, Result, Scratch};

/// A link's size grows much faster than its table limit.
const TABLE_LIMITS: [usize; 3] = [2, 4, 8];

/// Makes the fragments of links to one decoder's searches.
pub struct Linker {
    system: System,
    /// By table limit; the last is the decoder itself.
    decoders: Vec<Decoder>,
}

impl Linker {
    pub fn new(system: System, decoder: &Decoder) -> Result<Self> {
        let settings = decoder.settings();
        let is_lower = |&limit: &usize| limit < settings.table_limit || settings.table_limit == 0;
        let limited = |table_limit| {
            Decoder::new(decoder.model().clone(), Settings { table_limit, ..settings.clone() })
        };
        let lower = TABLE_LIMITS.into_iter().filter(is_lower).map(limited);
        Ok(Self { system, decoders: lower.chain([Ok(decoder.clone())]).collect::<Result<_>>()? })
    }

    /// A link with the least table limit that still gives the decoder's translation. `None` if it
    /// would be too large.
    pub fn fragment(&self, sentence: &Sentence, scratch: &mut Scratch) -> Option<String> {
        let mut words =
            |decoder: &Decoder| Some(decoder.translate(sentence, 1, scratch).ok()?.pop()?.words);
        let wanted = words(self.decoders.last()?);
        let least = self.decoders.iter().find(|decoder| words(decoder) == wanted)?;
        link_to(self.system, least, sentence).ok()
    }
}

/// Writes the few fields of the page's document that name a search: the sentence, the settings, and
/// an excerpt of the model in place of its files. The page gives every other field its default.
fn link_to(system: System, decoder: &Decoder, sentence: &Sentence) -> Result<String> {
    // An excerpt has no parser, so the link carries the trees.
    let sentence = &*decoder.parsed(sentence)?;
    let settings = decoder.settings();
    let config = Config { lowercase: Some(settings.lowercase), ..Config::default() };
    let mut parts: BTreeMap<Kind, String> = BTreeMap::new();
    for (kind, text) in excerpt(decoder, sentence, &Default::default())? {
        // The page would read a blank text as a missing part, and not as an empty one.
        parts.insert(kind, if text.is_empty() { "#\n".to_owned() } else { text });
    }
    link::write(&json!({
        "setup": {
            "source": { "texts": { "pleach.toml": config.to_toml() }, "edits": parts },
            "edited": Sentence { line: 0, ..sentence.clone() },
            "system": system,
            "settings": settings,
            "lowercase": settings.lowercase,
        }
    }))
}
