//! The expression on the command line: what its names mean, and its value.

use std::collections::HashMap;

use weyl_core::Names;
use weyl_core::calculator::{Action, Arithmetic, Untyped, Value, generator_named, ratio_of};
use weyl_syntax::{
    Binary, Kind, Lexer, Ring, Semantics, Span, Spanned, Token, check, parse, split_parameters, split_prefix,
};

use crate::call::{Call, Settings};
use crate::failure::Failure;
use crate::functions::Function;
use crate::lists::{check_lists_stand_alone, with_lists};
use crate::operand::{Operand, Spelling};
use crate::options::Options;
use crate::outcome::Outcome;
use crate::progress::Progress;

struct Calculator<'o> {
    settings: Settings,
    progress: &'o Progress,
    options: &'o Options,
    operands: HashMap<&'o str, Operand>,
    /// The names that an option, a file or a generator's suffix makes a variable or a generator.
    variables: Vec<String>,
    generators: Vec<(Ring, String)>,
    /// What each parameter stands for: a number, or itself.
    parameters: HashMap<String, Untyped>,
}

pub(crate) fn evaluate(
    text: &str,
    options: &Options,
    operands: Vec<(&str, Operand)>,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    Calculator::new(options, operands, progress).run(text).map_err(|failure| failure.within(None, text))
}

impl<'o> Calculator<'o> {
    fn new(options: &'o Options, operands: Vec<(&'o str, Operand)>, progress: &'o Progress) -> Self {
        let spellings = || operands.iter().map(|(_, operand)| operand.spelling.clone());
        let stated = options.variable.clone().into_iter();
        let generators = options.generators().map(|(ring, name)| (ring, name.to_owned()));
        Self {
            settings: Settings {
                arithmetic: Arithmetic {
                    algorithm: options.algorithm,
                    denominators: true,
                    ..Arithmetic::default()
                },
                is_renamed: options.names.is_some(),
                guesser: options.guesser(),
                effort: options.effort,
            },
            progress,
            options,
            variables: stated.chain(spellings().filter_map(|spelling| spelling.variable)).collect(),
            generators: generators.chain(spellings().filter_map(|spelling| spelling.generator)).collect(),
            operands: operands.into_iter().collect(),
            parameters: options
                .set
                .iter()
                .map(|(name, value)| (name.clone(), Untyped::constant(Ring::Derivative, value)))
                .collect(),
        }
    }

    fn run(mut self, text: &str) -> Result<Outcome, Failure> {
        let (mut lexer, whole) = (Lexer::new(text), Span::new(0, text.len()));
        let declared = split_parameters(&mut lexer)?.into_iter().map(|name| name.value.to_owned());
        let in_files = self.operands.values().flat_map(Operand::parameters);
        for name in declared.chain(self.options.params.iter().cloned()).chain(in_files).collect::<Vec<_>>() {
            let parameter = Untyped::parameter(Ring::Derivative, &name)?;
            self.parameters.entry(name).or_insert(parameter);
        }
        let prefix = split_prefix(&mut lexer)?;
        if let Some((tokens, place)) =
            prefix.clone().and_then(|prefix| Some((prefix.ratio?, prefix.ring.span)))
        {
            let Spanned { value: ratio, span } = parse(tokens, place, &mut self)?;
            let ratio = ratio_of(Spanned { value: ratio.into_value()?, span })?;
            if self.parameters.entry("q".to_owned()).or_insert_with(|| ratio.clone()).as_constant()
                != ratio.as_constant()
            {
                return Err(
                    Failure::new("this ratio differs from that of `--set q` or `--params q`").at(span)
                );
            }
        }
        let tokens = self.classify(with_lists(lexer)?)?;
        check(tokens.iter().copied(), whole)?;
        check_lists_stand_alone(&tokens)?;
        let mut result = parse(tokens, whole, &mut self)?;
        if let Some(Spanned { value: ring, span }) = prefix.map(|prefix| prefix.ring) {
            if let Some(other) = result.value.ring().filter(|&other| other != ring) {
                return Err(Failure::new(ring.explain_unknown(other.generator())).at(span));
            }
            result.value.spelling.generator.get_or_insert_with(|| (ring, ring.generator().to_owned()));
        }
        result.value.finish()
    }

    /// Marks the functions, and refuses an unknown name before anything is computed.
    fn classify<'a>(&mut self, mut tokens: Vec<Token<'a>>) -> Result<Vec<Token<'a>>, Failure> {
        let name_of = |token: &Token<'a>| if let Kind::Name(name) = token.value { Some(name) } else { None };
        let free: Vec<&str> = tokens.iter().filter_map(name_of).filter(|name| !self.is_given(name)).collect();
        self.variables
            .extend(free.iter().filter_map(|name| Some(generator_named(name)?.variable?.to_owned())));
        if self.variables.is_empty() && !free.iter().any(|name| matches!(*name, "x" | "n")) {
            self.variables.extend(
                free.iter().find(|name| matches!(**name, "t" | "z" | "u")).map(|&name| name.to_owned()),
            );
        }
        // The variable of the output may be written in the input too, if its name means nothing else there.
        let renamed = self.options.names.as_ref().map(Names::variable);
        let renamed =
            renamed.filter(|name| self.generator(name).is_none() && Function::named(name).is_none());
        self.variables.extend(renamed.map(str::to_owned));
        self.check_no_leibniz(&tokens)?;
        for index in 0..tokens.len() {
            let Some(name) = name_of(&tokens[index]).filter(|name| !self.is_known(name)) else { continue };
            let is_call = tokens.get(index + 1).is_some_and(|next| next.value == Kind::Symbol('('));
            if Function::named(name).is_none() {
                return Err(self.unknown(name, is_call).at(tokens[index].span));
            }
            tokens[index].value = Kind::Function(name);
        }
        Ok(tokens)
    }

    fn is_given(&self, name: &str) -> bool {
        self.operands.contains_key(name) || self.parameter(name).is_some()
    }

    fn is_known(&self, name: &str) -> bool {
        self.is_given(name)
            || self.is_declared_variable(name)
            || matches!(name, "x" | "n")
            || self.generator(name).is_some()
    }

    fn is_declared_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable == name)
    }

    fn parameter(&self, name: &str) -> Option<&Untyped> {
        self.parameters.get(name)
    }

    /// Its ring, and the variable that its name includes.
    fn generator<'n>(&self, name: &'n str) -> Option<(Action, Option<&'n str>)> {
        let (stated, recognised) =
            (self.generators.iter().find(|generator| generator.1 == name), generator_named(name));
        let action =
            stated.map(|generator| Action::Of(generator.0)).or(recognised.map(|named| named.action))?;
        Some((action, recognised.and_then(|named| named.variable)))
    }

    /// Refuses `d/dx`, which would be the quotient of two generators.
    fn check_no_leibniz(&self, tokens: &[Token<'_>]) -> Result<(), Failure> {
        let is_differential = |token: &Token<'_>| matches!(token.value, Kind::Name(name) if name.starts_with('d') && !self.is_given(name) && self.generator(name).is_some());
        match tokens.windows(2).find(|pair| pair[0].value == Kind::Symbol('/') && is_differential(&pair[1])) {
            Some(pair) => Err(Failure::new("in an expression, write the derivative as `D`")
                .at(pair[0].span.to(pair[1].span))),
            None => Ok(()),
        }
    }

    fn unknown(&self, name: &str, is_call: bool) -> Failure {
        let mut splits = name.char_indices().skip(1).map(|(index, _)| name.split_at(index));
        let product = splits.find(|(first, second)| self.is_known(first) && self.is_known(second));
        Failure::new(match (Function::nearest(name).filter(|_| is_call && name.len() > 2), product) {
            (Some(nearest), _) => format!("unknown function `{name}`: did you mean `{nearest}`?"),
            (_, Some((first, second))) => {
                format!("unknown name `{name}`: write the product as `{first}*{second}`")
            }
            _ if is_call && name.len() > 2 => {
                format!("unknown function `{name}`: `--help` lists the functions")
            }
            _ => format!(
                "unknown name `{name}`: declare it with `--params {name}`, give it a value with `--set {name}=…`, or an operator with `{name}=FILE`"
            ),
        })
    }

    /// `x` belongs to three rings and `n` to the fourth, unless the input says otherwise.
    fn check_variable(&self, operand: &Operand) -> Result<(), Failure> {
        match (operand.spelling.variable.as_deref(), operand.ring()) {
            (Some(name @ ("x" | "n")), Some(ring))
                if name != ring.variable() && !self.is_declared_variable(name) =>
            {
                Err(Failure::new(format!("{}, or use `--variable {name}`", ring.explain_unknown(name))))
            }
            _ => Ok(()),
        }
    }
}

