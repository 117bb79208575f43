//! Reads ARPA files as KenLM, SRILM and people write them.

use super::MARKERS;
use crate::format::{Lines, number, quote::quote, text};
use crate::limits::{NGRAM_ORDER, NGRAMS};
use crate::model::{LanguageModel, LanguageModelBuilder, LmWord, Repairs, UNSEEN_LOG10};
use crate::syntax::token;
use crate::{Error, Result};

/// Lines that may stand before `\data\`.
const PREAMBLE_LINES: usize = 10_000;
/// Toolkits round some probabilities to a little over 1.
const ROUNDING: f32 = 1e-3;
const LINE_CURE: &str = "write a log10 probability, the words, and an optional back-off weight";

pub fn read(lines: &mut Lines) -> Result<LanguageModel> {
    read_up_to(lines, NGRAM_ORDER)
}

/// Leaves out the n-grams that are longer than `longest`.
///
/// The header's counts only check that the file is whole. No allocation relies on the counts, which
/// may be wrong.
pub fn read_up_to(lines: &mut Lines, longest: usize) -> Result<LanguageModel> {
    skip_preamble(lines)?;
    let mut reader = Reader { longest, ..Reader::default() };
    let mut ended = false;
    while !ended && lines.advance()? {
        let line = lines.current().trim_ascii();
        let outcome = match line.as_bytes().first() {
            None => Ok(()),
            Some(b'\\') if line.eq_ignore_ascii_case("\\end\\") => {
                ended = true;
                Ok(())
            }
            Some(b'\\') => reader.section(line),
            Some(_) if reader.order == 0 => reader.count(line),
            Some(_) => reader.ngram(lines.current(), lines),
        };
        outcome.map_err(|error| lines.locate(error))?;
    }
    reader.check_counts(ended, lines)?;
    while lines.advance()? {
        if !lines.current().trim_ascii().is_empty() {
            lines.warn("text after `\\end\\` is ignored", "keep one model in a file");
            break;
        }
    }
    let (model, repairs) = reader.builder.finish_with_repairs();
    report(&repairs, lines);
    Ok(model)
}

#[derive(Default)]
struct Reader {
    builder: LanguageModelBuilder,
    /// The order of the current section; 0 in the header.
    order: usize,
    longest: usize,
    claimed: [Option<usize>; NGRAM_ORDER],
    found: [usize; NGRAM_ORDER],
    total: usize,
    /// The word with the highest number so far. A word with a higher number is new.
    newest: LmWord,
}

impl Reader {
    /// `ngram 2=6210`
    fn count(&mut self, line: &str) -> Result<()> {
        let (order, count) = header_count(line).ok_or_else(|| {
            let problem = "this is neither a count such as `ngram 1=866` nor a section heading";
            Error::new(problem, "start the unigrams with the line `\\1-grams:`")
        })?;
        self.ensure_order(order)?;
        self.claimed[order - 1] = Some(count);
        let claimed =
            self.claimed.iter().flatten().fold(0, |sum, &count| count.saturating_add(sum));
        if claimed > NGRAMS { Err(too_many()) } else { Ok(()) }
    }

    /// `\2-grams:`
    fn section(&mut self, line: &str) -> Result<()> {
        self.order = section_order(line).ok_or_else(|| {
            Error::new("this is not a section heading", "write it as `\\2-grams:` or `\\end\\`")
        })?;
        self.ensure_order(self.order)
    }

    fn ensure_order(&mut self, order: usize) -> Result<()> {
        if !(1..=NGRAM_ORDER).contains(&order) {
            let problem = format!("order {order} is outside the limit on n-gram order");
            return Err(Error::new(problem, format!("use orders from 1 to {NGRAM_ORDER}")));
        }
        self.builder.ensure_order(order.min(self.longest));
        Ok(())
    }

    fn ngram(&mut self, line: &str, lines: &Lines) -> Result<()> {
        let order = self.order;
        let misshapen = |more_or_less: &str| {
            let problem = format!("this line has too {more_or_less} fields for a {order}-gram");
            Error::new(problem, LINE_CURE)
        };
        let mut fields = text::fields(line);
        let log10 = weight(fields.next().unwrap_or_default())?;
        if log10 > ROUNDING {
            let problem = format!("{log10} is not the log10 of a probability");
            // A positive back-off weight can lift a longer n-gram above 0, but never a unigram.
            if order == 1 {
                return Err(Error::new(problem, "give logarithms, which are 0 or less"));
            }
            lines.warn(problem, "check the model; the number is used as it is");
        }
        let mut words = [LmWord::UNKNOWN; NGRAM_ORDER];
        for word in &mut words[..order] {
            *word = self.word(fields.next().ok_or_else(|| misshapen("few"))?, lines);
        }
        let backoff = match (fields.next(), fields.next()) {
            (None, _) => 0.0,
            (Some(field), None) => weight(field)?,
            _ => return Err(misshapen("many")),
        };
        if order <= self.longest {
            self.builder.add(&words[..order], log10, backoff);
        }
        self.found[order - 1] += 1;
        self.total += 1;
        if self.total > NGRAMS { Err(too_many()) } else { Ok(()) }
    }

