//! Owns the state and the bridge, and has the worker decode the document's setup when it changes.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use pleach::{Error, Result, examples};
use pleach_watch::{Document, Inputs, Opened, Progress, RunSetup};
use yew::prelude::*;

use super::{Session, State, Status};
use crate::bridge::{Bridge, Report};
use crate::widgets::dom;

/// An outdated search may run on for this long, since ending the worker loses the loaded model.
const PATIENCE_MILLISECONDS: u32 = 1000;

#[derive(PartialEq, Properties)]
pub struct SessionProviderProps {
    pub children: Html,
}

#[component]
pub fn SessionProvider(props: &SessionProviderProps) -> Html {
    let state = use_reducer(initial_state);
    let dispatcher = state.dispatcher();
    let bridge = use_memo((), |()| {
        let dispatcher = dispatcher.clone();
        Bridge::new("decoder", Callback::from(move |report| take_report(report, &dispatcher)))
    });
    let session =
        Session { state: Rc::new((*state).clone()), dispatcher, bridge: (*bridge).clone() };

    let runner = use_memo((), |()| Runner::default());
    use_effect_with((state.document.setup.clone(), state.attempt, state.restoring), {
        let session = session.clone();
        move |(setup, _, restoring)| {
            if !restoring {
                runner.run(setup.clone(), session);
            }
        }
    });
    html! {
        <ContextProvider<Session> context={session}>{props.children.clone()}</ContextProvider<Session>>
    }
}

fn initial_state() -> State {
    let mut document = Document::default();
    document.open(Inputs::example(examples::ALL[0].name));
    State {
        document: Rc::new(document),
        restoring: true,
        status: Status::Working(Progress { activity: "Opening".to_owned(), fraction: 0.0 }),
        ..State::default()
    }
}

fn take_report(report: Report, dispatcher: &UseReducerDispatcher<State>) {
    match report {
        // Browser tests wait on this attribute.
        Report::Busy(is_busy) => {
            drop(dom::root().toggle_attribute_with_force("data-busy", is_busy))
        }
        Report::Progress(progress) => dispatcher.dispatch(Box::new(|state| {
            if matches!(state.status, Status::Working(_)) {
                state.status = Status::Working(progress);
            }
        })),
        Report::Crash(error) => {
            dispatcher.dispatch(Box::new(|state| state.status = Status::Stopped(error)));
        }
    }
}

/// Keeps at most one setup with the worker. Of the setups that come meanwhile only the latest is
/// run, so dragging a weight builds no queue.
#[derive(Default)]
struct Runner {
    is_busy: Cell<bool>,
    /// The latest setup, and the timer that ends the search in its way.
    next: RefCell<Option<(RunSetup, Timeout)>>,
}

impl Runner {
    fn run(self: Rc<Self>, setup: RunSetup, session: Session) {
        let bridge = session.bridge.clone();
        if self.is_busy.replace(true) {
            let timer = Timeout::new(PATIENCE_MILLISECONDS, move || {
                bridge.stop(&Error::new("the run was overtaken", "wait for the next"));
            });
            self.next.replace(Some((setup, timer)));
        } else {
            session.update(|state| state.status = Status::Working(Progress::searching(0.0)));
            bridge.open(setup, move |opened| self.receive(opened, session));
        }
    }

    fn receive(self: Rc<Self>, opened: Result<Opened>, session: Session) {
        let next = self.next.take().map(|(setup, _)| setup);
        let (run, is_outdated) = (session.bridge.run(), next.is_some());
        session.update(move |state| {
            state.run = run;
            let status = match opened {
                Err(error) => Status::Stopped(error),
                Ok(opened) => {
                    state.revision += 1;
                    state.inventory = Rc::new(opened.inventory);
                    opened.run.map_or_else(Status::Failed, |_| Status::Ready)
                }
            };
            if !is_outdated {
                state.status = status;
            }
        });
        self.is_busy.set(false);
        if let Some(setup) = next {
            self.run(setup, session);
        }
    }
}
