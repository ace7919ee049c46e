//! Guide curves, which lead the tagged points of one cross section to those of the next.

use super::Lowering;
use super::curve::offsets_along;
use super::tessellated::point_list;
use glam::{DVec2, DVec3, Vec3Swizzles};
use oriel_ifc::{Entity, Fault, attr, class};
use oriel_kernel::curve::{Curve, Polyline};
use oriel_kernel::tolerance::JOINT_M;
use oriel_kernel::{PairTable, Profile};

/// A sample of a guide becomes a whole section, so it costs as much as this many points.
const POINTS_PER_SAMPLE: usize = 10;

/// A guide curve's part between two sections.
pub(super) struct Guide {
    /// The index of the first of the two.
    pub section: usize,
    /// The index of the guided point among the sections' points.
    pub point: usize,
    /// The offsets in the directrix's frame, by its parameter, from the first section to the
    /// second.
    pub offsets: Polyline,
}

impl Guide {
    /// How far the point strays from the straight way between the sections, of which it has come
    /// `share`.
    pub fn detour(&self, t: f64, share: f64) -> DVec3 {
        let [first, .., last] = self.offsets.samples[..] else {
            return DVec3::ZERO;
        };
        self.offsets.point(t) - first.point.lerp(last.point, share)
    }
}

type Tagged<'m> = Vec<(&'m [u8], DVec2)>;

impl Lowering {
    /// A guide is an IfcOffsetCurveByDistances on the directrix, with a tag that two sections in a
    /// row have. `profiles` match point for point, and stand at the parameters `stops`. The guides
    /// come in their sections' order.
    pub(super) fn guides(
        &mut self,
        owner: Entity,
        directrix: &dyn Curve,
        profiles: &[Profile],
        stops: &[f64],
    ) -> Result<Vec<Guide>, Fault> {
        let mut sections = Vec::new();
        for section in owner.entities(attr::CrossSections) {
            sections.push(self.tagged_points(section?)?);
        }
        if sections.iter().all(Vec::is_empty) || sections.len() != stops.len() {
            return Ok(Vec::new());
        }
        let mut curves = Vec::new();
        let mut guides = Vec::new();
        for curve in self.guide_curves(owner) {
            self.spend(curve, curve.record().source.len())?;
            curves.push((
                curve.required(attr::Tag)?.source(),
                offsets_along(directrix, curve)?,
            ));
        }
        for section in (0..stops.len() - 1)
            .filter(|&section| !curves.is_empty() && stops[section] < stops[section + 1])
        {
            for &(tag, from) in &sections[section] {
                self.spend(
                    owner,
                    curves.len() + sections[section + 1].len() + profiles[section].point_count(),
                )?;
                let Some((_, offsets)) = curves.iter().find(|(own, _)| *own == tag) else {
                    continue;
                };
                let Some(&(_, to)) = sections[section + 1].iter().find(|(own, _)| *own == tag)
                else {
                    continue;
                };
                let mut pairs = profiles[section]
                    .points()
                    .zip(profiles[section + 1].points());
                let Some(point) =
                    pairs.position(|(a, b)| a.distance(from) + b.distance(to) < JOINT_M)
                else {
                    continue;
                };
                let mut samples = Vec::new();
                offsets.trace(stops[section], stops[section + 1], self.chord, &mut samples);
                self.spend(owner, POINTS_PER_SAMPLE * samples.len())?;
                guides.push(Guide {
                    section,
                    point,
                    offsets: Polyline { samples },
                });
            }
        }
        Ok(guides)
    }

    /// Nothing refers to a guide curve, so the model is searched for them, once.
    fn guide_curves<'m>(&mut self, owner: Entity<'m>) -> Vec<Entity<'m>> {
        let model = owner.model();
        let by_directrix = self.tagged_curves.get_or_insert_with(|| {
            let tagged = model
                .all(class::IfcOffsetCurveByDistances)
                .filter(|curve| curve.get(attr::Tag).is_some());
            PairTable::of(
                tagged.filter_map(|curve| Some((curve.reference(attr::BasisCurve)?, curve.id()))),
            )
        });
        let ids = owner
            .reference(attr::Directrix)
            .into_iter()
            .flat_map(|directrix| by_directrix.get(directrix));
        ids.filter_map(|id| owner.sibling(id)).collect()
    }

    fn tagged_points<'m>(&mut self, section: Entity<'m>) -> Result<Tagged<'m>, Fault> {
        let curve = section
            .entity(attr::OuterCurve)
            .or_else(|_| section.entity(attr::Curve));
        let list = match curve {
            Ok(curve) if curve.is(class::IfcIndexedPolyCurve) => curve.entity(attr::Points).ok(),
            _ => None,
        };
        let (tags, points): (_, Vec<_>) = if let Ok(tags) = section.list(attr::Tags) {
            (tags, self.profile(section)?.points().collect())
        } else if let Some(list) = list
            && let Ok(tags) = list.list(attr::TagList)
        {
            (
                tags,
                point_list(list)?.iter().map(|point| point.xy()).collect(),
            )
        } else {
            return Ok(Vec::new());
        };
        Ok(tags.map(|tag| tag.source()).zip(points).collect())
    }
}
