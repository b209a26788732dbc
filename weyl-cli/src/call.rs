//! One call of a function: its arguments, as the kinds of value that functions take.

use weyl_core::calculator::{Arithmetic, FirstTerms, Product, Untyped, Value};
use weyl_core::rug::Rational;
use weyl_core::{Error, Guesser};
use weyl_syntax::{Ring, Span, Spanned};

use crate::failure::{Failure, Result};
use crate::operand::{Operand, Spelling};
use crate::outcome::List;

/// What the options say about computing.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) arithmetic: Arithmetic,
    /// Whether `--names` makes all variables one.
    pub(crate) is_renamed: bool,
    pub(crate) guesser: Guesser,
    /// For the search for factors.
    pub(crate) effort: u32,
}

pub(crate) struct Call {
    pub(crate) settings: Settings,
    arguments: std::vec::IntoIter<Spanned<Operand>>,
    /// The ring of the first argument that shows one.
    ring: Ring,
    /// How the result is written.
    spelling: Spelling,
    /// For standard error.
    pub(crate) notes: Vec<String>,
}

impl Call {
    pub(crate) fn new(settings: Settings, arguments: Vec<Spanned<Operand>>) -> Result<Self> {
        let join = |all: Spelling, Spanned { value, span }: &Spanned<Operand>| {
            all.joined(value.spelling.clone(), settings.is_renamed).map_err(|failure| failure.at(*span))
        };
        let spelling = arguments.iter().try_fold(Spelling::default(), join)?;
        let ring = arguments.iter().find_map(|argument| argument.value.ring()).unwrap_or(spelling.ring());
        Ok(Self { settings, arguments: arguments.into_iter(), ring, spelling, notes: Vec::new() })
    }

    pub(crate) fn product(&self) -> Product {
        self.settings.arithmetic.algorithm.into()
    }

    fn next(&mut self) -> Spanned<Operand> {
        self.arguments.next().expect("the arguments were counted")
    }

    fn value(&mut self) -> Result<(Value, Span)> {
        let Spanned { value: operand, span } = self.next();
        Ok((operand.into_value().map_err(|failure| failure.at(span))?, span))
    }

    pub(crate) fn operator(&mut self) -> Result<Untyped> {
        let (value, span) = self.value()?;
        let operator = value.finish(self.ring).and_then(|operator| operator.in_ring(self.ring));
        operator.map_err(|error| Failure::from(error).at(span))
    }

    pub(crate) fn number(&mut self) -> Result<Rational> {
        let (value, span) = self.value()?;
        value.into_constant()?.ok_or_else(|| Failure::new("this must be a rational number").at(span))
    }

    pub(crate) fn terms(&mut self) -> Result<FirstTerms> {
        let Spanned { value: operand, span } = self.next();
        operand.into_terms().map_err(|failure| failure.at(span))
    }

    /// All arguments, as the terms of a sequence.
    pub(crate) fn constants(&mut self) -> Result<FirstTerms> {
        let count = self.arguments.len();
        let constant = |_| {
            let (value, span) = self.value()?;
            let term = value.finish(Ring::Shift)?;
            let is_constant = !term.has_generator() && !term.has_variable();
            is_constant.then_some(term).ok_or_else(|| Failure::new("a term must be a constant").at(span))
        };
        let values = (0..count).map(constant).collect::<Result<_>>()?;
        Ok(FirstTerms { values, ..FirstTerms::default() })
    }

    /// An operator and its first terms: the next two arguments, or a file with initial values if only
    /// one more argument follows.
    pub(crate) fn problem(&mut self) -> Result<(Untyped, FirstTerms)> {
        if self.arguments.len() > 2 {
            return Ok((self.operator()?, self.terms()?));
        }
        let Spanned { value: operand, span } = self.next();
        let missing =
            || Failure::new("only a file can have initial values: give the first terms as a list").at(span);
        operand
            .entry
            .ok_or_else(missing)?
            .initial_value_problem()
            .map_err(|error| Failure::from(error).at(span))
    }

    pub(crate) fn index(&mut self) -> Result<i64> {
        let (value, span) = self.value()?;
        let index = value
            .into_constant()?
            .filter(Rational::is_integer)
            .ok_or_else(|| Failure::new("an index must be an integer").at(span))?;
        index.numer().to_i64().ok_or_else(|| Failure::new("this index is past the limit").at(span))
    }

    /// An exponent, an order or a precision.
    pub(crate) fn count(&mut self) -> Result<u32> {
        let (value, span) = self.value()?;
        let count = value.into_constant()?.filter(|number| number.is_integer() && !number.is_negative());
        let count = count.ok_or_else(|| Failure::new("this must be a non-negative integer").at(span))?;
        let exponent = self.settings.arithmetic.exponent(Value::constant(count));
        exponent.map(|(_, magnitude)| magnitude).map_err(|error| Failure::from(error).at(span))
    }

    /// Calls a method that takes no further argument.
    pub(crate) fn unary(
        &mut self,
        method: impl FnOnce(&Untyped) -> Result<Untyped, Error>,
    ) -> Result<Operand> {
        let result = method(&self.operator()?)?;
        Ok(self.result(result))
    }

    /// Calls a method that takes a second operator.
    pub(crate) fn binary(
        &mut self,
        method: impl FnOnce(&Untyped, &Untyped) -> Result<Untyped, Error>,
    ) -> Result<Operand> {
        let result = method(&self.operator()?, &self.operator()?)?;
        Ok(self.result(result))
    }

    /// Calls a method that takes a count.
    pub(crate) fn counted(
        &mut self,
        method: impl FnOnce(&Untyped, u32) -> Result<Untyped, Error>,
    ) -> Result<Operand> {
        let result = method(&self.operator()?, self.count()?)?;
        Ok(self.result(result))
    }

    /// Combines any number of operators with a binary method.
    pub(crate) fn combined(
        &mut self,
        method: fn(&Untyped, &Untyped) -> Result<Untyped, Error>,
    ) -> Result<Operand> {
        let operators = (0..self.arguments.len()).map(|_| self.operator()).collect::<Result<Vec<_>>>()?;
        Ok(self.result(operators[0].combined(&operators[1..], method)?))
    }

    /// An operator with the names of the arguments, as far as they belong to its ring.
    pub(crate) fn result(&self, operator: Untyped) -> Operand {
        let (ring, mut spelling) = (operator.ring(), self.spelling.clone());
        if ring != self.ring {
            spelling.generator = Some((ring, ring.generator().to_owned()));
            spelling.variable.take_if(|_| ring == Ring::Shift || self.ring == Ring::Shift);
        }
        Operand::new(operator.into(), spelling)
    }

    pub(crate) fn list(&self, list: List) -> Operand {
        Operand::list(list, self.spelling.clone())
    }
}
