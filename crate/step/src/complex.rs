//! Complex instances, `#1=(A(…)B(…));`, which list each supertype's attributes apart.

use crate::{Document, Keyword, RecordIndex, value};

impl Document {
    /// Rewrites each complex instance as a simple record of its most specific entity.
    ///
    /// `depth` says how many supertypes an entity has.
    pub fn flatten_complex_instances(&mut self, depth: impl Fn(&str) -> usize) {
        let complex = std::mem::take(&mut self.keywords.records[Keyword::COMPLEX.index()]);
        if complex.is_empty() {
            return;
        }
        for index in complex {
            self.flatten(index, &depth);
        }
        for indices in &mut self.keywords.records {
            indices.sort_unstable();
        }
    }

    /// The result is always shorter than the instance, so it is written in its place.
    fn flatten(&mut self, index: RecordIndex, depth: impl Fn(&str) -> usize) {
        let mut parts = parts(self.record(index).source);
        parts.sort_by_cached_key(|(name, _)| depth(name));
        let name = parts.last().map_or("", |(name, _)| name).to_owned();
        let lists: Vec<_> = parts
            .iter()
            .map(|(_, values)| *values)
            .filter(|values| !values.is_empty())
            .collect();
        let mut source = lists.join(&b',');
        source.push(b')');

        let keyword = self.keywords.intern(name.as_bytes());
        let span = &mut self.records[index as usize];
        span.keyword = keyword.unwrap_or(Keyword::COMPLEX);
        source.truncate(self.lengths.values_of(span).len());
        span.short_length = self.lengths.note(span.start, source.len());
        let text = &mut self.text[self.lengths.values_of(span)];
        self.overwritten.push((span.start as usize, text.to_vec()));
        text.copy_from_slice(&source);
        self.keywords.records[span.keyword.index()].push(index);
    }
}

/// Each entity's name, and the text between its brackets.
fn parts(mut rest: &[u8]) -> Vec<(&str, &[u8])> {
    let mut parts = Vec::new();
    while let Some(bracket) = memchr::memchr(b'(', rest) {
        let name = rest[..bracket].trim_ascii();
        let inside = &rest[bracket + 1..];
        let mut end = value::length(inside);
        while inside.get(end) == Some(&b',') {
            end += 1 + value::length(&inside[end + 1..]);
        }
        parts.push((
            str::from_utf8(name).unwrap_or_default(),
            inside[..end].trim_ascii(),
        ));
        rest = inside.get(end + 1..).unwrap_or_default();
    }
    parts
}
