//! Reads a phrase table, offsets and a language model off one aligned sentence pair.
//!
//! One pair gives no statistics, so the probabilities are fixed. They favour the wanted
//! translation, and leave its rivals near enough to be seen in the search.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use pleach::format::{Kind, offsets};
use pleach::model::OffsetCounts;
use pleach::syntax::token::escape;

use super::AlignedExample;

const WANTED_PROBABILITY: f64 = 0.7;
/// Of a gloss that the wanted translation words otherwise.
const RIVAL_PROBABILITY: f64 = 0.1;
const LONGER_PHRASE_PROBABILITY: f64 = 0.4;
const LONGEST_PHRASE: usize = 3;
/// Counts by distance from the wanted offset. They pass the threshold for back-off, which is 100.
const OFFSET_COUNTS: [(i32, f64); 3] = [(0, 100.0), (-1, 10.0), (1, 10.0)];
/// The share of probability that a word's seen successors leave to all other words.
const BACK_OFF: f64 = 0.3;

/// The text of each part.
pub fn derive_model(example: &AlignedExample) -> BTreeMap<Kind, Arc<str>> {
    let parts = [
        (Kind::PhraseTable, phrase_table(example)),
        (Kind::Offsets, offset_counts(example)),
        (Kind::LanguageModel, language_model(example)),
    ];
    parts.into_iter().map(|(kind, text)| (kind, text.into())).collect()
}

fn phrase_table(example: &AlignedExample) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut pairs = BTreeSet::new();
    let mut add = |words: Range<usize>, target: &[String], probability: f64, links: String| {
        let pair = format!("{} ||| {}", phrase(&example.source[words]), phrase(target));
        if pairs.insert(pair.clone()) {
            lines.push(format!("{pair} ||| {probability} ||| {links}").trim_end().to_owned());
        }
    };
    let length = example.source.len();
    for word in 0..length {
        let gloss = &example.glosses[word];
        match &example.places[word] {
            Some(run) => {
                let links = links(example, word..word + 1, run.start);
                add(word..word + 1, &example.target[run.clone()], WANTED_PROBABILITY, links);
            }
            None if gloss.is_empty() || example.target.is_empty() => {}
            // The wanted translation leaves this word out.
            None => add(word..word + 1, &[], WANTED_PROBABILITY, String::new()),
        }
        if !gloss.is_empty() {
            add(word..word + 1, gloss, RIVAL_PROBABILITY, format!("0-{}", gloss.len() - 1));
        }
        // A phrase for the whole sentence would leave nothing to search.
        for end in word + 2..=length.min(word + LONGEST_PHRASE.min(length - 1)) {
            if let Some(run) = unbroken_translation(example, word..end) {
                let links = links(example, word..end, run.start);
                add(word..end, &example.target[run], LONGER_PHRASE_PROBABILITY, links);
            }
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

/// The target words of some source words, if no other word's translation stands among them.
fn unbroken_translation(example: &AlignedExample, words: Range<usize>) -> Option<Range<usize>> {
    let runs: Vec<Range<usize>> = example.places[words].iter().cloned().collect::<Option<_>>()?;
    let whole = runs.iter().map(|run| run.start).min()?..runs.iter().map(|run| run.end).max()?;
    (runs.iter().map(Range::len).sum::<usize>() == whole.len()).then_some(whole)
}

fn links(example: &AlignedExample, words: Range<usize>, target_start: usize) -> String {
    let link = |(index, anchor): (usize, &Option<usize>)| {
        Some(format!("{index}-{}", (*anchor)? - target_start))
    };
    example.anchors[words].iter().enumerate().filter_map(link).collect::<Vec<_>>().join(" ")
}

fn phrase(words: &[String]) -> String {
    words.iter().map(|word| escape(word)).collect::<Vec<_>>().join(" ")
}

/// Where the wanted translation puts each dependent's subtree, from its governor.
fn offset_counts(example: &AlignedExample) -> String {
    let (tree, mut counts) = (&example.tree, OffsetCounts::default());
    for dependent in 0..tree.len() {
        let Some(anchor) = tree.governor(dependent).and_then(|word| example.anchors[word]) else {
            continue;
        };
        let subtree = (0..tree.len()).filter(|&word| tree.dominates(dependent, word));
        let placed = subtree.filter_map(|word| example.places[word].clone()).flatten();
        let Some(nearest) = placed.min_by_key(|at| at.abs_diff(anchor)) else { continue };
        let wanted = nearest as i32 - anchor as i32;
        let word = |at: usize| example.target[at].as_str();
        let (governor, own) = (Some(word(anchor)), example.anchors[dependent].map(word));
        for (step, count) in OFFSET_COUNTS {
            if wanted + step != 0 {
                // The one refusal is of a label that no file could hold, which then has no counts.
                counts.add(tree.label(dependent), governor, own, wanted + step, count).ok();
            }
        }
    }
    let mut text = Vec::new();
    offsets::write(&counts, &mut text).expect("memory takes any text");
    // A blank text would take the part away, and the system needs the part.
    format!("# label|governor|dependent offset count\n{}", String::from_utf8_lossy(&text))
}

/// A bigram model in ARPA's format, in which all words are alike until their context is known.
fn language_model(example: &AlignedExample) -> String {
    let wanted = example.target.iter().map(|word| escape(word).into_owned());
    let sentence: Vec<String> =
        ["<s>".into()].into_iter().chain(wanted).chain(["</s>".into()]).collect();
    let glossed = example.glosses.iter().flatten().map(|word| escape(word).into_owned());
    let words: BTreeSet<String> =
        sentence.iter().cloned().chain(glossed).chain(["<unk>".into()]).collect();
    let bigrams: BTreeSet<&[String]> = sentence.windows(2).collect();
    let uniform = 1.0 / (words.len() - 1) as f64;
    let successors = |word: &String| bigrams.iter().filter(|pair| pair[0] == *word).count();

    let mut text = format!("\\data\\\nngram 1={}\nngram 2={}\n", words.len(), bigrams.len());
    text += "\n\\1-grams:\n";
    for word in &words {
        let own = if word == "<s>" { -99.0 } else { libm::log10(uniform) };
        let back_off = if successors(word) > 0 { libm::log10(BACK_OFF) } else { 0.0 };
        text += &format!("{own:.2}\t{word}\t{back_off:.2}\n");
    }
    text += "\n\\2-grams:\n";
    for pair in &bigrams {
        let probability = (1.0 - BACK_OFF) / successors(&pair[0]) as f64 + BACK_OFF * uniform;
        text += &format!("{:.2}\t{}\n", libm::log10(probability), pair.join(" "));
    }
    text + "\n\\end\\\n"
}
