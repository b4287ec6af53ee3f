//! The `fontc` command.

fn main() -> std::process::ExitCode {
    fontc_embed::run_command_line()
}
