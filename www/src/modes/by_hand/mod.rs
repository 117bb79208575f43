//! By hand: the user chooses each phrase, and ends beside the decoder.

mod branches;

use pleach::search::Choice;
use pleach::syntax::Span;
use pleach_watch::{ByHand as Request, ByHandState, Candidate, Derivation, Scene};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::highlight::{Highlight, Linked};
use crate::session::{use_request, use_session};
use crate::views::{
    ChartView, HypothesisView, NextView, Region, Regions, RulesView, SentenceView, TreeView, sheet,
    text,
};
use crate::widgets::{Chooser, dom};

/// Translations of the picked span that are offered over the tree.
const OFFERED: usize = 4;
const SENTENCE_HEIGHT: i32 = 300;

#[component]
pub fn ByHand() -> Html {
    let session = use_session();
    let attempts = session.document.by_hand.clone();
    // A pick lasts as long as the hypothesis and the run that it was made on.
    let (pick, here) = (use_state(|| None), (attempts.shown.clone(), session.revision));
    let picked = (*pick).clone().filter(|(_, made)| *made == here).and_then(|(span, _)| span);
    let reply = use_request(session.run.is_some().then_some(Request { attempts, picked }));
    let bar = use_node_ref();
    let shown = reply.response.as_ref().map(|work| work.snapshot.derivation());
    let moved = use_mut_ref(|| false);
    use_effect_with(shown, {
        let (bar, moved) = (bar.clone(), moved.clone());
        move |_| {
            if moved.take() {
                keep_focus(&bar);
            }
        }
    });
    let Some((run, work)) = reply.with_run() else { return Html::default() };
    let (scene, snapshot) = (&run.scene, &work.snapshot);
    let picked = picked.filter(|span: &Span| span.end() <= scene.words.len());

    let go_to = session.changer(|document, derivation| document.by_hand.go_to(derivation));
    let go_to = go_to.reform(move |derivation| {
        moved.replace(true);
        derivation
    });
    let derivation = snapshot.derivation();
    let (placed, is_chart) = (derivation.choices.len(), scene.chart.is_some());
    let back_to = |phrases: usize| {
        let prefix = derivation.prefix(phrases);
        go_to.reform(move |_| prefix.clone())
    };
    let choose = {
        let derivation = derivation.clone();
        go_to.reform(move |choice: Choice| {
            let mut longer = derivation.clone();
            longer.choices.push(choice);
            longer
        })
    };
    let set_pick = Callback::from(move |span: Option<Span>| pick.set(Some((span, here.clone()))));
    let on_pick = set_pick.reform(move |clicked| match clicked {
        Highlight::Word(word) => repick(picked, word),
        Highlight::Span(span) => Some(span).filter(|_| !is_chart || picked != Some(span)),
        _ => None,
    });
    let tree = [Region::Tree, Region::Graph].into_iter().filter(|_| scene.uses_tree || is_chart);
    let regions = Regions::only(tree.chain([Region::Translation]));
    let parses: Vec<String> = (1..=scene.parses.len()).map(|parse| parse.to_string()).collect();
    html! {
        <Linked class="workspace by-hand">
            <div class="strip" ref={bar}>
                <div class="says" role="status">{prompt(scene, &work, picked, &choose)}</div>
                if parses.len() > 1 && run.settings.needs_tree() {
                    <Chooser label="Parse" options={parses} chosen={snapshot.parse}
                        on_choose={go_to.reform(|parse| Derivation { parse, choices: Vec::new() })} />
                }
                <button disabled={placed == 0} onclick={back_to(placed.saturating_sub(1))}>{"Take back"}</button>
                <button disabled={placed == 0} onclick={back_to(0)}>{"Start again"}</button>
            </div>
            <div class="sentence">
                if is_chart {
                    <ChartView run={&run} {snapshot} {regions} height={SENTENCE_HEIGHT} {picked} {on_pick} />
                } else {
                    <SentenceView run={&run} {snapshot} {regions} height={SENTENCE_HEIGHT} {picked} {on_pick} />
                }
            </div>
            <div class="columns">
                <div class="column">
                    if let Some(ending) = &work.ending {
                        <TreeView {scene} snapshot={&ending.decoders} title="The decoder's translation" />
                    } else if is_chart {
                        <RulesView {scene} {snapshot} on_choose={choose} />
                    } else {
                        <NextView {scene} {snapshot} on_choose={choose} on_span={set_pick.reform(Some)} />
                    }
                </div>
                <div class="column">
                    if let Some(ending) = &work.ending {
                        {sheet("Beside the decoder", &ending.features)}
                    } else {
                        <HypothesisView {scene} {snapshot} />
                    }
                    {branches::branches(&session, scene, &work, &go_to)}
                </div>
            </div>
        </Linked>
    }
}

/// A neighbour of the picked words joins them; any other word starts afresh.
fn repick(picked: Option<Span>, word: usize) -> Option<Span> {
    match picked {
        Some(span) if span == Span::word(word) => None,
        Some(span) if word + 1 == span.start() || word == span.end() => {
            Some(span.join(Span::word(word)))
        }
        _ => Some(Span::word(word)),
    }
}

/// The button that was pressed may have gone, and the keyboard must not start from the top.
fn keep_focus(bar: &NodeRef) {
    if dom::document().query_selector(":focus:not(:disabled)").ok().flatten().is_none() {
        let next = dom::document().query_selector("button.candidate").ok().flatten();
        let back = || bar.cast::<Element>()?.query_selector("button:enabled").ok()?;
        next.or_else(back).map(|button| button.unchecked_into::<HtmlElement>().focus());
    }
}

fn prompt(
    scene: &Scene,
    work: &ByHandState,
    picked: Option<Span>,
    choose: &Callback<Choice>,
) -> Html {
    let next = &work.snapshot.next;
    let words = |span: Span| text::source(span, &scene.text(span));
    if let Some(ending) = &work.ending {
        html!({ &ending.verdict })
    } else if let Some(blocked) = next.blocked.iter().find(|blocked| Some(blocked.span) == picked) {
        html!(<span class="refusal">{words(blocked.span)}{" cannot come next: "}{&blocked.why}{"."}</span>)
    } else if let Some(open) = next.open.iter().find(|open| Some(open.span) == picked) {
        let offer = |Candidate { target, .. }: &Candidate| {
            let choice = Choice { span: open.span, text: target.clone() };
            html!(<button onclick={choose.reform(move |_| choice.clone())}>{text::target(target)}</button>)
        };
        html!(<>{"Translate "}{words(open.span)}{" as "}{for open.translations.iter().take(OFFERED).map(offer)}</>)
    } else if let Some(fault) = &work.fault {
        html!({ format!("This system stops your translation here, since {fault}.") })
    } else if scene.chart.is_some() {
        text::prose(&next.summary)
    } else if work.snapshot.phrases.is_empty() {
        html!({
            "You are the decoder. Choose under Next phrases, or click neighbouring words of the sentence."
        })
    } else {
        html!(<>{text::target(&work.snapshot.text())}{" so far. "}{text::prose(&next.summary)}</>)
    }
}
