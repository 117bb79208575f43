//! Reads a corpus's word alignments, as the usual aligners write them.

use super::{Alignment, Corpus};
use crate::format::Lines;
use crate::format::quote::quote;
use crate::syntax::model_form;
use crate::syntax::token::unescape;
use crate::{Error, Result};

const GIZA_HEADING: &str = "# Sentence pair";
const LINE_FOR_LINE: &str =
    "give one line for each pair, those of --extra too, and an empty line for no links";

/// Source and target positions as a file counts them.
type Positions = Vec<[usize; 2]>;

/// One pair's links as written, and their line.
#[derive(Clone, Default)]
struct Written {
    line: usize,
    links: Positions,
}

/// Which of a pair's words a file's positions count.
#[derive(Clone, Copy)]
struct Numbering {
    /// The number of the first word.
    base: usize,
    /// Whether `<s>` and `</s>`, which the corpus has dropped, are counted too.
    counts_markers: bool,
}

impl Corpus {
    /// Reads links for each pair of the corpus: a line such as `0-0 1-2`, or a record of GIZA++'s
    /// A3. `base` is the number of a sentence's first word, if the user has said.
    pub fn read_alignments(
        &self,
        lines: &mut Lines,
        base: Option<usize>,
    ) -> Result<Vec<Alignment>> {
        let is_giza = lines.peek(|_| false)?.trim_ascii_start().starts_with(GIZA_HEADING);
        let written = if is_giza { self.read_giza(lines)? } else { self.read_lines(lines)? };
        let has_zero = written.iter().any(|pair| pair.links.as_flattened().contains(&0));
        let bases = match base {
            _ if is_giza => vec![1],
            Some(base) => vec![base],
            None if has_zero => vec![0],
            None => vec![0, 1],
        };
        let read = |numbering: Numbering| -> Result<Vec<Alignment>> {
            let each = written.iter().enumerate().map(|(pair, Written { line, links })| {
                numbering
                    .alignment(links, self.lengths(pair), self.markers(pair))
                    .map_err(|fault| fault.in_file(lines.name()).at_line(*line))
            });
            each.collect()
        };
        let usual = read(Numbering { base: bases[0], counts_markers: false });
        if usual.is_ok() && bases.len() > 1 && written.iter().any(|pair| !pair.links.is_empty()) {
            lines.warn(
                "no link has a word 0, so the links may be counted from 1; they are read from 0",
                "say which with `--alignment-base 0` or `--alignment-base 1`",
            );
        }
        let others = [false, true].into_iter().flat_map(|counts_markers| {
            bases.iter().map(move |&base| Numbering { base, counts_markers })
        });
        usual.or_else(|fault| others.skip(1).find_map(|other| read(other).ok()).ok_or(fault))
    }

    fn read_lines(&self, lines: &mut Lines) -> Result<Vec<Written>> {
        let mut written = Vec::with_capacity(self.len());
        while lines.advance()? {
            if written.len() < self.len() {
                let links = positions(lines.current()).map_err(|error| lines.locate(error))?;
                written.push(Written { line: lines.number(), links });
            } else if !lines.current().trim().is_empty() {
                let problem =
                    format!("there are more lines than the {} sentence pairs", self.len());
                return Err(lines.error(problem, LINE_FOR_LINE));
            }
        }
        if written.len() < self.len() {
            let (found, pairs) = (written.len(), self.len());
            let problem = format!("there are {found} lines for {pairs} sentence pairs");
            return Err(lines.error(problem, LINE_FOR_LINE));
        }
        Ok(written)
    }

    /// A record is a heading with the pair's number, one side's words, and the other side's words
    /// with their links. MGIZA's records come in any order.
    fn read_giza(&self, lines: &mut Lines) -> Result<Vec<Written>> {
        let mut records: Vec<Option<Written>> = vec![None; self.len()];
        while let Some(heading) = lines.next_line()? {
            if heading.trim().is_empty() {
                continue;
            }
            let number = heading.trim_ascii().strip_prefix(GIZA_HEADING).and_then(|rest| {
                rest.split(['(', ')']).nth(1)?.parse::<usize>().ok()?.checked_sub(1)
            });
            let pair = number.filter(|&pair| records.get(pair).is_some_and(Option::is_none));
            let pair = pair.ok_or_else(|| {
                let problem = format!("this does not begin a new one of the {} pairs", self.len());
                lines.error(problem, "give GIZA++'s A3 file for this corpus")
            })?;
            let length = lines.next_line()?.unwrap_or_default().split_ascii_whitespace().count();
            lines.advance()?;
            let links = self.giza_links(pair, length, lines.current());
            let links = links.map_err(|fault| lines.locate(fault))?;
            records[pair] = Some(Written { line: lines.number(), links });
        }
        let is_missing = |&pair: &usize| records[pair].is_none() && self.lengths(pair) != (0, 0);
        if let Some(pair) = (0..self.len()).find(is_missing) {
            let cure = "give a record for each pair, those of --extra too";
            return Err(lines.error(format!("sentence pair {} has no record", pair + 1), cure));
        }
        Ok(records.into_iter().map(Option::unwrap_or_default).collect())
    }

