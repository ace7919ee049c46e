//! A small model for each kind of shape, held to figures worked out from its formula.

mod advanced_breps;
mod alignments;
mod booleans;
mod breps;
mod catalogue;
mod constituents;
mod curves;
mod figures;
mod layers;
mod linear_placements;
mod openings;
mod outlines;
mod placements;
mod profiles;
mod projects;
mod repeats;
mod representations;
mod shells;
mod sweeps;
mod tessellations;
mod tolerance;
mod work;

use crate::sketch;
use oriel_geometry::stream::{Detail, Figures, Measurements, Measurer, MeshStore, Options, Stream};
use oriel_ifc::Problem;
use oriel_scene::{Batch, Figure, Role};

pub const METRES: &str = "IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)));";

/// Flat shapes are exact but for f32; curved ones lose a little to their chords.
pub const EXACT: f64 = 1e-5;
pub const CURVED: f64 = 0.03;

/// What is measured from the true shape is this near to its formula, curved or not.
pub const TRUE: f64 = 0.002;

/// A sketch may write `P(1,2)` for a point, `D(0,0,1)` for a direction, and `At(1,2,3)` for an
/// upright placement.
fn expand(sketch: &str) -> String {
    let mut text = sketch.to_string();
    for (short, open, close) in [
        ("At(", "IfcAxis2Placement3D(P(", "))"),
        ("P(", "IfcCartesianPoint((", "))"),
        ("D(", "IfcDirection((", "))"),
    ] {
        while let Some((at, _)) = text
            .match_indices(short)
            .find(|(at, _)| !text[..*at].ends_with(char::is_alphanumeric))
        {
            let end = at + text[at..].find(')').unwrap();
            text = format!(
                "{}{open}{}{close}{}",
                &text[..at],
                &text[at + short.len()..end],
                &text[end + 1..]
            );
        }
    }
    text
}

/// `points("0,0 1,0")` is `P(0,0),P(1,0)`.
pub fn points(list: &str) -> String {
    list.split_whitespace()
        .map(|point| format!("P({point})"))
        .collect::<Vec<_>>()
        .join(",")
}

pub fn polyline(list: &str) -> String {
    format!("IfcPolyline(({}))", points(list))
}

pub fn block([x, y, z]: [f64; 3], [width, depth, height]: [f64; 3]) -> String {
    format!("IfcBlock(At({x},{y},{z}),{width},{depth},{height})")
}

pub fn rectangle(width: f64, depth: f64) -> String {
    format!("IfcRectangleProfileDef(.AREA.,XDim={width},YDim={depth})")
}

pub fn extruded(profile: &str, depth: f64) -> String {
    format!("IfcExtrudedAreaSolid({profile},$,D(0,0,1),{depth})")
}

pub fn shape(identifier: &str, items: &str) -> String {
    format!("IfcShapeRepresentation(RepresentationIdentifier='{identifier}',Items=({items}))")
}

/// The attribute that gives a product a body.
pub fn body(items: &str) -> String {
    format!(
        "Representation=IfcProductDefinitionShape(Representations=({}))",
        shape("Body", items)
    )
}

pub struct Drawn {
    model: oriel_ifc::Model,
    pub batch: Batch,
    pub store: MeshStore,
    pub problems: Vec<Problem>,
}

pub fn step_text(schema: &str, sketch: &str) -> String {
    let units = if sketch.contains("IfcUnitAssignment") {
        ""
    } else {
        METRES
    };
    sketch::text(schema, &expand(&format!("{units}{sketch}")))
}

pub fn draw(schema: &str, sketch: &str) -> Drawn {
    draw_text(&step_text(schema, sketch))
}

/// The text of a model in `tests/inputs`.
pub fn input(name: &str) -> String {
    let path = format!("{}/tests/inputs/{name}.ifc", env!("CARGO_MANIFEST_DIR"));
    sketch::seed(std::fs::read_to_string(path).unwrap(), "ifc")
}

pub fn draw_input(name: &str) -> Drawn {
    draw_text(&input(name))
}

pub fn draw_text(text: &str) -> Drawn {
    draw_with(text, Options::default())
}

pub fn draw_with(text: &str, options: Options) -> Drawn {
    let model = oriel_ifc::Model::open(text).unwrap();
    let mut stream = Stream::new(&model, options);
    let mut batch = stream.batch(&model, 0..usize::MAX);
    let mut store = MeshStore::default();
    store.keep(&mut batch);
    Drawn {
        batch,
        store,
        problems: stream.take_problems(),
        model,
    }
}

impl Drawn {
    /// The figures of an element's true shape.
    pub fn figures(&self, id: u32, detail: Detail) -> Figures {
        Measurer::new(&self.model).measure(self.model.get(id).unwrap(), detail)
    }

    pub fn try_measured(&self, id: u32) -> Option<Measurements> {
        let instances: Vec<_> = self
            .batch
            .instances
            .iter()
            .filter(|instance| instance.element == id)
            .copied()
            .collect();
        assert!(
            instances
                .iter()
                .all(|instance| instance.transform().matrix3.determinant() > 0.0)
        );
        self.store.measure(&instances)
    }

    #[track_caller]
    pub fn measured(&self, id: u32) -> Measurements {
        self.try_measured(id)
            .unwrap_or_else(|| panic!("#{id} has no faces: {:?}", self.problems))
    }

