//! The functions of the calculator. Each is declared once, here, and is a call of the library.

use weyl_core::calculator::Untyped;

use crate::call::Call;
use crate::failure::{Failure, Result};
use crate::operand::{Operand, Spelling};
use crate::results::{
    basis, factor, guess, integer, local_basis, nth_term, sequence, series, set, singularities,
};

pub(crate) struct Function {
    /// As `--help` shows it. It also says how many arguments there are.
    signature: &'static str,
    meaning: &'static str,
    pub(crate) body: fn(&mut Call) -> Result<Operand>,
    /// Whether it gives a list that nothing takes as an operand.
    pub(crate) stands_alone: bool,
}

const fn function(
    signature: &'static str,
    meaning: &'static str,
    body: fn(&mut Call) -> Result<Operand>,
) -> Function {
    Function { signature, meaning, body, stands_alone: false }
}

const fn listing(
    signature: &'static str,
    meaning: &'static str,
    body: fn(&mut Call) -> Result<Operand>,
) -> Function {
    Function { stands_alone: true, ..function(signature, meaning, body) }
}

static FUNCTIONS: &[Function] = &[
    function("order(L)", "the highest power of the generator", |call| {
        integer(call.operator()?.order(), "order")
    }),
    function("degree(L)", "the highest power of the variable", |call| {
        integer(call.operator()?.degree()?, "degree")
    }),
    function("coefficient(L, k)", "what multiplies the k-th power of the generator", |call| {
        call.counted(|operator, order| operator.coefficient(order as usize))
    }),
    function("leading_coefficient(L)", "that of the highest power", |call| {
        call.unary(Untyped::leading_coefficient)
    }),
    function("monic(L)", "L, divided from the left by that", |call| call.unary(Untyped::monic)),
    function("primitive_part(L)", "the multiple with coprime integer polynomials", |call| {
        call.unary(Untyped::primitive_part)
    }),
    function("clear_denominators(L)", "L, times its least common denominator", |call| {
        call.unary(|operator| Ok(operator.clear_denominators()))
    }),
    function("evaluate(f, r)", "a rational function at a rational number", |call| {
        Ok(Operand::new(call.operator()?.evaluate(&call.number()?)?.into(), Spelling::default()))
    }),
    function("set(L, a, r)", "L with the number r for the parameter a", set),
    function("commutator(A, B)", "A*B - B*A", |call| {
        let product = call.product();
        call.binary(|a, b| a.commutator(b, product))
    }),
    function("adjoint(L)", "x^i*D^j becomes (-D)^j*x^i", |call| call.unary(Untyped::adjoint)),
    function("transpose(L)", "x^i*D^j becomes x^j*D^i", |call| call.unary(Untyped::transpose)),
    function("reflect(L)", "x becomes D, and D becomes -x", |call| call.unary(Untyped::reflect)),
    function("reflect_inverse(L)", "undoes reflect", |call| call.unary(Untyped::reflect_inverse)),
    function("quo(A, B)", "A = quo*B + rem", |call| call.binary(Untyped::quo)),
    function("rem(A, B)", "the remainder of that division", |call| call.binary(Untyped::rem)),
    function("left_quo(A, B)", "A = B*left_quo + left_rem", |call| call.binary(Untyped::left_quo)),
    function("left_rem(A, B)", "the remainder of that division", |call| call.binary(Untyped::left_rem)),
    function("gcrd(A, B, ...)", "greatest common right divisor", |call| call.combined(Untyped::gcrd)),
    function("lclm(A, B, ...)", "least common left multiple", |call| call.combined(Untyped::lclm)),
    function("gcld(A, B, ...)", "greatest common left divisor", |call| call.combined(Untyped::gcld)),
    function("lcrm(A, B, ...)", "least common right multiple", |call| call.combined(Untyped::lcrm)),
    function("symmetric_product(A, B)", "annihilates products of solutions", |call| {
        call.binary(Untyped::symmetric_product)
    }),
    function("symmetric_power(L, k)", "annihilates products of k solutions", |call| {
        call.counted(Untyped::symmetric_power)
    }),
    function("exterior_power(L, k)", "annihilates Wronskians of k solutions", |call| {
        call.counted(Untyped::exterior_power)
    }),
    function("compose(L, f)", "annihilates y(f) for the solutions y", |call| call.binary(Untyped::compose)),
    function("to_derivative(L)", "substitutes x*D for theta", |call| call.unary(Untyped::to_derivative)),
    function("to_euler(L)", "the least x^k*L that can be written in theta", |call| {
        call.unary(Untyped::to_euler)
    }),
    function("to_recurrence(L)", "the recurrence for coefficients of solutions", |call| {
        call.unary(Untyped::to_recurrence)
    }),
    function("to_differential(R)", "the equation for generating functions", |call| {
        call.unary(Untyped::to_differential)
    }),
    function("apply(L, f)", "L applied to the rational function f", |call| call.binary(Untyped::apply)),
    listing("series(L, n)", "the power series solutions at 0, to O(x^n)", series),
    listing("local_basis(L, n)", "the same with logarithms and rational exponents", local_basis),
    listing("polynomial_solutions(L)", "a basis of the polynomial solutions", |call| {
        basis(call, Untyped::polynomial_solutions, "polynomial")
    }),
    listing("rational_solutions(L)", "a basis of the rational solutions", |call| {
        basis(call, Untyped::rational_solutions, "rational")
    }),
    listing("singularities(L)", "the singular points, with their exponents", singularities),
    listing("factor(L)", "the factors of an operator or a polynomial", factor),
    function("list(a, ...)", "a list T of terms, also written [a, ...]", |call| {
        call.constants().map(Operand::terms)
    }),
    function("guess_recurrence(T)", "the least recurrence that T supports", |call| {
        guess(call, |guesser, terms| guesser.recurrence(terms))
    }),
    function("guess_differential(T)", "the least equation for its generating function", |call| {
        guess(call, |guesser, terms| guesser.differential(terms))
    }),
    function("sequence(R, T, k)", "k terms of the solution that starts with T", sequence),
    function("sequence(A, k)", "the same from the initial values in A's file", sequence),
    function("nth_term(R, T, k)", "its term of index k", nth_term),
    function("nth_term(A, k)", "the same from the initial values in A's file", nth_term),
];

