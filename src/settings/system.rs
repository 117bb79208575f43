//! Named presets of the switches: the six lines of the paper's Table 3, two more phrase-based
//! systems, and three chart systems.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Grammar, OffsetRule, Settings, SpanRule, Switches};
use crate::Error;
use crate::feature::{
    distortion, language_model, lexical_reordering, pair_order, soft_constraints, target_tree,
    word_choice,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum System {
    Phrase,
    RandomSpans,
    Licensed,
    Dep,
    DepLinear,
    DepLex,
    PhraseMsd,
    Best,
    Hiero,
    HieroTree,
    StringToDep,
}

impl System {
    pub const ALL: [Self; 11] = [
        Self::Phrase,
        Self::RandomSpans,
        Self::Licensed,
        Self::Dep,
        Self::DepLinear,
        Self::DepLex,
        Self::PhraseMsd,
        Self::Best,
        Self::Hiero,
        Self::HieroTree,
        Self::StringToDep,
    ];
    pub const PHRASE_BASED: [Self; 8] = *Self::ALL.first_chunk().unwrap();
    pub const CHART: [Self; 3] = *Self::ALL.last_chunk().unwrap();

    pub const fn name(self) -> &'static str {
        match self {
            Self::Phrase => "phrase",
            Self::RandomSpans => "random-spans",
            Self::Licensed => "licensed",
            Self::Dep => "dep",
            Self::DepLinear => "dep-linear",
            Self::DepLex => "dep-lex",
            Self::PhraseMsd => "phrase-msd",
            Self::Best => "best",
            Self::Hiero => "hiero",
            Self::HieroTree => "hiero-tree",
            Self::StringToDep => "string-to-dep",
        }
    }

    pub const fn grammar(self) -> Grammar {
        match self {
            Self::Hiero | Self::HieroTree => Grammar::Hiero,
            Self::StringToDep => Grammar::Dependency,
            _ => Grammar::Phrases,
        }
    }

    /// The default settings with this system's switches.
    pub fn settings(self) -> Settings {
        let mut settings = Settings::default();
        self.apply(&mut settings);
        settings
    }

    /// Sets this system's switches, and leaves the language model, the search and the weights alone.
    pub fn apply(self, settings: &mut Settings) {
        let takes_tree_as_advice = matches!(self, Self::Best | Self::HieroTree);
        settings.grammar = self.grammar();
        settings.spans = match self {
            Self::RandomSpans => SpanRule::Random,
            Self::Licensed | Self::Dep | Self::DepLinear | Self::DepLex => SpanRule::Licensed,
            _ => SpanRule::All,
        };
        settings.offsets = match self {
            Self::Dep | Self::DepLinear => OffsetRule::Label,
            Self::DepLex => OffsetRule::Lexical,
            _ => OffsetRule::Off,
        };
        settings.max_span = None;
        settings.contiguous = settings.offsets != OffsetRule::Off;
        settings.distortion_limit = Settings::default().distortion_limit.filter(|_| {
            !settings.contiguous && self != Self::Best && !self.grammar().needs_chart()
        });
        settings.stand_ins = takes_tree_as_advice;

        let mut switches = Switches::default();
        switches[language_model::SWITCH] = settings.switches[language_model::SWITCH];
        switches[distortion::SWITCH] = self != Self::Dep && !self.grammar().needs_chart();
        switches[target_tree::SWITCH] = self == Self::StringToDep;
        switches[lexical_reordering::SWITCH] = matches!(self, Self::PhraseMsd | Self::Best);
        for switch in [
            pair_order::SWITCH,
            soft_constraints::SWITCH,
            word_choice::SWITCH,
            language_model::CLASS_SWITCH,
        ] {
            switches[switch] = takes_tree_as_advice;
        }
        settings.switches = switches;
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.into_iter().find(|system| system.name() == name).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::new(format!("there is no system `{name}`"), format!("choose one of {names}"))
        })
    }
}