impl<'a> Semantics<'a> for Calculator<'_> {
    type Value = Operand;
    type Error = Failure;

    fn atom(&mut self, Spanned { value: kind, span }: Token<'a>) -> Result<Operand, Failure> {
        let plain = |value: Value| Ok(Operand::new(value, Spelling::default()));
        let name = match kind {
            Kind::Number(digits) => return plain(Value::number(digits)),
            Kind::Name(name) => name,
            _ => unreachable!("the lexer makes no other atoms"),
        };
        if let Some(operand) = self.operands.get(name) {
            return Ok(operand.clone());
        }
        if let Some(value) = self.parameter(name) {
            return plain(value.clone().into());
        }
        let Some((action, variable)) = self.generator(name).filter(|_| !self.is_declared_variable(name))
        else {
            return Ok(Operand::new(
                Value::variable(),
                Spelling { variable: Some(name.to_owned()), generator: None },
            ));
        };
        let value = Value::generator(action, self.parameter("q"), "give it with `--set q=2` or `--params q`")
            .map_err(|error| Failure::from(error).at(span))?;
        let generator = Some((action.ring(), action.printed_name(name)));
        Ok(Operand::new(value, Spelling { variable: variable.map(str::to_owned), generator }))
    }

    fn negate(&mut self, operand: Operand) -> Operand {
        operand.negated()
    }

    fn binary(
        &mut self,
        operation: Binary,
        left: Spanned<Operand>,
        right: Spanned<Operand>,
    ) -> Result<Operand, Failure> {
        let whole = left.span.to(right.span);
        let ((left, own), (right, other)) = (Operand::split(left)?, Operand::split(right)?);
        let spelling = own.joined(other, self.settings.is_renamed).map_err(|failure| failure.at(whole))?;
        let result = Operand::new(self.settings.arithmetic.binary(operation, left, right)?, spelling);
        self.check_variable(&result).map_err(|failure| failure.at(whole))?;
        Ok(result)
    }

    fn apply(&mut self, function: Token<'a>, arguments: Vec<Spanned<Operand>>) -> Result<Operand, Failure> {
        let Kind::Function(name) = function.value else { unreachable!("the lexer makes no primes") };
        let call = || {
            let body = Function::taking(name, arguments.len())?.body;
            let mut call = Call::new(self.settings, arguments)?;
            let result = body(&mut call)?;
            call.notes.iter().for_each(|note| self.progress.say(&format!("note: {note}")));
            Ok(result)
        };
        call().map_err(|failure: Failure| failure.at(function.span))
    }
}
