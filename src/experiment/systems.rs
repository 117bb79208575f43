//! The systems that an experiment can compare. A new one is a line in [`SYSTEMS`].

use crate::feature::{
    dependency_lm, language_model, lexical_reordering, pair_order, soft_constraints, target_tree,
    word_choice,
};
use crate::order::ENGLISH_RULES;
use crate::settings::{Preorder, Settings, SpanRule, System};
use crate::{Error, Result, train};
use System::{
    Best, Dep, DepLex, DepLinear, Hiero, HieroTree, Licensed, Phrase, PhraseMsd, RandomSpans,
    StringToDep,
};
use SystemGroup::{Ablation, Chart, Main, Methods};

/// The settings and training options of one system.
#[derive(Clone, Debug, PartialEq)]
pub struct SystemSetup {
    pub settings: Settings,
    pub training: train::TrainingOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SystemGroup {
    /// The paper's Table 3, `phrase-msd` and `best`.
    Main,
    /// `best`, less one of its parts.
    Ablation,
    /// The neighbouring methods.
    Methods,
    /// The chart systems, and each without its tree.
    Chart,
}

#[derive(Clone, Copy, Debug)]
pub struct SystemSpec {
    pub name: &'static str,
    pub group: SystemGroup,
    pub about: &'static str,
    /// The preset that the system starts from.
    pub system: System,
    /// The system that this one is tested against.
    pub baseline: Option<System>,
    pub change: fn(&mut SystemSetup),
}

#[rustfmt::skip]
pub static SYSTEMS: &[SystemSpec] = &[
    preset(Phrase, None, "(i) all spans; linear distortion"),
    preset(RandomSpans, Some(Phrase), "(ii) random spans; linear distortion"),
    preset(Licensed, Some(Phrase), "(iii) licensed spans; linear distortion"),
    preset(Dep, Some(Phrase), "(iv) licensed spans; offsets"),
    preset(DepLinear, Some(Phrase), "(v) licensed spans; linear, offsets"),
    preset(DepLex, Some(Phrase), "(vi) licensed spans; linear, lexicalised offsets"),
    preset(PhraseMsd, Some(Phrase), "all spans; linear, msd"),
    preset(Best, Some(PhraseMsd), "msd, the tree as features, classes, stand-ins"),

    variant(Ablation, Best, "no-pair-order", "without pair order", |s| s.settings.switches[pair_order::SWITCH] = false),
    variant(Ablation, Best, "no-soft-constraints", "without soft constraints", |s| s.settings.switches[soft_constraints::SWITCH] = false),
    variant(Ablation, Best, "no-word-choice", "without word choice", |s| s.settings.switches[word_choice::SWITCH] = false),
    variant(Ablation, Best, "no-class-model", "without the class model", |s| s.settings.switches[language_model::CLASS_SWITCH] = false),
    variant(Ablation, Best, "no-stand-ins", "without stand-ins for unknown words", |s| s.settings.stand_ins = false),
    variant(Ablation, Best, "no-msd", "without msd", |s| s.settings.switches[lexical_reordering::SWITCH] = false),
    variant(Ablation, Best, "hard-contiguity", "with subtrees that must be contiguous", |s| s.settings.contiguous = true),
    variant(Ablation, Best, "no-tree", "without the three features that read the tree", |s| tree_features(s, false)),
    variant(Ablation, PhraseMsd, "tree-only", "phrase-msd with those three features alone", |s| tree_features(s, true)),

    variant(Methods, Licensed, "well-formed", "with floating spans too", |s| s.settings.spans = SpanRule::WellFormed),
    variant(Methods, Best, "sister-lm", "reranked by Shen's dependency language model", |s| s.settings.switches[dependency_lm::SISTER_SWITCH] = true),
    variant(Methods, Best, "governor-lm", "reranked by Graham and van Genabith's", |s| s.settings.switches[dependency_lm::GOVERNOR_SWITCH] = true),
    variant(Methods, PhraseMsd, "preorder-offsets", "pre-ordered by offsets", |s| s.settings.preorder = Preorder::Offsets),
    variant(Methods, PhraseMsd, "preorder-pairs", "pre-ordered by pair order", |s| s.settings.preorder = Preorder::PairOrder),
    variant(Methods, PhraseMsd, "preorder-rules", "pre-ordered by rules (for English, unless given)", by_rules),
    variant(Methods, Best, "best-preordered", "pre-ordered by pair order", |s| s.settings.preorder = Preorder::PairOrder),
    variant(Methods, Best, "extraction-filter", "with Cao, Finch and Sumita's filter", |s| s.training.phrases.filter = true),
    variant(Methods, Best, "dependency-prior", "with dependency-aware alignment", |s| s.training.alignment.dependency_prior = true),

    chart(Hiero, PhraseMsd, "Chiang's rules with gaps"),
    chart(HieroTree, Hiero, "hiero, the tree as features, classes, stand-ins"),
    variant(Chart, HieroTree, "no-source-tree", "without the three features that read the tree", |s| tree_features(s, false)),
    chart(StringToDep, Hiero, "Shen's rules; the target tree scored during the search"),
    variant(Chart, StringToDep, "no-target-tree", "the same rules as strings", |s| s.settings.switches[target_tree::SWITCH] = false),
];

fn tree_features(SystemSetup { settings, .. }: &mut SystemSetup, on: bool) {
    (
        settings.switches[pair_order::SWITCH],
        settings.switches[soft_constraints::SWITCH],
        settings.switches[word_choice::SWITCH],
    ) = (on, on, on);
}

fn by_rules(SystemSetup { settings, .. }: &mut SystemSetup) {
    settings.preorder = Preorder::Rules;
    if settings.preorder_rules.is_empty() {
        settings.preorder_rules = ENGLISH_RULES.to_owned();
    }
}

const fn preset(system: System, baseline: Option<System>, about: &'static str) -> SystemSpec {
    SystemSpec { name: system.name(), group: Main, about, system, baseline, change: |_| {} }
}

const fn chart(system: System, baseline: System, about: &'static str) -> SystemSpec {
    SystemSpec { group: Chart, ..preset(system, Some(baseline), about) }
}

/// A preset with a change, tested against that preset.
const fn variant(
    group: SystemGroup,
    system: System,
    name: &'static str,
    about: &'static str,
    change: fn(&mut SystemSetup),
) -> SystemSpec {
    SystemSpec { name, group, about, system, baseline: Some(system), change }
}

impl SystemGroup {
    pub const ALL: [Self; 4] = [Self::Main, Self::Ablation, Self::Methods, Self::Chart];

