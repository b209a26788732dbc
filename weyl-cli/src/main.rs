//! The calculator.

mod call;
mod expression;
mod failure;
mod files;
mod functions;
mod guard;
mod lists;
mod operand;
mod options;
mod outcome;
mod progress;
mod results;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use weyl_core::Entry;
use weyl_core::calculator::start_threads;

use failure::{Failure, Result};
use options::Options;
use outcome::{List, Outcome};
use progress::Progress;

fn main() -> ExitCode {
    let options = Options::from_command_line(functions::help());
    match run(&options).map_err(|failure| failure.with_values(&options.set)).and_then(|lines| print(&lines)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            // There is nobody left to tell if standard error is closed too.
            let _ = writeln!(io::stderr(), "{failure}");
            ExitCode::FAILURE
        }
    }
}

/// All the lines for standard output, so that a failure prints none of them.
fn run(options: &Options) -> Result<Vec<String>> {
    if let Some(shell) = options.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Options::command(), "weyl", &mut script);
        return Ok(String::from_utf8_lossy(&script).lines().map(str::to_owned).collect());
    }
    set_limits(options);
    let mut progress = Progress::start("reading");
    let outcomes = match (&options.file, &options.expression) {
        (Some(path), _) => {
            let outcome = |Entry { operator, names, label, .. }| Outcome {
                list: List::Operators(vec![operator.into()]),
                names,
                label: label.filter(|_| options.labels),
            };
            files::read(path, options, &progress)?.into_iter().map(outcome).collect()
        }
        (None, expression) => {
            let text = expression.as_deref().unwrap_or_default().trim_start();
            let operands = files::read_operands(options, &lists::names_of_lists(text), &progress)?;
            // At the default limit the allowance is several days, which is not worth a thread.
            if options.size_limit.is_some() {
                guard::start_clock();
            }
            progress.advance("computing");
            vec![expression::evaluate(text, options, operands, &progress)?]
        }
    };
    progress.advance("printing");
    let mut lines = Vec::new();
    outcomes.into_iter().try_for_each(|outcome| outcome.write(options, &mut lines))?;
    guard::stop_clock();
    progress.finish(options.time);
    Ok(lines)
}

fn set_limits(options: &Options) {
    if let Some(bytes) = options.size_limit {
        weyl_core::set_size_limit(bytes);
    }
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    guard::limit_memory(options.threads.map_or_else(cores, usize::from));
    if let Some(threads) = options.threads {
        start_threads(threads.into());
    }
}

fn print(lines: &[String]) -> Result<()> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    match lines.iter().try_for_each(|line| writeln!(stdout, "{line}")).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot print the result: {error}")))
        }
        _ => Ok(()),
    }
}
