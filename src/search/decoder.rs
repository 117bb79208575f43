//! A model with its settings: the way in for anyone who wants translations.

use std::borrow::Cow;
use std::sync::Arc;

use super::chart::ChartSearch;
use super::{PinsAndBans, Search, Translation};
use crate::Result;
use crate::feature::{FeatureInfo, Features, Layout};
use crate::model::Model;
use crate::order::Preorderer;
use crate::settings::Settings;
use crate::syntax::Sentence;

/// Translates sentences. It never changes, so threads can share it, and cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Decoder(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    model: Arc<Model>,
    settings: Settings,
    layout: Layout,
    features: Features,
    preorderer: Option<Preorderer>,
}

/// One thread's working memory. Reusing it saves time, and never changes a result.
#[derive(Debug, Default)]
pub struct Scratch {
    phrases: Option<Search>,
    chart: Option<ChartSearch>,
}

impl Decoder {
    /// Fails if the settings have no meaning together, or need a part that the model lacks.
    #[doc(hidden)]
    pub fn new(model: Arc<Model>, settings: Settings) -> Result<Self> {
        settings.check()?;
        model.parts().check_grammar(settings.grammar)?;
        let mut layout = Layout::new(&settings.weights);
        let features = Features::new(&model, &settings.for_features(), &mut layout)?;
        let preorderer = Preorderer::new(model.parts(), &settings)?;
        Ok(Self(Arc::new(Shared { model, settings, layout, features, preorderer })))
    }

    /// The `n_best` best derivations, best first. There is at least one, and two may share a text.
    /// A system that reranks lists only the distinct texts that it reranked.
    ///
    /// If the system needs a tree and the sentence has none, the model's parser makes the trees.
    pub fn translate(
        &self,
        sentence: &Sentence,
        n_best: usize,
        scratch: &mut Scratch,
    ) -> Result<Vec<Translation>> {
        self.list(sentence, n_best, false, scratch)
    }

    /// The best derivation of each of up to `n_best` different texts, best first.
    #[doc(hidden)]
    pub fn translate_distinct(
        &self,
        sentence: &Sentence,
        n_best: usize,
        scratch: &mut Scratch,
    ) -> Result<Vec<Translation>> {
        self.list(sentence, n_best, true, scratch)
    }

    /// The sentence with the parser's trees, if the system needs a tree and the sentence has none.
    /// Any other sentence stays as it is.
    #[doc(hidden)]
    pub fn parsed<'a>(&self, sentence: &'a Sentence) -> Result<Cow<'a, Sentence>> {
        let needs_tree = self.settings().needs_tree();
        match &self.model().parts().parser {
            Some(parser) if needs_tree && sentence.parses.is_empty() => {
                sentence.check(false)?;
                parser.parse(&sentence.restored(), self.settings().parses).map(Cow::Owned)
            }
            _ => sentence.check(needs_tree).map(|()| Cow::Borrowed(sentence)),
        }
    }

    /// The parsed sentence in the order that the search covers it. Pre-ordering always starts from
    /// the order that was given, so a second call changes nothing.
    #[doc(hidden)]
    pub fn preordered<'a>(&self, sentence: &'a Sentence) -> Result<Cow<'a, Sentence>> {
        let given = match self.parsed(sentence)? {
            Cow::Borrowed(sentence) => sentence.restored(),
            parsed => parsed,
        };
        Ok(match &self.0.preorderer {
            Some(preorderer) => Cow::Owned(given.permuted(&preorderer.order(&given))),
            None => given,
        })
    }

    /// Whether some feature scores only whole translations, so that the search's best may not win.
    #[doc(hidden)]
    pub fn reranks(&self) -> bool {
        self.0.features.reranks()
    }

    /// The features that are on, in the order of a translation's values.
    #[doc(hidden)]
    pub fn features(&self) -> &[FeatureInfo] {
        self.0.layout.features()
    }

    #[doc(hidden)]
    pub fn layout(&self) -> &Layout {
        &self.0.layout
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Arc<Model> {
        &self.0.model
    }

    #[doc(hidden)]
    #[inline]
    pub fn settings(&self) -> &Settings {
        &self.0.settings
    }

    pub(super) fn fresh_features(&self) -> Features {
        self.0.features.clone()
    }

    fn list(
        &self,
        sentence: &Sentence,
        n_best: usize,
        distinct: bool,
        scratch: &mut Scratch,
    ) -> Result<Vec<Translation>> {
        let (no_pins, count) = (PinsAndBans::default(), n_best.max(1));
        let is_other = |decoder: &Self| !Arc::ptr_eq(&decoder.0, &self.0);
        if self.settings().grammar.needs_chart() {
            scratch.chart.take_if(|search| is_other(search.space().decoder()));
            let search = scratch.chart.get_or_insert_with(|| ChartSearch::empty(self));
            search.begin_sentence(sentence, &no_pins, count > 1)?;
            search.run(&mut ())?;
            return Ok(search.n_best(count, distinct).into_iter().map(|(_, one)| one).collect());
        }
        scratch.phrases.take_if(|search| is_other(search.space().decoder()));
        let search = scratch.phrases.get_or_insert_with(|| Search::empty(self));
        search.begin_sentence(sentence, &no_pins, count > 1 || self.reranks())?;
        search.run(&mut ())?;
        Ok(search.n_best(count, distinct).into_iter().map(|(_, one)| one).collect())
    }
}
