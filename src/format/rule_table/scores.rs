//! A rule's scores. Moses writes probabilities. Joshua and cdec write costs, such as `-log p`, which
//! may have names and may then be left out.

use super::line::{Notation, RuleLine};
use crate::format::quote::quote;
use crate::format::{Lines, TableScores, number, pair_line};
use crate::limits::PHRASE_COLUMNS;
use crate::model::Vocabulary;
use crate::{Error, Result};

#[derive(Default)]
pub(super) struct ScoreReader {
    /// The user's choice, which overrides the notation's custom.
    written: Option<TableScores>,
    /// Of the first rule: its notation, and how many of its scores have no name.
    first: Option<(Notation, usize)>,
    /// Each has a column after those with no name, in order of first use.
    names: Vocabulary,
    logs: Vec<f32>,
    /// Whether a logarithm has been above 0, and below.
    has_positive: bool,
    has_negative: bool,
}

impl ScoreReader {
    pub fn new(written: Option<TableScores>) -> Self {
        Self { written, ..Self::default() }
    }

    /// A natural log for each column so far, and at least one. A new name adds a column.
    pub fn read(&mut self, rule: &RuleLine) -> Result<&[f32]> {
        match rule.notation {
            Notation::Moses => {
                let written = self.written.unwrap_or_default();
                pair_line::read_scores(rule.scores, Some(written), &mut self.logs)?;
                self.check_like_first(rule.notation)?;
            }
            Notation::Joshua => self.read_costs(rule.scores)?,
        }
        self.has_positive |= self.logs.iter().any(|&log| log > 0.0);
        self.has_negative |= self.logs.iter().any(|&log| log < 0.0);
        Ok(&self.logs)
    }

    /// Logs of probabilities are negative, so a table with only positive ones has been misread.
    pub fn warn_of_signs(&self, lines: &Lines) {
        if self.has_negative || !self.has_positive {
            return;
        }
        match (self.written, self.first) {
            (None, Some((Notation::Joshua, _))) => lines.warn(
                "no score is above 0, so they do not look like costs",
                "if they are logarithms, use `--table-scores ln`",
            ),
            (Some(written @ (TableScores::Ln | TableScores::Log10)), _) => lines.warn(
                format!("no score is below 0, so they do not look like {written} scores"),
                "leave --table-scores out",
            ),
            _ => {}
        }
    }

    fn read_costs(&mut self, field: &str) -> Result<()> {
        self.logs.clear();
        for text in field.split_ascii_whitespace().filter(|text| !text.contains('=')) {
            self.logs.push(self.log_of(text)?);
        }
        self.check_like_first(Notation::Joshua)?;
        let unnamed = self.logs.len();
        self.logs.resize((unnamed + self.names.len()).max(1), 0.0);
        for (name, text) in field.split_ascii_whitespace().filter_map(|text| text.rsplit_once('='))
        {
            let column = unnamed + self.names.intern(name).index();
            self.logs.resize(self.logs.len().max(column + 1), 0.0);
            self.logs[column] = self.log_of(text)?;
        }
        if self.logs.len() > PHRASE_COLUMNS {
            let problem = format!("the table passes the limit of {PHRASE_COLUMNS} scores");
            return Err(Error::new(problem, "remove the features that you do not need"));
        }
        Ok(())
    }

    fn log_of(&self, text: &str) -> Result<f32> {
        let factor = self.written.map_or(Some(-1.0), TableScores::factor_to_ln);
        number::parse(text).and_then(|score| pair_line::as_log(score, factor)).ok_or_else(|| {
            let cure = match self.written {
                None => "give costs from -700 up, as in `0.7 2.3` or `LexProb=0.7`",
                Some(_) => "check that --table-scores is right",
            };
            Error::new(format!("{} is not a score", quote(text)), cure)
        })
    }

    fn check_like_first(&mut self, notation: Notation) -> Result<()> {
        let found = self.logs.len();
        let (first_notation, columns) = *self.first.get_or_insert((notation, found));
        if notation != first_notation {
            let problem = "this rule is not in the notation of those before it";
            let cure = "write every rule as Moses does, or every rule as Joshua and cdec do";
            Err(Error::new(problem, cure))
        } else if found == 0 && notation == Notation::Moses {
            Err(Error::new("this rule has no scores", "give it at least one, such as 0.5"))
        } else if found != columns {
            let problem =
                format!("this rule has {found} scores, and those before it have {columns}");
            Err(Error::new(problem, "give every rule the same number"))
        } else {
            Ok(())
        }
    }
}
