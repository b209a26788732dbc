//! Precedence and juxtaposition. The stacks are explicit, so no input can overflow the call stack.

use crate::{Kind, NESTING_LIMIT, Span, Spanned, SyntaxError, Token};

/// An operation on two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    /// `a + b`
    Add,
    /// `a - b`
    Subtract,
    /// `a*b` or `a b`
    Multiply,
    /// Mathematica's `a**b`: never commutative, and tighter than `*` and `/`.
    Compose,
    /// `a/b`
    Divide,
    /// Julia's `a//b`: a quotient that is tighter than `*` and `/`.
    Over,
    /// `a^b`
    Power,
}

/// What the operations mean. The parser calls these innermost first, from left to right.
pub trait Semantics<'a> {
    /// The meaning of an expression.
    type Value;
    /// Why an expression has none.
    type Error: From<SyntaxError>;

    /// Whether `x^2^3` is `(x^2)^3`, as it is in Singular and Macaulay2.
    fn powers_group_left(&self) -> bool {
        false
    }

    /// A number, a name or a splice.
    fn atom(&mut self, token: Token<'a>) -> Result<Self::Value, Self::Error>;

    /// `-operand`
    fn negate(&mut self, operand: Self::Value) -> Self::Value;

    /// `left` and `right` under `operation`.
    fn binary(
        &mut self,
        operation: Binary,
        left: Spanned<Self::Value>,
        right: Spanned<Self::Value>,
    ) -> Result<Self::Value, Self::Error>;

    /// A [`Kind::Function`] or [`Kind::Primes`] on its arguments.
    fn apply(
        &mut self,
        function: Token<'a>,
        _arguments: Vec<Spanned<Self::Value>>,
    ) -> Result<Self::Value, Self::Error> {
        Err(SyntaxError::new(function.span, "there are no functions here").into())
    }
}

/// Evaluates the expression that `tokens` spell. `whole` is blamed if there are none.
pub fn parse<'a, S: Semantics<'a>>(
    tokens: impl IntoIterator<Item = Token<'a>>,
    whole: Span,
    semantics: &mut S,
) -> Result<Spanned<S::Value>, S::Error> {
    let mut parser = Parser { semantics, values: Vec::new(), waiting: Vec::new() };
    let mut previous: Option<Token<'a>> = None;
    for token in tokens {
        match previous.filter(|before| ends_operand(before.value)) {
            Some(before) => parser.after_operand(before, token)?,
            None => parser.before_operand(previous, token)?,
        }
        previous = Some(token);
    }
    match previous {
        None => Err(SyntaxError::new(whole, "expected an operator, such as `x*D - 1`").into()),
        Some(last) if !ends_operand(last.value) => {
            let message = "an operand is missing: write a number, a name or `(` after this";
            Err(SyntaxError::new(last.span, message).into())
        }
        Some(_) => parser.finish(),
    }
}

/// Finds a syntax error without computing anything.
pub fn check<'a>(tokens: impl IntoIterator<Item = Token<'a>>, whole: Span) -> Result<(), SyntaxError> {
    parse(tokens, whole, &mut Meaningless).map(|_| ())
}

fn ends_operand(kind: Kind<'_>) -> bool {
    matches!(kind, Kind::Number(_) | Kind::Name(_) | Kind::Splice(_) | Kind::Primes(_) | Kind::Symbol(')'))
}

/// An operation whose last operand is still being read.
#[derive(Clone, Copy)]
enum Waiting<'a> {
    Binary(Binary),
    Negation(Span),
    Bracket { open: Span, function: Option<Token<'a>>, commas: usize },
}

impl Waiting<'_> {
    fn precedence(self) -> u8 {
        match self {
            Self::Bracket { .. } => 0,
            Self::Binary(Binary::Add | Binary::Subtract) => 1,
            Self::Binary(Binary::Multiply | Binary::Divide) => 2,
            Self::Binary(Binary::Compose | Binary::Over) => 3,
            Self::Negation(_) => 4,
            Self::Binary(Binary::Power) => 5,
        }
    }
}

struct Parser<'a, 's, S: Semantics<'a>> {
    semantics: &'s mut S,
    values: Vec<Spanned<S::Value>>,
    waiting: Vec<Waiting<'a>>,
}

impl<'a, S: Semantics<'a>> Parser<'a, '_, S> {
    fn before_operand(&mut self, previous: Option<Token<'a>>, token: Token<'a>) -> Result<(), S::Error> {
        let span = token.span;
        let function = previous.filter(|before| matches!(before.value, Kind::Function(_)));
        let message = match token.value {
            Kind::Symbol('(') => {
                return self.wait(Waiting::Bracket { open: span, function, commas: 0 }, span);
            }
            _ if function.is_some() => "expected `(` and the function's arguments",
            Kind::Function(_) | Kind::Symbol('+') => return Ok(()),
            Kind::Symbol('-') => return self.wait(Waiting::Negation(span), span),
            Kind::Number(_) | Kind::Name(_) | Kind::Splice(_) => {
                let value = self.semantics.atom(token)?;
                self.values.push(Spanned { value, span });
                return Ok(());
            }
            Kind::Symbol('*') if previous.is_some_and(|before| before.value == token.value) => {
                "write a power with `^`, as in `x^2`"
            }
            Kind::Primes(_) | Kind::Infix(_) | Kind::Symbol('*' | '/' | '^' | ')' | ',') => {
                "an operand is missing: write a number, a name or `(` before this"
            }
            Kind::Symbol(other) => return Err(unexpected(other, span).into()),
        };
        Err(SyntaxError::new(span, message).into())
    }

