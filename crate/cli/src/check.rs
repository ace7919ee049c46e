use crate::Outcome;
use crate::input::{Input, printable};
use oriel_check::Report;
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
pub fn run(
    Arguments { input, json, limit }: &Arguments,
    status: &mut ExitCode,
    out: &mut dyn Write,
) -> Outcome {
    input.each_model(|model, name| {
        let report = oriel_check::check(model, &mut |_| {}).report(model, *limit);
        if report.count > 0 {
            *status = ExitCode::from(2);
        }
        if !json {
            return describe(&report, name, out);
        }
        let mut report = serde_json::to_value(report)?;
        if let Some(name) = name {
            report["model"] = name.into();
        }
        Ok(writeln!(out, "{report}")?)
    })
}

fn describe(report: &Report, model_name: Option<&str>, out: &mut dyn Write) -> Outcome {
    for group in &report.rules {
        writeln!(
            out,
            "{} ({}): {}",
            group.rule, group.count, group.description
        )?;
        for finding in &group.findings {
            let id = finding.id.map(|id| format!("#{id} ")).unwrap_or_default();
            let class = finding
                .class
                .as_ref()
                .map(|class| format!("{class} "))
                .unwrap_or_default();
            let detail = if finding.message == group.description {
                String::new()
            } else {
                format!(": {}", finding.message)
            };
            writeln!(
                out,
                "  {}",
                printable(&format!("{id}{class}(line {}){detail}", finding.line))
            )?;
        }
        if group.count > group.findings.len() {
            writeln!(out, "  and {} more", group.count - group.findings.len())?;
        }
        writeln!(out)?;
    }
    let model = model_name
        .map(|name| format!("{}: ", printable(name)))
        .unwrap_or_default();
    let outcome = match report.count {
        0 => "No findings".into(),
        1 => "1 finding".into(),
        count => format!("{count} findings"),
    };
    Ok(writeln!(
        out,
        "{model}{outcome} against {}.",
        report.schema
    )?)
}
