//! Cuts a model down to what one sentence needs, as text that gives the same search and scores.
//!
//! A link to a search must carry its model, and a whole model is far too large. Moses users filter
//! a phrase table to a test set for the same reason. An *excerpt* keeps the sentence's translation
//! options, and the entries of the other models that those options can use in any order.
//!
//! The language model is the trap. An n-gram may straddle phrases: with the options `the` and `tall
//! lady`, the trigram `the tall lady` lies in no phrase, yet the search scores it. So an excerpt
//! keeps every n-gram that some sequence of the phrases can spell. For a chart system, the runs of
//! words between a rule's gaps are the phrases.
//!
//! ```
//! use pleach::{Builder, Sentence, excerpt::excerpt};
//!
//! let table = "Hund ||| dog ||| 0.9\nKatze ||| cat ||| 0.8";
//! let (decoder, _) = Builder::new().file("table", table).build()?;
//! let files = excerpt(&decoder, &Sentence::from_text("Hund"), &Default::default())?;
//! assert_eq!(files[0].1, "Hund ||| dog ||| 0.9\n");
//! # Ok::<(), pleach::Error>(())
//! ```

mod rules;

use std::collections::BTreeSet;
use std::io;

use crate::feature::dependency_lm::{GOVERNOR_SWITCH, SISTER_SWITCH};
use crate::feature::{FeatureSettings, SourceSentence, target_tree};
use crate::format::{
    Kind, arpa, classes, dependency_lm, labels, offsets, pair_order, phrase_table, reordering,
    rule_table, word_choice,
};
use crate::hash::HashSet;
use crate::model::dependency_lm::TreeTable;
use crate::model::{Grammar, LanguageModel, LmWord, OffsetCounts, PhraseTable, WordId};
use crate::search::{Decoder, OptionId, PinsAndBans, SearchSpace};
use crate::settings::{OffsetRule, Preorder, Settings, SpanRule};
use crate::syntax::token::unescape;
use crate::syntax::{Sentence, Tree};
use crate::{Error, Result, limits};

/// The text of each part that the decoder's model has, in the order of loading.
///
/// Every span keeps the translations within the table limit, under the decoder's weights, and any
/// translation that a pin or ban brings in. Any search, and any choice made by hand, then scores as
/// with the whole model. Only the system's own table is kept. The dependency language models are
/// large, so each is kept only if it is on.
pub fn excerpt(
    decoder: &Decoder,
    sentence: &Sentence,
    steering: &PinsAndBans,
) -> Result<Vec<(Kind, String)>> {
    let sentence = &*decoder.parsed(sentence)?;
    let table = decoder.model().parts().table(decoder.settings().grammar);
    let mut sources = match decoder.settings().grammar {
        Grammar::Phrases => kept_entries(decoder, sentence, steering)?,
        _ => rules::kept_rules(decoder, sentence)?,
    };
    if sources.is_empty() {
        // One pair, so that the table keeps its number of columns.
        let first = table.sources().next();
        sources.extend(first.map(|(words, entries)| (entries.start, words)));
    }
    let with_tree = FeatureSettings {
        uses_tree: sentence.tree().is_some(),
        ..decoder.settings().for_features()
    };
    let source = SourceSentence::new(decoder.model(), &with_tree, &*decoder.preordered(sentence)?)?;
    let phrases = sources.iter().flat_map(|&(entry, _)| match decoder.settings().grammar {
        Grammar::Phrases => vec![table.target(entry)],
        _ => rules::target_runs(table, entry).collect(),
    });
    let spell = |words: &[WordId]| {
        words.iter().map(|&word| table.target_vocabulary().word(word).to_owned()).collect()
    };
    let copies =
        source.forms.iter().flat_map(|form| [vec![form.clone()], vec![unescape(form).into()]]);
    let targets: Vec<Vec<String>> = phrases.map(spell).chain(copies).collect();
    write(&source, decoder.settings(), &sources, &targets).map_err(|error| {
        Error::new(format!("the model cannot be cut down: {error}"), "share its files")
    })
}

/// Entries with their source phrases, in the table's order, which is what breaks ties.
type Entries = BTreeSet<(u32, Vec<WordId>)>;