    #[inline]
    fn word(&mut self, spelling: &str, lines: &Lines) -> LmWord {
        if spelling.starts_with('<')
            && let Some(&(_, marker)) = MARKERS.iter().find(|(name, _)| *name == spelling)
        {
            return marker;
        }
        let word = self.builder.word(&token::unescape(spelling));
        if word > self.newest {
            self.newest = word;
            if self.order > 1 && self.found[0] > 0 {
                let problem = format!("{} has no unigram", quote(spelling));
                lines.warn(problem, "add one; until then it backs off to the score of `<unk>`");
            }
        }
        word
    }

    fn check_counts(&self, ended: bool, lines: &Lines) -> Result<()> {
        for (order, (claimed, found)) in (1..).zip(self.claimed.into_iter().zip(self.found)) {
            let Some(claimed) = claimed.filter(|&claimed| claimed != found) else { continue };
            let problem =
                format!("the header counts {claimed} {order}-grams, and there are {found}");
            if !ended && found < claimed {
                let problem = format!("the model is cut short: {problem}");
                return Err(lines.error(problem, "copy or build it again"));
            }
            lines.warn(problem, "correct the header; the n-grams that are there are used");
        }
        if self.found[0] == 0 {
            return Err(lines.error("the model has no unigrams", "list them under `\\1-grams:`"));
        }
        if !ended {
            lines.warn("`\\end\\` is missing", "check that the last line is whole, and add it");
        }
        Ok(())
    }
}

/// Leaves `lines` before the header's counts.
fn skip_preamble(lines: &mut Lines) -> Result<()> {
    // The model may be the last part of another file.
    let last = lines.number() + PREAMBLE_LINES;
    while lines.number() < last && lines.advance()? {
        let line = lines.current().trim_ascii();
        if line.eq_ignore_ascii_case("\\data\\") {
            return Ok(());
        }
        if matches!(line, "iARPA" | "qARPA") {
            let problem = format!("this is IRSTLM's {line} format, whose numbers are not ARPA's");
            return Err(lines.error(problem, "convert it with `compile-lm --text=yes`"));
        }
        if section_order(line).is_some() {
            lines.put_back();
            return Ok(());
        }
    }
    let cure = "give a language model in ARPA format";
    Err(Error::new("the line `\\data\\` is missing", cure).in_file(lines.name()))
}

fn header_count(line: &str) -> Option<(usize, usize)> {
    let (keyword, rest) = line.split_at_checked("ngram".len())?;
    let (order, count) = rest.split_once('=').filter(|_| keyword.eq_ignore_ascii_case("ngram"))?;
    // Read wider than `usize`, so that an absurd count meets the limit on every platform.
    let count: u128 = count.trim_ascii().parse().ok()?;
    Some((order.trim_ascii().parse().ok()?, count.try_into().unwrap_or(usize::MAX)))
}

fn section_order(line: &str) -> Option<usize> {
    let (order, rest) = line.strip_prefix('\\')?.split_once('-')?;
    let is_heading = rest.trim_end_matches([':', ' ']).eq_ignore_ascii_case("grams");
    order.trim_ascii().parse().ok().filter(|_| is_heading)
}

/// A log10 probability or back-off weight. `-inf` becomes finite, so that sums are never NaN.
#[inline]
fn weight(field: &str) -> Result<f32> {
    match number::parse_f32(field) {
        Some(value) if value <= -UNSEEN_LOG10 => Ok(value.max(UNSEEN_LOG10)),
        _ => Err(Error::new(format!("{} is not a log10 weight", quote(field)), LINE_CURE)),
    }
}

fn too_many() -> Error {
    let problem = format!("the model passes the limit of {} million n-grams", NGRAMS / 1_000_000);
    Error::new(problem, "prune it, or correct its header")
}

fn report(repairs: &Repairs, lines: &Lines) {
    let fallbacks = [
        (LmWord::UNKNOWN, "`<unk>`", "unseen words score log10 -100"),
        (LmWord::BEGIN, "`<s>`", "a sentence's first word is scored without it"),
        (LmWord::END, "`</s>`", "a sentence's end scores as an unseen word"),
    ];
    for (marker, name, fallback) in fallbacks {
        if repairs.unlisted.contains(&marker) {
            lines.warn(format!("the model has no {name}, so {fallback}"), "add it as a unigram");
        }
    }
    if repairs.repeats > 0 {
        let problem = format!("n-grams that repeat an earlier one: {}", repairs.repeats);
        lines.warn(problem, "remove them; the first of each is used");
    }
}
