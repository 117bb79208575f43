//! A hypothesis as a card: its last words, its coverage, and its score and future cost as one bar.

use pleach::syntax::Span;
use pleach_watch::{Card, Concept, Fate, Row, Scene};
use yew::prelude::*;

use super::{fate_class, pointer};
use crate::highlight::Highlight;
use crate::views::text;
use crate::widgets::Memo;
use crate::widgets::measure::{self, LABEL};

/// As the style sheet has it.
pub const CARD_HEIGHT: i32 = 30;
/// What a card's first line needs besides its words and its total.
const CARD_PADDING: i32 = 22;
/// A longer sentence's squares would blur, so they run together.
const MOST_SQUARES: usize = 32;

#[derive(Clone, PartialEq)]
pub struct CardActions {
    /// A click on a card, which goes to the hypothesis's next event.
    pub follow: Callback<u32>,
    /// A click on a card's name, which shows the hypothesis at this step.
    pub select: Callback<u32>,
}

/// What all the cards of a view share.
pub struct CardContext<'a> {
    pub scene: &'a Scene,
    pub shown: Option<u32>,
    pub rival: Option<u32>,
    pub highlight: Highlight,
    pub width: i32,
    pub actions: &'a CardActions,
}

/// The scores at which a column's bars are empty and full.
#[derive(Clone, Copy)]
pub struct BarScale {
    empty: f64,
    full: f64,
}

impl BarScale {
    /// Bars start at 0, unless bonuses have lifted a score near 0 or above: then they start a little
    /// above the best score, so that the best still has a bar.
    pub fn of<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> Self {
        let best_total = rows.clone().map(Row::total).fold(f64::MIN, f64::max);
        let full = rows.map(|row| row.total().min(row.score)).fold(f64::MAX, f64::min);
        Self { empty: (best_total + 0.25).max(0.0), full }
    }

    fn percent(self, score: f64) -> u8 {
        (100.0 * (self.empty - score).max(0.0) / (self.empty - self.full)).round() as u8
    }
}

impl CardContext<'_> {
    pub fn card(&self, card: &Card, top: i32, scale: BarScale) -> DrawnCard {
        let token = card.row.token;
        DrawnCard {
            row: card.row.clone(),
            place: card.place,
            top,
            width: self.width,
            words: self.scene.words.len(),
            right_to_left: self.scene.right_to_left,
            is_in_chart: self.scene.chart.is_some(),
            bar: [scale.percent(card.row.score), scale.percent(card.row.total())],
            is_shown: self.shown == Some(token.id),
            is_rival: self.rival == Some(token.id),
            is_highlighted: self.highlight.hypothesis(token.id, token.span),
            actions: self.actions.clone(),
        }
    }
}

#[derive(PartialEq)]
pub struct DrawnCard {
    row: Row,
    place: Option<usize>,
    top: i32,
    width: i32,
    words: usize,
    right_to_left: bool,
    /// In a chart a hypothesis may yet grow at both ends, so its card shows both.
    is_in_chart: bool,
    /// Where the score ends and where the future cost ends, in percent.
    bar: [u8; 2],
    is_shown: bool,
    is_rival: bool,
    is_highlighted: bool,
    actions: CardActions,
}

impl Memo for DrawnCard {
    fn draw(&self) -> Html {
        let (row, token) = (&self.row, self.row.token);
        let class = classes!(
            "card",
            fate_class(token.fate),
            token.on_best_path.then_some("best"),
            self.is_shown.then_some("shown"),
            self.is_rival.then_some("rival"),
            self.is_highlighted.then_some("highlighted"),
        );
        let total = text::score(row.total());
        let room = self.width - CARD_PADDING - measure::width(&total, LABEL);
        let (earlier, newest) = match self.is_in_chart && !row.text.is_empty() {
            true => (String::new(), measure::abridged(&row.text, LABEL, room)),
            false => last_words(row, room),
        };
        let [score, whole] = self.bar;
        html! {
            <li {class} style={format!("translate: 0 {}; --words: {}", text::rem(self.top), self.words)} data-highlight={pointer(token)}>
                <button class="face" data-tip={self.tip()} onclick={self.actions.follow.reform(move |_| token.id)}>
                    <bdi class="target"><span class="earlier">{earlier}</span>{newest}</bdi>
                    <span class="figure">{total}</span>
                    {coverage(&row.spans, self.words, self.right_to_left)}
                    <span class="cost">
                        <span class="future" style={format!("width: {whole}%")} />
                        <span class="score" style={format!("width: {}%", score.min(whole))} />
                    </span>
                </button>
                <button class="name" aria-current={self.is_shown.then_some("true")}
                    data-tip="Show this hypothesis in every view, without leaving this step."
                    onclick={self.actions.select.reform(move |_| token.id)}>
                    {text::name(token.id)}
                </button>
                if token.on_best_path {
                    <span class="star" data-tip={Concept::Winner.meaning()}>{"★"}</span>
                }
            </li>
        }
    }
}

impl DrawnCard {
    fn tip(&self) -> String {
        let row = &self.row;
        let standing = match (row.token.fate, self.place) {
            (Fate::Recombined(winner), _) => format!("Recombined into {}.", text::name(winner)),
            (_, Some(place)) => format!("Number {} in its stack.", place + 1),
            _ => "Pruned.".to_owned(),
        };
        let star = if row.token.on_best_path { " The winner grows from this one." } else { "" };
        let [score, future, total] = [row.score, row.future, row.total()].map(text::score);
        format!(
            "“{}”\nScore {score} + future cost {future} = {total}; a shorter bar is better. The squares are \
             the sentence's words, filled once translated.\n{standing}{star} Click for its next event.",
            text::isolated(&row.text),
        )
    }
}

/// As much of the end of a translation as fits, since hypotheses differ at their ends: the words
/// before the last phrase, and those of the last phrase.
fn last_words(row: &Row, room: i32) -> (String, String) {
    if row.text.is_empty() {
        return ("nothing yet".to_owned(), String::new());
    }
    let words: Vec<&str> = row.text.split(' ').collect();
    let (mut first, mut used) = (words.len(), 0);
    while first > 0 {
        used += measure::width(words[first - 1], LABEL) + measure::width(" ", LABEL);
        if used + if first > 1 { measure::width("… ", LABEL) } else { 0 } > room {
            break;
        }
        first -= 1;
    }
    if first == words.len() {
        return (String::new(), measure::shortened(words[first - 1], LABEL, room));
    }
    let newest = words.len().saturating_sub(row.newest_words).max(first);
    let elision = (first > 0).then_some("…");
    let earlier = elision.into_iter().chain(words[first..newest].iter().copied());
    (earlier.map(|word| format!("{word} ")).collect(), words[newest..].join(" "))
}

/// A square for each word of the sentence, filled if the word is covered.
pub fn coverage(spans: &[Span], words: usize, right_to_left: bool) -> Html {
    let covered: String =
        spans.iter().map(|span| format!("M{} 0H{}", span.start(), span.end())).collect();
    html! {
        <svg class={classes!("coverage", (words <= MOST_SQUARES).then_some("squares"))} viewBox={format!("0 -0.5 {words} 1")} preserveAspectRatio="none" aria-hidden="true"
            style={format!("--words: {words}")}>
            <g transform={right_to_left.then(|| format!("matrix(-1 0 0 1 {words} 0)"))}>
                <path d={format!("M0 0H{words}")} /><path class="covered" d={covered} />
            </g>
        </svg>
    }
}
