//! A panel with an SVG picture that can be panned, zoomed and fitted, and that follows the action.
//!
//! Panning is the browser's own scrolling, so touch, wheel and keyboard work as they do anywhere.

use web_sys::Element;
use yew::prelude::*;

use super::export::{ExportButton, Notation};
use super::geometry::Rect;
use super::room::{Room, use_room};
use super::{Icon, Panel, toggle, tool};

/// Left to itself, a picture stays between these scales, times the page's type size.
const LEGIBLE: f64 = 0.78;
const LARGEST: f64 = 1.5;
const ZOOM_STEP: f64 = 1.25;
/// The room that following leaves around the focus.
const MARGIN: f64 = 24.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: &'static str,
    pub title: AttrValue,
    /// What it shows, for those who cannot see it.
    pub description: AttrValue,
    pub width: i32,
    pub height: i32,
    /// Where the action is.
    #[prop_or_default]
    pub focus: Option<Rect>,
    /// Whether it holds elements that take the keyboard's focus.
    #[prop_or_default]
    pub interactive: bool,
    #[prop_or_default]
    pub note: Html,
    #[prop_or_default]
    pub tools: Html,
    /// What it can be exported as, besides SVG and PNG.
    #[prop_or_default]
    pub notation: Option<Notation>,
    /// The element that the picture scrolls in, for a parent that draws to fit it.
    #[prop_or_default]
    pub canvas: Option<NodeRef>,
    pub children: Html,
}

#[derive(Clone, Copy, PartialEq)]
enum Zoom {
    /// As large as fits, unless that is too small to read.
    Legible,
    Whole,
    Scale(f64),
}

#[component]
pub fn Picture(props: &Props) -> Html {
    let (own_canvas, svg) = (use_node_ref(), use_node_ref());
    let node = props.canvas.clone().unwrap_or(own_canvas);
    let room = use_room(&node);
    let zoom = use_state_eq(|| Zoom::Legible);
    let following = use_state_eq(|| true);

    let (width, height) = (f64::from(props.width.max(1)), f64::from(props.height.max(1)));
    let whole = (room.width / width).min(room.height / height).min(LARGEST * room.type_scale);
    let scale = match *zoom {
        Zoom::Legible if whole >= LEGIBLE * room.type_scale => whole,
        // What must scroll anyway may as well be larger; a scroll bar takes some height.
        Zoom::Legible => {
            ((room.height - 12.0) / height).max(LEGIBLE * room.type_scale).min(room.type_scale)
        }
        Zoom::Whole => whole,
        Zoom::Scale(scale) => scale,
    };
    let overflows = scale > whole;
    let focus = props.focus.filter(|_| *following && overflows);
    use_effect_with((node.clone(), focus, scale, room), |(node, focus, scale, room)| {
        if let Some((scroller, focus)) = node.cast::<Element>().zip(*focus) {
            reveal(&scroller, focus, *scale, *room);
        }
    });

    let zoom_to = |to: Zoom| {
        let zoom = zoom.setter();
        Callback::from(move |_| zoom.set(to))
    };
    let zoom_by = |factor: f64| zoom_to(Zoom::Scale((scale * factor).clamp(0.05, 6.0)));
    let is_whole = *zoom == Zoom::Whole;
    let follow = {
        let following = following.clone();
        Callback::from(move |_| following.set(!*following))
    };
    let tools = html! {<>
        {props.tools.clone()}
        if overflows && props.focus.is_some() {
            {toggle(Icon::FOLLOW, "Follow the action", *following, follow)}
        }
        {tool(Icon::MINUS, "Zoom out", zoom_by(1.0 / ZOOM_STEP))}
        {tool(Icon::PLUS, "Zoom in", zoom_by(ZOOM_STEP))}
        {toggle(Icon::FIT, "Fit", is_whole, zoom_to(if is_whole { Zoom::Legible } else { Zoom::Whole }))}
        <ExportButton title={&props.title} subject={&svg} notation={props.notation.clone()} />
    </>};
    let onpointermove = {
        let node = node.clone();
        move |event: PointerEvent| drop(node.cast().inspect(|scroller| drag(scroller, &event)))
    };
    let pixels = |length: f64| ((length * scale) as i32).to_string();
    html! {
        <Panel name={props.name} title={&props.title} note={props.note.clone()} {tools} bare=true>
            <div class={classes!("canvas", overflows.then_some("overflows"))} ref={node}
                tabindex={overflows.then_some("0")} {onpointermove}>
                <svg class="picture" ref={svg} width={pixels(width)} height={pixels(height)}
                    viewBox={format!("0 0 {} {}", props.width, props.height)}
                    role={if props.interactive { "group" } else { "img" }}
                    aria-label={&props.description}>
                    {props.children.clone()}
                </svg>
            </div>
        </Panel>
    }
}

/// Centres `focus` on each axis on which it is not well in sight.
fn reveal(scroller: &Element, focus: Rect, scale: f64, room: Room) {
    let scrolled = |now: i32, start: i32, length: i32, window: f64| {
        let (now, start, length) =
            (f64::from(now), f64::from(start) * scale, f64::from(length) * scale);
        let visible = start >= now + MARGIN && start + length <= now + window - MARGIN;
        if visible { now } else { start + (length - window) / 2.0 }
    };
    scroller.scroll_to_with_x_and_y(
        scrolled(scroller.scroll_left(), focus.x, focus.width, room.width),
        scrolled(scroller.scroll_top(), focus.y, focus.height, room.height),
    );
}

fn drag(scroller: &Element, event: &PointerEvent) {
    if event.buttons() == 1 && event.pointer_type() == "mouse" {
        scroller
            .scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
    }
}
