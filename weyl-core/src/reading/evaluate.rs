//! The operator of a formula that is down to the grammar.

use rug::Rational;
use weyl_syntax::{Binary, Kind, Ring, Semantics, Span, Spanned, Token, parse};

use super::setting::Parameters;
use super::systems::Grammar;
use super::{GENERATOR, UNKNOWN, VARIABLE};
use crate::error::{Error, ErrorKind, Result};
use crate::evaluation::{Arithmetic, Value};
use crate::names::Action;
use crate::operator::AnyOperator;
use crate::untyped::Untyped;

/// What the tokens of a formula stand for.
pub(super) struct Meaning<'m> {
    pub(super) action: Action,
    pub(super) ratio: Option<Untyped>,
    pub(super) parameters: &'m Parameters,
    /// Whether `D*x` is `x*D`. If this is not known, both readings must give the same operator.
    pub(super) commutative: Option<bool>,
    pub(super) grammar: &'m Grammar,
    /// Whether the text declares the ring.
    pub(super) is_declared: bool,
    /// For a recurrence, by how much its variable is raised, so that no term lies before `a(n)`.
    pub(super) lag: Option<u32>,
    pub(super) span: Span,
    /// The right side, if the formula is an equation.
    pub(super) right_side: Option<Span>,
}

/// `free + linear·y`, where `y` is the unknown function.
struct Affine {
    free: Value,
    linear: Option<Value>,
}

struct Evaluator<'m> {
    meaning: &'m Meaning<'m>,
    arithmetic: Arithmetic,
    /// The first product that would change if its factors commuted, or did not.
    first_doubt: Option<Span>,
    /// Whether the right side of an equation has an operand other than 0.
    has_right_side: bool,
}

/// The operator that `tokens` spell. They are asked for again if a second reading is needed.
pub(super) fn evaluate<'a, I: Iterator<Item = Token<'a>>>(
    tokens: impl Fn() -> I,
    meaning: &Meaning<'_>,
) -> Result<AnyOperator> {
    let reading = |commutative: bool| {
        let arithmetic =
            Arithmetic { denominators: true, negative_exponents: true, commutative, ..Arithmetic::default() };
        let mut evaluator = Evaluator { meaning, arithmetic, first_doubt: None, has_right_side: false };
        (evaluator.operator(tokens()).map_err(|error| error.at(meaning.span)), evaluator.first_doubt)
    };
    match meaning.commutative {
        Some(commutative) => reading(commutative).0,
        None => match reading(true) {
            (Ok(operator), Some(place)) if reading(false).0.as_ref() != Ok(&operator) => {
                Err(ambiguous().at(place))
            }
            (result, _) => result,
        },
    }
}

fn ambiguous() -> Error {
    let message = "this product depends on the order of its factors: use `--commutative` if Maple, Mathematica or SymPy \
                   printed it as a polynomial, or `--noncommutative` if it is the operator product";
    Error::new(ErrorKind::Ambiguous, message)
}

fn not_linear(span: Span) -> Error {
    Error::syntax(span, "this is not linear in the unknown function, so the equation has no operator")
}

fn is_zero(value: &Value) -> Result<bool> {
    Ok(value.clone().into_constant()?.is_some_and(|number| number.is_zero()))
}

impl Evaluator<'_> {
    fn operator<'a>(&mut self, tokens: impl Iterator<Item = Token<'a>>) -> Result<AnyOperator> {
        let Meaning { action, span, right_side, .. } = *self.meaning;
        let Affine { free, linear } = parse(tokens, span, self)?.value;
        let complaint = match linear {
            Some(linear) if is_zero(&free)? => return linear.finish(action.ring()).map(AnyOperator::from),
            Some(_) => "this equation is not homogeneous: it has a term without the unknown function",
            None if self.has_right_side => {
                "an equation with no unknown function is homogeneous only if its right side is 0"
            }
            None => return free.finish(action.ring()).map(AnyOperator::from),
        };
        Err(Error::syntax(right_side.unwrap_or(span), complaint))
    }

    /// Refuses a quotient whose remainder the system that wrote the text would drop.
    fn check_exact(&self, dividend: &Value, divisor: &Spanned<Affine>, is_bracketed: bool) -> Result<()> {
        let integer =
            |value: &Value| Ok::<_, Error>(value.clone().into_constant()?.filter(Rational::is_integer));
        let is_truncated = match (integer(dividend)?, integer(&divisor.value.free)?) {
            (Some(above), Some(below)) => !below.is_zero() && !above.numer().is_divisible(below.numer()),
            // Singular prints `1/(x)*D` where `x` is a parameter of the ring.
            _ => divisor.value.free.letters().variable && (self.meaning.is_declared || !is_bracketed),
        };
        if is_truncated {
            let message = "Singular drops the remainder of this division: write a fraction without spaces or \
                           brackets, as in `7/2`, and multiply through by a polynomial denominator";
            return Err(Error::new(ErrorKind::Ambiguous, message).at(divisor.span));
        }
        Ok(())
    }

    fn combine(&mut self, operation: Binary, left: (Value, Span), right: (Value, Span)) -> Result<Value> {
        let has_generator = || left.0.ring().is_some() && left.0.letters().generator;
        let in_doubt = self.first_doubt.is_none()
            && match operation {
                Binary::Multiply | Binary::Divide | Binary::Over => {
                    has_generator() && right.0.letters().variable
                }
                Binary::Power => has_generator() && left.0.letters().variable,
                _ => false,
            };
        if in_doubt {
            self.first_doubt = Some(left.1.to(right.1));
        }
        self.arithmetic.binary(
            operation,
            Spanned { value: left.0, span: left.1 },
            Spanned { value: right.0, span: right.1 },
        )
    }

    /// `factor·(free + linear·y)`, where `factor` acts on the function `free`.
    fn act(&mut self, factor: Value, span: Span, Affine { free, linear }: Affine) -> Result<Affine> {
        let mut times = |value: Value| self.combine(Binary::Multiply, (factor.clone(), span), (value, span));
        let (free, linear) = (times(free)?, linear.map(times).transpose()?);
        let free = match free.ring() {
            Some(ring) if !is_zero(&free)? => {
                free.finish(ring)?.apply(&Untyped::constant(ring, Rational::ONE))?.into()
            }
            _ => free,
        };
        Ok(Affine { free, linear })
    }
}

