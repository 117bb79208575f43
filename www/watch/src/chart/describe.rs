//! Describes any derivation in a chart, whether or not the search made it.

use std::cmp::Reverse;

use pleach::Translation;
use pleach::feature::{Joining, Rule, Term, Terms};
use pleach::search::HypothesisId;
use pleach::search::chart::{BundleId, CellId, RuleOptionId, RuleTree};
use pleach::syntax::Span;

use super::ChartRun;
use crate::data::{
    Candidate, ChartSnapshot, GroupState, Placed, RuleGroup, ScoreBreakdown, Snapshot, TargetWord,
    UsedRule, glue_names,
};
use crate::inspector::breakdown::sums;

/// A frame lists this many of a cell's groups of rules, and this many rules of each.
const GROUPS_SHOWN: usize = 12;
const TARGETS_SHOWN: usize = 3;

impl ChartRun {
    pub(super) fn translation(&self, tree: &RuleTree) -> Translation {
        self.space().translation(tree).expect("the derivation is allowed")
    }

    pub(crate) fn text(&self, id: HypothesisId) -> String {
        self.translation(&self.forest().tree(id)).text()
    }

    pub(super) fn bundle_of(&self, tree: &RuleTree) -> BundleId {
        self.space()[tree.option].bundle
    }

    /// An option's target side, or the name of a glue rule.
    pub(crate) fn target_name(&self, option: RuleOptionId) -> String {
        match self.space()[option].rule {
            Rule::Join(Joining::AdjoinLeft) => glue_names::ADJOIN_LEFT.to_owned(),
            Rule::Join(Joining::AdjoinRight) => glue_names::ADJOIN_RIGHT.to_owned(),
            Rule::Start | Rule::Join(Joining::Concatenate) => glue_names::JOIN.to_owned(),
            Rule::End | Rule::Top(_) => glue_names::END.to_owned(),
            rule => self.space().source().target_side_text(rule),
        }
    }

    /// A hypothesis of the search, with the rules that fit its cell.
    pub fn snapshot(&self, id: HypothesisId) -> Snapshot {
        let tree = self.forest().tree(id);
        let mut snapshot = self.snapshot_of_trees(std::slice::from_ref(&tree), Some(0));
        (snapshot.start, snapshot.recorded) = (id.0, true);
        snapshot.phrases.iter_mut().for_each(|phrase| phrase.hypothesis = id.0);
        snapshot.breakdown.future = self.forest()[id].rank - self.forest()[id].score;
        self.list_rules(&mut snapshot, self.cell_of(id), Some(self.bundle_of(&tree)));
        snapshot
    }

    /// A cell with no hypothesis to show.
    pub(super) fn snapshot_of_cell(&self, cell: CellId, used: Option<BundleId>) -> Snapshot {
        let mut snapshot = self.snapshot_of_trees(&[], None);
        snapshot.parse = self.space()[cell].parse.into();
        self.list_rules(&mut snapshot, cell, used);
        snapshot
    }

    /// A derivation of the whole sentence, of which only the translation is known.
    pub(crate) fn snapshot_of_whole(&self, translation: &Translation) -> Snapshot {
        let span = Span::new(0, self.scene.words.len());
        let mut chart = ChartSnapshot { span, is_glue: true, ..ChartSnapshot::default() };
        append(&mut chart, translation);
        chart.glued = span.end();
        self.finished(chart, translation.parse, ScoreBreakdown::default())
    }

    /// Derivations of spans that do not overlap, from left to right. `latest` is the one whose top
    /// rule was applied last.
    pub(super) fn snapshot_of_trees(&self, trees: &[RuleTree], latest: Option<usize>) -> Snapshot {
        let (space, mut chart, mut parse) = (self.space(), ChartSnapshot::default(), 0);
        let (mut earlier, mut last) = (Terms::default(), Vec::<Term>::new());
        for (index, tree) in trees.iter().enumerate() {
            let (placement, first_rule) =
                (space[self.bundle_of(tree)].placement, chart.rules.len());
            append(&mut chart, &self.translation(tree));
            parse = placement.parse.into();
            if placement.is_glue {
                chart.glued = placement.span.end();
            }
            if latest == Some(index) {
                (chart.span, chart.is_glue) = (placement.span, placement.is_glue);
                mark_new_heads(&mut chart, first_rule, space[tree.option].rule);
                tree.fillers.iter().for_each(|filler| _ = space.score_tree(filler, &mut earlier));
                last = space.explain(tree).unwrap_or_default();
            } else {
                space.score_tree(tree, &mut earlier);
            }
        }
        self.finished(chart, parse, sums(space.decoder(), &[earlier.0, last]))
    }

