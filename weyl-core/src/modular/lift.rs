//! From residues to integers, by the Chinese remainder theorem.
//!
//! With `M` the product of the primes and `y_i = r_i/(M/p_i)` modulo `p_i`, the integer is
//! `Σ y_i·M/p_i - q·M` for `q` the nearest integer to `Σ y_i/p_i`. That is a product of the `y_i`
//! with a matrix of digits, in which the lanes of a vector hold consecutive digits.

use rug::{Complete, Integer};

use super::digits::{DIGIT_BITS, digit};
use super::{Field, Matrix, vectorized};
use crate::budget;
use crate::kernel::{Int, Isa, MAX_LANES, SUM_CAPACITY, make_room};
use crate::terms::{Builder, Monomial, Terms};
use crate::threads::Threads;

/// The matrix for this many primes takes half of a second-level cache. More primes form a tree.
const LEAF_PRIMES: usize = 256;

/// The integers that share each load of the matrix.
const TILE: usize = 4;

/// The integers whose residues are fetched together, so that their cache misses overlap.
const GROUP: usize = 16;

/// Recovers integers of magnitude below `M/4`. Larger ones come out congruent and about `M/2` at most.
pub(crate) struct Lift<'a, I: Isa> {
    fields: &'a [Field<I>],
    /// `1/(M/p_i)`
    factors: Vec<I::Vector>,
    leaves: Vec<Leaf<I>>,
    /// The products of the leaves' primes, of pairs of those, and so on up to `M`.
    tree: Vec<Vec<Integer>>,
}

struct Leaf<I: Isa> {
    reciprocals: Vec<f64>,
    /// A row for each vector of digits, with a column for each `M/p_i` and a last one for `M`.
    digits: Matrix<I>,
}

/// What one thread needs to lift a tile with one leaf.
struct Scratch {
    /// The `y_i` of the tile, and last `-q`.
    weights: Vec<[f64; TILE]>,
    high: [Vec<i64>; TILE],
    low: [Vec<i64>; TILE],
    limbs: Vec<u64>,
    /// The limbs that hold the modulus. Any others repeat the sign.
    used: usize,
}

impl<'a, I: Isa> Lift<'a, I> {
    /// Uses the first `count` primes of `fields`.
    pub(crate) fn new(fields: &'a [Field<I>], count: usize) -> Self {
        let primes: Vec<u64> = fields.iter().flat_map(Field::primes).copied().take(count).collect();
        let products: Vec<Integer> = primes.chunks(LEAF_PRIMES).map(|leaf| leaf.iter().product()).collect();
        let leaves = primes
            .chunks(LEAF_PRIMES)
            .zip(&products)
            .map(|(own, all)| Leaf::new(fields[0].isa, own, all))
            .collect();
        let pair_up = |level: &Vec<Integer>| {
            (level.len() > 1).then(|| level.chunks(2).map(|pair| pair.iter().product()).collect())
        };
        let factors = fields.iter().map(|field| field.inverse(product_of_others(field, &primes))).collect();
        Self { fields, factors, leaves, tree: std::iter::successors(Some(products), pair_up).collect() }
    }

    pub(crate) fn modulus(&self) -> &Integer {
        &self.tree[self.tree.len() - 1][0]
    }

    /// Makes every later result `factor` times as large, modulo `M`.
    pub(crate) fn scale(&mut self, factor: &Integer) {
        for (own, field) in self.factors.iter_mut().zip(self.fields) {
            *own = field.mul(*own, field.integer(factor.into()));
        }
    }

    /// The terms of which each field has an image, or their transpose.
    pub(crate) fn terms(&self, images: &[Matrix<I>], transposed: bool, threads: Threads) -> Terms {
        let (rows, cols) = (images[0].rows, images[0].cols);
        let (row_len, order_step, degree_step) = if transposed { (rows, 1, cols) } else { (cols, cols, 1) };
        let (cells, share) = (rows * cols, threads.share(rows * cols));
        make_room(cells * (2 + self.modulus().as_limbs().len()));
        Terms::concat(threads.map(cells.div_ceil(share), |task| {
            let run = cells.saturating_sub((task + 1) * share)..cells - task * share;
            let mut terms = Builder::with_capacity(run.len(), self.modulus().as_limbs().len());
            let (mut order, mut degree) = (run.end / row_len, run.end % row_len);
            let descending = run.map(|_| {
                (order, degree) = if degree == 0 { (order - 1, row_len - 1) } else { (order, degree - 1) };
                (Monomial::new(order as u32, degree as u32), order * order_step + degree * degree_step)
            });
            self.for_each(
                images,
                descending,
                #[inline(always)]
                |monomial, value| terms.push(monomial, value),
            );
            terms.finish()
        }))
    }

    /// The integer of which each image has a residue at this place.
    pub(crate) fn integer_at(&self, images: &[Matrix<I>], place: usize) -> Integer {
        let mut integer = Integer::new();
        self.for_each(images, [((), place)].into_iter(), |(), value| integer = value.to_integer());
        integer
    }

