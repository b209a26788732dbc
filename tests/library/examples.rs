//! What the example programs print.

#[path = "../../examples/apery.rs"]
#[expect(dead_code, reason = "only the program calls its `main`")]
mod apery;
#[path = "../../examples/clausen.rs"]
#[expect(dead_code, reason = "only the program calls its `main`")]
mod clausen;
#[path = "../../examples/quintic.rs"]
#[expect(dead_code, reason = "only the program calls its `main`")]
mod quintic;

#[test]
fn from_the_numbers_of_apery_to_a_far_term() {
    insta::assert_snapshot!("apery", apery::report().unwrap().join("\n"));
}

#[test]
fn from_the_quintic_to_its_instanton_numbers() {
    insta::assert_snapshot!("quintic", quintic::report().join("\n"));
}

#[test]
fn the_formula_of_clausen() {
    insta::assert_snapshot!("clausen", clausen::report().join("\n"));
}
