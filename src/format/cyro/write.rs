//! Writes a sentence that reads back the same.

use std::io::{self, Write};

use crate::format::markup;
use crate::syntax::{Parse, Sentence};

/// Writes a sentence with all its parses, on one line or with `spread`, a line for each word.
pub fn write(out: &mut impl Write, sentence: &Sentence, spread: bool) -> io::Result<()> {
    let parses = &sentence.parses;
    let each =
        |value: &dyn Fn(&Parse) -> String| parses.iter().map(value).collect::<Vec<_>>().join(":");
    let optional = |name: &str, value: &str| match value {
        "" => String::new(),
        _ => format!(" {name}=\"{}\"", markup::escape(value)),
    };
    let id = optional("id", sentence.id.as_deref().unwrap_or_default());
    write!(out, "<sent{id} numparses=\"{}\"", parses.len())?;
    if parses.iter().any(|parse| parse.log_probability != 0.0) {
        write!(out, " logprob=\"{}\"", each(&|parse| parse.log_probability.to_string()))?;
    }
    let gap = if spread { "\n" } else { " " };
    write!(out, ">{gap}")?;
    let colon = if parses.len() > 1 { "&#58;" } else { ":" };
    for (index, word) in sentence.words.iter().enumerate() {
        write!(out, "<word id=\"{}\"", index + 1)?;
        if !parses.is_empty() {
            let heads = each(&|parse| parse.tree.governor(index).map_or(0, |g| g + 1).to_string());
            let labels = each(&|parse| markup::escape(parse.tree.label(index)).replace(':', colon));
            write!(out, " govid=\"{heads}\" dep=\"{labels}\"")?;
        }
        let extras = [
            optional("lemma", &word.lemma),
            optional("tag", &word.tag),
            optional("feats", &word.morphology),
        ];
        write!(out, "{}>{}</word>{gap}", extras.concat(), markup::escape(&word.form))?;
    }
    writeln!(out, "</sent>")
}