pub(crate) fn help() -> String {
    let lines =
        FUNCTIONS.iter().map(|Function { signature, meaning, .. }| format!("\n  {signature:<25} {meaning}"));
    format!("Functions:{}", lines.collect::<String>())
}

impl Function {
    pub(crate) fn name(&self) -> &'static str {
        self.signature.split_once('(').map_or(self.signature, |(name, _)| name)
    }

    /// The name that `given` is most likely a slip for.
    pub(crate) fn nearest(given: &str) -> Option<&'static str> {
        let scored =
            FUNCTIONS.iter().map(Self::name).map(|name| (strsim::jaro(&given.to_lowercase(), name), name));
        scored.filter(|&(score, _)| score > 0.7).max_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, name)| name)
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|function| function.name() == name)
    }

    /// Whether a function of this name takes a list of terms at this position among so many arguments.
    pub(crate) fn takes_terms(name: &str, position: usize, arguments: usize) -> bool {
        let parameter = |function: &'static Self| function.signature.split(['(', ',', ')']).nth(position + 1);
        Self::taking(name, arguments).is_ok_and(|function| parameter(function).map(str::trim) == Some("T"))
    }

    /// The function of this name that takes so many arguments.
    pub(crate) fn taking(name: &str, arguments: usize) -> Result<&'static Self> {
        let forms = || FUNCTIONS.iter().filter(|function| function.name() == name);
        let fits =
            |form: &&Self| form.signature.contains("...") || form.signature.split(',').count() == arguments;
        forms().find(fits).ok_or_else(|| {
            let signatures: Vec<_> = forms().map(|form| form.signature).collect();
            Failure::new(format!("wrong number of arguments: write `{}`", signatures.join("` or `")))
        })
    }
}
