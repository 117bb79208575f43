//! Two translations, with the words marked in which they differ.

use yew::prelude::*;

/// In an excerpt, this many words come before the first difference.
const CONTEXT_WORDS: usize = 1;

pub fn differences(texts: [&str; 2]) -> [Html; 2] {
    excerpts(texts, usize::MAX)
}

/// Up to `length` words of each translation, from just before the first place where the two differ.
pub fn excerpts(texts: [&str; 2], length: usize) -> [Html; 2] {
    let words = texts.map(|text| text.split(' ').collect::<Vec<_>>());
    let shared = longest_common_subsequence(&words[0], &words[1]);
    let alike = words[0].iter().zip(&words[1]).take_while(|(a, b)| a == b).count();
    let longest = words[0].len().max(words[1].len());
    // The end of an excerpt may be cut off, so the difference must come in its first third.
    let first = (longest.saturating_sub(length))
        .clamp(alike.saturating_sub(length / 3), alike.saturating_sub(CONTEXT_WORDS));
    [0, 1].map(|side| {
        let all = words[side].iter().copied().zip(shared[side].iter().copied());
        let quoted: Vec<(&str, bool)> = all.skip(first).take(length).collect();
        let run = |run: &[(&str, bool)]| {
            let text = run.iter().map(|word| word.0).collect::<Vec<_>>().join(" ");
            html!(<>if run[0].1 { {text} } else { <mark>{text}</mark> }{" "}</>)
        };
        html! {
            <bdi class="target">
                if first > 0 { {"… "} }
                {for quoted.chunk_by(|a, b| a.1 == b.1).map(run)}
                if first + quoted.len() < words[side].len() { {"…"} }
            </bdi>
        }
    })
}

/// For each word of either side, whether it is in the subsequence.
fn longest_common_subsequence(first: &[&str], second: &[&str]) -> [Vec<bool>; 2] {
    // `length[i][j]` is for the words from `i` and from `j` on.
    let mut length = vec![vec![0_u32; second.len() + 1]; first.len() + 1];
    for i in (0..first.len()).rev() {
        for j in (0..second.len()).rev() {
            let paired = length[i + 1][j + 1] + u32::from(first[i] == second[j]);
            length[i][j] = paired.max(length[i + 1][j]).max(length[i][j + 1]);
        }
    }
    let mut shared = [vec![false; first.len()], vec![false; second.len()]];
    let (mut i, mut j) = (0, 0);
    while i < first.len() && j < second.len() {
        if first[i] == second[j] {
            (shared[0][i], shared[1][j]) = (true, true);
            (i, j) = (i + 1, j + 1);
        } else if length[i + 1][j] >= length[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    shared
}
