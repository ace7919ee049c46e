//! The report as one page of HTML, which needs nothing else and runs no script.

use crate::report::{IdsCardinality, IdsFailure, IdsFault, IdsReport, IdsSpecification, IdsStatus};
use crate::review::Review;
use crate::words::shortened;
use std::fmt::{self, Display, Formatter};

/// A page lists at most this many failures of one specification, and this many in all.
const MAX_ROWS_PER_SPECIFICATION: usize = 2_000;
const MAX_ROWS: usize = 50_000;

/// A longer list of failures starts folded.
const MAX_UNFOLDED_ROWS: usize = 20;

impl Review<'_> {
    /// The report as a page.
    pub fn html(&self) -> String {
        let report = self.report();
        Page {
            review: self,
            report,
        }
        .to_string()
    }
}

/// Text from a file, which must stay text.
struct Text<'a>(&'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for character in self.0.chars() {
            match character {
                '&' => f.write_str("&amp;")?,
                '<' => f.write_str("&lt;")?,
                '>' => f.write_str("&gt;")?,
                '"' => f.write_str("&quot;")?,
                _ => write!(f, "{character}")?,
            }
        }
        Ok(())
    }
}

struct Page<'a> {
    review: &'a Review<'a>,
    report: IdsReport,
}

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let title = Text(self.report.info.title.as_deref().unwrap_or("IDS report"));
        let style = include_str!("report.css");
        write!(
            f,
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n<main>\n<h1>{title}</h1>\n"
        )?;
        self.introduction(f)?;
        self.overview(f)?;
        let mut rows_left = MAX_ROWS;
        for (index, specification) in self.report.specifications.iter().enumerate() {
            writeln!(f, "<section id=\"s{}\">", index + 1)?;
            describe(f, specification)?;
            self.failures(f, index, &mut rows_left)?;
            writeln!(f, "</section>")?;
        }
        if self.report.fault_count > 0 {
            writeln!(
                f,
                "<section><h2>Faults of the IDS itself: {}</h2>",
                self.report.fault_count
            )?;
            faults(f, &self.report.faults)?;
            writeln!(f, "</section>")?;
        }
        writeln!(f, "</main>\n</html>")
    }
}

impl Page<'_> {
    fn introduction(&self, f: &mut Formatter) -> fmt::Result {
        let info = &self.report.info;
        paragraph(f, &info.description)?;
        let names: Vec<_> = self.review.models.iter().map(|it| it.name).collect();
        let facts = [
            ("Checked", &Some(names.join(", "))),
            ("Version", &info.version),
            ("Date", &info.date),
            ("Author", &info.author),
            ("Purpose", &info.purpose),
            ("Milestone", &info.milestone),
            ("Copyright", &info.copyright),
        ];
        write!(f, "<p class=\"muted\">")?;
        for (label, fact) in facts {
            if let Some(fact) = fact.as_deref().filter(|it| !it.is_empty()) {
                write!(f, "{label}: {}<br>", Text(fact))?;
            }
        }
        let all = &self.report.specifications;
        let unmet = all.iter().filter(|it| !it.passed).count();
        match unmet {
            0 => writeln!(f, "</p><h2 class=\"passed\">No specification fails</h2>"),
            _ => writeln!(
                f,
                "</p><h2 class=\"failed\">Specifications not met: {unmet} of {}</h2>",
                all.len()
            ),
        }
    }

    fn overview(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(
            f,
            "<table><tr><th>Specification<th>Result<th>Pass<th>Fail<th>Share"
        )?;
        for (index, specification) in self.report.specifications.iter().enumerate() {
            let IdsSpecification {
                name,
                applicable,
                failed,
                ..
            } = specification;
            write!(
                f,
                "<tr><td><a href=\"#s{}\">{}</a><td>",
                index + 1,
                Text(name)
            )?;
            status(f, specification.status)?;
            write!(f, "<td>{}<td>{failed}<td>", applicable - failed)?;
            bar(f, specification)?;
        }
        writeln!(f, "</table>")
    }

    fn failures(&self, f: &mut Formatter, index: usize, rows_left: &mut usize) -> fmt::Result {
        let count = self.report.specifications[index].failed;
        if count == 0 {
            return Ok(());
        }
        let open = if count <= MAX_UNFOLDED_ROWS {
            " open"
        } else {
            ""
        };
        writeln!(
            f,
            "<details{open}><summary>Elements that fail: {count}</summary>"
        )?;
        writeln!(f, "<table><tr><th>Element<th>Wanted<th>Found")?;
        let most = MAX_ROWS_PER_SPECIFICATION.min(*rows_left);
        let mut rows = 0;
        let mut listed = 0;
        for failure in self.review.failures(index, 0) {
            if rows >= most {
                break;
            }
            self.failure(f, &failure)?;
            rows += failure.shortfalls.len();
            listed += 1;
        }
        *rows_left = rows_left.saturating_sub(rows);
        writeln!(f, "</table>")?;
        if listed < count {
            writeln!(
                f,
                "<p>Not listed here: {}. The CSV report has them all.</p>",
                count - listed
            )?;
        }
        writeln!(f, "</details>")
    }

    fn failure(&self, f: &mut Formatter, failure: &IdsFailure) -> fmt::Result {
        for (position, shortfall) in failure.shortfalls.iter().enumerate() {
            write!(f, "<tr>")?;
            if position == 0 {
                write!(f, "<td rowspan=\"{}\">", failure.shortfalls.len())?;
                self.element(f, failure)?;
            }
            writeln!(
                f,
                "<td>{}<td>{}",
                Text(&shortfall.wanted.message),
                Text(&shortfall.found.message)
            )?;
        }
        Ok(())
    }

    fn element(&self, f: &mut Formatter, failure: &IdsFailure) -> fmt::Result {
        let name = shortened(failure.name.as_deref().unwrap_or(&failure.class));
        write!(
            f,
            "{}<br><small class=\"muted\">{} #{}",
            Text(&name),
            Text(&failure.class),
            failure.id
        )?;
        if let Some(guid) = &failure.guid {
            write!(f, "<br>{}", Text(&shortened(guid)))?;
        }
        if self.review.models.len() > 1 {
            write!(f, "<br>{}", Text(self.review.models[failure.model].name))?;
        }
        write!(f, "</small>")
    }
}