fn kept_entries(decoder: &Decoder, sentence: &Sentence, steering: &PinsAndBans) -> Result<Entries> {
    let any_span = Settings {
        spans: SpanRule::All,
        max_span: Some(limits::SENTENCE_WORDS),
        offsets: OffsetRule::Off,
        ..decoder.settings().clone()
    };
    // Pre-ordering makes other spans, and the excerpt's reader may turn pre-ordering off.
    let as_given = Settings { preorder: Preorder::Off, ..any_span.clone() };
    let as_given = Decoder::new(decoder.model().clone(), as_given)?;
    let any_span = Decoder::new(decoder.model().clone(), any_span)?;
    let unsteered = PinsAndBans::default();
    let mut kept = Entries::new();
    for (decoder, steering) in
        [(decoder, steering), (&any_span, &unsteered), (&as_given, &unsteered)]
    {
        let space = SearchSpace::new(decoder, sentence, steering)?;
        let (table, forms) = (&decoder.model().parts().phrases, &space.source().forms);
        for id in (0..space.options().len() as u32).map(OptionId) {
            let phrase = space.options()[id].phrase;
            let words = || source_words(table, &forms[phrase.span.words()]);
            kept.extend(phrase.entry.map(|entry| (entry, words())));
        }
    }
    Ok(kept)
}

fn source_words(table: &PhraseTable, forms: &[String]) -> Vec<WordId> {
    let known = table.source_vocabulary();
    forms.iter().filter_map(|form| known.get(form).or_else(|| known.get(&unescape(form)))).collect()
}

fn write(
    source: &SourceSentence,
    settings: &Settings,
    entries: &Entries,
    targets: &[Vec<String>],
) -> io::Result<Vec<(Kind, String)>> {
    let (parts, mut files) = (source.model.parts(), Vec::new());
    let mut add = |kind: Kind, write: &dyn Fn(&mut Vec<u8>) -> io::Result<()>| -> io::Result<()> {
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        files.push((kind, String::from_utf8(bytes).map_err(io::Error::other)?));
        Ok(())
    };
    let table = &parts.phrases;
    let each = || entries.iter().map(|(entry, source)| (source, *entry..entry + 1));
    let rules = parts.rule_table(settings.grammar);
    if let Some(rules) = rules {
        let needs_heads = settings.grammar == Grammar::Dependency;
        add(if needs_heads { Kind::DependencyRuleTable } else { Kind::RuleTable }, &|out| {
            entries
                .iter()
                .try_for_each(|(rule, side)| rule_table::write_rule(rules, side, *rule, out))
        })?;
    } else {
        add(Kind::PhraseTable, &|out| {
            each().try_for_each(|(source, entry)| {
                phrase_table::write_source(table, source, entry, out)
            })
        })?;
    }
    if let Some(glue) = rules.and(parts.glue.as_ref()) {
        add(Kind::GlueGrammar, &|out| rule_table::glue::write(glue, out))?;
    }
    if let Some(scores) = parts.reordering.as_ref().filter(|_| rules.is_none()) {
        add(Kind::ReorderingTable, &|out| {
            each().try_for_each(|(source, entry)| {
                reordering::write_source(scores, table, source, entry, out)
            })
        })?;
    }
    if let Some(model) = &parts.language {
        let fragments = PhraseFragments::new(model, targets, |word| model.word(word));
        add(Kind::LanguageModel, &|out| {
            arpa::write_part(model, &mut |ngram| fragments.can_make(ngram), out)
        })?;
    }
    if let Some(model) = &parts.offsets {
        let counts = pooled(model.counts(), targets).map_err(io::Error::other)?;
        add(Kind::Offsets, &|out| offsets::write(&counts, out))?;
    }
    if let Some(model) = &parts.labels {
        add(Kind::Labels, &|out| labels::write(model, out))?;
    }
    if let Some(model) = &parts.pair_order {
        let trees: Vec<Tree> =
            source.given.parses.iter().map(|parse| parse.tree.lifted()).collect();
        let model = model.restricted_to(&source.given.words, trees.iter());
        add(Kind::PairOrder, &|out| pair_order::write(&model, out))?;
    }
    if let Some(model) = &parts.word_choice {
        let words: HashSet<&str> = targets.iter().flatten().map(String::as_str).collect();
        let model =
            model.restricted_to(&source.forms, &source.contexts(), |word| words.contains(word));
        add(Kind::WordChoice, &|out| word_choice::write(&model, out))?;
    }
    if let Some(model) = &parts.classes {
        let fragments = PhraseFragments::new(&model.language, targets, |word| model.class_of(word));
        let words: BTreeSet<&String> = targets.iter().flatten().collect();
        add(Kind::Classes, &|out| {
            let used = words.iter().filter_map(|&word| model.classes.get_key_value(word));
            classes::write_classes(used, out)?;
            arpa::write_part(&model.language, &mut |ngram| fragments.can_make(ngram), out)
        })?;
    }
    let scores_sisters = settings.switches[SISTER_SWITCH] || settings.switches[target_tree::SWITCH];
    let scores_trees = scores_sisters || settings.switches[GOVERNOR_SWITCH];
    if let Some(model) = parts.dependency_lm.as_ref().filter(|_| scores_trees) {
        let words: HashSet<_> = targets.iter().flatten().map(|word| unescape(word)).collect();
        let is_on = |table| {
            if table == TreeTable::Governor {
                settings.switches[GOVERNOR_SWITCH]
            } else {
                scores_sisters
            }
        };
        let model = model.restricted_to(is_on, |word| words.contains(word));
        add(Kind::DependencyLm, &|out| dependency_lm::write(&model, out))?;
    }
    Ok(files)
}

