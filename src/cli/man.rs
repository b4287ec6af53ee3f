//! One manual page for all commands, from their help texts.

use std::io;
use std::path::Path;

use clap::Command;
use clap_mangen::Man;

use crate::base::error::{Error, Result};

pub(super) fn page(mut program: Command) -> Result<String> {
    program = program.disable_help_subcommand(true);
    program.build();
    let mut page = Vec::new();
    render(&program, &mut page)
        .map_err(|cause| Error::io("write", Path::new("the manual page"), &cause))?;
    Ok(String::from_utf8_lossy(&page).into_owned())
}

fn render(program: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let man = Man::new(program.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    examples(program, ".SH", page);
    program.get_subcommands().try_for_each(|command| section(command, page))?;
    page.extend(b".SH \"EXIT STATUS\"\n0 if done, 1 if failed, and 2 for wrong usage.\n");
    Ok(())
}

fn section(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    if command.has_subcommands() {
        return command.get_subcommands().try_for_each(|inner| section(inner, page));
    }
    let title = command.get_bin_name().unwrap_or_default().to_uppercase();
    page.extend(format!(".SH \"{title}\"\n").bytes());
    let (man, mut body) = (Man::new(command.clone()), Vec::new());
    man.render_description_section(&mut body)?;
    man.render_synopsis_section(&mut body)?;
    man.render_options_section(&mut body)?;
    // On a page of its own, each of these parts would be a section.
    page.extend(String::from_utf8_lossy(&body).replace("\n.SH ", "\n.SS ").bytes());
    examples(command, ".SS", page);
    Ok(())
}

fn examples(command: &Command, heading: &str, page: &mut Vec<u8>) {
    let Some(text) = command.get_before_help().map(ToString::to_string) else { return };
    let lines: Vec<_> = text.lines().skip(1).map(|line| line.trim().replace('-', "\\-")).collect();
    page.extend(format!("{heading} EXAMPLES\n.nf\n{}\n.fi\n", lines.join("\n")).bytes());
}
