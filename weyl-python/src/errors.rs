//! The library's errors and panics, as the exceptions of `weyl._errors`.

use std::any::Any;

use pyo3::prelude::*;
use weyl_core::{Error, ErrorKind};

/// An exception that is yet to be made, so that a thread without the interpreter can return it.
pub(crate) struct Failure {
    class: &'static str,
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn domain(message: impl Into<String>) -> Self {
        Self { class: "DomainError", message: message.into() }
    }

    pub(crate) fn ring_mismatch(message: String) -> Self {
        Self { class: "RingMismatchError", message }
    }

    pub(crate) fn from_panic(payload: &(dyn Any + Send)) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Self { class: "InternalError", message: format!("this is a bug in weyl, please report it: {text}") }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let class = match error.kind() {
            ErrorKind::Syntax => "ParseError",
            ErrorKind::Ambiguous => "AmbiguousError",
            ErrorKind::Limit => "LimitError",
            ErrorKind::DivisionByZero => "DivisionByZeroError",
            ErrorKind::RingMismatch => "RingMismatchError",
            ErrorKind::NotFound => "NotFoundError",
            _ => "DomainError",
        };
        Self { class, message: error.to_string() }
    }
}

impl From<Failure> for PyErr {
    fn from(Failure { class, message }: Failure) -> Self {
        Python::attach(|py| {
            let errors = py.import("weyl._errors")?;
            let message = errors.call_method1("in_python_terms", (message,))?;
            errors.call_method1(class, (message,)).map(Self::from_value)
        })
        .unwrap_or_else(|other: Self| other)
    }
}
