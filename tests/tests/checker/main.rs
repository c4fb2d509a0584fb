//! The checker, faced with certificates that no honest prover writes.

mod codimension;
mod coverage;
mod deformations;
mod dishonest;
mod duality;
mod encoding;
mod fixtures;
mod fixtures_2;
mod forge;
mod limits;
mod mutation;
mod products;
mod residues;
mod rules;
mod torsion;
mod tree;
mod unmixed;
mod version_2;
mod weights;
