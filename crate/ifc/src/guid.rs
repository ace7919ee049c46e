//! The two spellings of a GUID, and the look-up of a record by one.

use crate::{Entity, Model, Multimap, attr, class};
use std::hash::BuildHasher;

const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
const COMPRESSED_LENGTH: usize = 22;
const HEXADECIMAL_LENGTH: usize = 32;

impl Entity<'_> {
    /// The number that the GlobalId spells, if that is well formed: 22 digits of base 64, of which
    /// the first is below 4.
    pub fn guid_number(&self) -> Option<u128> {
        let guid = self.text(attr::GlobalId)?;
        if guid.len() != COMPRESSED_LENGTH {
            return None;
        }
        let mut number = 0u128;
        for character in guid.bytes() {
            let digit = DIGITS.iter().position(|&known| known == character)?;
            number = number.checked_mul(64)? + digit as u128;
        }
        Some(number)
    }

    /// The GlobalId in its hexadecimal spelling, with hyphens.
    pub fn uuid(&self) -> Option<String> {
        let mut uuid = format!("{:032x}", self.guid_number()?);
        for position in [20, 16, 12, 8] {
            uuid.insert(position, '-');
        }
        Some(uuid)
    }
}

impl Model {
    /// The record with this GUID, in either spelling. Of several such records, it is the first.
    pub fn with_guid(&self, guid: &str) -> Option<Entity<'_>> {
        let by_hash = self.indexes.guids.get_or_init(|| records_by_hash(self));
        let find = |guid: &str| {
            let mut candidates = by_hash.get(hash(guid)).map(|index| self.at(index));
            candidates.find(|entity| entity.text(attr::GlobalId).as_deref() == Some(guid))
        };
        find(guid).or_else(|| find(&compress(guid)?))
    }
}

fn records_by_hash(model: &Model) -> Multimap {
    let mut pairs = Vec::new();
    for index in model.indices_of(class::IfcRoot) {
        if let Some(guid) = model.at(index).text(attr::GlobalId) {
            pairs.push((hash(&guid), index));
        }
    }
    Multimap::new(pairs)
}

fn hash(guid: &str) -> u32 {
    rustc_hash::FxBuildHasher.hash_one(guid) as u32
}

/// The 22-character spelling of a hexadecimal GUID.
fn compress(uuid: &str) -> Option<String> {
    let digits = uuid.trim_matches(['{', '}']).replace('-', "");
    if digits.len() != HEXADECIMAL_LENGTH {
        return None;
    }
    let number = u128::from_str_radix(&digits, 16).ok()?;
    let digit = |position: usize| char::from(DIGITS[(number >> (6 * position)) as usize % 64]);
    Some((0..COMPRESSED_LENGTH).rev().map(digit).collect())
}
