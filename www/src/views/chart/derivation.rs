//! Both sides of a derivation: the source words over the target words, with a frame around each
//! rule on each side. Ribbons link the gaps of the outermost rules, or of the rule pointed at.

use pleach::feature::target_tree;
use pleach::settings::Settings;
use pleach::syntax::Span;
use pleach_watch::{ChartSnapshot, Scene, TargetWord, TreeNode, UsedRule, is_right_to_left};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::views::axis::Axis;
use crate::views::text::{gap_class, isolated};
use crate::views::tree::layout::{Arc, levelled_arcs};
use crate::widgets::geometry::{Rect, descent, label, path};
use crate::widgets::measure::{self, SMALLEST, WORD};

/// A frame lies this far inside the frame around it, down to this depth.
const INSET: i32 = 3;
const DEEPEST_INSET: i32 = 2;
const ROW_HEIGHT: i32 = 28;
const RIBBON_HEIGHT: i32 = 32;
const SOURCE_TOP: i32 = 6;
const TARGET_TOP: i32 = SOURCE_TOP + ROW_HEIGHT + RIBBON_HEIGHT;
const TREE_HEIGHT: i32 = 42;
const TALLEST_LEVEL: i32 = 11;

pub fn has_tree(settings: &Settings) -> bool {
    settings.switches[target_tree::SWITCH]
}

/// The same at every step, so that stepping moves nothing.
pub fn height(has_tree: bool) -> i32 {
    TARGET_TOP + ROW_HEIGHT + if has_tree { TREE_HEIGHT } else { 2 }
}

pub struct TwoSides<'a> {
    scene: &'a Scene,
    axis: &'a Axis,
    chart: &'a ChartSnapshot,
    /// The box of each target word, and the type size that they fit in.
    words: Vec<Rect>,
    size: i32,
    pub width: i32,
    height: i32,
}

impl<'a> TwoSides<'a> {
    pub fn new(scene: &'a Scene, axis: &'a Axis, chart: &'a ChartSnapshot, height: i32) -> Self {
        let mut sides = Self {
            scene,
            axis,
            chart,
            words: Vec::new(),
            size: SMALLEST,
            width: axis.width,
            height,
        };
        let total = |size: i32| sides.widths(size).iter().sum::<i32>() + 2;
        let size = (SMALLEST..=axis.style.size)
            .rev()
            .find(|&size| total(size) <= axis.width)
            .unwrap_or(SMALLEST);
        (sides.size, sides.width) = (size, axis.width.max(total(size)));
        sides.words = sides.place_words();
        sides
    }

    /// Each target word's width, with room for the frames that begin or end at it.
    fn widths(&self, size: i32) -> Vec<i32> {
        let padding = if size == WORD { 24 } else { size - 4 };
        let width = |word: usize| {
            let is_at_edge =
                |rule: &&UsedRule| rule.target.start == word || rule.target.end == word + 1;
            let inset =
                self.chart.rules.iter().filter(is_at_edge).map(|rule| self.inset(rule)).max();
            measure::width(&self.chart.words[word].form, size) + padding + 2 * inset.unwrap_or(0)
        };
        (0..self.chart.words.len()).map(width).collect()
    }

    fn inset(&self, rule: &UsedRule) -> i32 {
        INSET * (self.chart.depth(rule) as i32).min(DEEPEST_INSET)
    }

    /// Each outermost rule's words lie under its source words, as far as their neighbours allow.
    fn place_words(&self) -> Vec<Rect> {
        let widths = self.widths(self.size);
        let forms: Vec<String> = self.chart.words.iter().map(|word| word.form.clone()).collect();
        let (right_to_left, mut places, mut end) = (is_right_to_left(&forms), Vec::new(), 1);
        for (_, rule) in self.chart.outermost() {
            let source = self.axis.span(rule.span);
            let source =
                if self.scene.right_to_left { source.mirrored(self.axis.width) } else { source };
            let (own, rest) = (&widths[rule.target.clone()], &widths[rule.target.start..]);
            let latest = self.width - 1 - rest.iter().sum::<i32>();
            end = (source.centre() - own.iter().sum::<i32>() / 2).min(latest).max(end);
            for &width in own {
                let place =
                    Rect { x: end + 1, y: TARGET_TOP, width: width - 2, height: ROW_HEIGHT };
                places.push(if right_to_left { place.mirrored(self.width) } else { place });
                end += width;
            }
        }
        places
    }

    /// A rule's frame on the source side, and on the target side if the rule gives any words.
    fn frames(&self, rule: &UsedRule) -> (Rect, Option<Rect>) {
        let inset = |frame: Rect| frame.grown(-self.inset(rule));
        let source = Rect { y: SOURCE_TOP, height: ROW_HEIGHT, ..self.axis.span(rule.span) };
        let target = self.words[rule.target.clone()].iter().copied().reduce(Rect::join);
        // A tight axis has no room for insets at the sides.
        let sides = if self.axis.is_roomy() { inset(source) } else { source };
        (Rect { x: sides.x, width: sides.width, ..inset(source) }, target.map(inset))
    }

