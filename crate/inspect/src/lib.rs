//! What people read about one model: trees, search, details and groups.
//!
//! `oriel-ifc` gives typed values, and this crate turns them into text. Each reply keeps the typed
//! value or a code beside its English text, so that a page can write it in another language. All
//! other strings come from the file, and must be shown as text.

mod calendar;
mod element;
mod georeferencing;
mod groups;
mod key;
mod link;
mod lookup;
mod material;
mod number;
mod order;
mod problems;
mod property;
mod record;
mod reference;
mod relations;
mod search;
mod storeys;
mod summary;
mod tree;
mod units;
mod usage;
mod value;
mod walk;

pub use element::{ElementData, ElementSize};
pub use groups::{Group, Grouper, Grouping, with_wholes};
pub use key::ElementKey;
pub use link::{Link, label};
pub use lookup::{PropertyNames, classification_labels, property_names, same_words};
pub use number::{number_text, short, tidy};
pub use order::SortKey;
pub use problems::{Problem, ProblemPage};
pub use property::{Property, PropertyKind, PropertySet};
pub use record::RecordData;
pub use search::{Condition, Search, SearchResult, found_by};
pub use storeys::elevation_m;
pub use summary::{Summary, TextEncoding, image_paths};
pub use tree::{Tree, TreeKind, TreeLabel, TreeNode, TreePage, TreeStep, Trees};
pub use units::{Formatter, UnitSystem};
pub use usage::{elements_using, expand};
pub use value::Value;

/// Which part of a long list is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Page {
    /// How many items to pass over.
    pub offset: usize,
    /// The most items to give.
    pub limit: usize,
}

impl Page {
    fn of<T>(self, items: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        items.into_iter().skip(self.offset).take(self.limit)
    }
}
