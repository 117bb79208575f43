//! The k best translations, each feature beside the best one's.

use std::rc::Rc;

use pleach_watch::{BestList, Concept, NBestEntry, Selection, Snapshot};
use yew::prelude::*;

use crate::session::{use_request, use_session};
use crate::views::text;
use crate::widgets::{Chooser, Panel, use_flag};

const COUNTS: [usize; 3] = [10, 50, 200];
/// A difference that would show as nothing.
const NEGLIGIBLE: f64 = 0.005;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub snapshot: Rc<Snapshot>,
}

#[component]
pub fn BestListView(Props { snapshot }: &Props) -> Html {
    let session = use_session();
    let (length, repeats) = (use_state(|| 0), use_flag());
    let reply = use_request(Some(BestList { count: COUNTS[*length], distinct: !repeats.is_up() }));

    let shown = snapshot.derivation();
    let table = reply.with_run().map(|(run, list)| {
        let gap = |entry: &NBestEntry, column: usize| entry.features[column] - list[0].features[column];
        let differs = |&column: &usize| list.iter().any(|entry| gap(entry, column).abs() > NEGLIGIBLE);
        let columns: Vec<usize> = (0..run.features.len()).filter(differs).collect();
        let row = |(rank, entry): (usize, &NBestEntry)| {
            let cell = |&column: &usize| {
                let figure = match gap(entry, column) {
                    _ if rank == 0 => text::score(entry.features[column]),
                    gap if gap > NEGLIGIBLE => format!("+{}", text::score(gap)),
                    gap if gap < -NEGLIGIBLE => text::score(gap),
                    _ => String::new(),
                };
                html!(<td class="figure">{figure}</td>)
            };
            let derivation = entry.outcome.derivation.clone();
            let is_shown = derivation == shown;
            let phrases = derivation.choices.iter().map(|choice| html!(<span class="piece">{&choice.text}{" "}</span>));
            let phrases: Html = phrases.collect();
            let onclick = session.changer(move |document, _| document.selection = Some(Selection::Derivation(derivation.clone())));
            html! {
                <tr class={classes!(is_shown.then_some("shown"))}>
                    <td class="figure">{rank + 1}</td>
                    <th scope="row">
                        <button class="target" dir="auto" aria-current={is_shown.then_some("true")} {onclick}>{phrases}</button>
                    </th>
                    <td class="figure total">{text::score(entry.outcome.score)}</td>
                    {for columns.iter().map(cell)}
                </tr>
            }
        };
        html! {
            <table class="best-list">
                <thead>
                    <tr>
                        <th>{"No."}</th><th>{"Translation"}</th><th>{text::term(Concept::Score, "Score")}</th>
                        {for columns.iter().map(|&column| &run.features[column]).map(|feature| html!(<th>{text::explained(&feature.title, &feature.help)}</th>))}
                    </tr>
                </thead>
                <tbody>{for list.iter().enumerate().map(row)}</tbody>
            </table>
        }
    });
    let note = html! {<>
        <Chooser label="Translations to list" quiet=true options={COUNTS.map(|count| count.to_string()).to_vec()}
            chosen={*length} on_choose={move |index| length.set(index)} />
        <label data-tip="Also list the other ways to cut the same words into phrases."><input type="checkbox" checked={repeats.is_up()} onchange={repeats.flip()} />{"Every derivation"}</label>
        {"Below the first row, features show their difference from it."}
    </>};
    html!(<Panel name="tool" title="Best translations" {note}>{table.unwrap_or_default()}</Panel>)
}
