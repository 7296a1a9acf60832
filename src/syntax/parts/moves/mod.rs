//! The ways to write one move on a line: `p a -> q`, `δ(p, a) = q`, `p -> q: a`, `(p, a, q)`.

mod after_arrow;
mod before_arrow;
mod line;
mod triples;
mod without_arrow;
mod written;

pub use after_arrow::has_label_behind;
pub use line::on_line;
pub use triples::are_triples;
pub use written::Written;
