//! The Chinese remainder theorem for a few hundred primes at most, as a product of matrices.
//!
//! With `M` the product of the primes and `y_i = r_i/(M/p_i)` modulo `p_i`, the integer is
//! `Σ y_i·M/p_i - q·M` for `q` the nearest integer to `Σ y_i/p_i`. That is a product of the `y_i`
//! with a matrix of digits, in which the lanes of a vector hold consecutive digits.

use rug::{Complete, Integer};

use super::Matrix;
use super::digits::{DIGIT_BITS, digit};
use crate::kernel::{Int, Isa, MAX_LANES, SUM_CAPACITY};

/// The integers that share each load of the matrix.
pub(super) const TILE: usize = 4;

pub(super) struct Leaf<I: Isa> {
    reciprocals: Vec<f64>,
    /// A row for each vector of digits, with a column for each `M/p_i` and a last one for `M`.
    digits: Matrix<I>,
}

/// What one thread needs to lift a tile with one leaf.
pub(super) struct Scratch {
    /// The `y_i` of the tile, and last `-q`.
    weights: Vec<[f64; TILE]>,
    high: [Vec<i64>; TILE],
    low: [Vec<i64>; TILE],
    limbs: Vec<u64>,
    /// The limbs that hold the modulus. Any others repeat the sign.
    used: usize,
}

impl<I: Isa> Leaf<I> {
    pub(super) fn new(isa: I, primes: &[u64], product: &Integer) -> Self {
        let mut numbers: Vec<Integer> = primes.iter().map(|&prime| (product / prime).complete()).collect();
        numbers.push(product.clone());
        let digits = Matrix::from_fn(primes.len().div_ceil(I::LANES), numbers.len(), |row, col| {
            isa.vector(|lane| digit((&numbers[col]).into(), row * I::LANES + lane))
        });
        Self { reciprocals: primes.iter().map(|&prime| 1.0 / prime as f64).collect(), digits }
    }

    pub(super) fn scratch(&self) -> Scratch {
        Scratch::new::<I>(self.reciprocals.len())
    }

    /// Leaves the digits of each integer in `scratch`, with their carries still to be made.
    #[inline(always)]
    pub(super) fn combine(&self, isa: I, residues: [&[I::Vector]; TILE], scratch: &mut Scratch) {
        let count = self.reciprocals.len();
        let weights = &mut scratch.weights;
        for (index, own) in residues.into_iter().enumerate() {
            for (lanes, vector) in weights.chunks_exact_mut(I::LANES).zip(own).take(self.digits.rows) {
                lanes.iter_mut().enumerate().for_each(|(lane, tile)| tile[index] = I::lane(vector, lane));
            }
        }
        let mut quotients = [0.0; TILE];
        for (tile, reciprocal) in weights.iter().zip(&self.reciprocals) {
            quotients = std::array::from_fn(|index| quotients[index] + tile[index] * reciprocal);
        }
        for (weight, quotient) in weights[count].iter_mut().zip(quotients) {
            *weight = -quotient.round_ties_even();
        }
        for (vector, row) in self.digits.chunks_exact(self.digits.cols).enumerate() {
            let mut totals = [[[0; MAX_LANES]; 2]; TILE];
            for (row, weights) in row.chunks(SUM_CAPACITY).zip(weights.chunks(SUM_CAPACITY)) {
                let mut sums = [isa.sum(isa.splat(0.0)); TILE];
                for (&digits, tile) in row.iter().zip(weights) {
                    for (sum, &weight) in sums.iter_mut().zip(tile) {
                        *sum = isa.add_product(*sum, isa.splat(weight), digits);
                    }
                }
                for (sum, [high, low]) in sums.into_iter().zip(&mut totals) {
                    isa.spill(sum, high, low);
                }
            }
            for (index, [high, low]) in totals.iter().enumerate() {
                scratch.high[index][vector * I::LANES..][..I::LANES].copy_from_slice(&high[..I::LANES]);
                scratch.low[index][vector * I::LANES..][..I::LANES].copy_from_slice(&low[..I::LANES]);
            }
        }
    }
}

impl Scratch {
    fn new<I: Isa>(primes: usize) -> Self {
        let width = primes.next_multiple_of(I::LANES.max(4));
        Self {
            weights: vec![[0.0; TILE]; primes.next_multiple_of(I::LANES) + 1],
            high: std::array::from_fn(|_| vec![0; width]),
            low: std::array::from_fn(|_| vec![0; width]),
            limbs: vec![0; primes.div_ceil(4) * 3],
            used: (primes * DIGIT_BITS).div_ceil(64),
        }
    }

    /// Makes the carries, and packs each four digits into three limbs.
    #[inline(always)]
    pub(super) fn integer(&mut self, index: usize) -> Int<'_> {
        let (high, low) = (self.high[index].as_chunks::<4>().0, self.low[index].as_chunks::<4>().0);
        let mut carry = 0;
        for ((limbs, high), low) in self.limbs.as_chunks_mut::<3>().0.iter_mut().zip(high).zip(low) {
            let [a, b, c, d] = std::array::from_fn(|place| {
                let total = carry + low[place];
                carry = (total >> DIGIT_BITS) + high[place];
                total as u64 & ((1 << DIGIT_BITS) - 1)
            });
            *limbs = [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16];
        }
        Int::from_twos_complement(&mut self.limbs[..self.used])
    }
}
