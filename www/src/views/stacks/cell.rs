//! In a chart, the one stack that a step is about: its cell's cards, beside the cube that they come from.

use std::rc::Rc;

use pleach::search::StackId;
use pleach_watch::{Concept, Frame, Scene};
use yew::prelude::*;

use super::card::{CardActions, CardContext};
use super::column::Column;
use super::listing::Listing;
use crate::highlight::use_highlight;
use crate::views::chart::CubeView;
use crate::views::region::Region;
use crate::views::text;
use crate::widgets::{ExportButton, Panel, use_room};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub frame: Rc<Frame>,
    /// Whether the hypotheses have target trees.
    pub has_trees: bool,
    #[prop_or_default]
    pub class: Classes,
    pub actions: CardActions,
}

#[component]
pub fn CellView(Props { scene, frame, has_trees, class, actions }: &Props) -> Html {
    let (whole, table) = (use_node_ref(), use_node_ref());
    let room = use_room(&table);
    let listed = use_state(|| None::<StackId>);
    let on_list = use_callback(listed.setter(), |stack, listed| listed.set(stack));
    let stacks = &frame.stacks;
    let context = CardContext {
        scene,
        shown: stacks.chain.last().map(|&(_, id)| id),
        rival: frame.rival.as_ref().map(|rival| rival.id),
        highlight: use_highlight(),
        width: room.unscaled_width() - 2,
        actions,
    };
    let column = |stack| {
        Column::new(stack, room.unscaled_height()).draw(0, stacks.extent, &context, &on_list)
    };
    let note = html!(<>{"Each "}{text::term(Concept::Cell, "cell")}{" is a stack: rival translations of one span. "}
        {if *has_trees { "Equal words may differ in their trees." } else { "A shorter bar is better." }}</>);
    let title = Region::Stacks.title();
    let tools = html!(<ExportButton {title} subject={&whole} />);
    html! {
        <Panel name="stacks" {title} tip={Concept::Cell.meaning()} class={class.clone()} {note} {tools} bare=true>
            <div class="cell-and-cube" ref={whole}>
                <div class="stack-table" ref={table}>{for stacks.columns.iter().map(column)}</div>
                <CubeView cube={frame.cube.clone()} />
            </div>
            if let Some(stack) = *listed {
                <Listing {scene} {frame} {stack} actions={actions.clone()} {on_list} />
            }
        </Panel>
    }
}
