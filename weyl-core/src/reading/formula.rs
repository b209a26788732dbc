//! Takes one statement through the stages, from its tokens to its operator.
//!
//! The names and the meaning of `**` are chosen once, from a sample. Each piece of the formula then
//! goes through the stages on its own, so a sum of a million terms is never held as tokens.

use std::collections::HashSet;

use weyl_syntax::{Kind, Ring, Span, Token, check};

use super::conditions::Conditions;
use super::evaluate::{Meaning, evaluate};
use super::naming::{self, Generator, Naming};
use super::notation::{Expansion, Hints, Part, bracketed, sides, sign};
use super::recurrence::{self, Recurrent};
use super::setting::{Setting, symbolic_constant};
use super::spelling::{self, Speller, UnknownNames};
use super::stars::{self, Stars};
use super::statements::Statement;
use super::{VARIABLE, signs, unknown};
use crate::error::Result;
use crate::names::Action;
use crate::operator::AnyOperator;

/// A sample stops growing at so many tokens. Only a text of ever new names gets that far.
const LARGEST_SAMPLE: usize = 1 << 16;

/// A statement that has been read.
pub(super) struct Reading<'a> {
    pub(super) operator: AnyOperator,
    pub(super) naming: Naming<'a>,
    /// Where the variable first occurs.
    pub(super) variable_at: Option<Span>,
    /// The name of the unknown function or sequence, if this is an equation.
    pub(super) function: Option<&'a str>,
    pub(super) recurrent: Option<Recurrent<'a>>,
    pub(super) conditions: Conditions,
}

/// The reading of a statement, or `None` if it has added to `unknown_names`.
pub(super) fn read<'a>(
    setting: &Setting<'_, 'a>,
    statement: &Statement<'a>,
    unknown_names: &mut UnknownNames,
) -> Result<Option<Reading<'a>>> {
    statement.check_layout()?;
    let formula = Formula::new(setting, statement)?;
    let (mut own_unknown_names, mut variable_at) = (UnknownNames::default(), None);
    let mut pieces = formula.pieces(&mut own_unknown_names);
    while let Some(piece) = pieces.next().transpose()? {
        variable_at = variable_at
            .or_else(|| piece.iter().find(|token| token.value == VARIABLE).map(|token| token.span));
    }
    drop(pieces);
    if !own_unknown_names.is_empty() {
        unknown_names.extend(own_unknown_names);
        return Ok(None);
    }
    check(formula.tokens(), formula.span)?;
    let mut naming = formula.speller.naming.clone();
    if let Some(action) = formula.hints.action.or(formula.unknown.map(|_| Action::DERIVATIVE)) {
        naming
            .generator
            .get_or_insert_with(|| Generator { action, name: action.ring().generator().to_owned() });
    }
    let operator = evaluate(|| formula.tokens(), &formula.meaning(&naming)?)?;
    Ok(Some(Reading {
        operator,
        naming,
        variable_at,
        function: formula.function(),
        recurrent: formula.recurrent,
        conditions: Conditions::default(),
    }))
}

struct Formula<'s, 'a> {
    setting: &'s Setting<'s, 'a>,
    parts: Vec<Part<'a>>,
    span: Span,
    /// The right side, if this is an equation.
    right_side: Option<Span>,
    hints: Hints<'a>,
    unknown: Option<&'a str>,
    recurrent: Option<Recurrent<'a>>,
    speller: Speller<'s, 'a>,
    stars: Stars,
    has_stars: bool,
}

impl<'s, 'a> Formula<'s, 'a> {
    fn new(setting: &'s Setting<'s, 'a>, statement: &Statement<'a>) -> Result<Self> {
        let (span, sides) = (statement.body.span(), sides(statement.body));
        let mut parts = match sides {
            Some([left, right]) => [bracketed(left), vec![sign('-')], bracketed(right)].concat(),
            None => vec![Part::Inner(statement.body)],
        };
        parts.extend(statement.variable.map(Part::Variable));
        let recurrent = recurrence::find(statement.body, setting.reader)?;
        let (mut sample, mut hints) = sample(Expansion::new(setting, &parts, span, recurrent), setting)?;
        spelling::check_no_foreign_call(&sample, setting)?;
        let unknown =
            unknown::find(&sample, hints, sides.is_some(), setting.reader).filter(|_| recurrent.is_none());
        if let Some(unknown) = unknown {
            sample = unknown::simplify(&sample, unknown, &mut hints, setting.reader)?;
        }
        let speller = naming::choose(setting, &sample, hints, unknown);
        let mut sample = speller.spell(&sample, &mut UnknownNames::default())?;
        stars::normalise(&mut sample);
        let stars = setting.system.grammar.stars.unwrap_or_else(|| Stars::inferred_from(&sample));
        let (right_side, has_stars) = (sides.map(|[_, right]| right.span()), stars::occur_in(&sample));
        Ok(Self { setting, parts, span, right_side, hints, unknown, recurrent, speller, stars, has_stars })
    }

