use super::*;

fn texts(source: &str, syntax: Syntax) -> Vec<String> {
    extract(source.as_bytes(), syntax).unwrap().into_iter().map(|literal| literal.text).collect()
}

#[test]
fn rust_escapes_are_decoded() {
    let source = r###"f("a\"\\\n\u{b0}\u{1_F600}\x41", r#"b"\n"#, br"c", b"\xC3\xA9", c"d", '→', '\'', '"');
        "one \
            line""###;
    let expected = ["a\"\\°😀A", "b\"\\n", "c", "é", "d", "→", "'", "\"", "one line"];
    assert_eq!(texts(source, Syntax::Rust), expected);
}

#[test]
fn rust_comments_docs_and_lifetimes_hold_no_text() {
    let source = r#"
        //! "no"
        /* "no" /* "no" */ "no" */
        #![doc = "no"] #[error("yes")]
        extern "C" fn f<'a>(r#type: &'a str) { 'outer: loop { g("// yes", a / b); } }"#;
    assert_eq!(texts(source, Syntax::Rust), ["yes", "// yes"]);
}

#[test]
fn c_escapes_are_decoded() {
    let source = r#"f("a\"\302\260\u2192\U0001F600\n\0", "\xC3" /* é */ "\xA9", L"\x416", u8"\u{E9}",
        R"x(b)"\n)x", '\'', 1'000, 'c');"#;
    assert_eq!(texts(source, Syntax::C), ["a\"°→😀\0", "é", "Ж", "é", "b)\"\\n", "'", "c"]);
}

#[test]
fn c_comments_and_directives_hold_no_text() {
    let source = "#  include \"no.h\" /* \"no\"\n\"no\" */\n// \"no\" \\\n\"no\"\n#error don't\n\
                  #if 0\nit's\n#endif\nextern \"C\" {\n#define A \"/* yes\"\n";
    assert_eq!(texts(source, Syntax::C), ["/* yes"]);
}

#[test]
fn a_legacy_code_page_matters_only_in_a_literal() {
    assert_eq!(extract(b"/* \xA9 */ \"a\"", Syntax::C).unwrap()[0].text, "a");
    let error = extract(b"/* \xA9 */\n\"\xB0C\"", Syntax::C).unwrap_err().to_string();
    assert!(error.starts_with("line 2: a string is not valid UTF-8"), "{error}");
}

#[test]
fn escapes_that_are_not_text_are_marked() {
    let [literal] = extract(br#""20\xB0""#, Syntax::C).unwrap().try_into().unwrap();
    assert_eq!((literal.text.as_str(), literal.has_stray_bytes), ("20", true));
}

#[test]
fn a_catalogue_gives_its_messages_alone() {
    let source = "# no\nmsgid \"\"\nmsgstr \"\"\n\"Language: no\\n\"\n\n#. no\nmsgctxt \"no\"\n\
                  msgid \"Cat\"\nmsgid_plural \"Cats\"\nmsgstr[0] \"\"\n\"Ко\"\n\"т\"\n#~ msgid \"no\"\n";
    assert_eq!(texts(source, Syntax::Gettext), ["Cat", "Cats", "Кот"]);
}

#[test]
fn json_gives_its_values_alone() {
    let source = r#"{"a": "\u00e9\ud83d\ude00", "@a": {"b": "no"}, "c": [1, {"d": "yes"}]}"#;
    assert_eq!(texts(source, Syntax::Json), ["é😀", "yes"]);
}

#[test]
fn lines_are_counted_under_every_line_end() {
    let literals = extract(b"\"a\",\r\n\"b\",\r\"c\",\n\n\"d\"", Syntax::Rust).unwrap();
    assert_eq!(literals.iter().map(|literal| literal.line).collect::<Vec<_>>(), [1, 2, 3, 5]);
}

#[test]
fn what_is_never_closed_is_an_error() {
    for (source, syntax) in [
        ("\n \"a", Syntax::Rust),
        ("\n r#\"a\"", Syntax::Rust),
        ("\n /* /* */", Syntax::Rust),
        ("\n /* a", Syntax::C),
        ("msgid\n \"a\nmsgstr \"\"", Syntax::Gettext),
    ] {
        let error = extract(source.as_bytes(), syntax).unwrap_err().to_string();
        assert!(
            error.starts_with("line 2, column 2") && error.ends_with("never closed"),
            "{error}"
        );
    }
}
