//! The stored form of an operator, for JSON and for `serde`.

use std::collections::BTreeMap;

use rug::Rational;
use serde::{Deserialize, Serialize};
use weyl_syntax::Ring;

use crate::balanced::balanced;
use crate::budget::metered;
use crate::error::{Error, Result};
use crate::fraction::FractionOver;
use crate::integral::{Integral, Scaled, Written};
use crate::limits;
use crate::names::Names;
use crate::polynomial::Name;
use crate::rule::{Ratio, checked_ratio};
use crate::terms::{Monomial, RationalTerms};
use crate::untyped::{Context, Product, Untyped, of_either};

/// Version 2 has the same fields. In it a coefficient may be followed by powers of parameters, and the
/// ratio may be the parameter `q`.
const VERSION: u32 = 2;
const WITHOUT_PARAMETERS: u32 = 1;

/// Every field is always written, since binary formats cannot tell which one is missing.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Stored {
    version: u32,
    ring: String,
    variable: String,
    generator: String,
    q: Option<String>,
    terms: Vec<StoredTerm>,
    /// The polynomial that divides all the terms, from the left.
    denominator: Option<Vec<StoredTerm>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredTerm {
    order: u32,
    degree: u32,
    coefficient: String,
}

fn ring_name(ring: Ring) -> &'static str {
    match ring {
        Ring::Derivative => "derivative",
        Ring::Euler => "euler",
        Ring::Shift => "shift",
        Ring::Dilation => "dilation",
    }
}

impl Stored {
    pub(super) fn new(operator: &Untyped, names: &Names) -> Self {
        let (terms, denominator) = of_either!(&operator.body, fraction => store_fraction(fraction));
        Self {
            version: if operator.parameters().is_empty() { WITHOUT_PARAMETERS } else { VERSION },
            ring: ring_name(operator.ring).to_owned(),
            variable: names.variable().to_owned(),
            generator: names.generator().to_owned(),
            q: operator.ratio.as_deref().map(Ratio::to_string),
            terms,
            denominator,
        }
    }

    pub(crate) fn open(self) -> Result<(Untyped, Names)> {
        check_version(self.version)?;
        let unknown = || Error::domain(format!("unknown ring `{}`", self.ring.escape_debug()));
        let ring = Ring::ALL.into_iter().find(|&ring| ring_name(ring) == self.ring).ok_or_else(unknown)?;
        let ratio = match self.q.as_deref() {
            Some("q") if self.version > WITHOUT_PARAMETERS => Some(Ratio::Symbolic),
            other => other.map(|q| checked_ratio(number(q)?)).transpose()?,
        };
        let context = Context { ring, ratio: ratio.as_ref() };
        let mut operator = metered(|| self.sum(&self.terms, context))?;
        if let Some(denominator) = &self.denominator {
            let denominator = metered(|| self.sum(denominator, context))?;
            if denominator.has_generator() {
                return Err(Error::domain("the denominator must be a polynomial"));
            }
            operator = denominator.reciprocal()?.times(&operator, Product::default())?;
        }
        match (ring == Ring::Dilation, &ratio) {
            (true, None) if operator.has_generator() => Err(Error::domain("the field `q` is missing")),
            (false, Some(_)) => Err(Error::domain("only the ring `dilation` has a `q`")),
            _ => Ok((operator, Names::new(&self.variable, &self.generator)?)),
        }
    }

    fn sum(&self, stored: &[StoredTerm], context: Context<'_>) -> Result<Untyped> {
        let mut alike = BTreeMap::<&str, Vec<_>>::new();
        for StoredTerm { order, degree, coefficient } in stored {
            limits::exponent((*order.max(degree)).into())?;
            let (value, powers) = coefficient
                .split_once('*')
                .filter(|_| self.version > WITHOUT_PARAMETERS)
                .unwrap_or((coefficient, ""));
            alike.entry(powers).or_default().push((Monomial::new(*order, *degree), number(value)?));
        }
        let part = |(powers, terms): (&str, Vec<_>)| {
            powers.split_terminator('*').try_fold(
                context.operator(RationalTerms::sum_of(terms)),
                |part, power| {
                    let (name, exponent) = power.split_once('^').unwrap_or((power, "1"));
                    let exponent = exponent
                        .parse()
                        .map_err(|_| Error::domain(format!("`{}` is not a power", power.escape_debug())))?;
                    Untyped::parameter(context.ring, name)?
                        .pow(exponent, Product::default())?
                        .times(&part, Product::default())
                },
            )
        };
        Ok(balanced(alike.into_iter().map(part), Untyped::plus)?
            .unwrap_or_else(|| context.operator(RationalTerms::default())))
    }
}

/// The terms, and those of the denominator.
fn store_fraction<T: Integral>(fraction: &FractionOver<T>) -> (Vec<StoredTerm>, Option<Vec<StoredTerm>>) {
    let term = |Written { monomial: Monomial { order, degree }, powers, value }| {
        let times = |text: String, (name, exponent): &(Name, u32)| format!("{text}*{}^{exponent}", name.0);
        StoredTerm { order, degree, coefficient: powers.iter().fold(value.to_string(), times) }
    };
    let store = |terms: &T::Rational| terms.written().map(term).collect();
    (
        store(fraction.numerator()),
        fraction.has_denominator().then(|| store(&fraction.denominator().into_terms().into())),
    )
}

pub(crate) fn check_version(version: u32) -> Result<()> {
    if (WITHOUT_PARAMETERS..=VERSION).contains(&version) {
        return Ok(());
    }
    let advice = if version > VERSION { ": a later release of weyl wrote it" } else { "" };
    Err(Error::domain(format!("this is format version {version}, and the newest known is {VERSION}{advice}")))
}

fn number(text: &str) -> Result<Rational> {
    // GMP would skip spaces between digits.
    let plain = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'/'));
    let shown: String = text.escape_debug().take(40).collect();
    text.parse()
        .ok()
        .filter(|_| plain)
        .ok_or_else(|| Error::domain(format!("`{shown}` is not a rational number")))
}

pub(super) fn write(operator: &Untyped, names: &Names) -> String {
    serde_json::to_string(&Stored::new(operator, names)).expect("strings and integers are valid JSON")
}
