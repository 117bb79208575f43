//! The chart as a triangle that hangs from the words: a row for each width of span, and under those
//! a row for the glue. A cell lies midway between its first word and its last.

use pleach::syntax::{Span, all_spans};
use pleach_watch::{ChartBox, ChartSnapshot, GroupState, Scene, counted};
use yew::prelude::*;

use super::brick::{Brick, PADDING, State, has_words};
use crate::highlight::Highlight;
use crate::views::axis::Axis;
use crate::views::timeline::Move;
use crate::widgets::geometry::{Rect, path};
use crate::widgets::measure::{self, SMALLEST};
use crate::widgets::{keyed_memos, memos};

/// The heights of a row, with the space under it: at most, at least for its words to show, and at least.
const TALLEST_ROW: i32 = 28;
const LEGIBLE_ROW: i32 = 15;
const THINNEST_ROW: i32 = 4;
/// So few rows all show their words, even if the pane must then scroll.
const ALWAYS_LEGIBLE_ROWS: i32 = 6;
/// The height of the words over the glue's row.
const GLUE_HINT: i32 = 14;
/// A cell of a thin row swells to at most this width, to show its words in the derivation.
const WIDEST_SWELLING: i32 = 170;
/// With more alternatives than this, their lines would hide the cells.
const MOST_ALTERNATIVES: usize = 4;

pub struct Triangle {
    /// For each box of the parse, its place in the scene's chart, and its brick.
    bricks: Vec<(usize, Rect)>,
    /// A dot for each span that has no cell, as a path.
    dots: String,
    glue_top: i32,
    pub height: i32,
}

impl Triangle {
    pub fn new(scene: &Scene, axis: &Axis, parse: usize, room: i32) -> Self {
        let boxes =
            || scene.chart.iter().flatten().enumerate().filter(|(_, one)| one.parse == parse);
        let ruled = || boxes().filter(|(_, one)| !one.is_glue).map(|(_, one)| one.span);
        let rows = ruled().map(Span::len).max().unwrap_or(1);
        let tops = row_tops(rows as i32, room - GLUE_HINT);
        let (glue_top, glue_height) = (tops[rows] + GLUE_HINT, tops[1] - tops[0]);
        let slot = |span: Span, is_glue: bool| {
            let (first, last) = (axis.word(span.start()), axis.word(span.end() - 1));
            let (first, y, height) = match is_glue {
                true => (last, glue_top, glue_height),
                false => (first, tops[span.len() - 1], tops[span.len()] - tops[span.len() - 1]),
            };
            let (x, width) = ((first.x + last.x) / 2, (first.width + last.width) / 2);
            Rect { x, y, width, height: height - (height - LEGIBLE_ROW).clamp(2, 8) }
        };
        // Where there is room, a brick is only as wide as its words, so that the lines show.
        let brick = |(index, one): (usize, &ChartBox)| {
            let slot = slot(one.span, one.is_glue);
            if one.is_glue || !axis.is_roomy() || !has_words(slot) {
                return (index, slot);
            }
            let is_neighbour = |other: Span| {
                other.len() == one.span.len() && other.start().abs_diff(one.span.start()) == 1
            };
            let is_alone = one.span.len() > 1 && !ruled().any(is_neighbour);
            let texts =
                [&one.best, &scene.text(one.span)].map(|text| measure::width(text, SMALLEST));
            let widest = if is_alone { 9 * slot.width / 5 } else { slot.width };
            (index, centred(slot, (texts[0].max(texts[1]) + 4 * PADDING).min(widest), slot.height))
        };
        let missing = all_spans(scene.words.len(), rows)
            .into_iter()
            .filter(|&span| ruled().all(|other| other != span));
        let dot = |span: Span| {
            format!("M{} {}h.01", slot(span, false).centre(), slot(span, false).middle())
        };
        let (bricks, dots) = (boxes().map(brick).collect(), missing.map(dot).collect());
        Self { bricks, dots, glue_top, height: glue_top + glue_height }
    }

    pub fn describe(&self) -> String {
        format!("A chart of {}", counted(self.bricks.len(), "cell"))
    }

