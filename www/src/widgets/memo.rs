//! Pieces of a view that are drawn again only when their data changes. A long sentence's views
//! have thousands of elements, of which a step changes few.

use std::any::Any;
use std::rc::Rc;

use yew::prelude::*;
use yew::virtual_dom::VComp;

/// Plain data that holds all that its drawing depends on.
pub trait Memo: PartialEq + 'static {
    fn draw(&self) -> Html;
}

pub fn memo(memo: impl Memo) -> Html {
    keep(Rc::new(memo), None)
}

/// Each part is compared with the last one at its place, counted from the start of the list.
pub fn memos(memos: impl IntoIterator<Item = impl Memo>) -> Html {
    keyed_memos((0..).zip(memos))
}

/// Each part is compared with the last one that had its number.
pub fn keyed_memos(memos: impl Iterator<Item = (usize, impl Memo)>) -> Html {
    let mut kept = Vec::new();
    for (number, memo) in memos {
        kept.push(keep(Rc::new(memo), Some(number)));
    }
    kept.into_iter().collect()
}

fn keep(memo: Rc<dyn AnyMemo>, number: Option<usize>) -> Html {
    VComp::new::<Kept>(Rc::new(Props { memo }), number.map(Into::into)).into()
}

/// Lets one component serve every kind of part: a component for each would add to the download.
trait AnyMemo: Any {
    fn draw(&self) -> Html;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<P: Memo> AnyMemo for P {
    fn draw(&self) -> Html {
        Memo::draw(self)
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

#[derive(Properties)]
struct Props {
    memo: Rc<dyn AnyMemo>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.memo.equals(&*other.memo)
    }
}

struct Kept;

impl Component for Kept {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self
    }

    fn view(&self, context: &Context<Self>) -> Html {
        context.props().memo.draw()
    }
}
