//! A sentence's parses side by side, each with the best translation that it leads to.

use pleach::syntax::{Sentence, Tree};
use pleach_watch::{AsParsed, Concept, TranslateEachParse};
use yew::prelude::*;

use super::edit::tree_scene;
use crate::highlight::Highlight;
use crate::session::{use_request, use_session};
use crate::views::axis::{Axis, Labels, short_label};
use crate::views::text;
use crate::views::tree::arcs::{self, DrawnArc};
use crate::views::tree::layout::{Arc, LABEL_ROW, LABELLED_LEVEL, TreeLayout};
use crate::widgets::geometry::label;
use crate::widgets::{Chooser, Dialog, Memo, use_flag, use_room};

/// How many of the parser's trees may be searched.
const COUNTS: [usize; 5] = [1, 2, 4, 10, 20];
const FIRST_COUNT: usize = 4;
/// In pixels. Cards stand in two columns if each then has this much room.
const ROOM_FOR_A_WORD: i32 = 45;
const NARROWEST_CARD: i32 = 340;
const CARD_MARGINS: i32 = 36;
const WIDEST_WORD: i32 = 80;
const PROBABILITY_TIP: &str =
    "How likely the parser finds this tree. Its logarithm is part of the score.";

#[component]
pub fn ParsesButton() -> Html {
    let (session, shown) = (use_session(), use_flag());
    let count = session.run.as_ref().map_or(0, |run| run.scene.parses.len());
    let setup = &session.document.setup;
    let is_corrected =
        setup.typed.is_some() && setup.edited.is_some() && setup.inputs.takes_typing();
    let reparse = session.changer(|document, _| document.setup.edited = None);
    let onclick = {
        let session = session.clone();
        shown.raise().reform(move |_: MouseEvent| {
            if count == 1 {
                session.change(|document| document.setup.parses = Some(FIRST_COUNT));
            }
        })
    };
    html! {<>
        if is_corrected {
            <button class="quiet" onclick={reparse} data-tip="Drop your corrections to the tree.">{"Parse again"}</button>
        } else if count > 1 || (count == 1 && setup.edited.is_none()) {
            <button class="quiet" {onclick} data-tip="Search several trees at once, and see which one wins.">
                {"Compare parses"}
            </button>
        }
        if shown.is_up() {
            <Dialog title="Parses" class="wide" on_close={shown.lower()}><Parses on_choose={shown.lower()} /></Dialog>
        }
    </>}
}

#[derive(PartialEq, Properties)]
struct Props {
    on_choose: Callback<()>,
}

#[component]
fn Parses(props: &Props) -> Html {
    let session = use_session();
    let (parsed, translations) =
        (use_request(Some(AsParsed)), use_request(Some(TranslateEachParse)));
    let node = use_node_ref();
    let room = use_room(&node).unscaled_width();
    let whole = |content: Html| html!(<div class="parse-list" ref={node}>{content}</div>);
    let Some((run, parsed)) = parsed.with_run() else { return whole(Html::default()) };
    let words = parsed.sentence.words.len() as i32;
    let columns = if room >= 2 * (words * ROOM_FOR_A_WORD).max(NARROWEST_CARD) { 2 } else { 1 };
    let width = room / columns - CARD_MARGINS;
    let translations = translations.response.filter(|_| translations.run == Some(run.clone()));
    let (sentence, winner) = (&parsed.sentence, run.best.derivation.parse);
    let card = |index: usize| {
        let choose = {
            let (session, parsed) = (session.clone(), parsed.clone());
            props.on_choose.reform(move |_| {
                let sentence = parsed.sentence.clone();
                session.change(move |document| document.choose_parse(sentence, index));
            })
        };
        let (parse, has_won) = (&sentence.parses[index], index == winner && run.scene.uses_tree);
        let probability = format!("{:.1}% likely", 100.0 * parse.log_probability.exp());
        html! {
            <li class={classes!(has_won.then_some("won"))}>
                <div class="about-parse">
                    <h3>{format!("Parse {}", index + 1)}</h3>
                    {text::explained(&probability, PROBABILITY_TIP)}
                    if has_won {
                        <b>{"★ won"}</b>
                    }
                    <button class="quiet" onclick={choose}>{"Use only this"}</button>
                </div>
                {picture(sentence, &parse.tree, &sentence.parses[winner].tree, width)}
                <p>{match translations.as_ref().and_then(|all| all.get(index)) {
                    Some(Ok((words, score))) => html! {<>
                        {text::target(words)}{" "}
                        <span class="figure">{text::term(Concept::Score, &format!("score {}", text::score(*score)))}</span>
                    </>},
                    Some(Err(error)) => text::error(error),
                    None => html!({ "…" }),
                }}</p>
            </li>
        }
    };
    let options: Vec<String> = COUNTS.iter().map(usize::to_string).collect();
    let chosen = COUNTS.iter().rposition(|&count| count <= run.settings.parses).unwrap_or(0);
    let on_choose =
        session.changer(|document, index: usize| document.setup.parses = Some(COUNTS[index]));
    whole(html! {<>
        <div class="filter">
            if parsed.is_by_parser {
                <Chooser label="Parses to search" {options} {chosen} {on_choose} />
            }
            <p>
                if run.scene.uses_tree {
                    {"The trees compete in one search, so a less likely tree can win by its translation. "}
                    <span class="differs">{"Orange arcs"}</span>{" differ from the winner's."}
                } else {
                    {"This system makes no use of the tree, so no parse wins."}
                }
            </p>
        </div>
        <ol class="parse-cards" style={format!("--columns: {columns}")}>{for (0..sentence.parses.len()).map(card)}</ol>
    </>})
}

fn picture(sentence: &Sentence, tree: &Tree, winner: &Tree, width: i32) -> Html {
    let scene = tree_scene(sentence, tree);
    let nodes = scene.nodes(0);
    let axis = Axis::fitted(&scene, nodes, &[], width.min(nodes.len() as i32 * WIDEST_WORD), width);
    let level = if axis.is_roomy() { LABELLED_LEVEL } else { LABELLED_LEVEL * 2 / 3 };
    let layout = TreeLayout::new(&axis, nodes.len(), nodes, level);
    let differs = |word: usize| (tree.governor(word) != winner.governor(word)).then_some("differs");
    let arc = |arc: &Arc| {
        let drawn = DrawnArc::new(&layout, *arc, &nodes[arc.dependent], Highlight::None);
        html!(<g class={differs(arc.dependent)}>{drawn.draw()}</g>)
    };
    let word = |word: usize| {
        html! {
            <g class={differs(word)}>
                if tree.governor(word).is_none() {
                    {arcs::root(&layout, word)}
                }
                if layout.labels == Labels::OverWords {
                    {label("label", layout.word(word).centre(), layout.top - LABEL_ROW / 2, short_label(&nodes[word]))}
                }
                <g font-size={axis.style.size.to_string()}>{layout.word(word).label("form", &scene.words[word])}</g>
            </g>
        }
    };
    let describe = |word: usize| {
        let governor = tree.governor(word).map_or("nothing", |governor| &scene.words[governor]);
        format!("{} depends on {governor}. ", scene.words[word])
    };
    html! {
        <div class="canvas scrolls" tabindex="0">
            <svg class="picture" role="img" aria-label={(0..nodes.len()).map(describe).collect::<String>()}
                width={text::rem(layout.width)} viewBox={format!("0 0 {} {}", layout.width, layout.bottom)}>
                {for layout.arcs.iter().rev().map(arc)}{for (0..nodes.len()).map(word)}
            </svg>
        </div>
    }
}
