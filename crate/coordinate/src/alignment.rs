//! Places one model in the coordinates of another.

use glam::{DAffine3, DVec3};

/// What is known of where a model lies.
#[derive(Clone, Copy, Debug, Default)]
pub struct Location {
    /// Takes the model's metres to the map's, if it has a map conversion.
    pub map_from_model: Option<DAffine3>,
    /// The centre of its shapes in its own coordinates, once they are known.
    pub centre: Option<DVec3>,
}

/// Whether [`align`] would use the centres of two models, which take meshing to find.
pub fn needs_centres(model: &Location, reference: &Location) -> bool {
    model.map_from_model.is_some() != reference.map_from_model.is_some()
}

/// Takes a model's coordinates to those of a reference model.
///
/// Two models that both have a map conversion meet on the map, and two without one share their
/// coordinates. Where only one has a conversion, the other may share its coordinates or may have
/// those of the map in its vertices. The reading that brings their centres closer counts.
pub fn align(model: &Location, reference: &Location) -> DAffine3 {
    let map_from_model = model.map_from_model.unwrap_or_default();
    let map_from_reference = reference.map_from_model.unwrap_or_default();
    let by_map = map_from_reference.inverse() * map_from_model;
    if !needs_centres(model, reference) {
        return by_map;
    }
    let (Some(centre), Some(reference_centre)) = (model.centre, reference.centre) else {
        return DAffine3::IDENTITY;
    };
    let gap_in_plan = |point: DVec3| (point - reference_centre).truncate().length();
    if gap_in_plan(by_map.transform_point3(centre)) < gap_in_plan(centre) {
        by_map
    } else {
        DAffine3::IDENTITY
    }
}
