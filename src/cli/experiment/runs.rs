//! Tunes and decodes one system, unless the cache has the results already.

use std::path::Path;

use indicatif::ProgressBar;
use pleach::experiment::{Licensing, Linker, SeedRun, SystemSetup, SystemSpec};
use pleach::format::config::{Config, Layer};
use pleach::model::{Model, Parts};
use pleach::syntax::token::unescape;
use pleach::train::tuning::{self, Tuned};
use pleach::{Decoder, Result};

use super::cache::{self, Cache, CacheKey};
use super::data::Datasets;
use super::models::ModelCache;
use crate::cli::files::{make_folder, write_text};
use crate::cli::report;
use crate::cli::workers::Workers;

pub struct Runner<'a> {
    pub folder: &'a Path,
    pub cache: &'a Cache,
    pub data: &'a Datasets,
    pub models: ModelCache<'a>,
    pub tuning: tuning::TuningOptions,
    pub workers: Workers,
}

impl Runner<'_> {
    /// `label` names the run in its progress bar. The seed is that of the settings.
    pub fn run(&mut self, row: &SystemSpec, setup: &SystemSetup, label: String) -> Result<SeedRun> {
        let Datasets { dev, test, .. } = self.data;
        let options = tuning::TuningOptions { seed: setup.settings.seed, ..self.tuning.clone() };
        let system = (self.models.names(setup), &setup.settings);
        let key = CacheKey::of(&(&system, &options, &dev.source_key, &dev.reference_key));
        let mut work = Vec::new();
        let tuned: Tuned = self.cache.value(&key, "weights.json", || {
            work.push("tuned");
            let (decoder, bar) = (self.models.decoder(setup)?, bar(&label, options.rounds + 1));
            let report = |round: tuning::Round| bar.set_position(round.number as u64 + 1);
            tuning::tune(
                &decoder,
                &dev.sentences,
                &dev.references,
                &options,
                &self.workers,
                &report,
            )
            .map_err(|error| error.in_file(&dev.name))
        })?;

        let setup = with_weights(setup, &tuned);
        let key = CacheKey::of(&(&key, &test.source_key));
        let outputs: Vec<String> = self.cache.value(&key, "outputs.json", || {
            work.push("decoded");
            tuning::translate_all(&self.models.decoder(&setup)?, &test.sentences, &self.workers)
                .map_err(|error| error.in_file(&test.name))
        })?;
        self.publish(row, &setup, &outputs)?;
        let work = if work.is_empty() { "unchanged".to_owned() } else { work.join(" and ") };
        report::note(format_args!("{label}: {work}; dev BLEU {:.2}", tuned.bleu));

        let outputs: Vec<String> = outputs.iter().map(|text| unescape(text).into()).collect();
        Ok(SeedRun { evaluation: test.references.evaluate(&outputs), tuned, outputs })
    }

    pub fn licensing(&mut self, setup: &SystemSetup) -> Result<Option<Licensing>> {
        let test = &self.data.test;
        let key = CacheKey::of(&(self.models.names(setup).phrase_table, &test.source_key));
        self.cache.value(&key, "licensing.json", || {
            let decoder = self.models.decoder(setup)?;
            let table = &decoder.model().parts().phrases;
            Ok(Licensing::measure(table, &test.sentences, setup.training.lowercase))
        })
    }

    /// The URL fragment of each test sentence's link; `None` for a sentence that is not in
    /// `linked`.
    pub fn fragments(
        &mut self,
        row: &SystemSpec,
        setup: &SystemSetup,
        mut linked: Vec<usize>,
    ) -> Result<Vec<Option<String>>> {
        let test = &self.data.test;
        if linked.is_empty() {
            return Ok(vec![None; test.sentences.len()]);
        }
        linked.sort_unstable();
        let key =
            CacheKey::of(&(self.models.names(setup), &setup.settings, &test.source_key, &linked));
        self.cache.value(&key, "links.json", || {
            let mut parts: Parts = self.models.decoder(setup)?.model().parts().clone();
            // Models that only other systems use would swell every link.
            let names = self.models.names(setup);
            parts.offsets.take_if(|_| names.offsets.is_none());
            parts.labels.take_if(|_| names.labels.is_none());
            parts.dependency_lm.take_if(|_| names.dependency_lm.is_none());
            let decoder = Decoder::new(Model::new(parts).into(), setup.settings.clone())?;
            let (linker, bar) = (Linker::new(row.system, &decoder)?, bar("links", linked.len()));
            tuning::each_sentence(&test.sentences, &self.workers, |index, scratch| {
                let place = linked.binary_search(&index).ok().inspect(|_| bar.inc(1));
                Ok(place.and_then(|_| linker.fragment(&test.sentences[index], scratch)))
            })
        })
    }

    /// Writes the outputs, and a config with which `pleach decode` reproduces the outputs.
    fn publish(&self, row: &SystemSpec, setup: &SystemSetup, outputs: &[String]) -> Result<()> {
        let mut models = self.models.names(setup);
        for name in models.slots().into_iter().filter_map(|(_, slot)| slot.as_mut()) {
            *name = format!("../{}/{name}", cache::FOLDER);
        }
        let config = Config {
            models,
            system: Some(row.system),
            systems: [(row.system, Layer::between(&row.system.settings(), &setup.settings))].into(),
            lowercase: Some(setup.training.lowercase),
            ..Config::default()
        };
        let (folder, seed) = (make_folder(self.folder.join(row.name))?, setup.settings.seed);
        write_text(&folder.join(format!("seed-{seed}.toml")), &config.to_toml())?;
        write_text(&folder.join(format!("seed-{seed}.txt")), &(outputs.join("\n") + "\n"))
    }
}

pub fn with_weights(setup: &SystemSetup, tuned: &Tuned) -> SystemSetup {
    let mut setup = setup.clone();
    setup.settings.weights = tuned.weights.clone();
    setup
}

fn bar(label: &str, steps: usize) -> ProgressBar {
    let bar = report::progress_bar("{msg} {wide_bar} {pos}/{len}").with_message(label.to_owned());
    bar.set_length(steps as u64);
    bar
}
