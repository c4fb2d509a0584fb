//! From text to tokens, and from tokens to expressions.

mod latex;
pub mod lexer;
pub mod parser;
pub mod token;
pub mod tree;
