use pleach_watch::{Address, Document, Mode, Reading};

#[test]
fn every_stored_mode_has_an_address_that_leads_back_to_it() {
    let stored =
        ["watch", "by-hand", "why-not", "debug", "compare", "methods", "edit", "train", "lessons"];
    for name in stored {
        let document = Document { mode: name.to_owned(), ..Document::default() };
        assert_eq!(document.mode().name(), name);
        assert_eq!(
            Address::parse(&document.address().to_string()),
            Some(Address::Mode(document.mode()))
        );
    }
    assert_eq!(Document::default().mode(), Mode::Watch);
}

#[test]
fn a_lesson_has_an_address_for_each_page() {
    let lesson =
        Some(Reading { name: "týden 1/a.lesson".to_owned(), page: 2, ..Reading::default() });
    let address = Document { mode: "lessons".to_owned(), lesson, ..Document::default() }.address();
    assert_eq!(address.to_string(), "lessons/t%C3%BDden%201%2Fa/3");
    assert_eq!(Address::parse(&address.to_string()), Some(address));
    assert_eq!(Address::parse("lessons/tour/"), Some(Address::Lesson("tour".to_owned(), 0)));
}

#[test]
fn a_link_is_no_address() {
    assert_eq!(Address::parse(include_str!("fixtures/link-v1.txt").trim()), None);
}
