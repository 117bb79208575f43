//! The changes that a user makes to a sentence and its trees.

use pleach::syntax::{Parse, Sentence, Tree, TreeFault, Word};
use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

/// The label of a word that nobody has labelled yet.
const UNLABELLED: &str = "dep";
const PUNCTUATION: [char; 10] = ['.', ',', '!', '?', ';', ':', '…', '،', '؟', '。'];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ParsedSentence {
    pub sentence: Sentence,
    /// Whether the trees are the parser's, and not the user's or a treebank's.
    pub is_by_parser: bool,
}

/// A parse in which every word is still a root.
pub fn loose_parse(words: usize) -> Parse {
    let tree = Tree::new(vec![None; words], vec![UNLABELLED.to_owned(); words]);
    tree.expect("roots make no cycle").into()
}

/// Hangs `word` from `governor`, or makes it a root, unless that would make a cycle.
pub fn reattach(
    sentence: &mut Sentence,
    parse: usize,
    word: usize,
    governor: Option<usize>,
) -> Result<()> {
    let gone = || Error::new("that word is no longer in the sentence", "choose it again");
    let tree = &mut sentence.parses.get_mut(parse).ok_or_else(gone)?.tree;
    let mut governors = tree.governors().to_vec();
    *governors.get_mut(word).ok_or_else(gone)? = governor;
    let form = |word: usize| sentence.words.get(word).map_or("", |word| &word.form);
    *tree =
        Tree::new(governors, tree.labels().to_vec()).map_err(|fault| match (fault, governor) {
            (TreeFault::Cycle { .. }, Some(governor)) => {
                let (upper, lower) = (form(word), form(governor));
                Error::new(
                    format!("“{lower}” lies under “{upper}”, so that would make a cycle"),
                    format!("first attach “{lower}” elsewhere, or make it a root"),
                )
            }
            _ => gone(),
        })?;
    Ok(())
}

/// As [`reattach`], but a governor that lies under `word` first takes the word's place and label.
/// So one move can turn an arc round, or change the root.
pub fn move_under(
    sentence: &mut Sentence,
    parse: usize,
    word: usize,
    governor: usize,
) -> Result<()> {
    let lies_under = |tree: &Tree| {
        word != governor && word.max(governor) < tree.len() && tree.dominates(word, governor)
    };
    let tree = sentence.parses.get(parse).map(|parse| parse.tree.clone());
    if let Some(tree) = tree.filter(lies_under) {
        reattach(sentence, parse, governor, tree.governor(word))?;
        relabel(sentence, parse, governor, tree.label(word));
        relabel(sentence, parse, word, tree.label(governor));
    }
    reattach(sentence, parse, word, Some(governor))
}

pub fn relabel(sentence: &mut Sentence, parse: usize, word: usize, label: &str) {
    let Some(Parse { tree, .. }) = sentence.parses.get_mut(parse) else { return };
    let mut labels = tree.labels().to_vec();
    if let Some(old) = labels.get_mut(word) {
        *old = label.split_whitespace().collect();
    }
    *tree = Tree::new(tree.governors().to_vec(), labels).expect("its shape is the same");
}

/// Gives the sentence the words of `text`. A word that stays, or is only respelt, keeps its arcs.
/// If most of the words are new, the text is another sentence, and no arc is kept.
pub fn reword(sentence: &Sentence, text: &str) -> Sentence {
    let forms = tokens(text, &sentence.words);
    let origins = origins(&sentence.words, &forms);
    let word = |(form, origin): (&&str, &Option<usize>)| {
        let old = origin.map(|origin| &sentence.words[origin]);
        old.filter(|old| is_spelt(old, form)).cloned().unwrap_or_else(|| Word::new(*form))
    };
    let parse = |parse: &Parse| {
        let place = |old: usize| origins.iter().position(|&origin| origin == Some(old));
        let governor =
            |origin: &Option<usize>| parse.tree.lineage((*origin)?).skip(1).find_map(place);
        let label = |origin: &Option<usize>| origin.map_or(UNLABELLED, |old| parse.tree.label(old));
        let labels = origins.iter().map(|origin| label(origin).to_owned()).collect();
        let tree = Tree::new(origins.iter().map(governor).collect(), labels);
        Parse { tree: tree.expect("an ancestor makes no cycle"), ..*parse }
    };
    let fitting = sentence.parses.iter().filter(|parse| parse.tree.len() == sentence.words.len());
    Sentence {
        words: forms.iter().zip(&origins).map(word).collect(),
        parses: fitting.map(parse).collect(),
        ..Sentence::default()
    }
}

/// The text that [`reword`] takes back to the same sentence.
pub fn wording(sentence: &Sentence) -> String {
    sentence.words.iter().map(|word| word.form.replace(' ', "_")).collect::<Vec<_>>().join(" ")
}

/// Splits at spaces, and before the punctuation that ends a word. An abbreviation such as `a.m.`
/// stays whole, and so does a word that the sentence has already.
fn tokens<'a>(text: &'a str, old: &[Word]) -> Vec<&'a str> {
    let mut tokens = Vec::new();
    for form in text.split_whitespace() {
        let stem = form.trim_end_matches(PUNCTUATION);
        if stem.is_empty() || stem.contains('.') || old.iter().any(|word| is_spelt(word, form)) {
            tokens.push(form);
        } else {
            tokens.extend([stem, &form[stem.len()..]].into_iter().filter(|part| !part.is_empty()));
        }
    }
    tokens
}

fn is_spelt(word: &Word, form: &str) -> bool {
    word.form.replace(' ', "_") == form
}

/// For each new form, the old word that it continues.
fn origins(old: &[Word], new: &[&str]) -> Vec<Option<usize>> {
    let same = |(word, form): &(&Word, &&str)| is_spelt(word, form);
    let start = old.iter().zip(new).take_while(same).count();
    let end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(same).count();
    let mut spare: Vec<usize> = (start..old.len() - end).collect();
    let mut origin = |place: usize| {
        if place < start {
            Some(place)
        } else if place >= new.len() - end {
            Some(place + old.len() - new.len())
        } else {
            let found = spare.iter().position(|&word| is_spelt(&old[word], new[place]));
            found.map(|index| spare.remove(index))
        }
    };
    let mut origins: Vec<_> = (0..new.len()).map(&mut origin).collect();
    let staying = origins.iter().flatten().count();
    if 2 * staying < old.len().min(new.len()) {
        return vec![None; new.len()];
    }
    if old.len() == new.len() {
        for (origin, respelt) in origins.iter_mut().filter(|origin| origin.is_none()).zip(spare) {
            *origin = Some(respelt);
        }
    }
    origins
}
