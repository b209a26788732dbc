//! Sage, with ore_algebra: its numbers, its `~`, and its many ways to declare a ring.

use weyl_syntax::Kind;

use super::python::{self, PYTHON};
use super::{Directive, System, assigned, only_calls};
use crate::error::Result;
use crate::names::{Action, generator_named};
use crate::reading::cursor::Cursor;
use crate::reading::notation::{CLOSE, OPEN, Part, bracketed, sign};
use crate::reading::scope::{Algebra, Scope, Structure, not_understood, other_rule, wrong_characteristic};

pub(super) static SAGE: System = System {
    name: "Sage",
    shows_in: |survey| {
        python::shows_in(survey)
            || survey.opens_with(&["sage:"])
            || survey.has_pair(&[".<"])
            || survey.calls(&[
                "OreAlgebra(",
                "DifferentialOperators(",
                "PolynomialRing(",
                "ZZ(",
                "QQ(",
                "var(",
            ])
    },
    own_notations: &[inverse],
    notations: &[number],
    directive,
    ..PYTHON
};

/// The functions that make a ring or its generators. The last two are SymPy's.
const CONSTRUCTORS: [&str; 21] = [
    "QQ",
    "ZZ",
    "GF",
    "FiniteField",
    "Zmod",
    "Integers",
    "IntegerModRing",
    "PolynomialRing",
    "FunctionField",
    "Frac",
    "FractionField",
    "polygen",
    "OreAlgebra",
    "DifferentialOperators",
    "DifferentialWeylAlgebra",
    "OrePolynomialRing",
    "fraction_field",
    "gen",
    "gens",
    "RecurrenceOperators",
    "old_poly_ring",
];

const FINITE_RINGS: [&str; 5] = ["GF", "FiniteField", "Zmod", "Integers", "IntegerModRing"];

/// `ZZ(15)` and its kin.
fn number<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let [number] = rest.call(&["ZZ", "QQ", "Integer", "Rational"], "(")?[..] else { return None };
    Some(bracketed(number))
}

/// `~x`, which is `1/x`.
fn inverse<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    rest.symbols("~")?;
    let operand = rest
        .item()
        .filter(|item| matches!(item.peek(), Some(Kind::Name(_) | Kind::Number(_) | Kind::Symbol('('))))?;
    let is_whole = !matches!(rest.peek(), Some(Kind::Symbol('(' | '[' | '.')));
    is_whole.then(|| vec![OPEN, Part::Token(Kind::Number("1")), sign('/'), Part::Inner(operand), CLOSE])
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    if python::is_call_of(statement, &["var", "function", "load", "attach", "inject_variables"]) {
        return Some(Directive::Harmless);
    }
    let (target, value) = assigned(statement, "=");
    let is_number = { value }.call(&["ZZ", "QQ"], "(").is_some();
    let names_generators = target.split_once(".<").is_some();
    let declares = names_generators || (!target.is_empty() && !is_number && only_calls(value, &CONSTRUCTORS));
    declares.then_some(Directive::Declares(declare))
}

/// `R.<x> = …`, `R, x = …` or `x = …`
fn declare<'a>(statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    let (target, value) = assigned(statement, "=");
    let unclear = || not_understood(statement);
    let (names, generators) = match target.split_once(".<") {
        Some((name, list)) => (name.name_list(), list.split_once(">").and_then(|(list, _)| list.name_list())),
        None => (target.whole(|tuple| tuple.group("([")).unwrap_or(target).name_list(), Some(Vec::new())),
    };
    let (names, generators) = names.zip(generators).ok_or_else(unclear)?;
    let mut rest = value;
    let structure = match rest.attempt(|rest| {
        Some((rest.word(&["DifferentialOperators", "RecurrenceOperators"])?, rest.group("(")?))
    }) {
        Some((function, arguments)) => {
            Builder { scope, whole: statement }.ready_made(function, arguments, &names)?
        }
        None => Builder { scope, whole: statement }.structure(&mut rest, &generators)?,
    };
    let method = rest
        .attempt(|rest| rest.symbols(".").and_then(|()| rest.name()).filter(|_| rest.group("(").is_some()));
    let is_polygen = { value }.word(&["polygen"]).is_some();
    let (name, generators) = match method {
        _ if !rest.is_empty() => return Err(unclear()),
        Some("gen" | "gens") => (None, &names[..]),
        Some("objgen" | "objgens") => (Some(names[0]), &names[1..]),
        None if is_polygen => (None, &[][..]),
        None => (Some(names[0]), &generators[..]),
        Some(_) => return Err(unclear()),
    };
    match &structure {
        // A variable that goes by another name in Python could be taken for a parameter, or the reverse.
        Structure::Polynomials(own) if !own.starts_with(generators) => return Err(unclear()),
        Structure::Polynomials(_) => {}
        Structure::Operators(algebras) => {
            scope.add(algebras);
            let renamed =
                algebras.iter().zip(generators).filter(|(algebra, name)| algebra.variable != **name);
            let renamed =
                renamed.map(|(algebra, &name)| Algebra { generator: name.to_owned(), ..algebra.clone() });
            scope.add(&renamed.collect::<Vec<_>>());
        }
    }
    scope.structures.extend(name.map(|name| (name, structure)));
    Ok(())
}

