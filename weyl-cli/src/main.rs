//! The calculator.

mod expression;
mod failure;
mod files;
mod functions;
mod operand;
mod options;
mod progress;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use weyl_core::calculator::{export, export_series};
use weyl_core::{AnyOperator, Names};

use expression::Outcome;
use failure::Failure;
use options::Options;
use progress::Progress;

fn main() -> ExitCode {
    let options = Options::from_command_line();
    match run(&options).and_then(|output| print(&output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            // There is nobody left to tell if standard error is closed too.
            let _ = writeln!(io::stderr(), "{failure}");
            ExitCode::FAILURE
        }
    }
}

/// Everything for standard output, so that a failure prints none of it.
fn run(options: &Options) -> Result<Vec<u8>, Failure> {
    let mut output = Vec::new();
    if let Some(shell) = options.completions {
        clap_complete::generate(shell, &mut Options::command(), "weyl", &mut output);
        return Ok(output);
    }
    options.configure_library()?;
    let mut progress = Progress::start("reading");
    let mut labels = Vec::new();
    let outcome = match (&options.file, &options.expression) {
        (Some(path), _) => {
            let entries = files::read(path, options, &progress)?;
            labels = entries.iter().map(|entry| entry.label.clone().filter(|_| options.labels)).collect();
            Outcome::Operators(entries.into_iter().map(|entry| (entry.operator, entry.names)).collect())
        }
        (None, expression) => {
            let operands = files::read_operands(options, &progress)?;
            progress.advance("computing");
            expression::evaluate(expression.as_deref().unwrap_or_default().trim_start(), options, operands)?
        }
    };
    progress.advance("printing");
    for (index, line) in lines(outcome, options)?.into_iter().enumerate() {
        if let Some(Some(label)) = labels.get(index) {
            output.extend_from_slice(format!("{label}: ").as_bytes());
        }
        output.extend_from_slice(line.as_bytes());
        output.push(b'\n');
    }
    progress.finish(options.time);
    Ok(output)
}

fn lines(outcome: Outcome, options: &Options) -> Result<Vec<String>, weyl_core::Error> {
    let with_ratio = options.parameter("q").is_none();
    let chosen = |names: Names| options.names.clone().unwrap_or(names);
    let line = |(operator, names): (AnyOperator, Names)| {
        export(operator, options.format, Some(&chosen(names)), with_ratio)
    };
    match outcome {
        Outcome::Operators(operators) => operators.into_iter().map(line).collect(),
        Outcome::Series(basis, names) => {
            let names = chosen(names);
            basis.iter().map(|series| export_series(series, options.format, &names)).collect()
        }
    }
}

fn print(output: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot print the result: {error}")))
        }
        _ => Ok(()),
    }
}
