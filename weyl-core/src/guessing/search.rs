//! Which orders and degrees are tried, and in what sequence.

use super::ansatz::{Ansatz, Form};
use super::candidate::{Candidate, Judge};
use super::{Kind, Limits};
use crate::error::Result;
use crate::status;
use crate::threads::Threads;

/// An approximant basis gets at most so many coefficients of series, which keeps it within about 60 MB.
const MOST_COEFFICIENTS: usize = 150_000;

/// Higher orders are tried only for recurrences, by their degree, unless the user asks for them.
const HIGHEST_ORDER: usize = 64;

/// Above this many terms, successive orders differ by an eighth and not just by one.
const EVERY_ORDER_UP_TO: usize = 2_000;

pub(super) struct Search<'a> {
    pub(super) judge: Judge<'a>,
    pub(super) kind: Kind,
    pub(super) limits: Limits,
    /// What has been proven to hold no relation.
    pub(super) excluded: Vec<Ansatz>,
}

impl Search<'_> {
    /// The first result that `accept` makes of a candidate. They come by ascending order.
    pub(super) fn run<T>(
        &mut self,
        mut accept: impl FnMut(Candidate) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let path = self.path();
        let mut rest = &path[..];
        while let Some(first) = rest.first() {
            let threads = Threads::worth(first.nanoseconds());
            let round;
            (round, rest) = rest.split_at(rest.len().min(threads.count().max(self.forms().len())));
            status::announce(format!("trying order {} and degree {}", round[0].order, round[0].degree));
            let Some(found) = self.best_of(round) else { continue };
            for candidate in [self.improved(found), Candidate { combines: false, ..found }] {
                status::announce(format!("lifting an operator of order {}", candidate.order));
                if let Some(result) = accept(candidate)? {
                    return Ok(Some(result));
                }
            }
        }
        Ok(None)
    }

    /// The relations of a higher order may show a divisor, and its own order may be enough to find it.
    fn improved(&mut self, found: Candidate) -> Candidate {
        let Ansatz { form, order, .. } = found.ansatz;
        let higher = self
            .ansatz(form, order + 2.max(order / 3))
            .filter(|_| form != Form::LongRecurrence && found.order > 1);
        let lower =
            higher.and_then(|higher| self.best_of(&[higher])).filter(|other| other.order < found.order);
        let best = lower.unwrap_or(found);
        let was_tried = |ansatz: &Ansatz| {
            self.excluded
                .iter()
                .any(|old| (old.form, old.order, old.degree) == (form, ansatz.order, ansatz.degree))
        };
        let own = self
            .ansatz(form, best.order)
            .filter(|own| best.order < best.ansatz.order && form != Form::LongRecurrence && !was_tried(own));
        own.and_then(|own| self.best_of(&[own])).unwrap_or(best)
    }

    fn best_of(&mut self, round: &[Ansatz]) -> Option<Candidate> {
        let judge = self.judge;
        let surveys =
            Threads::worth(round[0].nanoseconds()).map(round.len(), |index| judge.survey(round[index]));
        self.excluded.extend(surveys.iter().filter_map(|survey| survey.excluded));
        let candidates = surveys.into_iter().filter_map(|survey| survey.candidate);
        candidates.min_by_key(|candidate| (candidate.order, std::cmp::Reverse(candidate.evidence)))
    }

    fn forms(&self) -> &'static [Form] {
        if self.kind == Kind::Recurrence { &[Form::Recurrence] } else { &[Form::Euler, Form::Derivative] }
    }

    fn terms_for(&self, series: usize) -> usize {
        self.judge.data.terms.len().min(MOST_COEFFICIENTS / series)
    }

    fn ansatz(&self, form: Form, order: usize) -> Option<Ansatz> {
        let ansatz = Ansatz::of_order(form, order, self.terms_for(order + 2), self.judge.threshold)?;
        // The degree in `θ` is higher than that in `D` by at most the order.
        let degree = self.limits.max_degree.saturating_add(if form == Form::Euler { order } else { 0 });
        (order <= self.limits.max_order).then_some(Ansatz { degree: ansatz.degree.min(degree), ..ansatz })
    }

    /// An order is left out if the next one allows the same degree, unless it is small.
    fn path(&self) -> Vec<Ansatz> {
        let len = self.judge.data.terms.len();
        let next = |&side: &usize| Some(side + 1.max(if len > EVERY_ORDER_UP_TO { side / 8 } else { 0 }));
        let is_asked = self.kind == Kind::Differential && self.limits.max_order < usize::MAX;
        let highest = self.limits.max_order.min(if is_asked { len } else { HIGHEST_ORDER });
        let orders =
            std::iter::successors(Some(0), next).take_while(|&order| order < highest).chain([highest]);
        let is_corner = |ansatz: &Ansatz| {
            let is_covered =
                self.ansatz(ansatz.form, ansatz.order + 1).is_some_and(|next| next.degree == ansatz.degree);
            !is_covered
                || ansatz.order < 8
                || ansatz.order == highest
                || ansatz.order.is_power_of_two()
                || len > EVERY_ORDER_UP_TO
        };
        let by_order =
            orders.flat_map(|order| self.forms().iter().filter_map(move |&form| self.ansatz(form, order)));
        let by_degree = std::iter::successors(Some(0), next)
            .take_while(|&degree| self.kind == Kind::Recurrence && degree <= self.limits.max_degree)
            .map_while(|degree| Ansatz::of_degree(degree, self.terms_for(degree + 2), self.judge.threshold))
            .map(|ansatz| Ansatz { order: ansatz.order.min(self.limits.max_order), ..ansatz })
            .take_while(|ansatz| ansatz.order > HIGHEST_ORDER);
        by_order.filter(is_corner).chain(by_degree).collect()
    }

    /// Says which orders and degrees are excluded, by a few of the largest.
    pub(super) fn exclusions(&self) -> String {
        let mut all: Vec<_> = self.excluded.iter().filter(|ansatz| ansatz.form != Form::Euler).collect();
        all.sort_by_key(|ansatz| std::cmp::Reverse((ansatz.order, ansatz.degree)));
        let mut highest = None;
        all.retain(|ansatz| (Some(ansatz.degree) > highest).then(|| highest = Some(ansatz.degree)).is_some());
        all.reverse();
        let is_shown = |index: usize| index < 3 || index.is_power_of_two() || index + 1 == all.len();
        let shown = all.iter().enumerate().filter(|&(index, _)| is_shown(index));
        shown
            .map(|(_, ansatz)| format!("({}, {})", ansatz.order, ansatz.degree))
            .collect::<Vec<_>>()
            .join(", ")
    }
}
