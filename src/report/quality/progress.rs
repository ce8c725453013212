//! How today's figures compare with those of earlier reports.

use crate::model::{Measurement, date};
use crate::report::page::{Bar, PastReport, Progress};
use crate::text::phrase;

/// A chart has room for so many reports: the first, and the latest.
const CHARTED: usize = 8;

/// `earlier` has the earliest report first.
pub(super) fn since(earlier: &[Measurement], today: &Measurement) -> Progress {
    // A report that is written twice is still one report.
    let earlier = earlier
        .strip_suffix(std::slice::from_ref(today))
        .unwrap_or(earlier);
    let Some((first, later)) = earlier.split_first() else {
        return Progress {
            sentence: "There is no earlier report on these records to compare with.".to_owned(),
            reports: Vec::new(),
        };
    };

    let left_out = later.len().saturating_sub(CHARTED - 2);
    let mut reports = vec![charted(first)];
    reports.extend(later[left_out..].iter().map(charted));
    reports.push(PastReport {
        day: "This report".to_owned(),
        ..charted(today)
    });

    let mut sentence = compare(later.last().unwrap_or(first), today);
    if left_out > 0 {
        let reports = phrase::counted(left_out as u64, "report");
        sentence += &format!(" The chart leaves out {reports} after the first.");
    }
    Progress { sentence, reports }
}

fn charted(measurement: &Measurement) -> PastReport {
    let records = phrase::counted(measurement.records, "record");
    PastReport {
        day: day_of(measurement),
        conforming: Bar::of(records, measurement.conforming, measurement.records),
        score: measurement.score,
    }
}

fn day_of(measurement: &Measurement) -> String {
    date::friendly(&measurement.day).unwrap_or_else(|| measurement.day.clone())
}

fn compare(last: &Measurement, today: &Measurement) -> String {
    let share = |report: &Measurement| phrase::percent(report.conforming, report.records);
    let has_larger_share = today.conforming * last.records > last.conforming * today.records;

    let conforming = movement(&share(last), &share(today), has_larger_share);
    let score = movement(
        &last.score.to_string(),
        &today.score.to_string(),
        today.score > last.score,
    );
    format!(
        "Since the report of {}, the share that meets the standard has {conforming}, and the \
         average score has {score}.",
        day_of(last)
    )
}

fn movement(from: &str, to: &str, is_upward: bool) -> String {
    if from == to {
        format!("stayed at {to}")
    } else if is_upward {
        format!("risen from {from} to {to}")
    } else {
        format!("fallen from {from} to {to}")
    }
}
