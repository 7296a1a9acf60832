//! The `nerode` command, run as its users run it.

mod batches;
mod binaries;
#[cfg(unix)]
mod bundles;
mod ci;
mod commands;
mod context_free;
mod convert;
mod courses;
mod earned;
mod exports;
mod gradebooks;
mod layers;
mod layouts;
mod limits;
mod matching;
mod outputs;
mod owners;
mod packs;
mod pages;
mod pitfalls;
mod platforms;
mod project;
mod released;
mod review;
mod rosters;
mod saving;
mod schemas;
mod serve;
mod shipped;
mod snapshots;
mod support;
mod typed;
