//! Profiles.

mod division;
mod parameterised;
mod steel;

use super::Lowering;
use crate::outcome::Outcome;
use division::{Division, ProfileUse};
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, attr, class, placement};
use oriel_kernel::tolerance::NEGLIGIBLE;
use oriel_kernel::{Outline, OutlineKind, Profile, boolean};

/// Matching this many points with another profile's costs as much as reading one.
const MATCHES_PER_POINT: usize = 16;

impl Lowering {
    /// Any IfcProfileDef. It has at least one outline.
    pub fn profile(&mut self, profile: Entity) -> Result<Profile, Fault> {
        self.profile_for(profile, ProfileUse::Alone)
    }

    /// Profiles that match point for point.
    pub fn matching_profiles(
        &mut self,
        owner: Entity,
        profiles: &[Entity],
    ) -> Result<Vec<Profile>, Fault> {
        let original = |profile: &Entity| {
            profile
                .reference(attr::ParentProfile)
                .unwrap_or(profile.id())
        };
        let usage = if profiles
            .iter()
            .all(|profile| profile.id() == profiles[0].id())
        {
            ProfileUse::Alone
        } else if profiles
            .iter()
            .all(|profile| original(profile) == original(&profiles[0]))
        {
            ProfileUse::LoftedIntoCopies
        } else {
            ProfileUse::Lofted
        };
        let mut lowered: Vec<Profile> = Vec::with_capacity(profiles.len());
        for &profile in profiles {
            let own = self.profile_for(profile, usage)?;
            let mut matched = own.clone();
            // The earlier profiles all have one layout, so each of them changes this one alike.
            for earlier in &mut lowered {
                self.spend(owner, matched.point_count() / MATCHES_PER_POINT + 1)?;
                matched = own.clone();
                if !earlier.match_with(&mut matched) {
                    return Err(owner.fault(Cause::Invalid(Flaw::SectionsDiffer)));
                }
            }
            lowered.push(matched);
        }
        Ok(lowered)
    }

    fn profile_for(&mut self, profile: Entity, usage: ProfileUse) -> Result<Profile, Fault> {
        let lowered = self.nested(profile, 1, |lowering| {
            lowering.profile_by_class(profile, usage)
        })?;
        self.spend(profile, lowered.point_count())?;
        if lowered.outlines.is_empty() {
            Err(profile.fault(Cause::Invalid(Flaw::EnclosesNoArea)))
        } else {
            Ok(lowered)
        }
    }

    fn profile_by_class(&mut self, profile: Entity, usage: ProfileUse) -> Result<Profile, Fault> {
        for &class in profile.lineage() {
            return match class {
                class::IfcArbitraryClosedProfileDef => {
                    let outline = self.outline(profile.entity(attr::OuterCurve)?)?;
                    let holes = self.holes(profile, attr::InnerCurves);
                    self.area_for(profile, outline, holes, usage)
                }
                class::IfcCenterLineProfileDef => {
                    let line = self.outline(profile.entity(attr::Curve)?)?;
                    let outline =
                        Outline::thickened(&line, profile.positive_length(attr::Thickness)?);
                    self.area_for(profile, outline, Vec::new(), usage)
                }
                class::IfcArbitraryOpenProfileDef => Ok(Profile::of(
                    self.outline(profile.entity(attr::Curve)?)?,
                    OutlineKind::Open,
                )),
                class::IfcOpenCrossProfileDef => {
                    // Points that coincide are kept: they match those of the next section.
                    Ok(Profile {
                        outlines: vec![Outline {
                            points: open_cross(profile)?,
                            kind: OutlineKind::Open,
                        }],
                    })
                }
                class::IfcDerivedProfileDef => {
                    let mut parent =
                        self.profile_for(profile.entity(attr::ParentProfile)?, usage)?;
                    parent.transform(&match profile.class() {
                        Some(class::IfcMirroredProfileDef) => {
                            DAffine3::from_scale(DVec3::new(-1.0, 1.0, 1.0))
                        }
                        _ => placement::transformation(profile.entity(attr::Operator)?)?,
                    });
                    Ok(parent)
                }
                class::IfcCompositeProfileDef => {
                    let mut all = Profile::default();
                    for part in profile.entities(attr::Profiles) {
                        all.outlines
                            .extend(self.profile_for(part?, usage)?.outlines);
                    }
                    Ok(all)
                }
                _ => continue,
            };
        }
        parameterised::profile(
            profile,
            Division {
                chord: self.chord,
                usage,
            },
        )
    }