    pub fn draw(
        &self,
        scene: &Scene,
        axis: &Axis,
        chart: &ChartSnapshot,
        timeline: Option<&(usize, Callback<Move>)>,
        highlight: Highlight,
    ) -> Html {
        let boxes = scene.chart.as_deref().unwrap_or_default();
        let find = |span: Span, is_glue: bool| {
            let is_it = |&&(index, _): &&(usize, Rect)| {
                boxes[index].span == span && boxes[index].is_glue == is_glue
            };
            self.bricks.iter().find(is_it).map(|&(_, brick)| brick)
        };
        let glued = || {
            chart.outermost().map(|(_, rule)| rule).filter(|rule| rule.span.end() <= chart.glued)
        };
        let brick = |&(index, place): &(usize, Rect)| {
            let one = &boxes[index];
            let used = match one.is_glue {
                true => glued()
                    .find(|rule| rule.span.end() == one.span.end())
                    .map(|rule| 0..rule.target.end),
                false => chart
                    .rules
                    .iter()
                    .find(|rule| rule.span == one.span)
                    .map(|rule| rule.target.clone()),
            };
            let is_next = || {
                let mut groups =
                    chart.groups.iter().filter(|group| group.state == GroupState::Fits);
                groups.any(|group| (group.span, group.is_glue) == (one.span, one.is_glue))
            };
            let is_closed = timeline.is_some_and(|&(step, _)| step >= one.closes);
            let state = match timeline {
                Some(_) if (one.span, one.is_glue) == (chart.span, chart.is_glue) => State::Current,
                _ if used.is_some() => State::Used,
                None if is_next() => State::Next,
                _ if is_closed => State::Filled,
                _ => State::Empty,
            };
            Brick {
                place,
                span: one.span,
                is_glue: one.is_glue,
                state,
                source: scene.text(one.span),
                target: used
                    .map(|words| chart.text(words))
                    .or_else(|| is_closed.then(|| one.best.clone())),
                kept: is_closed.then_some(one.kept),
                is_highlighted: !one.is_glue && highlight == Highlight::Span(one.span),
                closing: timeline.map(|(_, steer)| (one.closes, steer.clone())),
            }
        };
        let bricks: Vec<Brick> = self.bricks.iter().map(brick).collect();
        let raised = raised(&bricks, axis.width);

        let link = |from: Option<Rect>, to: Option<Rect>| {
            let (from, to) = (from?, to?);
            Some(format!("M{} {}L{} {}", from.centre(), from.middle(), to.centre(), to.middle()))
        };
        let used = chart.rules.iter().filter_map(|rule| {
            link(find(chart.rules[rule.fills?.0].span, false), find(rule.span, false))
        });
        let joined = glued().filter_map(|rule| {
            link(find(Span::new(0, rule.span.end()), true), find(rule.span, false))
        });
        let others = || {
            chart
                .groups
                .iter()
                .filter(|group| timeline.is_some() && group.state == GroupState::Fits)
        };
        let possible =
            others().filter(|_| others().count() <= MOST_ALTERNATIVES).flat_map(|group| {
                let gaps = group.gaps.iter().skip(group.is_glue.into());
                gaps.filter_map(|&gap| link(find(group.span, group.is_glue), find(gap, false)))
            });
        let tent = |class, span: Span| {
            let (brick, words) = (find(span, false)?, axis.span(span));
            let (left, right) = (words.x, words.right());
            Some(path(
                class,
                format!("M{left} 0H{right}L{} {}H{}z", brick.right(), brick.middle(), brick.x),
            ))
        };
        let pointed = match highlight {
            Highlight::Span(span) | Highlight::Hypothesis(_, span) => tent("tent pointed", span),
            _ => None,
        };
        let hint_x = if scene.right_to_left { axis.width - 4 } else { 4 };
        html! {<>
            <g>{for timeline.filter(|_| !chart.is_glue).and_then(|_| tent("tent", chart.span))}{for pointed}</g>
            {path("dots", self.dots.clone())}
            {path("fills glued", joined.collect())}
            <g>{keyed_memos(bricks.into_iter().enumerate().filter(|(_, brick)| !brick.is_raised()))}</g>
            {path("possible", possible.collect())}
            {path("fills", used.collect())}
            <g>{memos(raised)}</g>
            <text class={classes!("hint", if scene.right_to_left { "at-end" } else { "at-start" })}
                x={hint_x.to_string()} y={(self.glue_top - GLUE_HINT / 2).to_string()}>
                {"glue cells: from the first word up to here"}
            </text>
        </>}
    }
}

/// The bricks that lie over the lines. Those of thin rows swell to show their words, the longest
/// spans first, unless that would hide other words.
fn raised(bricks: &[Brick], width: i32) -> Vec<Brick> {
    let mut taken: Vec<Rect> =
        bricks.iter().map(|brick| brick.place).filter(|&place| has_words(place)).collect();
    let mut raised: Vec<Brick> = bricks.iter().filter(|brick| brick.is_raised()).cloned().collect();
    for brick in raised.iter_mut().rev().filter(|brick| !has_words(brick.place)) {
        let Some(target) = &brick.target else { continue };
        let wanted = (measure::width(target, SMALLEST) + 2 * PADDING).min(WIDEST_SWELLING);
        let mut place = centred(brick.place, wanted, LEGIBLE_ROW - 2);
        place.x = place.x.min(width - place.width - 1).max(1);
        place.y = place.y.max(bricks[0].place.bottom() + 1);
        if !taken.iter().any(|other| other.meets(place)) {
            taken.push(place);
            brick.place = place;
        }
    }
    raised.sort_by_key(|brick| has_words(brick.place));
    raised
}

fn centred(on: Rect, width: i32, height: i32) -> Rect {
    Rect { x: on.centre() - width / 2, y: on.middle() - height / 2, width, height }
}

/// The top of each row, and last the bottom. The glue's row is as tall as the first. If not every
/// row can show its words, only the first does.
fn row_tops(rows: i32, room: i32) -> Vec<i32> {
    let first = (room / (rows + 1)).clamp(LEGIBLE_ROW, TALLEST_ROW);
    let other = match (room - 2 * first) / (rows - 1).max(1) {
        roomy if roomy >= first || rows <= ALWAYS_LEGIBLE_ROWS => first,
        thin => thin.clamp(THINNEST_ROW, SMALLEST + 2),
    };
    (0..=rows).map(|row| 2 + row.min(1) * first + (row - 1).max(0) * other).collect()
}
