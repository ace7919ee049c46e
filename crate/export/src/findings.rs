//! The checker's findings as CSV.

use crate::csv::csv_row;
use oriel_check::{Finding, Report};

/// A row for each finding.
pub fn findings_csv(report: &Report) -> String {
    let mut csv = String::from('\u{feff}');
    csv_row(
        &mut csv,
        &["Rule", "Description", "Id", "Class", "Line", "Message"],
    );
    for group in &report.rules {
        for Finding {
            id,
            class,
            line,
            message,
            ..
        } in &group.findings
        {
            let (id, class) = (
                id.map(|id| id.to_string()).unwrap_or_default(),
                class.as_deref().unwrap_or_default(),
            );
            csv_row(
                &mut csv,
                &[
                    &group.rule,
                    group.description,
                    &id,
                    class,
                    &line.to_string(),
                    message,
                ],
            );
        }
    }
    csv
}
