//! What keeps a system from reaching a translation.

use super::target::Target;
use super::{Cut, Investigation, Spelling, Verdict, spelling};
use crate::Result;
use crate::feature::{Score, distortion, soft_constraints};
use crate::search::{Decoder, OptionId, Path, SearchSpace};
use crate::settings::{OffsetRule, Settings, SpanRule};
use crate::syntax::{Span, WordSet};

/// Outweighs any model score, so that a derivation breaks as few rules as it can.
pub const BREACH: Score = 1e6;

impl Investigation<'_> {
    /// `real` is the system's own space, in which the target cannot be reached.
    pub fn find_obstacle(
        &self,
        real: &SearchSpace,
        target: &mut Target,
    ) -> Result<(Verdict, Spelling)> {
        let mut settings = Settings { table_limit: 0, ..self.decoder.settings().clone() };
        let mut unlimited = self.space(&settings)?;
        let is_cut = |space: &SearchSpace, option: OptionId| {
            let span = space.options()[option].phrase.span;
            rank(space, option) > real.options().of(span).len()
        };
        let cuts =
            |space: &SearchSpace, _, option| if is_cut(space, option) { BREACH } else { 0.0 };
        if let Some(path) = target.force(&mut unlimited, cuts) {
            let options =
                path.options.iter().enumerate().filter(|&(_, &option)| is_cut(&unlimited, option));
            let cut =
                options.map(|(phrase, &option)| Cut { phrase, rank: rank(&unlimited, option) });
            return Ok((Verdict::TableLimit { cut: cut.collect() }, spelling(&unlimited, &path)));
        }

        // Soft constraints keep the parses in play, and favour an order that splits few subtrees.
        settings.switches[soft_constraints::SWITCH] = settings.needs_tree();
        (settings.contiguous, settings.offsets) = (false, OffsetRule::Off);
        (settings.distortion_limit, settings.switches[distortion::SWITCH]) = (None, true);
        let mut unordered = self.space(&settings)?;
        // `unordered` numbers its options as `unlimited` does, since no order feature ranks options.
        if let Some(path) = target.force(&mut unordered, cuts)
            && let Some(verdict) = first_block(&mut unlimited, &path)
        {
            return Ok((verdict, spelling(&unordered, &path)));
        }

        (settings.spans, settings.max_span) =
            (SpanRule::All, Some(self.sentence.words.len().max(1)));
        let mut free = self.space(&settings)?;
        let is_refused =
            |parse: usize, span: Span| real.admitted(parse).binary_search(&span).is_err();
        let refusals = |space: &SearchSpace, parse, option: OptionId| {
            if is_refused(parse, space.options()[option].phrase.span) { BREACH } else { 0.0 }
        };
        let Some(path) = target.force(&mut free, refusals) else {
            return Ok((no_phrase(&free, target), Spelling::default()));
        };
        let (parse, phrases) = spelling(&free, &path);
        let spans =
            phrases.iter().map(|phrase| phrase.span).filter(|&span| is_refused(parse, span));
        Ok((Verdict::Unlicensed { spans: spans.collect() }, (parse, phrases)))
    }

    fn space(&self, settings: &Settings) -> Result<SearchSpace> {
        let decoder = Decoder::new(self.decoder.model().clone(), settings.clone())?;
        SearchSpace::new(&decoder, self.sentence, self.pins_and_bans)
    }
}

fn rank(space: &SearchSpace, option: OptionId) -> usize {
    space.options()[option].rank as usize
}

fn first_block(space: &mut SearchSpace, path: &Path) -> Option<Verdict> {
    let mut state = space.start(path.parse).state;
    for (phrase, &option) in path.options.iter().enumerate() {
        match space.check(state, space.options()[option].phrase.span) {
            Ok(next) => state = space.extend(state, &next, option).state,
            Err(blocked) => return Some(Verdict::OrderForbidden { phrase, blocked }),
        }
    }
    None
}

fn no_phrase(space: &SearchSpace, target: &Target) -> Verdict {
    let (mut given, mut matched) = (vec![false; target.words.len()], WordSet::default());
    for (start, options) in target.matches(space).into_iter().enumerate() {
        for phrase in options.into_iter().map(|option| space.options()[option].phrase) {
            given[start..][..phrase.length.into()].fill(true);
            matched = matched | phrase.span.into();
        }
    }
    Verdict::NoPhrase {
        missing: (0..given.len()).filter(|&word| !given[word]).collect(),
        unmatched: (0..space.source().len()).filter(|&word| !matched.contains(word)).collect(),
    }
}
