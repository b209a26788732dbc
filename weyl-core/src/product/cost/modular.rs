//! The time of the modular routes. Each counts its work for one batch of primes in multiply-adds.

use super::Costs;
use crate::kernel::{Backend, SPARE_WORDS};
use crate::limits;
use crate::modular::{Size, convolution_cost, primes};
use crate::product::blocks::BlockShape;
use crate::product::bounds::Outline;
use crate::product::grading::GradedShape;
use crate::product::route::Route;
use crate::rule::Rule;
use crate::terms::Shape;

/// A route may hold so many times the size limit.
const MEMORY_FACTOR: f64 = 3.0;

/// The Chinese remainder theorem is quadratic up to so many primes, and a tree beyond.
const QUADRATIC_PRIMES: f64 = 256.0;

/// The work and the working arrays of a route, for one batch of primes.
#[derive(Clone, Copy)]
struct Load {
    multiply_adds: f64,
    vectors: f64,
}

impl Load {
    fn and(self, other: Self) -> Self {
        Self {
            multiply_adds: self.multiply_adds + other.multiply_adds,
            vectors: self.vectors + other.vectors,
        }
    }
}

impl Costs {
    /// `None` if the route has too few primes or roots of unity, or too little memory.
    pub(in crate::product) fn modular(&self, outline: Outline<'_>, route: Route) -> Option<f64> {
        let [k, l] = [outline.k, outline.l].map(Size::of);
        let load = match route {
            Route::Takayama => self.takayama(outline)?,
            Route::Hermite { points } => self.hermite(k, l, points),
            Route::Reflection { points } => {
                let whole = Size { rows: outline.rows(), cols: outline.cols() };
                let product = self.hermite(k.transposed(), l.transposed(), points);
                [whole, k, l].map(|size| self.reordering(size)).into_iter().fold(product, Load::and)
            }
            Route::Twisted => self.twisted(outline)?,
            Route::Stirling { points } => {
                let [k, l] = [k, l].map(|size| Size { rows: size.rows + size.cols - 1, ..size });
                let cols = outline.cols() as f64;
                // Each coefficient is stored five times on its way to `D` and back.
                let changes = outline.cells() * (self.triangle_product * cols + 5.0 * self.entry);
                let triangles =
                    Load { multiply_adds: changes + self.entry * cols * cols, vectors: cols * cols };
                self.hermite(k, l, points).and(triangles)
            }
        };
        let digits = digits(outline.k.cells(), outline.k) + digits(outline.l.cells(), outline.l);
        self.with_lifting(load, digits, outline.cells(), outline.bits)
    }

    pub(in crate::product) fn graded(&self, outline: Outline<'_>, shape: &GradedShape) -> Option<f64> {
        let GradedShape { k, l, product, .. } = shape;
        transform_len(2.0 * shape.k_points() as f64)?;
        let conversions = |diagonals: usize, len: f64, points: usize| {
            let each = convolution_cost(len as usize + 1, points) + 2.0 * self.entry * points as f64;
            diagonals as f64 * (self.kernel_call + each)
        };
        let mean_len = product.mean_len();
        let ends = conversions(k.count, k.mean_len(), shape.k_points())
            + conversions(l.count, l.mean_len(), shape.points())
            + conversions(product.count, mean_len, mean_len as usize + 1);
        let sums = product.count.next_multiple_of(4) as f64 * mean_len;
        let products = sums * (self.graded_product * k.count.min(l.count) as f64 * 0.75 + self.entry);
        let tables = self.table_entry * shape.k_points() as f64;
        let vectors = (k.count + 6) as f64 * shape.k_points() as f64
            + (l.count + product.count + 3) as f64 * shape.points() as f64;
        let digits = digits(k.cells(), outline.k) + digits(l.cells(), outline.l);
        let load = Load { multiply_adds: ends + products + tables, vectors };
        self.with_lifting(load, digits, product.cells(), outline.bits)
    }

    pub(in crate::product) fn normal_order(&self, shape: Shape, bits: u64) -> Option<f64> {
        transform_len(2.0 * shape.rows().min(shape.cols()) as f64)?;
        self.with_lifting(self.reordering(Size::of(shape)), digits(shape.cells(), shape), shape.cells(), bits)
    }

    /// All batches, with the reduction of so many digits before and the lifting of so many cells after.
    fn with_lifting(&self, load: Load, digits: f64, cells: f64, bits: u64) -> Option<f64> {
        let count = Some(primes::needed_for(bits)).filter(|&count| count + 8 <= primes::COUNT)?;
        let backend = Backend::for_primes(count);
        let (lanes, primes) = (backend.lanes() as f64, count as f64);
        let batches = (primes / lanes).ceil();
        limits::check_bytes(8.0 * (lanes * (load.vectors + batches * cells) + digits) / MEMORY_FACTOR)
            .ok()?;
        // The leaves and the tree for each cell, and the inverse of the other primes' product.
        let combining = cells * (primes.min(QUADRATIC_PRIMES) + primes / 16.0) + 16.0 * primes;
        let is_fresh = load.vectors * lanes > SPARE_WORDS as f64;
        let memory = load.vectors * if is_fresh { self.fresh_vector } else { self.kept_vector };
        let multiply_adds = load.multiply_adds + memory + digits + combining;
        let batch = multiply_adds * self.multiply_add * backend.slowness() + self.batch;
        Some(batches * batch + self.digit * digits + cells * (self.lifted_term + self.lifted_prime * primes))
    }

