//! Memoised pieces of a view, which are drawn again only when their data changes. A long
//! sentence's views have thousands of elements, of which a step changes few.

use std::marker::PhantomData;

use yew::prelude::*;

/// Plain data that holds all that its drawing depends on.
pub trait Memo: PartialEq + 'static {
    fn draw(&self) -> Html;
}

pub fn memo<M: Memo>(data: M) -> Html {
    html!(<Memoised<M> {data} />)
}

/// Each item is compared with the item that last had its position in the list.
pub fn memos(items: impl IntoIterator<Item = impl Memo>) -> Html {
    keyed_memos((0..).zip(items))
}

/// Each item is compared with the item that last had its key.
pub fn keyed_memos<M: Memo>(items: impl Iterator<Item = (usize, M)>) -> Html {
    items.map(|(key, data)| html!(<Memoised<M> {key} {data} />)).collect()
}

#[derive(PartialEq, Properties)]
struct MemoisedProps<M: Memo> {
    data: M,
}

/// Yew skips a component whose properties are unchanged.
struct Memoised<M>(PhantomData<M>);

impl<M: Memo> Component for Memoised<M> {
    type Message = ();
    type Properties = MemoisedProps<M>;

    fn create(_: &Context<Self>) -> Self {
        Self(PhantomData)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        context.props().data.draw()
    }
}
