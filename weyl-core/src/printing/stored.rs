//! The stored form of an operator, for JSON and for `serde`.

use rug::Rational;
use serde::{Deserialize, Serialize};
use weyl_syntax::Ring;

use crate::budget::metered;
use crate::error::{Error, Result};
use crate::fraction::Fraction;
use crate::limits;
use crate::names::Names;
use crate::rule::{Rule, checked_ratio};
use crate::terms::{Monomial, RationalTerms};
use crate::untyped::{Context, Untyped};

const VERSION: u32 = 1;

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
    pub(super) fn new(Untyped { ring, ratio, fraction }: &Untyped, names: &Names) -> Self {
        let store = |terms: &RationalTerms| {
            terms
                .iter()
                .map(|(Monomial { order, degree }, value)| StoredTerm {
                    order,
                    degree,
                    coefficient: value.to_string(),
                })
                .collect()
        };
        Self {
            version: VERSION,
            ring: ring_name(*ring).to_owned(),
            variable: names.variable().to_owned(),
            generator: names.generator().to_owned(),
            q: ratio.as_deref().map(Rational::to_string),
            terms: store(fraction.numerator()),
            denominator: fraction.has_denominator().then(|| store(&fraction.denominator().into())),
        }
    }

    pub(crate) fn open(self) -> Result<(Untyped, Names)> {
        check_version(self.version)?;
        let unknown = || Error::domain(format!("unknown ring `{}`", self.ring.escape_debug()));
        let ring = Ring::ALL.into_iter().find(|&ring| ring_name(ring) == self.ring).ok_or_else(unknown)?;
        let mut fraction = Fraction::from(terms(&self.terms)?);
        if let Some(denominator) = self.denominator.as_deref().map(terms).transpose()? {
            if denominator.shape().order > 0 {
                return Err(Error::domain("the denominator must be a polynomial"));
            }
            fraction =
                metered(|| Fraction::from(denominator).reciprocal()?.times(&fraction, Rule::Derivative))?;
        }
        let ratio = self.q.as_deref().map(|q| checked_ratio(number(q)?)).transpose()?;
        match (ring == Ring::Dilation, &ratio) {
            (true, None) if fraction.numerator().shape().order > 0 => {
                Err(Error::domain("the field `q` is missing"))
            }
            (false, Some(_)) => Err(Error::domain("only the ring `dilation` has a `q`")),
            _ => Ok((
                Context { ring, ratio: ratio.as_ref() }.operator(fraction),
                Names::new(&self.variable, &self.generator)?,
            )),
        }
    }
}

pub(crate) fn check_version(version: u32) -> Result<()> {
    if version == VERSION {
        return Ok(());
    }
    let advice = if version > VERSION { ": a later release of weyl wrote it" } else { "" };
    Err(Error::domain(format!("this is format version {version}, and the newest known is {VERSION}{advice}")))
}

fn terms(stored: &[StoredTerm]) -> Result<RationalTerms> {
    let term = |StoredTerm { order, degree, coefficient }: &StoredTerm| {
        limits::exponent((*order.max(degree)).into())?;
        Ok((Monomial::new(*order, *degree), number(coefficient)?))
    };
    Ok(RationalTerms::sum_of(stored.iter().map(term).collect::<Result<_>>()?))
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