    pub fn name(self) -> &'static str {
        match self {
            Self::Main => "main",
            Self::Ablation => "ablation",
            Self::Methods => "methods",
            Self::Chart => "chart",
        }
    }
}

/// The systems that `names` selects, singly, by group or as `all`. The preset that a selected
/// system varies is included, and the order is that of [`SYSTEMS`].
pub fn select(names: &[String]) -> Result<Vec<&'static SystemSpec>> {
    let answers_to =
        |row: &SystemSpec, name: &str| [row.name, row.group.name(), "all"].contains(&name);
    if let Some(name) = names.iter().find(|name| !SYSTEMS.iter().any(|row| answers_to(row, name))) {
        let known: Vec<&str> = SYSTEMS.iter().map(|row| row.name).collect();
        let groups = SystemGroup::ALL.map(SystemGroup::name).join(", ");
        let cure = format!("choose from the groups all, {groups}, or {}", known.join(", "));
        return Err(Error::new(format!("there is no system `{name}`"), cure));
    }
    let named = || SYSTEMS.iter().filter(|row| names.iter().any(|name| answers_to(row, name)));
    let is_wanted =
        |row: &&SystemSpec| named().any(|one| [one.name, one.system.name()].contains(&row.name));
    Ok(SYSTEMS.iter().filter(is_wanted).collect())
}
