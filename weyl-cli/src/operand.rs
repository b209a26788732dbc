//! A value in an expression, with the names that travel with it.

use std::rc::Rc;

use weyl_core::calculator::{FirstTerms, Untyped, Value, generator_named};
use weyl_core::{Entry, Names};
use weyl_syntax::{Ring, Spanned};

use crate::failure::{Failure, Result};
use crate::outcome::{List, Outcome};

#[derive(Clone)]
pub(crate) struct Operand {
    content: Content,
    pub(crate) spelling: Spelling,
    /// The entry of a file that this is, unchanged. It may have initial values.
    pub(crate) entry: Option<Rc<Entry>>,
}

#[derive(Clone)]
enum Content {
    Operator(Value),
    Terms(FirstTerms),
    List(List),
}

/// What is known of how a value is written.
#[derive(Clone, Default)]
pub(crate) struct Spelling {
    pub(crate) variable: Option<String>,
    pub(crate) generator: Option<(Ring, String)>,
}

impl Operand {
    pub(crate) fn new(value: Value, spelling: Spelling) -> Self {
        Self { content: Content::Operator(value), spelling, entry: None }
    }

    pub(crate) fn list(list: List, spelling: Spelling) -> Self {
        Self { content: Content::List(list), spelling, entry: None }
    }

    pub(crate) fn terms(terms: FirstTerms) -> Self {
        Self { content: Content::Terms(terms), spelling: Spelling::default(), entry: None }
    }

    pub(crate) fn from_entry(entry: Entry) -> Self {
        let (operator, names) = (Untyped::from(entry.operator.clone()), &entry.names);
        let ring = operator.ring();
        // The canonical name in a file with no variable was the reader's choice, and binds nobody.
        let is_named = operator.has_variable()
            || names.variable() != ring.variable()
            || generator_named(names.generator()).is_some_and(|named| named.variable.is_some());
        let shows_ring = operator.has_generator() || ring != Ring::Derivative;
        let generator = shows_ring.then(|| (ring, names.generator().to_owned()));
        let spelling = Spelling { variable: is_named.then(|| names.variable().to_owned()), generator };
        Self { entry: Some(entry.into()), ..Self::new(operator.into(), spelling) }
    }

    /// The ring of the generator that went into this, if one did.
    pub(crate) fn ring(&self) -> Option<Ring> {
        if let Content::Operator(value) = &self.content { value.ring() } else { None }
    }

    /// The parameters that its file has.
    pub(crate) fn parameters(&self) -> Vec<String> {
        self.entry.as_deref().map(Entry::parameters).unwrap_or_default()
    }

    pub(crate) fn into_value(self) -> Result<Value> {
        match self.content {
            Content::Operator(value) => Ok(value),
            _ => Err(Failure::new("this is a list, where an operator or a number is expected")),
        }
    }

    pub(crate) fn into_terms(self) -> Result<FirstTerms> {
        match self.content {
            Content::Terms(terms) => Ok(terms),
            _ => Err(Failure::new("expected a list of terms, such as `[1, 1, 2]` or a name for a file")),
        }
    }

    /// The value with its place, and its spelling.
    pub(crate) fn split(
        Spanned { value: mut operand, span }: Spanned<Self>,
    ) -> Result<(Spanned<Value>, Spelling)> {
        let spelling = std::mem::take(&mut operand.spelling);
        Ok((Spanned { value: operand.into_value().map_err(|failure| failure.at(span))?, span }, spelling))
    }

    pub(crate) fn negated(self) -> Self {
        match self.content {
            Content::Operator(value) => Self::new(value.negated(), self.spelling),
            Content::Terms(FirstTerms { start, values }) => {
                Self::terms(FirstTerms { start, values: values.iter().map(Untyped::negated).collect() })
            }
            Content::List(_) => unreachable!("a list must be the whole expression"),
        }
    }

    pub(crate) fn finish(self) -> Result<Outcome> {
        let ring = self.ring().unwrap_or(self.spelling.ring());
        let list = match self.content {
            Content::Operator(value) => List::Operators(vec![value.finish(ring)?]),
            Content::Terms(terms) => List::Operators(terms.values),
            Content::List(list) => list,
        };
        Ok(Outcome { list, names: self.spelling.names(ring)?, label: None })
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
