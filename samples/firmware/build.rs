fn main() {
    fontc_embed::Manifest::new("fontc.toml").build_for_cargo();
}
