//! How a component asks the worker for what it shows.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use pleach::Error;
use pleach_watch::{Overview, Request};
use yew::prelude::*;

use super::use_session;
use crate::bridge::Bridge;

pub struct Reply<A> {
    /// The last response. It stays until another comes, so that nothing flickers.
    pub response: Option<Rc<A>>,
    /// The run that `response` is about, which for a moment may not be the session's.
    pub run: Option<Rc<Overview>>,
    /// Why the last question had no response.
    pub error: Option<Error>,
}

impl<A> Reply<A> {
    pub fn with_run(&self) -> Option<(Rc<Overview>, Rc<A>)> {
        self.run.clone().zip(self.response.clone())
    }
}

impl<A> Clone for Reply<A> {
    fn clone(&self) -> Self {
        Self { response: self.response.clone(), run: self.run.clone(), error: self.error.clone() }
    }
}

/// One question is with the worker at a time. Of those that come meanwhile only the last is put,
/// so scrubbing builds no queue.
struct Asker<Q: Request> {
    busy: Cell<bool>,
    waiting: RefCell<Option<Q>>,
    reply: RefCell<Reply<Q::Response>>,
}

impl<Q: Request> Asker<Q> {
    fn ask(self: Rc<Self>, request: Q, bridge: Bridge, redraw: UseForceUpdateHandle) {
        if self.busy.replace(true) {
            self.waiting.replace(Some(request));
            return;
        }
        bridge.clone().request(&request, move |response| {
            match response {
                Ok(response) => {
                    let response = Some(Rc::new(response));
                    self.reply.replace(Reply { response, run: bridge.run(), error: None });
                }
                Err(error) => self.reply.borrow_mut().error = Some(error),
            }
            self.busy.set(false);
            redraw.force_update();
            if let Some(next) = self.waiting.take() {
                self.ask(next, bridge, redraw);
            }
        });
    }
}

/// The response to `question`, asked again whenever it or the run changes. `None` asks nothing.
#[hook]
pub fn use_request<Q>(request: Option<Q>) -> Reply<Q::Response>
where
    Q: Request + Clone + PartialEq,
{
    let session = use_session();
    let redraw = use_force_update();
    let asker = use_memo((), |()| Asker::<Q> {
        busy: Cell::new(false),
        waiting: RefCell::new(None),
        reply: RefCell::new(Reply { response: None, run: None, error: None }),
    });
    let reply = asker.reply.borrow().clone();
    use_effect_with((request, session.revision), move |(request, revision)| {
        if let Some(request) = request.clone().filter(|_| *revision > 0) {
            asker.ask(request, session.bridge.clone(), redraw);
        }
    });
    reply
}
