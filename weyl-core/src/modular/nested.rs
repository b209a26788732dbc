//! Lifting from images that shrink, because only the coefficients of low order and degree need the later primes.

use super::{Field, Lift, Matrix, Size};
use crate::kernel::{Isa, make_room};
use crate::terms::{Builder, Monomial, Terms};
use crate::threads::Threads;

/// The terms with these images modulo the first `count` primes, or their transpose. No image is larger than
/// the one before, and each coefficient must be short enough for the primes of the images that contain it.
pub(crate) fn lift_nested<I: Isa>(
    fields: &[Field<I>],
    count: usize,
    images: &[Matrix<I>],
    transposed: bool,
    threads: Threads,
) -> Terms {
    let size = |batch: usize| images.get(batch).map(|image| image.size().transposed_if(transposed));
    if size(0) == size(images.len() - 1) {
        return Lift::new(fields, count).terms(images, transposed, threads);
    }
    // A shell is the part of one image that lies outside the next. The outermost comes first.
    let shells: Vec<_> = (1..=images.len())
        .filter_map(|batches| {
            Some((batches, size(batches - 1).filter(|&outer| Some(outer) != size(batches))?))
        })
        .map(|(batches, outer)| {
            (Lift::new(&fields[..batches], count.min(batches * I::LANES)), outer, size(batches))
        })
        .collect();
    let (whole, limbs) = (shells[0].1, shells[shells.len() - 1].0.limbs());
    let share = threads.share(whole.rows);
    make_room(whole.rows * whole.cols * (2 + limbs));
    Terms::concat(threads.map(whole.rows.div_ceil(share), |task| {
        let orders = whole.rows.saturating_sub((task + 1) * share)..whole.rows - task * share;
        let mut terms = Builder::with_capacity(orders.len() * whole.cols, limbs);
        let mut lifters: Vec<_> = shells.iter().map(|(lift, ..)| lift.on(images, transposed)).collect();
        for order in orders.rev() {
            for (lifter, (_, outer, inner)) in lifters.iter_mut().zip(&shells) {
                let cols = |size: &Size| if order < size.rows { size.cols } else { 0 };
                let degrees = inner.as_ref().map_or(0, cols)..cols(outer);
                lifter
                    .push(degrees.rev().map(|degree| Monomial::new(order as u32, degree as u32)), &mut terms);
            }
        }
        terms.finish()
    }))
}
