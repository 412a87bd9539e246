//! Options given beside a file, for the elements that do not state them.

use std::path::PathBuf;

use tierline_graph::LayoutOptions;

use super::keys::{self, Found};
use super::setting::{self, Outcome, Setting};
use super::spec::Setter;
use super::table;
use crate::ReadError;
use crate::warnings::Warnings;

/// Options for every element that they target and that does not set them, like the second argument of elkjs's
/// `layout`. They are parsed once and serve any number of files.
#[derive(Clone, Debug, Default)]
pub struct Defaults {
    pub(super) settings: Vec<Setting>,
    warnings: Warnings,
    pub(crate) image_folders: Vec<PathBuf>,
}

impl Defaults {
    /// No options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets DOT files name local images, and looks for relative names in `folder`, after the folders given before.
    /// Without this, reading opens no file.
    pub fn allow_images(&mut self, folder: impl Into<PathBuf>) -> &mut Self {
        self.image_folders.push(folder.into());
        self
    }

    /// Sets an option, spelled as in a file. An unknown key or an unusable value adds to the
    /// [`warnings`](Self::warnings).
    ///
    /// # Errors
    /// [`ReadError::UnknownAlgorithm`] if the option names an algorithm that Tierline lacks.
    pub fn set(&mut self, key: &str, value: &str) -> Result<&mut Self, ReadError> {
        let Found::Option(spec) = keys::find(key) else {
            self.warnings.once(keys::without_prefix(key), || setting::unknown(key.trim()).message);
            return Ok(self);
        };
        let Outcome { setting, shortfall } = setting::parse(spec, value, &String::new, &mut self.warnings);
        if let Some(shortfall) = shortfall {
            self.warnings.once(spec.id, || shortfall);
        }
        if let Some(setting) = setting {
            if let [Setter::Algorithm] = setting.spec.rule.setters {
                table::check_algorithm(setting.value.text())?;
            }
            self.settings.retain(|earlier| earlier.spec.id != setting.spec.id);
            self.settings.push(setting);
        }
        Ok(self)
    }

    /// The options as those of one parent, or `None` if any of them is no option for the layout of its children.
    pub fn layout_options(&self) -> Option<LayoutOptions> {
        let mut options = LayoutOptions::default();
        for Setting { spec, value } in &self.settings {
            match spec.rule.setters.first()? {
                Setter::Layout(set) => set(&mut options, value),
                Setter::Algorithm => _ = options.set_algorithm(table::algorithm(value.text())?),
                _ => return None,
            }
        }
        Some(options)
    }

    /// The settings that have no effect, one sentence each. Unlike those of a file, they are named whatever the graph.
    pub fn warnings(&self) -> &[String] {
        self.warnings.messages()
    }
}
