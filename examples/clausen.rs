//! Clausen's formula, for symbolic `a` and `b`: the square of 2F1(a, b; a + b + 1/2; x) is
//! 3F2(2a, 2b, a + b; 2a + 2b, a + b + 1/2; x).

use weyl::weyl;

/// The lines that the program prints.
pub fn report() -> Vec<String> {
    let gauss = weyl! { params a, b; theta*(theta + a + b - 1/2) - x*(theta + a)*(theta + b) };
    let clausen = weyl! {
        params a, b;
        theta*(theta + 2*a + 2*b - 1)*(theta + a + b - 1/2) - x*(theta + 2*a)*(theta + 2*b)*(theta + a + b)
    };

    let square = gauss.symmetric_power(2);
    assert_eq!(square, clausen.primitive_part());

    // Both sides are power series that start with 1, so they are equal if there is only one such solution.
    let solutions = square.to_derivative().series(2);
    assert_eq!(solutions.len(), 1);
    vec![
        format!("The square of the 2F1 and the 3F2 both solve\n  {square}"),
        format!(
            "For generic a and b, its only power series solution that starts with 1 is\n  {}",
            solutions[0]
        ),
    ]
}

fn main() {
    println!("{}", report().join("\n"));
}
