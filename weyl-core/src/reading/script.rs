//! Reads a text statement by statement, and accounts for each: as an operator, as a declaration, or as harmless.

use std::collections::{HashMap, HashSet};

use weyl_syntax::{Span, Spanned};

use super::clean::{Cleaned, clean};
use super::commands::{is_numbered_prompt, only_uses};
use super::conditions::{Condition, condition};
use super::cursor::Lexemes;
use super::formula::{self, Reading};
use super::naming::Naming;
use super::scope::Scope;
use super::selection::select;
use super::setting::{Definitions, Parameters, Setting};
use super::spelling::UnknownNames;
use super::statements::{Item, Statement, items};
use super::survey::Survey;
use super::systems::{self, Directive, System};
use super::title::split_title;
use super::{Entry, Reader, layout};
use crate::error::{Error, ErrorKind, Result};
use crate::evaluation::{Value, ratio_of};
use crate::names::Names;
use crate::printing::{Format, Prefixes, export};

/// What a text holds.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) entries: Vec<Entry>,
    /// The parts that were left out, and that the user should hear of.
    pub(super) skipped: Vec<Span>,
}

/// The operators of a text, or only those with this `label`.
pub(super) fn read(reader: &Reader, original: &str, label: Option<&str>) -> Result<Contents> {
    let survey = Survey::of(original);
    let system = systems::shown_by(&survey);
    let cleaned = clean(original, system, &survey, reader)?;
    let drawings = layout::drawings(original, |position| cleaned.has_removed(position));
    if let Some(&drawing) = drawings.first().filter(|_| label.is_none()) {
        return Err(layout::refusal(drawing));
    }
    let mut used = Vec::new();
    let contents = read_cleaned(reader, system, &cleaned, label, &mut used);
    let is_used = |drawing: &&Span| {
        used.iter()
            .map(|&span| cleaned.origin(span))
            .any(|span| span.start < drawing.end && drawing.start < span.end)
    };
    if let Some(&drawing) = drawings.iter().find(is_used) {
        return Err(layout::refusal(drawing));
    }
    let mut contents = contents.map_err(|error| error.map_span(|span| cleaned.origin(span)))?;
    contents.skipped.iter_mut().for_each(|span| *span = cleaned.origin(*span));
    Ok(contents)
}

/// With a label, `used` gets the statements that the result depends on.
fn read_cleaned(
    reader: &Reader,
    system: &'static System,
    cleaned: &Cleaned<'_>,
    label: Option<&str>,
    used: &mut Vec<Span>,
) -> Result<Contents> {
    let (title, start) = split_title(reader, &cleaned.text);
    let lexemes = Lexemes::new(&cleaned.text, start)?;
    let items = items(lexemes.cursor(), system);
    let mut script = Script::new(reader, system, &items);
    if let Some(label) = label {
        let selection = select(&items, label, reader)?;
        (script.definitions, *used) = (selection.definitions, selection.used);
        script.read_chosen(&items, &selection.chosen)?;
    } else {
        lexemes.unpaired.clone().map_or(Ok(()), Err)?;
        script.skipped = title;
        script.read_all(&items)?;
    }
    script.finish()
}

struct Script<'s, 'a> {
    reader: &'s Reader,
    system: &'static System,
    scope: Scope<'a>,
    parameters: Parameters,
    definitions: Definitions<'a>,
    /// Whether some word could be the generator `Q`, so that `q = 2` gives its ratio.
    has_dilation: bool,
    found: Vec<(Statement<'a>, Reading<'a>)>,
    /// The statements that look like conditions, until all equations are known.
    conditions: Vec<(Statement<'a>, Condition<'a>)>,
    skipped: Vec<Span>,
    unknown_names: UnknownNames,
}

