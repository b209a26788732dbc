//! Operators from files and from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use weyl_core::{Entry, Reader};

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
    let source = Source::new(argument);
    let name = source.name();
    let bytes = progress.hidden_if(source.is_standard_input(), || source.bytes());
    let bytes = bytes.map_err(|error| Failure::new(format!("cannot read {name}: {error}")))?;
    let text = Reader::decode(&bytes);
    let reader = source.label.iter().fold(options.reader(), |reader, label| reader.label(label));
    let document = reader.read(&text).map_err(|error| Failure::from(error).within(Some(&name), &text))?;
    for line in &document.skipped {
        progress.say(&format!("note: {name}: skipped {:?}", line.chars().take(100).collect::<String>()));
    }
    Ok(document.entries)
}

/// The operator of each `NAME=FILE`.
pub(crate) fn read_operands<'o>(
    options: &'o Options,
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
    options.operands.iter().map(|(key, path)| Ok((key.as_str(), only(path)?))).collect()
}
