//! Evaluates what the compiler can, and lists the steps that are left for run time.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use weyl_syntax::{
    Binary, EXPONENT_LIMIT, Kind, Letter, Ring, Semantics, Span, Spanned, SyntaxError, Token, check,
    check_parameter, parse, split_parameters, split_prefix,
};

use crate::normal_form::{Algebra, NormalForm};

/// The work that one call may do, in products of small numbers. `(x + D)^200` uses up half of it,
/// in under 0.2 s of an unoptimised build, which is how Cargo builds macros.
const BUDGET_PER_CALL: u64 = 20_000;
/// Enough for `x^100000000`, so that an operator which is written out always folds.
const BUDGET_PER_TOKEN: u64 = 100;

pub(crate) struct Program {
    pub(crate) ring: Ring,
    /// In postfix order.
    pub(crate) steps: Vec<Step>,
}

pub(crate) enum Step {
    Terms(NormalForm),
    Splice(usize),
    Parameter(String),
    Ratio,
    Negate,
    Binary(Binary),
}

enum Value {
    Folded(NormalForm),
    Deferred(Vec<Step>),
}

struct Folder {
    algebra: Algebra,
    has_ratio: bool,
    parameters: Vec<String>,
}

type Result<T> = std::result::Result<T, SyntaxError>;

pub(crate) fn fold(tokens: Vec<Token<'_>>) -> Result<Program> {
    let budget = BUDGET_PER_CALL + BUDGET_PER_TOKEN * tokens.len() as u64;
    let mut tokens = tokens.into_iter();
    let declared = split_parameters(&mut tokens)?;
    let parameters: Vec<_> = declared.iter().map(|name| name.value.to_owned()).collect();
    let prefix = split_prefix(&mut tokens)?;
    check(tokens.clone(), Span::default())?;
    let ring =
        prefix.as_ref().map_or_else(|| ring_of(tokens.as_slice(), &parameters), |prefix| prefix.ring.value);
    for Spanned { value: name, span } in &declared {
        check_parameter(name, Some(ring)).map_err(|message| mistake(*span, message))?;
    }
    let has_ratio = ring == Ring::Dilation && parameters.iter().any(|name| name == "q");
    let mut folder = Folder { algebra: Algebra { ring, ratio: None, budget }, has_ratio, parameters };
    let mut steps = if has_ratio { vec![Step::Parameter("q".to_owned()), Step::Ratio] } else { Vec::new() };
    if let Some((ratio, place)) = prefix.and_then(|prefix| Some((prefix.ratio?, prefix.ring.span))) {
        if has_ratio {
            return Err(mistake(place, "`q` is a parameter here, so it cannot have a value"));
        }
        let Spanned { value: ratio, span } = parse(ratio, place, &mut folder)?;
        folder.algebra.ratio = ratio.number(span, "the ratio `q` must be a number")?;
        if folder.algebra.ratio.as_ref().is_some_and(Zero::is_zero) {
            return Err(mistake(span, "the ratio `q` must not be zero"));
        }
        folder.has_ratio = true;
        steps = ratio.into_steps();
        steps.push(Step::Ratio);
    }
    steps.extend(parse(tokens, Span::default(), &mut folder)?.value.into_steps());
    Ok(Program { ring, steps })
}

