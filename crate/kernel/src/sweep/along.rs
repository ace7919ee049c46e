use super::Skin;
use crate::curve::{Curve, samples};
use crate::tolerance::POINT_M;
use crate::{Polyhedron, Profile};
use glam::{DAffine3, DQuat, DVec3};

/// A place on a path where a section stands.
#[derive(Clone, Copy)]
pub struct Station {
    pub t: f64,
    pub point: DVec3,
    /// The path's direction; at a corner, half way between those of its two legs.
    pub tangent: DVec3,
    /// At a corner, a section is widened by `v + mitre * v.dot(mitre)`, so that each leg keeps the profile's size.
    pub mitre: DVec3,
}

impl Station {
    /// The stations of a part of a curve, with one at each of `stops` too.
    pub fn all(curve: &dyn Curve, stops: &[f64]) -> Vec<Self> {
        let mut samples: Vec<_> = stops
            .windows(2)
            .flat_map(|pair| samples(curve, pair[0], pair[1]))
            .collect();
        // Pieces of a path often miss each other slightly, and so short a leg could point anywhere.
        samples.dedup_by(|a, b| a.point.distance(b.point) < 1e-4);
        let [first, _, ..] = samples[..] else {
            return Vec::new();
        };
        let (last, count) = (samples[samples.len() - 1], samples.len());
        let leg = |at: usize| (samples[at + 1].point - samples[at].point).normalize();
        // An end stands square to the true curve, not to its chord.
        let end = |t: f64, inward: f64, chord: DVec3| {
            let tangent = curve
                .derivative(t + (inward - t) * 1e-9)
                .normalize_or(chord);
            if tangent.dot(chord).abs() > 0.9 {
                tangent * tangent.dot(chord).signum()
            } else {
                chord
            }
        };
        let is_loop = count > 3 && first.point.distance(last.point) < POINT_M;
        let station = |at: usize| {
            let (before, after) = match at {
                _ if at > 0 && at + 1 < count => (leg(at - 1), leg(at)),
                _ if is_loop => (leg(count - 2), leg(0)),
                0 => [end(first.t, samples[1].t, leg(0)); 2].into(),
                _ => [end(last.t, samples[count - 2].t, leg(count - 2)); 2].into(),
            };
            let tangent = (before + after).normalize_or(after);
            let mitre = (after - before).normalize_or_zero()
                * (1.0 / tangent.dot(after).max(0.2) - 1.0).max(0.0).sqrt();
            Self {
                t: samples[at].t,
                point: samples[at].point,
                tangent,
                mitre,
            }
        };
        (0..count).map(station).collect()
    }

    /// Where a profile goes whose normal is the tangent and whose X axis is nearest to `reference`.
    pub fn frame(&self, reference: DVec3) -> DAffine3 {
        let x = reference.reject_from_normalized(self.tangent);
        let x = if x.length_squared() > 1e-12 {
            x.normalize()
        } else {
            self.tangent.any_orthonormal_vector()
        };
        DAffine3::from_cols(
            self.widened(x),
            self.widened(self.tangent.cross(x)),
            self.tangent,
            self.point,
        )
    }

    pub fn widened(&self, v: DVec3) -> DVec3 {
        v + self.mitre * v.dot(self.mitre)
    }
}

/// `reference` gives the direction of the profile's X axis at each station, in their order.
pub fn along(
    profile: &Profile,
    stations: &[Station],
    reference: &mut dyn FnMut(&Station) -> DVec3,
) -> Option<Polyhedron> {
    let mut skin = Skin::new(profile);
    skin.has_room_for(stations.len()).then_some(())?;
    let frames: Vec<_> = stations
        .iter()
        .map(|station| station.frame(reference(station)))
        .collect();
    let is_ring =
        matches!(frames[..], [first, _, _, .., last] if first.abs_diff_eq(last, 10.0 * POINT_M));
    for frame in &frames[..frames.len() - usize::from(is_ring)] {
        skin.add_section(
            profile
                .points()
                .map(|point| frame.transform_point3(point.extend(0.0))),
        );
    }
    Some(skin.finish(is_ring))
}

/// Whether a part of the profile runs backwards on every leg, since it lies beyond the path's centre of curvature.
/// `references` has the direction of the profile's X axis at each station.
pub fn folds(profile: &Profile, stations: &[Station], references: &[DVec3]) -> bool {
    stations
        .windows(2)
        .zip(references.windows(2))
        .all(|(ends, references)| {
            let [from, to] = [0, 1].map(|end| ends[end].frame(references[end]));
            let advance = |point: DVec3| to.transform_point3(point) - from.transform_point3(point);
            let leg = advance(DVec3::ZERO);
            profile
                .points()
                .any(|point| advance(point.extend(0.0)).dot(leg) < -0.01 * leg.length_squared())
        })
}

/// With the least turning about the path, which suits a round profile.
pub fn along_untwisted(profile: &Profile, stations: &[Station]) -> Option<Polyhedron> {
    let Some(mut previous) = stations.first().copied() else {
        return Some(Polyhedron::default());
    };
    let mut x = previous
        .tangent
        .cross(DVec3::Z)
        .try_normalize()
        .unwrap_or(DVec3::X);
    along(profile, stations, &mut |station| {
        let leg = (station.point - previous.point).normalize_or(station.tangent);
        x = DQuat::from_rotation_arc(leg, station.tangent)
            * (DQuat::from_rotation_arc(previous.tangent, leg) * x);
        previous = *station;
        x
    })
}
