//! The and-or graph, a chart's forest and the lattice, for Graphviz.

use pleach::syntax::Span;

use crate::data::{Candidate, GroupState, Scene, Snapshot, figure};
use crate::debug::LatticePart;

/// A word's "or" node is an ellipse; each phrase that it heads is an "and" node, a box.
pub fn graph(scene: &Scene, parse: usize) -> String {
    let mut text = "digraph compressions {\n".to_owned();
    if let Some(parse) = scene.parses.get(parse) {
        for (word, node) in parse.nodes.iter().enumerate() {
            let label = quoted(&format!("or: {}", scene.text(node.subtree)));
            text += &format!("  or{word} [shape=ellipse, style=dashed, label={label}];\n");
        }
        for (index, phrase) in parse.phrases.iter().enumerate() {
            let label = quoted(&scene.text(phrase.span));
            text += &format!("  and{index} [shape=box, label={label}];\n");
            text += &format!("  or{} -> and{index} [style=dashed];\n", phrase.head);
            text.extend(phrase.remaining.iter().map(|word| format!("  and{index} -> or{word};\n")));
        }
    }
    text + "}\n"
}

/// Each cell of a chart is an "or" node. The "and" nodes are the rules of the derivation on show,
/// drawn bold, and the other rules that are listed for its cell.
pub fn forest(scene: &Scene, snapshot: &Snapshot) -> String {
    let mut text = "digraph forest {\n".to_owned();
    let name = |span: Span| format!("or{}_{}", span.start(), span.end());
    let boxes = scene.chart.iter().flatten();
    for one in boxes.filter(|one| one.parse == snapshot.parse && !one.is_glue) {
        let label = quoted(&format!("or: {}", scene.text(one.span)));
        text += &format!("  {} [shape=ellipse, style=dashed, label={label}];\n", name(one.span));
    }
    let Some(chart) = &snapshot.chart else { return text + "}\n" };
    let used = chart.rules.iter().enumerate().map(|(index, rule)| {
        let gaps = chart.fillers(index).map(|(_, filler)| filler.span).collect();
        (rule.span, gaps, rule.text.clone(), "bold")
    });
    let others =
        chart.groups.iter().filter(|group| group.state == GroupState::Fits && !group.is_glue);
    let others = others.flat_map(|group| {
        let source = group.source_side(scene);
        let rule = move |one: &Candidate| {
            (group.span, group.gaps.clone(), format!("{source} → {}", one.target), "solid")
        };
        group.targets.iter().map(rule)
    });
    for (index, (span, gaps, rule, style)) in used.chain(others).enumerate() {
        text += &format!("  and{index} [shape=box, style={style}, label={}];\n", quoted(&rule));
        text += &format!("  {} -> and{index} [style=dashed];\n", name(span));
        text.extend(gaps.iter().map(|&gap| format!("  and{index} -> {};\n", name(gap))));
    }
    text + "}\n"
}

/// Each arc has its phrases and its distance from the best derivation, which is drawn bold.
pub fn lattice(scene: &Scene, lattice: &LatticePart) -> String {
    let mut text = "digraph lattice {\n  rankdir=LR;\n".to_owned();
    for (index, node) in lattice.nodes.iter().enumerate() {
        let winner = node.arcs.first().map_or(0, |arc| arc.token.id);
        text += &format!("  n{index} [label=\"h{winner}\"];\n");
        for (place, arc) in node.arcs.iter().enumerate() {
            let Some((from, span)) = arc.from.zip(arc.token.span) else { continue };
            let (source, regret) = (scene.text(span), figure(-arc.regret, 2));
            let label = quoted(&format!("{source} → {} ({regret})", arc.target));
            let style = match (arc.token.on_best_path, place) {
                (true, _) => "bold",
                (false, 0) => "solid",
                (false, _) => "dashed",
            };
            text += &format!("  n{from} -> n{index} [style={style}, label={label}];\n");
        }
    }
    text + "}\n"
}

/// A string in which Graphviz finds no escape and no entity.
fn quoted(text: &str) -> String {
    let mut quoted = "\"".to_owned();
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '&' => quoted += "&amp;",
            _ if character.is_control() => quoted.push(' '),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
