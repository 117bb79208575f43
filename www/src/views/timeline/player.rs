//! Moves the document's step: by the worker's word, since only it knows the events.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use pleach_watch::{Document, Seek, Unit};
use yew::prelude::*;

use crate::session::{Session, use_session};

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    To(usize),
    Back(Unit),
    Forward(Unit),
}

/// Keys come faster than answers, and each must start from where the last one ended.
#[derive(Default)]
struct Queue {
    busy: Cell<bool>,
    moves: RefCell<VecDeque<Move>>,
}

#[derive(Clone)]
pub struct Player {
    session: Session,
    queue: Rc<Queue>,
    playing: UseStateHandle<bool>,
}

#[hook]
pub fn use_player() -> Player {
    let queue = use_memo((), |()| Queue::default());
    Player { session: use_session(), queue, playing: use_state_eq(|| false) }
}

impl Player {
    pub fn is_playing(&self) -> bool {
        *self.playing
    }

    pub fn toggle(&self) {
        if !self.is_playing() && self.session.document.step >= self.last() {
            self.session.change(|document| document.go_to(0));
        }
        self.playing.set(!self.is_playing());
    }

    /// A move by the user, which stops the playing.
    pub fn steer(&self, to: Move) {
        self.playing.set(false);
        self.go(to);
    }

    pub fn go(&self, to: Move) {
        self.queue.moves.borrow_mut().push_back(to);
        if !self.queue.busy.replace(true) {
            self.work(self.session.document.step);
        }
    }

    fn last(&self) -> usize {
        self.session.run.as_ref().map_or(0, |run| run.steps - 1)
    }

    fn work(&self, from: usize) {
        let next = self.queue.moves.borrow_mut().pop_front();
        let (from, breakpoints) =
            (from.min(self.last()), self.session.document.breakpoints.clone());
        let (unit, forward) = match next {
            None => return self.queue.busy.set(false),
            Some(Move::To(step)) => return self.arrive(step),
            Some(Move::Back(Unit::Event)) => return self.arrive(from.saturating_sub(1)),
            Some(Move::Forward(Unit::Event)) if breakpoints.is_empty() => {
                return self.arrive(from + 1);
            }
            Some(Move::Back(unit)) => (unit, false),
            Some(Move::Forward(unit)) => (unit, true),
        };
        let player = self.clone();
        self.session.bridge.request(&Seek { from, unit, forward, breakpoints }, move |found| {
            if found.as_ref().map_or(true, |found| found.at_breakpoint) {
                player.playing.set(false);
            }
            player.arrive(found.map_or(from, |found| found.step));
        });
    }

    fn arrive(&self, step: usize) {
        // A document at the end stays at the end when an edit makes the run longer.
        let step = if step < self.last() { step } else { Document::END };
        if step == Document::END {
            self.playing.set(false);
        }
        self.session.change(move |document| document.go_to(step));
        self.work(step);
    }
}
