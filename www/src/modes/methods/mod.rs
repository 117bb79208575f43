//! Methods: the neighbouring methods, each with its switch and a picture of what it does.

mod switches;

use std::rc::Rc;

use pleach_watch::{AlignSample, Concept, Study, Topic};
use yew::prelude::*;

use crate::highlight::Linked;
use crate::session::{use_request, use_session};
use crate::views::{DiagramView, sheet, text};
use crate::widgets::Panel;

/// Each topic's tab, its authors, and what it does.
const TOPICS: [(Topic, &str, &str, &str); 6] = [
    (
        Topic::Spans,
        "Well-formed spans",
        "Shen, Xu and Weischedel",
        "A licensed span is a head with some of its whole subtrees. The well-formed spans add those that float: runs of whole sister subtrees without their head. Offsets need that head, so choosing them turns offsets off.",
    ),
    (
        Topic::DependencyLms,
        "Dependency language models",
        "Shen and others; Graham and van Genabith",
        "The links carry the source tree over to a translation. The sister model predicts each word from its head and its nearer sister; the governor model, from the two words above it. Both rerank the best translations.",
    ),
    (
        Topic::Preordering,
        "Pre-ordering",
        "Khalilov and Sima'an, and others",
        "Each head and its dependents are put in the target's order before decoding, so that fewer links cross. A model works best on the order that it was trained on.",
    ),
    (
        Topic::Oracles,
        "Reordering oracles",
        "Khalilov and Sima'an",
        "Knowing the links, how straight can they be made? Crossings that only the free order removes are the price of keeping subtrees contiguous.",
    ),
    (
        Topic::Filter,
        "Extraction filter",
        "Cao, Finch and Sumita",
        "An unaligned word can join the phrase on either side, and training extracts both. The filter lets the tree choose: it drops a pair whose source is unlicensed and has an unaligned word at an edge.",
    ),
    (
        Topic::Prior,
        "Dependency-aware alignment",
        "after Ma and Way",
        "The aligner favours links that send the two words of a dependency to one word, or to another dependency. That needs a corpus: here, 50 model-labelled pairs of the built-in treebank.",
    ),
];

#[component]
pub fn Methods() -> Html {
    let session = use_session();
    let asked = session.document.methods.clone();
    let (topic, is_sample) = (asked.topic, asked.topic == Topic::Prior);
    let reply = use_request(Some(asked).filter(|_| !is_sample && session.run.is_some()));
    let sample = use_request(is_sample.then_some(AlignSample));
    let pair = use_state(|| 0);

    let pairs = sample.response.as_deref().map_or(&[][..], Vec::as_slice);
    let (study, error): (Option<&Study>, _) = match is_sample {
        true => (pairs.get(*pair), &sample.error),
        false => (reply.response.as_deref().filter(|study| study.topic == topic), &reply.error),
    };
    let tab = |&(own, title, ..): &(Topic, &'static str, &str, &str)| {
        html! {
            <button class="tab" aria-current={(own == topic).then_some("true")}
                onclick={session.changer(move |document, _| document.methods.topic = own)}>{title}</button>
        }
    };
    let (_, title, authors, account) = TOPICS[topic as usize];
    let picture = |diagram: &Rc<_>| html!(<DiagramView {diagram} />);
    let turn = Callback::from({
        let pair = pair.setter();
        move |index| pair.set(index)
    });
    html! {
        <Linked class="workspace methods">
            <nav class="tabs" aria-label="Tool">{for TOPICS.iter().map(tab)}</nav>
            <div class="columns">
                <div class="column">
                    if let Some(run) = session.run.as_ref().filter(|_| !is_sample) {
                        <div class="strip">
                            <p class="says" role="status">{"The decoder gives "}{text::target(&run.best.text)}</p>
                            <span class="figure">{text::term(Concept::Score, &text::score(run.best.score))}</span>
                        </div>
                    }
                    if let Some(study) = study {
                        {for study.diagrams.iter().map(picture)}
                    } else if error.is_none() {
                        <p class="empty">{"Working…"}</p>
                    }
                </div>
                <div class="column">
                    <Panel name="method" {title} note={html!({authors})}>
                        <p>{account}</p>
                        {switches::switches(&session, study)}
                        if is_sample && !pairs.is_empty() {
                            {switches::pairs(pairs, *pair, turn)}
                        }
                        <div role="alert">
                            {for error.iter().map(|error| html!(<p class="message failure">{text::error(error)}</p>))}
                        </div>
                    </Panel>
                    {for study.map(|study| sheet("Figures", &study.figures))}
                </div>
            </div>
        </Linked>
    }
}
