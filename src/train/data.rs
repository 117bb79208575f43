//! The data that users can train on: public treebanks at pinned commits, and a built-in sample.

use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::{Error, Result};

/// Serves `OWNER/REPOSITORY/COMMIT/FILE`, also to web pages.
pub const ORIGIN: &str = "https://raw.githubusercontent.com";

/// One language of a parallel treebank from Universal Dependencies.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Treebank {
    /// Treebanks of one collection line up by `sent_id`.
    pub collection: &'static str,
    pub language: &'static str,
    pub repository: &'static str,
    pub commit: &'static str,
    pub licence: &'static str,
    pub files: &'static [DataFile],
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct DataFile {
    pub name: &'static str,
    pub bytes: usize,
    pub sha256: &'static str,
}

impl Treebank {
    /// Its place in a data folder.
    pub fn folder(&self) -> String {
        format!("ud/{}-{}", self.collection, self.language)
    }

    /// `origin` is [`ORIGIN`], or a mirror of it.
    pub fn url(&self, origin: &str, file: &DataFile) -> String {
        let origin = origin.trim_end_matches('/');
        format!("{origin}/UniversalDependencies/{}/{}/{}", self.repository, self.commit, file.name)
    }

    /// To be shown wherever the treebank, or a model trained on it, is offered.
    pub fn credit(&self) -> String {
        let Self { repository, commit, licence, .. } = self;
        format!(
            "{repository}, {licence}, annotated by the contributors named at \
             https://github.com/UniversalDependencies/{repository}/tree/{commit}"
        )
    }
}

impl DataFile {
    /// Refuses anything but the pinned file. `from` names where the bytes came from.
    pub fn check(&self, bytes: &[u8], from: &str) -> Result<()> {
        let found: String =
            Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
        if found == self.sha256 {
            return Ok(());
        }
        let problem = format!("its SHA-256 checksum is {found}, not the expected {}", self.sha256);
        Err(Error::new(problem, "get it again: this copy is damaged or of another version")
            .in_file(from))
    }
}

/// The sample's files, by name: Turkish and English treebanks in three parts.
pub const SAMPLE: [(&str, &str); 7] = [
    ("README.md", include_str!("../../samples/everyday/README.md")),
    ("train.tr.conllu", include_str!("../../samples/everyday/train.tr.conllu")),
    ("train.en.conllu", include_str!("../../samples/everyday/train.en.conllu")),
    ("dev.tr.conllu", include_str!("../../samples/everyday/dev.tr.conllu")),
    ("dev.en.conllu", include_str!("../../samples/everyday/dev.en.conllu")),
    ("test.tr.conllu", include_str!("../../samples/everyday/test.tr.conllu")),
    ("test.en.conllu", include_str!("../../samples/everyday/test.en.conllu")),
];

const BY_SA_3: DataFile = DataFile {
    name: "LICENSE.txt",
    bytes: 19_556,
    sha256: "b278eb53fe50b8bb7fa0d90fb8536c35fdcaa80f9d63812cb51db539555d2a89",
};
const BY_SA_4: DataFile = DataFile {
    name: "LICENSE.txt",
    bytes: 202,
    sha256: "899b1804a12ebc090b96339614eede1b64b686721b650a71430b55b5235f7f79",
};

pub const TREEBANKS: [Treebank; 5] = [
    Treebank {
        collection: "atis",
        language: "tr",
        repository: "UD_Turkish-Atis",
        commit: "22eef3a166408d21f1f563b9b553b9ed04a16e78",
        licence: "CC BY-SA 4.0",
        files: &[
            DataFile {
                name: "tr_atis-ud-train.conllu",
                bytes: 2_709_076,
                sha256: "559e3e975e15a953a45bc88a92922647882e64f1a66a21a436df268826ffe595",
            },
            DataFile {
                name: "tr_atis-ud-dev.conllu",
                bytes: 359_834,
                sha256: "71d944a7731461bb3047c9a2a0d19fbe85b4755c26d16cf5a9de4bfd60b70ade",
            },
            DataFile {
                name: "tr_atis-ud-test.conllu",
                bytes: 364_607,
                sha256: "2741d834b2319f9349e2d60abf60cbe340d2f6dea4866807853eaa23bbf1c700",
            },
            BY_SA_4,
        ],
    },
    Treebank {
        collection: "atis",
        language: "en",
        repository: "UD_English-Atis",
        commit: "d1b43fe134cae17f65147e69accdf57c521d8af8",
        licence: "CC BY-SA 4.0",
        files: &[
            DataFile {
                name: "en_atis-ud-train.conllu",
                bytes: 2_719_527,
                sha256: "bf34cac75bf90593720fb7e06fcecb4f3fbaf325e7a2ceefbcca10771f56ac72",
            },
            DataFile {
                name: "en_atis-ud-dev.conllu",
                bytes: 365_475,
                sha256: "ba9ed59a6cf862c695043b64053194277023270ac46ad7b5182b90baee7cfee0",
            },
            DataFile {
                name: "en_atis-ud-test.conllu",
                bytes: 367_554,
                sha256: "5d076b73ee57d30170f8e43434e14012f472d3af323b4f04d49a57d44c38b59a",
            },
            BY_SA_4,
        ],
    },
    Treebank {
        collection: "pud",
        language: "cs",
        repository: "UD_Czech-PUD",
        commit: "f68c66ccd8ab08fa343783a806fed446b905c07e",
        licence: "CC BY-SA 4.0",
        files: &[
            DataFile {
                name: "cs_pud-ud-test.conllu",
                bytes: 2_205_721,
                sha256: "af365749e569cc9daeeebee916dd33161e5c23b278077553f6ffbf4f82c5b652",
            },
            BY_SA_4,
        ],
    },
    Treebank {
        collection: "pud",
        language: "ar",
        repository: "UD_Arabic-PUD",
        commit: "be733f45d21f42d506c62930f806ed2182a5ee3d",
        licence: "CC BY-SA 3.0",
        files: &[
            DataFile {
                name: "ar_pud-ud-test.conllu",
                bytes: 2_339_267,
                sha256: "a6d574a46815f6d6e7fa2e92944a2bbde0acaad5013010d92a99f1ef711ce17b",
            },
            BY_SA_3,
        ],
    },
    Treebank {
        collection: "pud",
        language: "en",
        repository: "UD_English-PUD",
        commit: "f16eba4ae7f3d161870ed320676c5088b8fa476c",
        licence: "CC BY-SA 3.0",
        files: &[
            DataFile {
                name: "en_pud-ud-test.conllu",
                bytes: 1_386_858,
                sha256: "c80584f2bc2b31d5bada78a1136f9feec7ac49e5e18898db02dea434b5b8f0aa",
            },
            BY_SA_3,
        ],
    },
];
