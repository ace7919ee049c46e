//! Which groups each pass draws, and how much of each.

use super::calls::{Call, Omission};
use super::culling::{SeenSlots, seen_slots};
use super::frame_view::FrameView;
use super::group::Group;
use super::group_arrays::{DrawCounts, GroupShape};
use super::grouping::ShaderTier;
use super::model::GpuModel;
use super::state::{OCCLUDER, OPAQUE, SELECTED, TRANSLUCENT};
use super::target_layout::SumSampling;
use super::variant::{Features, LampFinish, Pass, Variant};
use crate::order::sort_by_numbers;
use crate::section::Sections;
use crate::settings::Effects;
use crate::world::{Model, Topology};
use glam::{DMat4, DVec3};
use oriel_kernel::Bounds;

/// A draft with too many triangles leaves out elements that are smaller than some number of
/// pixels. That number grows by this factor, up to the most.
const THINNING_STEP: f64 = 1.5;
const MOST_THINNING_PX: f64 = 100.0;
/// A stroke is drawn wider than its bounds: by up to this, and a pixel.
const STROKE_MARGIN_M: f64 = 1.0;
/// With fewer triangles, finding the hidden ones saves less time than it takes.
const LEAST_CULLED_TRIANGLES: u64 = 10_000;
/// A further draw call costs about as much as this many indices.
const INDICES_PER_CALL: u32 = 100;
/// Culling splits the main pass into no more calls than this.
const MOST_SPLIT_CALLS: usize = 450;

/// What one pass draws of one group.
pub(super) struct Draw<'a> {
    pub variant: Variant,
    /// An index into the models that the frame shows.
    pub model: usize,
    pub group: &'a Group,
    pub counts: DrawCounts,
    pub calls: Vec<Call>,
}

/// The draws of each render pass, in order.
#[derive(Default)]
pub(super) struct Draws<'a> {
    pub shadow: Vec<Draw<'a>>,
    pub depth: Vec<Draw<'a>>,
    pub main: Vec<Draw<'a>>,
    pub cover: Vec<Draw<'a>>,
    pub accumulate: Vec<Draw<'a>>,
    pub mask: Vec<Draw<'a>>,
    pub triangles: u64,
    /// Whether elements that would show have been left out.
    pub is_thinned: bool,
}

pub(super) struct DrawRequest<'a> {
    pub models: &'a [(&'a Model, &'a GpuModel)],
    pub view: &'a FrameView,
    pub sections: &'a Sections,
    pub effects: Effects,
    /// With `None`, translucent faces are blended in the order drawn.
    pub sums: Option<SumSampling>,
    /// Smaller elements are left out until the frame is near this.
    pub most_triangles: u64,
    pub is_draft: bool,
    pub needs_shadow_map: bool,
    /// Whether the GPU is so slow that it pays to find what is hidden.
    pub culls: bool,
}

#[derive(Clone)]
struct VisibleGroup<'a> {
    model: usize,
    group: &'a Group,
    counts: DrawCounts,
    depth: f64,
    face_calls: Vec<Call>,
    edge_calls: Vec<Call>,
}

