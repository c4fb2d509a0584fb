//! The checker, faced with certificates that no honest prover writes.

mod dishonest;
mod encoding;
mod fixtures;
mod forge;
mod limits;
mod mutation;
mod products;
mod rules;
mod tree;
mod unmixed;
