//! Exact arithmetic on what expressions stand for.

pub mod field;
pub mod grading;
pub mod operations;
pub mod poly;
pub mod value;
