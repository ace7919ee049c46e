//! Lengths, angles and areas between points that the user has picked.

use glam::DVec3;

/// Returns the angle at the second of three points.
pub fn angle_deg([first, corner, last]: [DVec3; 3]) -> f64 {
    let from = first - corner;
    let to = last - corner;
    from.cross(to).length().atan2(from.dot(to)).to_degrees()
}

/// Returns a polygon's area. For one that is not flat, it is the area of its largest shadow.
pub fn polygon_area(points: &[DVec3]) -> f64 {
    let fan = points
        .windows(2)
        .map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0]));
    fan.sum::<DVec3>().length() / 2.0
}

/// Returns the length of a polygon's sides, the one that closes it included.
pub fn polygon_perimeter(points: &[DVec3]) -> f64 {
    let following = points.iter().cycle().skip(1);
    let sides = points.iter().zip(following);
    sides.map(|(from, to)| from.distance(*to)).sum()
}
