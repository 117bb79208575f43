//! All of training in one call. Each stage can also be called by itself.

use std::sync::{Arc, OnceLock};

use super::executor::{self, ProgressMeter};
use super::{
    Alignment, Corpus, Executor, KneserNey, ModelStore, PhrasePairs, Rules, TrainedFile,
    TrainingOptions, WriteContent, align, classes, count_labels, count_offsets,
    estimate_dependency_lm, pair_order, preorder, word_choice,
};
use crate::model::{Grammar, Parts, pair_order::PairOrderModel};
use crate::order::Preorderer;
use crate::settings::Preorder;
use crate::{Error, Result, format};

/// Puts each `wanted` file (usually all the [`super::wanted_files`]) in the store, and returns
/// any warnings. Words are aligned if no alignments are given and a wanted file needs them.
pub fn train(
    corpus: &Corpus,
    alignments: Option<&[Alignment]>,
    options: &TrainingOptions,
    wanted: &[TrainedFile],
    executor: &dyn Executor,
    store: &dyn ModelStore,
) -> Result<Vec<Error>> {
    options.check()?;
    if corpus.source().text().is_empty() {
        let cure = "give a source and a target with the same sentences in the same order";
        return Err(Error::new("there is no sentence pair to train on", cure));
    }
    preorder::check(corpus, &options.phrases.settings())?;
    if corpus.rule_inputs().is_some() && options.phrases.preorder != Preorder::Off {
        let problem = "rules cannot be filtered for sentences that will be pre-ordered";
        return Err(Error::new(problem, "leave out --filter-rules, or the pre-ordering"));
    }
    let pipeline =
        Pipeline { corpus, options, wanted, executor, store, pair_order: OnceLock::new() };

    let own = (alignments.is_none() && wanted.iter().any(|file| file.needs_alignments()))
        .then(|| align(corpus, &options.alignment, options.seed, executor));
    let alignments = alignments.or(own.as_deref()).unwrap_or_default();
    let jobs: [&(dyn Fn() -> Result<Option<Error>> + Sync); 8] = [
        &|| pipeline.parser().map(|()| None),
        &|| pipeline.tables(alignments).map(|()| None),
        &|| pipeline.word_choice(alignments).map(|()| None),
        &|| pipeline.language_model(),
        &|| pipeline.classes().map(|()| None),
        &|| pipeline.order_models(alignments).map(|()| None),
        &|| pipeline.dependency_lm().map(|()| None),
        &|| pipeline.orthography().map(|()| None),
    ];
    let outcomes =
        executor::map(executor, &jobs, |job| job()).into_iter().filter_map(Result::transpose);
    idle_options(corpus, options).map(Ok).chain(outcomes).collect()
}

/// A warning for each option that needs trees which the corpus lacks.
fn idle_options(corpus: &Corpus, options: &TrainingOptions) -> impl Iterator<Item = Error> {
    let (source, target) = (corpus.source().has_trees(), corpus.target().has_trees());
    let idle = [
        (options.phrases.filter && !source, "--extraction-filter", "the source"),
        (options.alignment.dependency_prior && !source && !target, "--dependency-prior", "a side"),
    ];
    idle.into_iter().filter(|option| option.0).map(|(_, flag, side)| {
        Error::new(
            format!("{flag} has no effect without trees"),
            format!("give {side} as a treebank"),
        )
    })
}

struct Pipeline<'a> {
    corpus: &'a Corpus,
    options: &'a TrainingOptions,
    wanted: &'a [TrainedFile],
    executor: &'a dyn Executor,
    store: &'a dyn ModelStore,
    /// Trained once, since both its own file and pre-ordering may need this model.
    pair_order: OnceLock<Arc<PairOrderModel>>,
}

