//! The declaration `params a, b;` before an expression.

use crate::{Kind, Ring, Spanned, SyntaxError, Token, is_name};

/// Says why a name cannot be that of a parameter, in this ring or in any.
pub fn check_parameter(name: &str, ring: Option<Ring>) -> Result<(), String> {
    let meaning = match name {
        _ if !is_name(name) => "no identifier",
        "params" => "a keyword",
        _ if Ring::generated_by(name).is_some() => "a generator",
        _ if ring.is_some_and(|ring| ring.variable() == name) => "the variable of this ring",
        _ => return Ok(()),
    };
    Err(format!("`{}` is {meaning}, so it cannot be a parameter", name.escape_debug()))
}

/// Takes the declaration, if there is one, off the front of `tokens`.
pub fn split_parameters<'a>(
    tokens: &mut (impl Iterator<Item = Token<'a>> + Clone),
) -> Result<Vec<Spanned<&'a str>>, SyntaxError> {
    let mut ahead = tokens.clone().map(|token| token.value);
    if !matches!((ahead.next(), ahead.next()), (Some(Kind::Name("params")), Some(Kind::Name(_)))) {
        return Ok(Vec::new());
    }
    let (mut names, mut last) = (Vec::new(), tokens.next().expect("it is the keyword").span);
    loop {
        let malformed = |span| SyntaxError::new(span, "declare parameters as in `params a, b;`");
        let Some(Spanned { value: Kind::Name(name), span }) = tokens.next() else {
            return Err(malformed(last));
        };
        check_parameter(name, None).map_err(|message| SyntaxError::new(span, message))?;
        names.push(Spanned { value: name, span });
        match tokens.next() {
            Some(Spanned { value: Kind::Symbol(';'), .. }) => return Ok(names),
            Some(Spanned { value: Kind::Symbol(','), span }) => last = span,
            other => return Err(malformed(other.map_or(span, |token| token.span))),
        }
    }
}
