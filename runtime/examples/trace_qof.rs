//! Usage: `trace_qof FONT SIZE X BASELINE`. Draws each line of standard input, and prints a row of
//! `line x y coverage` for each pixel. The C reader is held against this.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::{env, fs};

use fontc_runtime::qof::Font;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().collect();
    let [_, path, size, x, baseline] = arguments.as_slice() else {
        return Err("usage: trace_qof FONT SIZE X BASELINE".into());
    };
    let bytes = fs::read(path)?;
    let font = Font::parse(&bytes)?;
    let (size, origin) = (size.parse()?, (x.parse()?, baseline.parse()?));
    let mut output = BufWriter::new(io::stdout());
    for (number, line) in io::stdin().lines().enumerate() {
        let mut pixels = Vec::new();
        let plot = |x, y, coverage| pixels.push((x, y, coverage));
        if let Err(error) = font.draw_text(&line?, size, origin, &mut [0], plot) {
            eprintln!("line {number}: {error}");
        }
        for (x, y, coverage) in pixels {
            writeln!(output, "{number} {x} {y} {coverage}")?;
        }
    }
    Ok(output.flush()?)
}
