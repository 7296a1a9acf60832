mod cost;
mod feedback;
mod form;
mod scores;
mod unearned;
