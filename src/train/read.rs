//! Reading parallel files, so that no pair ever slips out of step with its partner or its links.

use super::{Alignment, Corpus};
use crate::format::Lines;
use crate::format::quote::shorten;
use crate::format::sentences::Sentences;
use crate::limits::{CORPUS_WORDS, SENTENCE_WORDS, WARNINGS};
use crate::syntax::Sentence;
use crate::{Error, Result};

const SAME_ORDER: &str = "give the same sentences in the same order in both files";

impl Corpus {
    /// Adds the pairs of two files, each a treebank or plain text. A pair with an empty or
    /// unreadable side keeps its number but is left out, and the warnings returned say so.
    pub fn read(&mut self, source: Lines, target: Lines) -> Result<Vec<Error>> {
        let mut source = Sentences::new(source)?.limit_words(SENTENCE_WORDS);
        let mut target = Sentences::new(target)?.limit_words(SENTENCE_WORDS);
        let names = [source.name().to_owned(), target.name().to_owned()];
        let (mut warnings, mut left_out) = (Vec::new(), 0);
        let mut last_faults = [None, None];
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
            if let [Ok(source), Ok(target)] = &pair {
                check_ids(source, target, number, &names)?;
            }
            if let Some(fault) = (0..2).find_map(|side| fault(&pair[side], number, &names[side])) {
                left_out += 1;
                warnings.extend((left_out <= WARNINGS).then_some(fault));
            }
            let [source, target] = pair.map(Result::unwrap_or_default);
            self.push(source, target);
            if self.source().text().len().max(self.target().text().len()) > CORPUS_WORDS {
                let problem = format!("the corpus passes the limit of {CORPUS_WORDS} words a side");
                return Err(Error::new(problem, "train on a part of it").in_file(&names[0]));
            }
        }
        if left_out > WARNINGS {
            let problem = format!("{left_out} pairs in all are left out");
            warnings
                .push(Error::new(problem, "mend the first few, and look again").in_file(&names[0]));
        }
        Ok(warnings)
    }

    /// Reads a line of `source-target` links, counted from 0, for each pair of the corpus.
    pub fn read_alignments(&self, lines: &mut Lines) -> Result<Vec<Alignment>> {
        let cure =
            "give one line for each pair, those of --extra too, and an empty line for no links";
        let mut alignments = Vec::with_capacity(self.len());
        while lines.advance()? {
            if alignments.len() < self.len() {
                let links = parse_links(lines.current(), self.lengths(alignments.len()));
                alignments.push(links.map_err(|error| lines.locate(error))?);
            } else if !lines.current().trim().is_empty() {
                let problem =
                    format!("there are more lines than the {} sentence pairs", self.len());
                return Err(lines.error(problem, cure));
            }
        }
        if alignments.len() < self.len() {
            let (found, pairs) = (alignments.len(), self.len());
            return Err(
                lines.error(format!("there are {found} lines for {pairs} sentence pairs"), cure)
            );
        }
        Ok(alignments)
    }
}

/// Editors leave blank lines at the end of a file, where they can put nothing out of step.
fn is_blank_to_the_end(first: &Result<Sentence>, rest: &mut Sentences) -> bool {
    let is_blank =
        |sentence: &Result<Sentence>| sentence.as_ref().is_ok_and(|s| s.words.is_empty());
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

fn check_ids(
    source: &Sentence,
    target: &Sentence,
    number: usize,
    names: &[String; 2],
) -> Result<()> {
    let Some((here, there)) = source.id.as_ref().zip(target.id.as_ref()).filter(|(a, b)| a != b)
    else {
        return Ok(());
    };
    let (here, there) = (shorten(here), shorten(there));
    let problem = format!(
        "sentence {number} has the sent_id `{here}`, but `{there}` at {}:{}",
        names[1], target.line
    );
    let cure = format!("{SAME_ORDER}; if they are, remove the sent_id lines from one");
    Err(Error::new(problem, cure).in_file(&names[0]).at_line(source.line))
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

/// Reads `0-0 1-2`, for a pair with so many source and target words.
pub fn parse_links(line: &str, lengths: (usize, usize)) -> Result<Alignment> {
    let parse = |token: &str| {
        let ends = token.split_once('-').and_then(|(s, t)| s.parse().ok().zip(t.parse().ok()));
        let Some((source, target)) = ends else {
            let cure = "write links as `0-0 1-2`: source word, then target word, counted from 0";
            return Err(Error::new(format!("`{}` is not a link", shorten(token)), cure));
        };
        match lengths {
            // The pair is left out, and a warning has said so.
            (0, 0) => Ok(None),
            _ if source < lengths.0 && target < lengths.1 => Ok(Some((source, target))),
            (sources, targets) => Err(Error::new(
                format!(
                    "the link {token} is out of range: the pair has {sources} source words and \
                     {targets} target words"
                ),
                "put the source word first, count from 0, and split words as the corpus does",
            )),
        }
    };
    line.split_ascii_whitespace().filter_map(|token| parse(token).transpose()).collect()
}
