//! Lengths, angles, areas and volumes, in metres.

use super::{Hit, Visible};
use crate::world::{Model, Part, Topology};
use glam::DVec3;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measures {
    pub area: f64,
    /// `None` unless the element is made of solids.
    pub volume: Option<f64>,
    pub triangles: usize,
}

/// Triangles that are joined and lie in one plane.
#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    pub area: f64,
    pub outline: Vec<[DVec3; 2]>,
}

pub fn angle_deg([first, corner, last]: [DVec3; 3]) -> f64 {
    let (from, to) = (first - corner, last - corner);
    from.cross(to).length().atan2(from.dot(to)).to_degrees()
}

/// For a polygon that is not flat, the area of its largest shadow.
pub fn polygon_area(points: &[DVec3]) -> f64 {
    let fan = points
        .windows(2)
        .map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0]));
    fan.sum::<DVec3>().length() / 2.0
}

pub fn polygon_perimeter(points: &[DVec3]) -> f64 {
    points
        .iter()
        .zip(points.iter().cycle().skip(1))
        .map(|(from, to)| from.distance(*to))
        .sum()
}

impl Model {
    /// `None` for an element with no body.
    pub fn measure(&self, id: u32) -> Option<Measures> {
        let mut total = Measures {
            area: 0.0,
            volume: Some(0.0),
            triangles: 0,
        };
        for piece in self
            .pieces
            .iter()
            .filter(|piece| self.elements[piece.element as usize].id == id)
        {
            for part in self.body_of(piece) {
                let is_solid = self.mesh_of(part).topology == Topology::Solid;
                for [a, b, c] in self.triangles_about(part, piece.bounds.centre()) {
                    total.area += (b - a).cross(c - a).length() / 2.0;
                    total.volume = total
                        .volume
                        .filter(|_| is_solid)
                        .map(|volume| volume + a.dot(b.cross(c)) / 6.0);
                    total.triangles += 1;
                }
            }
        }
        (total.triangles > 0).then_some(total)
    }

    fn triangles_about(&self, part: &Part, origin: DVec3) -> impl Iterator<Item = [DVec3; 3]> {
        let (mesh, linear, offset) = (
            self.mesh_of(part),
            part.linear.as_dmat3(),
            part.translation - origin,
        );
        mesh.triangles()
            .map(move |triangle| triangle.map(|index| linear * mesh.position(index) + offset))
    }
}

impl Visible<'_> {
    pub fn face(&self, hit: &Hit) -> Option<Face> {
        const FLATNESS_M: f64 = 2e-4;
        let (model, (part, seed)) = (self.world.get(hit.model)?, hit.triangle?);
        let (part, mesh) = (&model.parts[part], model.mesh_of(&model.parts[part]));
        let places = mesh.places();
        let corners: Vec<[u32; 3]> = mesh
            .triangles()
            .map(|triangle| triangle.map(|index| places[index as usize]))
            .collect();
        let triangles: Vec<[DVec3; 3]> = model.triangles_about(part, hit.point).collect();
        let is_level = |number: &usize| {
            triangles[*number]
                .iter()
                .all(|point| point.dot(hit.normal).abs() < FLATNESS_M)
        };
        let joined = connected(&corners, (0..triangles.len()).filter(is_level), seed);

        let mut border = FxHashMap::default();
        for (&number, side) in joined
            .iter()
            .flat_map(|number| (0..3).map(move |side| (number, side)))
        {
            let (from, to) = (corners[number][side], corners[number][(side + 1) % 3]);
            if border.remove(&[to, from]).is_none() {
                border.insert(
                    [from, to],
                    [side, (side + 1) % 3].map(|corner| triangles[number][corner] + hit.point),
                );
            }
        }
        let area = joined
            .iter()
            .map(|&number| polygon_area(&triangles[number]))
            .sum();
        Some(Face {
            area,
            outline: border.into_values().collect(),
        })
    }
}

/// Those of `among` that can be reached from `seed` through shared corners.
fn connected(corners: &[[u32; 3]], among: impl Iterator<Item = usize>, seed: usize) -> Vec<usize> {
    let mut touching: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
    for number in among {
        corners[number]
            .iter()
            .for_each(|&corner| touching.entry(corner).or_default().push(number));
    }
    let (mut is_reached, mut pending, mut reached) =
        (vec![false; corners.len()], vec![seed], Vec::new());
    while let Some(number) = pending.pop() {
        if !std::mem::replace(&mut is_reached[number], true) {
            reached.push(number);
            pending.extend(
                corners[number]
                    .iter()
                    .filter_map(|corner| touching.remove(corner))
                    .flatten(),
            );
        }
    }
    reached
}
