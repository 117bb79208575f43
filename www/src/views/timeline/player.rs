//! Moves the document's step. Only the worker knows the events, so most moves ask the worker.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use pleach_watch::{Document, NextAbout, Pick, Seek, Unit};
use yew::prelude::*;

use crate::session::{Session, use_session};

/// A longer run is stepped by its story until the user chooses a unit.
const EVENTS_OF_A_SHORT_RUN: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    To(usize),
    Back(Unit),
    Forward(Unit),
    /// To the next step about a word, a span or a hypothesis.
    About(Pick),
}

/// Keys come faster than responses, and each move must start from where the last one ended.
#[derive(Default)]
struct Queue {
    busy: Cell<bool>,
    /// The latest step. A key may come before the page has been drawn with that step.
    step: Cell<usize>,
    moves: RefCell<VecDeque<Move>>,
}

/// The page's one player, as it was at this render.
#[derive(Clone)]
pub struct Player {
    session: Session,
    queue: Rc<Queue>,
    playing: UseStateHandle<bool>,
    unit: UseStateHandle<Option<Unit>>,
}

impl PartialEq for Player {
    fn eq(&self, other: &Self) -> bool {
        (&self.session, &self.playing, &self.unit) == (&other.session, &other.playing, &other.unit)
    }
}

#[component]
pub fn PlayerProvider(props: &html::ChildrenProps) -> Html {
    let player = Player {
        session: use_session(),
        queue: use_memo((), |()| Queue::default()),
        playing: use_state_eq(|| false),
        unit: use_state_eq(|| None),
    };
    player.queue.step.set(player.session.document.step);
    html!(<ContextProvider<Player> context={player}>{props.children.clone()}</ContextProvider<Player>>)
}

#[hook]
pub fn use_player() -> Player {
    use_context().expect("the page is inside a PlayerProvider")
}

/// Steers the latest player. The callback never changes, so a view that takes it is not redrawn.
#[hook]
pub fn use_steering() -> Callback<Move> {
    let player = use_player();
    let latest = use_mut_ref(|| player.clone());
    latest.replace(player);
    use_callback((), move |to, ()| {
        let player = latest.borrow().clone();
        player.steer(to);
    })
}

impl Player {
    pub fn is_playing(&self) -> bool {
        *self.playing
    }

    /// What a step forward or back moves by.
    pub fn unit(&self) -> Unit {
        let is_possible = |&unit: &Unit| {
            unit != Unit::Breakpoint || !self.session.document.breakpoints.is_empty()
        };
        let usual = if self.last() > EVENTS_OF_A_SHORT_RUN { Unit::Story } else { Unit::Event };
        self.unit.filter(is_possible).unwrap_or(usual)
    }

    pub fn set_unit(&self, unit: Unit) {
        self.unit.set(Some(unit));
    }

    pub fn toggle(&self) {
        if !self.is_playing() && self.session.document.step >= self.last() {
            self.session.change(|document| document.go_to(0));
        }
        self.playing.set(!self.is_playing());
    }

    pub fn pause(&self) {
        self.playing.set(false);
    }

    /// A move by the user, which stops the playing.
    pub fn steer(&self, to: Move) {
        self.pause();
        self.go(to);
    }

    pub fn go(&self, to: Move) {
        self.queue.moves.borrow_mut().push_back(to);
        if !self.queue.busy.replace(true) {
            self.work(self.queue.step.get());
        }
    }

    fn last(&self) -> usize {
        self.session.run.as_ref().map_or(0, |run| run.steps - 1)
    }

    fn work(&self, from: usize) {
        let next = self.queue.moves.borrow_mut().pop_front();
        let from = from.min(self.last());
        let has_breakpoints = !self.session.document.breakpoints.is_empty();
        match next {
            None => self.queue.busy.set(false),
            Some(Move::To(step)) => self.arrive(step),
            Some(Move::Back(Unit::Event)) => self.arrive(from.saturating_sub(1)),
            Some(Move::Forward(Unit::Event)) if !has_breakpoints => self.arrive(from + 1),
            Some(Move::Back(unit)) => self.seek(from, unit, false),
            Some(Move::Forward(unit)) => self.seek(from, unit, true),
            Some(Move::About(pick)) => {
                let player = self.clone();
                self.session.bridge.request(&NextAbout { from, pick }, move |found| match found {
                    Ok(Some(step)) => player.arrive(step),
                    _ => player.work(from),
                });
            }
        }
    }

    fn seek(&self, from: usize, unit: Unit, forward: bool) {
        let (player, breakpoints) = (self.clone(), self.session.document.breakpoints.clone());
        self.session.bridge.request(&Seek { from, unit, forward, breakpoints }, move |found| {
            if found.as_ref().map_or(true, |found| found.at_breakpoint) {
                player.pause();
            }
            player.arrive(found.map_or(from, |found| found.step));
        });
    }

    fn arrive(&self, step: usize) {
        // A document at the end stays at the end when an edit makes the run longer.
        let step = if step < self.last() { step } else { Document::END };
        if step == Document::END {
            self.pause();
        }
        self.session.change(move |document| document.go_to(step));
        self.queue.step.set(step);
        self.work(step);
    }
}
