//! The coefficients of an operator, with or without parameters.

use std::borrow::Cow;

use crate::error::Result;
use crate::fraction::{Fraction, FractionOver};
use crate::integral::Integral;
use crate::polynomial::{Multi, Name};
use crate::terms::{RationalTerms, Terms};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Body {
    Numeric(Fraction),
    /// Some parameter occurs in it.
    Symbolic(Box<FractionOver<Multi>>),
}

/// Evaluates `$result` with `$fraction` bound to the contents of either variant.
macro_rules! of_either {
    ($body:expr, $fraction:ident => $result:expr) => {
        match $body {
            $crate::untyped::Body::Numeric($fraction) => $result,
            $crate::untyped::Body::Symbolic($fraction) => $result,
        }
    };
}
pub(crate) use of_either;

/// Evaluates `$result` with each name bound to the fraction of its operator. All are given room for
/// parameters if one has any, or if the ratio is one.
macro_rules! over_either {
    ($context:expr, $($name:ident = $operator:expr),+ => $result:expr) => {
        match ($(&$operator.body,)+) {
            ($($crate::untyped::Body::Numeric($name),)+) if $context.rule() != $crate::rule::Rule::SymbolicDilation => $result,
            ($($name,)+) => {
                $(let $name = &*$name.symbolic()?;)+
                $result
            }
        }
    };
}
pub(crate) use over_either;

/// The operator that an operation on such fractions gives, within all limits.
macro_rules! computed {
    ($context:expr, $rule:pat, $($name:ident = $operator:expr),+ => $result:expr) => {{
        let context: $crate::untyped::Context<'_> = $context;
        let $rule = context.rule();
        $crate::budget::metered(|| $crate::untyped::over_either!(context, $($name = $operator),+ => context.checked($result)))
    }};
}
pub(crate) use computed;

impl Body {
    pub(crate) fn symbolic(&self) -> Result<Cow<'_, FractionOver<Multi>>> {
        match self {
            Self::Numeric(fraction) => fraction.to_symbolic().map(Cow::Owned),
            Self::Symbolic(fraction) => Ok(Cow::Borrowed(fraction)),
        }
    }

    /// The parameters that occur, in order.
    pub(crate) fn names(&self) -> Vec<Name> {
        let Self::Symbolic(fraction) = self else { return Vec::new() };
        Multi::names([fraction.numerator().numerators(), fraction.denominator().terms()])
    }
}

impl From<Fraction> for Body {
    fn from(fraction: Fraction) -> Self {
        Self::Numeric(fraction)
    }
}

impl From<FractionOver<Multi>> for Body {
    fn from(fraction: FractionOver<Multi>) -> Self {
        fraction.as_numeric().map_or_else(|| Self::Symbolic(fraction.into()), Self::Numeric)
    }
}

impl From<RationalTerms> for Body {
    fn from(terms: RationalTerms) -> Self {
        Self::Numeric(terms.into())
    }
}

impl From<Terms> for Body {
    fn from(terms: Terms) -> Self {
        Self::Numeric(terms.into())
    }
}

impl From<Multi> for Body {
    fn from(terms: Multi) -> Self {
        terms
            .as_terms()
            .map(Cow::into_owned)
            .map_or_else(|| Self::Symbolic(Box::new(terms.into())), Self::from)
    }
}
