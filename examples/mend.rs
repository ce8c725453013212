//! Finds what is wrong with some records, previews a mend, applies it and undoes it.
//!
//! Run it with `cargo run --example mend`. It works on a scratch catalogue of the made-up samples.

use lomcat::{Catalogue, Edit, EditOptions, ImportOptions, Query, Records, ValidateOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let mut catalogue = Catalogue::open_or_create(folder.path().join("catalogue.db"))?;
    let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/samples");
    println!(
        "{}",
        catalogue.import([samples], &ImportOptions::default())?
    );

    let validation = catalogue.validate(&Query::all(), &ValidateOptions::default())?;
    println!("{} records fail {}", validation.failing, validation.profile);
    for finding in validation.findings.iter().take(3) {
        println!("record {}: {}", finding.record, finding.message);
    }
    for cost in catalogue.facet("cost", &Query::all())? {
        println!("cost is {} in {} records", cost.value, cost.records);
    }

    // A change is a value. Nothing happens until it is applied.
    let unpriced: Query = "missing:cost".parse()?;
    let edit = Edit::set(Records::Matching(unpriced.clone()), ["cost=no"])?;
    let options = EditOptions::default();

    let preview = catalogue.preview(&edit, &options)?;
    for record in &preview.records {
        for difference in &record.fields {
            println!(
                "{}: {} gains {:?}",
                record.title,
                difference.field,
                difference.added()
            );
        }
    }
    for notice in &preview.notices {
        println!("warning: {notice}");
    }

    // With the preview's basis, the change is refused if those records have changed meanwhile.
    let outcome = catalogue.apply(&edit, &options, Some(preview.basis))?;
    println!(
        "{}; {} have no cost",
        outcome.summary,
        catalogue.count(&unpriced)?
    );

    let undoing = catalogue.apply(&Edit::undo(outcome.change), &options, None)?;
    println!(
        "{}; {} have no cost",
        undoing.summary,
        catalogue.count(&unpriced)?
    );
    Ok(())
}
