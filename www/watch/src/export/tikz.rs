//! A dependency tree for LaTeX's `tikz-dependency` package.

use crate::data::Scene;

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
