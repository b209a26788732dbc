//! The names of the variable and the generator, which reading finds and printing uses.

use weyl_syntax::{Ring, is_name};

use crate::error::{Error, Result};

/// The names of the variable and the generator. Both are identifiers, so that neither can smuggle
/// code into another system's input.
///
/// ```
/// use weyl::{Format, Names, weyl};
/// assert_eq!(weyl! { x*D }.export_as(Format::Maple, &Names::new("t", "Dt")?)?, "t*Dt");
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Names {
    variable: String,
    generator: String,
}

impl Names {
    /// It is an error unless they differ, and each is a letter followed by letters, digits and `_`.
    ///
    /// ```
    /// assert!(weyl::Names::new("x", "D; quit").is_err());
    /// ```
    pub fn new(variable: &str, generator: &str) -> Result<Self> {
        if let Some(bad) = [variable, generator].into_iter().find(|name| !is_name(name)) {
            return Err(Error::domain(format!("`{}` is not an identifier", bad.escape_debug())));
        }
        if variable == generator {
            return Err(Error::domain(format!(
                "`{variable}` cannot name both the variable and the generator"
            )));
        }
        Ok(Self { variable: variable.to_owned(), generator: generator.to_owned() })
    }

    pub(crate) fn canonical(ring: Ring) -> Self {
        Self { variable: ring.variable().to_owned(), generator: ring.generator().to_owned() }
    }

    /// The name of the variable.
    ///
    /// ```
    /// assert_eq!(weyl::Names::new("t", "Dt")?.variable(), "t");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The name of the generator.
    ///
    /// ```
    /// assert_eq!(weyl::Names::new("t", "Dt")?.generator(), "Dt");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn generator(&self) -> &str {
        &self.generator
    }
}

/// What the generator of a text stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The generator of one of our rings.
    Of(Ring),
    /// The forward difference `S - 1`.
    Difference,
}

impl Action {
    pub(crate) const DERIVATIVE: Self = Self::Of(Ring::Derivative);
    pub(crate) const EULER: Self = Self::Of(Ring::Euler);
    pub(crate) const SHIFT: Self = Self::Of(Ring::Shift);
    pub(crate) const DILATION: Self = Self::Of(Ring::Dilation);

    /// The ring in which it is written out.
    pub fn ring(self) -> Ring {
        match self {
            Self::Of(ring) => ring,
            Self::Difference => Ring::Shift,
        }
    }

    /// The name that results are printed with, for a generator that the input calls `name`.
    pub fn printed_name(self, name: &str) -> String {
        let variable = generator_named(name).and_then(|named| named.variable).unwrap_or_default();
        match self {
            Self::Difference => format!("S{variable}"),
            // `\partial_t` reaches us as `D_t`, which is `Dt` in every system.
            _ if name.strip_prefix("D_") == Some(variable) => format!("D{variable}"),
            _ => name.replace('θ', "theta"),
        }
    }
}

/// What the name of a generator says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GeneratorName<'a> {
    /// What it stands for.
    pub action: Action,
    /// The variable, if the name includes it, as `Dt` does.
    pub variable: Option<&'a str>,
}

/// How the names of generators start.
pub(crate) const GENERATOR_HEADS: [(&str, Action); 10] = [
    ("theta", Action::EULER),
    ("θ", Action::EULER),
    ("Delta", Action::Difference),
    ("Δ", Action::Difference),
    ("D", Action::DERIVATIVE),
    ("d", Action::DERIVATIVE),
    ("T", Action::EULER),
    ("F", Action::Difference),
    ("S", Action::SHIFT),
    ("Q", Action::DILATION),
];

/// What `name` says, if it is a usual name for a generator. `T` and `F` count only with a variable.
pub fn generator_named(name: &str) -> Option<GeneratorName<'_>> {
    GENERATOR_HEADS.into_iter().find_map(|(head, action)| {
        let suffix = name.strip_prefix(head)?;
        if suffix.is_empty() {
            return (!matches!(head, "T" | "F")).then_some(GeneratorName { action, variable: None });
        }
        let variable = suffix.strip_prefix('_').unwrap_or(suffix);
        let letters = variable.trim_end_matches(|c: char| c.is_ascii_digit());
        let letters = letters.strip_suffix('_').filter(|_| letters != variable).unwrap_or(letters);
        let is_letter = letters.chars().count() == 1 && letters.starts_with(char::is_alphabetic);
        ((is_letter && letters != head) || is_greek(letters))
            .then_some(GeneratorName { action, variable: Some(variable) })
    })
}

/// Whether `name` spells out a Greek letter.
pub(crate) fn is_greek(name: &str) -> bool {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau \
                         phi chi psi omega";
    is_among(name, GREEK)
}

/// Whether `word` is one of the `words`, which spaces separate.
pub(crate) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}
