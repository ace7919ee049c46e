//! `oriel bcf`

use crate::Outcome;
use crate::input::about;
use crate::terminal::printable;
use oriel_bcf::{Bytes, Notice, Topic, Version};
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// A BCF file of version 1.0, 2.0, 2.1 or 3.0
    file: PathBuf,
    /// Write the topics to this file
    #[arg(long, value_name = "OUT.bcf")]
    output: Option<PathBuf>,
    /// The version to write: 2.1 or 3.0. By default 3.0 stays as it is, and all else becomes 2.1
    #[arg(long, value_name = "VERSION", requires = "output")]
    bcf_version: Option<Version>,
    /// Print a line of JSON for each topic
    #[arg(long)]
    json: bool,
    /// Put the pictures and other files of each topic into the JSON, in base64
    #[arg(long, requires = "json")]
    with_files: bool,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let path = &arguments.file;
    let bytes = std::fs::read(path).map_err(|error| about(path, error))?;
    let bcf = oriel_bcf::read(&bytes).map_err(|error| about(path, error))?;
    print_notices("warning", &bcf.problems);
    if let Some(output) = &arguments.output {
        let version = arguments.bcf_version.unwrap_or(Version::usual_for(&bcf));
        let written = oriel_bcf::write(&bcf, version)?;
        std::fs::write(output, written.bytes).map_err(|error| about(output, error))?;
        print_notices("notice", &written.notices);
    }
    let count = bcf.topics.len();
    for mut topic in bcf.topics {
        if arguments.json {
            if !arguments.with_files {
                drop_files(&mut topic);
            }
            print_json(&topic, out)?;
        } else if arguments.output.is_none() {
            describe(&topic, out)?;
        }
    }
    if !arguments.json {
        writeln!(
            out,
            "{count} {}.",
            if count == 1 { "topic" } else { "topics" }
        )?;
    }
    Ok(())
}

fn print_notices(severity: &str, notices: &[Notice]) {
    for notice in notices {
        eprintln!("{severity}: {}", printable(&notice.message));
    }
}

/// Every line has a `status`, which is null if the topic has none.
fn print_json(topic: &Topic, out: &mut dyn Write) -> Outcome {
    let mut line = serde_json::to_value(topic)?;
    line["status"] = topic.status.clone().into();
    Ok(writeln!(out, "{line}")?)
}

fn drop_files(topic: &mut Topic) {
    topic.other_files.clear();
    for viewpoint in &mut topic.viewpoints {
        if let Some(snapshot) = &mut viewpoint.snapshot {
            snapshot.snapshot_data = Bytes::default();
        }
        for bitmap in &mut viewpoint.bitmaps {
            bitmap.bitmap_data = Bytes::default();
        }
    }
}

fn describe(topic: &Topic, out: &mut dyn Write) -> Outcome {
    writeln!(
        out,
        "{}",
        printable(if topic.title.is_empty() {
            "(no title)"
        } else {
            &topic.title
        })
    )?;
    let labels = (!topic.labels.is_empty()).then(|| topic.labels.join(", "));
    let facts = [
        ("GUID", Some(&topic.guid)),
        ("Status", topic.status.as_ref()),
        ("Type", topic.topic_type.as_ref()),
        ("Priority", topic.priority.as_ref()),
        ("Assigned to", topic.assigned_to.as_ref()),
        ("Due", topic.due_date.as_ref()),
        ("Labels", labels.as_ref()),
        ("Description", topic.description.as_ref()),
    ];
    for (name, value) in facts {
        if let Some(value) = value {
            writeln!(out, "  {name:<12} {}", printable(value))?;
        }
    }
    writeln!(out, "  {:<12} {}", "Viewpoints", topic.viewpoints.len())?;
    for comment in &topic.comments {
        let day = comment
            .date
            .as_deref()
            .and_then(|date| date.split('T').next());
        let signature: Vec<_> = [comment.author.as_deref(), day]
            .into_iter()
            .flatten()
            .collect();
        writeln!(
            out,
            "  > {}: {}",
            printable(&signature.join(", ")),
            printable(&comment.comment)
        )?;
    }
    Ok(writeln!(out)?)
}
