//! `fontc proof`, as far as it can be checked without a browser.

use crate::support::{SAMPLE, Scratch, assert_contains, fixture};

/// The text between each `start` and the `end` after it.
fn between<'a>(page: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    page.split(start).skip(1).map(|rest| rest.split_once(end).unwrap().0).collect()
}

/// Without the spans around the words of its commands.
fn page_of(scratch: &Scratch) -> String {
    scratch.text("proof.html").replace("<span>", "").replace("</span>", "")
}

#[test]
fn each_command_builds_a_font_of_the_stated_size() {
    let scratch = Scratch::new();
    let run = scratch.succeed(
        "proof --qff 9 --lvgl 8 --u8g2 8 --gfx 8 --bpp 1,4,1 --hinting none --text AV --no-kerning font.ttf",
    );
    assert_contains(&run.out, "proof.html: 6 fonts");
    let page = page_of(&scratch);
    let (commands, sizes) = (between(&page, "<code>fontc ", "<"), between(&page, "<b>", "<"));
    assert_eq!(commands.len(), 6);
    assert_eq!(
        commands[0],
        "build --qff 9px --bpp 1 --hinting none --text AV --no-kerning font.ttf"
    );
    for (command, size) in commands.into_iter().zip(sizes) {
        assert_contains(&scratch.succeed(command).out, &format!(", {size}, verified"));
    }
}

#[test]
fn a_budget_marks_the_fonts_that_fit_to_the_byte() {
    let scratch = Scratch::new();
    scratch.succeed("build --qff 9 --bpp 2 --hinting none --text AV -o middle.qff font.ttf");
    let budget = scratch.read("middle.qff").len();
    let run = scratch
        .succeed(&format!("proof --qff 9 --hinting none --text AV --max-bytes {budget} font.ttf"));
    assert_contains(&run.out, "3 fonts, 2 within the budget");
    let page = page_of(&scratch);
    let figures = between(&page, "<figure ", ">");
    assert_eq!(
        figures.iter().map(|tag| between(tag, "class=\"", "\"")[0]).collect::<Vec<_>>(),
        ["within", "within", "over"]
    );
}

#[test]
fn a_size_that_cannot_be_built_leaves_the_others_on_the_page() {
    let scratch = Scratch::new();
    let run = scratch.succeed("proof --qff 9,200 --bpp 1 --hinting none --text W font.ttf");
    assert_contains(&run.err, "QFF allows 63");
    assert_eq!(between(&page_of(&scratch), "<b>", "<")[1], "cannot be built");

    assert_contains(&scratch.fail(1, "proof --text 字 -o none.html font.ttf"), "U+5B57");
    assert!(!scratch.path("none.html").exists());
}

#[test]
fn text_from_fonts_and_users_stays_text() {
    let scratch = Scratch::new();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let mut font = std::fs::read(SAMPLE).unwrap();
    let (name, markup) = (utf16("Fontc Sans"), utf16("<script>&'"));
    while let Some(at) = font.windows(name.len()).position(|bytes| bytes == name) {
        font[at..][..name.len()].copy_from_slice(&markup);
    }
    scratch.write("odd.ttf", font);
    scratch.succeed("proof --qff 9 --bpp 1 --hinting none --text </code><script> odd.ttf");
    let page = page_of(&scratch);
    assert!(!page.contains("<script"));
    assert_contains(&page, "<title>Proof of &#60;script&#62;&#38;&#39;");
    assert_contains(&page, "--text &#34;&#60;/code&#62;&#60;script&#62;&#34;");
}

#[test]
fn a_font_of_bitmaps_is_shown_at_its_own_size() {
    let scratch = Scratch::new();
    scratch.write("pixels.bdf", std::fs::read(fixture("../pixels.bdf")).unwrap());
    assert_contains(&scratch.succeed("proof --bpp 1 pixels.bdf").out, "1 font,");
}

#[test]
fn a_proof_replaces_no_input() {
    let scratch = Scratch::new();
    scratch.write("menu.html", "Open");
    assert_contains(
        &scratch.fail(2, "proof --text-file menu.html -o menu.html font.ttf"),
        "would replace the input",
    );
    assert_eq!(scratch.text("menu.html"), "Open");
    assert_contains(&scratch.fail(2, "proof -o font.png font.ttf"), "end its name in .html");
}
