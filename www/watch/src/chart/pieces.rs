//! Decoding by hand in a chart: building a derivation from the bottom up, a rule at a time.
//!
//! The user has some **pieces**: derivations of spans that do not overlap. A rule may be chosen if
//! the pieces within its span are just its gaps, and the rule then takes their place. So a span and
//! a target side are enough to name a rule, and a [`Derivation`] can store the user's choices.

use pleach::Translation;
use pleach::feature::Term;
use pleach::search::Choice;
use pleach::search::chart::{BundleId, CellId, RuleOptionId, RuleTree};
use pleach::syntax::Span;

use super::ChartRun;
use crate::data::{Candidate, Concept, GroupState, Prose, RuleGroup, Snapshot, glue_names};
use crate::document::Derivation;
use crate::prose;

/// So many groups of rules are listed, of those that may be chosen and of those that may not.
const OPEN_GROUPS: usize = 60;
const BLOCKED_GROUPS: usize = 12;
/// So many rules of a group are listed until the user picks its span.
const TARGETS_SHOWN: usize = 4;

#[derive(Clone, Default)]
pub struct Pieces {
    /// From left to right.
    trees: Vec<RuleTree>,
    /// The piece that the latest choice made.
    latest: Option<usize>,
    /// The choices that made the pieces.
    pub choices: Derivation,
    /// The translation, once nothing is left to choose.
    pub whole: Option<Translation>,
}

impl ChartRun {
    /// As much of a derivation as the system allows, and what stops the rest.
    pub(crate) fn pieces(&self, derivation: &Derivation) -> (Pieces, Option<String>) {
        let mut pieces = Pieces::default();
        if derivation.parse >= self.space().source().parse_count() {
            return (pieces, Some(format!("this system has no parse {}", derivation.parse + 1)));
        }
        pieces.choices.parse = derivation.parse;
        for choice in &derivation.choices {
            let is_here = |&bundle: &BundleId| self.space()[bundle].placement.span == choice.span;
            let found = (self.bundles(derivation.parse).filter(is_here))
                .flat_map(|bundle| self.extensions(&pieces, bundle))
                .find(|(tree, _)| self.target_name(tree.option) == choice.text);
            let Some((tree, _)) = found else {
                let fault = format!(
                    "no rule “{}” → “{}” fits there",
                    self.scene.text(choice.span),
                    choice.text
                );
                return (pieces, Some(fault));
            };
            self.put(&mut pieces, tree);
            pieces.choices.choices.push(choice.clone());
        }
        pieces.whole = self.finished_by_glue(pieces.clone());
        (pieces, None)
    }

    pub(crate) fn score(&self, pieces: &Pieces) -> f64 {
        let parts = || pieces.trees.iter().map(|tree| self.translation(tree).score).sum();
        pieces.whole.as_ref().map_or_else(parts, |whole| whole.score)
    }

    /// The pieces, with the rules that may come next. With a `picked` span, only its rules are listed.
    pub(crate) fn snapshot_of_pieces(&self, pieces: &Pieces, picked: Option<Span>) -> Snapshot {
        let mut snapshot = self.snapshot_of_trees(&pieces.trees, pieces.latest);
        let is_picked = |span: Span| {
            picked
                .is_none_or(|picked| picked == span || (picked.len() == 1 && span.encloses(picked)))
        };
        let bundles = self.bundles(pieces.choices.parse).filter(|_| pieces.whole.is_none());
        let bundles = bundles.filter(|&bundle| is_picked(self.space()[bundle].placement.span));
        let most = if picked.is_some() { usize::MAX } else { TARGETS_SHOWN };
        let (mut open, mut blocked): (Vec<RuleGroup>, Vec<RuleGroup>) = bundles
            .filter_map(|bundle| self.group_for(pieces, bundle, most))
            .partition(|group| group.state == GroupState::Fits);
        // The rules that use the pieces come first, since those are the news.
        open.sort_by_key(|group| (group.gaps.is_empty(), group.is_glue, group.span));
        blocked.sort_by_key(|group| (group.state == GroupState::Waits, group.span.len()));

        snapshot.parse = pieces.choices.parse;
        snapshot.next.summary = self.advice(pieces, picked, &open);
        if let Some(chart) = &mut snapshot.chart {
            chart.unlisted = open.len().saturating_sub(OPEN_GROUPS);
            open.truncate(OPEN_GROUPS);
            blocked.truncate(BLOCKED_GROUPS);
            (chart.groups, chart.by_hand) = ([open, blocked].concat(), pieces.choices.clone());
        }
        snapshot
    }

    fn advice(&self, pieces: &Pieces, picked: Option<Span>, open: &[RuleGroup]) -> Prose {
        let (rule, gap) = (Concept::Rule.called("rule"), Concept::Gap.called("gap"));
        let has_gaps = open.iter().any(|group| !group.gaps.is_empty() && !group.is_glue);
        match picked.filter(|span| !span.is_empty() && span.end() <= self.scene.words.len()) {
            Some(span) if open.is_empty() => {
                prose!["No ", rule, " can translate ", self.quote_source(span), " now."]
            }
            Some(span) => {
                prose!["Choose a ", rule, " for ", self.quote_source(span), " under Next phrases."]
            }
            None if pieces.trees.is_empty() => {
                prose![
                    "You are the decoder. Under Next phrases, start with a ",
                    rule,
                    " that has no ",
                    gap,
                    "."
                ]
            }
            None if has_gaps => prose![
                "What you have built now fills the ",
                gap,
                " of a longer ",
                rule,
                ". Take that, or translate more words."
            ],
            None => prose![
                "Translate more words, or ",
                Concept::Glue.called("glue"),
                " your pieces on from the left."
            ],
        }
    }