    fn transform(&self, len: f64) -> f64 {
        self.butterfly * len * (len.log2() + 1.0)
    }

    fn takayama(&self, outline: Outline<'_>) -> Option<Load> {
        let (len, steps) = (transform_len(outline.cells())?, outline.k.rows().min(outline.l.cols()) as f64);
        let step = 2.0 * (self.transform(len) + self.entry * len + self.kernel_call);
        Some(Load { multiply_adds: steps * step + self.transform(len), vectors: 3.5 * len })
    }

    fn twisted(&self, outline: Outline<'_>) -> Option<Load> {
        let Outline { k, l, .. } = outline;
        let (len, pairs) = (transform_len(outline.cols() as f64)?, (k.rows() * l.rows()) as f64);
        let is_shift = outline.rule == Rule::Shift;
        let twist = if is_shift { convolution_cost(l.cols(), l.cols()) + self.kernel_call } else { 0.0 };
        let pair = twist + self.transform(len) + 2.0 * self.entry * (len + 5.0);
        let ends = (k.rows() + outline.rows()) as f64 * self.transform(len);
        Some(Load {
            multiply_adds: pairs * pair + ends,
            vectors: outline.cells() + 8.0 * k.rows() as f64 * len,
        })
    }

    fn hermite(&self, k: Size, l: Size, points: usize) -> Load {
        let shape = BlockShape::new(k.of_product(l), points, k, l);
        let (m, inner, cols) = (shape.multiplicity, shape.inner(), shape.cols);
        let block = Size { rows: m, cols };
        let convolutions = self.diagonals(shape.k, Size { rows: inner, cols })
            + self.diagonals(shape.l, Size { rows: m, cols: inner })
            + self.diagonals(block, block);
        let matrices =
            block.cells() * (band_overlap(shape) + self.entry) + self.entry * ((m + 4) * inner) as f64;
        let vectors = (inner * (cols + m) + 2 * m * cols) as f64;
        let (n, m, cols) = (points as f64, m as f64, cols as f64);
        if points == 1 {
            let tables = self.table_entry * (m + cols);
            return Load {
                multiply_adds: convolutions + matrices + self.kept_vector * vectors + tables,
                vectors,
            };
        }
        let fold = |whole: Size, local: Size| {
            (local.rows * (local.cols + 1)) as f64
                * (whole.rows as f64 + self.entry * n.min(whole.rows as f64))
        };
        let values = shape.k.cells() + shape.l.cells() + block.cells();
        let unfolding = m * (cols + 2.0) * (m + 2.0 * self.entry);
        let at_point = convolutions + matrices + unfolding + self.kept_vector * values + self.kernel_call;
        let tables = self.unfolding_entry * m * m + 10.0 * self.kernel_call;
        let multiply_adds =
            n * at_point + fold(k, shape.k) + fold(l, shape.l) + values * self.transform(n) + tables;
        Load { multiply_adds, vectors: n * values + 2.0 * (vectors + m * m) }
    }

    /// The convolutions along the diagonals of a source into a target, from four of them.
    fn diagonals(&self, source: Size, target: Size) -> f64 {
        let count = source.rows + source.cols - 1;
        let cost = |diagonal: usize| {
            let (i, j) =
                ((source.rows - 1).saturating_sub(diagonal), diagonal.saturating_sub(source.rows - 1));
            let output = (target.rows - i).min(target.cols - j).next_multiple_of(4);
            convolution_cost((source.rows - i).min(source.cols - j), output)
                + self.entry * (output + 4) as f64
        };
        [1, 3, 5, 7].map(|eighth| cost(count * eighth / 8)).iter().sum::<f64>() * count as f64 / 4.0
    }

    /// Normal ordering weighs each cell four times, and copies it once.
    fn reordering(&self, size: Size) -> Load {
        let tables = self.table_entry * size.rows.max(size.cols) as f64;
        let multiply_adds = self.diagonals(size, size) + 5.0 * self.entry * size.cells() + tables;
        Load { multiply_adds, vectors: 2.0 * size.cells() }
    }
}

/// The digits of an array with so many cells, each as wide as the largest coefficient.
fn digits(cells: f64, shape: Shape) -> f64 {
    cells * (shape.bits / 48 + 1) as f64
}

fn transform_len(values: f64) -> Option<f64> {
    (values <= f64::from(1 << primes::TWO_ADICITY)).then(|| (values as usize).next_power_of_two() as f64)
}

/// The mean length of the sums in the product of the two banded matrices, from nine of them.
fn band_overlap(shape: BlockShape) -> f64 {
    let sixths = |len: usize| [1, 3, 5].map(|sixth| len * sixth / 6);
    let overlap = |t: usize, s: usize| {
        let start = t.saturating_sub(shape.l.rows).max(s.saturating_sub(shape.k.cols));
        (t + shape.l.cols + 2).min(s + shape.k.rows + 3).min(shape.inner()).saturating_sub(start)
    };
    let total: usize =
        sixths(shape.multiplicity).iter().flat_map(|&t| sixths(shape.cols).map(|s| overlap(t, s))).sum();
    total as f64 / 9.0
}