fn ring_of(tokens: &[Token<'_>], parameters: &[String]) -> Ring {
    let first = |ring_by_name: fn(&str) -> Option<Ring>| {
        tokens.iter().find_map(|token| match token.value {
            Kind::Name(name) if !parameters.iter().any(|parameter| parameter == name) => ring_by_name(name),
            _ => None,
        })
    };
    first(Ring::generated_by).or_else(|| first(Ring::implied_by)).unwrap_or(Ring::Derivative)
}

fn mistake(span: Span, message: impl Into<String>) -> SyntaxError {
    SyntaxError { message: message.into(), span, past_limit: false }
}

fn decimal(text: &str) -> BigRational {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let digits: BigInt = [whole, decimals].concat().parse().expect("the lexer found digits");
    match decimals.len() as u32 {
        0 => digits.into(),
        places => BigRational::new(digits, BigInt::from(10).pow(places)),
    }
}

impl Value {
    fn into_steps(self) -> Vec<Step> {
        match self {
            Self::Folded(form) => vec![Step::Terms(form)],
            Self::Deferred(steps) => steps,
        }
    }

    /// The number if it is known already, and the error `complaint` if this cannot be one.
    fn number(&self, span: Span, complaint: &str) -> Result<Option<BigRational>> {
        let has_letter = |step: &Step| matches!(step, Step::Terms(form) if !form.is_constant());
        match self {
            Self::Folded(form) if form.is_constant() => Ok(form.as_constant()),
            Self::Deferred(steps) if !steps.iter().any(has_letter) => Ok(None),
            _ => Err(mistake(span, complaint)),
        }
    }
}

impl Folder {
    /// The work's result, unless it would take over half of the budget that is left.
    fn attempt(&mut self, work: impl FnOnce(&mut Algebra) -> Option<NormalForm>) -> Option<NormalForm> {
        let reserve = self.algebra.budget / 2;
        self.algebra.budget -= reserve;
        let result = work(&mut self.algebra);
        self.algebra.budget += reserve;
        result
    }

    fn product(&mut self, left: &Value, right: &Value) -> Option<NormalForm> {
        let (Value::Folded(left), Value::Folded(right)) = (left, right) else { return None };
        self.attempt(|algebra| algebra.product(left, right))
    }

    fn quotient(&mut self, dividend: &Value, divisor: &Spanned<Value>) -> Result<Option<NormalForm>> {
        let complaint = "only a number can be a divisor: multiply through, or use a `RationalOperator`";
        let Some(number) = divisor.value.number(divisor.span, complaint)? else { return Ok(None) };
        if number.is_zero() {
            return Err(mistake(divisor.span, "division by zero: write a divisor that is not zero"));
        }
        Ok(self.product(dividend, &Value::Folded(NormalForm::term(0, 0, number.recip()))))
    }

    fn power(&mut self, base: &Value, exponent: &Spanned<Value>) -> Result<Option<NormalForm>> {
        let complaint = "an exponent must be a non-negative integer: multiply through to remove this power";
        if matches!(&exponent.value, Value::Deferred(steps) if steps.iter().any(|step| matches!(step, Step::Parameter(_))))
        {
            return Err(mistake(exponent.span, "an exponent must be a number, and cannot have a parameter"));
        }
        let Some(number) = exponent.value.number(exponent.span, complaint)? else { return Ok(None) };
        if !number.is_integer() || number.is_negative() {
            return Err(mistake(exponent.span, complaint));
        }
        let highest = if let Value::Folded(base) = base { base.highest_exponent().max(1) } else { 1 };
        let Some(number) = number.numer().to_u32().filter(|&number| number <= EXPONENT_LIMIT / highest)
        else {
            return Err(mistake(
                exponent.span,
                format!("this power is past the limit of {EXPONENT_LIMIT} on exponents"),
            ));
        };
        let Value::Folded(base) = base else { return Ok(None) };
        Ok(self.attempt(|algebra| algebra.power(base, number.into())))
    }
}

impl<'a> Semantics<'a> for Folder {
    type Value = Value;
    type Error = SyntaxError;

    fn atom(&mut self, Spanned { value: kind, span }: Token<'a>) -> Result<Value> {
        let ring = self.algebra.ring;
        let form = match kind {
            Kind::Number(text) => NormalForm::term(0, 0, decimal(text)),
            Kind::Splice(index) => return Ok(Value::Deferred(vec![Step::Splice(index)])),
            Kind::Name(name) if self.parameters.iter().any(|parameter| parameter == name) => {
                return Ok(Value::Deferred(vec![Step::Parameter(name.to_owned())]));
            }
            Kind::Name(name) => match ring.letter(name) {
                Some(Letter::Variable) => NormalForm::term(0, 1, BigRational::one()),
                Some(Letter::Generator) if ring == Ring::Dilation && !self.has_ratio => {
                    return Err(mistake(span, "`Q` needs its ratio: start with `q = 2;` or `params q;`"));
                }
                Some(Letter::Generator) => NormalForm::term(1, 0, BigRational::one()),
                None if Ring::ALL.iter().any(|other| other.letter(name).is_some()) => {
                    return Err(mistake(span, ring.explain_unknown(name)));
                }
                None => {
                    return Err(mistake(
                        span,
                        format!(
                            "{}, start with `params {name};` for a parameter, or write `#{name}` for a Rust value",
                            ring.explain_unknown(name)
                        ),
                    ));
                }
            },
            _ => unreachable!("a macro call has no other atoms"),
        };
        Ok(Value::Folded(form))
    }

    fn negate(&mut self, operand: Value) -> Value {
        match operand {
            Value::Folded(form) => Value::Folded(form.negated()),
            Value::Deferred(mut steps) => {
                steps.push(Step::Negate);
                Value::Deferred(steps)
            }
        }
    }

    fn binary(&mut self, operation: Binary, left: Spanned<Value>, right: Spanned<Value>) -> Result<Value> {
        let (left, right) = match (operation, left.value, right.value) {
            (Binary::Add, Value::Folded(a), Value::Folded(b)) => return Ok(Value::Folded(a.plus(b))),
            (Binary::Subtract, Value::Folded(a), Value::Folded(b)) => {
                return Ok(Value::Folded(a.plus(b.negated())));
            }
            (_, left, value) => (left, Spanned { value, span: right.span }),
        };
        let folded = match operation {
            Binary::Add | Binary::Subtract => None,
            Binary::Multiply | Binary::Compose => self.product(&left, &right.value),
            Binary::Divide | Binary::Over => self.quotient(&left, &right)?,
            Binary::Power => self.power(&left, &right)?,
        };
        Ok(folded.map(Value::Folded).unwrap_or_else(|| {
            let mut steps = left.into_steps();
            steps.extend(right.value.into_steps());
            steps.push(Step::Binary(operation));
            Value::Deferred(steps)
        }))
    }
}