impl Pipeline<'_> {
    fn wants(&self, file: TrainedFile) -> bool {
        self.wanted.contains(&file)
    }

    fn put(&self, file: TrainedFile, content: WriteContent) -> Result<()> {
        if self.wants(file) { self.store.put(file, content) } else { Ok(()) }
    }

    fn tables(&self, alignments: &[Alignment]) -> Result<()> {
        use TrainedFile::{DependencyRuleTable, PhraseTable, ReorderingTable, RuleTable};
        let tables = [PhraseTable, ReorderingTable, RuleTable, DependencyRuleTable];
        if !tables.iter().any(|&table| self.wants(table)) {
            return Ok(());
        }
        let preordered = (self.preorderer(alignments)?)
            .map(|preorderer| preorder::preordered(self.corpus, alignments, &preorderer));
        let (corpus, alignments) = preordered
            .as_ref()
            .map_or((self.corpus, alignments), |(corpus, links)| (corpus, links));
        let make = |&grammar: &Grammar| match grammar {
            Grammar::Phrases => self.phrase_tables(corpus, alignments),
            _ => self.rule_table(corpus, alignments, grammar),
        };
        let grammars = [Grammar::Phrases, Grammar::Hiero, Grammar::Dependency];
        executor::map(self.executor, &grammars, make).into_iter().collect()
    }

    fn rule_table(
        &self,
        corpus: &Corpus,
        alignments: &[Alignment],
        grammar: Grammar,
    ) -> Result<()> {
        let file = TrainedFile::of_rules(grammar);
        if !self.wants(file) {
            return Ok(());
        }
        let rules = Rules::extract(corpus, alignments, grammar, self.executor);
        if rules.is_empty() {
            let problem = format!("the word alignments give no rule for the {}", file.name());
            return Err(Error::new(problem, "check that the alignments have links"));
        }
        self.put(file, &|out| rules.write(self.options.rule_limit, out))
    }

    fn phrase_tables(&self, corpus: &Corpus, alignments: &[Alignment]) -> Result<()> {
        let tables = [TrainedFile::PhraseTable, TrainedFile::ReorderingTable];
        if !tables.iter().any(|&table| self.wants(table)) {
            return Ok(());
        }
        let pairs = PhrasePairs::extract(corpus, alignments, &self.options.phrases);
        if pairs.is_empty() {
            let cure = "check that the alignments have links, or raise --max-length";
            return Err(Error::new("the word alignments give no phrase pair", cure));
        }
        let write = |&table: &TrainedFile| match table {
            TrainedFile::PhraseTable => {
                self.put(table, &|out| pairs.write_phrase_table(out, self.executor))
            }
            _ => self.put(table, &|out| pairs.write_reordering_table(out, self.executor)),
        };
        executor::map(self.executor, &tables, write).into_iter().collect()
    }

    fn language_model(&self) -> Result<Option<Error>> {
        if !self.wants(TrainedFile::LanguageModel) {
            return Ok(None);
        }
        let meter = ProgressMeter::new(self.executor, TrainedFile::LanguageModel, 2);
        let model = KneserNey::estimate(self.corpus.target(), self.options.order);
        meter.advance(1);
        self.put(TrainedFile::LanguageModel, &|out| model.write(out))?;
        meter.advance(1);
        Ok(model.warning().cloned())
    }

    /// Trains and writes a model in one step, with a progress report before and after.
    fn put_with_progress(&self, file: TrainedFile, content: WriteContent) -> Result<()> {
        self.put(file, &|out| {
            let meter = ProgressMeter::new(self.executor, file, 1);
            content(out).map(|()| meter.advance(1))
        })
    }

    fn word_choice(&self, alignments: &[Alignment]) -> Result<()> {
        self.put_with_progress(TrainedFile::WordChoice, &|mut out| {
            let model = word_choice::train(self.corpus, alignments, self.options.seed);
            format::word_choice::write(&model, &mut out)
        })
    }

    fn parser(&self) -> Result<()> {
        self.put(TrainedFile::Parser, &|mut out| {
            let parser = self.corpus.source().parser(self.executor);
            let parser = parser.ok_or(std::io::Error::other("the source has no trees"))?;
            format::parser::write(&parser, &mut out)
        })
    }

    fn orthography(&self) -> Result<()> {
        self.put(TrainedFile::Orthography, &|mut out| {
            format::orthography::write(&self.corpus.orthography(), &mut out)
        })
    }

    fn classes(&self) -> Result<()> {
        self.put_with_progress(TrainedFile::Classes, &|out| {
            classes::write(self.corpus.target(), out)
        })
    }

    fn dependency_lm(&self) -> Result<()> {
        self.put_with_progress(TrainedFile::DependencyLm, &|mut out| {
            let trees = self.corpus.target().with_treebank(self.corpus.lowercase());
            format::dependency_lm::write(&estimate_dependency_lm(&trees), &mut out)
        })
    }

    fn pair_order(&self, alignments: &[Alignment]) -> &Arc<PairOrderModel> {
        let train = || Arc::new(pair_order::train(self.corpus, alignments, self.options.seed));
        self.pair_order.get_or_init(train)
    }

    /// The pre-orderer, with the same models that the decoder will get.
    fn preorderer(&self, alignments: &[Alignment]) -> Result<Option<Preorderer>> {
        let parts = match self.options.phrases.preorder {
            Preorder::Off | Preorder::Rules => Parts::default(),
            Preorder::Offsets => preorder::offset_parts(self.corpus, alignments)?,
            Preorder::PairOrder => {
                Parts { pair_order: Some(self.pair_order(alignments).clone()), ..Parts::default() }
            }
        };
        Preorderer::new(&parts, &self.options.phrases.settings())
    }

    fn order_models(&self, alignments: &[Alignment]) -> Result<()> {
        self.put(TrainedFile::Alignments, &|out| {
            alignments.iter().try_for_each(|alignment| writeln!(out, "{alignment}"))
        })?;
        if self.wants(TrainedFile::Offsets) {
            let offsets =
                count_offsets(&self.corpus.target().with_treebank(self.corpus.lowercase()))?;
            self.put_with_progress(TrainedFile::Offsets, &|mut out| {
                format::offsets::write(&offsets, &mut out)
            })?;
        }
        self.put(TrainedFile::Labels, &|mut out| {
            format::labels::write(&count_labels(self.corpus, alignments), &mut out)
        })?;
        self.put_with_progress(TrainedFile::PairOrder, &|mut out| {
            format::pair_order::write(self.pair_order(alignments), &mut out)
        })
    }
}
