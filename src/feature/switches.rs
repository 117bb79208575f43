//! Which features are on.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::all_switches;

/// Declares the switch of a feature. It becomes a flag, a key of `pleach.toml` and a box in the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Switch {
    /// As in `--pair-order`. Configs and links store the name, so it never changes.
    pub name: &'static str,
    /// The label in the page.
    pub title: &'static str,
    /// The line in `--help`.
    pub help: &'static str,
    /// Whether the feature is on, unless a system or the user says otherwise.
    pub default: bool,
    /// Whether the feature reads the dependency tree, so that sentences must have one.
    pub needs_tree: bool,
}

/// The position of every switch, as in `switches[pair_order::SWITCH] = true`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "BTreeMap<String, bool>")]
pub struct Switches(BTreeMap<String, bool>);

impl Switches {
    /// These switches, with one more on.
    #[must_use]
    pub fn with(mut self, switch: Switch) -> Self {
        self[switch] = true;
        self
    }

    /// Whether any feature that is on reads the dependency tree.
    pub fn need_tree(&self) -> bool {
        all_switches().any(|switch| switch.needs_tree && self[switch])
    }
}

impl Default for Switches {
    fn default() -> Self {
        Self(all_switches().map(|switch| (switch.name.to_owned(), switch.default)).collect())
    }
}

/// Work that was stored before a feature existed does not name its switch, and takes the default.
impl TryFrom<BTreeMap<String, bool>> for Switches {
    type Error = String;

    fn try_from(stored: BTreeMap<String, bool>) -> Result<Self, String> {
        let mut switches = Self::default();
        for (name, is_on) in stored {
            *switches.0.get_mut(&name).ok_or_else(|| format!("unknown field `{name}`"))? = is_on;
        }
        Ok(switches)
    }
}

impl Index<Switch> for Switches {
    type Output = bool;

    fn index(&self, switch: Switch) -> &bool {
        self.0.get(switch.name).expect("the switch's feature is registered")
    }
}

impl IndexMut<Switch> for Switches {
    fn index_mut(&mut self, switch: Switch) -> &mut bool {
        self.0.get_mut(switch.name).expect("the switch's feature is registered")
    }
}
