//! How a component gets its data from the worker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use pleach::Error;
use pleach_watch::{Overview, Request};
use yew::prelude::*;

use super::use_session;
use crate::bridge::Bridge;

/// What a component has heard from the worker so far.
pub struct Reply<T> {
    /// The last response. It stays until another comes, so that nothing flickers.
    pub response: Option<Rc<T>>,
    /// The run that `response` is about, which for a moment may not be the session's run.
    pub run: Option<Rc<Overview>>,
    /// Why the last request failed, if it did.
    pub error: Option<Error>,
}

impl<T> Reply<T> {
    pub fn with_run(&self) -> Option<(Rc<Overview>, Rc<T>)> {
        self.run.clone().zip(self.response.clone())
    }
}

// A derived `Clone` would need `T: Clone`.
impl<T> Clone for Reply<T> {
    fn clone(&self) -> Self {
        Self { response: self.response.clone(), run: self.run.clone(), error: self.error.clone() }
    }
}

/// Sends `request` whenever the request or the run changes, and draws the component again when the
/// response comes. `None` sends nothing.
#[hook]
pub fn use_request<R>(request: Option<R>) -> Reply<R::Response>
where
    R: Request + Clone + PartialEq,
{
    let session = use_session();
    let redraw = use_force_update();
    let sender = use_memo((), |()| Sender::<R> {
        bridge: session.bridge.clone(),
        redraw,
        is_busy: Cell::new(false),
        next: RefCell::new(None),
        reply: RefCell::new(Reply { response: None, run: None, error: None }),
    });
    let reply = sender.reply.borrow().clone();
    use_effect_with((request, session.revision), move |(request, revision)| {
        // At revision 0 the worker has opened nothing.
        if let (Some(request), 1..) = (request, revision) {
            sender.send(request.clone());
        }
    });
    reply
}

/// Keeps at most one of a component's requests with the worker. Of the requests that come
/// meanwhile only the latest is sent, so dragging the timeline builds no queue.
struct Sender<R: Request> {
    bridge: Bridge,
    redraw: UseForceUpdateHandle,
    is_busy: Cell<bool>,
    next: RefCell<Option<R>>,
    reply: RefCell<Reply<R::Response>>,
}

impl<R: Request> Sender<R> {
    fn send(self: Rc<Self>, request: R) {
        if self.is_busy.replace(true) {
            self.next.replace(Some(request));
        } else {
            self.bridge.clone().request(&request, move |response| self.receive(response));
        }
    }

    fn receive(self: Rc<Self>, response: pleach::Result<R::Response>) {
        match response {
            Ok(response) => {
                let response = Some(Rc::new(response));
                self.reply.replace(Reply { response, run: self.bridge.run(), error: None });
            }
            Err(error) => self.reply.borrow_mut().error = Some(error),
        }
        self.is_busy.set(false);
        self.redraw.force_update();
        if let Some(next) = self.next.take() {
            self.send(next);
        }
    }
}
