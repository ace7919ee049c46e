//! `oriel check`

use crate::input::Input;
use crate::terminal::{Progress, printable};
use crate::{Outcome, STATUS_WITH_FINDINGS};
use oriel_check::{CheckReport, RuleFindings};
use oriel_engine::Host;
use std::io::Write;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// List at most this many findings for each rule
    #[arg(long)]
    limit: Option<usize>,
}

/// `status` is set before anything is printed, so that it holds even if the reader closes the pipe.
pub fn run(arguments: &Arguments, status: &mut ExitCode, out: &mut dyn Write) -> Outcome {
    arguments.input.each_model(|engine, model| {
        let mut progress = Progress::new("Checking");
        let open = engine.model(model.id)?;
        let report = open.check(arguments.limit, &mut |fraction| progress.progress(fraction));
        drop(progress);
        if report.count > 0 {
            *status = ExitCode::from(STATUS_WITH_FINDINGS);
        }
        if !arguments.json {
            return describe(&report, model.name.as_deref(), out);
        }
        let mut report = serde_json::to_value(report)?;
        if let Some(name) = &model.name {
            report["model"] = name.as_str().into();
        }
        Ok(writeln!(out, "{report}")?)
    })
}

fn describe(report: &CheckReport, model_name: Option<&str>, out: &mut dyn Write) -> Outcome {
    for rule in &report.rules {
        describe_rule(rule, out)?;
    }
    if let Some(name) = model_name {
        write!(out, "{}: ", printable(name))?;
    }
    match report.count {
        0 => write!(out, "No findings")?,
        1 => write!(out, "1 finding")?,
        count => write!(out, "{count} findings")?,
    }
    Ok(writeln!(out, " against {}.", report.schema)?)
}

fn describe_rule(rule: &RuleFindings, out: &mut dyn Write) -> Outcome {
    writeln!(out, "{} ({}): {}", rule.rule, rule.count, rule.description)?;
    for finding in &rule.findings {
        write!(out, "  ")?;
        if let Some(id) = finding.id {
            write!(out, "#{id} ")?;
        }
        if let Some(class) = &finding.class {
            write!(out, "{} ", printable(class))?;
        }
        write!(out, "(line {})", finding.line)?;
        if finding.code != rule.rule {
            write!(out, ": {}", printable(&finding.message))?;
        }
        writeln!(out)?;
    }
    if rule.count > rule.findings.len() {
        writeln!(out, "  and {} more", rule.count - rule.findings.len())?;
    }
    Ok(writeln!(out)?)
}
