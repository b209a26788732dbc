//! From the first of Apéry's numbers to their recurrence, their differential equation and a far term.

use weyl::guess_recurrence;
use weyl::rug::Integer;

const KNOWN_TERMS: u32 = 20;
const FAR_INDEX: i64 = 10_000;

fn apery_number(n: u32) -> Integer {
    (0..=n).map(|k| (Integer::from(n).binomial(k) * Integer::from(n + k).binomial(k)).square()).sum()
}

/// The lines that the program prints.
pub fn report() -> Result<Vec<String>, weyl::Error> {
    let numbers: Vec<_> = (0..KNOWN_TERMS).map(apery_number).collect();
    let guess = guess_recurrence(&numbers)?;
    let recurrence = guess.operator;

    // The recurrence has a second solution, and this operator annihilates its generating function too.
    let for_all_solutions = recurrence.to_differential();
    // Later terms cost little now, and they show the least equation for Apéry's numbers alone.
    let more = recurrence.sequence(&numbers).take(60).collect::<Result<Vec<_>, _>>()?;
    let least = weyl::guess_differential(more)?.operator;

    let far = recurrence.nth_term(&numbers, FAR_INDEX)?.to_string();
    // Apéry proved ζ(3) irrational by how fast the ratio of the two solutions converges to it.
    let ratio = recurrence.nth_term([0, 6], 10)? / &numbers[10];
    Ok(vec![
        format!("numbers:       {:?} and {} more", &numbers[..6], numbers.len() - 6),
        format!("recurrence:    {recurrence}"),
        format!("evidence:      {}", guess.evidence),
        format!("all solutions: {for_all_solutions}"),
        format!("this one:      {least}"),
        format!("term {FAR_INDEX}:    {}…{}, of {} digits", &far[..20], &far[far.len() - 20..], far.len()),
        format!("ζ(3):          {:.14}", ratio.to_f64()),
    ])
}

fn main() -> Result<(), weyl::Error> {
    println!("{}", report()?.join("\n"));
    Ok(())
}
