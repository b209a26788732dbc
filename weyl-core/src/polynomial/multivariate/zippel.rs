//! Zippel's sparse interpolation modulo primes, of a polynomial whose coefficients are vectors.
//!
//! One variable is taken in after another. A monomial in the earlier ones that is absent at an arbitrary
//! value of the later ones is taken to be absent altogether. The coefficient of each that is present is
//! interpolated by Newton's method, and costs no more points once it stops changing.

use crate::error::Result;
use crate::kernel::Isa;
use crate::modular::{Field, Matrix, Purpose, View, Zero, significant_len, vectorized};
use crate::polynomial::residues::PolynomialRing;
use crate::threads::Threads;

/// The rows of an inverse Vandermonde matrix that are held at a time.
const ROWS_TOGETHER: usize = 32;

/// The exponents of a monomial, and its coefficient.
pub(super) type Term<I> = (Vec<u32>, Vec<<I as Isa>::Vector>);

/// The value at a point, or `None` if that is unlucky.
type Evaluate<'a, I> = &'a (dyn Fn(&[<I as Isa>::Vector]) -> Result<Option<Vec<<I as Isa>::Vector>>> + Sync);

/// The terms of a polynomial of at most this total degree. `first` is its value where each variable is at
/// its node 0.
pub(super) fn interpolate<I: Isa>(
    field: &Field<I>,
    variables: usize,
    first: Vec<I::Vector>,
    degree: usize,
    evaluate: Evaluate<'_, I>,
    threads: Threads,
) -> Result<Option<Vec<Term<I>>>> {
    let mut terms = vec![(Vec::new(), first)];
    for variable in 0..variables {
        let mut stage = Stage {
            field,
            ring: PolynomialRing::new(field, 1),
            variable,
            variables,
            growing: Vec::new(),
            vanishing: vec![field.one()],
        };
        stage.growing = terms.into_iter().map(|(exponents, value)| stage.start(exponents, value)).collect();
        for round in 1.. {
            // The total degree also ends a coefficient, and saves the round that would confirm it.
            stage.growing.iter_mut().for_each(|each| {
                each.is_complete |= each.exponents.iter().sum::<u32>() as usize + round > degree
            });
            if stage.growing.iter().all(|each| each.is_complete) {
                break;
            }
            let Some(()) = stage.advance(round, evaluate, threads)? else { return Ok(None) };
        }
        terms = stage.finish();
    }
    Ok(Some(terms))
}

/// The coefficient of one monomial in the earlier variables, as a polynomial in the present one.
struct Growing<I: Isa> {
    exponents: Vec<u32>,
    /// The monomial at the bases of the earlier variables.
    node: I::Vector,
    /// A vector for each power.
    polynomial: Vec<Vec<I::Vector>>,
    is_complete: bool,
}

struct Stage<'a, I: Isa> {
    field: &'a Field<I>,
    ring: PolynomialRing<'a, I>,
    variable: usize,
    variables: usize,
    growing: Vec<Growing<I>>,
    /// The polynomial that vanishes at the nodes before the last.
    vanishing: Vec<I::Vector>,
}

