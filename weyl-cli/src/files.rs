//! Operators from files and from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use weyl_core::calculator::{FirstTerms, Start, Untyped};
use weyl_core::{Entry, Error, Reader, TermList};
use weyl_syntax::Ring;

use crate::failure::Failure;
use crate::operand::Operand;
use crate::options::Options;
use crate::progress::Progress;

/// A file, and the one statement or row that is wanted of it.
struct Source {
    path: PathBuf,
    label: Option<String>,
}

impl Source {
    /// Splits `FILE@LABEL` after the longest start that is a file. A path that exists is never split.
    fn new(argument: &Path) -> Self {
        let is_file = |path: &Path| path.as_os_str() == "-" || path.exists();
        let text = argument.to_str().filter(|_| !is_file(argument)).unwrap_or_default();
        match text.rmatch_indices('@').find(|&(at, _)| is_file(Path::new(&text[..at]))) {
            Some((at, _)) => Self { path: text[..at].into(), label: Some(text[at + 1..].to_owned()) },
            None => Self { path: argument.to_owned(), label: None },
        }
    }

    fn is_standard_input(&self) -> bool {
        self.path.as_os_str() == "-"
    }

    fn name(&self) -> String {
        if self.is_standard_input() { "standard input".to_owned() } else { self.path.display().to_string() }
    }

    fn bytes(&self) -> io::Result<Vec<u8>> {
        let limit = weyl_core::size_limit();
        let too_large = || io::Error::other("it is past the size limit, which `--size-limit` raises");
        let mut bytes = Vec::new();
        let source: Box<dyn Read> = if self.is_standard_input() {
            Box::new(io::stdin())
        } else {
            let file = File::open(&self.path)?;
            let length =
                Some(file.metadata()?.len()).filter(|&length| length <= limit).ok_or_else(too_large)?;
            bytes.reserve_exact(length as usize + 1);
            Box::new(file)
        };
        let length = source.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
        (length as u64 <= limit).then_some(bytes).ok_or_else(too_large)
    }
}

/// The operators in `FILE`, or the one in `FILE@LABEL`.
pub(crate) fn read(argument: &Path, options: &Options, progress: &Progress) -> Result<Vec<Entry>, Failure> {
    parsed(argument, progress, |text, label| {
        let document = label.iter().fold(options.reader(), |reader, label| reader.label(label)).read(text)?;
        Ok((document.entries, document.skipped))
    })
}

fn read_terms(argument: &Path, progress: &Progress) -> Result<FirstTerms, Failure> {
    if Source::new(argument).label.is_some() {
        return Err(Failure::new("a list of terms takes a whole file, and no `@LABEL`"));
    }
    parsed(argument, progress, |text, _| {
        let TermList { first_index, terms, skipped, .. } = Reader::read_terms(text)?;
        let values = terms.into_iter().map(|term| Untyped::constant(Ring::Shift, &term)).collect();
        Ok((
            FirstTerms { start: Start { first_index: first_index.into(), first_equation: None }, values },
            skipped,
        ))
    })
}

/// What `parse` makes of the text and the label. It also returns the lines that it skipped.
fn parsed<T>(
    argument: &Path,
    progress: &Progress,
    parse: impl FnOnce(&str, Option<&str>) -> Result<(T, Vec<String>), Error>,
) -> Result<T, Failure> {
    let source = Source::new(argument);
    let name = source.name();
    let bytes = progress.hidden_if(source.is_standard_input(), || source.bytes());
    let bytes = bytes.map_err(|error| Failure::new(format!("cannot read {name}: {error}")))?;
    let text = Reader::decode(&bytes);
    let (contents, skipped) = parse(&text, source.label.as_deref())
        .map_err(|error| Failure::from(error).within(Some(&name), &text))?;
    for line in skipped {
        progress.say(&format!("note: {name}: skipped {:?}", line.chars().take(100).collect::<String>()));
    }
    Ok(contents)
}

/// The operator of each `NAME=FILE`, or its terms if the name is among `lists`.
pub(crate) fn read_operands<'o>(
    options: &'o Options,
    lists: &[&str],
    progress: &Progress,
) -> Result<Vec<(&'o str, Operand)>, Failure> {
    let only = |path: &Path| {
        let [entry] = read(path, options, progress)?.try_into().map_err(|entries: Vec<Entry>| {
            Failure::new(format!(
                "{} holds {} operators, and a name stands for one: choose it with `FILE@LABEL`. \
                 `--file FILE --labels` lists them",
                Source::new(path).name(),
                entries.len()
            ))
        })?;
        Ok::<_, Failure>(Operand::from_entry(entry))
    };
    let operand = |name: &str, path| {
        if lists.contains(&name) { read_terms(path, progress).map(Operand::terms) } else { only(path) }
    };
    options.operands.iter().map(|(name, path)| Ok((name.as_str(), operand(name, path)?))).collect()
}