    /// Hands over the integer at each of the labelled places.
    fn for_each<L: Copy>(
        &self,
        images: &[Matrix<I>],
        mut places: impl Iterator<Item = (L, usize)>,
        mut take: impl FnMut(L, Int<'_>),
    ) {
        let batches = self.fields.len();
        let mut scaled = vec![self.fields[0].zero(); GROUP * batches];
        let mut scratch = Scratch::new::<I>(self.leaves[0].reciprocals.len());
        let mut group = Vec::with_capacity(GROUP);
        vectorized!(
            self.fields[0],
            loop {
                group.clear();
                group.extend(places.by_ref().take(GROUP));
                budget::pass(group.len() * batches * size_of::<I::Vector>());
                if group.is_empty() {
                    return;
                }
                for (batch, ((field, image), &factor)) in
                    self.fields.iter().zip(images).zip(&self.factors).enumerate()
                {
                    let image: &[I::Vector] = image;
                    for (index, &(_, place)) in group.iter().enumerate() {
                        scaled[index * batches + batch] = field.reduce(field.mul(image[place], factor));
                    }
                }
                for (labels, tile) in group.chunks(TILE).zip(scaled.chunks_exact(TILE * batches)) {
                    let residues = std::array::from_fn(|index| &tile[index * batches..][..batches]);
                    if let [leaf] = &self.leaves[..] {
                        leaf.combine(self.fields[0].isa, residues, &mut scratch);
                        for (index, &(label, _)) in labels.iter().enumerate() {
                            take(label, scratch.integer(index));
                        }
                    } else {
                        for (&(label, _), value) in
                            labels.iter().zip(self.through_tree(residues, &mut scratch))
                        {
                            take(label, (&value).into());
                        }
                    }
                }
            }
        );
    }

    fn through_tree(&self, residues: [&[I::Vector]; TILE], scratch: &mut Scratch) -> [Integer; TILE] {
        let mut parts: [Vec<Integer>; TILE] = Default::default();
        for (number, leaf) in self.leaves.iter().enumerate() {
            let own = residues.map(|all| &all[number * LEAF_PRIMES / I::LANES..]);
            *scratch = Scratch::new::<I>(leaf.reciprocals.len());
            vectorized!(self.fields[0], leaf.combine(self.fields[0].isa, own, scratch));
            parts
                .iter_mut()
                .enumerate()
                .for_each(|(index, part)| part.push(scratch.integer(index).to_integer()));
        }
        parts.map(|mut values| {
            for moduli in &self.tree[..self.tree.len() - 1] {
                let combine = |pair: (&[Integer], &[Integer])| match pair {
                    ([a, b], [m, n]) => (a * n).complete() + b * m,
                    (alone, _) => alone[0].clone(),
                };
                values = values.chunks(2).zip(moduli.chunks(2)).map(combine).collect();
            }
            values[0].div_rem_round_ref(self.modulus()).complete().1
        })
    }
}

/// `M/p_i` in the lane of each `p_i`.
fn product_of_others<I: Isa>(field: &Field<I>, primes: &[u64]) -> I::Vector {
    vectorized!(field, {
        // Several running products, so that the multiplications do not wait for one another.
        let mut products = [field.one(); TILE];
        let own = field.primes()[I::LANES - 1]..=field.primes()[0];
        for tile in primes.chunks(TILE) {
            for (product, &prime) in products.iter_mut().zip(tile) {
                let unless_own = |lane: usize| if field.primes()[lane] == prime { 1 } else { prime as i64 };
                let factor = if own.contains(&prime) {
                    field.isa.vector(unless_own)
                } else {
                    field.isa.splat(prime as f64)
                };
                *product = field.mul(*product, factor);
            }
        }
        field.mul(field.mul(products[0], products[1]), field.mul(products[2], products[3]))
    })
}

impl<I: Isa> Leaf<I> {
    fn new(isa: I, primes: &[u64], product: &Integer) -> Self {
        let mut numbers: Vec<Integer> = primes.iter().map(|&prime| (product / prime).complete()).collect();
        numbers.push(product.clone());
        let digits = Matrix::from_fn(primes.len().div_ceil(I::LANES), numbers.len(), |row, col| {
            isa.vector(|lane| digit((&numbers[col]).into(), row * I::LANES + lane))
        });
        Self { reciprocals: primes.iter().map(|&prime| 1.0 / prime as f64).collect(), digits }
    }

    /// Leaves the digits of each integer in `scratch`, with their carries still to be made.
    #[inline(always)]
    fn combine(&self, isa: I, residues: [&[I::Vector]; TILE], scratch: &mut Scratch) {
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
        for (vector, row) in self.digits.chunks_exact(count + 1).enumerate() {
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
    fn integer(&mut self, index: usize) -> Int<'_> {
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