impl<'a> DrawRequest<'a> {
    pub fn draws(&self) -> Draws<'a> {
        let (mut visible, is_thinned) = self.visible_within_budget();
        if self.culls
            && triangle_count(&visible) >= LEAST_CULLED_TRIANGLES
            && let Some(seen) = seen_slots(self.models, self.view, self.sections)
        {
            self.leave_out_hidden(&mut visible, &seen);
        }
        let mut draws = Draws {
            triangles: triangle_count(&visible),
            is_thinned,
            ..Draws::default()
        };
        // Opaque faces go from front to back, so that the depth test saves shading.
        sort_by_numbers(&mut visible, |seen| [seen.depth, 0.0]);
        if self.effects.occlusion {
            self.add(&mut draws.depth, Pass::Depth, &visible);
        }
        for pass in [Pass::Opaque, Pass::Edges, Pass::Strokes] {
            self.add(&mut draws.main, pass, &visible);
        }
        if let Some(sampling) = self.sums {
            self.add(&mut draws.accumulate, Pass::Accumulate(sampling), &visible);
            if sampling == SumSampling::Single && !draws.accumulate.is_empty() {
                self.add(&mut draws.cover, Pass::Cover, &visible);
            }
        }
        visible.reverse();
        self.add(&mut draws.main, Pass::Blended, &visible);
        self.add(&mut draws.mask, Pass::Mask, &visible);
        if self.needs_shadow_map {
            let shadow = &self.view.shadow;
            let clip_from_relative = shadow.clip_from_relative(self.view.camera.eye());
            let casters = self.visible_groups(clip_from_relative, &|_| shadow.texel_m());
            self.add(&mut draws.shadow, Pass::Shadow, &casters);
        }
        draws
    }

    /// Returns the groups to draw, and whether elements of over a pixel had to be left out.
    fn visible_within_budget(&self) -> (Vec<VisibleGroup<'a>>, bool) {
        let mut least_px = 1.0;
        let mut visible = self.visible_from_eye(least_px);
        while triangle_count(&visible) > self.most_triangles && least_px < MOST_THINNING_PX {
            let thinner = self.visible_from_eye(least_px * THINNING_STEP);
            // Where the elements are all of a size, one more step would take nearly all of them.
            if triangle_count(&thinner) < self.most_triangles / 3 {
                break;
            }
            least_px *= THINNING_STEP;
            visible = thinner;
        }
        (visible, least_px > 1.0)
    }

    fn visible_from_eye(&self, least_px: f64) -> Vec<VisibleGroup<'a>> {
        let least_size_m = |depth| least_px * self.view.pixel_size_m(depth);
        self.visible_groups(self.view.clip_from_relative, &least_size_m)
    }

    /// `least_size_m` tells how large an element must be at some depth.
    fn visible_groups(
        &self,
        clip_from_relative: DMat4,
        least_size_m: &dyn Fn(f64) -> f64,
    ) -> Vec<VisibleGroup<'a>> {
        let eye = self.view.camera.eye();
        let forward = self.view.camera.forward();
        let mut visible = Vec::new();
        for (model, (_, on_gpu)) in self.models.iter().enumerate() {
            for group in on_gpu.groups() {
                let (near, far) = group.bounds.span_along(eye, forward);
                let mut bounds = group.bounds;
                if group.shape == GroupShape::Stroke {
                    bounds = bounds.grown(STROKE_MARGIN_M + least_size_m(far));
                }
                if group.flags != 0
                    && is_in_frustum(&bounds, eye, &clip_from_relative)
                    && !self.sections.removes(&group.bounds)
                {
                    let counts = group.counts(least_size_m(near) as f32);
                    visible.push(VisibleGroup {
                        model,
                        group,
                        counts,
                        depth: (near + far) / 2.0,
                        face_calls: group.face_calls(counts, None),
                        edge_calls: group.edge_calls(counts, None),
                    });
                }
            }
        }
        visible
    }

    /// Short stretches of hidden slots are drawn all the same, and longer ones if the calls are too many.
    fn leave_out_hidden(&self, visible: &mut [VisibleGroup<'a>], seen_slots: &SeenSlots) {
        let mut least_indices = INDICES_PER_CALL;
        loop {
            let mut call_count = 0;
            for seen in visible.iter_mut() {
                let omission = Some(Omission {
                    is_slot_seen: &seen_slots[seen.model],
                    least_indices,
                });
                seen.face_calls = seen.group.face_calls(seen.counts, omission);
                seen.edge_calls = seen.group.edge_calls(seen.counts, omission);
                let face_passes = (seen.group.flags & (OPAQUE | TRANSLUCENT)).count_ones();
                call_count += seen.face_calls.len() * face_passes as usize;
                if self.effects.edges {
                    call_count += seen.edge_calls.len();
                }
            }
            match least_indices.checked_mul(2) {
                Some(doubled) if call_count > MOST_SPLIT_CALLS => least_indices = doubled,
                _ => return,
            }
        }
    }

    fn add(&self, draws: &mut Vec<Draw<'a>>, pass: Pass, visible: &[VisibleGroup<'a>]) {
        for seen in visible {
            let calls = match pass {
                // The selection's outline shows through what hides it.
                Pass::Mask => seen.group.face_calls(seen.counts, None),
                Pass::Edges => seen.edge_calls.clone(),
                _ => seen.face_calls.clone(),
            };
            if self.draws_in(pass, seen) && !calls.is_empty() {
                draws.push(Draw {
                    variant: self.variant(pass, seen.group),
                    model: seen.model,
                    group: seen.group,
                    counts: seen.counts,
                    calls,
                });
            }
        }
    }

    fn draws_in(&self, pass: Pass, seen: &VisibleGroup) -> bool {
        let VisibleGroup { group, counts, .. } = seen;
        if counts.instances == 0 {
            return false;
        }
        let has = |flags: u32| group.flags & flags != 0;
        let has_faces = counts.triangle_indices > 0;
        let is_cap = group.shape == GroupShape::Cap;
        let is_layered = self.sums.is_some() && !group.kind.is_annotation;
        match pass {
            Pass::Shadow | Pass::Depth => has_faces && has(OCCLUDER),
            Pass::Opaque | Pass::Cover => has_faces && has(OPAQUE),
            Pass::Blended => has_faces && has(TRANSLUCENT) && !is_layered,
            Pass::Accumulate(_) => has_faces && has(TRANSLUCENT) && is_layered,
            Pass::Mask => has_faces && has(SELECTED) && !group.kind.is_annotation,
            Pass::Edges => {
                let shows_edges = self.effects.edges || is_cap;
                shows_edges && counts.edge_indices > 0 && has(OPAQUE | TRANSLUCENT)
            }
            Pass::Strokes => group.shape == GroupShape::Stroke && has(OPAQUE | TRANSLUCENT),
            Pass::Occlusion | Pass::Blur | Pass::Composite | Pass::Outline => false,
        }
    }

    fn variant(&self, pass: Pass, group: &Group) -> Variant {
        let kind = &group.kind;
        let has_cut_outs = kind.tier >= ShaderTier::Textured
            && group.flags & OPAQUE != 0
            && group.flags & TRANSLUCENT != 0;
        let has_edges = self.effects.edges && !kind.is_annotation;
        let features = Features {
            clipped: !self.sections.is_empty(),
            partial: kind.is_one_sided || has_cut_outs,
            model_light: self.view.rig.studio < 1.0,
            lamp_shadows: self.view.cell_side.is_some(),
            finish: match (self.is_draft, self.view.is_at_rest) {
                (true, _) => LampFinish::Draft,
                (false, false) => LampFinish::Moving,
                (false, true) => LampFinish::AtRest,
            },
            shadows: self.effects.shadows,
            occlusion: self.effects.occlusion,
            tone_mapping: self.effects.tone_mapping,
            behind_edges: has_edges || group.shape == GroupShape::Cap,
            culls_backs: kind.topology == Topology::Solid,
        };
        Variant::new(pass, group.shape, kind.tier, features)
    }
}

