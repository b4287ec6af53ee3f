//! `fontc measure`.

use std::path::PathBuf;

use clap::Args;
use fontc_runtime::fsed::File;

use super::console::Console;
use super::stored;
use crate::backend::Format;
use crate::base::error::{Error, Result, Warning};

use crate::formats::fsed::redirect::parse_style;
use crate::formats::fsed::{Document, FontName, Fsed, Style};

/// At 96 dpi.
const POINTS_PER_PIXEL: f32 = 0.75;

#[derive(Args)]
pub(super) struct Measure {
    #[arg(value_name = "FILE.fsed")]
    file: PathBuf,

    /// Every CR and every LF in it ends a line
    #[arg(allow_hyphen_values = true)]
    text: String,

    /// The name of the font's family
    #[arg(long, value_name = "NAME")]
    font: String,

    /// regular, bold, italic or bold-italic
    #[arg(long, default_value = "regular", value_parser = parse_style)]
    style: Style,

    /// In points, or in pixels at 96 dpi
    #[arg(long, default_value = "12pt", value_parser = points)]
    size: f32,

    /// As the C# reader, give an unknown bold or italic font no default
    #[arg(long, visible_alias = "compatible")]
    compat: bool,
}

impl Measure {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        let input = stored::input(&self.file)?;
        let bytes = input.read()?;
        let file = open(&bytes).map_err(|error| error.at(&input))?;
        let file = if self.compat { file.compatible() } else { file };
        if file.find(&self.font, self.style).is_none() {
            let font = FontName::new(&self.font, self.style);
            console.warning(
                &Warning::new(format!("nothing answers for {font}, so its width is 0")).at(&input),
            );
        }
        let size = file.measure(&self.font, self.style, self.size, &self.text);
        console.result(&format!("{} {}\n", size.width, size.height));
        Ok(())
    }
}

fn open(bytes: &[u8]) -> Result<File<'_>> {
    if !Fsed.recognises(bytes) {
        // For a file that is no compiled font at all, this says what it is instead.
        stored::format_of(bytes)?;
        return Err(Error::bad_input("this is not an FSED file")
            .with_help("`fontc build --fsed` makes one"));
    }
    Document::open(bytes)
}

fn points(text: &str) -> Result<f32> {
    let lower = text.trim().to_ascii_lowercase();
    let (number, scale) = match lower.strip_suffix("px") {
        Some(pixels) => (pixels, POINTS_PER_PIXEL),
        None => (lower.strip_suffix("pt").unwrap_or(&lower), 1.0),
    };
    let size = number.trim().parse::<f32>().ok().filter(|size| size.is_finite() && *size > 0.0);
    size.map(|size| size * scale).ok_or_else(|| Error::usage("give a size above zero, as in 11pt"))
}
