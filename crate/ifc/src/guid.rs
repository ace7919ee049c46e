//! The two spellings of a GUID, and the look-up of a record by one.

use super::rows_of;
use crate::{Entity, Model, attr, class};
use std::hash::BuildHasher;

const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

impl<'m> Entity<'m> {
    /// The number that its GlobalId spells, if that is well formed: 22 digits of base 64, the first below 4.
    pub fn guid_number(&self) -> Option<u128> {
        let guid = self.text(attr::GlobalId).filter(|guid| guid.len() == 22)?;
        guid.bytes().try_fold(0u128, |number, digit| {
            Some(number.checked_mul(64)? + DIGITS.iter().position(|&known| known == digit)? as u128)
        })
    }

    pub fn uuid(&self) -> Option<String> {
        let mut uuid = format!("{:032x}", self.guid_number()?);
        for place in [20, 16, 12, 8] {
            uuid.insert(place, '-');
        }
        Some(uuid)
    }
}

/// The 22-character spelling of a hexadecimal GUID.
fn compress(uuid: &str) -> Option<String> {
    let digits = uuid.trim_matches(['{', '}']).replace('-', "");
    let number = u128::from_str_radix(&digits, 16)
        .ok()
        .filter(|_| digits.len() == 32)?;
    Some(
        (0..22)
            .rev()
            .map(|place| char::from(DIGITS[(number >> (6 * place)) as usize & 63]))
            .collect(),
    )
}

fn hash(guid: &str) -> u32 {
    rustc_hash::FxBuildHasher.hash_one(guid) as u32
}

impl Model {
    /// In either spelling. Of several records with one GUID, the first.
    pub fn with_guid(&self, guid: &str) -> Option<Entity<'_>> {
        let table = self.guids.get_or_init(|| {
            let row = |index| Some([hash(&self.at(index).text(attr::GlobalId)?), index, 0]);
            let mut table: Vec<_> = self
                .indices_of(class::IfcRoot)
                .into_iter()
                .filter_map(row)
                .collect();
            table.sort_unstable();
            table
        });
        let find = |guid: &str| {
            let mut candidates = rows_of(table, hash(guid)).map(|row| self.at(row[1]));
            candidates.find(|entity| entity.text(attr::GlobalId).as_deref() == Some(guid))
        };
        find(guid).or_else(|| find(&compress(guid)?))
    }
}
