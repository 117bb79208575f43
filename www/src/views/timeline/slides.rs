//! Exports a range of steps as slides. The page goes to each step and takes a picture of itself,
//! so a slide is just what the screen shows.

use std::cell::Cell;
use std::io::{Cursor, Write};
use std::rc::Rc;

use pleach::{Error, Result};
use pleach_watch::{Overview, StepsBetween, Unit, counted};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::units_of;
use crate::session::{Session, use_request, use_session};
use crate::views::text;
use crate::widgets::{Dialog, Icon, download, fields, use_flag};

const MOST_SLIDES: usize = 200;
const PAGE_START: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Pleach: slides</title>
<style>
  @page { size: landscape; margin: 1cm; }
  body { margin: 0; }
  body > svg { display: block; width: 100%; height: auto; max-height: 99vh; break-inside: avoid; }
  body > svg + svg { break-before: page; }
</style>
<body>
"#;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Page,
    Svg,
    Png,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub run: Rc<Overview>,
}

#[component]
pub fn SlidesButton(Props { run }: &Props) -> Html {
    let shown = use_flag();
    html! {<>
        <button class="labelled slides" aria-label="Slides" onclick={shown.raise()}>{Icon::SLIDES.draw()}<span>{"Slides"}</span></button>
        if shown.is_up() {
            <Dialog title="Export steps as slides" on_close={shown.lower()}><SlidesForm {run} /></Dialog>
        }
    </>}
}

#[component]
fn SlidesForm(Props { run }: &Props) -> Html {
    let session = use_session();
    let range = use_state(|| StepsBetween {
        first: 0,
        last: run.steps - 1,
        unit: Unit::Story,
        most: MOST_SLIDES + 1,
    });
    let steps = use_request(Some((*range).clone())).response.unwrap_or_default();
    let (working, failure) = (use_flag(), use_state(|| None::<Error>));
    let is_closed = use_memo((), |()| Cell::new(false));
    use_effect_with((), {
        let is_closed = is_closed.clone();
        move |()| move || is_closed.set(true)
    });

    let bound = |set: fn(&mut StepsBetween, usize)| {
        let range = range.clone();
        Callback::from(move |step: Option<f64>| {
            let mut changed = (*range).clone();
            set(&mut changed, step.unwrap_or(0.0) as usize);
            range.set(changed);
        })
    };
    let set_unit = {
        let range = range.clone();
        Callback::from(move |unit| range.set(StepsBetween { unit, ..(*range).clone() }))
    };
    let is_possible = (1..=MOST_SLIDES).contains(&steps.len());
    let choice = |format: Format, name: &'static str, purpose: &'static str| {
        let (session, steps, is_closed) = (session.clone(), steps.clone(), is_closed.clone());
        let (begin, end, failure) = (working.raise(), working.lower(), failure.setter());
        let onclick = move |_| {
            let (session, steps, is_closed) = (session.clone(), steps.clone(), is_closed.clone());
            let (end, failure) = (end.clone(), failure.clone());
            begin.emit(());
            spawn_local(async move {
                failure.set(export(&session, &steps, format, &is_closed).await.err());
                end.emit(());
            });
        };
        html!(<li><button disabled={!is_possible || working.is_up()} {onclick}>{name}</button><span>{purpose}</span></li>)
    };
    let status = match steps.len() {
        _ if working.is_up() => "Drawing the slides… Close this dialog to stop.".to_owned(),
        0 => "The range is empty: its first event must not come after its last.".to_owned(),
        count if is_possible => {
            format!("{}, in the page's present layout and colours.", counted(count, "slide"))
        }
        _ => format!(
            "That is more than {MOST_SLIDES} slides: shorten the range, or take longer steps."
        ),
    };
    html! {<>
        <div class="filter slide-range">
            {fields::number("From event", Some(range.first as f64), "0", bound(|range, step| range.first = step))}
            {fields::number("To event", Some(range.last as f64), "0", bound(|range, step| range.last = step))}
            {fields::menu("A slide for each step by", units_of(run, false), range.unit, set_unit)}
        </div>
        <p role="status">{status}</p>
        <ul class="choices">
            {choice(Format::Page, "Printable page", "one HTML file, a slide to a sheet; print it, or save it as PDF")}
            {choice(Format::Svg, "SVG files", "in a zip file; sharp at any size, and the words stay text")}
            {choice(Format::Png, "PNG files", "in a zip file; for any slide program")}
        </ul>
        if let Some(error) = &*failure {
            <p class="fault" role="alert">{text::error(error)}</p>
        }
    </>}
}

/// Saves the slides, and returns the page to the step that it was at.
async fn export(
    session: &Session,
    steps: &[usize],
    format: Format,
    is_closed: &Cell<bool>,
) -> Result<()> {
    let slides = draw(session, steps, format, is_closed).await;
    let (step, selection) = (session.document.step, session.document.selection.clone());
    session.change(move |document| (document.step, document.selection) = (step, selection));
    let slides = slides.map_err(|_| {
        Error::new("the browser could not draw a slide", "try SVG files, or fewer slides")
    })?;
    match format {
        _ if is_closed.get() => {}
        Format::Page => download::bytes(
            "pleach-slides.html",
            &[PAGE_START.as_bytes(), &slides.join(&b'\n')].concat(),
        ),
        Format::Svg | Format::Png => {
            let archive =
                archive(steps, &slides, if format == Format::Svg { "svg" } else { "png" });
            let failure = |error| {
                Error::new(format!("the slides could not be packed ({error})"), "try fewer slides")
            };
            download::bytes("pleach-slides.zip", &archive.map_err(failure)?);
        }
    }
    Ok(())
}

async fn draw(
    session: &Session,
    steps: &[usize],
    format: Format,
    is_closed: &Cell<bool>,
) -> Result<Vec<Vec<u8>>, JsValue> {
    let mut slides = Vec::new();
    for &step in steps.iter().take_while(|_| !is_closed.get()) {
        session.change(move |document| document.go_to(step));
        let svg =
            JsFuture::from(download::capture_step(step)).await?.as_string().unwrap_or_default();
        slides.push(match format {
            Format::Png => JsFuture::from(download::raster(&svg))
                .await?
                .unchecked_into::<js_sys::Uint8Array>()
                .to_vec(),
            Format::Page | Format::Svg => svg.into_bytes(),
        });
    }
    Ok(slides)
}

fn archive(
    steps: &[usize],
    slides: &[Vec<u8>],
    extension: &str,
) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (number, (step, slide)) in (1..).zip(steps.iter().zip(slides)) {
        archive.start_file(
            format!("slide-{number:03}-event-{step}.{extension}"),
            SimpleFileOptions::default(),
        )?;
        archive.write_all(slide)?;
    }
    Ok(archive.finish()?.into_inner())
}
