//! OpenType features that are baked into an output.

use fontc_embed::{ErrorKind, Job, Source};

use crate::support::*;

#[test]
fn a_feature_changes_the_glyphs_of_every_target() {
    let plain = || job(libertinus()).text("a");
    let targets: [fn(Job) -> Job; 8] = [
        |job| job.qff(24),
        |job| job.lvgl(24),
        |job| job.u8g2(24),
        |job| job.gfx(24),
        Job::qof,
        Job::ot_cff,
        Job::otf,
        Job::fsed,
    ];
    for target in targets {
        let small_capital = compiled(target(plain().feature("smcp")));
        assert_ne!(
            small_capital.bytes(),
            compiled(target(plain())).bytes(),
            "{}",
            small_capital.format()
        );
        assert!(!warnings(&small_capital).contains("smcp"));
    }
}

#[test]
fn an_opentype_output_has_the_feature_in_its_character_map() {
    let cell_of = |job: Job| compiled(job.text("a").qff(24).hinting(fontc_embed::Hinting::None));
    let expected = picture(&cell_of(job(libertinus()).feature("smcp")), 'a');
    let subset = compiled(job(libertinus()).text("a").feature("smcp").otf());
    assert_eq!(picture(&cell_of(job(subset.bytes())), 'a'), expected);
}

#[test]
fn proportional_digits_differ_in_width() {
    let digits = || job(libertinus()).text("18").qff(40);
    let [one, eight] = widths(&compiled(digits()), "18")[..] else { panic!() };
    assert_eq!(one, eight);
    assert!(widths(&compiled(digits().feature("pnum")), "1")[0] < one);
}

#[test]
fn a_fallback_has_features_of_its_own() {
    let scratch = Scratch::new();
    let path = scratch.write("serif.otf", libertinus());
    let with =
        |fallback: Source| compiled(Job::new().font(SAMPLE).fallback(fallback).text("ř").qff(24));
    let expected = compiled(job(libertinus()).text("ř").feature("smcp").qff(24));
    let small_capital = with(Source::new(&path).feature("smcp"));
    assert_eq!(picture(&small_capital, 'ř'), picture(&expected, 'ř'));
    assert_ne!(picture(&with(Source::new(&path)), 'ř'), picture(&expected, 'ř'));

    let build = "build --qff 24 --text ř -o - font.ttf --fallback";
    assert_eq!(
        scratch.succeed(&format!("{build} serif.otf#feature=smcp")).bytes,
        small_capital.bytes()
    );
    assert_contains(
        &scratch.fail(1, &format!("{build} serif.otf#wght=700")),
        "not a variable font",
    );
    scratch.write("fontc.toml", "[[font]]\nfile = 'font.ttf'\nqff = 24\ntext = 'ř'\nfallback = { file = 'serif.otf', feature = 'smcp' }");
    scratch.succeed("build");
    assert_eq!(scratch.read("font-24px.qff"), small_capital.bytes());
}

#[test]
fn an_unknown_feature_lists_those_that_the_font_has() {
    let error = refusal(job(libertinus()).qff(16).feature("smpc"), ErrorKind::NotInFont);
    assert_contains(&error, "the font has no feature smpc");
    assert_contains(&error, "pnum, ");
    assert_contains(
        &refusal(job(libertinus()).qff(16).feature("small"), ErrorKind::Usage),
        "four letters",
    );
}

#[test]
fn a_feature_that_needs_a_shaper_warns_but_works_in_messages() {
    assert_contains(
        &warnings(&compiled(job(libertinus()).lvgl(16).feature("liga"))),
        "liga would replace none",
    );
    let scratch = Scratch::new();
    let message = job(libertinus()).messages(scratch.write("m.txt", "fi")).lvgl(16);
    let length = |job| compiled(job).messages()[0].encoded.chars().count();
    assert_eq!((length(message.clone()), length(message.feature("liga=0"))), (1, 2));
}
