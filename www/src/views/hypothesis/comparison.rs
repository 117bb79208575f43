//! Why one hypothesis beats another: where their words differ, and which features make the lead.

use pleach::feature::{offset, penalties};
use pleach_watch::{Concept, FeatureEntry, Placed, Rival, ScoreBreakdown, Snapshot};
use yew::prelude::*;

use crate::views::differences::excerpts;
use crate::views::text::{self, explained};

/// Features past this many are summed in one row.
const LISTED_FEATURES: usize = 4;
/// A break between phrases counts as a word.
const QUOTED_WORDS: usize = 9;

struct Side<'a> {
    id: u32,
    text: &'a str,
    sums: &'a ScoreBreakdown,
}

impl Side<'_> {
    fn total(&self) -> f64 {
        self.sums.score + self.sums.future
    }
}

/// What a feature, or the future cost, gives the leader and the other.
struct Line<'a> {
    title: &'a str,
    help: &'a str,
    values: [f64; 2],
}

impl Line<'_> {
    fn lead(&self) -> f64 {
        self.values[0] - self.values[1]
    }
}

pub fn comparison(snapshot: &Snapshot, rival: &Rival, is_wide: bool) -> Html {
    let texts = [&snapshot.phrases, &rival.phrases].map(|phrases| with_breaks(phrases));
    let own = Side { id: snapshot.id(), text: &texts[0], sums: &snapshot.breakdown };
    let other = Side { id: rival.id, text: &texts[1], sums: &rival.breakdown };
    let sides = if own.total() > other.total() { [own, other] } else { [other, own] };
    let names = sides.each_ref().map(|side| text::name(side.id));
    let lines = lines(&sides);
    let total = Line {
        title: "Total",
        help: Concept::Total.meaning(),
        values: sides.each_ref().map(Side::total),
    };

    let widest =
        lines.iter().map(|line| line.lead().abs()).fold(total.lead().max(f64::EPSILON), f64::max);
    let row = |class: &'static str, line: &Line| {
        let [leader, other] = line.values.map(text::score);
        let tip = format!("{} has {leader}, and {} has {other}.", names[0], names[1]);
        let length = format!("width: {:.0}%", 50.0 * line.lead().abs() / widest);
        html! {
            <tr {class}>
                <th scope="row">{explained(line.title, line.help)}</th>
                <td class="tug"><span class={if line.lead() < 0.0 { "loss" } else { "gain" }} style={length} /></td>
                <td class="figure">{explained(&text::gain(line.lead()), &tip)}</td>
            </tr>
        }
    };
    let [leader, other] = excerpts(
        [sides[0].text, sides[1].text],
        if is_wide { 2 * QUOTED_WORDS + 4 } else { QUOTED_WORDS },
    );
    let verb = if text::score(total.lead()) == text::score(0.0) { "ties with" } else { "beats" };
    html! {
        <div class="comparison">
            <dl>
                <dt class="name">{&names[0]}</dt><dd>{leader}</dd>
                <dt class="name">{&names[1]}</dt><dd>{other}</dd>
            </dl>
            <table class="ledger">
                <caption>{"Why "}<span class="gain">{&names[0]}</span>{format!(" {verb} ")}<span class="loss">{&names[1]}</span></caption>
                <tbody>
                    {for lines.iter().map(|line| row("feature", line))}
                    {row("sum", &Line { title: &format!("Lead of {}", names[0]), ..total })}
                </tbody>
            </table>
            <p class="aside">
                {if snapshot.chart.is_some() { "| parts the words of two rules." } else { "| ends a phrase." }}
                if lines.iter().any(|line| line.title == offset::WEIGHT.title) {
                    {" Word order costs nothing inside a phrase."}
                }
            </p>
        </div>
    }
}

/// The same words score differently when they are cut into other phrases, so the breaks are shown.
fn with_breaks(phrases: &[Placed]) -> String {
    phrases.iter().map(|phrase| phrase.target.join(" ")).collect::<Vec<_>>().join(" | ")
}

/// The word penalty's usual weight is negative, which makes it a bonus.
fn title(feature: &FeatureEntry) -> &str {
    let is_bonus = feature.name == penalties::WORD.name && feature.weights[0] < 0.0;
    if is_bonus { "Bonus per word" } else { &feature.title }
}

/// The features on which the two differ, the largest difference first.
fn lines<'a>([leader, other]: &[Side<'a>; 2]) -> Vec<Line<'a>> {
    let features = leader.sums.features.iter().zip(&other.sums.features);
    let mut lines: Vec<Line> = features
        .map(|(own, other)| Line {
            title: title(own),
            help: &own.help,
            values: [own.total, other.total],
        })
        .collect();
    let values = [leader.sums.future, other.sums.future];
    lines.push(Line { title: "Future cost", help: Concept::FutureCost.meaning(), values });
    lines.retain(|line| line.lead().abs() >= 0.005);
    lines.sort_by(|a, b| b.lead().abs().total_cmp(&a.lead().abs()));
    if lines.len() > LISTED_FEATURES + 1 {
        let rest = lines.split_off(LISTED_FEATURES);
        let values = [0, 1].map(|side| rest.iter().map(|line| line.values[side]).sum());
        lines.push(Line { title: "Other features", help: Concept::Feature.meaning(), values });
    }
    lines
}
