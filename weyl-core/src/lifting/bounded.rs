//! Integer terms of a known height, from their images modulo enough primes.

use crate::kernel::{Backend, Isa, Job};
use crate::modular::{Field, Matrix, lift_nested, primes};
use crate::terms::Terms;
use crate::threads::Threads;

/// Larger images are computed one after another, so that only one has its working arrays at a time.
const CONCURRENT_IMAGE_BYTES: f64 = (8 << 20) as f64;

/// Integer terms that can be computed modulo any batch of primes.
pub(crate) trait Image: Sync {
    /// The residues, with a row for each order and a column for each degree. A later batch may leave out the
    /// last rows and columns, if the earlier batches have enough primes for those.
    fn image<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Matrix<I>;

    /// Whether the rows of an image are the degrees instead.
    fn is_transposed(&self) -> bool {
        false
    }
}

/// What is known of some terms before they are computed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    /// Every coefficient is below `2^bits`. This must be proven, and within the primes there are.
    pub(crate) bits: u64,
    /// The entries of one image.
    pub(crate) cells: f64,
    /// An estimate of the whole work on one thread.
    pub(crate) nanoseconds: f64,
}

/// The terms of which `source` computes the images.
pub(crate) fn lift_bounded(source: &impl Image, bound: Bound) -> Terms {
    bound.lift_on(Backend::for_primes(primes::needed_for(bound.bits)), source)
}

impl Bound {
    /// [`lift_bounded`] on a chosen instruction set.
    pub(crate) fn lift_on(self, backend: Backend, source: &impl Image) -> Terms {
        Threads::for_work(self.nanoseconds, |threads| backend.run(Lifting { source, bound: self, threads }))
    }
}

struct Lifting<'a, S> {
    source: &'a S,
    bound: Bound,
    threads: Threads,
}

impl<S: Image> Job for Lifting<'_, S> {
    type Output = Terms;

    fn run<I: Isa>(self, isa: I) -> Terms {
        let Self { source, bound, threads } = self;
        let count = primes::needed_for(bound.bits);
        let fields: Vec<_> = (0..count.div_ceil(I::LANES)).map(|batch| Field::new(isa, batch)).collect();
        let across = threads.only_if(bound.cells * size_of::<I::Vector>() as f64 <= CONCURRENT_IMAGE_BYTES);
        let images = across.map(fields.len(), |batch| source.image(&fields[batch], threads));
        lift_nested(&fields, count, &images, source.is_transposed(), threads)
    }
}
