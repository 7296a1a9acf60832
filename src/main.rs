//! The `nerode` command.

fn main() -> std::process::ExitCode {
    nerode::main()
}
