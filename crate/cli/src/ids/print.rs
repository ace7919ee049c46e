//! What `oriel ids` prints.

use crate::Outcome;
use crate::input::InputModel;
use crate::terminal::printable;
use oriel_ids::{IdsFailure, IdsFault, IdsInfo, IdsReport, IdsSpecification};
use serde::Serialize;
use std::io::Write;
use std::path::Path;

/// How some models fare, with as many failures of each specification as are to be printed.
pub struct Checked {
    pub report: IdsReport,
    pub failures: Vec<Vec<IdsFailure>>,
}

/// One line.
pub fn json(models: &[InputModel], checked: &Checked, out: &mut dyn Write) -> Outcome {
    #[derive(Serialize)]
    struct Specification<'a> {
        #[serde(flatten)]
        summary: &'a IdsSpecification,
        failures: &'a [IdsFailure],
    }

    #[derive(Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Line<'a> {
        #[serde(skip_serializing_if = "Option::is_none")]
        model: Option<&'a str>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        models: Vec<&'a str>,
        passed: bool,
        specifications: Vec<Specification<'a>>,
        info: &'a IdsInfo,
        faults: &'a [IdsFault],
        fault_count: usize,
    }

    let IdsReport {
        passed,
        specifications,
        info,
        faults,
        fault_count,
    } = &checked.report;
    let mut names: Vec<_> = models.iter().filter_map(|it| it.name.as_deref()).collect();
    let specifications = specifications.iter().zip(&checked.failures);
    let line = Line {
        model: if names.len() == 1 { names.pop() } else { None },
        models: names,
        passed: *passed,
        specifications: specifications
            .map(|(summary, failures)| Specification { summary, failures })
            .collect(),
        info,
        faults,
        fault_count: *fault_count,
    };
    Ok(writeln!(out, "{}", serde_json::to_string(&line)?)?)
}

/// The faults of the IDS itself, each with its file and line.
pub fn faults(path: &Path, report: &IdsReport, out: &mut dyn Write) -> Outcome {
    for fault in &report.faults {
        writeln!(
            out,
            "{}:{}: {}",
            path.display(),
            fault.line,
            printable(&fault.text.message)
        )?;
    }
    if report.fault_count > report.faults.len() {
        writeln!(
            out,
            "and {} more faults of the IDS",
            report.fault_count - report.faults.len()
        )?;
    }
    if report.fault_count > 0 {
        writeln!(out)?;
    }
    Ok(())
}

/// For people.
pub fn text(models: &[InputModel], checked: &Checked, out: &mut dyn Write) -> Outcome {
    let all = &checked.report.specifications;
    for (specification, failures) in all.iter().zip(&checked.failures) {
        describe_specification(specification, out)?;
        for failure in failures {
            describe_failure(models, failure, out)?;
        }
        if !failures.is_empty() && specification.failed > failures.len() {
            writeln!(out, "  and {} more", specification.failed - failures.len())?;
        }
    }
    writeln!(out)?;
    if let [
        InputModel {
            name: Some(name), ..
        },
    ] = models
    {
        write!(out, "{}: ", printable(name))?;
    }
    match all.iter().filter(|it| !it.passed).count() {
        0 => writeln!(out, "No specification fails.")?,
        count => writeln!(out, "Specifications not met: {count} of {}.", all.len())?,
    }
    Ok(())
}

fn describe_specification(specification: &IdsSpecification, out: &mut dyn Write) -> Outcome {
    let IdsSpecification {
        status,
        name,
        applicable,
        failed,
        ..
    } = specification;
    write!(out, "{}: {}", status.label(), printable(name))?;
    if *applicable > 0 {
        write!(out, " ({} of {applicable} pass)", applicable - failed)?;
    }
    writeln!(out)?;
    for reason in &specification.reasons {
        writeln!(
            out,
            "  Line {}: {}",
            reason.line,
            printable(&reason.text.message)
        )?;
    }
    if *applicable == 0 && !specification.passed {
        for facet in &specification.applicability {
            writeln!(out, "    {}", printable(&facet.message))?;
        }
    }
    Ok(())
}

fn describe_failure(models: &[InputModel], failure: &IdsFailure, out: &mut dyn Write) -> Outcome {
    write!(out, "  #{} {}", failure.id, printable(&failure.class))?;
    if let Some(name) = &failure.name {
        write!(out, " \"{}\"", printable(name))?;
    }
    if let (Some(model), true) = (&models[failure.model].name, models.len() > 1) {
        write!(out, " in {}", printable(model))?;
    }
    writeln!(out)?;
    for shortfall in &failure.shortfalls {
        writeln!(out, "    Wanted: {}", printable(&shortfall.wanted.message))?;
        writeln!(out, "    Found:  {}", printable(&shortfall.found.message))?;
    }
    Ok(())
}
