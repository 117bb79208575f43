//! Reading parallel text, so that no pair ever slips out of step with its partner or its links.

use super::Corpus;
use crate::format::Lines;
use crate::format::bitext::{Bitext, SentencePair};
use crate::format::quote::{quote, shorten};
use crate::format::sentences::{Sentences, TOKENISE};
use crate::limits::{CORPUS_WORDS, SENTENCE_WORDS, WARNINGS};
use crate::syntax::Sentence;
use crate::{Error, Result};

const SAME_ORDER: &str = "give the same sentences in the same order in both files";

impl Corpus {
    /// Adds the pairs of two files, each a treebank or plain text. A pair with an empty or
    /// unreadable side keeps its number but is left out, and the warnings returned say so.
    pub fn read<'a>(&mut self, source: Lines<'a>, target: Lines<'a>) -> Result<Vec<Error>> {
        let mut source = Sentences::new(source)?.limit_words(SENTENCE_WORDS).noting_tokens();
        let mut target = Sentences::new(target)?.limit_words(SENTENCE_WORDS).noting_tokens();
        let names = [source.name().to_owned(), target.name().to_owned()];
        let mut intake = Intake::new(self, names.clone());
        let (mut last_faults, mut ids) = ([None, None], IdCheck::default());
        for number in 1.. {
            let pair = match [source.next(), target.next()] {
                [None, None] => break,
                [Some(source), Some(target)] => [source, target],
                [Some(spare), None] if !is_blank_to_the_end(&spare, &mut source) => {
                    return Err(last_faults[1]
                        .take()
                        .unwrap_or(unmatched(spare, number, &names, 0)));
                }
                [None, Some(spare)] if !is_blank_to_the_end(&spare, &mut target) => {
                    return Err(last_faults[0]
                        .take()
                        .unwrap_or(unmatched(spare, number, &names, 1)));
                }
                _ => break,
            };
            // A fault that ends a file, such as a truncated gzip, explains why that file is short.
            last_faults = pair.each_ref().map(|side| side.as_ref().err().cloned());
            ids.check(&pair, number, &names)?;
            intake.add(pair)?;
        }
        let warnings = [source.take_warnings(), target.take_warnings(), intake.finish()].concat();
        for (side, mut sentences) in self.sides_mut().into_iter().zip([source, target]) {
            side.written.extend(sentences.take_written_tokens());
        }
        Ok(warnings)
    }

    /// As [`Self::read`], from one file that has both sides.
    pub fn read_bitext(&mut self, mut bitext: Bitext) -> Result<Vec<Error>> {
        let mut intake = Intake::new(self, [0, 1].map(|_| bitext.name().to_owned()));
        // Blank lines count as pairs only if a pair follows.
        let mut blanks = Vec::new();
        for pair in &mut bitext {
            blanks.push(pair?);
            if !blanks.last().is_some_and(|pair| pair.iter().all(is_blank)) {
                blanks.drain(..).try_for_each(|pair| intake.add(pair))?;
            }
        }
        Ok([bitext.take_warnings(), intake.finish()].concat())
    }
}

/// Adds the pairs of one source and one target, and gathers the warnings.
struct Intake<'a> {
    corpus: &'a mut Corpus,
    names: [String; 2],
    pairs: usize,
    left_out: usize,
    warnings: Vec<Error>,
    surveys: [TextSurvey; 2],
}

impl<'a> Intake<'a> {
    fn new(corpus: &'a mut Corpus, names: [String; 2]) -> Self {
        let (warnings, surveys) = Default::default();
        Self { corpus, names, pairs: 0, left_out: 0, warnings, surveys }
    }

    fn add(&mut self, mut pair: SentencePair) -> Result<()> {
        self.pairs += 1;
        for (side, tokeniser) in pair.iter_mut().zip(self.corpus.tokenisers.iter().flatten()) {
            if let Ok(sentence) = side {
                let split = tokeniser.split_words(sentence);
                *side = split.check(false).map(|()| split);
            }
        }
        let markers = [0, 1].map(|side| match &mut pair[side] {
            Ok(sentence) => self.surveys[side].strip_and_note(sentence),
            Err(_) => [0, 0],
        });
        let fault = (0..2).find_map(|side| fault(&pair[side], self.pairs, &self.names[side]));
        if let Some(fault) = fault {
            self.left_out += 1;
            self.warnings.extend((self.left_out <= WARNINGS).then_some(fault));
        }
        let [source, target] = pair.map(Result::unwrap_or_default);
        self.corpus.push(source, target);
        self.corpus.note_markers(markers);
        if self.corpus.source().text().len().max(self.corpus.target().text().len()) > CORPUS_WORDS {
            let problem = format!("the corpus passes the limit of {CORPUS_WORDS} words a side");
            return Err(Error::new(problem, "train on a part of it").in_file(&self.names[0]));
        }
        Ok(())
    }

    fn finish(mut self) -> Vec<Error> {
        if self.left_out > WARNINGS {
            let problem = format!("{} pairs in all are left out", self.left_out);
            let warning = Error::new(problem, "mend the first few, and look again");
            self.warnings.push(warning.in_file(&self.names[0]));
        }
        for (survey, name) in self.surveys.into_iter().zip(&self.names) {
            self.warnings.extend(survey.warnings(self.pairs).map(|warning| warning.in_file(name)));
        }
        self.warnings.dedup();
        self.warnings
    }
}