    #[track_caller]
    pub fn clean(self) -> Self {
        assert_eq!(self.problems, []);
        self
    }

    /// Holds a flat-faced element to its volume and area.
    #[track_caller]
    pub fn check(&self, id: u32, volume: f64, area: f64) {
        let measured = self.measured(id);
        assert_near(measured.area, area, EXACT);
        assert_near(measured.volume.expect("a closed mesh"), volume, EXACT);
    }

    /// The element and the code of each problem.
    pub fn codes(&self) -> Vec<(Option<u32>, &str)> {
        self.problems
            .iter()
            .map(|problem| (problem.element, &*problem.code))
            .collect()
    }

    pub fn role(&self, id: u32) -> Option<Role> {
        self.batch
            .details
            .elements
            .iter()
            .find(|element| element.id == id)
            .map(|element| element.role)
    }

    /// The points of an element's lines, in the model's coordinates.
    pub fn line(&self, id: u32) -> Vec<glam::DVec3> {
        let mut points = Vec::new();
        for drawing in self
            .batch
            .details
            .drawings
            .iter()
            .filter(|drawing| drawing.element == id)
        {
            let Figure::Lines { polylines, .. } = &drawing.figure else {
                continue;
            };
            let transform = glam::DAffine3::from_cols_array(&drawing.world_from_local);
            let local = polylines.iter().flat_map(|line| &line.points);
            points.extend(
                local.map(|&point| transform.transform_point3(glam::Vec3::from(point).as_dvec3())),
            );
        }
        points
    }
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, share: f64) {
    assert!(
        (found - expected).abs() <= share * expected.abs(),
        "found {found}, expected {expected}"
    );
}

#[track_caller]
pub fn assert_at(found: impl Into<[f64; 3]>, expected: [f64; 3], within_m: f64) {
    let found = found.into();
    assert!(
        (0..3).all(|axis| (found[axis] - expected[axis]).abs() <= within_m),
        "found {found:?}, expected {expected:?}"
    );
}

/// Draws an item as it is, then rotated, mirrored and 5,000 km away, as the elements #901 to #904.
/// `records` are what the item refers to by id.
fn draw_four_ways(schema: &str, records: &str, item: &str) -> Drawn {
    let mirrored = format!(
        "IfcMappedItem(IfcRepresentationMap(At(0,0,0),{}),IfcCartesianTransformationOperator3D(D(-1,0,0),D(0,1,0),P(0,0,0)))",
        shape("Body", "#900")
    );
    draw(schema, &format!("{records} #900={item}; #901=IfcMember({own});
             #902=IfcMember(ObjectPlacement=IfcLocalPlacement($,IfcAxis2Placement3D(P(1,2,3),D(1,2,3),D(3,-1,2))),{own});
             #903=IfcMember({});
             #904=IfcMember(ObjectPlacement=IfcLocalPlacement($,At(5000000.1,3000000.2,100)),{own});",
            body(&mirrored),
            own = body("#900"),
        ),
                    )
}

/// Holds an item to its figures, drawn four ways. `volume` is `None` for an open surface. Gives the
/// figures of the first.
#[track_caller]
pub fn check_in(
    schema: &str,
    records: &str,
    item: &str,
    volume: Option<f64>,
    area: f64,
    share: f64,
) -> Measurements {
    check_four_ways(
        &draw_four_ways(schema, records, item).clean(),
        volume,
        area,
        share,
    )
}

/// Holds a solid that does not close to its area. It must be reported.
#[track_caller]
pub fn check_open_solid(item: &str, area: f64) -> Measurements {
    let drawn = draw_four_ways("IFC4X3_ADD2", "", item);
    assert_eq!(
        drawn.codes(),
        [901, 902, 903, 904].map(|id| (Some(id), "solid-drawn-open"))
    );
    check_four_ways(&drawn, None, area, EXACT)
}

#[track_caller]
fn check_four_ways(drawn: &Drawn, volume: Option<f64>, area: f64, share: f64) -> Measurements {
    for figures in (901..=904).map(|id| drawn.measured(id)) {
        assert_near(figures.area, area, share);
        assert_eq!(
            figures.volume.is_some(),
            volume.is_some(),
            "whether it is closed"
        );
        assert_near(figures.volume.unwrap_or(0.0), volume.unwrap_or(0.0), share);
    }
    let figures = drawn.figures(903, Detail::Amounts);
    assert_near(figures.area.unwrap(), area, share.min(TRUE));
    assert_eq!(figures.volume.is_ok(), volume.is_some());
    assert_near(
        figures.volume.unwrap_or(0.0),
        volume.unwrap_or(0.0),
        share.min(TRUE),
    );
    drawn.measured(901)
}

#[track_caller]
pub fn check_solid(item: &str, volume: f64, area: f64, share: f64) -> Measurements {
    check_in("IFC4X3_ADD2", "", item, Some(volume), area, share)
}

#[track_caller]
pub fn check_surface(item: &str, area: f64, share: f64) -> Measurements {
    check_in("IFC4X3_ADD2", "", item, None, area, share)
}

/// Extrudes a profile by 2.
#[track_caller]
pub fn check_profile(profile: &str, area: f64, perimeter: f64, share: f64) -> Measurements {
    check_solid(
        &extruded(profile, 2.0),
        2.0 * area,
        2.0 * area + 2.0 * perimeter,
        share,
    )
}
