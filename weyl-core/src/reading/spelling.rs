//! Replaces each word of a formula by the operands that it is made of, as `xy` is of `x` and `y`.

use weyl_syntax::{Kind, Span, Spanned, Token};

use super::cursor::touch;
use super::naming::Naming;
use super::setting::Setting;
use super::systems::singular::ShortExponents;
use super::vocabulary::{is_irrational, is_prose, is_transcendental};
use super::{GENERATOR, UNKNOWN, VARIABLE, unknown};
use crate::error::{Error, ErrorKind, Result};
use crate::names::{generator_named, is_greek};

/// How many unknown names one message lists.
const NAMES_LISTED: usize = 40;

pub(super) struct Speller<'s, 'a> {
    setting: &'s Setting<'s, 'a>,
    pub(super) naming: Naming<'a>,
    unknown: Option<&'a str>,
    short_exponents: ShortExponents,
}

/// One operand of a word, with the digits after it, which may be none.
struct Factor<'a> {
    kind: Kind<'a>,
    exponent: &'a str,
}

impl<'s, 'a> Speller<'s, 'a> {
    pub(super) fn new(
        setting: &'s Setting<'s, 'a>,
        naming: Naming<'a>,
        unknown: Option<&'a str>,
        sample: &[Token<'a>],
    ) -> Self {
        let is_letter = |name: &str| name.chars().count() == 1;
        let are_letters = naming.variable.as_deref().is_none_or(is_letter)
            && naming.generator.as_ref().is_none_or(|generator| is_letter(&generator.name));
        let short_exponents =
            ShortExponents::of(sample, setting.system, are_letters || naming.algebra.is_some());
        Self { setting, naming, unknown, short_exponents }
    }

    pub(super) fn explains(&self, word: &'a str) -> bool {
        self.short_exponents != ShortExponents::Contradicted && self.factors(word, &mut Vec::new()).is_some()
    }

    /// The tokens with every word spelled out. A word that may be a parameter goes into `unknown_names`.
    pub(super) fn spell(
        &self,
        tokens: &[Token<'a>],
        unknown_names: &mut UnknownNames,
    ) -> Result<Vec<Token<'a>>> {
        let (mut spelled, mut factors) = (Vec::with_capacity(tokens.len()), Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            let (Kind::Name(word), after) = (token.value, &tokens[index + 1..]) else {
                spelled.push(*token);
                continue;
            };
            if self.factors(word, &mut factors).is_none() {
                self.check_could_be_parameter(word, after).map_err(|error| error.at(token.span))?;
                unknown_names.insert(self.parameter_in(word), token.span);
                continue;
            }
            check_has_no_index(token, after)?;
            if let Some(algebra) =
                self.naming.algebra.as_ref().filter(|_| self.setting.system.grammar.monomials)
            {
                factors.sort_by_key(|factor| (factor.kind == GENERATOR) != algebra.generator_first);
            }
            for Factor { kind, exponent } in &factors {
                spelled.push(kind.at(token.span));
                if !exponent.is_empty() {
                    spelled
                        .extend([Kind::Symbol('^'), Kind::Number(exponent)].map(|kind| kind.at(token.span)));
                }
            }
        }
        Ok(spelled)
    }

    /// Fills `factors` with those of `word`, taking the longest known name each time.
    fn factors(&self, mut word: &'a str, factors: &mut Vec<Factor<'a>>) -> Option<()> {
        factors.clear();
        let generator = self.naming.generator.as_ref().map(|generator| generator.name.as_str());
        let letters =
            [(generator, GENERATOR), (self.naming.variable.as_deref(), VARIABLE), (self.unknown, UNKNOWN)];
        if self.setting.has_value(word) {
            factors.push(Factor { kind: Kind::Name(word), exponent: "" });
            return Some(());
        }
        while !word.is_empty() {
            let letters = letters.iter().filter_map(|&(name, kind)| Some((name?, Some(kind))));
            let parameters = self.setting.parameters.keys().map(|name| (name.as_str(), None));
            let known =
                parameters.chain(letters).filter(|(name, _)| !name.is_empty() && word.starts_with(name));
            let (name, kind) = known.max_by_key(|(name, _)| name.len())?;
            let (name, rest) = word.split_at(name.len());
            let (exponent, rest) =
                rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
            if !exponent.is_empty() && !self.short_exponents.allows(kind, exponent) {
                return None;
            }
            factors.push(Factor { kind: kind.unwrap_or(Kind::Name(name)), exponent });
            word = rest;
        }
        Some(())
    }

    /// The `m` of `mxy`. Giving the whole word a value would change the operator.
    fn parameter_in(&self, word: &'a str) -> &'a str {
        let starts = word.char_indices().map(|(index, _)| index).skip(1).take(8);
        let mut splits = starts.map(|index| word.split_at(index)).filter(|_| !is_greek(word));
        let has_known_rest = |(first, rest): &(&str, &'a str)| {
            (first.chars().count() == 1 || is_greek(first)) && self.factors(rest, &mut Vec::new()).is_some()
        };
        splits.find(has_known_rest).map_or(word, |(first, _)| first)
    }

    /// Refuses an unknown word that no value would mend. `after` are the tokens that follow it.
    fn check_could_be_parameter(&self, word: &str, after: &[Token<'_>]) -> Result<()> {
        let next = after.first().map(|token| token.value);
        let shown: String = word.chars().take(40).collect();
        let rival = generator_named(word).filter(|_| word.len() > 1).zip(self.naming.generator.as_ref());
        let is_letter = word.chars().count() == 1 || is_greek(word);
        let message = match (rival, next) {
            _ if is_transcendental(word)
                || (matches!(word, "e" | "E") && next == Some(Kind::Symbol('^'))) =>
            {
                format!(
                    "`{word}` is not a rational function: only homogeneous equations with rational coefficients have an operator"
                )
            }
            _ if is_irrational(word) => {
                format!("`{word}` is not a rational number, and coefficients must be rational")
            }
            (Some((rival, own)), _) if rival.action.ring() != own.action.ring() => {
                let remedy = own.action.ring().conversion_with(rival.action.ring());
                return Err(Error::new(
                    ErrorKind::RingMismatch,
                    format!("`{word}` does not mix with `{}`: {remedy}", own.name),
                ));
            }
            (Some((rival, own)), _) if rival.variable.is_some() && word.starts_with(['D', 'S']) => {
                format!(
                    "unknown name `{word}`: it is a second generator beside `{}`, and there can be only one",
                    own.name
                )
            }
            (_, Some(Kind::Primes(_))) => {
                format!("`{shown}` is a second unknown function, and there can be only one")
            }
            // The `n` of `n(n + 1)` is a factor.
            (_, Some(Kind::Symbol('('))) if is_letter && unknown::argument(after).is_none() => return Ok(()),
            (_, Some(Kind::Symbol('(' | '['))) => return Err(unknown_function(word)),
            _ if unknown::argument(after).is_some() => return Err(unknown_function(word)),
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::Syntax, message))
    }
}

/// Refuses a call such as `Solve[…]` or `GAMMA(…)`, before what is inside can mislead a later stage.
pub(super) fn check_no_foreign_call(tokens: &[Token<'_>], setting: &Setting<'_, '_>) -> Result<()> {
    tokens.windows(2).try_for_each(|pair| match (pair[0].value, pair[1].value) {
        (Kind::Name(word), Kind::Symbol('(' | '['))
            if word.starts_with(char::is_uppercase)
                && is_prose(word)
                && !setting.reader.defines(word)
                && !is_differentiated(word, tokens) =>
        {
            Err(unknown_function(word).at(pair[0].span))
        }
        _ => Ok(()),
    })
}

/// Whether a derivative of `word` or of `word(x)` is written.
fn is_differentiated(word: &str, tokens: &[Token<'_>]) -> bool {
    let mut uses = (0..tokens.len()).filter(|&index| tokens[index].value == Kind::Name(word));
    uses.any(|index| {
        let after = &tokens[index + 1..];
        let mut rest =
            unknown::argument(after).map_or(after, |(_, rest)| rest).iter().map(|token| token.value);
        matches!(rest.find(|&kind| kind != Kind::Symbol(')')), Some(Kind::Primes(_)))
    })
}

fn unknown_function(word: &str) -> Error {
    let shown: String = word.chars().take(40).collect();
    let message = format!(
        "unknown function `{shown}`: this statement is no operator with rational coefficients. If the name is a \
         factor, write `*` after it"
    );
    Error::new(ErrorKind::Syntax, message)
}

/// `x[2]` and Singular's `x(2)` are names of their own, and would pass for products.
fn check_has_no_index(name: &Token<'_>, after: &[Token<'_>]) -> Result<()> {
    let bracket = match after {
        [bracket @ Spanned { value: Kind::Symbol('['), .. }, ..]
        | [
            bracket @ Spanned { value: Kind::Symbol('('), .. },
            Spanned { value: Kind::Number(_), .. },
            Spanned { value: Kind::Symbol(')'), .. },
            ..,
        ] if touch(name, bracket) => bracket,
        _ => return Ok(()),
    };
    let message = "a name cannot have an index: for a product, write `*` before the bracket";
    Err(Error::syntax(name.span.to(bracket.span), message))
}

/// The names that have no meaning yet, in the order of the text.
#[derive(Debug, Default)]
pub(super) struct UnknownNames(Vec<Spanned<String>>);

impl UnknownNames {
    pub(super) fn insert(&mut self, name: &str, span: Span) {
        let name: String = name.chars().take(40).collect();
        if self.0.len() < NAMES_LISTED && self.0.iter().all(|known| known.value != name) {
            self.0.push(Spanned { value: name, span });
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn extend(&mut self, others: Self) {
        others.0.iter().for_each(|name| self.insert(&name.value, name.span));
    }

    /// The error that lists them all, if there are any.
    pub(super) fn check(&self) -> Result<()> {
        let Some(first) = self.0.first() else { return Ok(()) };
        let listed = |format: fn(&str) -> String, separator: &str| {
            self.0.iter().map(|name| format(&name.value)).collect::<Vec<_>>().join(separator)
        };
        let (names, options) =
            (listed(|name| format!("`{name}`"), ", "), listed(|name| format!("--set {name}=…"), " "));
        let declared = listed(str::to_owned, ",");
        let message = format!(
            "unknown name{} {names}: declare parameters with `--params {declared}`, give them values with \
             `{options}`, or say what a name is with \
             `--variable`, `--derivative`, `--euler` or `--shift`",
            if self.0.len() > 1 { "s" } else { "" }
        );
        Err(Error::new(ErrorKind::Ambiguous, message).at(first.span))
    }
}
