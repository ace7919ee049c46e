//! The shapes of IFC2X3's predefined point markers, terminators and dimension symbols.
//!
//! Each is about one unit across and has its middle at the origin. An arrow has its tip there, and
//! points along X.

use glam::DVec2;
use std::f64::consts::TAU;

const CHORDS_PER_TURN: f64 = 32.0;
/// How far each letter of a pair stands from the origin.
const LETTER_OFFSET: f64 = 0.45;

type Line = Vec<DVec2>;

/// What becomes of the area that a symbol's lines go round.
#[derive(Clone, Copy)]
pub(super) enum Interior {
    Open,
    /// It hides what is under it.
    Blanked,
    Filled,
}

pub(super) struct SymbolShape {
    pub lines: Vec<Line>,
    pub interior: Interior,
}

/// The shape that has a name, which is in lower case.
pub(super) fn predefined(name: &str) -> Option<SymbolShape> {
    let (interior, outline) = match name.split_once(' ') {
        Some(("filled", outline)) => (Interior::Filled, outline),
        Some(("blanked", outline)) => (Interior::Blanked, outline),
        Some(("unfilled", outline)) => (Interior::Open, outline),
        _ if name == "dot" => (Interior::Filled, name),
        _ => (Interior::Open, name),
    };
    let lines = marker(outline)
        .or_else(|| terminator(outline))
        .or_else(|| dimension_symbol(outline))?;
    Some(SymbolShape { lines, interior })
}

fn marker(name: &str) -> Option<Vec<Line>> {
    Some(match name {
        "asterisk" => [0.0, 0.125, 0.25, 0.375].map(diameter).into(),
        "circle" | "dimension origin" => vec![circle(0.5)],
        "dot" => vec![circle(0.25)],
        "plus" => [0.0, 0.25].map(diameter).into(),
        "square" | "box" => vec![line(&[
            [-0.5, -0.5],
            [0.5, -0.5],
            [0.5, 0.5],
            [-0.5, 0.5],
            [-0.5, -0.5],
        ])],
        "triangle" => vec![line(&[
            [-0.5, -0.29],
            [0.5, -0.29],
            [0.0, 0.58],
            [-0.5, -0.29],
        ])],
        "x" => [0.125, 0.375].map(diameter).into(),
        _ => return None,
    })
}

fn terminator(name: &str) -> Option<Vec<Line>> {
    Some(match name {
        "arrow" => vec![line(&[[0.0, 0.0], [-1.0, 0.2], [-1.0, -0.2], [0.0, 0.0]])],
        "open arrow" => vec![line(&[[-1.0, 0.2], [0.0, 0.0], [-1.0, -0.2]])],
        "slash" => vec![line(&[[-0.5, -0.5], [0.5, 0.5]])],
        "integral symbol" => vec![
            arc([0.5, 0.0], 0.5, [0.25, 0.5]),
            arc([-0.5, 0.0], 0.5, [-0.25, 0.0]),
        ],
        _ => return None,
    })
}

fn dimension_symbol(name: &str) -> Option<Vec<Line>> {
    Some(match name {
        "arc length" => vec![arc([0.0, -0.25], 0.5, [0.0, 0.5])],
        "conical taper" => vec![
            line(&[[-0.5, 0.3], [0.5, 0.0], [-0.5, -0.3], [-0.5, 0.3]]),
            line(&[[-0.7, 0.0], [0.7, 0.0]]),
        ],
        "counterbore" => vec![line(&[[-0.5, 0.3], [-0.5, -0.3], [0.5, -0.3], [0.5, 0.3]])],
        "countersink" => vec![line(&[[-0.5, 0.25], [0.0, -0.25], [0.5, 0.25]])],
        "depth" => vec![
            line(&[[-0.4, 0.5], [0.4, 0.5]]),
            line(&[[0.0, 0.5], [0.0, -0.5]]),
            line(&[[-0.3, -0.1], [0.0, -0.5], [0.3, -0.1]]),
        ],
        "diameter" => vec![circle(0.35), line(&[[-0.3, -0.5], [0.3, 0.5]])],
        "plus minus" => vec![
            line(&[[-0.35, 0.15], [0.35, 0.15]]),
            line(&[[0.0, -0.2], [0.0, 0.5]]),
            line(&[[-0.35, -0.45], [0.35, -0.45]]),
        ],
        "radius" => vec![
            line(&[[-0.3, -0.5], [-0.3, 0.5], [0.05, 0.5]]),
            arc([0.05, 0.25], 0.25, [-0.25, 0.25]),
            line(&[[-0.3, 0.0], [0.05, 0.0], [0.3, -0.5]]),
        ],
        "slope" => vec![line(&[
            [-0.5, 0.25],
            [-0.5, -0.25],
            [0.5, -0.25],
            [-0.5, 0.25],
        ])],
        "spherical diameter" => after_letter_s(dimension_symbol("diameter")?),
        "spherical radius" => after_letter_s(dimension_symbol("radius")?),
        _ => return None,
    })
}

fn after_letter_s(mut lines: Vec<Line>) -> Vec<Line> {
    for point in lines.iter_mut().flatten() {
        point.x += LETTER_OFFSET;
    }
    lines.push(arc([-LETTER_OFFSET, 0.25], 0.25, [0.05, 0.75]));
    lines.push(arc([-LETTER_OFFSET, -0.25], 0.25, [-0.45, 0.25]));
    lines
}

fn line(points: &[[f64; 2]]) -> Line {
    points.iter().copied().map(DVec2::from).collect()
}

/// A line of length 1 through the origin, at an angle in turns.
fn diameter(turns: f64) -> Line {
    let end = DVec2::from_angle(turns * TAU) / 2.0;
    vec![-end, end]
}

fn circle(radius: f64) -> Line {
    arc([0.0, 0.0], radius, [0.0, 1.0])
}

/// It runs anticlockwise between two angles in turns.
fn arc(centre: [f64; 2], radius: f64, [from, to]: [f64; 2]) -> Line {
    let chords = ((to - from) * CHORDS_PER_TURN).ceil() as usize;
    let point = |step: usize| {
        let turns = from + (to - from) * step as f64 / chords as f64;
        DVec2::from(centre) + DVec2::from_angle(turns * TAU) * radius
    };
    (0..=chords).map(point).collect()
}
