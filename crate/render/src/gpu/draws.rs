//! Which groups each pass draws, and how much of each.

use super::group::{Extent, Group, Shape};
use super::plan::Look;
use super::resident::Resident;
use super::state::{OCCLUDER, OPAQUE, SELECTED, TRANSLUCENT};
use super::uniforms::Outlook;
use super::variant::{Features, Pass, Variant};
use crate::world::Topology;
use crate::{Bounds, Effects, Sections};
use glam::{DMat4, DVec3};
use oriel_scene::sort_by_number;

pub(super) struct Draw<'a> {
    pub variant: Variant,
    /// Counts through the models that the frame shows.
    pub model: usize,
    pub group: &'a Group,
    pub extent: Extent,
}

/// The draw calls of each render pass, in order.
#[derive(Default)]
pub(super) struct Draws<'a> {
    pub shadow: Vec<Draw<'a>>,
    pub depth: Vec<Draw<'a>>,
    pub main: Vec<Draw<'a>>,
    pub accumulate: Vec<Draw<'a>>,
    pub triangles: u64,
    /// Elements that would show have been left out.
    pub is_thinned: bool,
}

pub(super) struct Request<'a> {
    pub residents: &'a [&'a Resident],
    pub outlook: &'a Outlook,
    pub sections: &'a Sections,
    pub effects: Effects,
    /// Smaller elements are left out until the frame is near this.
    pub most_triangles: u64,
    pub needs_shadow_map: bool,
}

#[derive(Clone, Copy)]
struct Sighting<'a> {
    model: usize,
    group: &'a Group,
    extent: Extent,
    depth: f64,
}

