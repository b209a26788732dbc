//! What `weyl!` expands to: a list of steps in postfix order.

use rug::Rational;
use weyl_syntax::{Binary, Span, Spanned};

use super::{Arithmetic, Value, ratio_of};
use crate::error::{Result, or_panic};
use crate::operator::ring::Ring;
use crate::operator::{AnyOperator, Operand, OreOperator, Token};
use crate::terms::Monomial;
use crate::untyped::Untyped;

/// One step of a stack machine.
pub enum Step<'a, R: Ring> {
    /// Pushes terms, each an order, a degree and a rational in base 10.
    Terms(&'a [(u32, u32, &'a str)]),
    /// Pushes a value of the caller's.
    Splice(&'a dyn Operand<OreOperator<R>>),
    /// Pushes the parameter of this name.
    Parameter(&'a str),
    /// Takes the ratio of `Q` off the stack.
    Ratio,
    /// Negates the top value.
    Negate,
    /// Combines the top two values.
    Binary(Binary),
}

/// Runs the steps, and panics like the arithmetic symbols.
#[track_caller]
pub fn run<R: Ring>(steps: &[Step<'_, R>]) -> OreOperator<R> {
    or_panic(try_run(steps))
}

fn try_run<R: Ring>(steps: &[Step<'_, R>]) -> Result<OreOperator<R>> {
    let (mut stack, mut ratio) = (Vec::new(), None);
    let pop = |stack: &mut Vec<Value>| Spanned {
        value: stack.pop().expect("the macro emits operands first"),
        span: Span::default(),
    };
    for step in steps {
        let value = match step {
            Step::Terms(terms) => {
                let parse = |text: &str| text.parse::<Rational>().expect("the macro emits rationals");
                let terms =
                    terms.iter().map(|&(order, degree, value)| (Monomial::new(order, degree), parse(value)));
                Value::from_terms(Some(R::KIND), ratio.clone(), terms.collect())
            }
            Step::Splice(operand) => operand.operand(Token).into_owned().untyped.into(),
            Step::Parameter(name) => Untyped::parameter(R::KIND, name)?.into(),
            Step::Ratio => {
                ratio = Some(ratio_of(pop(&mut stack))?.as_ratio()?);
                continue;
            }
            Step::Negate => pop(&mut stack).value.negated(),
            Step::Binary(operation) => {
                let right = pop(&mut stack);
                Arithmetic::default().binary(*operation, pop(&mut stack), right)?
            }
        };
        stack.push(value);
    }
    AnyOperator::from(pop(&mut stack).value.finish(R::KIND)?).try_into()
}
