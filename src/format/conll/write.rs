//! Writes CoNLL-U.

use std::io::{self, Write};

use crate::syntax::Sentence;

/// Writes CoNLL-U with the first parse; an unparsed sentence gets `_` for its heads.
pub fn write(out: &mut impl Write, sentence: &Sentence) -> io::Result<()> {
    let cell = |text: &str| match text.trim_ascii() {
        "" => "_".to_owned(),
        text => text.replace(['\t', '\n', '\r'], " "),
    };
    if let Some(id) = &sentence.id {
        writeln!(out, "# sent_id = {}", cell(id))?;
    }
    let forms: Vec<String> = sentence.words.iter().map(|word| cell(&word.form)).collect();
    writeln!(out, "# text = {}", forms.join(" "))?;
    if forms.is_empty() {
        // Comments alone make no sentence, but a token of white space does, and is no word.
        writeln!(out, "1\t \t_\tSPACE\t_\t_\t0\troot\t_\t_")?;
    }
    let heads = sentence.tree().map(|tree| tree.heads());
    for (index, (word, form)) in sentence.words.iter().zip(&forms).enumerate() {
        let [lemma, tag, morphology] =
            [&word.lemma, &word.tag, &word.morphology].map(|text| cell(text));
        let head = heads.as_ref().map_or("_".to_owned(), |heads| heads[index].to_string());
        let label = cell(sentence.tree().map_or("", |tree| tree.label(index)));
        writeln!(
            out,
            "{}\t{form}\t{lemma}\t{tag}\t_\t{morphology}\t{head}\t{label}\t_\t_",
            index + 1
        )?;
    }
    writeln!(out)
}
