//! Value numbering.

mod config;

pub use config::Level;
