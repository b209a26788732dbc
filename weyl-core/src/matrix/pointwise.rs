//! The first relation among some vectors at points modulo primes, and the sums that it makes of them.

use super::elimination::Elimination;
use super::vectors::{Layout, values_at};
use crate::kernel::Isa;
use crate::modular::{Field, Matrix, Purpose, Transform, View, significant_len};
use crate::threads::Threads;

/// What a caller needs of a relation. A sum of the vectors can be far smaller than their factors.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    /// The factors of the vectors from this one on.
    Factors { first: usize },
    /// The lowest `len` coordinates take no part in the relation. Wanted is what it leaves in them.
    Rest { len: usize },
    /// All factors, or the sum over the chosen vectors if only that is much smaller than the minors.
    FactorsOrSum { chosen: &'a [bool] },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    Factors,
    Sum,
}

impl Wanted<'_> {
    pub(super) fn usual_form(self) -> Form {
        if matches!(self, Self::Rest { .. }) { Form::Sum } else { Form::Factors }
    }

    pub(super) fn form_beside_large_factors(self) -> Form {
        if matches!(self, Self::Factors { .. }) { Form::Factors } else { Form::Sum }
    }
}

/// For each [`Form`], its entries at one point after another. One that is not needed has the width 0.
pub(super) struct Solutions<I: Isa> {
    entries: [Vec<I::Vector>; 2],
    widths: [usize; 2],
    points: usize,
}

impl<I: Isa> Solutions<I> {
    fn new(widths: [usize; 2]) -> Self {
        Self { entries: Default::default(), widths, points: 0 }
    }

    pub(super) fn at_no_points(&self) -> Self {
        Self::new(self.widths)
    }

    pub(super) fn keep_only(&mut self, kept: Form) {
        self.widths = [Form::Factors, Form::Sum].map(|form| if form == kept { self.width(form) } else { 0 });
    }

    pub(super) fn width(&self, form: Form) -> usize {
        self.widths[form as usize]
    }

    pub(super) fn total_width(&self) -> usize {
        self.widths.iter().sum()
    }

    pub(super) fn of(&self, form: Form) -> &[I::Vector] {
        &self.entries[form as usize]
    }

    pub(super) fn of_mut(&mut self, form: Form) -> &mut Vec<I::Vector> {
        &mut self.entries[form as usize]
    }

    fn append(&mut self, later: Self) {
        self.entries.iter_mut().zip(later.entries).for_each(|(own, later)| own.extend(later));
        self.points += later.points;
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pointwise<'a> {
    pub(super) layout: Layout,
    pub(super) wanted: Wanted<'a>,
}

impl Pointwise<'_> {
    /// The coordinates that take part in the relation.
    pub(super) fn dimension(&self) -> usize {
        self.layout.dimension - if let Wanted::Rest { len } = self.wanted { len } else { 0 }
    }

    /// For one point, roughly, in multiply-adds.
    pub(super) fn work(&self) -> usize {
        self.layout.count * self.dimension() * (self.layout.count + 40) / 3
    }

    /// The vector in which the relation ends, and the solution at the field's probe. It is `None` for
    /// primes that are plainly unlucky.
    pub(super) fn at_probe<I: Isa>(
        &self,
        field: &Field<I>,
        residues: View<'_, I>,
    ) -> Option<(usize, Solutions<I>)> {
        let values = values_at(field, residues, field.arbitrary(Purpose::Probe), 1);
        let mut elimination = self.elimination(field, &values, self.layout.count);
        let last = elimination.independent()?;
        let mut solution = Solutions::new(match self.wanted {
            Wanted::Factors { first } => [last.checked_sub(first)? + 1, 0],
            Wanted::Rest { len } => [0, len],
            Wanted::FactorsOrSum { .. } => [last + 1, self.layout.dimension],
        });
        self.record(field, &elimination, &values, last, &mut solution);
        // An interpolation divides by the last entry, so that must not be zero.
        let width = significant_len(field, solution.of(Form::Sum));
        solution.of_mut(Form::Sum).truncate(width);
        solution.widths[Form::Sum as usize] = width;
        (solution.width(self.wanted.form_beside_large_factors()) > 0).then_some((last, solution))
    }

    /// Extends the solutions to so many points. It is `None` if at one the relation does not end in `last`.
    pub(super) fn extend<I: Isa>(
        &self,
        field: &Field<I>,
        residues: View<'_, I>,
        last: usize,
        points: usize,
        solutions: &mut Solutions<I>,
        threads: Threads,
    ) -> Option<()> {
        let residues = residues.columns(0..(last + 1) * self.layout.dimension);
        let (done, transform) = (solutions.points, Transform::new(field, points));
        let together = self.layout.points_together().min(points - done);
        let groups = threads.map((points - done) / together, |group| {
            let first_point = transform.point_power(done + group * together, 1);
            let scale = field.mul(field.arbitrary(Purpose::Offset), first_point);
            let values = values_at(field, residues, scale, together);
            let mut elimination = self.elimination(field, &values, last + 1);
            elimination.independent().filter(|&independent| independent == last)?;
            let mut own = solutions.at_no_points();
            self.record(field, &elimination, &values, last, &mut own);
            Some(own)
        });
        groups.into_iter().try_for_each(|group| group.map(|group| solutions.append(group)))
    }

    /// On a copy of the coordinates that take part, of so many vectors at each of some points.
    fn elimination<'f, I: Isa>(
        &self,
        field: &'f Field<I>,
        values: &[I::Vector],
        count: usize,
    ) -> Elimination<'f, I> {
        let (all, used) = (self.layout.dimension, self.dimension());
        let mut points = Matrix::to_overwrite(values.len() / (count * all), count * used);
        for (copy, vector) in points.chunks_exact_mut(used).zip(values.chunks_exact(all)) {
            copy.copy_from_slice(&vector[all - used..]);
        }
        Elimination::new(field, points, used)
    }

    /// Appends what an elimination of these values has found.
    fn record<I: Isa>(
        &self,
        field: &Field<I>,
        elimination: &Elimination<'_, I>,
        values: &[I::Vector],
        last: usize,
        solutions: &mut Solutions<I>,
    ) {
        let first = if let Wanted::Factors { first } = self.wanted { first } else { 0 };
        let mut factors = elimination.relations(first, last);
        let (points, width) = (factors.len() / (last + 1 - first), solutions.width(Form::Sum));
        solutions.points += points;
        if solutions.width(Form::Factors) > 0 {
            solutions.of_mut(Form::Factors).extend_from_slice(&factors);
        }
        if width == 0 {
            return;
        }
        let mut sum = vec![field.zero(); width];
        for (weights, values) in factors.chunks_exact_mut(last + 1).zip(values.chunks(values.len() / points))
        {
            if let Wanted::FactorsOrSum { chosen } = self.wanted {
                let others = weights.iter_mut().zip(chosen).filter(|(_, is_chosen)| !**is_chosen);
                others.for_each(|(weight, _)| *weight = field.zero());
            }
            let vectors = View::new(values, self.layout.dimension).columns(0..width);
            View::new(weights, last + 1).multiply(field, vectors, 0, &mut sum);
            solutions.of_mut(Form::Sum).extend_from_slice(&sum);
        }
    }
}
