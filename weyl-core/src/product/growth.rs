//! Refuses a long computation early, when the size of its first values shows where it is heading.

use crate::budget;
use crate::error::Result;
use crate::limits::{self, size_limit};

/// Smaller values say too little about the later ones.
const LEAST_SAMPLE_BYTES: f64 = (16 << 10) as f64;

/// Orders, degrees and heights each grow at most about linearly with the steps.
const STEEPEST_SLOPE: f64 = 3.0;

/// A prediction is taken at its word once the sample is this fraction of the limit. From a smaller
/// sample it has to be as many times further past the limit.
const TRUSTED_FRACTION: f64 = 1.0 / 256.0;

/// The sizes of a value on its way to a known number of steps. They are taken to follow a power law.
pub(crate) struct Growth {
    target: f64,
    milestone: Option<Milestone>,
}

#[derive(Clone, Copy)]
struct Milestone {
    steps: f64,
    bytes: f64,
}

impl Growth {
    /// For steps that each add at least so much to an order or a degree.
    pub(crate) fn towards(target: u32, exponent_per_step: u32) -> Result<Self> {
        limits::exponent(u64::from(target) * u64::from(exponent_per_step))?;
        Ok(Self { target: target.into(), milestone: None })
    }

    /// Takes note of the size after so many steps.
    pub(crate) fn check(&mut self, reached: u32, bytes: f64) -> Result<()> {
        budget::tick();
        limits::check_bytes(bytes)?;
        let steps = f64::from(reached.max(1));
        if bytes < LEAST_SAMPLE_BYTES || self.milestone.is_some_and(|last| steps < 2.0 * last.steps) {
            return Ok(());
        }
        let Some(last) = self.milestone.replace(Milestone { steps, bytes }) else { return Ok(()) };
        let slope = (bytes / last.bytes).log(steps / last.steps).clamp(0.0, STEEPEST_SLOPE);
        let predicted = bytes * (self.target / steps).powf(slope);
        let trust = (bytes / (TRUSTED_FRACTION * size_limit() as f64)).min(1.0);
        if limits::check_bytes(predicted * trust).is_ok() { Ok(()) } else { limits::check_bytes(predicted) }
    }
}
