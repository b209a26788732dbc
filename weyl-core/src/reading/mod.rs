//! Reading: the strict grammar of `str::parse`, and the tolerant reader of other systems' files.
//!
//! The tolerant reader fails closed: whatever it does not understand is an error. A `survey` of the
//! text shows which of the `systems` wrote it, and that system decides the doubtful signs. Then each
//! stage removes one kind of variety, until only the grammar is left:
//!
//! | scope | stages |
//! | --- | --- |
//! | the text | `decode` bytes, `clean` characters, refuse a drawn `layout`, skip the `title` |
//! | the `script` | cut `statements` from their `labels`, keep declarations in a `scope`, skip `commands` |
//! | one `formula` | rewrite `notation`, check `signs`, find the `unknown`, settle `naming`, `spelling` and `stars`, `evaluate` |

mod cells;
mod clean;
mod commands;
mod comments;
mod conditions;
mod cursor;
mod decode;
mod document;
mod evaluate;
mod formula;
mod json;
mod labels;
mod layout;
mod list;
mod naming;
mod notation;
mod recurrence;
mod scope;
mod script;
mod selection;
mod setting;
mod signs;
mod spelling;
mod stars;
mod statements;
mod strict;
mod survey;
mod systems;
mod table;
mod title;
mod typography;
mod unknown;
mod vocabulary;

use std::borrow::Cow;

use weyl_syntax::{Kind, Ring};

use crate::error::{Error, ErrorKind, Result};
use crate::names::{Action, Names};
use crate::operator::{AnyOperator, Scalar, Token};
use crate::solutions::Sequence;
use crate::untyped::{FirstTerms, Untyped};
use conditions::Conditions;
pub use list::TermList;
use naming::Generator;
use setting::Parameters;

/// The three operands that the stages turn every spelling into.
const VARIABLE: Kind<'static> = Kind::Splice(0);
const GENERATOR: Kind<'static> = Kind::Splice(1);
const UNKNOWN: Kind<'static> = Kind::Splice(2);

/// Reads operators and differential equations as Maple, Mathematica, Sage, SymPy, Singular,
/// Macaulay2, LaTeX and people write them, in time near-linear in the text.
///
/// It does not guess. Where a text has two meanings the error names an option of the calculator,
/// such as `--commutative`, and the method of that name settles it here.
///
/// ```
/// use weyl::{Reader, weyl};
///
/// let entry = Reader::new().set("nu", 3).read_one("L := t^2*Dt^2 + t*Dt + t^2 - nu^2:")?;
/// assert_eq!(entry.operator, weyl! { x^2*D^2 + x*D + x^2 - 9 }.into());
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    variable: Option<String>,
    generators: Vec<Generator>,
    commutative: Option<bool>,
    parameters: Parameters,
    label: Option<String>,
    /// What is wrong with an option.
    refusal: Option<Error>,
}

/// What a text holds.
///
/// ```
/// let document = weyl::Reader::new().read("Two factors\n[z*Dz + 1, Dz^2]")?;
/// assert_eq!(document.entries.len(), 2);
/// assert_eq!(document.skipped, ["Two factors"]);
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// The operators in their order, of which there is at least one.
    pub entries: Vec<Entry>,
    /// The lines of a title, commands that only use an operator, and definitions that [`Reader::set`]
    /// overrides. Show them to the user.
    pub skipped: Vec<String>,
}

/// One operator of a text.
///
/// ```
/// let entry = weyl::Reader::new().read_one("airy = Dz^2 - z")?;
/// assert_eq!((entry.label.as_deref(), entry.names.variable()), (Some("airy"), "z"));
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// What the text calls it.
    pub label: Option<String>,
    /// The operator. That of an equation is its left side minus its right.
    pub operator: AnyOperator,
    /// The names that the text uses, to write the operator back with.
    pub names: Names,
    conditions: Conditions,
}

impl Entry {
    /// The sequence that the equation and its initial values define. For a differential equation these
    /// are the Taylor coefficients at the point of the values. It is an error if the text gives none.
    ///
    /// ```
    /// let entry = weyl::Reader::new().read_one("a(n) = n*a(n-1), a(0) = 1")?;
    /// assert_eq!(entry.sequence()?.nth_term(5)?, 120);
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn sequence(&self) -> Result<Sequence> {
        let (operator, first) = self.initial_value_problem()?;
        operator.unrolled(&first)
    }

    /// The parameters of the operator, for the calculator.
    #[doc(hidden)]
    pub fn parameters(&self) -> Vec<String> {
        self.operator.untyped().parameters()
    }

    /// What [`Self::sequence`] unrolls, for the calculator and for Python.
    #[doc(hidden)]
    pub fn initial_value_problem(&self) -> Result<(Untyped, FirstTerms)> {
        self.conditions.problem(self.operator.untyped())
    }
}

