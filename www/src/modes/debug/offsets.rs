//! A dependency's offsets as histograms: the mixture, and under it each target label's.

use std::rc::Rc;

use pleach_watch::{
    Concept, OffsetChart, OffsetChartOf, OffsetPart, Scene, Snapshot, counted, figure, grouped,
    signed,
};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::session::use_request;
use crate::views::text;
use crate::widgets::{Chooser, Panel};

const MIXTURE_TIP: &str = "The probability of each offset for this label, head and dependent. It is the \
    sum of the rows below, each times its share.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub snapshot: Rc<Snapshot>,
}

#[component]
pub fn OffsetsView(Props { snapshot }: &Props) -> Html {
    let dependent = use_state(|| None);
    let reply = use_request(Some(OffsetChartOf {
        derivation: snapshot.derivation(),
        dependent: *dependent,
    }));
    let (None, Some((run, chart))) = (&reply.error, reply.with_run()) else {
        let why = reply.error.as_ref().map(text::error).unwrap_or_default();
        return html!(<Panel name="tool" title="Offsets"><p class="empty">{why}</p></Panel>);
    };

    let Scene { words, parses, .. } = &*run.scene;
    let nodes = &parses[chart.parse].nodes;
    let name = |word: usize| {
        let governor = &words[nodes[word].governor?];
        Some((
            Some(word),
            format!(
                "{}: \u{2068}{governor}\u{2069} → \u{2068}{}\u{2069}",
                nodes[word].label, words[word]
            ),
        ))
    };
    let latest = (None, "the latest dependency".to_owned());
    let (dependents, options): (Vec<_>, Vec<_>) =
        [latest].into_iter().chain((0..nodes.len()).filter_map(name)).unzip();
    let chosen = dependents.iter().position(|&word| word == *dependent).unwrap_or(0);
    let note = html! {
        <Chooser label="Dependency" quiet=true {options} {chosen} on_choose={move |index: usize| dependent.set(dependents[index])} />
    };

    let governor = nodes[chart.dependent].governor.unwrap_or_default();
    let state = match (chart.taken, chart.running) {
        (Some(offset), _) => format!(" was completed at offset {}.", signed(offset)),
        (_, Some(offset)) => format!(
            " is half-translated: if its other end came next, the offset would be {}.",
            signed(offset)
        ),
        _ => " has no offset yet.".to_owned(),
    };
    let arc = pleach_watch::prose![
        format!("The {} dependency from ", nodes[chart.dependent].label),
        run.scene.quote_word(governor),
        " to ",
        run.scene.quote_word(chart.dependent),
        state,
    ];
    let threshold = counted(run.settings.lexical_threshold as usize, "observation");
    html! {
        <Panel name="tool" title="Offsets" {note}>
            <p>{text::prose(&arc)}</p>
            <table class="histograms" data-highlight={Highlight::Arc(governor, chart.dependent).attribute()}>
                <thead>
                    <tr>
                        <th>{text::term(Concept::Offset, "Offset")}</th>
                        {for chart.offsets.iter().map(|&offset| html!(<th class={marks(&chart, offset)}>{signed(offset)}</th>))}
                    </tr>
                </thead>
                <tbody>
                    <tr class="mixture">
                        <th scope="row"><b>{&chart.condition}</b><div class="hint">{text::explained("the mixture that is scored", MIXTURE_TIP)}</div></th>
                        {bars(&chart, &chart.mixture)}
                    </tr>
                    {for chart.parts.iter().map(|part| component(&chart, part))}
                </tbody>
            </table>
            <p class="hint">
                if chart.more_parts > 0 {
                    {format!("Not shown: {}. ", counted(chart.more_parts, "rarer label"))}
                }
                {format!("A row is a target label with its share. A condition on words needs {threshold}, or it backs off.")}
            </p>
        </Panel>
    }
}

fn component(chart: &OffsetChart, part: &OffsetPart) -> Html {
    let seen = |count: f64| format!("seen {}×", grouped(count as usize));
    let Some(((taken, observations), passed)) = part.back_off.split_last() else {
        return Html::default();
    };
    let passed = passed.iter().map(
        |(condition, count)| html!(<div class="hint"><s>{condition}</s>{" "}{seen(*count)}</div>),
    );
    html! {
        <tr>
            <th scope="row">
                {for passed}
                {figure(part.share, 2)}{" × "}<b>{taken}</b>{" "}<span class="hint">{seen(*observations)}</span>
            </th>
            {bars(chart, &part.probabilities)}
        </tr>
    }
}

fn bars(chart: &OffsetChart, probabilities: &[f64]) -> Html {
    let bar = |(&offset, &probability): (&i32, &f64)| {
        let digits = figure(probability, 3);
        html! {
            <td class={marks(chart, offset)}>
                {if probability < 0.0005 { "" } else { digits.trim_start_matches('0') }}
                <div class="bar" style={format!("--share: {digits}")} />
            </td>
        }
    };
    chart.offsets.iter().zip(probabilities).map(bar).collect()
}

fn marks(chart: &OffsetChart, offset: i32) -> Classes {
    classes!(
        (chart.taken == Some(offset)).then_some("taken"),
        (chart.running == Some(offset)).then_some("running"),
        (offset == 1).then_some("after"),
    )
}
