//! `--depfile`. CI also gives these files to Make, Ninja and CMake.

use crate::support::*;

#[test]
fn every_input_is_listed() {
    let scratch = Scratch::new();
    scratch.write("more.ttf", scratch.read("font.ttf"));
    scratch.write("a.txt", "a");
    scratch.write("po/de.po", "msgid \"b\"");
    scratch.write("src/main.c", "\"c\"");
    let manifest = "[[font]]\nfile = 'font.ttf'\nqff = 9\nqof = true\nfallback = 'more.ttf'\n\
                    text-file = 'a.txt'\nscan = ['po', 'src']";
    scratch.write("fontc.toml", manifest);
    scratch.succeed("build --depfile fonts.d");
    let depfile = scratch.text("fonts.d").replace(" \\\n  ", " ");
    let inputs = "font.ttf fontc.toml more.ttf a.txt po/de.po src/main.c po";
    assert_eq!(depfile.lines().next().unwrap(), format!("font-9px.qff font.qof: {inputs}"));
    inputs.split(' ').for_each(|input| assert_contains(&depfile, &format!("\n{input}:\n")));
}

#[test]
fn what_make_would_misread_is_escaped_or_refused() {
    let scratch = Scratch::new();
    let build = |name: &str| {
        scratch.write(name, scratch.read("font.ttf"));
        let arguments = ["build", "--qof", "--depfile", "d", "-o", "x.qof", name];
        scratch.command().args(arguments).output().unwrap()
    };
    assert!(build("my #1 $font.ttf").status.success());
    let escaped = r"my\ \#1\ $$font.ttf";
    assert_eq!(scratch.text("d"), format!("x.qof: \\\n  {escaped}\n\n{escaped}:\n"));
    assert_contains(&String::from_utf8_lossy(&build("a;b.ttf").stderr), "a path with ';' in it");
}

#[test]
fn a_failed_build_keeps_the_old_depfile() {
    let scratch = Scratch::new();
    scratch.write("d", "old");
    scratch.fail(1, "build --qof --text 字 --depfile d font.ttf");
    assert_eq!(scratch.text("d"), "old");
    assert_contains(
        &scratch.fail(2, "build --qof --depfile font.ttf font.ttf"),
        "replace the input",
    );
}

mod slow {
    use super::*;

    #[test]
    #[ignore = "slow without optimisation"]
    fn each_font_has_its_own_rule_unless_a_target_is_named() {
        let scratch = Scratch::new();
        scratch.write("in/a.ttf", scratch.read("font.ttf"));
        scratch.write("in/b.ttf", scratch.read("font.ttf"));
        let rules = |options| {
            scratch.succeed(&format!("build --qof --depfile d in {options}"));
            scratch.text("d").replace(" \\\n  ", " ").split("\n\n").next().unwrap().to_owned()
        };
        assert_eq!(rules(""), "a.qof: in/a.ttf in\nb.qof: in/b.ttf in");
        assert_eq!(rules("--depfile-target stamp"), "stamp: in in/a.ttf in/b.ttf");
        // A folder that gets the outputs is always newer than some of them.
        assert_eq!(rules("--out-dir in"), "in/a.qof: in/a.ttf\nin/b.qof: in/b.ttf");
    }
}