impl<'s, 'a> Script<'s, 'a> {
    fn new(reader: &'s Reader, system: &'static System, items: &[Item<'a>]) -> Self {
        let is_dilation = |(word, _): (&str, Span)| word.contains('Q') && word != "QQ";
        let has_dilation = statements(items)
            .any(|statement| statement.body.text().contains('Q') && statement.body.names().any(is_dilation));
        Self {
            reader,
            system,
            scope: Scope::default(),
            parameters: reader.parameters.clone(),
            definitions: Definitions::default(),
            has_dilation,
            found: Vec::new(),
            conditions: Vec::new(),
            skipped: Vec::new(),
            unknown_names: UnknownNames::default(),
        }
    }

    fn read_all(&mut self, items: &[Item<'a>]) -> Result<()> {
        let commands = self.commands(items);
        let assigned: HashSet<&str> = statements(items).filter_map(defined_name).collect();
        let mut uses = HashMap::new();
        for statement in statements(items)
            .filter(|statement| !assigned.is_empty() && !commands.contains(&statement.span.start))
        {
            for (name, place) in statement.body.names().filter(|(name, _)| assigned.contains(name)) {
                uses.entry(name).or_insert(place);
            }
        }
        let mut follows_command = false;
        for item in items {
            let statement = match *item {
                Item::Directive(directive, tokens) => {
                    directive.apply(tokens, &mut self.scope)?;
                    continue;
                }
                Item::Statement(statement) => statement,
            };
            let is_command = commands.contains(&statement.span.start);
            match defined_name(&statement).map(|name| (name, uses.get(name))) {
                Some(("q", _)) if self.has_dilation => self.read_ratio(&statement)?,
                Some((name, Some(_))) if self.reader.parameters.contains_key(name) => {
                    self.skipped.push(statement.span)
                }
                Some((name, Some(&place))) => return Err(defined_and_used(name).at(place)),
                _ if is_command => self.skipped.push(statement.span),
                _ => self.read_statement(statement, follows_command)?,
            }
            follows_command = is_command;
        }
        Ok(())
    }

    /// Where each statement starts that only uses what stands before it.
    fn commands(&self, items: &[Item<'a>]) -> HashSet<usize> {
        let (mut defined, mut commands, mut scope) = (HashSet::new(), HashSet::new(), Scope::default());
        for item in items {
            match item {
                Item::Directive(directive, tokens) => {
                    // A declaration that fails is reported in its turn.
                    _ = directive.apply(*tokens, &mut scope);
                    defined.extend(scope.structures.keys());
                }
                Item::Statement(statement) => {
                    if only_uses(statement, &defined, self.reader) {
                        commands.insert(statement.span.start);
                    }
                    defined.extend(defined_name(statement).filter(|name| !self.reader.defines(name)));
                }
            }
        }
        commands
    }

    /// Reads the items at the positions `chosen`. Of the others only declarations and the ratio count.
    fn read_chosen(&mut self, items: &[Item<'a>], chosen: &[usize]) -> Result<()> {
        // A refused declaration matters unless it is of a ring with other names than the one in use.
        let mut refused = None;
        for (index, item) in items.iter().enumerate().take(chosen[chosen.len() - 1] + 1) {
            match *item {
                Item::Directive(directive @ Directive::Declares(_), tokens) => {
                    let concerns = |scope: &Scope<'_>| {
                        let is_own = |name: &str| {
                            scope.algebras.iter().any(|own| own.variable == name || own.generator == name)
                        };
                        scope.algebras.is_empty() || tokens.names().any(|(name, _)| is_own(name))
                    };
                    match directive.apply(tokens, &mut self.scope) {
                        Err(error) if concerns(&self.scope) => refused = refused.or(Some(error)),
                        _ => {}
                    }
                }
                Item::Statement(statement) if chosen.binary_search(&index).is_ok() => {
                    refused.take().map_or(Ok(()), Err)?;
                    self.read_statement(Statement { doubtful: false, ..statement }, false)?;
                }
                Item::Statement(statement) if self.has_dilation && defined_name(&statement) == Some("q") => {
                    self.read_ratio(&statement)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn reading(&mut self, statement: &Statement<'a>) -> Result<Option<Reading<'a>>> {
        let Self { reader, system, scope, parameters, definitions, unknown_names, .. } = self;
        let setting = Setting { reader, system, scope, parameters, definitions };
        // The names that are known to be missing come first, since they stand earlier in the text.
        formula::read(&setting, statement, unknown_names)
            .map_err(|error| unknown_names.check().err().unwrap_or(error))
    }

    fn read_statement(&mut self, statement: Statement<'a>, follows_command: bool) -> Result<()> {
        if let Some(condition) = condition(statement.written).or_else(|| condition(statement.body)) {
            self.conditions.push((statement, condition));
            return Ok(());
        }
        self.read_operator(statement, follows_command)
    }

    /// Gives each condition to its equation. One that has none is an ordinary statement, as `L[1] = D` is.
    fn settle_conditions(&mut self) -> Result<()> {
        for (statement, condition) in std::mem::take(&mut self.conditions) {
            let concerned = self
                .found
                .iter_mut()
                .filter(|(_, reading)| condition.concerns(reading.function, reading.recurrent));
            // Its own list comes first, then the equations before it, the nearest first.
            let distance = |other: &Statement<'_>| {
                (other.list_start > statement.list_start, other.list_start.abs_diff(statement.list_start))
            };
            match concerned.min_by_key(|(other, _)| distance(other)) {
                Some((_, reading)) => reading.conditions.add(&condition, reading.recurrent, &self.parameters),
                None => self.read_operator(statement, false)?,
            }
        }
        self.found.sort_by_key(|(statement, _)| statement.body.span().start);
        Ok(())
    }

    fn read_operator(&mut self, statement: Statement<'a>, follows_command: bool) -> Result<()> {
        let Some(reading) = self.reading(&statement)? else { return Ok(()) };
        let is_output = statement.label.is_none_or(|label| is_numbered_prompt(label.text));
        if follows_command && is_output && Value::from(reading.operator.clone()).ring().is_none() {
            let message = "this looks like the answer to the command above, and not like an operator: \
                           remove it, or choose a statement with `FILE@LABEL`";
            return Err(Error::new(ErrorKind::Ambiguous, message).at(statement.span));
        }
        self.found.push((statement, reading));
        Ok(())
    }

    fn read_ratio(&mut self, statement: &Statement<'a>) -> Result<()> {
        let Some(reading) = self.reading(statement)? else { return Ok(()) };
        let ratio = ratio_of(Spanned { value: reading.operator.into(), span: statement.body.span() })?;
        if self.reader.parameters.get("q").is_some_and(|set| set.as_constant() != ratio.as_constant()) {
            let error = Error::new(
                ErrorKind::RingMismatch,
                "this ratio differs from that of `--set q` or `--params q`",
            );
            return Err(error.at(statement.span));
        }
        self.parameters.insert("q".to_owned(), ratio);
        Ok(())
    }

    fn finish(mut self) -> Result<Contents> {
        if self.unknown_names.is_empty() {
            self.settle_conditions()?;
        }
        let shared = self.shared_naming();
        self.unknown_names.check()?;
        let (statements, readings): (Vec<_>, Vec<_>) = self.found.into_iter().unzip();
        let entries =
            statements.iter().zip(readings).map(|(statement, reading)| entry(statement, reading, &shared));
        let entries = entries.collect::<Result<Vec<_>>>()?;
        check_doubtful_lines(&statements, &entries)?;
        Ok(Contents { entries, skipped: self.skipped })
    }

    /// The names for statements that show none. A letter is the variable only if no statement has another.
    fn shared_naming(&mut self) -> Naming<'a> {
        let readings = || self.found.iter().map(|(_, reading)| reading);
        let named = readings().map(|reading| &reading.naming).filter(|naming| naming.variable.is_some());
        let variable =
            named.min_by_key(|naming| naming.is_inferred).and_then(|naming| naming.variable.clone());
        for Reading { naming, variable_at, .. } in
            readings().filter(|reading| reading.naming.variable != variable)
        {
            if let (Some(other), Some(place), true) = (&naming.variable, variable_at, naming.is_inferred) {
                self.unknown_names.insert(other, *place);
            }
        }
        let generator = readings().find_map(|reading| reading.naming.generator.clone());
        Naming { variable, generator, ..Naming::default() }
    }
}

fn statements<'i, 'a>(items: &'i [Item<'a>]) -> impl Iterator<Item = &'i Statement<'a>> {
    items.iter().filter_map(|item| if let Item::Statement(statement) = item { Some(statement) } else { None })
}

fn defined_name<'a>(statement: &Statement<'a>) -> Option<&'a str> {
    statement.label.filter(|label| label.assigned).map(|label| label.text)
}

fn defined_and_used(name: &str) -> Error {
    let message = format!(
        "`{name}` is both defined and used here: choose one statement with `FILE@LABEL`, which follows \
         definitions, or give a number its value with `--set {name}=…`"
    );
    Error::new(ErrorKind::Ambiguous, message)
}

fn entry(
    statement: &Statement<'_>,
    Reading { operator, naming: own, conditions, .. }: Reading<'_>,
    shared: &Naming<'_>,
) -> Result<Entry> {
    let is_polynomial = own.generator.is_none();
    let generator = own.generator.or_else(|| shared.generator.clone().filter(|_| is_polynomial));
    let operator = match &generator {
        Some(generator) if is_polynomial => Value::from(operator).finish(generator.action.ring())?.into(),
        _ => operator,
    };
    let canonical = Names::canonical(operator.untyped().ring);
    let variable = own.variable.as_deref().or(shared.variable.as_deref()).unwrap_or(canonical.variable());
    let generator = generator.map(|generator| generator.action.printed_name(&generator.name));
    let names = Names::new(variable, generator.as_deref().unwrap_or(canonical.generator()));
    let names = names.map_err(|error| error.at(statement.body.span()))?;
    Ok(Entry { label: statement.label.map(|label| label.text.to_owned()), operator, names, conditions })
}

/// A line may start a new operator with a bare minus only if we could have printed the whole file.
fn check_doubtful_lines(statements: &[Statement<'_>], entries: &[Entry]) -> Result<()> {
    let Some(doubtful) = statements.iter().find(|statement| statement.doubtful) else { return Ok(()) };
    let printed_as = |format: Format| {
        statements.iter().zip(entries).all(|(statement, entry)| {
            let printed = export(entry.operator.untyped(), format, Some(&entry.names), Prefixes::NONE);
            statement.label.is_none() && printed.is_ok_and(|printed| printed == statement.body.text())
        })
    };
    let is_ours = [Format::Text, Format::Sage, Format::Mathematica].into_iter().any(printed_as);
    if is_ours { Ok(()) } else { Err(doubtful.doubt()) }
}