/// The counts with `*` for each word that is in no target phrase. The totals that back-off uses
/// stay the same.
fn pooled(counts: &OffsetCounts, targets: &[Vec<String>]) -> Result<OffsetCounts> {
    let words: HashSet<&str> = targets.iter().flatten().map(String::as_str).collect();
    let mut kept = OffsetCounts::default();
    for row in counts.iter() {
        let [governor, dependent] =
            [row.governor, row.dependent].map(|end| end.filter(|word| words.contains(word)));
        kept.add(row.label, governor, dependent, row.offset, row.count)?;
    }
    Ok(kept)
}

/// The runs of words in the target phrases, by where in a phrase they stand.
#[derive(Default)]
struct PhraseFragments {
    anywhere: HashSet<Vec<LmWord>>,
    starts: HashSet<Vec<LmWord>>,
    ends: HashSet<Vec<LmWord>>,
    wholes: HashSet<Vec<LmWord>>,
}

impl PhraseFragments {
    fn new(model: &LanguageModel, targets: &[Vec<String>], find: impl Fn(&str) -> LmWord) -> Self {
        let mut fragments = Self::default();
        let markers = [LmWord::UNKNOWN, LmWord::BEGIN, LmWord::END].map(|marker| vec![marker]);
        let phrases = targets.iter().map(|words| words.iter().map(|word| find(word)).collect());
        for phrase in phrases.chain(markers) {
            for length in 1..=phrase.len().min(model.order()) {
                fragments.anywhere.extend(phrase.windows(length).map(<[LmWord]>::to_vec));
                fragments.starts.insert(phrase[..length].to_vec());
                fragments.ends.insert(phrase[phrase.len() - length..].to_vec());
            }
            fragments.wholes.insert(phrase);
        }
        fragments
    }

    /// Whether `ngram` occurs in some sequence of the phrases.
    fn can_make(&self, ngram: &[LmWord]) -> bool {
        // `is_boundary[n]`: whether a phrase can end after the n-gram's first `n` words.
        let mut is_boundary = [false; limits::NGRAM_ORDER];
        for place in 1..ngram.len() {
            let follows = |boundary: usize| {
                is_boundary[boundary] && self.wholes.contains(&ngram[boundary..place])
            };
            is_boundary[place] = self.ends.contains(&ngram[..place]) || (1..place).any(follows);
        }
        self.anywhere.contains(ngram)
            || (1..ngram.len())
                .any(|boundary| is_boundary[boundary] && self.starts.contains(&ngram[boundary..]))
    }
}
