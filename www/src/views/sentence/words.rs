//! The first picture of a sentence: its words, with the dependency tree over them.

use pleach::syntax::Span;
use pleach_watch::{Dependency, counted, signed};
use yew::prelude::*;

use super::figure::Figure;
use crate::highlight::Highlight;
use crate::views::axis::{Labels, short_label};
use crate::views::text::isolated;
use crate::views::tree::arcs::{self, DrawnArc};
use crate::views::tree::layout::{Arc, LABEL_ROW};
use crate::widgets::geometry::{Rect, label};
use crate::widgets::measure::{self, SMALLEST};
use crate::widgets::{Memo, memos};

const GLOSS_ROW: i32 = 15;

impl Figure {
    pub fn tree(&self) -> Html {
        let tree = &self.layout.tree;
        // The bars of the and-or graph show the glosses where there are bars.
        let has_glosses = self.layout.bars.is_empty()
            && !self.scene.glosses.is_empty()
            && self.layout.axis.style.rows == 1;
        let height = tree.bottom + if has_glosses { GLOSS_ROW } else { 0 };
        let is_root = |&word: &usize| tree.foot > 0 && self.nodes()[word].governor.is_none();
        let ring = |class, span| tree.span(span).grown(-1).draw(class, 5);
        let content = html! {<>
            {self.unfinished().map(|span| self.band(span, height)).unwrap_or_default()}
            <g>{for (0..self.nodes().len()).filter(is_root).map(|word| arcs::root(tree, word))}</g>
            <g>{memos(self.arcs())}</g>
            // The grounds run past the bottom, so that only their upper corners are round.
            <g>{memos(self.grounds(tree.top, height - tree.top + 8))}</g>
            <g style={format!("font-size: {}px", self.layout.axis.style.size)}>
                {memos((0..self.scene.words.len()).map(|word| self.word(word, has_glosses)))}
            </g>
            {self.picked.filter(|&span| self.snapshot.is_open(span)).map(|span| ring("picked", span)).unwrap_or_default()}
            {self.refused().map(|blocked| ring("refused", blocked.span)).unwrap_or_default()}
        </>};
        self.svg(
            if self.layout.bars.is_empty() { "words boxed" } else { "words" },
            height,
            self.describe_tree(),
            content,
        )
    }

    /// The ground behind the unfinished subtree's words and arcs.
    fn band(&self, span: Span, height: i32) -> Html {
        let tree = &self.layout.tree;
        let inside = tree.arcs.iter().filter(|arc| span.contains(arc.governor) && !arc.original);
        let clearance = if tree.labels == Labels::OnArcs { 10 } else { 4 };
        let y = inside.map(|arc| arc.y - clearance).min().unwrap_or(tree.foot);
        let words = tree.span(span).grown(if self.layout.axis.is_roomy() { 3 } else { 1 });
        Rect { y, height: height + 8 - y, ..words }.draw("unfinished", 7)
    }

    /// The longest first, so that the shorter ones are drawn over them.
    fn arcs(&self) -> Vec<DrawnArc> {
        let (mut arcs, mut badges) = (Vec::new(), Vec::<Rect>::new());
        for &arc in self.layout.tree.arcs.iter().rev() {
            let mut drawn = self.arc(arc);
            if let Some((_, place)) = drawn.badge() {
                drawn.is_crowded_out = badges.iter().any(|&other| other.meets(place));
                badges.push(place);
            }
            arcs.push(drawn);
        }
        arcs
    }

    fn arc(&self, arc: Arc) -> DrawnArc {
        let node = &self.nodes()[arc.dependent];
        let mut drawn = DrawnArc::new(&self.layout.tree, arc, node, self.highlight);
        let [head, dependent] =
            [arc.governor, arc.dependent].map(|word| isolated(&self.scene.words[word]));
        if arc.original {
            drawn.tip = Some(format!(
                "As parsed, {dependent} depends on {head}. That arc crosses another, so the decoder lifts {dependent} to a higher head."
            ));
            return drawn;
        }
        drawn.state = self.snapshot.dependencies.get(arc.dependent).copied().unwrap_or_default();
        drawn.is_on_band = self.unfinished().is_some_and(|span| span.contains(arc.governor));
        let lifted = if node.lifted_from.is_some() {
            " The arc is lifted, so that no arcs cross."
        } else {
            ""
        };
        let state = arc_status(drawn.state, &head, &dependent);
        drawn.tip =
            Some(format!("{dependent} depends on {head}, as its {}.{lifted} {state}", node.label));
        drawn
    }

