//! A report's page on a terminal.

use super::console::Console;
use crate::error::Result;
use crate::report::page::{Bar, Page};
use crate::text::phrase;

const BAR_CELLS: usize = 20;
const LABEL_CHARACTERS: usize = 42;

pub(super) fn write_page(console: &mut Console, page: &Page) -> Result<()> {
    console.say_boldly(&page.verdict)?;
    let figures: Vec<String> = page
        .figures
        .iter()
        .skip(1)
        .map(|(figure, caption)| format!("{figure} {caption}"))
        .collect();
    console.say_fitted(&format!("{}.", figures.join("; ")))?;
    let bars = || page.sections.iter().flat_map(|section| &section.bars);
    let digits = bars().map(|bar| bar.count().len()).max().unwrap_or(0);
    for section in &page.sections {
        console.say_boldly(&format!("\n{}", section.heading))?;
        for bar in &section.bars {
            let start = format!(
                "  {} {:>4} {:>digits$}  ",
                cells(bar),
                bar.percent(),
                bar.count()
            );
            let grade = bar
                .grade
                .filter(|grade| ["error", "warning"].contains(grade))
                .map_or(String::new(), |grade| format!(" ({grade})"));
            match &bar.command {
                Some(command) => console
                    .say_hanging(&start, &format!("{}{grade}", bar.label))
                    .and_then(|()| {
                        console.say(&format!(
                            "{}{command}",
                            " ".repeat(start.chars().count() + 2)
                        ))
                    }),
                None => console.say(&format!(
                    "{start}{}",
                    phrase::shortened(&bar.label, LABEL_CHARACTERS)
                )),
            }?;
        }
    }
    Ok(())
}

/// Only none is empty, and only all is full.
fn cells(bar: &Bar) -> String {
    let rounded = (bar.share() / 100.0 * BAR_CELLS as f64).round() as usize;
    let filled = if bar.affected.count == 0 || bar.affected.count == bar.whole {
        rounded
    } else {
        rounded.clamp(1, BAR_CELLS - 1)
    };
    "█".repeat(filled) + &"░".repeat(BAR_CELLS - filled)
}