    pub fn draw(&self, highlight: Highlight) -> Html {
        let chart = self.chart;
        let pointed = chart.rules.iter().position(|rule| highlight == Highlight::Span(rule.span));
        let is_in_focus = |index: usize| {
            pointed.map_or(chart.rules[index].fills.is_none(), |pointed| pointed == index)
        };
        let frame = |(index, rule): (usize, &UsedRule)| {
            let gap = rule.fills.filter(|&(parent, _)| is_in_focus(parent)).map(|(_, gap)| gap);
            let (source, target) = self.frames(rule);
            let ribbon = gap.zip(target).map(|(gap, target)| {
                let name = format!("[{}]", gap + 1);
                html! {<>
                    {ribbon(source, target)}
                    {label("number", source.centre(), SOURCE_TOP + ROW_HEIGHT + 7, &name)}
                    {label("number", target.centre(), TARGET_TOP - 7, &name)}
                </>}
            });
            let class =
                classes!("rule", is_in_focus(index).then_some("in-focus"), gap.map(gap_class));
            html! {
                <g {class} data-highlight={Highlight::Span(rule.span).attribute()} data-tip={format!("The rule {}", isolated_sides(&rule.text))}>
                    {source.draw("box", 5)}{for target.map(|target| target.draw("box", 5))}{for ribbon}
                </g>
            }
        };
        let link = |&(from, to): &(usize, usize)| {
            let ends = (
                (self.axis.word(from).centre(), SOURCE_TOP + ROW_HEIGHT),
                (self.words[to].centre(), TARGET_TOP),
            );
            chart.rule_of(to).is_some_and(is_in_focus).then(|| descent(ends.0, ends.1))
        };
        let source = |(word, form): (usize, &String)| {
            let is_covered = chart.rules.iter().any(|rule| rule.span.contains(word));
            label(
                if is_covered { "form" } else { "hint" },
                self.axis.word(word).centre(),
                SOURCE_TOP + ROW_HEIGHT / 2,
                form,
            )
        };
        let target = chart
            .words
            .iter()
            .zip(&self.words)
            .map(|(word, place)| place.label("target", &word.form));
        html! {<>
            <g>{for chart.rules.iter().enumerate().map(frame)}</g>
            {path("links", chart.alignment.iter().filter_map(link).collect())}
            <g class="said" style={format!("font-size: {}px", self.axis.style.size)}>{for self.scene.words.iter().enumerate().map(source)}</g>
            <g class="said" style={format!("font-size: {}px", self.size)}>{for target}</g>
            if chart.rules.is_empty() {
                {label("hint", self.width / 2, TARGET_TOP + ROW_HEIGHT / 2, "nothing yet")}
            } else if chart.has_tree {
                {self.tree()}
            }
        </>}
    }

    /// The target tree, which hangs under its words. A word with no head yet has a stub.
    fn tree(&self) -> Html {
        let node = |word: &TargetWord| TreeNode {
            governor: word.head,
            lifted_from: None,
            label: String::new(),
            subtree: Span::default(),
        };
        let (arcs, levels) = levelled_arcs(&self.chart.words.iter().map(node).collect::<Vec<_>>());
        let top = TARGET_TOP + ROW_HEIGHT;
        let level_height = ((self.height - top - 9) / levels.iter().copied().max().unwrap_or(1))
            .min(TALLEST_LEVEL);
        let arrowhead = |x: i32| path("arrowhead", format!("M{x} {top}l-3 6h6z"));
        let arc = |(arc, level): (&Arc, &i32)| {
            let (head, to) =
                (self.words[arc.governor].centre(), self.words[arc.dependent].centre());
            let (side, y) = ((to - head).signum(), top + 6 + level * level_height);
            let from = head + side * (12 - 2 * level).max(4);
            let [head, dependent] =
                [arc.governor, arc.dependent].map(|word| &self.chart.words[word]);
            html! {
                <g class={classes!("arc", if dependent.is_newly_attached { "half" } else { "completed" })}
                    data-tip={format!("“{}” depends on “{}”.", isolated(&dependent.form), isolated(&head.form))}>
                    {path(if dependent.is_newly_attached { "line placed" } else { "line" },
                        format!("M{from} {top}V{}q0 4 {turn} 4H{}q{turn} 0 {turn} -4V{}", y - 4, to - 4 * side, top + 4, turn = 4 * side))}
                    {arrowhead(to)}
                </g>
            }
        };
        let root = |(word, place): (&TargetWord, &Rect)| {
            let x = place.centre();
            word.head.is_none().then(|| html! {
                <g class="arc untouched root" data-tip={format!("“{}” has no head.", isolated(&word.form))}>
                    {path("line", format!("M{x} {}V{}", top + 4, self.height - 2))}{arrowhead(x)}
                </g>
            })
        };
        html! {<>
            <g>{for self.chart.words.iter().zip(&self.words).filter_map(root)}</g>
            <g>{for arcs.iter().zip(&levels).map(arc)}</g>
        </>}
    }
}

fn ribbon(source: Rect, target: Rect) -> Html {
    let (top, bottom) = (source.bottom(), target.y);
    let bend = (top + bottom) / 2;
    let (left, right) = ((source.x + 3, target.x + 3), (source.right() - 3, target.right() - 3));
    let outline = format!(
        "{}H{r1}C{r1} {bend} {r0} {bend} {r0} {top}z",
        descent((left.0, top), (left.1, bottom)),
        r0 = right.0,
        r1 = right.1
    );
    path("ribbon", outline)
}

/// A rule's text, in which each side keeps its own direction.
fn isolated_sides(rule: &str) -> String {
    rule.splitn(2, " → ").map(isolated).collect::<Vec<_>>().join(" → ")
}
