//! A sentence and one translation of it in a panel, for the modes that set several side by side.

use std::rc::Rc;

use pleach::syntax::Span;
use pleach_watch::export::tikz;
use pleach_watch::{Scene, Snapshot};
use yew::prelude::*;

use super::figure::use_figure;
use super::layout::Brief;
use super::translation;
use crate::views::chart::DerivationPanel;
use crate::views::text;
use crate::widgets::{ExportButton, Notation, Panel, use_room};

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    #[prop_or("Dependency tree".into())]
    pub title: AttrValue,
    #[prop_or(true)]
    pub has_arcs: bool,
    /// A span to ring. If the span is blocked, the words in its way are marked.
    #[prop_or_default]
    pub refused: Option<Span>,
}

#[component]
pub fn TreeView(props: &Props) -> Html {
    let Props { scene, snapshot, title, .. } = props;
    match snapshot.chart {
        Some(_) => html!(<DerivationPanel {scene} {snapshot} {title} />),
        None => html!(<PhrasesPanel ..props.clone() />),
    }
}

#[component]
fn PhrasesPanel(props: &Props) -> Html {
    let Props { scene, snapshot, .. } = props;
    let (scroller, pictures) = (use_node_ref(), use_node_ref());
    let room = use_room(&scroller);
    let brief = Brief {
        parse: snapshot.parse,
        has_arcs: props.has_arcs,
        translation: snapshot.derivation().choices,
        width: room.unscaled_width() - 20,
        height: room.unscaled_height() - translation::height(scene) - 24,
        ..Brief::default()
    };
    let figure = use_figure(scene, snapshot, brief, props.refused, room.type_scale, &scroller);

    let note = html! {
        if let Some(blocked) = figure.refused() {
            <span class="refusal"><bdi class="source">{scene.text(blocked.span)}</bdi>{": "}{&blocked.why}</span>
        } else if props.has_arcs {
            {super::tree_note(&figure)}
        }
    };
    let (drawn, parse) = (scene.clone(), snapshot.parse);
    let notation = Notation::tikz(move |()| tikz::tree(&drawn, parse));
    let tools = html!(<ExportButton title={&props.title} subject={&pictures} {notation} />);
    html! {
        <Panel name="tree" title={&props.title} {note} {tools} bare=true>
            <div class="canvas scrolls" ref={scroller} tabindex="0">
                <div class="hanging" ref={pictures}>{figure.tree()}{figure.translation()}</div>
            </div>
            if figure.is_translation_cut() {
                <p class="whole-translation">{text::target(&snapshot.text())}</p>
            }
        </Panel>
    }
}
