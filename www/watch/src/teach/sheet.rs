//! A table whose figures are already formatted.

use pleach::{Decoder, Translation};
use serde::{Deserialize, Serialize};

use crate::data::{Prose, figure, grouped};
use crate::prose;

/// Scores that differ by less than this are shown as equal.
pub(super) const UNSEEN: f64 = 0.005;
const SCORE_HELP: &str = "The sum of the weighted features above. The higher score wins.";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    /// Over the titles, and then over each column of cells.
    pub head: Vec<String>,
    /// Some of the heads, each with its meaning.
    pub head_help: Vec<(String, String)>,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub title: Prose,
    /// What the title means.
    pub help: Option<String>,
    pub cells: Vec<String>,
    /// The length of a bar beside the line's last cell, from -100 to 100.
    pub bar: Option<i8>,
    pub is_sum: bool,
}

impl Line {
    pub(super) fn new(title: Prose, cells: impl IntoIterator<Item = String>) -> Self {
        Self { title, cells: cells.into_iter().collect(), ..Self::default() }
    }

    pub(super) fn counts(title: &str, counts: &[usize]) -> Self {
        Self::new(prose![title], counts.iter().map(|&count| grouped(count)))
    }

    pub(super) fn explained(self, help: &str) -> Self {
        Self { help: Some(help.to_owned()), ..self }
    }

    pub(super) fn sum(self) -> Self {
        Self { is_sum: true, ..self }
    }
}

impl Sheet {
    pub(super) fn new(head: &[&str], lines: Vec<Line>) -> Self {
        let head = head.iter().map(|&title| title.to_owned()).collect();
        Self { head, head_help: Vec::new(), lines }
    }

    pub(super) fn explaining(mut self, head: &str, help: &str) -> Self {
        self.head_help.push((head.to_owned(), help.to_owned()));
        self
    }

    /// Two translations by one decoder, with what the first gains or loses on each feature.
    pub(super) fn of_rivals(titles: [&str; 2], decoder: &Decoder, pair: [&Translation; 2]) -> Self {
        let features = decoder.features().iter();
        let mut rows: Vec<_> = features
            .map(|feature| {
                (feature.title, feature.help, pair.map(|one| feature.score(&one.values)))
            })
            .filter(|(.., scores)| *scores != [0.0; 2])
            .collect();
        rows.push(("Score", SCORE_HELP, pair.map(|one| one.score)));
        let widest = rows.iter().map(|(.., [a, b])| (a - b).abs()).fold(UNSEEN, f64::max);
        let line = |(title, help, [own, other]): (&str, &str, [f64; 2])| {
            let lead = own - other;
            let sign = if lead >= UNSEEN { "+" } else { "" };
            let cells = [figure(own, 2), figure(other, 2), format!("{sign}{}", figure(lead, 2))];
            let bar = Some((100.0 * lead / widest) as i8);
            Line { bar, ..Line::new(prose![title], cells).explained(help) }
        };
        let mut lines: Vec<Line> = rows.into_iter().map(line).collect();
        lines.last_mut().into_iter().for_each(|score| score.is_sum = true);
        Self::new(&["Feature", titles[0], titles[1], "Difference"], lines).explaining(
            "Difference",
            "The first column less the second. A red bar is a loss, and a green bar a gain.",
        )
    }
}