impl<'a> Semantics<'a> for Evaluator<'_> {
    type Value = Affine;
    type Error = Error;

    fn powers_group_left(&self) -> bool {
        self.meaning.grammar.powers_group_left
    }

    fn atom(&mut self, Spanned { value: kind, span }: Token<'a>) -> Result<Affine> {
        let is_on_right = self.meaning.right_side.is_some_and(|right| right.to(span) == right);
        self.has_right_side |= is_on_right && kind != Kind::Number("0");
        let free = match kind {
            UNKNOWN => return Ok(Affine { free: Value::default(), linear: Some(Value::number("1")) }),
            VARIABLE => match self.meaning.lag {
                Some(lag @ 1..) => Value::variable().plus(Value::constant(lag.into()))?,
                _ => Value::variable(),
            },
            GENERATOR => Value::generator(
                self.meaning.action,
                self.meaning.ratio.as_ref(),
                "give it with `--set q=2` or `--params q`",
            )
            .map_err(|error| error.at(span))?,
            Kind::Number(digits) => Value::number(digits),
            Kind::Name(parameter) => self.meaning.parameters[parameter].clone().into(),
            _ => unreachable!("the stages make no other atoms"),
        };
        Ok(Affine { free, linear: None })
    }

    fn negate(&mut self, Affine { free, linear }: Affine) -> Affine {
        Affine { free: free.negated(), linear: linear.map(Value::negated) }
    }

    fn binary(&mut self, operation: Binary, left: Spanned<Affine>, right: Spanned<Affine>) -> Result<Affine> {
        if operation == Binary::Divide && self.meaning.grammar.truncates {
            let is_bracketed = right.span.end - right.span.start > 2;
            self.check_exact(&left.value.free, &right, is_bracketed)?;
        }
        let (a, b, whole) = (left.value, right.value, left.span.to(right.span));
        let mut combine = |a: Value, b: Value| self.combine(operation, (a, left.span), (b, right.span));
        match (operation, a.linear.is_some(), b.linear.is_some()) {
            (_, false, false) => Ok(Affine { free: combine(a.free, b.free)?, linear: None }),
            (Binary::Add | Binary::Subtract, ..) => {
                let linear = combine(a.linear.unwrap_or_default(), b.linear.unwrap_or_default())?;
                Ok(Affine { free: combine(a.free, b.free)?, linear: Some(linear) })
            }
            (Binary::Multiply | Binary::Compose, false, true) => self.act(a.free, whole, b),
            (Binary::Multiply | Binary::Compose | Binary::Divide | Binary::Over, true, false) => {
                if b.free.letters().generator {
                    return Err(Error::syntax(
                        right.span,
                        "an operator must stand to the left of the unknown function",
                    ));
                }
                let factor = combine(Value::number("1"), b.free)?;
                self.act(factor, whole, a)
            }
            _ => Err(not_linear(whole)),
        }
    }

    fn apply(&mut self, primes: Token<'a>, mut arguments: Vec<Spanned<Affine>>) -> Result<Affine> {
        let (Kind::Primes(order), Some(function)) = (primes.value, arguments.pop()) else {
            unreachable!("the stages make no other functions")
        };
        let has_primes = self.meaning.action.ring() == Ring::Derivative || self.meaning.lag.is_some();
        if !has_primes || function.value.free.letters().generator {
            return Err(Error::syntax(primes.span, "only functions have derivatives, and only beside `D`"));
        }
        let derivative = Value::generator(self.meaning.action, None, "")?;
        let power = self.combine(
            Binary::Power,
            (derivative, primes.span),
            (Value::constant(order.into()), primes.span),
        )?;
        self.act(power, primes.span, function.value)
    }
}
