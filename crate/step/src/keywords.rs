//! The entity names of a file.

use crate::RecordIndex;
use rustc_hash::FxHashMap;

/// One of the distinct entity names in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keyword(u16);

impl Keyword {
    /// The empty name, which a complex instance has.
    pub(crate) const COMPLEX: Self = Self(0);

    /// Its index among [`crate::Document::keywords`].
    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

const TABLE_BITS: u32 = 12;
const TABLE_SIZE: usize = 1 << TABLE_BITS;
/// The table stays mostly empty, so that a search in it ends soon.
const MAX_SPELLINGS: usize = TABLE_SIZE / 4;

/// The distinct entity names of a file, in upper case, each with its records.
pub(crate) struct Keywords {
    pub names: Vec<Box<str>>,
    pub records: Vec<Vec<RecordIndex>>,
    by_name: FxHashMap<Box<str>, Keyword>,
    /// Names as the file spells them. They spare nearly every record the upper-casing and the
    /// look-up in `by_name`.
    spellings: Vec<(Box<[u8]>, Keyword)>,
    /// An open hash table. A bucket holds one more than an index in `spellings`, or 0.
    table: Box<[u16; TABLE_SIZE]>,
}

impl Default for Keywords {
    fn default() -> Self {
        Self {
            names: vec!["".into()],
            records: vec![Vec::new()],
            by_name: FxHashMap::from_iter([("".into(), Keyword::COMPLEX)]),
            spellings: Vec::new(),
            table: Box::new([0; TABLE_SIZE]),
        }
    }
}

impl Keywords {
    /// The keyword of a spelling that has been seen before, or else the free bucket for it.
    #[inline]
    pub fn find_spelling(&self, name: &[u8]) -> Result<Keyword, usize> {
        let mut bucket = first_bucket(name);
        loop {
            let index = usize::from(self.table[bucket % TABLE_SIZE]).wrapping_sub(1);
            match self.spellings.get(index) {
                Some((known, keyword)) if is_same(known, name) => return Ok(*keyword),
                Some(_) => bucket += 1,
                None => return Err(bucket % TABLE_SIZE),
            }
        }
    }

    /// The keyword of any spelling. It is `None` if the name is new and there is no room for more.
    #[cold]
    pub fn intern(&mut self, name: &[u8]) -> Option<Keyword> {
        let upper: Box<str> = name
            .iter()
            .filter(|byte| byte.is_ascii_graphic())
            .map(|byte| char::from(byte.to_ascii_uppercase()))
            .collect();
        let keyword = match self.by_name.get(&upper) {
            Some(&keyword) => keyword,
            None => {
                let keyword = Keyword(u16::try_from(self.names.len()).ok()?);
                self.names.push(upper.clone());
                self.records.push(Vec::new());
                self.by_name.insert(upper, keyword);
                keyword
            }
        };
        if let Err(bucket) = self.find_spelling(name)
            && self.spellings.len() < MAX_SPELLINGS
        {
            self.spellings.push((name.into(), keyword));
            self.table[bucket] = self.spellings.len() as u16;
        }
        Some(keyword)
    }
}

/// Entity names begin alike, so the hash takes their middle, their end and their length.
#[inline]
fn first_bucket(name: &[u8]) -> usize {
    /// 2³² divided by the golden ratio, which spreads the bits evenly.
    const MULTIPLIER: u32 = 0x9e37_79b1;
    let word = |bytes: Option<&[u8; 4]>| bytes.map_or(0, |&bytes| u32::from_le_bytes(bytes));
    let end = word(name.last_chunk());
    let middle = word(name[name.len() / 2..].first_chunk());
    let mixed = (end ^ middle.rotate_left(13)).wrapping_add(name.len() as u32);
    (mixed.wrapping_mul(MULTIPLIER) >> (u32::BITS - TABLE_BITS)) as usize
}

/// Compares eight bytes at a time, since in wasm `==` on slices compares them one by one.
#[inline]
fn is_same(known: &[u8], name: &[u8]) -> bool {
    if known.len() != name.len() {
        return false;
    }
    if name.len() < 8 {
        return known == name;
    }
    let known_words = known.as_chunks::<8>().0.iter();
    known.last_chunk::<8>() == name.last_chunk()
        && known_words.zip(name.as_chunks().0).all(|(a, b)| a == b)
}
