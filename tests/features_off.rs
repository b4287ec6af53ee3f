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
    assert_eq!(job("samples/FontcSans.ttf").hinting(Hinting::None).compile().unwrap().len(), 1);
}