    fn after_operand(&mut self, previous: Token<'a>, token: Token<'a>) -> Result<(), S::Error> {
        let span = token.span;
        match token.value {
            Kind::Symbol('+') => self.infix(Binary::Add, span),
            Kind::Symbol('-') => self.infix(Binary::Subtract, span),
            Kind::Symbol('*') => self.infix(Binary::Multiply, span),
            Kind::Infix(operation) => self.infix(operation, span),
            Kind::Symbol('/') => self.infix(Binary::Divide, span),
            Kind::Symbol('^') if self.semantics.powers_group_left() => self.infix(Binary::Power, span),
            // Powers group to the right, and nothing binds tighter.
            Kind::Symbol('^') => self.wait(Waiting::Binary(Binary::Power), span),
            Kind::Symbol(')') => self.close(span),
            Kind::Symbol(',') => self.comma(span),
            Kind::Primes(_) => self.apply(token, 1, span),
            // `1 000` and `(x + 1)2` are more often a slip than a product.
            Kind::Number(_) => {
                Err(SyntaxError::new(span, "a sign is missing: write `*`, `^` or `+` before this number")
                    .into())
            }
            Kind::Name(_) | Kind::Function(_) | Kind::Splice(_) | Kind::Symbol('(') => {
                self.infix(Binary::Multiply, span)?;
                self.before_operand(Some(previous), token)
            }
            Kind::Symbol(other) => Err(unexpected(other, span).into()),
        }
    }

    fn infix(&mut self, operation: Binary, span: Span) -> Result<(), S::Error> {
        self.complete_down_to(Waiting::Binary(operation).precedence())?;
        self.wait(Waiting::Binary(operation), span)
    }

    fn wait(&mut self, operation: Waiting<'a>, span: Span) -> Result<(), S::Error> {
        if self.waiting.len() == NESTING_LIMIT {
            let message = format!("nested deeper than the limit of {NESTING_LIMIT} levels");
            return Err(SyntaxError { message, span, past_limit: true }.into());
        }
        self.waiting.push(operation);
        Ok(())
    }

    /// Carries out the waiting operations that bind at least as tightly as `precedence`.
    fn complete_down_to(&mut self, precedence: u8) -> Result<(), S::Error> {
        while let Some(operation) = self.waiting.pop_if(|top| top.precedence() >= precedence) {
            let right = self.pop();
            let result = match operation {
                Waiting::Binary(binary) => {
                    let left = self.pop();
                    let span = left.span.to(right.span);
                    Spanned { value: self.semantics.binary(binary, left, right)?, span }
                }
                Waiting::Negation(sign) => {
                    Spanned { value: self.semantics.negate(right.value), span: sign.to(right.span) }
                }
                Waiting::Bracket { .. } => unreachable!("a bracket binds looser than any sign"),
            };
            self.values.push(result);
        }
        Ok(())
    }

    fn comma(&mut self, span: Span) -> Result<(), S::Error> {
        self.complete_down_to(1)?;
        let Some(Waiting::Bracket { function: Some(_), commas, .. }) = self.waiting.last_mut() else {
            return Err(SyntaxError::new(span, "unexpected `,`: write a decimal as `0.5`").into());
        };
        *commas += 1;
        Ok(())
    }

    fn close(&mut self, span: Span) -> Result<(), S::Error> {
        self.complete_down_to(1)?;
        match self.waiting.pop() {
            Some(Waiting::Bracket { function: Some(function), commas, .. }) => {
                self.apply(function, commas + 1, span)
            }
            Some(Waiting::Bracket { open, .. }) => {
                let value = self.pop().value;
                self.values.push(Spanned { value, span: open.to(span) });
                Ok(())
            }
            _ => Err(SyntaxError::new(span, "this `)` closes nothing").into()),
        }
    }

    fn apply(&mut self, function: Token<'a>, count: usize, end: Span) -> Result<(), S::Error> {
        let arguments = self.values.split_off(self.values.len() - count);
        let span = function.span.to(arguments[0].span).to(end);
        let value = self.semantics.apply(function, arguments)?;
        self.values.push(Spanned { value, span });
        Ok(())
    }

    fn finish(mut self) -> Result<Spanned<S::Value>, S::Error> {
        self.complete_down_to(1)?;
        match self.waiting.pop() {
            Some(Waiting::Bracket { open, .. }) => {
                Err(SyntaxError::new(open, "this `(` is never closed").into())
            }
            _ => Ok(self.pop()),
        }
    }

    fn pop(&mut self) -> Spanned<S::Value> {
        self.values.pop().expect("operands and signs alternate")
    }
}

fn unexpected(symbol: char, span: Span) -> SyntaxError {
    let symbol = symbol.escape_debug();
    SyntaxError::new(span, format!("unexpected `{symbol}`: use only `+ - * / ^` and parentheses"))
}

struct Meaningless;

impl<'a> Semantics<'a> for Meaningless {
    type Value = ();
    type Error = SyntaxError;

    fn atom(&mut self, _: Token<'a>) -> Result<(), SyntaxError> {
        Ok(())
    }

    fn negate(&mut self, (): ()) {}

    fn binary(&mut self, _: Binary, _: Spanned<()>, _: Spanned<()>) -> Result<(), SyntaxError> {
        Ok(())
    }

    fn apply(&mut self, _: Token<'a>, _: Vec<Spanned<()>>) -> Result<(), SyntaxError> {
        Ok(())
    }
}
