//! Train: from two treebanks to a model, and its translations of sentences that it has not seen.

mod bleu;
mod held_out;
mod job;
mod models;
mod plan;

use yew::prelude::*;

use crate::highlight::Linked;
use crate::widgets::dom;
use job::{Data, Named, Plan};

/// The files that training opens. The site's ready model has the same.
const MODEL: &str = pleach_watch::TRAINED_MODEL;
const HELD_OUT: &str = pleach_watch::HELD_OUT;
const REFERENCES: &str = "references.txt";
const CREDIT: &str = "credit.txt";

#[component]
pub fn Train() -> Html {
    let plan = use_state(Plan::default);
    let on_change = {
        let plan = plan.setter();
        Callback::from(move |changed| plan.set(changed))
    };
    // Two files are treebanks, and so is one that lands on a picker. The page takes any others.
    let ondrop = {
        let plan = plan.clone();
        move |event: DragEvent| {
            let Some(list) = event.data_transfer().and_then(|data| data.files()) else { return };
            let named = |index| list.get(index).map(|file| Named(file.name(), file.into()));
            let mut own = plan.own.clone();
            match list.length() {
                1 if plan.data == Data::Bitext && dom::came_from(&event, ".treebank") => {
                    event.prevent_default();
                    return plan.set(Plan { bitext: named(0), ..(*plan).clone() });
                }
                2 => own = [named(0), named(1)],
                1 if dom::came_from(&event, ".treebank") => {
                    own[usize::from(dom::came_from(&event, ".treebank + .treebank"))] = named(0);
                }
                _ => return,
            }
            event.prevent_default();
            plan.set(Plan { data: Data::Own, own, ..(*plan).clone() });
        }
    };
    html! {
        <Linked class="workspace">
            <div class="columns" {ondrop} ondragover={|event: DragEvent| event.prevent_default()}>
                <div class="column"><plan::PlanForm plan={(*plan).clone()} {on_change} /></div>
                <div class="column"><held_out::HeldOut /></div>
            </div>
        </Linked>
    }
}
