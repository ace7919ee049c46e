//! Sweeps along a curve.

use super::{Ends, Skin, Sweeper};
use crate::curve::{Curve, samples};
use crate::tolerance::{JOINT_M, NUDGE_SHARE, POINT_M};
use crate::{ChordTolerance, Polyhedron, Profile};
use glam::{DAffine3, DQuat, DVec3};

/// Pieces of a path often miss each other slightly, and a leg shorter than this could point
/// anywhere.
const LEAST_LEG_M: f64 = 1e-4;

/// A curve's tangent at its end is trusted if its cosine with the last chord is above this.
const TRUSTED_COSINE: f64 = 0.9;

/// At a very sharp corner, a section is widened no more than five times.
const LEAST_MITRE_COSINE: f64 = 0.2;

/// A reference direction within this angle of the tangent says nothing about the profile's turn.
const PARALLEL_RAD: f64 = 1e-6;

/// A point of a profile runs backwards if it loses more than this share of a leg.
const BACKWARD_SHARE: f64 = 0.01;

/// A place on a path where a section stands.
#[derive(Clone, Copy)]
pub struct Station {
    pub t: f64,
    pub point: DVec3,
    /// The path's direction; at a corner, half way between those of its two legs.
    pub tangent: DVec3,
    /// At a corner, a section is widened by `v + mitre * v.dot(mitre)`, so that each leg keeps the
    /// profile's size.
    pub mitre: DVec3,
}

impl Station {
    /// The stations of the part of a curve from the first of `stops` to the last, with one at each
    /// stop.
    pub fn all(curve: &dyn Curve, stops: &[f64], chord: ChordTolerance) -> Vec<Self> {
        let parts = stops
            .windows(2)
            .flat_map(|pair| samples(curve, pair[0], pair[1], chord));
        let mut samples: Vec<_> = parts.collect();
        samples.dedup_by(|a, b| a.point.distance(b.point) < LEAST_LEG_M);
        let [first, .., last] = samples[..] else {
            return Vec::new();
        };
        let count = samples.len();
        let leg = |at: usize| (samples[at + 1].point - samples[at].point).normalize();
        // An end stands square to the true curve, not to its chord.
        let end = |t: f64, inward: f64, leg: DVec3| {
            let tangent = curve
                .derivative(t + (inward - t) * NUDGE_SHARE)
                .normalize_or(leg);
            let cosine = tangent.dot(leg);
            let tangent = if cosine.abs() > TRUSTED_COSINE {
                tangent * cosine.signum()
            } else {
                leg
            };
            [tangent; 2]
        };
        let is_loop = count > 3 && first.point.distance(last.point) < POINT_M;
        let station = |at: usize| {
            let [before, after] = if at > 0 && at + 1 < count {
                [leg(at - 1), leg(at)]
            } else if is_loop {
                [leg(count - 2), leg(0)]
            } else if at == 0 {
                end(first.t, samples[1].t, leg(0))
            } else {
                end(last.t, samples[count - 2].t, leg(count - 2))
            };
            let tangent = (before + after).normalize_or(after);
            let widening = 1.0 / tangent.dot(after).max(LEAST_MITRE_COSINE) - 1.0;
            let mitre = (after - before).normalize_or_zero() * widening.max(0.0).sqrt();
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
        let x = if x.length_squared() > PARALLEL_RAD * PARALLEL_RAD {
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

    /// An offset from the station, widened for the mitre there.
    pub fn widened(&self, v: DVec3) -> DVec3 {
        v + self.mitre * v.dot(self.mitre)
    }
}

impl Sweeper<'_> {
    /// Sweeps a profile through the stations. `references` has the direction of its X axis at each
    /// of them.
    pub fn along(
        self,
        profile: &Profile,
        stations: &[Station],
        references: &[DVec3],
    ) -> Option<Polyhedron> {
        let mut skin = Skin::new(profile);
        if !skin.has_room_for(stations.len()) {
            return None;
        }
        let pairs = stations.iter().zip(references);
        let mut frames: Vec<_> = pairs
            .map(|(station, &reference)| station.frame(reference))
            .collect();
        let mut ends = Ends::Capped;
        if let [first, _, _, .., last] = frames[..]
            && first.abs_diff_eq(last, JOINT_M)
        {
            frames.pop();
            ends = Ends::Joined;
        }
        for frame in frames {
            skin.add_section(
                profile
                    .points()
                    .map(|point| frame.transform_point3(point.extend(0.0))),
            );
        }
        skin.finish(ends, self)
    }

    /// Sweeps a profile with the least turning about the path, which suits a round one.
    pub fn along_untwisted(self, profile: &Profile, stations: &[Station]) -> Option<Polyhedron> {
        let Some(mut previous) = stations.first() else {
            return Some(Polyhedron::default());
        };
        let mut x = previous.tangent.cross(DVec3::Z).normalize_or(DVec3::X);
        let mut references = Vec::with_capacity(stations.len());
        for station in stations {
            let leg = (station.point - previous.point).normalize_or(station.tangent);
            x = DQuat::from_rotation_arc(previous.tangent, leg) * x;
            x = DQuat::from_rotation_arc(leg, station.tangent) * x;
            references.push(x);
            previous = station;
        }
        self.along(profile, stations, &references)
    }
}

/// Whether a part of the profile runs backwards on every leg, since it lies beyond the path's
/// centre of curvature. `references` has the direction of the profile's X axis at each station.
pub fn folds(profile: &Profile, stations: &[Station], references: &[DVec3]) -> bool {
    stations
        .windows(2)
        .zip(references.windows(2))
        .all(|(ends, references)| {
            let [from, to] = [0, 1].map(|end| ends[end].frame(references[end]));
            let advance = |point: DVec3| to.transform_point3(point) - from.transform_point3(point);
            let leg = advance(DVec3::ZERO);
            profile.points().any(|point| {
                advance(point.extend(0.0)).dot(leg) < -BACKWARD_SHARE * leg.length_squared()
            })
        })
}
