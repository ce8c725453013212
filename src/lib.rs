//! x
mod error;
mod format;
mod interrupt;
mod limits;
mod model;
mod vocabulary;
/// x
pub fn run_command_line() -> std::process::ExitCode {
    std::process::ExitCode::SUCCESS
}
