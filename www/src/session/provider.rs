//! Owns the state and the engine, and runs the document's setup whenever it changes.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use pleach::Error;
use pleach_watch::{Document, Progress, RunSetup};
use yew::prelude::*;

use super::{Session, State, Status};
use crate::bridge::{Bridge, Report};
use crate::program::Program;

/// A search that nobody wants any more may run this long, since ending it costs the loaded model.
const PATIENCE_MILLISECONDS: u32 = 1000;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// What the page opens on.
    pub document: Rc<Document>,
    pub worker: Program,
    pub children: Html,
}

#[component]
pub fn SessionProvider(props: &Props) -> Html {
    let state = use_reducer(|| State {
        document: props.document.clone(),
        restoring: true,
        status: Status::Working(Progress { activity: "Opening".to_owned(), fraction: 0.0 }),
        ..State::default()
    });
    let dispatcher = state.dispatcher();
    let bridge = use_memo((), |()| Bridge::new(props.worker, reporter(dispatcher.clone())));
    let session =
        Session { state: Rc::new((*state).clone()), dispatcher, bridge: (*bridge).clone() };

    let opener = use_memo((), |()| Opener::default());
    use_effect_with((state.document.setup.clone(), state.attempt, state.restoring), {
        let session = session.clone();
        move |(setup, _, restoring)| {
            if !restoring {
                opener.want(setup.clone(), &session);
            }
        }
    });
    html! {
        <ContextProvider<Session> context={session}>{props.children.clone()}</ContextProvider<Session>>
    }
}

fn reporter(dispatcher: UseReducerDispatcher<State>) -> Callback<Report> {
    Callback::from(move |report| {
        dispatcher.dispatch(Box::new(|state| match (report, &state.status) {
            (Report::Progress(progress), Status::Working(_)) => {
                state.status = Status::Working(progress)
            }
            (Report::Progress(_), _) => {}
            (Report::Crash(error), _) => state.status = Status::Stopped(error),
        }));
    })
}

/// Keeps one setup with the worker at a time. Of those that come meanwhile, only the last is run.
#[derive(Default)]
struct Opener {
    busy: Cell<bool>,
    waiting: RefCell<Option<(RunSetup, Timeout)>>,
}

impl Opener {
    fn want(self: Rc<Self>, setup: RunSetup, session: &Session) {
        if self.busy.replace(true) {
            let session = session.clone();
            let give_up = Timeout::new(PATIENCE_MILLISECONDS, move || {
                session.bridge.stop(&Error::new("the run was overtaken", "wait for the next"));
            });
            self.waiting.replace(Some((setup, give_up)));
            return;
        }
        session.update(|state| state.status = Status::Working(Progress::searching(0.0)));
        let session = session.clone();
        session.bridge.clone().open(setup, move |opened| {
            let next = self.waiting.take().map(|(setup, _)| setup);
            let (run, overtaken) = (session.bridge.run(), next.is_some());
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
                if !overtaken {
                    state.status = status;
                }
            });
            self.busy.set(false);
            if let Some(setup) = next {
                self.want(setup, &session);
            }
        });
    }
}
