//! Fetches the frame of the document's step.

use std::rc::Rc;

use pleach::search::StackId;
use pleach_watch::{At, Document, Frame, Overview, Selection};
use yew::prelude::*;

use crate::session::{use_request, use_session};

/// The document's step, and the means to look around in it.
#[derive(Clone, PartialEq)]
pub struct Watching {
    pub run: Rc<Overview>,
    pub frame: Rc<Frame>,
    /// Shows a hypothesis in place of the step's own.
    pub select: Callback<u32>,
    /// Brings a stack into view, until the step or the selection changes.
    pub show_stack: Callback<StackId>,
}

#[hook]
pub fn use_watching() -> Option<Watching> {
    let session = use_session();
    let here = At {
        step: session.document.step,
        selection: session.document.selection.clone(),
        stack: None,
    };
    let asked = use_state(|| None::<At>);
    let is_here = |at: &At| at.step == here.step && at.selection == here.selection;
    let request = (*asked).clone().filter(is_here).unwrap_or_else(|| here.clone());
    let reply = use_request(session.run.is_some().then_some(request));

    // The same callbacks at every step, or the views would be drawn before the response comes too.
    let latest = use_mut_ref(At::default);
    latest.replace(here);
    let callbacks = use_memo((), |()| {
        let show_stack =
            move |stack| asked.set(Some(At { stack: Some(stack), ..latest.borrow().clone() }));
        let select =
            |document: &mut Document, id| document.selection = Some(Selection::Hypothesis(id));
        (session.changer(select), Callback::from(show_stack))
    });
    let (select, show_stack) = (*callbacks).clone();
    reply.with_run().map(|(run, frame)| Watching { run, frame, select, show_stack })
}