    /// The name of the unknown function or sequence.
    fn function(&self) -> Option<&'a str> {
        self.unknown.or(self.recurrent.map(|sequence| sequence.name))
    }

    /// The pieces as tokens of the grammar, leaving out the words that go into `unknown_names`.
    fn pieces(&self, unknown_names: &mut UnknownNames) -> impl Iterator<Item = Result<Vec<Token<'a>>>> {
        let mut expansion = Expansion::new(self.setting, &self.parts, self.span, self.recurrent);
        let pieces = std::iter::repeat_with(move || self.next_piece(&mut expansion, unknown_names));
        pieces.map_while(Result::transpose)
    }

    /// All tokens, for a formula whose pieces have been found to have no fault.
    fn tokens(&self) -> impl Iterator<Item = Token<'a>> {
        let mut expansion = Expansion::new(self.setting, &self.parts, self.span, self.recurrent);
        let next = move || {
            self.next_piece(&mut expansion, &mut UnknownNames::default()).expect("it was read before")
        };
        std::iter::from_fn(next).flatten()
    }

    fn next_piece(
        &self,
        expansion: &mut Expansion<'_, 'a>,
        unknown_names: &mut UnknownNames,
    ) -> Result<Option<Vec<Token<'a>>>> {
        let Some(mut tokens) = rewritten_piece(expansion, self.setting)? else { return Ok(None) };
        if let Some(unknown) = self.unknown {
            tokens = unknown::simplify(&tokens, unknown, &mut { self.hints }, self.setting.reader)?;
        }
        tokens = self.speller.spell(&tokens, unknown_names)?;
        stars::normalise(&mut tokens);
        if unknown_names.is_empty() {
            signs::check_calls(&tokens, self.setting.system, self.unknown.is_some())?;
            self.stars.apply(&mut tokens)?;
        }
        Ok(Some(tokens))
    }

    fn meaning(&self, naming: &Naming<'a>) -> Result<Meaning<'s>> {
        let Setting { reader, system, parameters, .. } = *self.setting;
        let action = match (&naming.generator, naming.variable.as_deref()) {
            (Some(generator), _) => generator.action,
            (None, variable) => Action::Of(variable.and_then(Ring::implied_by).unwrap_or(Ring::Derivative)),
        };
        let declared_ratio = naming.algebra.as_ref().and_then(|algebra| algebra.ratio);
        let ratio = declared_ratio.map(|ratio| symbolic_constant(ratio, parameters)).transpose()?;
        // Beside Mathematica's `**`, the plain product is its commutative one.
        let by_stars = (self.has_stars && self.stars != Stars::Power).then_some(true);
        let declared = naming.algebra.as_ref().map(|algebra| algebra.commutative);
        Ok(Meaning {
            action,
            ratio: ratio.or_else(|| parameters.get("q").cloned()),
            parameters,
            commutative: self.function().map(|_| false).or(declared).or(reader.commutative).or(by_stars),
            grammar: &system.grammar,
            is_declared: declared.is_some(),
            lag: self.recurrent.map(|sequence| sequence.lag),
            span: self.span,
            right_side: self.right_side,
        })
    }
}

/// The next piece, with the signs that its system knows rewritten and the others refused.
fn rewritten_piece<'a>(
    expansion: &mut Expansion<'_, 'a>,
    setting: &Setting<'_, 'a>,
) -> Result<Option<Vec<Token<'a>>>> {
    let tokens = (setting.system.rewrite)(expansion.piece()?)?;
    signs::check_foreign(&tokens, setting.system)?;
    Ok(Some(tokens).filter(|tokens| !tokens.is_empty()))
}

/// Each piece that has a word or a sign which no earlier one has, and what the notations say.
fn sample<'a>(
    mut expansion: Expansion<'_, 'a>,
    setting: &Setting<'_, 'a>,
) -> Result<(Vec<Token<'a>>, Hints<'a>)> {
    let (mut sample, mut words, mut others) = (Vec::new(), HashSet::new(), Vec::new());
    while let Some(piece) = rewritten_piece(&mut expansion, setting)? {
        let known = words.len() + others.len();
        for token in piece.iter().take_while(|_| sample.len() < LARGEST_SAMPLE) {
            match token.value {
                Kind::Name(word) => _ = words.insert(word),
                Kind::Number(_) => {}
                other => others.extend((!others.contains(&other)).then_some(other)),
            }
        }
        if sample.is_empty() || words.len() + others.len() > known {
            sample.extend(piece);
        }
    }
    Ok((sample, expansion.hints))
}