/// What one side's unparsed sentences show of how they were prepared.
#[derive(Default)]
struct TextSurvey {
    first_marked_line: Option<usize>,
    /// Sentences whose last punctuation is joined to a word, and sentences where it stands alone.
    glued: usize,
    detached: usize,
    /// The first such word, and its line.
    first_glued: Option<(String, usize)>,
}

impl TextSurvey {
    /// Takes `<s>` and `</s>` off the sentence's ends, and returns how many stood at each end.
    fn strip_and_note(&mut self, sentence: &mut Sentence) -> [usize; 2] {
        if !sentence.parses.is_empty() {
            return [0, 0];
        }
        let words = &mut sentence.words;
        let before = words.iter().take_while(|word| word.form == "<s>").count();
        let after = words.iter().rev().take_while(|word| word.form == "</s>").count();
        words.truncate(words.len() - after);
        words.drain(..before);
        if before + after > 0 {
            self.first_marked_line.get_or_insert(sentence.line);
        }
        let last = words.last().map_or("", |word| &word.form);
        let stem = last.trim_end_matches(['.', '?', '!', '。', '？', '！', '؟', '।']);
        if stem.is_empty() {
            self.detached += usize::from(!last.is_empty());
        } else if stem.len() < last.len() && !stem.contains('.') {
            self.glued += 1;
            self.first_glued.get_or_insert_with(|| (last.to_owned(), sentence.line));
        }
        [before, after]
    }

    fn warnings(self, sentences: usize) -> impl Iterator<Item = Error> {
        let marked = self.first_marked_line.map(|line| {
            let problem = "`<s>` and `</s>` are stripped from the sentences' ends";
            Error::new(problem, "leave them out, since training marks the ends itself")
                .at_line(line)
        });
        // Tokenised text has a few sentences that end in an abbreviation.
        let is_raw = self.glued > self.detached && 4 * self.glued >= sentences;
        let raw = self.first_glued.filter(|_| is_raw).map(|(word, line)| {
            let problem = format!("the text looks untokenised, so {} is one word", quote(&word));
            Error::new(problem, TOKENISE).at_line(line)
        });
        marked.into_iter().chain(raw)
    }
}

/// Compares the two sides' `sent_id`s. Parsers number sentences from 0 or from 1, afresh in each
/// document, and such running numbers say nothing about the pairing.
#[derive(Default)]
struct IdCheck {
    /// The number after each side's last id.
    next: [u64; 2],
    has_left_the_run: [bool; 2],
}

impl IdCheck {
    fn check(&mut self, pair: &SentencePair, number: usize, names: &[String; 2]) -> Result<()> {
        let ids = pair.each_ref().map(|side| side.as_ref().ok()?.id.as_deref());
        let numbers = ids.map(|id| id?.parse::<u32>().ok().map(u64::from));
        for side in 0..2 {
            // A sentence that could not be read may have had any number.
            let is_next = |id: u64| id <= 1 || id == self.next[side] || self.next[side] == u64::MAX;
            self.has_left_the_run[side] |=
                ids[side].is_some() && !numbers[side].is_some_and(is_next);
            self.next[side] = numbers[side].map_or(u64::MAX, |id| id + 1);
        }
        let runs = |side: usize| !self.has_left_the_run[side];
        let says_nothing =
            |side: usize| runs(side) && (runs(1 - side) || numbers[1 - side].is_none());
        match (pair, ids) {
            ([Ok(source), Ok(target)], [Some(here), Some(there)])
                if here != there && !says_nothing(0) && !says_nothing(1) =>
            {
                let (here, there) = (shorten(here), shorten(there));
                let problem = format!(
                    "sentence {number} has the sent_id `{here}`, but `{there}` at {}:{}",
                    names[1], target.line
                );
                let cure = format!("{SAME_ORDER}; if they are, remove the sent_id lines from one");
                Err(Error::new(problem, cure).in_file(&names[0]).at_line(source.line))
            }
            _ => Ok(()),
        }
    }
}

fn is_blank(sentence: &Result<Sentence>) -> bool {
    sentence.as_ref().is_ok_and(|sentence| sentence.words.is_empty())
}

/// Editors leave blank lines at the end of a file, where they can put nothing out of step.
fn is_blank_to_the_end(first: &Result<Sentence>, rest: &mut Sentences) -> bool {
    is_blank(first) && rest.all(|sentence| is_blank(&sentence))
}

/// `spare` is sentence `number` of the `longer` file, and the other file has ended.
fn unmatched(spare: Result<Sentence>, number: usize, names: &[String; 2], longer: usize) -> Error {
    let problem = format!(
        "sentence {number} has no partner: {} ends after {}",
        names[1 - longer],
        number - 1
    );
    match spare {
        Ok(spare) => Error::new(problem, SAME_ORDER).in_file(&names[longer]).at_line(spare.line),
        Err(fault) => fault,
    }
}

/// The warning for a side that makes its pair useless.
fn fault(side: &Result<Sentence>, number: usize, name: &str) -> Option<Error> {
    let (problem, cure, line) = match side {
        Ok(sentence) if !sentence.words.is_empty() => return None,
        Ok(empty) => (format!("sentence {number} is empty"), "give it its words", Some(empty.line)),
        Err(fault) => (fault.problem().to_owned(), fault.cure(), fault.line()),
    };
    let warning = Error::new(format!("{problem}, so the pair is left out"), cure).in_file(name);
    Some(line.into_iter().fold(warning, Error::at_line))
}