    /// The bundles of one parse, apart from the start of the glue, which the user always has.
    fn bundles(&self, parse: usize) -> impl Iterator<Item = BundleId> {
        let space = self.space();
        space.cells().flat_map(|cell| space[cell].bundles()).filter(move |&bundle| {
            let placement = &space[bundle].placement;
            usize::from(placement.parse) == parse && !placement.span.is_empty()
        })
    }

    fn cell_of_tree(&self, tree: &RuleTree) -> CellId {
        self.space().cell_of(tree.option)
    }

    fn within<'a>(&self, pieces: &'a Pieces, span: Span) -> impl Iterator<Item = &'a RuleTree> {
        pieces
            .trees
            .iter()
            .filter(move |tree| self.space()[self.cell_of_tree(tree)].span.overlaps(span))
    }

    /// What fills each of a bundle's gaps, if the pieces within its span are just its gaps.
    fn fillers(&self, pieces: &Pieces, id: BundleId) -> Option<Vec<RuleTree>> {
        let space = self.space();
        let mut within = self.within(pieces, space[id].placement.span);
        let filler = |&gap: &CellId| match space[gap].span.is_empty() {
            true => {
                let option = space[space[gap].bundles().next()?].options().next()?;
                Some(RuleTree { option, fillers: Vec::new() })
            }
            false => within.next().filter(|tree| self.cell_of_tree(tree) == gap).cloned(),
        };
        let fillers = space[id].gaps().iter().map(filler).collect::<Option<Vec<_>>>()?;
        within.next().is_none().then_some(fillers)
    }

    /// Each rule of a bundle that can take the pieces, with what it would add to their scores.
    fn extensions(&self, pieces: &Pieces, bundle: BundleId) -> Vec<(RuleTree, f64)> {
        let Some(fillers) = self.fillers(pieces, bundle) else { return Vec::new() };
        let extension = |option: RuleOptionId| {
            let tree = RuleTree { option, fillers: fillers.clone() };
            let gain = self.space().explain(&tree)?.iter().map(Term::score).sum();
            Some((tree, gain))
        };
        self.space()[bundle].options().filter_map(extension).collect()
    }

    /// A bundle as a choice; `None` if the pieces have made it impossible, or it is glue that must wait.
    fn group_for(&self, pieces: &Pieces, id: BundleId, most: usize) -> Option<RuleGroup> {
        let (space, mut targets) = (self.space(), Vec::<Candidate>::new());
        for (tree, gain) in self.extensions(pieces, id) {
            let target = self.target_name(tree.option);
            if targets.len() < most && targets.iter().all(|earlier| earlier.target != target) {
                targets.push(Candidate { target, gain });
            }
        }
        if !targets.is_empty() {
            return Some(self.group(id, targets, GroupState::Fits));
        }
        let placement = &space[id].placement;
        let is_in_a_gap = |tree: &RuleTree| {
            let cell = self.cell_of_tree(tree);
            !self.is_glue(cell) && placement.gaps().iter().any(|gap| gap.encloses(space[cell].span))
        };
        let state = match self.fillers(pieces, id) {
            Some(_) => GroupState::IllFormed,
            None if !placement.is_glue && self.within(pieces, placement.span).all(is_in_a_gap) => {
                GroupState::Waits
            }
            None => return None,
        };
        let best = space[id].options().next()?;
        Some(self.group(
            id,
            vec![Candidate { target: self.target_name(best), gain: space[best].score }],
            state,
        ))
    }

    fn put(&self, pieces: &mut Pieces, tree: RuleTree) {
        let span_of = |tree: &RuleTree| self.space()[self.cell_of_tree(tree)].span;
        let span = span_of(&tree);
        pieces.trees.retain(|other| !span_of(other).overlaps(span));
        let place = pieces.trees.partition_point(|other| span_of(other) < span);
        pieces.trees.insert(place, tree);
        pieces.latest = Some(place);
    }

    /// The translation, if one piece covers the sentence and only glue is left to choose.
    fn finished_by_glue(&self, mut pieces: Pieces) -> Option<Translation> {
        loop {
            let [only] = &pieces.trees[..] else { return None };
            let cell = self.cell_of_tree(only);
            if cell == self.space().goal() {
                return Some(self.translation(only));
            } else if self.space()[cell].span.len() < self.scene.words.len() {
                return None;
            }
            let bundles = self.bundles(pieces.choices.parse);
            let left: Vec<_> =
                bundles.flat_map(|bundle| self.extensions(&pieces, bundle)).collect();
            if left.iter().any(|(tree, _)| !self.is_glue(self.cell_of_tree(tree))) {
                return None;
            }
            let (best, _) = left.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
            self.put(&mut pieces, best);
        }
    }
}

/// The pieces that the choices of a chart derivation make, from left to right, each with its words.
/// The chart is not consulted, so the choices must be allowed.
pub fn spelt_pieces(derivation: &Derivation) -> Vec<Choice> {
    let mut pieces: Vec<Choice> = Vec::new();
    for Choice { span, text } in &derivation.choices {
        let fillers: Vec<String> = pieces
            .extract_if(.., |piece| piece.span.overlaps(*span))
            .map(|piece| piece.text)
            .collect();
        let filled = |symbol: &str| {
            let gap = (1..=fillers.len()).position(|gap| symbol == format!("[{gap}]"));
            gap.map_or(symbol, |gap| &fillers[gap]).to_owned()
        };
        let words = match glue_names::ALL.contains(&text.as_str()) && !fillers.is_empty() {
            true => fillers.clone(),
            false => text.split(' ').map(filled).collect(),
        };
        let place = pieces.partition_point(|piece| piece.span < *span);
        pieces.insert(place, Choice { span: *span, text: words.join(" ") });
    }
    pieces
}
