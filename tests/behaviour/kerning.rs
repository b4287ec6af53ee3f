//! Which kerning applies to two characters. The expected values are HarfBuzz's.

use fontc_embed::Job;
use fontc_runtime::qof;

use crate::support::*;

/// Every pair of a QOF of all characters, in thousandths of an em.
fn pairs(job: Job) -> Vec<(char, char, i32)> {
    let artifact = compiled(job.chars("all".parse().unwrap()).qof());
    let stored = qof::Font::parse(artifact.bytes()).unwrap().kerning_pairs();
    let mut pairs: Vec<_> =
        stored.map(|pair| (pair.left, pair.right, (pair.amount * 1000.0).round() as i32)).collect();
    pairs.sort();
    pairs
}

#[test]
fn the_dist_feature_adds_to_kern() {
    assert_eq!(pairs(fixture_font("kern-dist.ttf")), [('A', 'B', -110)]);
    let subset = compiled(fixture_font("kern-dist.ttf").text("AB").otf().strict(true));
    assert_eq!(pairs(job(subset.bytes())), [('A', 'B', -110)]);
}

#[test]
fn each_script_has_its_own_kerning_and_its_own_direction() {
    let expected = [('.', 'Б', -30), ('B', 'C', -20), ('Б', 'В', -50), ('ב', 'א', -70)];
    assert_eq!(pairs(fixture_font("kern-scripts.ttf")), expected);
    let subset = compiled(fixture_font("kern-scripts.ttf").chars("all".parse().unwrap()).otf());
    assert_eq!(pairs(job(subset.bytes())), expected);
}

#[test]
fn kerning_that_is_not_by_pairs_is_reported_where_it_could_apply() {
    let told = |text| warnings(&compiled(fixture_font("kern-unpaired.ttf").text(text).qof()));
    assert_contains(&told("AB"), "some kerning of 'A' (U+0041) is lost");
    assert_contains(&told("C"), "some kerning of 'C' (U+0043) is lost");
    assert_contains(&told("Б"), "some kerning of 'Б' (U+0411) is lost");
    assert_eq!(told("A.В"), "");
    // An OpenType subset keeps it.
    assert_eq!(warnings(&compiled(fixture_font("kern-unpaired.ttf").text("ABCБ").otf())), "");
    for target in [Job::qof, Job::otf] {
        assert_contains(
            &warnings(&compiled(target(fixture_font("kerx.ttf").text("AB")))),
            "`kerx`",
        );
    }
    assert_eq!(warnings(&compiled(fixture_font("kern-unpaired.ttf").otf())), "");
    assert_eq!(warnings(&compiled(fixture_font("kern-unpaired.ttf").qof().kerning(false))), "");
}
