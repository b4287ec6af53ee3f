// "no"
#[cfg(test)]
mod tests { const A: &str = "no"; }
#[link_section = "no"]
static OPEN: &str = "\u{D6}ffnen";
fn heat() { show(r#"Café"#, env!("no")); write!(line, "{:.1} °C", heat); }