impl<'a> Request<'a> {
    pub fn draws(&self) -> Draws<'a> {
        let mut least_px = 1.0;
        let mut seen = self.in_view(least_px);
        while triangles(&seen) > self.most_triangles && least_px < 100.0 {
            let thinner = self.in_view(least_px * 1.5);
            // Where the elements are all of a size, one more step would take nearly all of them.
            if triangles(&thinner) < self.most_triangles / 3 {
                break;
            }
            (least_px, seen) = (least_px * 1.5, thinner);
        }
        sort_by_number(&mut seen, &|seen| seen.depth);
        let mut draws = Draws {
            triangles: triangles(&seen),
            is_thinned: least_px > 1.0,
            ..Draws::default()
        };
        let is_mesh = |group: &Group| group.shape != Shape::Stroke;
        let is_sorted = |group: &Group| group.kind.is_mark || !self.effects.transparency;
        if self.effects.occlusion {
            draws
                .depth
                .extend(self.pass(Pass::Depth, OCCLUDER, &seen, &is_mesh));
        }
        draws
            .main
            .extend(self.pass(Pass::Opaque, OPAQUE, &seen, &is_mesh));
        let has_edges =
            |group: &Group| is_mesh(group) && (self.effects.edges || group.shape == Shape::Cap);
        draws.main.extend(
            self.pass(Pass::Edges, OPAQUE | TRANSLUCENT, &seen, &has_edges)
                .filter(|draw| draw.extent.edge_indices > 0),
        );
        draws.main.extend(
            self.pass(Pass::Strokes, OPAQUE | TRANSLUCENT, &seen, &|group| {
                !is_mesh(group)
            }),
        );
        seen.reverse();
        draws
            .main
            .extend(self.pass(Pass::Blended, TRANSLUCENT, &seen, &|group| {
                is_mesh(group) && is_sorted(group)
            }));
        draws
            .main
            .extend(self.pass(Pass::Ghost, SELECTED, &seen, &|group| {
                !group.kind.is_mark && group.shape != Shape::Cap
            }));
        draws
            .accumulate
            .extend(self.pass(Pass::Accumulate, TRANSLUCENT, &seen, &|group| {
                !is_sorted(group)
            }));
        if self.needs_shadow_map {
            let (shadow, eye) = (&self.outlook.shadow, self.outlook.camera.eye());
            let casters = self.sightings(shadow.clip_from_relative(eye), &|_| shadow.texel_m());
            draws
                .shadow
                .extend(self.pass(Pass::Shadow, OCCLUDER, &casters, &is_mesh));
        }
        draws
    }

    fn in_view(&self, least_px: f64) -> Vec<Sighting<'a>> {
        self.sightings(self.outlook.clip_from_relative, &|depth| {
            least_px * self.outlook.pixel_size_m(depth)
        })
    }

    /// `least_size_m` tells how large an element must be at some depth.
    fn sightings(
        &self,
        clip_from_relative: DMat4,
        least_size_m: &dyn Fn(f64) -> f64,
    ) -> Vec<Sighting<'a>> {
        let (eye, forward) = (self.outlook.camera.eye(), self.outlook.camera.forward());
        let groups = self
            .residents
            .iter()
            .enumerate()
            .flat_map(|(model, resident)| resident.groups().map(move |group| (model, group)));
        let sighting = |(model, group): (usize, &'a Group)| {
            let (near, far) = group.bounds.span_along(eye, forward);
            let extent = group.extent(least_size_m(near) as f32)?;
            // A stroke is wider than its bounds.
            let bounds = group.bounds.grown(if group.shape == Shape::Stroke {
                1.0 + least_size_m(far)
            } else {
                0.0
            });
            let is_seen = group.flags != 0
                && is_within(&bounds, eye, &clip_from_relative)
                && !self.sections.removes(&group.bounds);
            is_seen.then_some(Sighting {
                model,
                group,
                extent,
                depth: (near + far) / 2.0,
            })
        };
        groups.filter_map(sighting).collect()
    }

    fn pass(
        &self,
        pass: Pass,
        flags: u32,
        seen: &[Sighting<'a>],
        admits: &dyn Fn(&Group) -> bool,
    ) -> impl Iterator<Item = Draw<'a>> {
        let admitted = seen
            .iter()
            .filter(move |seen| seen.group.flags & flags != 0 && admits(seen.group));
        admitted.map(
            move |&Sighting {
                      model,
                      group,
                      extent,
                      ..
                  }| {
                let features = Features {
                    clipped: self.sections.all().next().is_some(),
                    partial: group.kind.is_one_sided
                        || (group.kind.look >= Look::Textured
                            && group.flags & OPAQUE != 0
                            && group.flags & TRANSLUCENT != 0),
                    model_light: self.outlook.rig.studio < 1.0,
                    shadows: self.effects.shadows,
                    occlusion: self.effects.occlusion,
                    tone_mapping: self.effects.tone_mapping,
                    behind_edges: (self.effects.edges && !group.kind.is_mark)
                        || group.shape == Shape::Cap,
                };
                let variant = Variant::new(
                    pass,
                    group.shape,
                    group.kind.look,
                    group.kind.topology == Topology::Solid,
                    features,
                );
                Draw {
                    variant,
                    model,
                    group,
                    extent,
                }
            },
        )
    }
}

impl Draws<'_> {
    pub fn variants(&self) -> impl Iterator<Item = Variant> {
        let follow_ups = [
            (&self.depth, Pass::Occlusion),
            (&self.depth, Pass::Blur),
            (&self.accumulate, Pass::Composite),
        ];
        let screens = follow_ups
            .into_iter()
            .filter(|(draws, _)| !draws.is_empty())
            .map(|(_, pass)| Variant::whole_screen(pass));
        self.passes()
            .into_iter()
            .flatten()
            .map(|draw| draw.variant)
            .chain(screens)
    }

    pub fn passes(&self) -> [&[Draw<'_>]; 4] {
        [&self.shadow, &self.depth, &self.main, &self.accumulate]
    }
}

fn triangles(seen: &[Sighting]) -> u64 {
    seen.iter()
        .map(|seen| u64::from(seen.extent.indices / 3) * u64::from(seen.extent.instances))
        .sum()
}

fn is_within(bounds: &Bounds, eye: DVec3, clip_from_relative: &DMat4) -> bool {
    let [x, y, z, w] = [0, 1, 2, 3].map(|row| clip_from_relative.row(row));
    [w + x, w - x, w + y, w - y, z]
        .iter()
        .all(|side| bounds.span_along(eye, side.truncate()).1 + side.w >= 0.0)
}
