//! Named presets of the switches: the six lines of the paper's Table 3, and two more.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{OffsetRule, Settings, SpanRule, Switches};
use crate::Error;
use crate::feature::{
    distortion, language_model, lexical_reordering, pair_order, soft_constraints, word_choice,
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
}

impl System {
    pub const ALL: [Self; 8] = [
        Self::Phrase,
        Self::RandomSpans,
        Self::Licensed,
        Self::Dep,
        Self::DepLinear,
        Self::DepLex,
        Self::PhraseMsd,
        Self::Best,
    ];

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
        settings.spans = match self {
            Self::Phrase | Self::PhraseMsd | Self::Best => SpanRule::All,
            Self::RandomSpans => SpanRule::Random,
            Self::Licensed | Self::Dep | Self::DepLinear | Self::DepLex => SpanRule::Licensed,
        };
        settings.offsets = match self {
            Self::Dep | Self::DepLinear => OffsetRule::Label,
            Self::DepLex => OffsetRule::Lexical,
            _ => OffsetRule::Off,
        };
        settings.max_span = None;
        settings.contiguous = settings.offsets != OffsetRule::Off;
        settings.distortion_limit = Settings::default()
            .distortion_limit
            .filter(|_| !settings.contiguous && self != Self::Best);
        settings.stand_ins = self == Self::Best;

        let mut switches = Switches::default();
        switches[language_model::SWITCH] = settings.switches[language_model::SWITCH];
        switches[distortion::SWITCH] = self != Self::Dep;
        switches[lexical_reordering::SWITCH] = matches!(self, Self::PhraseMsd | Self::Best);
        for switch in [
            pair_order::SWITCH,
            soft_constraints::SWITCH,
            word_choice::SWITCH,
            language_model::CLASS_SWITCH,
        ] {
            switches[switch] = self == Self::Best;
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
