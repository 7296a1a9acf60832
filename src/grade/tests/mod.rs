mod feedback;
mod form;
mod scores;
