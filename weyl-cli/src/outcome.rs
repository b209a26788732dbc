//! What the calculator prints.

use weyl_core::calculator::{Prefixes, Untyped, export, export_local, export_series, export_singularity};
use weyl_core::{Error, LocalSolution, Names, Series, Singularity};

use crate::options::Options;

/// A result of several items, which no operation takes as an operand.
#[derive(Clone)]
pub(crate) enum List {
    Operators(Vec<Untyped>),
    Series(Vec<Series>),
    LocalSolutions(Vec<LocalSolution>),
    Singularities(Vec<Singularity>),
}

/// Some lines of the output.
pub(crate) struct Outcome {
    pub(crate) list: List,
    pub(crate) names: Names,
    pub(crate) label: Option<String>,
}

impl Outcome {
    /// Appends a line for each item.
    pub(crate) fn write(&self, options: &Options, output: &mut Vec<String>) -> Result<(), Error> {
        let (names, format) = (options.names.as_ref().unwrap_or(&self.names), options.format);
        let prefixes = Prefixes { ratio: options.parameter("q").is_none(), parameters: false };
        let lines: Result<Vec<String>, Error> = match &self.list {
            List::Operators(all) => {
                all.iter().map(|each| export(each, format, Some(names), prefixes)).collect()
            }
            List::Series(all) => all.iter().map(|each| export_series(each, format, names)).collect(),
            List::LocalSolutions(all) => all.iter().map(|each| export_local(each, format, names)).collect(),
            List::Singularities(all) => {
                all.iter().map(|each| export_singularity(each, format, names)).collect()
            }
        };
        let labelled = |line: String| self.label.iter().fold(line, |line, label| format!("{label}: {line}"));
        output.extend(lines?.into_iter().map(labelled));
        Ok(())
    }
}
