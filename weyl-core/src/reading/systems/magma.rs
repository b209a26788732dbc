//! Magma. Its operators read as ours do, unless a generator has no name and prints as `$.1`.

use super::{Grammar, NO_RULES, OUR_GRAMMAR, System};

pub(super) static MAGMA: System = System {
    name: "Magma",
    shows_in: |survey| survey.has_magma_generator || survey.calls(&["DifferentialOperatorRing("]),
    line_comment: "//",
    block_comments: &[["/*", "*/"]],
    grammar: Grammar { calls: true, ..OUR_GRAMMAR },
    ..NO_RULES
};
