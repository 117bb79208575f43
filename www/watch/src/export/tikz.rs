//! A dependency tree for LaTeX's `tikz-dependency` package, and a chart derivation for plain TikZ.

use std::ops::Range;

use crate::data::{Scene, Snapshot, is_right_to_left};

/// A `dependency` environment. A lifted arc is dashed, and the arc as parsed is dotted, below.
pub fn tree(scene: &Scene, parse: usize) -> String {
    let count = scene.words.len();
    let column = |word: usize| if scene.right_to_left { count - word } else { word + 1 };
    let row = |cells: &[String]| {
        // The braces keep a leading `[` from being read as an option.
        let mut cells: Vec<_> = cells.iter().map(|cell| format!("{{{}}}", escape(cell))).collect();
        if scene.right_to_left {
            cells.reverse();
        }
        format!("    {} \\\\\n", cells.join(" \\& "))
    };
    let mut text = "% Needs \\usepackage{tikz-dependency}.\n\\begin{dependency}\n".to_owned();
    text += "  \\begin{deptext}[column sep=1em]\n";
    text += &row(&scene.words);
    if !scene.glosses.is_empty() {
        text += &row(&scene.glosses);
    }
    text += "  \\end{deptext}\n";
    for (word, node) in scene.parses.get(parse).iter().flat_map(|parse| &parse.nodes).enumerate() {
        let label = escape(&node.label);
        let edge = |style: &str, governor: usize| {
            format!("  \\depedge{style}{{{}}}{{{}}}{{{label}}}\n", column(governor), column(word))
        };
        text += &match (node.governor, node.lifted_from) {
            (None, _) => format!("  \\deproot{{{}}}{{root}}\n", column(word)),
            (Some(governor), None) => edge("", governor),
            (Some(governor), Some(_)) => edge("[edge style={dashed}]", governor),
        };
        text.extend(
            node.lifted_from.map(|parsed| edge("[edge below, edge style={dotted}]", parsed)),
        );
    }
    text + "\\end{dependency}\n"
}

/// A `tikzpicture` with the source words over the target words. Each rule has a frame on both sides,
/// and a line links the frames of a rule that fills a gap. Any target tree hangs below.
pub fn derivation(scene: &Scene, snapshot: &Snapshot) -> String {
    let mut text =
        "% Needs \\usepackage{tikz} and \\usetikzlibrary{fit, positioning}.\n".to_owned();
    text += "\\begin{tikzpicture}[word/.style={text height=1.6ex, text depth=0.4ex}]\n";
    let Some(chart) = &snapshot.chart else { return text + "\\end{tikzpicture}\n" };
    let targets: Vec<String> = chart.words.iter().map(|word| word.form.clone()).collect();
    for (side, words, y) in [('s', &scene.words, 0), ('t', &targets, -2)] {
        let mut order: Vec<usize> = (0..words.len()).collect();
        if is_right_to_left(words) {
            order.reverse();
        }
        let mut place = format!("anchor=west, at={{(0, {y})}}");
        for word in order {
            text +=
                &format!("  \\node[word, {place}] ({side}{word}) {{{}}};\n", escape(&words[word]));
            place = format!("right=1.5em of {side}{word}");
        }
    }
    let deepest = chart.rules.iter().map(|rule| chart.depth(rule)).max().unwrap_or(0);
    for (index, rule) in chart.rules.iter().enumerate() {
        let frame = |side: char, words: Range<usize>| {
            let nodes: String = words.map(|word| format!("({side}{word})")).collect();
            let margin = 1.5 * (deepest - chart.depth(rule)) as f64;
            format!(
                "  \\node[draw, rounded corners=2pt, inner sep={margin}pt, fit={nodes}] ({side}rule{index}) {{}};\n"
            )
        };
        text += &frame('s', rule.span.words());
        if !rule.target.is_empty() {
            text += &frame('t', rule.target.clone());
            let gap = rule.fills.map(|(_, gap)| {
                format!(" node[near start, fill=white, font=\\scriptsize] {{{}}}", gap + 1)
            });
            text.extend(gap.map(|gap| {
                format!("  \\draw (srule{index}.south) --{gap} (trule{index}.north);\n")
            }));
        }
    }
    for (word, head) in
        chart.words.iter().enumerate().filter_map(|(word, one)| Some((word, one.head?)))
    {
        text += &format!("  \\draw[->] (t{head}.south) to[out=-90, in=-90] (t{word}.south);\n");
    }
    text + "\\end{tikzpicture}\n"
}

/// Text that LaTeX prints and never runs.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '{' | '}' | '$' | '#' | '%' | '_' => escaped.extend(['\\', character]),
            '\\' => escaped += "\\textbackslash{}",
            // `\&` parts the columns of a `deptext`.
            '&' => escaped += "\\symbol{38}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}