impl Reader {
    /// A reader with no options.
    ///
    /// ```
    /// assert!(weyl::Reader::new().read("y'' = x*y").is_ok());
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the variable.
    ///
    /// ```
    /// let entry = weyl::Reader::new().variable("tau").read_one("tau*D")?;
    /// assert_eq!(entry.operator.to_string(), "x*D");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn variable(self, name: &str) -> Self {
        Self { variable: Some(name.to_owned()), ..self }
    }

    /// Names the derivative.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::new().derivative("p").read_one("x*p")?.operator.to_string(), "x*D");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn derivative(self, name: &str) -> Self {
        self.generator(Action::DERIVATIVE, name)
    }

    /// Names the Euler operator.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::new().euler("t").read_one("z*t")?.operator.to_string(), "x*theta");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn euler(self, name: &str) -> Self {
        self.generator(Action::EULER, name)
    }

    /// Names the shift.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::new().shift("N").read_one("n*N")?.operator.to_string(), "n*S");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn shift(self, name: &str) -> Self {
        self.generator(Action::SHIFT, name)
    }

    fn generator(mut self, action: Action, name: &str) -> Self {
        self.generators.retain(|earlier| earlier.name != name);
        self.generators.push(Generator { action, name: name.to_owned() });
        self
    }

    /// Reads `D*x` as `x*D`, as is right for what Maple, Mathematica and SymPy print.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::new().commutative().read_one("D*x")?.operator.to_string(), "x*D");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn commutative(self) -> Self {
        Self { commutative: Some(true), ..self }
    }

    /// Reads `D*x` as the operator product.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::new().noncommutative().read_one("D*x")?.operator.to_string(), "x*D + 1");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn noncommutative(self) -> Self {
        Self { commutative: Some(false), ..self }
    }

    /// Gives a parameter its value. The parameter `q` is also the ratio of `Q`.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::new().set("a", 2).read_one("D - a^3")?.operator.to_string(), "D - 8");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn set(mut self, name: &str, value: impl Scalar) -> Self {
        self.parameters.insert(name.to_owned(), Untyped::constant(Ring::Derivative, &value.rational(Token)));
        self
    }

    /// Declares symbolic parameters, as `params a, b;` in the text does. One that has been [set](Self::set)
    /// keeps its value. A name that cannot be a parameter makes reading fail.
    ///
    /// ```
    /// let entry = weyl::Reader::new().params(["k"]).read_one("y'' + k^2*y = 0")?;
    /// assert_eq!(entry.operator.to_string(), "params k; D^2 + k^2");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn params(mut self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        for name in names {
            match Untyped::parameter(Ring::Derivative, name.as_ref()) {
                Ok(parameter) => _ = self.parameters.entry(name.as_ref().to_owned()).or_insert(parameter),
                Err(error) => self.refusal = Some(error),
            }
        }
        self
    }

    /// Reads only the statement or the row of a table with this label, and the definitions that it
    /// refers to. The rest of the text may be other code.
    ///
    /// ```
    /// let script = "p = x^2 - 1\nop = p*Dx + 3\nfor k in range(3): print(op^k)";
    /// let entry = weyl::Reader::new().label("op").read_one(script)?;
    /// assert_eq!(entry.operator.to_string(), "(x^2 - 1)*D + 3");
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn label(self, label: &str) -> Self {
        Self { label: Some(label.to_owned()), ..self }
    }

    /// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in Windows-1252.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::decode(b"\xff\xfex\0\xb2\0"), "x²");
    /// ```
    pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
        decode::decode(bytes)
    }

    /// Every operator in `text`. An error points into `text`.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::new().read("A := Dx - 1; B := x*Dx;")?.entries.len(), 2);
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn read(&self, text: &str) -> Result<Document> {
        document::read(self, text).map_err(|error| error.in_text(text))
    }

    /// The only operator in `text`.
    ///
    /// ```
    /// assert!(weyl::Reader::new().read_one("[D, x]").is_err());
    /// ```
    pub fn read_one(&self, text: &str) -> Result<Entry> {
        let several = |entries: Vec<Entry>| {
            Error::new(ErrorKind::Ambiguous, format!("expected one operator, and found {}", entries.len()))
        };
        <[Entry; 1]>::try_from(self.read(text)?.entries).map(|[entry]| entry).map_err(several)
    }

    /// The terms of a sequence: a list in brackets, an OEIS b-file, or a column or a row of a spreadsheet,
    /// with or without indices. A gap and a rounded term are errors, which point into `text`.
    ///
    /// ```
    /// assert_eq!(weyl::Reader::read_terms("u := [1, 1, 2, 5];")?.terms, [1, 1, 2, 5]);
    /// assert!(weyl::Reader::read_terms("1 1\n2 1\n4 5").is_err());
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn read_terms(text: &str) -> Result<TermList> {
        list::read(text).map_err(|error| error.in_text(text))
    }

    /// Whether an option gives this name a meaning.
    fn defines(&self, name: &str) -> bool {
        self.parameters.contains_key(name)
            || self.variable.as_deref() == Some(name)
            || self.generators.iter().any(|generator| generator.name == name)
    }
}