    /// The area of an IfcCurveBoundedPlane, in the plane's own frame.
    pub(super) fn bounded_area(&mut self, plane: Entity) -> Result<Profile, Fault> {
        let outline = self.outline(plane.entity(attr::OuterBoundary)?)?;
        let holes = self.holes(plane, attr::InnerBoundaries);
        let area = self.area_within(plane, outline, holes)?;
        if area.outlines.is_empty() {
            return Err(plane.fault(Cause::Invalid(Flaw::EnclosesNoArea)));
        }
        Ok(area)
    }

    /// The curves in a list. One that is broken is left out, with a warning.
    fn holes(&mut self, owner: Entity, name: Attr) -> Vec<Vec<DVec2>> {
        let mut holes = Vec::new();
        for curve in owner.entities(name) {
            match curve.and_then(|curve| self.outline(curve)) {
                Ok(points) => holes.push(points),
                Err(fault) => self.warn(Outcome::ProfileVoidLeftOut, fault),
            }
        }
        holes
    }

    /// The area inside an outline and outside some holes, however they retrace or cross themselves.
    /// It may be empty.
    pub(super) fn area_within(
        &mut self,
        owner: Entity,
        outline: Vec<DVec2>,
        holes: Vec<Vec<DVec2>>,
    ) -> Result<Profile, Fault> {
        let area = self.within_budget(owner, boolean::area_within(outline, holes, &self.budget))?;
        if area.is_guess {
            self.warn(
                Outcome::ProfileFilledIn,
                owner.fault(Cause::Invalid(Flaw::SelfCrossing)),
            );
        }
        Ok(area.profile)
    }

    /// A profile that is lofted into others is not untangled: a part of it with no width may be
    /// there to match the next section's points.
    fn area_for(
        &mut self,
        owner: Entity,
        outline: Vec<DVec2>,
        holes: Vec<Vec<DVec2>>,
        usage: ProfileUse,
    ) -> Result<Profile, Fault> {
        if usage != ProfileUse::Lofted {
            return self.area_within(owner, outline, holes);
        }
        let one_lap = |ring| self.within_budget(owner, boolean::one_lap(ring, &self.budget));
        let mut area = Profile::default();
        if area.add(one_lap(outline)?, OutlineKind::Outer) {
            for hole in holes {
                area.add(one_lap(hole)?, OutlineKind::Hole);
            }
            boolean::settle_holes(&mut area, &self.budget);
        }
        Ok(area)
    }

    /// The points of a bounded curve in the XY plane.
    pub fn outline(&mut self, curve: Entity) -> Result<Vec<DVec2>, Fault> {
        Ok(self
            .curve_points(curve)?
            .iter()
            .map(|point| point.xy())
            .collect())
    }
}

fn open_cross(profile: Entity) -> Result<Vec<DVec2>, Fault> {
    let scale = profile.scale();
    let start = profile
        .optional_entity(attr::OffsetPoint)?
        .map(placement::point)
        .transpose()?;
    let mut points = vec![start.unwrap_or_default().xy()];
    let is_horizontal = profile.flag(attr::HorizontalWidths).unwrap_or(true);
    for (width, slope) in profile
        .reals(attr::Widths)?
        .into_iter()
        .zip(profile.reals(attr::Slopes)?)
    {
        let along = DVec2::from_angle(slope * scale.radians);
        let step = if is_horizontal {
            along / along.x.abs().max(NEGLIGIBLE)
        } else {
            along
        };
        points.push(points[points.len() - 1] + step * width * scale.metres);
    }
    if points.len() > 1 {
        Ok(points)
    } else {
        Err(profile.fault(Cause::Missing(attr::Widths)))
    }
}
