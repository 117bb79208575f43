//! The BLEU of all the held-out sentences, under the open system.

use std::cell::Cell;
use std::rc::Rc;

use pleach::Result;
use pleach_watch::{Bleu, Translate, counted};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::bridge::Bridge;
use crate::session::{Status, use_session};
use crate::views::text;

/// The worker translates this many sentences at a time, and so is never far from free.
const BATCH: usize = 5;
const TIP: &str = "How closely the translations of all the held-out sentences match their references, \
    from 0 to 100. Unlike a score, BLEU can be compared between systems.";

#[derive(Clone, PartialEq)]
enum Measurement {
    /// With the number of sentences that are done.
    Translating(usize),
    Done(Result<f64>),
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// A line for each sentence.
    pub references: Rc<str>,
}

#[component]
pub fn HeldOutBleu(Props { references }: &Props) -> Html {
    let session = use_session();
    let measurement = use_state(|| Measurement::Translating(0));
    // A change of sentence leaves the figure as it is, so only the model and settings count here.
    let decoder = use_mut_ref(|| None);
    if session.status == Status::Ready {
        let settings = session.run.as_ref().map(|run| run.settings.clone());
        decoder.replace(settings.map(|settings| (session.document.setup.inputs.clone(), settings)));
    }
    let decoder = decoder.borrow().clone();
    // With no pruning, one long sentence could hold the worker up for minutes.
    let is_quick = decoder.as_ref().is_some_and(|(_, settings)| settings.stack > 0);
    let (bridge, setter) = (session.bridge.clone(), measurement.setter());
    use_effect_with((decoder, references.clone()), move |(_, references)| {
        let (is_wanted, references) = (Rc::new(Cell::new(is_quick)), references.clone());
        let wanted = is_wanted.clone();
        spawn_local(async move {
            let bleu = measure(&bridge, &references, &wanted, &setter).await;
            bleu.transpose().into_iter().for_each(|bleu| setter.set(Measurement::Done(bleu)));
        });
        move || is_wanted.set(false)
    });
    let count = counted(references.lines().count(), "sentence");
    html! {<>
        <dt>{text::explained("BLEU", TIP)}</dt>
        <dd class="bleu" aria-live="off">
            {match &*measurement {
                _ if !is_quick => html!("Set a stack size to have it measured."),
                Measurement::Translating(done) => html!(format!("Translating {done} of {count}…")),
                Measurement::Done(Ok(bleu)) => html!(<><b class="figure">{format!("{bleu:.1}")}</b>{format!(" on all {count}")}</>),
                Measurement::Done(Err(error)) => text::error(error),
            }}
        </dd>
    </>}
}

/// `None` if the figure stops being wanted. A sentence that cannot be translated counts as empty.
async fn measure(
    bridge: &Bridge,
    references: &str,
    is_wanted: &Cell<bool>,
    progress: &UseStateSetter<Measurement>,
) -> Result<Option<f64>> {
    let references: Vec<&str> = references.lines().collect();
    let mut pairs = Vec::new();
    for (first, batch) in (0..).step_by(BATCH).zip(references.chunks(BATCH)) {
        if !is_wanted.get() {
            return Ok(None);
        }
        progress.set(Measurement::Translating(first));
        let outputs = bridge.response(&Translate(first..first + batch.len())).await?;
        let texts =
            outputs.into_iter().map(|output| output.map(|(text, _)| text).unwrap_or_default());
        pairs.extend(texts.zip(batch.iter().map(|&reference| reference.to_owned())));
    }
    let bleu = bridge.response(&Bleu(pairs)).await?;
    Ok(is_wanted.get().then_some(bleu))
}
