//! The `gosper` program.

fn main() -> std::process::ExitCode {
    gosper_workbench::main()
}
