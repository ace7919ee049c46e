//! Complex instances, `#1=(A(…)B(…));`, which list each supertype's attributes apart.

use crate::document::{Document, Keyword};
use crate::value;

impl Document {
    /// Rewrites each complex instance as a simple record of its most specific entity.
    ///
    /// `depth` says how many supertypes an entity has. The result is always shorter, so it is written in place.
    pub fn flatten_complex_instances(&mut self, depth: impl Fn(&str) -> usize) {
        let complex = std::mem::take(&mut self.keywords.records[Keyword::COMPLEX.index()]);
        for &index in &complex {
            let parts = parts(self.record(index).source);
            let mut order: Vec<_> = parts
                .iter()
                .zip(0u32..)
                .map(|((name, _), place)| (depth(name) as u32, place))
                .collect();
            order.sort_unstable();
            let parts: Vec<_> = order
                .iter()
                .map(|&(_, place)| parts[place as usize])
                .collect();
            let name = parts
                .last()
                .map(|(name, _)| name.to_string())
                .unwrap_or_default();
            let lists: Vec<_> = parts
                .iter()
                .map(|(_, values)| *values)
                .filter(|values| !values.is_empty())
                .collect();
            let mut source = lists.join(&b',');
            source.push(b')');

            let slot = &mut self.records[index as usize];
            slot.keyword = self
                .keywords
                .intern(name.as_bytes())
                .unwrap_or(Keyword::COMPLEX);
            source.truncate((slot.end - slot.start) as usize);
            slot.end = slot.start + source.len() as u32;
            self.text[slot.start as usize..slot.end as usize].copy_from_slice(&source);
            self.keywords.records[slot.keyword.index()].push(index);
        }
        if !complex.is_empty() {
            self.keywords
                .records
                .iter_mut()
                .for_each(|list| list.sort_unstable());
        }
    }
}

/// Each entity's name, and the text between its brackets.
#[inline(never)]
fn parts(mut rest: &[u8]) -> Vec<(&str, &[u8])> {
    let mut parts = Vec::new();
    while let Some(bracket) = memchr::memchr(b'(', rest) {
        let (name, inside) = (rest[..bracket].trim_ascii(), &rest[bracket + 1..]);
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