fn describe(f: &mut Formatter, specification: &IdsSpecification) -> fmt::Result {
    write!(f, "<h2>")?;
    if let Some(identifier) = &specification.identifier {
        write!(f, "<span class=\"muted\">{}</span> ", Text(identifier))?;
    }
    write!(f, "{}</h2><p>", Text(&specification.name))?;
    status(f, specification.status)?;
    let IdsSpecification {
        applicable, failed, ..
    } = specification;
    if *applicable > 0 {
        write!(f, " · {} of {applicable} pass", applicable - failed)?;
    }
    writeln!(f, "</p>")?;
    bar(f, specification)?;
    faults(f, &specification.reasons)?;
    paragraph(f, &specification.description)?;
    paragraph(f, &specification.instructions)?;
    let heading = match specification.cardinality {
        IdsCardinality::Required => "Applies to each element like this, of which there must be one",
        IdsCardinality::Optional => "Applies to any element like this",
        IdsCardinality::Prohibited => "No element may be like this",
    };
    writeln!(f, "<h3>{heading}</h3><ul>")?;
    for facet in &specification.applicability {
        writeln!(f, "<li>{}", Text(&facet.message))?;
    }
    writeln!(f, "</ul>")?;
    if specification.requirements.is_empty() {
        return Ok(());
    }
    writeln!(f, "<h3>Requirements</h3><ul>")?;
    for requirement in &specification.requirements {
        write!(f, "<li>{}", Text(&requirement.text.message))?;
        if requirement.failed > 0 {
            write!(
                f,
                " <strong class=\"failed\">Failing: {}</strong>",
                requirement.failed
            )?;
        }
        if let Some(instructions) = &requirement.instructions {
            write!(f, "<br><span class=\"muted\">{}</span>", Text(instructions))?;
        }
    }
    writeln!(f, "</ul>")
}

fn status(f: &mut Formatter, status: IdsStatus) -> fmt::Result {
    let class = match status {
        IdsStatus::Passed => "passed",
        IdsStatus::Failed => "failed",
        IdsStatus::NotApplicable => "not-applicable",
        IdsStatus::Invalid => "invalid",
    };
    write!(f, "<strong class=\"{class}\">{}</strong>", status.label())
}

fn bar(f: &mut Formatter, specification: &IdsSpecification) -> fmt::Result {
    let failed = specification.failed;
    let passed = specification.applicable - failed;
    writeln!(
        f,
        "<div class=\"bar\"><span class=\"passed\" style=\"flex:{passed}\"></span>\
         <span class=\"failed\" style=\"flex:{failed}\"></span></div>"
    )
}

fn faults(f: &mut Formatter, faults: &[IdsFault]) -> fmt::Result {
    for fault in faults {
        writeln!(
            f,
            "<p><span class=\"muted\">Line {}:</span> {}</p>",
            fault.line,
            Text(&fault.text.message)
        )?;
    }
    Ok(())
}

fn paragraph(f: &mut Formatter, text: &Option<String>) -> fmt::Result {
    match text {
        Some(text) => writeln!(f, "<p>{}</p>", Text(text)),
        None => Ok(()),
    }
}
