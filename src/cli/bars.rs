//! A report's page on a terminal.

use super::console::Console;
use crate::check::Severity;
use crate::error::Result;
use crate::report::page::{Bar, Grade, Page, Section, Wording};
use crate::text::phrase;

const BAR_CELLS: usize = 20;
const LABEL_CHARACTERS: usize = 42;

pub(super) fn write_page(console: &mut Console, page: &Page, wording: Wording) -> Result<()> {
    console.say_boldly(&page.verdict)?;

    // The verdict has given the first figure already.
    let figures: Vec<String> = page
        .figures
        .iter()
        .skip(1)
        .map(|figure| format!("{} {}", figure.number, figure.caption))
        .collect();
    console.say_fitted(&format!("{}.", figures.join("; ")))?;

    if let Some(progress) = &page.progress {
        console.say_fitted(&progress.sentence)?;
    }

    write_sections(console, &page.sections, wording)
}

pub(super) fn write_sections(
    console: &mut Console,
    sections: &[Section],
    wording: Wording,
) -> Result<()> {
    let bars = sections.iter().flat_map(|section| &section.bars);
    let digits = bars.map(|bar| bar.count().len()).max().unwrap_or(0);

    for section in sections {
        console.say_boldly(&format!("\n{}", section.heading))?;
        for bar in &section.bars {
            write_bar(console, bar, digits, wording)?;
        }
    }
    Ok(())
}

/// `digits` is the width of the column of counts.
fn write_bar(console: &mut Console, bar: &Bar, digits: usize, wording: Wording) -> Result<()> {
    let percent = bar.percent();
    let count = bar.count();
    let start = format!("  {} {percent:>4} {count:>digits$}  ", cells(bar));

    if !bar.examples.is_empty() {
        // Such a label has its count already.
        let start = format!("  {} {percent:>4}  ", cells(bar));
        let indent = " ".repeat(start.chars().count() + 2);
        console.say_hanging(&start, &bar.label)?;
        return console.say_hanging(&indent, &format!("such as {}", bar.examples.join(" · ")));
    }

    let Some(step) = &bar.next_step else {
        let label = phrase::shortened(&bar.label, LABEL_CHARACTERS);
        return console.say(&format!("{start}{label}"));
    };

    let label = match bar.grade {
        Some(grade @ Grade::Broken(Severity::Error | Severity::Warning)) => {
            format!("{} ({grade})", bar.label)
        }
        _ => bar.label.clone(),
    };
    console.say_hanging(&start, &label)?;

    // A command must stay on one line to be copied.
    if let Some(command) = wording(step) {
        let indent = " ".repeat(start.chars().count() + 2);
        console.say(&format!("{indent}{command}"))?;
    }
    Ok(())
}

/// Only none is empty, and only all is full.
fn cells(bar: &Bar) -> String {
    let mut filled = (bar.share() / 100.0 * BAR_CELLS as f64).round() as usize;
    if bar.affected.count != 0 && bar.affected.count != bar.whole {
        filled = filled.clamp(1, BAR_CELLS - 1);
    }

    "█".repeat(filled) + &"░".repeat(BAR_CELLS - filled)
}
