//! The `lomcat` program.

use std::process::ExitCode;

// An import builds records on one thread and frees them on another, which the system allocator does slowly.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    lomcat::run_command_line()
}
