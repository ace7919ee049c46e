//! Finds what opaque faces hide from the camera, so that a frame can leave it out.
//!
//! The elements are taken from near to far. Each instance's box is tested against the [`Coverage`]
//! of the screen so far. If it may be seen, its own faces are added to that. Nothing is kept from
//! frame to frame, so the answer holds as well for a moving camera as for one at rest.

mod coverage;

use super::frame_view::FrameView;
use super::model::GpuModel;
use super::state::OCCLUDER;
use crate::order::sort_by_numbers;
use crate::section::Sections;
use crate::world::{ElementRange, FaceSide, MeshInstance, Model, PackedMesh, Topology};
use coverage::{Coverage, Sides};
use glam::{DMat4, DVec2, DVec4, Vec4Swizzles};

/// With more elements, the search would hold up the page.
const MOST_ELEMENTS: usize = 50_000;
/// For the same reason, no more triangles than this are drawn into the coverage.
const MOST_COVERING_TRIANGLES: usize = 60_000;
/// A mesh with smaller triangles, by the area of its box, hides too little to be worth drawing there.
const LEAST_PIXELS_PER_TRIANGLE: f64 = 2.0;
/// Edges and coarsened corners are drawn up to this far outside a mesh's box.
const MARGIN_PX: f64 = 1.0;

/// For each model, whether each of its slots may be seen.
pub(super) type SeenSlots = Vec<Vec<bool>>;

/// Returns `None` if there are too many elements to tell.
pub(super) fn seen_slots(
    models: &[(&Model, &GpuModel)],
    view: &FrameView,
    sections: &Sections,
) -> Option<SeenSlots> {
    let element_count: usize = models.iter().map(|(model, _)| model.ranges.len()).sum();
    if element_count > MOST_ELEMENTS {
        return None;
    }
    let mut search = Search::new(view);
    let none_seen = |(model, _): &(&Model, _)| vec![false; model.slots.len()];
    let mut seen: SeenSlots = models.iter().map(none_seen).collect();
    for (index, range) in from_near_to_far(models, view) {
        let (model, on_gpu) = models[index];
        let is_cut = sections.all().any(|plane| plane.cuts(&range.bounds));
        if sections.removes(&range.bounds) {
            continue;
        }
        for instance in model.instances_of(range) {
            let flags = on_gpu.slot_flags(instance.slot);
            let hides_others = flags & OCCLUDER != 0
                && !is_cut
                && model.material_of(instance).side == FaceSide::Both;
            if flags != 0 && search.visit(model.mesh_of(instance), instance, hides_others) {
                seen[index][instance.slot as usize] = true;
            }
        }
    }
    Some(seen)
}

/// Returns the element ranges, each with the index of its model.
fn from_near_to_far<'a>(
    models: &[(&'a Model, &GpuModel)],
    view: &FrameView,
) -> Vec<(usize, &'a ElementRange)> {
    let mut ranges = Vec::new();
    for (index, (model, _)) in models.iter().enumerate() {
        ranges.extend(model.ranges.iter().map(|range| (index, range)));
    }
    let eye = view.camera.eye();
    let forward = view.camera.forward();
    sort_by_numbers(&mut ranges, |(_, range)| {
        let (near, far) = range.bounds.span_along(eye, forward);
        [near.max(0.0), far]
    });
    ranges
}

struct Search<'a> {
    view: &'a FrameView,
    /// Like the matrix to clip space, but x and y count pixels from the lower left corner.
    screen_from_world: DMat4,
    coverage: Coverage,
    triangles_left: usize,
    /// The vertices of the mesh that is being drawn.
    projected: Vec<DVec4>,
}

impl<'a> Search<'a> {
    fn new(view: &'a FrameView) -> Self {
        let half = (view.size.as_dvec2() / 2.0).extend(0.0);
        let screen_from_clip = DMat4::from_translation(half) * DMat4::from_scale(half.with_z(1.0));
        let relative_from_world = DMat4::from_translation(-view.camera.eye());
        Self {
            view,
            screen_from_world: screen_from_clip * view.clip_from_relative * relative_from_world,
            coverage: Coverage::new(view.size),
            triangles_left: MOST_COVERING_TRIANGLES,
            projected: Vec::new(),
        }
    }

    /// Returns whether an instance may be seen.
    fn visit(&mut self, mesh: &PackedMesh, instance: &MeshInstance, hides_others: bool) -> bool {
        let screen_from_mesh = self.screen_from_world * DMat4::from(instance.world_from_mesh());
        let corners = mesh.bounds().corners();
        let corners = corners.map(|corner| screen_from_mesh * corner.extend(1.0));
        let Some(area_px) = self.area_if_seen(&corners) else {
            return false;
        };
        let triangles = mesh.triangle_count();
        if hides_others
            && triangles <= self.triangles_left
            && area_px >= triangles as f64 * LEAST_PIXELS_PER_TRIANGLE
        {
            self.triangles_left -= triangles;
            self.cover_with(mesh, &screen_from_mesh);
        }
        true
    }

    /// Returns the area of the rectangle around a box's corners, unless the box is out of sight.
    fn area_if_seen(&self, corners: &[DVec4; 8]) -> Option<f64> {
        let size = self.view.size.as_dvec2();
        let mut farthest_inside = DVec4::NEG_INFINITY;
        let mut behind_near_plane = 0;
        let mut low = DVec4::INFINITY;
        let mut high = DVec2::NEG_INFINITY;
        for corner in corners {
            let to_far_sides = size * corner.w - corner.xy();
            let inside = DVec4::from((corner.xy(), to_far_sides)) + MARGIN_PX * corner.w;
            farthest_inside = farthest_inside.max(inside);
            behind_near_plane += usize::from(corner.z <= 0.0);
            let on_screen = (corner.xyz() / corner.w).extend(corner.w);
            low = low.min(on_screen);
            high = high.max(on_screen.xy());
        }
        if behind_near_plane == corners.len() || farthest_inside.min_element() < 0.0 {
            return None;
        }
        if behind_near_plane > 0 {
            return Some(size.element_product());
        }
        let depth = self.view.depth_moved_nearer(low.z, MARGIN_PX);
        let (from, to) = (low.xy() - MARGIN_PX, high + MARGIN_PX);
        if self.coverage.hides(from, to, depth) {
            return None;
        }
        Some((high - low.xy()).element_product())
    }

    fn cover_with(&mut self, mesh: &PackedMesh, screen_from_mesh: &DMat4) {
        let sides = match mesh.topology {
            Topology::Solid => Sides::Front,
            Topology::Surface | Topology::Lines => Sides::Both,
        };
        self.projected.clear();
        for index in 0..mesh.vertices.len() as u32 {
            let position = mesh.position(index).extend(1.0);
            self.projected.push(*screen_from_mesh * position);
        }
        for triangle in mesh.triangles() {
            let corners = triangle.map(|index| self.projected[index as usize]);
            self.coverage.add(corners, sides);
        }
    }
}
