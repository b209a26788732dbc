//! Truncated products of many short sequences with one power series.

use super::{Field, Transform, vectorized};
use crate::kernel::Isa;
use crate::threads::Threads;

/// The outputs that the direct method computes together.
const TILE: usize = 4;

/// Shorter transforms never beat the direct method.
const SHORTEST_TRANSFORM: usize = 64;

/// Multiplication by a series, directly or through transforms, whichever is cheaper.
pub(crate) struct Convolution<'a, I: Isa> {
    pub(super) field: &'a Field<I>,
    longest_input: usize,
    /// The series, between `TILE - 1` zeros on either side.
    padded: Vec<I::Vector>,
    transform: Option<Transform<'a, I>>,
    /// For each length from `SHORTEST_TRANSFORM` up, the transform of as many terms as it allows.
    spectra: Vec<Vec<I::Vector>>,
}

/// In multiply-adds, for one sequence with so many inputs and outputs.
pub(crate) fn convolution_cost(input: usize, output: usize) -> f64 {
    direct_cost(input, output).min(transform_cost((input + output).next_power_of_two()))
}

fn direct_cost(input: usize, output: usize) -> f64 {
    input as f64 * (output as f64 - 0.5 * input as f64)
}

/// A level of butterflies takes as long as 1.25 multiply-adds for each value, as `perf` shows on long transforms.
fn transform_cost(len: usize) -> f64 {
    (len * (5 * len.ilog2() as usize + 8) / 2) as f64
}

impl<'a, I: Isa> Convolution<'a, I> {
    /// For a series of `terms` terms, all zero at first.
    pub(crate) fn new(field: &'a Field<I>, terms: usize, longest_input: usize) -> Self {
        let longest_input = longest_input.min(terms);
        let longest = (terms + longest_input - 1).next_power_of_two();
        let pays =
            longest >= SHORTEST_TRANSFORM && transform_cost(longest) < direct_cost(longest_input, terms);
        let lengths = (SHORTEST_TRANSFORM.ilog2()..=longest.ilog2()).filter(|_| pays);
        Self {
            field,
            longest_input,
            padded: vec![field.zero(); terms + 2 * (TILE - 1)],
            transform: pays.then(|| Transform::new(field, longest)),
            spectra: lengths.map(|level| vec![field.zero(); 1 << level]).collect(),
        }
    }

    /// The terms of the series. A change takes effect with [`Self::prepare`].
    #[inline]
    pub(crate) fn series_mut(&mut self) -> &mut [I::Vector] {
        let end = self.padded.len() - (TILE - 1);
        &mut self.padded[TILE - 1..end]
    }

    pub(crate) fn prepare(&mut self) {
        let series = TILE - 1..self.padded.len() - (TILE - 1);
        if let Some(transform) = &self.transform {
            for spectrum in &mut self.spectra {
                let len = spectrum.len();
                let terms = reach(len, self.longest_input).1.min(series.len());
                spectrum[..terms].copy_from_slice(&self.padded[series.start..][..terms]);
                spectrum[terms..].fill(self.field.zero());
                self.field.scale(&mut spectrum[..terms], self.field.inverse(self.field.small(len as i64)));
                transform.forward(spectrum, len, Threads::One);
            }
        }
    }

    /// `output[i] = Σ input[i - k]·series[k]`
    pub(crate) fn apply(&self, input: &[I::Vector], output: &mut [I::Vector], scratch: &mut Vec<I::Vector>) {
        let Some(spectrum) = self.spectrum_for(input.len(), output.len()) else {
            return self.directly(input, output);
        };
        scratch.clear();
        scratch.extend_from_slice(input);
        self.through_transform(spectrum, scratch);
        output.copy_from_slice(&scratch[..output.len()]);
    }

    /// The transformed series for so many inputs and outputs, unless the direct method is cheaper.
    #[inline]
    pub(super) fn spectrum_for(&self, input: usize, output: usize) -> Option<&[I::Vector]> {
        let suffices = |spectrum: &&Vec<I::Vector>| {
            let (inputs, terms) = reach(spectrum.len(), self.longest_input);
            input <= inputs && output <= terms
        };
        let spectrum = self.spectra.iter().find(suffices)?;
        (transform_cost(spectrum.len()) < direct_cost(input, output)).then_some(spectrum)
    }

    /// The `N` terms of the series that end in term `last`. A few places beyond either end count as zero.
    #[inline(always)]
    pub(super) fn window<const N: usize>(&self, last: usize) -> &[I::Vector] {
        &self.padded[last + TILE - N..][..N]
    }

    fn directly(&self, input: &[I::Vector], output: &mut [I::Vector]) {
        vectorized!(self.field, {
            for (first, values) in (0..).step_by(TILE).zip(output.chunks_mut(TILE)) {
                let [tile] = self.field.dots(
                    [[self.field.zero(); TILE]],
                    0..input.len().min(first + TILE),
                    |_, j| input[j],
                    |j, c| self.window::<TILE>(first + TILE - 1 - j)[c],
                );
                values.iter_mut().zip(tile).for_each(|(place, value)| *place = value);
            }
        });
    }

    /// Replaces the inputs by the outputs, with some more values after them.
    pub(super) fn through_transform(&self, spectrum: &[I::Vector], values: &mut Vec<I::Vector>) {
        let transform = self.transform.as_ref().expect("there are spectra only with a transform");
        values.resize(spectrum.len(), self.field.zero());
        transform.forward(values, spectrum.len(), Threads::One);
        self.field.scale_each(values, spectrum);
        transform.inverse(values, spectrum.len(), Threads::One);
    }

    pub(super) fn has_spectra(&self) -> bool {
        !self.spectra.is_empty()
    }
}

/// How many inputs and terms a transform of this length multiplies without wrapping around.
fn reach(len: usize, longest_input: usize) -> (usize, usize) {
    let inputs = longest_input.min(len / 2);
    (inputs, len - inputs + 1)
}