impl Draws<'_> {
    /// Returns the variant of every pipeline that the frame needs, some many times.
    pub fn variants(&self) -> Vec<Variant> {
        let draws = self.passes().into_iter().flatten();
        let mut variants: Vec<Variant> = draws.map(|draw| draw.variant).collect();
        if !self.depth.is_empty() {
            variants.extend([Pass::Occlusion, Pass::Blur].map(Variant::whole_screen));
        }
        if !self.accumulate.is_empty() {
            variants.push(Variant::whole_screen(Pass::Composite));
        }
        if !self.mask.is_empty() {
            variants.push(Variant::whole_screen(Pass::Outline));
        }
        variants
    }

    pub fn passes(&self) -> [&[Draw<'_>]; 6] {
        [
            &self.shadow,
            &self.depth,
            &self.main,
            &self.cover,
            &self.accumulate,
            &self.mask,
        ]
    }
}

fn triangle_count(visible: &[VisibleGroup]) -> u64 {
    let calls = visible.iter().flat_map(|seen| &seen.face_calls);
    calls.map(Call::index_count).sum::<u64>() / 3
}

/// Tests a box against the left, right, bottom, top and near sides of the view.
fn is_in_frustum(bounds: &Bounds, eye: DVec3, clip_from_relative: &DMat4) -> bool {
    let [x, y, z, w] = [0, 1, 2, 3].map(|row| clip_from_relative.row(row));
    [w + x, w - x, w + y, w - y, z].iter().all(|side| {
        let (_, farthest_inside) = bounds.span_along(eye, side.truncate());
        farthest_inside + side.w >= 0.0
    })
}
