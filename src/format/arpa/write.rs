//! Writes a language model, or part of one, so that it reads back with the very same scores.

use std::borrow::Cow;
use std::io::{self, Write};

use super::MARKERS;
use crate::model::{LanguageModel, LmWord, Ngram};
use crate::syntax::token;

/// A back-off weight that vanishes in any sum, but keeps its n-gram a state.
const NEARLY_ZERO: f32 = -1e-30;

pub fn write(model: &LanguageModel, out: &mut impl Write) -> io::Result<()> {
    write_part(model, &mut |_| true, out)
}

/// Writes the n-grams that `keep` accepts together with all their prefixes. An n-gram that loses
/// all its extensions stays a state, so hypotheses recombine just as under the whole model.
pub fn write_part(
    model: &LanguageModel,
    keep: &mut impl FnMut(&[LmWord]) -> bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut counts = vec![0_usize; model.order()];
    model.walk(model.order(), &mut |ngram| {
        let kept = keep(ngram.words);
        counts[ngram.words.len() - 1] += usize::from(kept);
        kept
    });
    writeln!(out, "\\data\\")?;
    (1..).zip(counts).try_for_each(|(order, count)| writeln!(out, "ngram {order}={count}"))?;
    for order in 1..=model.order() {
        writeln!(out, "\n\\{order}-grams:")?;
        write_order(model, order, keep, out)?;
    }
    writeln!(out, "\n\\end\\")
}

fn write_order(
    model: &LanguageModel,
    order: usize,
    keep: &mut impl FnMut(&[LmWord]) -> bool,
    out: &mut impl Write,
) -> io::Result<()> {
    // A state whose back-off is 0 waits to see whether an extension follows in the walk.
    let mut waiting = false;
    let mut outcome = Ok(());
    let mut visit = |ngram: Ngram| -> io::Result<()> {
        if std::mem::take(&mut waiting) {
            let extended = ngram.words.len() > order;
            writeln!(out, "\t{:?}", if extended { 0.0 } else { NEARLY_ZERO })?;
        }
        if ngram.words.len() == order {
            write!(out, "{}", ngram.log10)?;
            for (place, &word) in ngram.words.iter().enumerate() {
                write!(out, "{}{}", if place == 0 { '\t' } else { ' ' }, spelling(model, word))?;
            }
            match ngram.backoff {
                Some(0.0) => waiting = true,
                Some(backoff) => writeln!(out, "\t{backoff:?}")?,
                None => writeln!(out)?,
            }
        }
        Ok(())
    };
    model.walk(order + 1, &mut |ngram| {
        let kept = outcome.is_ok() && keep(ngram.words);
        if kept {
            outcome = visit(ngram);
        }
        kept
    });
    outcome?;
    if waiting { writeln!(out, "\t{NEARLY_ZERO:?}") } else { Ok(()) }
}

fn spelling(model: &LanguageModel, word: LmWord) -> Cow<'_, str> {
    let marker = || MARKERS.iter().find(|marker| marker.1 == word).map_or("", |marker| marker.0);
    model.spelling(word).map_or_else(|| marker().into(), token::escape)
}
