//! A batch as one buffer. Both ends always come from the same build, so the layout is not a stored
//! format.

use crate::{Batch, Geometry};
use bytemuck::Pod;

#[derive(Debug, thiserror::Error, PartialEq, Eq)]
#[error(
    "the engine and the view could not exchange geometry; their files may come from different releases"
)]
/// A batch is too large for a buffer, or a buffer does not hold a batch.
pub struct WireError;

impl Batch {
    /// Packs the batch, to pass it to another thread.
    pub fn to_bytes(&self) -> Result<Vec<u8>, WireError> {
        let Geometry {
            meshes,
            positions,
            normals,
            uvs,
            indices,
        } = &self.geometry;
        let details = postcard::to_allocvec(&self.details).map_err(|_| WireError)?;
        let sections: [&[u8]; 7] = [
            bytemuck::cast_slice(meshes),
            bytemuck::cast_slice(positions),
            bytemuck::cast_slice(normals),
            bytemuck::cast_slice(uvs),
            bytemuck::cast_slice(indices),
            bytemuck::cast_slice(&self.instances),
            &details,
        ];
        let mut bytes = Vec::with_capacity(sections.iter().map(|section| section.len() + 4).sum());
        for section in sections {
            bytes.extend(
                u32::try_from(section.len())
                    .map_err(|_| WireError)?
                    .to_le_bytes(),
            );
            bytes.extend_from_slice(section);
        }
        Ok(bytes)
    }

    /// Unpacks what [`Self::to_bytes`] made.
    pub fn from_bytes(mut bytes: &[u8]) -> Result<Self, WireError> {
        let rest = &mut bytes;
        Ok(Self {
            geometry: Geometry {
                meshes: array(rest)?,
                positions: array(rest)?,
                normals: array(rest)?,
                uvs: array(rest)?,
                indices: array(rest)?,
            },
            instances: array(rest)?,
            details: postcard::from_bytes(section(rest)?).map_err(|_| WireError)?,
        })
    }
}

fn section<'a>(rest: &mut &'a [u8]) -> Result<&'a [u8], WireError> {
    let (length, tail) = rest.split_first_chunk().ok_or(WireError)?;
    let (section, tail) = tail
        .split_at_checked(u32::from_le_bytes(*length) as usize)
        .ok_or(WireError)?;
    *rest = tail;
    Ok(section)
}

fn array<T: Pod>(rest: &mut &[u8]) -> Result<Vec<T>, WireError> {
    let bytes = section(rest)?;
    let mut items = vec![T::zeroed(); bytes.len() / size_of::<T>()];
    let target: &mut [u8] = bytemuck::cast_slice_mut(&mut items);
    if target.len() != bytes.len() {
        return Err(WireError);
    }
    target.copy_from_slice(bytes);
    Ok(items)
}

#[cfg(test)]
mod tests {
    use crate::*;

    #[test]
    fn a_batch_survives_the_wire_and_a_short_buffer_is_refused() {
        let mut batch = Batch::default();
        batch.geometry.positions.push([1.0, 2.0, 3.0]);
        batch.instances.push(Instance {
            world_from_mesh: [0.5; 12],
            element: 7,
            mesh: 0,
            material: 0,
            layer: 0,
        });
        batch.details.elements.push(Element {
            id: 7,
            role: Role::Space,
            standing: crate::Standing::Fabric,
        });
        let bytes = batch.to_bytes().unwrap();
        assert_eq!(Batch::from_bytes(&bytes), Ok(batch));
        assert_eq!(Batch::from_bytes(&bytes[..bytes.len() - 1]), Err(WireError));
    }
}
