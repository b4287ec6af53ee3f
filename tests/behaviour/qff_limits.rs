//! Each limit is an error, and what the error suggests does fit.

use fontc_embed::{ErrorKind, Job, LineHeight, PixelFormat};

use crate::support::*;

fn dejavu() -> Job {
    Job::new().font_bytes("DejaVuSans.ttf", dejavu::sans::regular())
}

fn number_after(message: &str, words: &str) -> u32 {
    let (_, rest) = message.split_once(words).unwrap_or_else(|| panic!("{message}"));
    rest.split(|c: char| !c.is_ascii_digit()).next().unwrap().parse().unwrap()
}

#[test]
fn a_wide_glyph_is_named_with_the_ways_out() {
    assert_eq!(
        refusal(dejavu().qff(72).text("a@"), ErrorKind::Limit),
        "DejaVuSans.ttf at 72px: '@' (U+0040) is 72 px wide, and QFF allows 63\n  \
         help: the largest size that fits is 63px, or leave it out with \
         `.exclude(\"U+0040\".parse()?)`"
    );
    assert_eq!(qff(&compiled(dejavu().qff(63))).glyph('@').unwrap().width(), 63);
}

#[test]
fn the_suggested_exclusion_covers_every_wide_glyph() {
    let message = refusal(dejavu().qff(72), ErrorKind::Limit);
    let excluded = message.rsplit('"').nth(1).unwrap().parse().unwrap();
    assert_eq!(qff(&compiled(dejavu().qff(72).exclude(excluded))).glyphs().count(), 91);
}

#[test]
fn a_huge_size_is_refused_with_the_same_advice() {
    assert_contains(
        &refusal(dejavu().qff(2048), ErrorKind::Limit),
        "largest size that fits is 63px",
    );
}

#[test]
fn a_tall_line_is_refused() {
    let tall = |size| Job::new().font(SAMPLE).text("|").qff(size);
    let message = refusal(tall(300), ErrorKind::Limit);
    assert!(tall(number_after(&message, "fits is ")).compile().is_ok());

    let message = refusal(dejavu().qff(16).line_height(LineHeight::Pixels(256)), ErrorKind::Limit);
    assert_contains(&message, "the line is 256 px high, and QFF allows 255");
    assert_contains(&message, "`.line_height(…)` of at most 255");
}

mod slow {
    use super::*;

    #[test]
    #[ignore = "slow without optimisation"]
    fn too_much_glyph_data_is_refused() {
        let large = || {
            dejavu()
                .chars("U+20-24F,U+1E00-1EFF".parse().unwrap())
                .pixel_format(PixelFormat::Mono256)
        };
        let message = refusal(large().qff(40), ErrorKind::Limit);
        assert_contains(&message, "of the glyph data, and QFF allows 262143");
        assert_contains(&message, "`.pixel_format(PixelFormat::Mono16)`");
        let size = number_after(&message, "fits is ");
        assert!(large().qff(size).compile().is_ok() && large().qff(size + 1).compile().is_err());
        assert!(large().qff(40).pixel_format(PixelFormat::Mono16).compile().is_ok());
    }

    #[test]
    #[ignore = "slow without optimisation"]
    fn the_advice_for_thousands_of_characters_is_estimated_and_holds() {
        let large =
            || dejavu().chars("U+20-1FFF".parse().unwrap()).pixel_format(PixelFormat::Mono16);
        let message = refusal(large().qff(24), ErrorKind::Limit);
        let size = number_after(&message, "use a size of ");
        assert!(large().qff(size).compile().is_ok() && large().qff(size + 2).compile().is_err());
        assert_contains(&message, "`.pixel_format(PixelFormat::Mono");
    }

    #[test]
    #[ignore = "slow without optimisation"]
    fn too_many_entries_are_refused() {
        let everything = job(font_test_data::LAST_RESORT_HE).qff(8).chars("all".parse().unwrap());
        let message = refusal(everything, ErrorKind::Limit);
        assert_contains(&message, "entries, and QFF allows 65535");
        assert_contains(&message, "the characters up to U+1085D fit");
    }
}
