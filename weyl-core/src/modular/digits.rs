//! From integers to residues: a product of their digits with the powers of the radix.

use super::{Field, Matrix, vectorized};
use crate::error::Result;
use crate::kernel::{Buffer, Int, Isa};
use crate::limits;
use crate::terms::{Monomial, Terms};
use crate::threads::Threads;

pub(super) const DIGIT_BITS: usize = 48;

/// The integers that are reduced together.
const TILE: usize = 4;

/// A matrix of integers, cut into digits once for all batches of primes.
pub(crate) struct Digits {
    rows: usize,
    cols: usize,
    per_entry: usize,
    /// For each tile of entries, their lowest digits, then their next, and so on.
    digits: Buffer<[f64; TILE]>,
    /// For each tile, the digits of its longest entry. The others are zero, and are never touched.
    used: Vec<u32>,
}

impl Digits {
    /// A matrix of zeros with room for integers of so many bits.
    pub(crate) fn zeroed(rows: usize, cols: usize, bits: u64) -> Self {
        let per_entry = (bits as usize).div_ceil(DIGIT_BITS).max(1);
        let tiles = (rows * cols).div_ceil(TILE);
        Self { rows, cols, per_entry, digits: Buffer::zeroed(tiles * per_entry), used: vec![0; tiles] }
    }

    /// The coefficients of `terms`, or of their transpose, with a row for each order.
    pub(crate) fn of(terms: &Terms, transposed: bool) -> Self {
        let shape = terms.shape().transposed_if(transposed);
        let mut matrix = Self::zeroed(shape.rows(), shape.cols(), shape.bits);
        for (monomial, coefficient) in terms.iter() {
            let Monomial { order, degree } = monomial.transposed_if(transposed);
            matrix.set(order as usize, degree as usize, coefficient);
        }
        matrix
    }

    /// [`Self::of`] for terms whose dense array could be past the size limit.
    pub(crate) fn checked(terms: &Terms) -> Result<Self> {
        limits::check_bytes(terms.shape().cells() * (terms.shape().bits as f64 / 24.0 + 16.0))?;
        Ok(Self::of(terms, false))
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn cols(&self) -> usize {
        self.cols
    }

    /// The number of digits, which is that of the multiplications in [`Self::reduce`].
    pub(crate) fn len(&self) -> usize {
        self.rows * self.cols * self.per_entry
    }

    /// For an entry that is still zero.
    #[inline]
    pub(crate) fn set(&mut self, row: usize, col: usize, value: Int<'_>) {
        let sign = 1 - 2 * i64::from(value.is_negative());
        let entry = row * self.cols + col;
        let (len, used) = ((value.bits() as usize).div_ceil(DIGIT_BITS), &mut self.used[entry / TILE]);
        *used = (len as u32).max(*used);
        let digits = &mut self.digits[entry / TILE * self.per_entry..][..self.per_entry][..len];
        for (index, tile) in digits.iter_mut().enumerate() {
            tile[entry % TILE] = (sign * digit(value, index)) as f64;
        }
    }

    pub(crate) fn reduce<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I> {
        let powers = field.powers(field.reduce(field.isa.splat((1u64 << DIGIT_BITS) as f64)), self.per_entry);
        let mut residues = Matrix::to_overwrite((self.rows * self.cols).div_ceil(TILE), TILE);
        threads.for_rows(&mut residues, TILE, |first, run| {
            let tiles =
                self.digits[first * self.per_entry..].chunks_exact(powers.len()).zip(&self.used[first..]);
            vectorized!(field, {
                for (values, (digits, &used)) in run.as_chunks_mut::<TILE>().0.iter_mut().zip(tiles) {
                    [*values] = field.dots(
                        [[field.zero(); TILE]],
                        0..powers.len().min(used as usize),
                        |_, j| powers[j],
                        #[inline(always)]
                        |j, entry| field.isa.splat(digits[j][entry]),
                    );
                }
            });
        });
        (residues.rows, residues.cols) = (self.rows, self.cols);
        residues
    }
}

impl<I: Isa> Field<I> {
    pub(crate) fn integer(&self, value: Int<'_>) -> I::Vector {
        let mut digits = Digits::zeroed(1, 1, value.bits());
        digits.set(0, 0, value);
        digits.reduce(self, Threads::One)[0]
    }
}

/// A digit of the magnitude.
#[inline]
pub(super) fn digit(value: Int<'_>, index: usize) -> i64 {
    let (word, shift) = (index * DIGIT_BITS / 64, index * DIGIT_BITS % 64);
    let limb = |word: usize| u128::from(value.limbs().get(word).copied().unwrap_or(0));
    ((limb(word + 1) << 64 | limb(word)) >> shift) as i64 & ((1 << DIGIT_BITS) - 1)
}
