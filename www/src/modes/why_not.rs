//! Why not: the user types a translation, and sees what kept it from winning.

use std::rc::Rc;

use pleach::search::Choice;
use pleach_watch::{Finding, Mode, Overview, Scene, Variant, WhyNot as Request};
use yew::prelude::*;

use crate::highlight::{Highlight, Linked};
use crate::session::{Session, use_request, use_session};
use crate::views::{TreeView, sheet, text};
use crate::widgets::{Draft, Panel};

#[component]
pub fn WhyNot() -> Html {
    let session = use_session();
    let asked = session.document.why_not.clone();
    let reply = use_request(session.run.is_some().then(|| Request(asked.clone())));
    let Some(open) = &session.run else { return Html::default() };
    let is_asked = !asked.is_empty();
    let value = if is_asked { asked } else { open.best.text.clone() };
    let on_enter =
        session.changer(|document, target: String| document.why_not = target.trim().to_owned());
    let findings = |(run, finding): (Rc<Overview>, Rc<Finding>)| {
        let (scene, is_best) = (&run.scene, finding.verdict == "best");
        let has_arcs = scene.uses_tree;
        let title = match (is_best, finding.reached.is_complete()) {
            (true, _) => "The decoder's translation",
            (false, true) => "Your translation",
            (false, false) => "Yours, as far as it gets",
        };
        html! {
            <div class="columns">
                <div class="column">
                    <TreeView {scene} snapshot={&finding.reached} refused={finding.refused} {title} {has_arcs} />
                    if !is_best {
                        <TreeView {scene} snapshot={&finding.rival} title={finding.rival_title.clone()} {has_arcs} />
                    }
                </div>
                <div class="column">
                    {verdict(&session, scene, &finding, is_asked)}
                    {for finding.features.iter().map(|features| sheet("Feature by feature", features))}
                </div>
            </div>
        }
    };
    html! {
        <Linked class="workspace why-not">
            <div class="strip">
                <Draft label="Why not" {value} {on_enter} button="Explain" />
            </div>
            if let Some(error) = &reply.error {
                <p class="message failure" role="alert">{text::error(error)}</p>
            } else {
                {reply.with_run().map(findings).unwrap_or_default()}
            }
        </Linked>
    }
}

fn title(verdict: &str, is_chart: bool) -> &'static str {
    match verdict {
        "best" => "It wins",
        "no-phrase" if is_chart => "No rules give it",
        "no-phrase" => "No phrase gives it",
        "table-limit" => "Cut by the table limit",
        "unlicensed" => "A span is not allowed",
        "order-forbidden" => "It breaks a rule of order",
        "ill-formed" => "Its tree would not be well-formed",
        "pruned" => "Pruned: the search is at fault",
        _ => "Outscored: the model is at fault",
    }
}

const MARGINAL_TIP: &str = "The same words can be reached by several choices of phrases, each a derivation. \
    This adds up their probabilities. The classroom's decoding homework is graded by the log₁₀ figure.";

fn marginal(sum: f64) -> Html {
    let log10 = sum / std::f64::consts::LN_10;
    html! {
        <p class="marginal">
            {text::explained("All its derivations together", MARGINAL_TIP)}
            {format!(": ln {} (log₁₀ {})", text::score(sum), text::score(log10))}
        </p>
    }
}

fn verdict(session: &Session, scene: &Scene, finding: &Finding, is_asked: bool) -> Html {
    let part = |(Choice { span, text }, is_at_fault): &(Choice, bool)| {
        html! {
            <li class={classes!(is_at_fault.then_some("at-fault"))} data-highlight={Highlight::Span(*span).attribute()}>
                <bdi>{scene.text(*span)}</bdi>{text::target(text)}
            </li>
        }
    };
    let jump = |step: usize| {
        let onclick = session.changer(move |document, _| {
            document.set_mode(Mode::Watch);
            document.setup.walk_through = None;
            document.go_to(step);
        });
        html!(<button {onclick}>{format!("Watch it being lost, at step {step}")}</button>)
    };
    let cure = |(title, variant): (String, Variant)| {
        let onclick = session.changer(move |document, _| document.setup.vary(variant.clone()));
        html!(<button class="primary" {onclick}>{title}</button>)
    };
    let is_reachable = matches!(finding.verdict.as_str(), "best" | "pruned" | "outscored");
    let nearest = finding.rival.text();
    let ask_nearest = session.changer(move |document, _| document.why_not.clone_from(&nearest));
    html! {
        <Panel name="verdict" title="Verdict">
            <div role="status" data-verdict={finding.verdict.clone()}>
                <h3>{title(&finding.verdict, scene.chart.is_some())}</h3>
                <p>{&finding.summary}</p>
                if !is_asked {
                    <p>{"Change its words above, or type another, to see what keeps that from winning."}</p>
                }
            </div>
            {for finding.marginal.map(marginal)}
            <ol class="parts" aria-label="Its phrases">{for finding.parts.iter().map(part)}</ol>
            if !is_reachable {
                <p>{"The nearest that can be reached is "}{text::target(&finding.rival.text())}
                    {if finding.features.is_none() { ", the decoder's own." } else { "." }}</p>
            }
            <div class="actions">
                {for finding.cure.clone().map(cure)}
                {for finding.step.map(jump)}
                if !is_reachable {
                    <button onclick={ask_nearest}>{"Ask about the nearest"}</button>
                }
            </div>
        </Panel>
    }
}
