//! Writes a proof as one HTML file that has no script and loads nothing.

use std::fmt::{self, Display, Formatter};

use base64::prelude::{BASE64_STANDARD, Engine};

use super::command;
use super::specimen::Specimen;
use super::variants::Variant;
use crate::base::error::Result;
use crate::base::wording::count;
use crate::job::spelling::name_of;

const STYLE: &str = include_str!("page.css");
const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

type Entry<'a> = (&'a Variant, &'a Result<Specimen>);

pub(super) struct Page<'a> {
    pub title: String,
    /// Of every command.
    pub shared_words: Vec<String>,
    /// In bytes.
    pub budget: Option<usize>,
    pub zoom: u8,
    /// Those of one target and size are together, and among them those of one depth.
    pub entries: Vec<Entry<'a>>,
}

/// Text from a font or a user. It is displayed so that HTML takes none of it for markup.
struct Text<T>(T);

impl<T: Display> Display for Text<T> {
    fn fmt(&self, html: &mut Formatter<'_>) -> fmt::Result {
        for character in self.0.to_string().chars() {
            match character {
                // A browser would turn a bare carriage return into a line feed.
                '&' | '<' | '>' | '"' | '\'' | '\r' => write!(html, "&#{};", u32::from(character))?,
                _ => write!(html, "{character}")?,
            }
        }
        Ok(())
    }
}

impl Display for Page<'_> {
    fn fmt(&self, html: &mut Formatter<'_>) -> fmt::Result {
        let title = Text(&self.title);
        writeln!(html, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
        writeln!(html, r#"<meta http-equiv="Content-Security-Policy" content="{POLICY}">"#)?;
        writeln!(html, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
        writeln!(html, "<title>Proof of {title}</title>\n<style>\n{STYLE}</style>")?;
        writeln!(html, "<h1>Proof of <bdi>{title}</bdi></h1>")?;
        writeln!(
            html,
            "<p>Each font is drawn as the device draws it, at true scale and {} times as large. \
             More bits a pixel give smoother edges and cost more flash. Hinting moves strokes onto \
             whole pixels, which makes small text sharper.</p>",
            self.zoom
        )?;
        if let Some(budget) = self.budget {
            writeln!(
                html,
                r#"<p><label><input type="checkbox" id="only-within"> Show only the fonts within {}</label></p>"#,
                count(budget, "byte")
            )?;
        }
        self.write_overview(html)?;
        for size in self.entries.chunk_by(|(a, _), (b, _)| (a.format, a.size) == (b.format, b.size))
        {
            let (first, _) = size[0];
            writeln!(html, "<section>\n<h2>{} at {}</h2>", first.format, first.size)?;
            for depth in size.chunk_by(|(a, _), (b, _)| a.depth == b.depth) {
                writeln!(html, r#"<div class="row">"#)?;
                for (index, &entry) in depth.iter().enumerate() {
                    self.write_figure(html, entry, &depth[..index])?;
                }
                writeln!(html, "</div>")?;
            }
            writeln!(html, "</section>")?;
        }
        writeln!(html, "</html>")
    }
}

impl Page<'_> {
    /// The bytes of every font, each linked to its picture. There is a column for each hinting.
    fn write_overview(&self, html: &mut Formatter<'_>) -> fmt::Result {
        let row_of = |variant: &Variant| (variant.format, variant.size, variant.depth);
        let mut rows = self.entries.chunk_by(|(a, _), (b, _)| row_of(a) == row_of(b)).peekable();
        write!(html, "<table>\n<tr><th>Bytes")?;
        for (variant, _) in rows.peek().copied().unwrap_or_default() {
            write!(html, "<th>{}", hinting_name(variant).unwrap_or_default())?;
        }
        for row in rows {
            let (first, _) = row[0];
            let depth = depth_name(first).map(|name| format!(", {name}")).unwrap_or_default();
            write!(html, "\n<tr><th>{} at {}{depth}", first.format, first.size)?;
            for (variant, specimen) in row {
                let (class, _) = self.verdict(specimen);
                let size =
                    specimen.as_ref().map_or("fails".to_owned(), |made| made.size.to_string());
                write!(html, r##"<td class="{class}"><a href="#{}">{size}</a>"##, id(variant))?;
            }
        }
        writeln!(html, "\n</table>")
    }

    /// The entries `before` it differ from it only in their hinting.
    fn write_figure(
        &self,
        html: &mut Formatter<'_>,
        (variant, specimen): Entry<'_>,
        before: &[Entry<'_>],
    ) -> fmt::Result {
        let (class, verdict) = self.verdict(specimen);
        let names: Vec<String> =
            [depth_name(variant), hinting_name(variant)].into_iter().flatten().collect();
        writeln!(html, r#"<figure id="{}" class="{class}">"#, id(variant))?;
        writeln!(
            html,
            "<figcaption><span>{}</span> <b>{verdict}</b></figcaption>",
            names.join(", ")
        )?;
        match specimen {
            Ok(specimen) => {
                self.write_pictures(html, specimen)?;
                writeln!(html, "<p>{}</p>", Text(&specimen.contents))?;
                let is_twin = |(_, other): &&Entry<'_>| {
                    other.as_ref().is_ok_and(|other| other.png == specimen.png)
                };
                if let Some(name) =
                    before.iter().find(is_twin).and_then(|(twin, _)| hinting_name(twin))
                {
                    writeln!(html, "<p>This text looks the same with {name}.</p>")?;
                }
                for warning in &specimen.warnings {
                    writeln!(html, r#"<p class="problem">{}</p>"#, Text(warning))?;
                }
            }
            Err(error) => writeln!(html, r#"<p class="problem">{}</p>"#, Text(error))?,
        }
        // A browser would break a line between the dashes of a flag, but not within a span.
        let words = command::words(*variant, &self.shared_words);
        let spans: Vec<String> =
            words.iter().map(|word| format!("<span>{}</span>", Text(word))).collect();
        writeln!(html, "<code>{}</code>\n</figure>", spans.join(" "))
    }

    fn write_pictures(&self, html: &mut Formatter<'_>, specimen: &Specimen) -> fmt::Result {
        let png = BASE64_STANDARD.encode(&specimen.png);
        writeln!(html, r#"<div class="screen">"#)?;
        for (zoom, description) in [(1, "at true scale"), (usize::from(self.zoom), "enlarged")] {
            let (width, height) = (zoom * specimen.width, zoom * specimen.height);
            writeln!(
                html,
                r#"<img alt="The text, {description}" width="{width}" height="{height}" src="data:image/png;base64,{png}">"#
            )?;
        }
        writeln!(html, "</div>")
    }

    /// Its class in the style sheet, and the same in words.
    fn verdict(&self, specimen: &Result<Specimen>) -> (&'static str, String) {
        let Ok(Specimen { size, .. }) = specimen else {
            return ("failed", "cannot be built".to_owned());
        };
        match self.budget {
            None => ("built", format!("{size} bytes")),
            Some(budget) if *size <= budget => ("within", format!("{size} bytes, fits")),
            Some(budget) => ("over", format!("{size} bytes, {} too many", size - budget)),
        }
    }
}

fn id(variant: &Variant) -> String {
    let words = variant.words();
    words.iter().map(|word| word.trim_start_matches('-')).collect::<Vec<_>>().join("-")
}

fn depth_name(variant: &Variant) -> Option<String> {
    variant.depth.map(|bits| count(bits.into(), "bit"))
}

fn hinting_name(variant: &Variant) -> Option<String> {
    variant.hinting.map(|hinting| format!("hinting {}", name_of(hinting)))
}