impl<I: Isa> Stage<'_, I> {
    fn base(&self, variable: usize) -> I::Vector {
        self.field.arbitrary(Purpose::Node(variable, usize::from(u16::MAX) << 8))
    }

    fn start(&self, exponents: Vec<u32>, value: Vec<I::Vector>) -> Growing<I> {
        let powers = exponents
            .iter()
            .enumerate()
            .map(|(variable, &exponent)| self.field.pow(self.base(variable), exponent as usize));
        let node = powers.fold(self.field.one(), |product, power| self.field.mul(product, power));
        Growing { exponents, node, polynomial: vec![value], is_complete: false }
    }

    /// Finds the coefficients at the next node of the present variable, from one point for each of them.
    fn advance(&mut self, round: usize, evaluate: Evaluate<'_, I>, threads: Threads) -> Result<Option<()>> {
        let (field, width) = (self.field, self.growing[0].polynomial[0].len());
        let node = |variable: usize, round: usize| field.arbitrary(Purpose::Node(variable, round));
        self.vanishing =
            self.ring.product(&self.vanishing, &[field.neg(node(self.variable, round - 1)), field.one()]);
        let here = node(self.variable, round);
        let mut known = Matrix::<I>::zeroed(self.growing.len(), width);
        for (each, value) in self.growing.iter().zip(known.chunks_exact_mut(width)) {
            each.polynomial
                .iter()
                .zip(field.powers(here, each.polynomial.len()))
                .for_each(|(vector, power)| add_multiple(field, value, vector, power));
        }
        let (all, open): (Vec<_>, Vec<_>) = (
            self.growing.iter().map(|each| each.node).collect(),
            self.growing.iter().filter(|each| !each.is_complete).map(|each| each.node).collect(),
        );
        let errors = threads.map(open.len(), |index| {
            let earlier = (0..self.variable).map(|variable| field.pow(self.base(variable), index + 1));
            let point: Vec<_> = earlier
                .chain([here])
                .chain((self.variable + 1..self.variables).map(|later| node(later, 0)))
                .collect();
            let Some(mut error) = evaluate(&point)? else { return Ok(None) };
            let (weights, mut expected) = (field.each_to_the(&all, index + 1), vec![field.zero(); width]);
            View::new(&weights, weights.len()).multiply(field, known.view(), 0, &mut expected);
            add_multiple(field, &mut error, &expected, field.small(-1));
            Ok(Some(error))
        });
        let Some(errors) = errors.into_iter().collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let Some(corrections) = solve_vandermonde(&self.ring, &open, &Matrix::from_rows(&errors), threads)
        else {
            return Ok(None);
        };
        let mut newton = self.vanishing.clone();
        field.scale(&mut newton, field.inverse(self.ring.value_at(&self.vanishing, here)));
        for (each, correction) in
            self.growing.iter_mut().filter(|each| !each.is_complete).zip(corrections.chunks_exact(width))
        {
            each.is_complete = significant_len(field, correction) == 0;
            if !each.is_complete {
                crate::budget::take(size_of_val(correction));
                each.polynomial.push(vec![field.zero(); width]);
                each.polynomial
                    .iter_mut()
                    .zip(&newton)
                    .for_each(|(vector, &weight)| add_multiple(field, vector, correction, weight));
            }
        }
        Ok(Some(()))
    }

    fn finish(self) -> Vec<Term<I>> {
        let mut terms = Vec::new();
        for Growing { exponents, polynomial, .. } in self.growing {
            crate::budget::release((polynomial.len() - 1) * size_of_val(&polynomial[0][..]));
            let present = (0..).zip(polynomial).filter(|(_, vector)| significant_len(self.field, vector) > 0);
            terms.extend(present.map(|(exponent, vector)| ([&exponents[..], &[exponent]].concat(), vector)));
        }
        terms
    }
}

fn add_multiple<I: Isa>(
    field: &Field<I>,
    totals: &mut [I::Vector],
    addends: &[I::Vector],
    factor: I::Vector,
) {
    vectorized!(field, {
        for (total, &addend) in totals.iter_mut().zip(addends) {
            *total = field.mul_add(factor, addend, *total);
        }
    });
}

/// The rows `c_j` with `Σ c_j·nodes[j]^(i+1) = values[i]`. The inverse of that matrix has the coefficients
/// of Lagrange's polynomials. It is `None` if two nodes coincide.
fn solve_vandermonde<I: Isa>(
    ring: &PolynomialRing<'_, I>,
    nodes: &[I::Vector],
    values: &Matrix<I>,
    threads: Threads,
) -> Option<Matrix<I>> {
    let (field, count) = (ring.field, nodes.len());
    let vanishing = nodes
        .iter()
        .fold(vec![field.one()], |product, &node| ring.product(&product, &[field.neg(node), field.one()]));
    let (mut solution, mut divisors) = (Matrix::zeroed(count, values.cols), vec![field.one(); count]);
    let mut tasks: Vec<_> = solution
        .chunks_mut(ROWS_TOGETHER * values.cols)
        .zip(divisors.chunks_mut(ROWS_TOGETHER))
        .zip(nodes.chunks(ROWS_TOGETHER))
        .collect();
    threads.for_chunks(&mut tasks, 1, |_, task| {
        let ((rows, divisors), nodes) = &mut task[0];
        let mut quotients = Matrix::<I>::zeroed(nodes.len(), count);
        vectorized!(field, {
            let mut running = vec![(field.zero(), field.zero()); nodes.len()];
            for power in (0..count).rev() {
                for (index, ((quotient, value), &node)) in running.iter_mut().zip(*nodes).enumerate() {
                    *quotient = field.mul_add(*quotient, node, vanishing[power + 1]);
                    *value = field.mul(field.add(*value, *quotient), node);
                    (quotients[index * count + power], divisors[index]) = (*quotient, *value);
                }
            }
        });
        quotients.view().multiply(field, values.view(), 0, rows);
    });
    let inverses = field.inverses(&divisors);
    solution
        .chunks_exact_mut(values.cols)
        .zip(&inverses)
        .for_each(|(row, &inverse)| field.scale(row, inverse));
    (field.where_zero(&inverses[0]) == Zero::Nowhere).then_some(solution)
}
