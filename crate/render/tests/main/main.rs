//! The viewer without a GPU: camera, picking, snapping, measuring and sections.

mod arranging;
mod camera;
mod indexes;
mod picking;
mod sections;
mod tracing;
mod transfer;

use glam::{DAffine3, DVec2, DVec3};
use oriel_render::{Viewer, Viewport};
use oriel_scene::{Batch, Details, Element, Instance, Material, Mesh, Role, Standing};

/// The box with this id, if there are so many, is terrain.
const TERRAIN_ID: u32 = 40;
/// The next is a slab or a proxy, which may be a road.
const ROAD_ID: u32 = 41;

/// A viewer of boxes, each from its least to its greatest corner. Their ids count from 1, and the model is number 1.
fn viewer_of(boxes: &[([f64; 3], [f64; 3])]) -> Viewer {
    lit_viewer_of(boxes, Details::default())
}

/// The same, with the lights and the distributions of `lit`.
fn lit_viewer_of(boxes: &[([f64; 3], [f64; 3])], lit: Details) -> Viewer {
    let mut viewer = growing_viewer_of(boxes, lit);
    viewer.world.get_mut(1).unwrap().finish();
    viewer
}

/// The same, as it is before its last batch has come.
fn growing_viewer_of(boxes: &[([f64; 3], [f64; 3])], lit: Details) -> Viewer {
    let mut batch = unit_cube();
    batch.details.lights = lit.lights;
    batch.details.photometries = lit.photometries;
    for (&(min, max), id) in boxes.iter().zip(1..) {
        let transform = DAffine3::from_translation(min.into())
            * DAffine3::from_scale(DVec3::from(max) - DVec3::from(min));
        batch.instances.push(Instance {
            world_from_mesh: transform.to_cols_array(),
            element: id,
            mesh: 0,
            material: 0,
            layer: 0,
        });
        batch.details.elements.push(Element {
            id,
            role: Role::Physical,
            standing: match id {
                TERRAIN_ID => Standing::Surroundings,
                ROAD_ID => Standing::Doubtful,
                _ => Standing::Fabric,
            },
        });
    }
    let mut viewer = Viewer::default();
    viewer.viewport = Viewport {
        size: DVec2::new(800.0, 600.0),
        ..Viewport::default()
    };
    let number = viewer.world.add();
    let model = viewer.world.get_mut(number).unwrap();
    model.add(0, batch).unwrap();
    viewer
}

fn unit_cube() -> Batch {
    let mut batch = Batch::default();
    let geometry = &mut batch.geometry;
    for (axis, side) in (0..3).flat_map(|axis| [(axis, 0.0), (axis, 1.0)]) {
        let [normal, across, up] = [0, 1, 2].map(|step| glam::Vec3::AXES[(axis + step) % 3]);
        let first = geometry.positions.len() as u32;
        geometry.positions.extend(
            [0.0 * up, across, across + up, up].map(|corner| (corner + normal * side).to_array()),
        );
        geometry
            .normals
            .extend([(normal * (2.0 * side - 1.0)).to_array(); 4]);
        geometry.indices.extend(
            if side > 0.0 {
                [0, 1, 2, 0, 2, 3]
            } else {
                [0, 2, 1, 0, 3, 2]
            }
            .map(|index| first + index),
        );
    }
    let flags = Mesh::SOLID;
    geometry.meshes.push(Mesh {
        first_vertex: 0,
        vertex_count: 24,
        first_index: 0,
        index_count: 36,
        first_uv: Mesh::NO_UVS,
        flags,
    });
    batch.details.materials.push(Material::plain([1.0; 3], 1.0));
    batch
}

fn pixel_of(viewer: &Viewer, point: impl Into<DVec3>) -> DVec2 {
    viewer
        .camera()
        .project(&viewer.viewport, point.into())
        .unwrap()
}

#[track_caller]
fn assert_at(actual: DVec3, expected: impl Into<DVec3>) {
    let expected = expected.into();
    assert!(
        actual.distance(expected) < 1e-5,
        "{actual} is not at {expected}"
    );
}
