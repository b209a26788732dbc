//! Lattice reduction by the algorithm of Lenstra, Lenstra and Lovász.
//!
//! Floating point only chooses the steps, each of which keeps the lattice. What is dropped from it is
//! decided with integers.

use rug::Integer;

use crate::budget::Pace;

/// Two neighbours are exchanged if that shortens the first to this fraction of its square.
const EXCHANGE_RATIO: f64 = 0.9;

/// Independent vectors of equal length.
pub(super) struct Lattice {
    pub(super) basis: Vec<Vec<i64>>,
}

impl Lattice {
    /// Makes the basis short and nearly orthogonal, and returns about the squares of its Gram–Schmidt vectors.
    fn reduce(&mut self) -> Vec<f64> {
        let (mut orthogonal, mut squares, mut pace) =
            (Vec::<Vec<f64>>::new(), Vec::<f64>::new(), Pace::default());
        // Rounding could make the steps go round in a circle, and a basis that is less short does no harm.
        let mut steps_left = 200 * self.basis.len().pow(2) + 1000;
        while orthogonal.len() < self.basis.len() {
            let index = orthogonal.len();
            pace.add(index * self.basis[index].len());
            steps_left = steps_left.saturating_sub(1);
            let mut rest: Vec<f64> = self.basis[index].iter().map(|&entry| entry as f64).collect();
            let (mut is_changed_much, mut last_share) = (false, 0.0);
            for earlier in (0..index).rev() {
                let share = dot(&rest, &orthogonal[earlier]) / squares[earlier];
                let multiple = if share.abs() > 0.51 && steps_left > 0 { share.round() } else { 0.0 };
                if multiple != 0.0 && self.subtract(index, earlier, multiple as i64) {
                    rest.iter_mut()
                        .zip(&self.basis[earlier])
                        .for_each(|(entry, &other)| *entry -= multiple * other as f64);
                    is_changed_much |= multiple.abs() > 1e4;
                }
                let share = share - multiple;
                rest.iter_mut().zip(&orthogonal[earlier]).for_each(|(entry, other)| *entry -= share * other);
                last_share = if earlier + 1 == index { share } else { last_share };
            }
            let square = dot(&rest, &rest);
            if is_changed_much {
                continue;
            } else if index > 0
                && steps_left > 0
                && square < (EXCHANGE_RATIO - last_share * last_share) * squares[index - 1]
            {
                self.basis.swap(index - 1, index);
                orthogonal.pop();
                squares.pop();
            } else {
                orthogonal.push(rest);
                squares.push(square);
            }
        }
        squares
    }

    /// Subtracts a multiple of an earlier vector, unless that would overflow.
    fn subtract(&mut self, index: usize, earlier: usize, multiple: i64) -> bool {
        let entries = self.basis[index].iter().zip(&self.basis[earlier]);
        let difference: Option<Vec<_>> =
            entries.map(|(entry, other)| entry.checked_sub(other.checked_mul(multiple)?)).collect();
        difference.map(|difference| self.basis[index] = difference).is_some()
    }

    /// Shrinks the lattice to one that still has every vector whose square is at most `bound`. Such a
    /// vector cannot involve the last of the basis if its Gram–Schmidt vector is longer.
    pub(super) fn keep_short_vectors(&mut self, bound: u64) {
        if self.reduce().last().is_some_and(|&square| square > bound as f64) {
            let minors = self.gram_minors();
            let is_long = |len: usize| minors[len] > Integer::from(&minors[len - 1] * bound);
            self.basis.truncate((1..=self.basis.len()).rev().find(|&len| !is_long(len)).unwrap_or(0));
        }
    }

    /// The determinants of the Gram matrices of the first 0, 1, 2, … vectors, by Bareiss's elimination.
    fn gram_minors(&self) -> Vec<Integer> {
        let (mut minors, mut rows, mut pace) =
            (vec![Integer::from(1)], Vec::<Vec<Integer>>::new(), Pace::default());
        for (index, vector) in self.basis.iter().enumerate() {
            let mut row: Vec<Integer> = Vec::new();
            for (col, other) in self.basis[..=index].iter().enumerate() {
                let mut entry: Integer = vector
                    .iter()
                    .zip(other)
                    .map(|(&a, &b)| Integer::from(i128::from(a) * i128::from(b)))
                    .sum();
                for step in 0..col {
                    entry *= &minors[step + 1];
                    entry -= &row[step] * &rows.get(col).unwrap_or(&row)[step];
                    entry.div_exact_mut(&minors[step]);
                }
                pace.add(col * entry.as_limbs().len());
                row.push(entry);
            }
            minors.push(row[index].clone());
            rows.push(row);
        }
        minors
    }
}

/// In four running sums, so that the compiler can use vectors.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = a_fours
        .iter()
        .zip(b_fours)
        .fold([0.0; 4], |sums: [f64; 4], (a, b)| std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]));
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
