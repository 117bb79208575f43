//! Pieces of a view that are drawn again only when their data changes. A long sentence's views
//! have thousands of elements, of which a step changes few.

use std::any::Any;
use std::rc::Rc;

use yew::prelude::*;
use yew::virtual_dom::VComp;

/// Plain data that holds all that its drawing depends on.
pub trait Part: PartialEq + 'static {
    fn draw(&self) -> Html;
}

pub fn part(part: impl Part) -> Html {
    keep(Rc::new(part), None)
}

/// Each part is compared with the last one at its place, counted from the start of the list.
pub fn parts(parts: impl IntoIterator<Item = impl Part>) -> Html {
    numbered_parts((0..).zip(parts))
}

/// Each part is compared with the last one that had its number.
pub fn numbered_parts(parts: impl Iterator<Item = (usize, impl Part)>) -> Html {
    let mut kept = Vec::new();
    for (number, part) in parts {
        kept.push(keep(Rc::new(part), Some(number)));
    }
    kept.into_iter().collect()
}

fn keep(part: Rc<dyn AnyPart>, number: Option<usize>) -> Html {
    VComp::new::<Kept>(Rc::new(Props { part }), number.map(Into::into)).into()
}

/// Lets one component serve every kind of part: a component for each would add to the download.
trait AnyPart: Any {
    fn draw(&self) -> Html;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<P: Part> AnyPart for P {
    fn draw(&self) -> Html {
        Part::draw(self)
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

#[derive(Properties)]
struct Props {
    part: Rc<dyn AnyPart>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.part.equals(&*other.part)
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
        context.props().part.draw()
    }
}