    /// The snapshot's phrases are the runs of target words that one rule gives.
    fn finished(&self, chart: ChartSnapshot, parse: usize, breakdown: ScoreBreakdown) -> Snapshot {
        let positions: Vec<usize> = (0..chart.words.len()).collect();
        let phrase = |run: &[usize]| Placed {
            span: chart.rule_of(run[0]).map(|rule| chart.rules[rule].span).unwrap_or_default(),
            target: run.iter().map(|&word| chart.words[word].form.clone()).collect(),
            alignment: Vec::new(),
            hypothesis: 0,
            score: breakdown.score,
        };
        let runs = positions.chunk_by(|&a, &b| chart.rule_of(a) == chart.rule_of(b));
        let is_covered = |word: usize| chart.rules.iter().any(|rule| rule.span.contains(word));
        Snapshot {
            parse,
            phrases: runs.map(phrase).collect(),
            covered: (0..self.scene.words.len()).map(is_covered).collect(),
            breakdown,
            chart: Some(chart),
            ..Snapshot::default()
        }
    }

    /// Lists the groups of rules that fit a cell: the used one, and then those with the best rules.
    fn list_rules(&self, snapshot: &mut Snapshot, cell: CellId, used: Option<BundleId>) {
        let (space, Some(chart)) = (self.space(), &mut snapshot.chart) else { return };
        let mut corners = self.recording.scored(cell, usize::MAX).to_vec();
        corners.retain(|one| one.point.ranks == [0; _]);
        corners.sort_by(|a, b| b.rank.total_cmp(&a.rank));
        corners.sort_by_key(|corner| Reverse(Some(corner.point.bundle) == used));
        let group = |bundle: BundleId| {
            let candidate =
                |option| Candidate { target: self.target_name(option), gain: space[option].score };
            let state = if Some(bundle) == used { GroupState::Used } else { GroupState::Fits };
            let targets = space[bundle].options().take(TARGETS_SHOWN).map(candidate).collect();
            self.group(bundle, targets, state)
        };
        chart.groups =
            corners.iter().take(GROUPS_SHOWN).map(|one| group(one.point.bundle)).collect();
        chart.unlisted = space[cell].bundles().len() - chart.groups.len();
        (chart.span, chart.is_glue) = (space[cell].span, self.is_glue(cell));
    }

    pub(super) fn group(
        &self,
        id: BundleId,
        targets: Vec<Candidate>,
        state: GroupState,
    ) -> RuleGroup {
        let bundle = &self.space()[id];
        RuleGroup {
            span: bundle.placement.span,
            gaps: bundle.placement.gaps().to_vec(),
            is_glue: bundle.placement.is_glue,
            more: bundle.options().len() - targets.len(),
            targets,
            state,
        }
    }
}

/// Adds a translation's rules and words after those that `chart` has.
fn append(chart: &mut ChartSnapshot, translation: &Translation) {
    let (first_rule, first_word) = (chart.rules.len(), chart.words.len());
    for rule in &translation.rules {
        let sisters = translation.rules.iter().filter(|other| other.parent == rule.parent);
        let gap = sisters.filter(|other| other.source.start < rule.source.start).count();
        chart.rules.push(UsedRule {
            span: Span::new(rule.source.start, rule.source.end),
            target: first_word + rule.target.start..first_word + rule.target.end,
            fills: rule.parent.map(|parent| (first_rule + parent, gap)),
            text: rule.rule.clone(),
        });
    }
    for (word, form) in translation.words.iter().enumerate() {
        let head = translation.heads.get(word).copied().flatten().map(|head| first_word + head);
        chart.words.push(TargetWord { form: form.clone(), head, is_newly_attached: false });
    }
    chart.has_tree |= !translation.heads.is_empty();
    // The page shows the words in the order that pre-ordering gave them.
    let shown = |given| translation.order.iter().position(|&word| word == given).unwrap_or(given);
    let links = translation.alignment.iter().map(|&(from, to)| (shown(from), first_word + to));
    chart.alignment.extend(links);
}

/// Marks the words that get their heads from `top`, the top rule of the derivation that starts at
/// `first_rule`. Any other word has its head within the same filler.
fn mark_new_heads(chart: &mut ChartSnapshot, first_rule: usize, top: Rule) {
    let Some(first) = chart.rules.get(first_rule) else { return };
    let own = first.target.start..chart.words.len();
    let fillers = match (top, chart.outermost().last()) {
        (Rule::Entry(_), _) => {
            chart.fillers(first_rule).map(|(_, rule)| rule.target.clone()).collect()
        }
        (Rule::Join(_), Some((_, last))) => vec![own.start..last.target.start, last.target.clone()],
        _ => return,
    };
    for position in own {
        let word = &mut chart.words[position];
        let is_within_a_filler =
            |head| fillers.iter().any(|words| words.contains(&position) && words.contains(&head));
        word.is_newly_attached = word.head.is_some_and(|head| !is_within_a_filler(head));
    }
}
