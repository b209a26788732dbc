//! How far the search for a factor goes. At an effort of 1 it took under a minute on published operators
//! up to order 8 and degree 43, and every bound grows in proportion to the effort.

use crate::terms::Terms;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort(pub(crate) u32);

impl Effort {
    fn times(self, unit: u64) -> u64 {
        unit * u64::from(self.0.max(1))
    }

    /// The combinations of local behaviours that are tested against Fuchs' relation.
    pub(super) fn choices(self) -> u64 {
        self.times(10_000_000)
    }

    /// Those for which a solution is sought.
    pub(super) fn trials(self) -> u64 {
        self.times(5_000)
    }

    /// The terms of a local solution. A factor rarely has more than twice the coefficients of the whole.
    pub(super) fn terms(self, operator: &Terms) -> usize {
        let affordable = 4e4 / (operator.shape().bits as f64 + 100.0).sqrt();
        self.times((2.0 * operator.shape().cells()).clamp(200.0, affordable.clamp(200.0, 1200.0)) as u64)
            as usize
    }

    /// Whether a system of this dimension is turned into one operator, whose degree grows with its square.
    pub(super) fn allows_system(self, operator: &Terms, dimension: u64) -> bool {
        let size = (f64::from(operator.degree()) + 1.0) * (1.0 + operator.shape().bits as f64 / 200.0);
        (dimension as f64).powi(3) * size <= self.times(150_000) as f64
    }
}