/// Evaluates an expression for a ring.
struct Builder<'s, 'a> {
    scope: &'s Scope<'a>,
    /// The statement to blame.
    whole: Cursor<'a>,
}

impl<'a> Builder<'_, 'a> {
    /// The ring that `rest` starts with. `generators` are the names in `R.<x> =`.
    fn structure(&self, rest: &mut Cursor<'a>, generators: &[&'a str]) -> Result<Structure<'a>> {
        // Rings are nested only a few deep, and the bound keeps the recursion below shallow.
        const LONGEST: usize = 400;
        let start = *rest;
        let name =
            rest.name().filter(|_| start.len() <= LONGEST).ok_or_else(|| not_understood(self.whole))?;
        let arguments = rest.group("(").map(|arguments| arguments.split(","));
        let mut structure = match (name, arguments.as_deref()) {
            (_, Some(_)) if FINITE_RINGS.contains(&name) => {
                return Err(wrong_characteristic(start.before(*rest)));
            }
            ("QQ" | "ZZ", None) => Structure::Polynomials(Vec::new()),
            ("Frac" | "FractionField", Some(&[base])) => self.base(base, generators)?,
            ("PolynomialRing" | "FunctionField" | "polygen", Some([base, names @ ..])) => {
                self.base(*base, &[])?;
                Structure::Polynomials(variables(names, generators))
            }
            ("OreAlgebra", Some([base, options @ ..])) => self.ore_algebra(*base, options, generators)?,
            ("DifferentialWeylAlgebra", Some([base, names @ ..])) => {
                let own = self.variables_of(*base)?;
                let variables = if own.is_empty() { variables(names, generators) } else { own };
                let algebra = |variable| Algebra::new(variable, &format!("d{variable}"), Action::DERIVATIVE);
                Structure::Operators(variables.into_iter().map(algebra).collect())
            }
            ("OrePolynomialRing", Some([base, rule, names @ ..])) => {
                let is_derivative = rule.spelling() == format!("{}.derivation()", base.spelling());
                match (&self.variables_of(*base)?[..], &variables(names, generators)[..]) {
                    ([variable], [name]) if is_derivative => {
                        Structure::Operators(vec![Algebra::new(variable, name, Action::DERIVATIVE)])
                    }
                    _ => return Err(not_understood(self.whole)),
                }
            }
            (_, None) => {
                self.scope.structures.get(name).cloned().ok_or_else(|| not_understood(self.whole))?
            }
            _ => return Err(not_understood(self.whole)),
        };
        loop {
            let method = |rest: &mut Cursor<'a>, name: &str| {
                rest.attempt(|rest| rest.symbols(".").and_then(|()| rest.call(&[name], "(")))
            };
            if let Some(names) =
                rest.group("[").map(|names| names.split(",")).or_else(|| method(rest, "old_poly_ring"))
            {
                // `R['D', derivation]` is no commutative ring.
                let is_plain = |name: &Cursor<'_>| name.len() <= 1 || name.whole(Cursor::quoted).is_some();
                let is_twisted = names.len() == 2 && names[0].len() > 1 && names[1].len() == 1;
                if is_twisted || !names.iter().all(is_plain) || matches!(structure, Structure::Operators(_)) {
                    return Err(not_understood(self.whole));
                }
                structure = Structure::Polynomials(variables(&names, generators));
            } else if method(rest, "fraction_field").is_none() {
                return Ok(structure);
            }
        }
    }

    fn base(&self, mut expression: Cursor<'a>, generators: &[&'a str]) -> Result<Structure<'a>> {
        let structure = self.structure(&mut expression, generators)?;
        let is_commutative = matches!(structure, Structure::Polynomials(_));
        if expression.is_empty() && is_commutative { Ok(structure) } else { Err(not_understood(self.whole)) }
    }

    fn variables_of(&self, base: Cursor<'a>) -> Result<Vec<&'a str>> {
        match self.base(base, &[])? {
            Structure::Polynomials(variables) => Ok(variables),
            Structure::Operators(_) => unreachable!("a base is commutative"),
        }
    }

    /// `Dops, x, Dx = DifferentialOperators()`, and SymPy's `R, Dx = DifferentialOperators(ZZ.old_poly_ring(x), 'Dx')`.
    fn ready_made(&self, function: &str, arguments: Cursor<'a>, names: &[&'a str]) -> Result<Structure<'a>> {
        let action = if function == "RecurrenceOperators" { Action::SHIFT } else { Action::DERIVATIVE };
        let base =
            Some(arguments.split(",")[0]).filter(|base| !base.is_empty() && base.split_once("=").is_none());
        let own = base.map(|base| self.variables_of(base)).transpose()?.unwrap_or_default();
        let has_other_base =
            arguments.names().any(|(name, _)| name == "base" || FINITE_RINGS.contains(&name));
        match (names, &own[..]) {
            ([_, variable, generator], _) | ([_, generator], [variable]) if !has_other_base => {
                Ok(Structure::Operators(vec![Algebra::new(variable, generator, action)]))
            }
            _ => Err(not_understood(self.whole)),
        }
    }

    /// `OreAlgebra(R, 'Dx')`, `OreAlgebra(R, 'Qx', q=2)` or `OreAlgebra(R, ('D', {}, {x: 1}))`
    fn ore_algebra(
        &self,
        base: Cursor<'a>,
        options: &[Cursor<'a>],
        generators: &[&'a str],
    ) -> Result<Structure<'a>> {
        // In an excerpt the base ring is often missing, and then the generator names the variable.
        let is_missing =
            base.whole(Cursor::name).is_some_and(|name| !self.scope.structures.contains_key(name));
        if !is_missing {
            self.variables_of(base)?;
        }
        let (mut algebras, mut ratio) = (Vec::new(), None);
        for &option in options {
            match option.split_once("=") {
                Some((name, value)) if name.text() == "q" => ratio = Some(value),
                Some(_) => return Err(not_understood(option)),
                None => algebras.push(match option.whole(Cursor::quoted) {
                    Some(name) => named_generator(name.text()).ok_or_else(|| other_rule(option))?,
                    None => self.explicit_generator(option, base)?,
                }),
            }
        }
        if algebras.is_empty() {
            let named = |name: &&'a str| named_generator(name).ok_or_else(|| other_rule(self.whole));
            algebras = generators.iter().map(named).collect::<Result<_>>()?;
        }
        algebras.iter_mut().for_each(|algebra| algebra.ratio = algebra.ratio.or(ratio));
        Ok(Structure::Operators(algebras))
    }

    /// `('D', sigma, delta)`, which says that `D*x = sigma(x)*D + delta(x)`.
    fn explicit_generator(&self, triple: Cursor<'a>, base: Cursor<'a>) -> Result<Algebra<'a>> {
        let unclear = || not_understood(triple);
        let parts = triple.whole(|triple| triple.group("(")).ok_or_else(unclear)?.split(",");
        let ([name, sigma, delta], [variable]) = (&parts[..], &self.variables_of(base)?[..]) else {
            return Err(unclear());
        };
        let image = |map: &Cursor<'a>| match map.whole(|map| map.group("{"))? {
            entries if entries.is_empty() => Some(None),
            entries => {
                entries.split_once(":").filter(|(from, _)| from.text() == *variable).map(|(_, to)| Some(to))
            }
        };
        let (name, (sigma, delta)) =
            name.whole(Cursor::quoted).zip(image(sigma).zip(image(delta))).ok_or_else(unclear)?;
        let written = |image: Option<Cursor<'_>>, default: &str| {
            image.map_or(default.to_owned(), |image| image.spelling().replace(variable, "x"))
        };
        let ratio = sigma
            .and_then(|sigma| sigma.split_once("*"))
            .filter(|(ratio, rest)| rest.text() == *variable && !ratio.computes());
        let action = match (written(sigma, "x").as_str(), written(delta, "0").as_str()) {
            ("x", "1") => Action::DERIVATIVE,
            ("x", "x") => Action::EULER,
            ("x+1" | "1+x", "0") => Action::SHIFT,
            ("x+1" | "1+x", "1") => Action::Difference,
            (_, "0") if ratio.is_some() => Action::DILATION,
            _ => return Err(other_rule(triple)),
        };
        Ok(Algebra { ratio: ratio.map(|(ratio, _)| ratio), ..Algebra::new(variable, name.text(), action) })
    }
}

/// The names in arguments such as `'x'` and `names='x,y'`, or else `generators`, or else `x`.
fn variables<'a>(arguments: &[Cursor<'a>], generators: &[&'a str]) -> Vec<&'a str> {
    let values = arguments.iter().filter_map(|argument| match argument.split_once("=") {
        Some((option, value)) => option.text().starts_with("name").then_some(value),
        None => Some(*argument),
    });
    let written: Vec<&str> = values.flat_map(Cursor::names).map(|(name, _)| name).collect();
    [written, generators.to_vec()].into_iter().find(|names| !names.is_empty()).unwrap_or(vec!["x"])
}

/// The generator that ore_algebra makes of a name: a letter for the rule, and then the variable.
fn named_generator(name: &str) -> Option<Algebra<'_>> {
    let (action, variable) = match name.strip_prefix("theta") {
        Some(variable) => (Action::EULER, variable),
        None => {
            let (head, variable) = name.split_at(name.chars().next()?.len_utf8());
            let usual = || Some(generator_named(&format!("{head}x")).filter(|_| head != "d")?.action);
            (if head == "E" { Action::EULER } else { usual()? }, variable)
        }
    };
    (!variable.is_empty()).then(|| Algebra::new(variable, name, action))
}
