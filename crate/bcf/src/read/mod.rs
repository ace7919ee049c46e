//! Reads a BCF file of any version. A damaged topic costs only itself.

mod archive;
mod components;
mod markup;
mod project;
mod visualization;
mod xml;

pub use archive::MAX_BCF_BYTES;

use crate::message::{BcfError, Remark};
use crate::{Bcf, guid_from, path};
use archive::Archive;
use markup::Context;
use rustc_hash::FxHashSet;

/// Reads the bytes of a `.bcf` or `.bcfzip` file.
pub fn read(bytes: &[u8]) -> Result<Bcf, BcfError> {
    let mut archive = Archive::open(bytes)?;
    let markups = archive.named("markup.bcf");
    let versions = archive.named("bcf.version");
    // Some files have all their contents inside one folder.
    let root = match (versions.first(), markups.first()) {
        (Some(version), _) => path::folder(version),
        (None, Some(markup)) => path::folder(path::folder(markup).trim_end_matches('/')),
        (None, None) => return Err(BcfError::BcfWithoutTopics),
    };
    let mut bcf = project::read(&mut archive, root)?;
    let mut context = Context::new(bcf.version.as_deref(), std::mem::take(&mut bcf.documents));

    let mut guids = FxHashSet::default();
    let mut topic_paths = Vec::new();
    for path in &markups {
        let Some(mut topic) = markup::read(&mut archive, path, &mut context)? else {
            archive.report(Remark::BcfTopicUnreadable { path: path.clone() });
            archive.set_used(path, false);
            continue;
        };
        if !guids.insert(topic.guid.clone()) {
            archive.report(Remark::BcfTopicRepeated { path: path.clone() });
            topic.guid = guid_from(path);
        }
        bcf.topics.push(topic);
        topic_paths.push(path);
    }
    for (topic, path) in bcf.topics.iter_mut().zip(topic_paths) {
        topic.other_files = archive.rest_of(path::folder(path))?;
    }
    bcf.documents = context.documents;
    bcf.other_files = archive.rest_of(root)?;
    bcf.problems = archive.into_problems();
    Ok(bcf)
}
