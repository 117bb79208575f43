//! A component's own yes or no.

use yew::prelude::*;

pub struct Flag(UseStateHandle<bool>);

/// A flag that starts as false.
#[hook]
pub fn use_flag() -> Flag {
    Flag(use_state_eq(|| false))
}

impl Flag {
    pub fn is_up(&self) -> bool {
        *self.0
    }

    pub fn raise<T>(&self) -> Callback<T> {
        self.setter(true)
    }

    pub fn lower<T>(&self) -> Callback<T> {
        self.setter(false)
    }

    pub fn flip<T>(&self) -> Callback<T> {
        self.setter(!self.is_up())
    }

    fn setter<T>(&self, up: bool) -> Callback<T> {
        let setter = self.0.setter();
        Callback::from(move |_| setter.set(up))
    }
}
