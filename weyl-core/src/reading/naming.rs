//! Which word is the variable and which the generator: the first choice that explains them all.

use std::collections::HashSet;

use weyl_syntax::{Kind, Ring, Token};

use super::notation::Hints;
use super::scope::Algebra;
use super::setting::Setting;
use super::spelling::Speller;
use crate::names::{Action, GENERATOR_HEADS, generator_named};

/// How many different words are weighed, in order to blame the right one in a bad statement.
const WORDS_WEIGHED: usize = 64;

/// A generator's name, and what it stands for.
#[derive(Clone, Debug)]
pub(super) struct Generator {
    pub(super) action: Action,
    pub(super) name: String,
}

/// The names of one statement. Either is missing if the statement does not show it.
#[derive(Clone, Debug, Default)]
pub(super) struct Naming<'a> {
    pub(super) variable: Option<String>,
    pub(super) generator: Option<Generator>,
    /// Whether nothing but its letter says that the variable is the variable.
    pub(super) is_inferred: bool,
    /// The declaration that gives both names.
    pub(super) algebra: Option<Algebra<'a>>,
}

/// The way to read the words of a formula, chosen from the tokens of `sample`.
pub(super) fn choose<'s, 'a>(
    setting: &'s Setting<'s, 'a>,
    sample: &[Token<'a>],
    hints: Hints<'a>,
    unknown: Option<&'a str>,
) -> Speller<'s, 'a> {
    let mut seen = HashSet::new();
    let words = sample.iter().filter_map(|token| match token.value {
        Kind::Name(word) if !setting.has_value(word) => seen.insert(word).then_some(word),
        _ => None,
    });
    let words: Vec<&str> = words.take(WORDS_WEIGHED).collect();
    let choice = Choice { setting, words: &words, hints, unknown };
    let is_declared = !setting.scope.algebras.is_empty() && unknown.is_none() && hints.action.is_none();
    let namings = if is_declared { choice.declared() } else { choice.usual() };
    let spellers = namings.into_iter().map(|naming| Speller::new(setting, naming, unknown, sample));
    let unexplained = |speller: &Speller<'_, '_>| words.iter().filter(|word| !speller.explains(word)).count();
    spellers.min_by_key(unexplained).expect("there is always a candidate")
}

struct Choice<'c, 'a> {
    setting: &'c Setting<'c, 'a>,
    words: &'c [&'a str],
    hints: Hints<'a>,
    unknown: Option<&'a str>,
}

impl<'a> Choice<'_, 'a> {
    fn declared(&self) -> Vec<Naming<'a>> {
        let naming = |algebra: &Algebra<'a>| Naming {
            variable: Some(algebra.variable.to_owned()),
            generator: Some(Generator { action: algebra.action, name: algebra.generator.clone() }),
            is_inferred: false,
            algebra: Some(algebra.clone()),
        };
        self.setting.scope.algebras.iter().map(naming).collect()
    }

    /// The choices worth trying, the simplest first. `Dx` is a generator before it is `D*x`.
    fn usual(&self) -> Vec<Naming<'a>> {
        let variables = self.variables();
        let mut namings: Vec<_> =
            variables.iter().map(|&variable| self.naming(variable, None, false)).collect();
        for generator in
            self.setting.reader.generators.iter().filter(|generator| self.occurs(&generator.name))
        {
            let suffix = generator_named(&generator.name).and_then(|named| named.variable);
            let suffix = suffix.filter(|_| self.stated_variable().is_none());
            for variable in suffix.map(Some).into_iter().chain(variables.iter().copied()) {
                namings.push(self.naming(variable, Some(generator.clone()), variable == suffix));
            }
        }
        let heads = || GENERATOR_HEADS.into_iter().filter(|(head, _)| self.occurs(head));
        for &variable in variables.iter().flatten() {
            for (head, action) in heads() {
                // `Dx` is two words if `D` also stands alone.
                let joined = (!self.words.contains(&head)).then(|| format!("{head}{variable}"));
                let names = joined.into_iter().chain([format!("{head}_{variable}")]);
                for name in names.filter(|name| self.could_be_generator(name)) {
                    namings.push(self.naming(Some(variable), Some(Generator { action, name }), true));
                }
            }
        }
        for (head, action) in heads().filter(|(head, _)| self.could_be_generator(head)) {
            let generator = Generator { action, name: head.to_owned() };
            namings.extend(
                variables.iter().map(|&variable| self.naming(variable, Some(generator.clone()), false)),
            );
        }
        namings.into_iter().flatten().collect()
    }

    fn stated_variable(&self) -> Option<&str> {
        self.hints.variable.or(self.setting.reader.variable.as_deref())
    }

    /// What the variable could be, where `None` is a statement without one.
    fn variables(&self) -> Vec<Option<&str>> {
        let mut variables = vec![self.stated_variable()];
        let suffixes = self.words.iter().filter_map(|word| generator_named(word)?.variable);
        let letters = self.words.iter().flat_map(|word| word.split_inclusive(|_| true).take(16));
        for name in suffixes.chain(letters.filter(|letter| letter.starts_with(char::is_alphabetic))) {
            if self.stated_variable().is_none() && self.is_free(name) && !variables.contains(&Some(name)) {
                variables.push(Some(name));
            }
        }
        variables
    }

    fn occurs(&self, name: &str) -> bool {
        self.words.iter().any(|word| word.contains(name))
    }

    fn is_free(&self, name: &str) -> bool {
        self.unknown != Some(name) && !self.setting.reader.defines(name) && !self.setting.has_value(name)
    }

    fn could_be_generator(&self, name: &str) -> bool {
        self.occurs(name) && self.is_free(name) && generator_named(name).is_some()
    }

    /// This choice, if it is plausible. `certain` says that the generator's name gives the variable.
    fn naming(
        &self,
        variable: Option<&str>,
        generator: Option<Generator>,
        certain: bool,
    ) -> Option<Naming<'a>> {
        let action = generator.as_ref().map(|generator| generator.action).or(self.hints.action);
        let clashes = self.hints.action.is_some_and(|hinted| Some(hinted) != action)
            || generator.as_ref().is_some_and(|generator| Some(&*generator.name) == variable);
        let is_inferred = !certain && self.stated_variable().is_none() && variable.is_some();
        let is_usual = |letter| is_usual_variable(letter, action.map(Action::ring), self.unknown.is_some());
        (!clashes && (!is_inferred || variable.is_some_and(is_usual))).then(|| Naming {
            variable: variable.map(str::to_owned),
            generator,
            is_inferred,
            algebra: None,
        })
    }
}

/// Any other letter is more often a parameter, as in `D^2 + k^2`, and needs `--variable`.
fn is_usual_variable(letter: &str, ring: Option<Ring>, in_equation: bool) -> bool {
    let usual = match ring {
        _ if in_equation => "xtzrsu",
        Some(Ring::Shift) => "nkmjxtzsN",
        Some(Ring::Dilation) => "xtzuswyXZ",
        Some(_) => "xtzuswvyrpqXYZT",
        None => "xtzuswvyrXYZn",
    };
    letter.len() == 1 && usual.contains(letter)
}
