//! Fixed numbers with no structure, for points and weights that are unlikely to be special.
//! They stand in for random ones, so that every run takes the same path.

use super::Field;
use crate::kernel::Isa;

/// What a number is for. Each purpose has its own, and so has each batch of primes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Purpose {
    /// The factor that moves the roots of unity away from the roots of the operands.
    Offset,
    /// A further point, at which a rank is taken or a prediction is tested.
    Probe,
    /// The weight of one entry in a combination.
    Weight(usize),
    /// One coordinate of the point from which lines start.
    Origin(usize),
    /// One of the values of one parameter, by the number of each.
    Node(usize, usize),
}

/// A positive number of up to 46 bits.
pub(crate) fn arbitrary(batch: usize, purpose: Purpose) -> i64 {
    let index = match purpose {
        Purpose::Offset => 0,
        Purpose::Probe => 1,
        Purpose::Weight(index) => 2 + index as u64,
        Purpose::Origin(index) => 1 << 60 | index as u64,
        Purpose::Node(parameter, index) => 1 << 61 | (parameter as u64) << 32 | index as u64,
    };
    let mix = |state: u64| (state ^ state >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mix(mix(mix(batch as u64 + 1) ^ index)) >> 18) as i64 + 1
}

/// A weight that is short enough to add little to the height of a combination.
pub(crate) fn arbitrary_weight(batch: usize, index: usize) -> i64 {
    (arbitrary(batch, Purpose::Weight(index)) >> 26) + 1
}

impl<I: Isa> Field<I> {
    pub(crate) fn arbitrary(&self, purpose: Purpose) -> I::Vector {
        self.small(arbitrary(self.batch, purpose))
    }
}
