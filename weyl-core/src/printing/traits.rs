//! `Display`, `export` and `serde` for each operator type.

use std::fmt;

use super::format::write_prefixes;
use super::layout::{Coefficients, Style, write_series};
use super::{Format, Prefixes, export};
use crate::error::Result;
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::names::Names;
use crate::operator::ring::Ring;
use crate::operator::{AnyOperator, OreOperator, RationalOreOperator};
use crate::solutions::Series;
use crate::untyped::{Untyped, of_either};

impl fmt::Display for Untyped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style::plain(self.ring.variable(), self.ring.generator());
        write_prefixes(f, self, &style, Format::Text, Prefixes::ALL)?;
        of_either!(&self.body, fraction => write_fraction(f, &style, fraction))
    }
}

fn write_fraction<T: Integral>(
    f: &mut fmt::Formatter<'_>,
    style: &Style,
    fraction: &FractionOver<T>,
) -> fmt::Result {
    if let Ok(coefficients) = Coefficients::of(fraction) {
        return coefficients.write(f, style);
    }
    // This spelling needs no arithmetic, and reads back as the same operator.
    f.write_str("1/(")?;
    Coefficients::<T>::Polynomial(&fraction.denominator().into_terms().into()).write(f, style)?;
    f.write_str(")*(")?;
    Coefficients::<T>::Polynomial(fraction.numerator()).write(f, style)?;
    f.write_str(")")
}

/// The canonical form, in time near-linear in its length.
impl<R: Ring> fmt::Display for OreOperator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.untyped.fmt(f)
    }
}

/// The canonical form, with each coefficient in lowest terms over a monic denominator. If that is past
/// the size limit, the common denominator stands in front instead.
impl<R: Ring> fmt::Display for RationalOreOperator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.untyped.fmt(f)
    }
}

impl fmt::Display for AnyOperator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.untyped().fmt(f)
    }
}

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_series(f, &Style::plain("x", "D"), self)
    }
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Ring> fmt::Debug for OreOperator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Ring> fmt::Debug for RationalOreOperator<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! exports {
    ([$($ring:tt)*] $type:ty, $example:literal) => {
        impl<$($ring)*> $type {
            /// This operator in a format, with the canonical names. It is an error if the format
            /// cannot hold it.
            ///
            /// ```
            /// # use weyl::*;
            #[doc = $example]
            /// assert_eq!(l.export(Format::Mathematica)?, "x*Der[x]^2");
            /// # Ok::<(), Error>(())
            /// ```
            pub fn export(&self, format: Format) -> Result<String> {
                export(self.untyped(), format, None, Prefixes::ALL)
            }

            /// This operator in a format, with other names.
            ///
            /// ```
            /// # use weyl::*;
            #[doc = $example]
            /// assert_eq!(l.export_as(Format::Latex, &Names::new("t", "Dt")?)?, r"t \partial_{t}^{2}");
            /// # Ok::<(), Error>(())
            /// ```
            pub fn export_as(&self, format: Format, names: &Names) -> Result<String> {
                export(self.untyped(), format, Some(names), Prefixes::ALL)
            }
        }

        /// The fields of [`Format::Json`].
        #[cfg(feature = "serde")]
        impl<$($ring)*> serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let operator = self.untyped();
                super::stored::Stored::new(operator, &Names::canonical(operator.ring)).serialize(serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, $($ring)*> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                use serde::de::Error;
                let any = super::stored::Stored::deserialize(deserializer)?.open().map(|(operator, _)| AnyOperator::from(operator));
                Self::try_from(any.map_err(D::Error::custom)?).map_err(D::Error::custom)
            }
        }
    };
}

exports!([R: Ring] OreOperator<R>, " let l = weyl! { x*D^2 };");
exports!([R: Ring] RationalOreOperator<R>, " let l = RationalOperator::from(weyl! { x*D^2 });");
exports!([] AnyOperator, " let l = AnyOperator::from(weyl! { x*D^2 });");
