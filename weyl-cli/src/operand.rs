//! A value in an expression, with the names that travel with it.

use weyl_core::calculator::{Value, generator_named};
use weyl_core::{AnyOperator, Entry, Names};
use weyl_syntax::Ring;

use crate::failure::Failure;

#[derive(Clone, Default)]
pub(crate) struct Operand {
    pub(crate) value: Value,
    pub(crate) spelling: Spelling,
}

/// What is known of how a value is written.
#[derive(Clone, Default)]
pub(crate) struct Spelling {
    pub(crate) variable: Option<String>,
    pub(crate) generator: Option<(Ring, String)>,
}

impl Operand {
    pub(crate) fn from_entry(Entry { operator, names, .. }: Entry) -> Self {
        let (ring, has_variable) = match &operator {
            AnyOperator::Derivative(operator) => (Ring::Derivative, operator.degree() > Some(0)),
            AnyOperator::Euler(operator) => (Ring::Euler, operator.degree() > Some(0)),
            AnyOperator::Shift(operator) => (Ring::Shift, operator.degree() > Some(0)),
            AnyOperator::Dilation(operator) => (Ring::Dilation, operator.degree() > Some(0)),
            _ => (Ring::Derivative, true),
        };
        // The canonical name in a file with no variable was the reader's choice, and binds nobody.
        let is_named = has_variable
            || names.variable() != ring.variable()
            || generator_named(names.generator()).is_some_and(|named| named.variable.is_some());
        let value = Value::from(operator);
        let generator = (value.ring().is_some() || ring != Ring::Derivative)
            .then(|| (ring, names.generator().to_owned()));
        Self {
            value,
            spelling: Spelling { variable: is_named.then(|| names.variable().to_owned()), generator },
        }
    }

    pub(crate) fn finish(self) -> Result<(AnyOperator, Names), Failure> {
        let ring = self.value.ring().unwrap_or(self.spelling.ring());
        Ok((self.value.finish(ring)?, self.spelling.names(ring)?))
    }
}

impl Spelling {
    /// The spelling of a value made from both. Variables that differ are one only if `renamed`.
    pub(crate) fn joined(self, other: Self, renamed: bool) -> Result<Self, Failure> {
        if let (Some(a), Some(b), false) = (&self.variable, &other.variable, renamed)
            && a != b
        {
            return Err(Failure::new(format!(
                "the variables `{a}` and `{b}` differ: to treat them as one, name the result's with `--names`"
            )));
        }
        Ok(Self { variable: self.variable.or(other.variable), generator: self.generator.or(other.generator) })
    }

    /// The ring of a value that contains no generator.
    pub(crate) fn ring(&self) -> Ring {
        let by_variable = self.variable.as_deref().and_then(Ring::implied_by);
        self.generator.as_ref().map(|generator| generator.0).or(by_variable).unwrap_or(Ring::Derivative)
    }

    pub(crate) fn names(&self, ring: Ring) -> Result<Names, Failure> {
        let generator = self
            .generator
            .as_ref()
            .filter(|generator| generator.0 == ring)
            .map_or(ring.generator(), |generator| &generator.1);
        Ok(Names::new(self.variable.as_deref().unwrap_or(ring.variable()), generator)?)
    }
}
