//! A picture of words: a tree over them, bars under their spans, and links to a second row.

mod tier;

use std::rc::Rc;

use pleach::syntax::Span;
use pleach_watch::{Diagram, Tone};
use yew::prelude::*;

use crate::highlight::{Highlight, use_highlight};
use crate::widgets::Picture;
use crate::widgets::geometry::{Lanes, Rect, path};
use tier::TierLayout;

const LANE_HEIGHT: i32 = 9;
const LINK_HEIGHT: i32 = 56;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub diagram: Rc<Diagram>,
}

struct Layout {
    upper: TierLayout,
    lower: TierLayout,
    bars: Vec<(Rect, Span, Tone)>,
    /// Where the bars end and the links begin.
    waist: i32,
    width: i32,
}

impl Layout {
    fn new(diagram: &Diagram) -> Self {
        let (mut upper, mut lower) =
            (TierLayout::new(&diagram.upper), TierLayout::new(&diagram.lower));
        let width = upper.width().max(lower.width());
        upper.fill(width);
        lower.fill(width);
        let (mut lanes, mut bars) = (Lanes::default(), Vec::new());
        let longest = diagram.bars.iter().map(|bar| bar.0.len()).max().unwrap_or(0);
        for length in 1..=longest {
            for &(span, tone) in diagram.bars.iter().filter(|bar| bar.0.len() == length) {
                let words = upper.span(span);
                let y =
                    words.bottom() + 7 + LANE_HEIGHT * lanes.place(words, usize::MAX).unwrap_or(0);
                bars.push((Rect { y, height: LANE_HEIGHT - 3, ..words }, span, tone));
            }
        }
        let waist = bars.iter().map(|bar| bar.0.bottom() + 4).fold(upper.bottom(), i32::max);
        lower.hang_from(waist + LINK_HEIGHT);
        Self { upper, lower, bars, waist, width }
    }
}

fn class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "plain",
        Tone::Good => "good",
        Tone::Bad => "bad",
        Tone::Other => "other",
    }
}

#[component]
pub fn DiagramView(Props { diagram }: &Props) -> Html {
    let highlight = use_highlight();
    let layout = use_memo(diagram.clone(), |diagram| Layout::new(diagram));
    let Layout { upper, lower, bars, waist, width } = &*layout;

    // A column under each word lets the eye follow it down through the bars.
    let column = |word: usize| {
        let place = upper.word(word);
        Rect { height: waist - place.y, ..place }.draw("lane", 6)
    };
    let bar = |&(place, span, tone): &(Rect, Span, Tone)| {
        let class = classes!(
            "bar",
            class(tone),
            (highlight == Highlight::Span(span)).then_some("highlighted")
        );
        html!(<g {class} data-highlight={Highlight::Span(span).attribute()}>{place.draw("box", 3)}</g>)
    };
    let link = |&(from, to, tone): &(usize, usize, Tone)| {
        let is_highlighted =
            diagram.origins.get(from).is_some_and(|&origin| highlight.word(origin));
        let (from, to) = (upper.word(from), lower.word(to));
        let line = format!("M{} {waist}L{} {}", from.centre(), to.centre(), to.y);
        html!(<g class={classes!("tie", class(tone), is_highlighted.then_some("highlighted"))}>{path("line", line)}</g>)
    };
    let key = |(tone, meaning): &(Tone, String)| html!(<span><span class={classes!("swatch", class(*tone))} />{meaning}</span>);
    let (above, below) = (&diagram.upper, &diagram.lower);
    let description =
        format!("{}. {}. {}", above.words.join(" "), below.words.join(" "), diagram.note);
    let height = 8 + if below.words.is_empty() { *waist } else { lower.bottom() };
    let note = html!(<><b>{&diagram.note}</b>{for diagram.key.iter().map(key)}</>);
    html! {
        <Picture name="diagram" title={diagram.title.clone()} {description} {note} width={*width} {height}>
            <g>{for (0..above.words.len()).filter(|_| !bars.is_empty()).map(column)}</g>
            <g>{for bars.iter().map(bar)}</g>
            <g>{for diagram.links.iter().map(link)}</g>
            {upper.draw(above, &diagram.origins, highlight)}
            {lower.draw(below, &[], highlight)}
        </Picture>
    }
}
