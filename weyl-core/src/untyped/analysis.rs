//! Singular points, solutions in closed form, and factors.

use rug::Rational;
use weyl_syntax::Ring;

use super::Untyped;
use crate::budget::{self, metered};
use crate::error::{Error, Result};
use crate::factoring::{self, Effort};
use crate::fraction::{Fraction, Parts};
use crate::limits;
use crate::polynomial::{Polynomial, Power};
use crate::rule::Rule;
use crate::solutions::{self, LocalSolution, Place, SingularPoint};
use crate::terms::Terms;

/// A singular point of a differential operator, together with its conjugates.
///
/// ```
/// let points = weyl::weyl! { (x^2 - 2)*D - x }.singularities();
/// assert_eq!(points[0].to_string(), "x^2 - 2: regular, exponents 1/2");
/// assert_eq!(points[1].to_string(), "infinity: regular, exponents -1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Singularity(pub(crate) SingularPoint);

/// An operator as a product.
#[derive(Clone, Debug)]
pub struct Factors {
    /// What is left over on the left: a rational function, or for a polynomial a number.
    pub content: Untyped,
    /// Leftmost first, each with whether it is proven irreducible.
    pub factors: Vec<(Untyped, bool)>,
}

impl Untyped {
    /// The singular points, the finite ones by ascending degree.
    pub fn singularities(&self) -> Result<Vec<Singularity>> {
        Ok(metered(|| solutions::singular_points(&self.in_derivative()?))?
            .into_iter()
            .map(Singularity)
            .collect())
    }

    /// What the solutions do at 0. An ordinary point comes out as an apparent one.
    pub fn at_zero(&self) -> Result<Singularity> {
        metered(|| solutions::examine(&self.in_derivative()?, Place::zero())).map(Singularity)
    }

    /// The solutions at 0 in rational powers of `x` and powers of `log(x)`.
    pub fn local_basis(&self, precision: usize) -> Result<Vec<LocalSolution>> {
        self.check_solvable()?;
        metered(|| solutions::local_basis(&self.in_euler()?, precision))
    }

    /// The reduced echelon basis of the polynomial solutions.
    pub fn polynomial_solutions(&self) -> Result<Vec<Self>> {
        self.solved(|rule, terms| {
            Ok(solutions::polynomial_solutions(rule, terms)?.into_iter().map(Fraction::from).collect())
        })
    }

    /// A basis of the rational solutions, whose numerators are in reduced echelon form.
    pub fn rational_solutions(&self) -> Result<Vec<Self>> {
        self.solved(solutions::rational_solutions)
    }

    /// The factors of an operator over Q(x), or those of a polynomial over Q.
    pub fn factor(&self, effort: u32) -> Result<Factors> {
        self.check_solvable()?;
        let (context, search) =
            (self.context(), || factoring::factor(self.context().rule(), self.numeric()?, Effort(effort)));
        let factoring::Product { content, factors } =
            metered(|| if self.has_generator() { budget::untimed(search) } else { self.factor_function() })?;
        limits::check_bytes(factors.iter().map(|(factor, _)| factor.shape().bytes()).sum())?;
        let factors =
            factors.into_iter().map(|(factor, is_irreducible)| (context.operator(factor), is_irreducible));
        Ok(Factors { content: context.checked(content)?, factors: factors.collect() })
    }

    /// The factors of the numerator. Its leading coefficient and the denominator are left over.
    fn factor_function(&self) -> Result<factoring::Product> {
        let Parts { below, above } = self.numeric()?.parts()?;
        let (scalar, numerator) = above.without_content();
        let powers = Polynomial::from_terms(numerator).irreducible_factors()?;
        limits::check_bytes(
            powers
                .iter()
                .map(|power| {
                    f64::from(power.multiplicity) * (power.base.shape().bytes() + size_of::<Self>() as f64)
                })
                .sum(),
        )?;
        let repeated = |Power { base, multiplicity }| {
            std::iter::repeat_n((base.into_terms(), true), multiplicity as usize)
        };
        let content = Fraction::from_coprime(&below, Terms::one()).scaled(&Rational::from(scalar))?;
        Ok(factoring::Product { content, factors: powers.into_iter().flat_map(repeated).collect() })
    }

    fn solved(&self, solve: impl FnOnce(Rule<'_>, &Terms) -> Result<Vec<Fraction>>) -> Result<Vec<Self>> {
        self.check_solvable()?;
        if !self.has_generator() {
            return Ok(Vec::new());
        }
        let basis = metered(|| {
            solutions::echelon_basis(&solve(self.context().rule(), &self.numeric()?.parts()?.above)?)
        })?;
        limits::check_bytes(basis.iter().map(Fraction::bytes).sum())?;
        Ok(basis.into_iter().map(|function| self.context().operator(function)).collect())
    }

    fn check_solvable(&self) -> Result<()> {
        self.numeric()?;
        if self.ring == Ring::Dilation && self.has_generator() {
            return Err(Error::domain(
                "this is for operators in `D`, `theta` and `S`, and not for those in `Q`",
            ));
        }
        if self.is_zero() {
            Err(Error::domain("every function solves the zero operator, and it has no factors"))
        } else {
            Ok(())
        }
    }

    /// The primitive operator in `D` with the same solutions as this differential operator.
    fn in_derivative(&self) -> Result<Terms> {
        self.check_differential().and(self.check_solvable())?;
        Ok(self.to_derivative()?.primitive_part()?.numeric()?.parts()?.above)
    }
}
