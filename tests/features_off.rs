//! With `--no-default-features`: what is off is refused by name, and the rest still works.
#![cfg(test)]
#![cfg(not(any(feature = "hinting", feature = "woff")))]

use fontc_embed::{ErrorKind, Hinting, Job};

#[test]
fn what_is_turned_off_is_refused_by_name() {
    let job = |font| Job::new().font(font).qff(16);
    for (font, feature) in
        [("samples/FontcSans.ttf", "`hinting`"), ("tests/fonts/plain.woff", "`woff`")]
    {
        let error = job(font).compile().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.to_string().contains(feature), "{error}");
    }
    let unhinted = job("samples/FontcSans.ttf").hinting(Hinting::None);
    assert_eq!(unhinted.compile().unwrap().len(), 1);
    let error = unhinted.messages("tests/av1.txt").compile().unwrap_err();
    assert!(error.to_string().contains("`shaping`"), "{error}");
}

#[test]
fn a_subset_says_that_it_needs_the_feature_to_keep_its_layout() {
    let subsets = Job::new().font("tests/fonts/gpos.ttf").otf().text("Vo").compile().unwrap();
    let warning = subsets[0].warnings()[0].to_string();
    assert!(warning.contains("layout features cpsp") && warning.contains("`shaping`"), "{warning}");
}
