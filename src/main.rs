//! The `nerode` command.

/// Grading makes many small, short-lived values, on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nerode::main()
}
