//! The phases of a run: a spinner on a terminal, and their times on request.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const QUIET_FOR: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

pub(crate) struct Progress {
    spinner: ProgressBar,
    /// Dropping the sender stops the thread.
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
    phases: Vec<(&'static str, Instant)>,
}

impl Progress {
    pub(crate) fn start(phase: &'static str) -> Self {
        let style = ProgressStyle::with_template("{spinner} {msg} {elapsed} {prefix}")
            .expect("the template is valid");
        let spinner = ProgressBar::hidden().with_style(style);
        let ticker = io::stderr().is_terminal().then(|| {
            let ((stop, stopped), spinner) = (mpsc::channel(), spinner.clone());
            let passes = move |time: Duration| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            let tick = move || {
                if passes(QUIET_FOR) {
                    spinner.set_draw_target(ProgressDrawTarget::stderr());
                    while passes(TICK) {
                        spinner.set_prefix(weyl_core::calculator::status());
                        spinner.tick();
                    }
                }
            };
            (stop, thread::spawn(tick))
        });
        let mut progress = Self { spinner, ticker, phases: Vec::new() };
        progress.advance(phase);
        progress
    }

    pub(crate) fn advance(&mut self, phase: &'static str) {
        self.spinner.set_message(phase);
        self.phases.push((phase, Instant::now()));
    }

    /// Keeps the spinner off the screen during `work`, for which someone may be typing.
    pub(crate) fn hidden_if<T>(&self, hidden: bool, work: impl FnOnce() -> T) -> T {
        if hidden { self.spinner.suspend(work) } else { work() }
    }

    pub(crate) fn say(&self, line: &str) {
        // A closed standard error is no reason to withhold the result.
        let _ = self.spinner.suspend(|| writeln!(io::stderr(), "{line}"));
    }

    pub(crate) fn finish(self, with_times: bool) {
        let ends = self.phases.iter().skip(1).map(|phase| phase.1).chain([Instant::now()]);
        for ((phase, start), end) in self.phases.iter().zip(ends).filter(|_| with_times) {
            self.say(&format!("{phase}: {:.6} s", (end - *start).as_secs_f64()));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.ticker.take() {
            drop(stop);
            let _ = ticker.join();
        }
        self.spinner.finish_and_clear();
    }
}