    /// Reads `NULL ({ }) el ({ 1 }) gato ({ 3 })`, whose numbers count the `length` words of the
    /// other side. GIZA++ is run in both directions, so the words tell which side is listed.
    fn giza_links(&self, pair: usize, length: usize, line: &str) -> Result<Positions> {
        let (mut words, mut links) = (Vec::new(), Vec::new());
        let misshapen =
            || Error::new("this is not a line of links", "write `NULL ({ }) word ({ 1 })`");
        let entries = line.trim_ascii().strip_prefix("NULL").ok_or_else(misshapen)?;
        for entry in entries.split_terminator(" })").skip(1) {
            let (word, numbers) = entry.rsplit_once(" ({").ok_or_else(misshapen)?;
            words.push(model_form(&unescape(word.trim_ascii()), true));
            for number in numbers.split_ascii_whitespace() {
                links.push([words.len(), number.parse().map_err(|_| misshapen())?]);
            }
        }
        if self.lengths(pair) == (0, 0) {
            return Ok(Vec::new());
        }
        let sides = [self.source(), self.target()];
        let lists = |side: usize| {
            let [before, after] = self.markers(pair)[1 - side];
            let other = sides[1 - side].words(pair).len();
            let listed = words.iter().filter(|word| !["<s>", "</s>"].contains(&word.as_str()));
            let own = sides[side].forms(pair).into_iter().map(|form| model_form(form, true));
            listed.cloned().eq(own) && [other, before + other + after].contains(&length)
        };
        if lists(0) {
            Ok(links)
        } else if lists(1) {
            Ok(links.into_iter().map(|[target, source]| [source, target]).collect())
        } else {
            let problem = format!("these are not the words of sentence pair {}", pair + 1);
            Err(Error::new(problem, "align the very files that you train on"))
        }
    }
}

impl Numbering {
    /// `markers` says of each side how many markers stood before and after its words.
    fn alignment(
        self,
        links: &[[usize; 2]],
        (sources, targets): (usize, usize),
        markers: [[usize; 2]; 2],
    ) -> Result<Alignment> {
        // The pair is left out, and a warning has said so.
        if (sources, targets) == (0, 0) {
            return Ok(Alignment::default());
        }
        let markers = if self.counts_markers { markers } else { Default::default() };
        let mut kept = Vec::new();
        for &[source, target] in links {
            // The outer `None` is out of range, and the inner `None` is a marker.
            let place = |position: usize, length: usize, [before, after]: [usize; 2]| {
                let at = position.checked_sub(self.base).filter(|&at| at < before + length + after);
                at.map(|at| at.checked_sub(before).filter(|&word| word < length))
            };
            match (place(source, sources, markers[0]), place(target, targets, markers[1])) {
                (Some(source), Some(target)) => kept.extend(source.zip(target)),
                _ => {
                    let problem = format!(
                        "the link {source}-{target} is out of range: the pair has {sources} source \
                         words and {targets} target words"
                    );
                    let cure = format!(
                        "put the source word first, count from {}, and split words as the corpus does",
                        self.base
                    );
                    return Err(Error::new(problem, cure));
                }
            }
        }
        Ok(kept.into_iter().collect())
    }
}

/// Reads `0-0 1-2`, for a pair with so many source and target words.
pub fn parse_links(line: &str, lengths: (usize, usize)) -> Result<Alignment> {
    let from_zero = Numbering { base: 0, counts_markers: false };
    from_zero.alignment(&positions(line)?, lengths, Default::default())
}

/// Gold alignments mark a link as possible or sure: `1p2`, `1?2`, `1s2`, `1-2-P`. Every link counts.
fn positions(line: &str) -> Result<Positions> {
    let parse = |token: &str| {
        let link = token.strip_suffix(['P', 'p', 'S', 's']).unwrap_or(token);
        let (source, target) =
            link.trim_end_matches('-').split_once(['-', '?', 'p', 'P', 's', 'S'])?;
        Some([source.parse().ok()?, target.parse().ok()?])
    };
    let link = |token: &str| {
        let cure = "write links as `0-0 1-2`: source word, then target word, counted from 0";
        parse(token).ok_or_else(|| Error::new(format!("{} is not a link", quote(token)), cure))
    };
    line.split_ascii_whitespace().map(link).collect()
}