    fn word(&self, word: usize, has_glosses: bool) -> Word {
        let (tree, span) = (&self.layout.tree, Span::word(word));
        let place = tree.word(word);
        let state = if self.snapshot.covers(span) {
            "covered"
        } else if self.snapshot.next.open.iter().any(|open| open.span.contains(word)) {
            "open"
        } else {
            "blocked"
        };
        let node =
            self.nodes().get(word).filter(|_| tree.labels == Labels::OverWords && tree.foot > 0);
        let role = node.map(|node| {
            let fits =
                node.governor.is_some() && measure::width(&node.label, SMALLEST) <= place.width;
            if fits { &node.label } else { short_label(node) }.to_owned()
        });
        let gloss = has_glosses
            .then(|| measure::shortened(&self.scene.glosses[word], SMALLEST, place.width));
        let arc = self.describe_arc(word);
        // A word that shares its row with every second or third word may be wider than its cell.
        let width = place
            .width
            .max(measure::width(&self.scene.words[word], self.layout.axis.style.size) + 6);
        Word {
            word,
            form: self.scene.words[word].clone(),
            place: Rect { x: place.centre() - width / 2, width, ..place },
            role: role.map(|role| (role, tree.top - LABEL_ROW / 2 + 1)),
            gloss: gloss.map(|gloss| (gloss, tree.bottom + GLOSS_ROW / 2)),
            state,
            tip: format!("Word {}{arc}. {}", word + 1, self.status(span)),
            is_culprit: self.refused().is_some_and(|blocked| blocked.culprits.contains(&word)),
            is_highlighted: self.highlight.word(word),
            is_button: self.is_interactive,
        }
    }

    fn describe_arc(&self, word: usize) -> String {
        self.nodes().get(word).map_or_else(String::new, |node| match node.governor {
            Some(governor) => {
                format!(", {} of {}", node.label, isolated(&self.scene.words[governor]))
            }
            None => ", the root".to_owned(),
        })
    }

    fn describe_tree(&self) -> String {
        let describe = |(word, form): (usize, &String)| {
            let covered = if self.snapshot.covered[word] { ", covered" } else { "" };
            format!("{form}{}{covered}. ", self.describe_arc(word))
        };
        self.scene.words.iter().enumerate().map(describe).collect()
    }
}

fn arc_status(state: Dependency, head: &str, dependent: &str) -> String {
    match state {
        Dependency::Untouched => "Neither word is translated yet.".to_owned(),
        Dependency::Contained => "One phrase translates both words.".to_owned(),
        Dependency::Completed { offset: None, .. } => "Both words are translated.".to_owned(),
        Dependency::Completed { offset: Some(offset), .. } => {
            let (distance, side) =
                (offset.unsigned_abs() as usize, if offset < 0 { "before" } else { "after" });
            format!(
                "Offset {}: in the translation, {dependent} lands {} {side} {head}.",
                signed(offset),
                counted(distance, "word")
            )
        }
        Dependency::HalfTranslated { governor_placed, distance } => {
            let (placed, awaited) =
                if governor_placed { (head, dependent) } else { (dependent, head) };
            let back = distance.map_or_else(String::new, |words| {
                format!(", {} back,", counted(words as usize, "word"))
            });
            format!(
                "Half-translated: {placed} is in the translation{back} and waits for {awaited}."
            )
        }
    }
}

#[derive(PartialEq)]
struct Word {
    word: usize,
    form: String,
    place: Rect,
    /// The label of its dependency, and its translation alone, each with its height.
    role: Option<(String, i32)>,
    gloss: Option<(String, i32)>,
    state: &'static str,
    tip: String,
    is_culprit: bool,
    is_highlighted: bool,
    is_button: bool,
}

impl Memo for Word {
    fn draw(&self) -> Html {
        let class = classes!(
            "word",
            self.state,
            self.is_culprit.then_some("culprit"),
            self.is_highlighted.then_some("highlighted")
        );
        let note = |class, (text, y): &(String, i32)| label(class, self.place.centre(), *y, text);
        html! {
            <g {class} data-highlight={Highlight::Word(self.word).attribute()} data-tip={self.tip.clone()}
                role={self.is_button.then_some("button")} tabindex={self.is_button.then_some("0")}>
                {self.place.grown(-1).draw("box", 5)}
                {self.place.label("form", &self.form)}
                {for self.role.iter().map(|role| note("label", role))}
                {for self.gloss.iter().map(|gloss| note("gloss", gloss))}
            </g>
        }
    }
}
