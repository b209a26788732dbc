//! Van der Hoeven's product for operators in `D` with few [diagonals](super::grading).
//!
//! The diagonal of weight `w` takes `x^t` to `P_w(t)·x^(t+w)`, where its coefficients are those of `P_w`
//! in falling powers of `t`. So the product has `R_u(t) = Σ K_(u-v)(t + v)·L_v(t)`. Between coefficients
//! and values lies one convolution with the exponential series, since `P(t)/t! = Σ c_j/(t - j)!`.

use super::Factors;
use super::grading::{Diagonals, GradedShape};
use crate::kernel::{Backend, Isa};
use crate::lifting::{Bound, Image};
use crate::modular::{Convolution, Digits, Factorials, Field, Matrix, vectorized};
use crate::terms::Terms;
use crate::threads::Threads;

/// The diagonals of the product that are summed together.
const TILE: usize = 4;

/// Neighbouring points read nearly the same values of `K`, so each tile is summed at so many in a row.
/// `(x + D)^600` takes 15% longer with 1, and 3% longer with 64.
const POINTS_TOGETHER: usize = 16;

struct Graded {
    shape: GradedShape,
    /// A row for each diagonal, and a column for each place.
    k: Digits,
    l: Digits,
}

pub(super) fn multiply(
    factors: Factors<'_>,
    shape: GradedShape,
    nanoseconds: f64,
    backend: Backend,
) -> Terms {
    let graded = Graded { shape, k: digits(factors.k, &shape.k), l: digits(factors.l, &shape.l) };
    let bound = Bound { bits: factors.outline.bits, cells: shape.product.cells(), nanoseconds };
    let by_diagonal = bound.lift_on(backend, &graded);
    by_diagonal.relabeled(|cell| shape.product.monomial(cell.order as usize, cell.degree as usize))
}

fn digits(terms: &Terms, diagonals: &Diagonals) -> Digits {
    let mut digits = Digits::zeroed(diagonals.count, diagonals.longest(), terms.shape().bits);
    for (monomial, value) in terms.iter() {
        let (diagonal, place) = diagonals.position(monomial);
        digits.set(diagonal, place, value);
    }
    digits
}

impl Image for Graded {
    fn image<I: Isa>(&self, field: &Field<I>, _: Threads) -> Matrix<I> {
        let shape = &self.shape;
        let factorials = field.factorials(shape.k_points());
        let mut k = evaluate(field, &factorials, &self.k, &shape.k, shape.k_points());
        k.chunks_exact_mut(shape.k.count + 2 * (TILE - 1))
            .zip(&factorials.direct)
            .for_each(|(row, &factorial)| field.scale(row, factorial));
        let l = evaluate(field, &factorials, &self.l, &shape.l, shape.points());
        interpolate(field, &factorials, self.compose(field, &k, &l), &shape.product)
    }
}

impl Graded {
    /// From `K(t)` and `L(t)/t!` to `R(t)/t!`, which has a row for each diagonal, from its first order on.
    fn compose<I: Isa>(&self, field: &Field<I>, k: &Matrix<I>, l: &Matrix<I>) -> Matrix<I> {
        let shape = &self.shape;
        let mut values = Matrix::zeroed(shape.product.count, shape.product.longest());
        for first_point in (0..shape.points()).step_by(POINTS_TOGETHER) {
            for first in (0..shape.product.count).step_by(TILE) {
                for t in first_point..shape.points().min(first_point + POINTS_TOGETHER) {
                    self.compose_tile(field, k, l, t, first, &mut values);
                }
            }
        }
        values
    }

    /// The diagonals from `first` on, at the point `t`.
    fn compose_tile<I: Isa>(
        &self,
        field: &Field<I>,
        k: &Matrix<I>,
        l: &Matrix<I>,
        t: usize,
        first: usize,
        values: &mut Matrix<I>,
    ) {
        let shape = &self.shape;
        let place = |u: usize| {
            let place = t.checked_sub(shape.product.first_order(u));
            place.filter(|&place| u < shape.product.count && place < shape.product.len(u))
        };
        let places: [_; TILE] = std::array::from_fn(|offset| place(first + offset));
        if places == [None; TILE] {
            return;
        }
        // Lower diagonals of `L` would give negative powers, and so are zero at this point.
        let lowest = ((-shape.l.lowest - t as i64).max(0) as usize).div_ceil(shape.l.stride as usize);
        let (of_k, of_l) = (&**k, &l.row(t)[TILE - 1..]);
        let [tile] = vectorized!(field, {
            field.dots(
                [[field.zero(); TILE]],
                (first + 1).saturating_sub(shape.k.count).max(lowest)..shape.l.count.min(first + TILE),
                |_, v| of_l[v],
                #[inline(always)]
                |v, offset| {
                    let point = (t as i64 + shape.l.weight(v)) as usize;
                    of_k[point * k.cols + first + TILE - 1 - v..][..TILE][offset]
                },
            )
        });
        for (offset, (place, value)) in places.into_iter().zip(tile).enumerate() {
            if let Some(place) = place {
                values.row_mut(first + offset)[place] = value;
            }
        }
    }
}

/// `P(t)/t!` with a row for each point, and in it the diagonals between `TILE - 1` zeros on either side.
fn evaluate<I: Isa>(
    field: &Field<I>,
    factorials: &Factorials<I>,
    operator: &Digits,
    diagonals: &Diagonals,
    points: usize,
) -> Matrix<I> {
    let residues = operator.reduce(field, Threads::One);
    let mut exponential = Convolution::new(field, points, diagonals.longest());
    exponential.series_mut().copy_from_slice(&factorials.inverse[..points]);
    exponential.prepare();
    let mut table = Matrix::zeroed(points, diagonals.count + 2 * (TILE - 1));
    let (mut values, mut scratch) = (vec![field.zero(); points], Vec::new());
    for diagonal in (0..diagonals.count).filter(|&diagonal| diagonals.len(diagonal) > 0) {
        let first = diagonals.first_order(diagonal);
        let coefficients = &residues.row(diagonal)[..diagonals.len(diagonal)];
        exponential.apply(coefficients, &mut values[first..], &mut scratch);
        (first..points).for_each(|t| table.row_mut(t)[TILE - 1 + diagonal] = values[t]);
    }
    table
}

/// From `R(t)/t!` to the coefficients, in each row.
fn interpolate<I: Isa>(
    field: &Field<I>,
    factorials: &Factorials<I>,
    mut rows: Matrix<I>,
    diagonals: &Diagonals,
) -> Matrix<I> {
    let mut inverse_exponential = Convolution::new(field, rows.cols, rows.cols);
    for (k, term) in inverse_exponential.series_mut().iter_mut().enumerate() {
        *term = field.signed(k, factorials.inverse[k]);
    }
    inverse_exponential.prepare();
    let mut scratch = Vec::new();
    for diagonal in 0..rows.rows {
        let row = &mut rows.row_mut(diagonal)[..diagonals.len(diagonal)];
        let values = row.to_vec();
        inverse_exponential.apply(&values, row, &mut scratch);
    }
    rows
}
