//! Measures the checker's kernel on one core, with its operands in the first-level cache.
//! The kernel is private, so its source is compiled in here.
#![allow(dead_code, unused_imports)]

#[path = "../src/algebra/mod.rs"]
mod algebra;
#[path = "../src/budget.rs"]
mod budget;
#[path = "../src/error.rs"]
mod error;
#[path = "../src/groebner/lanes.rs"]
mod lanes;

use std::hint::black_box;

use lanes::{Entry, LANES, combine};

fn main() -> Result<(), error::Error> {
    let (prime, rounds) = (algebra::Prime::new(4099)?, 1_000_000);
    let entries: Vec<Entry> = (0..128).map(|index| Entry { index, value: 4000 }).collect();
    let table = vec![[3000; LANES]; entries.len()];
    let start = std::time::Instant::now();
    (0..rounds).for_each(|_| _ = black_box(combine(prime, &table[0], black_box(&entries), &table)));
    let products = (rounds * entries.len() * LANES) as f64;
    println!("checker's kernel: {:.0} products a nanosecond", products / start.elapsed().as_nanos() as f64);
    Ok(())
}
