//! From residues to integers, by the Chinese remainder theorem: a tree whose every [`Leaf`] has many primes.

use rug::{Complete, Integer};

use super::leaf::{Leaf, Scratch, TILE};
use super::{Field, Matrix, vectorized};
use crate::budget;
use crate::kernel::{Int, Isa, make_room, prefetch};
use crate::terms::{Builder, Monomial, Terms};
use crate::threads::Threads;

/// The matrix for this many primes takes half of a second-level cache. More primes form a tree.
const LEAF_PRIMES: usize = 256;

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

/// A [`Lift`] at work on some images, on one thread.
pub(super) struct Lifter<'a, I: Isa> {
    lift: &'a Lift<'a, I>,
    images: &'a [Matrix<I>],
    /// Whether the rows of an image are the degrees, and not the orders.
    transposed: bool,
    /// The `y_i` of each integer in a group.
    scaled: Vec<I::Vector>,
    scratch: Scratch,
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
        let size = images[0].size().transposed_if(transposed);
        let (cells, share) = (size.rows * size.cols, threads.share(size.rows * size.cols));
        make_room(cells * (2 + self.limbs()));
        Terms::concat(threads.map(cells.div_ceil(share), |task| {
            let run = cells.saturating_sub((task + 1) * share)..cells - task * share;
            let mut terms = Builder::with_capacity(run.len(), self.limbs());
            let (mut order, mut degree) = (run.end / size.cols, run.end % size.cols);
            let descending = run.map(|_| {
                (order, degree) = if degree == 0 { (order - 1, size.cols - 1) } else { (order, degree - 1) };
                Monomial::new(order as u32, degree as u32)
            });
            self.on(images, transposed).push(descending, &mut terms);
            terms.finish()
        }))
    }

    /// The integer of which each image has a residue at this place.
    pub(crate) fn integer_at(&self, images: &[Matrix<I>], place: usize) -> Integer {
        let cell = Monomial::new((place / images[0].cols) as u32, (place % images[0].cols) as u32);
        let mut integer = Integer::new();
        self.on(images, false).for_each([cell].into_iter(), |_, value| integer = value.to_integer());
        integer
    }

    /// The most limbs that a result has.
    pub(super) fn limbs(&self) -> usize {
        self.modulus().as_limbs().len()
    }

    pub(super) fn on(&'a self, images: &'a [Matrix<I>], transposed: bool) -> Lifter<'a, I> {
        let scaled = vec![self.fields[0].zero(); GROUP * self.fields.len()];
        Lifter { lift: self, images, transposed, scaled, scratch: self.leaves[0].scratch() }
    }

    fn through_tree(&self, residues: [&[I::Vector]; TILE], scratch: &mut Scratch) -> [Integer; TILE] {
        let mut parts: [Vec<Integer>; TILE] = Default::default();
        for (number, leaf) in self.leaves.iter().enumerate() {
            let own = residues.map(|all| &all[number * LEAF_PRIMES / I::LANES..]);
            *scratch = leaf.scratch();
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

impl<I: Isa> Lifter<'_, I> {
    /// Appends the terms at these monomials, which must descend.
    pub(super) fn push(&mut self, monomials: impl Iterator<Item = Monomial>, terms: &mut Builder) {
        self.for_each(
            monomials,
            #[inline(always)]
            |monomial, value| terms.push(monomial, value),
        );
    }

    /// Hands over the coefficient of each monomial.
    fn for_each(
        &mut self,
        mut monomials: impl Iterator<Item = Monomial>,
        mut take: impl FnMut(Monomial, Int<'_>),
    ) {
        let Self { lift, images, transposed, ref mut scaled, ref mut scratch } = *self;
        let (batches, mut room) = (lift.fields.len(), [Monomial::ONE; GROUP]);
        vectorized!(
            lift.fields[0],
            loop {
                let len =
                    room.iter_mut().zip(&mut monomials).map(|(place, monomial)| *place = monomial).count();
                let group = &room[..len];
                budget::pass(len * batches * size_of::<I::Vector>());
                if group.is_empty() {
                    return;
                }
                for (batch, ((field, image), &factor)) in
                    lift.fields.iter().zip(images).zip(&lift.factors).enumerate()
                {
                    let (order_step, degree_step) =
                        if transposed { (1, image.cols) } else { (image.cols, 1) };
                    let image: &[I::Vector] = image;
                    for (index, monomial) in group.iter().enumerate() {
                        let place =
                            monomial.order as usize * order_step + monomial.degree as usize * degree_step;
                        scaled[index * batches + batch] = field.reduce(field.mul(image[place], factor));
                        // The next group mostly has the degrees just below.
                        if let Some(later) = place.checked_sub(GROUP * degree_step) {
                            prefetch(&image[later..=later]);
                        }
                    }
                }
                for (monomials, tile) in group.chunks(TILE).zip(scaled.chunks_exact(TILE * batches)) {
                    let residues = std::array::from_fn(|index| &tile[index * batches..][..batches]);
                    if let [leaf] = &lift.leaves[..] {
                        leaf.combine(lift.fields[0].isa, residues, scratch);
                        for (index, &monomial) in monomials.iter().enumerate() {
                            take(monomial, scratch.integer(index));
                        }
                    } else {
                        for (&monomial, value) in monomials.iter().zip(lift.through_tree(residues, scratch)) {
                            take(monomial, (&value).into());
                        }
                    }
                }
            }
        );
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
