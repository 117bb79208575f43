//! The tree that a translation inherits, and the dependency language models' terms over it.

use std::f64::consts::LN_10;

use pleach::model::dependency_lm::{
    TreeNgram, TreeTable, TreeToken, governor_events, sister_events,
};
use pleach::syntax::Span;
use pleach::syntax::token::unescape;

use super::Case;
use crate::data::{Piece, Prose, figure};
use crate::prose;
use crate::teach::{Diagram, Line, Sheet, Tier};

pub(super) fn study(case: &Case) -> (Vec<Diagram>, Sheet) {
    let tree = case.tree.projected(&case.links, case.target.len());
    let value = |event: &TreeNgram<usize>| {
        let model = case.parts.dependency_lm.as_ref()?;
        Some(LN_10 * model.log10(event.map(|word| model.token(&unescape(&case.target[word])))))
    };
    let cell = |value: Option<f64>| value.map(|value| figure(value, 2));
    let mut lines = Vec::new();
    for (title, events) in
        [("Sister model", sister_events(&tree)), ("Governor model", governor_events(&tree))]
    {
        lines.push(Line::new(prose![title], cell(events.iter().map(value).sum())).sum());
        let term = |event| Line::new(factor(event, &case.target), cell(value(event)));
        lines.extend(events.iter().map(term));
    }
    let projected = Diagram {
        title: "The projected tree".to_owned(),
        note: "An arc without a label has no match in the source.".to_owned(),
        upper: Tier::new(case.target.clone(), Some(&tree)),
        origins: (0..case.target.len()).collect(),
        ..Diagram::default()
    };
    let source = Diagram { origins: Vec::new(), ..case.diagram("The source tree and the links") };
    let head = &["Term", "ln P"][..=usize::from(case.parts.dependency_lm.is_some())];
    let sheet = Sheet::new(head, lines)
        .explaining(
            "Term",
            "P(word | context): how likely a word is, given its neighbours in the tree.",
        )
        .explaining(
            "ln P",
            "The logarithm of that probability. A model's score is the sum of its terms.",
        );
    (vec![source, projected], sheet)
}

/// Such as "left: P(tall | <s>, woman)".
fn factor(event: &TreeNgram<usize>, words: &[String]) -> Prose {
    let spell = |token: TreeToken<usize>| match token {
        TreeToken::Word(word) => Some(Piece::Source(Span::word(word), words[word].clone())),
        TreeToken::Start => Some("<s>".into()),
        TreeToken::End => Some("</s>".into()),
        TreeToken::Absent | TreeToken::Other => None,
    };
    let mut pieces = match event.table {
        TreeTable::Governor => vec!["P(".into()],
        table => vec![format!("{}: P(", table.name()).into()],
    };
    pieces.extend(spell(event.word));
    for (joint, given) in [" | ", ", "].into_iter().zip(event.context.into_iter().filter_map(spell))
    {
        pieces.extend([joint.into(), given]);
    }
    Prose(pieces).then(prose![")"])
}
