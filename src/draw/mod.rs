//! Diagrams of automata: placed, routed, and written as SVG, TikZ or DOT.

mod anneal;
mod diagram;
pub mod dot;
mod geometry;
mod graph;
mod lettering;
mod place;
mod polyline;
mod route;
mod router;
pub mod svg;
pub mod tikz;

pub use diagram::Diagram;
pub use graph::{Arrow, Graph};
