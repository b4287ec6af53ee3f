//! Whatever stops a build, the old outputs stay whole.

use std::process::{Command, Output, Stdio};

use crate::support::*;

const BUILD: &str = "build --qff 24 --emit bin,c font.ttf";

/// Builds once, and again with a limit on file size that the binary meets and the C file exceeds.
fn rebuild_without_room(preparation: &str) -> (Scratch, Output) {
    let scratch = Scratch::new();
    let files = ["font-24px.qff", "font-24px.qff.c", "font-24px.qff.h"];
    scratch.succeed(BUILD);
    let old = files.map(|name| scratch.read(name));
    let script = format!("{preparation} ulimit -c 0; ulimit -f 8; exec \"$0\" {BUILD} -f mono2");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_fontc")]).current_dir(scratch.path(""));
    let output = shell.output().unwrap();
    assert_eq!(files.map(|name| scratch.read(name)), old);
    (scratch, output)
}

#[test]
fn a_write_that_runs_out_of_room_is_an_error_and_leaves_nothing_behind() {
    let (scratch, output) = rebuild_without_room("trap '' XFSZ;");
    assert_eq!(output.status.code(), Some(1));
    assert_contains(&String::from_utf8_lossy(&output.stderr), "font-24px.qff.c: cannot write");
    assert_eq!(scratch.names().len(), 4);
}

#[test]
fn a_kill_in_the_middle_of_a_write_changes_no_output() {
    let (scratch, output) = rebuild_without_room("");
    assert_eq!(output.status.code(), None);
    scratch.succeed(BUILD);
}

#[test]
fn a_full_device_and_a_folder_that_cannot_be_made_are_errors() {
    let scratch = Scratch::new();
    assert_contains(&scratch.fail(1, "build --qof -o /dev/full font.ttf"), "No space left");
    assert_contains(
        &scratch.fail(1, "build --qof --out-dir font.ttf/out font.ttf"),
        "cannot write",
    );
}

#[test]
fn a_closed_pipe_fails_a_font_but_not_a_description() {
    let scratch = Scratch::new();
    for (arguments, status) in
        [("build --qof -o - font.ttf", 1), ("inspect font.ttf", 0), (BUILD, 0)]
    {
        // Unlike a pipe, a socket is shut even if another test's child holds a copy of its end.
        let (ours, _theirs) = std::os::unix::net::UnixStream::pair().unwrap();
        ours.shutdown(std::net::Shutdown::Write).unwrap();
        let mut command = scratch.command();
        command.args(arguments.split(' ')).stdout(std::os::fd::OwnedFd::from(ours));
        assert_eq!(command.output().unwrap().status.code(), Some(status), "{arguments}");
    }
    scratch.succeed("verify font-24px.qff");
}

#[test]
fn runs_at_once_never_show_a_mixed_file() {
    let scratch = Scratch::new();
    let build = |size| format!("build -q --qff {size} -o out.qff font.ttf");
    let whole = [12, 40].map(|size| (scratch.succeed(&build(size)), scratch.read("out.qff")).1);
    let start = |size| scratch.command().args(build(size).split(' ')).stderr(Stdio::null()).spawn();
    let runs: Vec<_> = [12, 40].repeat(6).into_iter().map(|size| start(size).unwrap()).collect();
    for mut run in runs {
        while run.try_wait().unwrap().is_none() {
            assert!(whole.contains(&scratch.read("out.qff")));
        }
        assert!(run.wait().unwrap().success());
    }
    assert_eq!(scratch.names(), ["font.ttf", "out.qff"]);
}
