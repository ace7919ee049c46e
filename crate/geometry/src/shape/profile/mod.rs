//! Profiles.

mod parameterised;
mod steel;

use super::Lowering;
use crate::{Cause, Entity, Fault, attr, class, placement};
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use oriel_kernel::boolean::settle_holes;
use oriel_kernel::{Outline, Profile, Role};

const NO_AREA: Cause = Cause::Invalid("encloses no area");

/// Profiles that are lofted into each other divide their arcs alike, as if they all had this radius.
const LOFTED_RADIUS_M: f64 = 0.4;

impl Lowering {
    pub fn profile(&mut self, profile: Entity) -> Result<Profile, Fault> {
        self.profile_divided(profile, None)
    }

    /// Profiles that match point for point.
    #[inline(never)]
    pub fn matching_profiles(
        &mut self,
        owner: Entity,
        profiles: &[Entity],
    ) -> Result<Vec<Profile>, Fault> {
        let is_uniform = profiles
            .iter()
            .all(|profile| profile.id() == profiles[0].id());
        let lower = |&profile: &Entity| {
            self.profile_divided(profile, (!is_uniform).then_some(LOFTED_RADIUS_M))
        };
        let mut lowered = profiles.iter().map(lower).collect::<Result<Vec<_>, _>>()?;
        let differ = || owner.fault(Cause::Invalid("has cross sections that do not match"));
        for next in 1..lowered.len() {
            let (earlier, later) = lowered.split_at_mut(next);
            let mut last = later[0].clone();
            for profile in earlier {
                self.spend(owner, last.point_count() / 16 + 1)?;
                last = later[0].clone();
                profile
                    .match_with(&mut last)
                    .then_some(())
                    .ok_or_else(differ)?;
            }
            later[0] = last;
        }
        Ok(lowered)
    }

    fn profile_divided(
        &mut self,
        profile: Entity,
        divided_as_m: Option<f64>,
    ) -> Result<Profile, Fault> {
        let lowered = self.nested(profile, 1, |lowering| {
            lowering.profile_by_class(profile, divided_as_m)
        })?;
        self.spend(profile, lowered.point_count())?;
        if lowered.outlines.is_empty() {
            Err(profile.fault(NO_AREA))
        } else {
            Ok(lowered)
        }
    }

    fn profile_by_class(
        &mut self,
        profile: Entity,
        divided_as_m: Option<f64>,
    ) -> Result<Profile, Fault> {
        for &class in profile.lineage() {
            return match class {
                class::IfcArbitraryClosedProfileDef => {
                    self.area(profile, attr::OuterCurve, attr::InnerCurves)
                }
                class::IfcCenterLineProfileDef => {
                    let line = self.outline(profile.entity(attr::Curve)?)?;
                    Ok(Profile::of(
                        Outline::thickened(&line, profile.positive_length(attr::Thickness)?),
                        Role::Outer,
                    ))
                }
                class::IfcArbitraryOpenProfileDef => Ok(Profile::of(
                    self.outline(profile.entity(attr::Curve)?)?,
                    Role::Open,
                )),
                class::IfcOpenCrossProfileDef => {
                    // Points that coincide are kept: they match those of the next section.
                    Ok(Profile {
                        outlines: vec![Outline {
                            points: open_cross(profile)?,
                            role: Role::Open,
                        }],
                    })
                }
                class::IfcDerivedProfileDef => {
                    let mut parent =
                        self.profile_divided(profile.entity(attr::ParentProfile)?, divided_as_m)?;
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
                            .extend(self.profile_divided(part?, divided_as_m)?.outlines);
                    }
                    Ok(all)
                }
                _ => continue,
            };
        }
        parameterised::profile(profile, divided_as_m)
    }

    /// The area inside one attribute's curve and outside those of another.
    pub fn area(
        &mut self,
        owner: Entity,
        outer: crate::Attr,
        inner: crate::Attr,
    ) -> Result<Profile, Fault> {
        let mut area = Profile::default();
        if !area.add(self.outline(owner.entity(outer)?)?, Role::Outer) {
            return Err(owner.fault(NO_AREA));
        }
        for curve in owner.entities(inner) {
            match curve.and_then(|curve| self.outline(curve)) {
                Ok(points) => _ = area.add(points, Role::Hole),
                Err(fault) => self.warn("A void in a profile was left out", fault),
            }
        }
        settle_holes(&mut area, &mut self.boolean_budget);
        Ok(area)
    }

    pub fn outline(&mut self, curve: Entity) -> Result<Vec<DVec2>, Fault> {
        Ok(self
            .curve_points(curve)?
            .iter()
            .map(|point| point.xy())
            .collect())
    }
}

#[inline(never)]
fn open_cross(profile: Entity) -> Result<Vec<DVec2>, Fault> {
    let scale = profile.model().scale();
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
            along / along.x.abs().max(1e-9)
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
