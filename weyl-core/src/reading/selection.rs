//! Picks the statement with one label out of a script, with the definitions that it refers to.

use std::collections::HashMap;

use weyl_syntax::{Kind, Span};

use super::Reader;
use super::cursor::Cursor;
use super::setting::Definitions;
use super::statements::{Item, Statement};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// A token of a definition takes about as many bytes as this while it is evaluated.
const BYTES_PER_TOKEN: f64 = 8.0;

pub(super) struct Selection<'a> {
    /// The positions among the items of the statements with the label. A list has several.
    pub(super) chosen: Vec<usize>,
    pub(super) definitions: Definitions<'a>,
    /// Every statement that the result depends on.
    pub(super) used: Vec<Span>,
}

pub(super) fn no_such_label<'a>(label: &str, labels: impl Iterator<Item = &'a str>) -> Error {
    let labels: Vec<String> = labels.take(20).map(|label| format!("`{label}`")).collect();
    let known = if labels.is_empty() {
        "there are no labels".to_owned()
    } else {
        format!("the labels are {}", labels.join(", "))
    };
    Error::new(ErrorKind::Syntax, format!("nothing has the label `{label}`: {known}"))
}

pub(super) fn select<'a>(items: &[Item<'a>], label: &str, reader: &Reader) -> Result<Selection<'a>> {
    let statements: Vec<(usize, &Statement<'a>)> = (0..)
        .zip(items)
        .filter_map(
            |(index, item)| {
                if let Item::Statement(statement) = item { Some((index, statement)) } else { None }
            },
        )
        .collect();
    let mut script = Script { reader, statements: &statements, bindings: HashMap::new() };
    for (position, (_, statement)) in statements.iter().enumerate() {
        bound_names(statement).for_each(|name| script.bindings.entry(name).or_default().push(position));
    }
    let labels = statements.iter().filter_map(|(_, statement)| Some(statement.label?.text));
    let bound = script.bindings.get(label).ok_or_else(|| no_such_label(label, labels))?;
    let first = statements[bound[0]].1.label.map(|label| label.span);
    let mut others = bound.iter().map(|&position| statements[position].1);
    if let Some(other) = others.find(|other| first.is_none() || other.label.map(|label| label.span) != first)
    {
        let message = format!(
            "`{label}` is set more than once, or by code that is not understood, so it names no one operator"
        );
        return Err(Error::new(ErrorKind::Ambiguous, message).at(other.span));
    }
    let mut selection = script.follow(bound)?;
    selection.chosen = bound.iter().map(|&position| statements[position].0).collect();
    Ok(selection)
}

/// The label, or else each name before an assignment, as in `p += 1` and `p, q = f()`.
fn bound_names<'a>(statement: &Statement<'a>) -> impl Iterator<Item = &'a str> {
    let is_assignment = |(_, right): &(Cursor<'_>, Cursor<'_>)| right.peek() != Some(Kind::Symbol('='));
    let sides = statement.body.split_once("=").filter(is_assignment);
    let is_equation = sides.is_some_and(|(_, right)| right.spelling() == "0" && statement.body.computes());
    let targets = sides.filter(|_| !is_equation).into_iter().flat_map(|(left, _)| left.items());
    statement.label.map(|label| label.text).into_iter().chain(targets.filter_map(|mut item| item.name()))
}

struct Script<'s, 'a> {
    reader: &'s Reader,
    /// Each with its position among the items.
    statements: &'s [(usize, &'s Statement<'a>)],
    /// The positions of the statements that set each name.
    bindings: HashMap<&'a str, Vec<usize>>,
}

impl<'a> Script<'_, 'a> {
    /// The definitions that the statements at these positions need, directly or through others.
    fn follow(&self, chosen: &[usize]) -> Result<Selection<'a>> {
        let mut selection =
            Selection { chosen: Vec::new(), definitions: Definitions::default(), used: Vec::new() };
        // How often each statement is written out. References go backwards, so one pass counts them all.
        let mut copies = vec![0.0; self.statements.len()];
        chosen.iter().for_each(|&position| copies[position] = 1.0);
        let mut tokens = 0.0;
        for (position, (_, statement)) in self.statements.iter().enumerate().rev() {
            if copies[position] == 0.0 {
                continue;
            }
            if let Some((_, next)) = self.statements.get(position + 1).filter(|(_, next)| next.doubtful) {
                return Err(next.doubt());
            }
            statement.check_layout()?;
            selection.used.push(statement.span);
            tokens += copies[position] * statement.body.len() as f64;
            limits::check_bytes(tokens * BYTES_PER_TOKEN).map_err(|error| error.at(statement.span))?;
            for (name, place) in statement.body.names() {
                if let Some(definition) = self.definition(name, position, place)? {
                    selection.definitions.insert(name, self.statements[definition].1.body);
                    copies[definition] += copies[position];
                }
            }
        }
        Ok(selection)
    }

    /// The position of the statement that gives `name` the value that it has at `position`.
    fn definition(&self, name: &str, position: usize, place: Span) -> Result<Option<usize>> {
        let Some(bound) = self.bindings.get(name).filter(|_| !self.reader.defines(name)) else {
            return Ok(None);
        };
        let earlier = &bound[..bound.partition_point(|&other| other < position)];
        // The unknown function of an earlier equation stands before a `=` too, and so does its variable.
        let mut setting = earlier.iter().rev().filter(|&&other| !is_equation(self.statements[other].1, name));
        let Some(&last) = setting.next() else { return Ok(None) };
        let label = self.statements[last].1.label.filter(|label| label.assigned && label.text == name);
        let is_certain = label.is_some_and(|label| {
            setting.next().is_none_or(|&other| {
                let is_list = self.statements[other].1.label.is_some_and(|own| own.span == label.span);
                !is_list && !label.is_indented
            })
        });
        if !is_certain {
            let message =
                format!("the value of `{name}` comes from code that is not understood: write it out");
            return Err(Error::new(ErrorKind::Ambiguous, message).at(place));
        }
        Ok(Some(last))
    }
}

/// Whether `name` stands in the statement as part of a formula, and not as what is assigned to.
fn is_equation(statement: &Statement<'_>, name: &str) -> bool {
    if statement.label.is_some_and(|label| label.text == name) {
        return !statement.label.is_some_and(|label| label.assigned);
    }
    let left = statement.body.split_once("=").map_or(statement.body, |(left, _)| left);
    let is_update = matches!(left.last(), Some(Kind::Symbol('+' | '-' | '*' | '/' | '^' | ':')));
    !is_update && (left.computes() || left.tokens().any(|token| token.value == Kind::Symbol('\'')))
}
