//! `fontc painter-make-font-image` and `painter-convert-font-image`, with QMK's flags.

use std::path::PathBuf;

use clap::Args;

use super::console::Console;
use super::values;
use crate::base::error::Result;
use crate::base::files::is_standard_output;
use crate::base::units::PixelSize;
use crate::pipeline::painter::{self, StripOptions};
use crate::{Emit, PixelFormat};

#[derive(Args)]
struct Characters {
    /// Leave out the 95 ASCII characters
    #[arg(short, long)]
    no_ascii: bool,

    /// Further characters, given literally
    #[arg(
        short,
        long,
        value_name = "STRING",
        default_value = "",
        hide_default_value = true,
        allow_hyphen_values = true
    )]
    unicode_glyphs: String,
}

impl Characters {
    fn list(&self) -> Result<Vec<char>> {
        painter::characters(!self.no_ascii, &self.unicode_glyphs)
    }
}

#[derive(Args)]
pub(super) struct MakeImage {
    /// The source font
    #[arg(short, long)]
    font: PathBuf,

    /// The PNG to write
    #[arg(short, long)]
    output: PathBuf,

    /// Pixels per em
    #[arg(short, long, default_value = "12")]
    size: PixelSize,

    #[command(flatten)]
    characters: Characters,

    /// Render 1-bit pixels
    #[arg(short = 'a', long)]
    no_aa: bool,
}

impl MakeImage {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        let made = painter::make_strip(
            &self.font,
            self.size.get().into(),
            &self.characters.list()?,
            !self.no_aa,
            &self.output,
        )?;
        made.warnings.iter().for_each(|warning| console.warning(warning));
        console.summary(&made.summary, is_standard_output(&self.output));
        Ok(())
    }
}

#[derive(Args)]
pub(super) struct ConvertImage {
    /// The strip
    #[arg(short, long)]
    input: PathBuf,

    /// How pixels are stored
    #[arg(short, long, ignore_case = true, value_parser = values::one_of::<PixelFormat>())]
    format: PixelFormat,

    /// The folder to write to [default: that of the strip]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    #[command(flatten)]
    characters: Characters,

    /// Do not use run-length encoding, even where it is smaller
    #[arg(short = 'r', long)]
    no_rle: bool,

    /// Write the .qff itself, instead of C
    #[arg(short = 'w', long)]
    raw: bool,
}

impl ConvertImage {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        let options = StripOptions {
            characters: &self.characters.list()?,
            format: self.format,
            allow_rle: !self.no_rle,
            emit: if self.raw { Emit::Bin } else { Emit::C },
            folder: self.output.as_deref(),
        };
        let artifact = painter::convert_strip(&self.input, options)?;
        artifact.requirement().into_iter().for_each(|note| console.note(note));
        console.summary(&artifact, false);
        Ok(())
    }
}
