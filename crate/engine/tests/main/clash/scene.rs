//! Writes small models out of boxes, cylinders and meshes, and asks an engine about them.

use glam::{DAffine3, DQuat, DVec3};
use oriel_engine::{Engine, Error, File, Host, NoHost, OpenOptions, Reply, Request};
use oriel_sketch as sketch;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;

/// Where a site lies in UTM coordinates.
pub const ON_THE_MAP_M: DVec3 = DVec3::new(500_000.0, 5_282_000.0, 420.0);

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(19),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    }
}

pub fn any_turn() -> impl Strategy<Value = DQuat> {
    prop::array::uniform3(-3.0..3.0).prop_map(|axis| DQuat::from_scaled_axis(axis.into()))
}

pub fn at(x: f64, y: f64, z: f64) -> DAffine3 {
    DAffine3::from_translation(DVec3::new(x, y, z))
}

pub fn triple(vector: DVec3) -> String {
    format!("({:.12},{:.12},{:.12})", vector.x, vector.y, vector.z)
}

pub fn axes(frame: DAffine3) -> String {
    let [origin, z, x] = [frame.translation, frame.z_axis, frame.x_axis].map(triple);
    format!("IfcAxis2Placement3D(IfcCartesianPoint({origin}),IfcDirection({z}),IfcDirection({x}))")
}

/// A profile that is swept along Z, with its middle at the frame's origin.
fn swept(profile: &str, length: f64, frame: DAffine3) -> String {
    let position = axes(frame * at(0.0, 0.0, -length / 2.0));
    format!("IfcExtrudedAreaSolid({profile},{position},IfcDirection((0.,0.,1.)),{length:.12})")
}

pub fn block(size: impl Into<DVec3>, frame: DAffine3) -> String {
    let DVec3 { x, y, z } = size.into();
    let profile = format!("IfcRectangleProfileDef(.AREA.,$,$,{x:.12},{y:.12})");
    swept(&profile, z, frame)
}

/// A cylinder along Z, which is hollow if it has a wall.
pub fn cylinder(radius: f64, wall: Option<f64>, length: f64, frame: DAffine3) -> String {
    let profile = match wall {
        Some(wall) => format!("IfcCircleHollowProfileDef(.AREA.,$,$,{radius:.12},{wall:.12})"),
        None => format!("IfcCircleProfileDef(.AREA.,$,$,{radius:.12})"),
    };
    swept(&profile, length, frame)
}

/// Polygons, each with its own points.
pub fn faces(polygons: &[Vec<DVec3>]) -> String {
    let mut points = Vec::new();
    let mut triangles = Vec::new();
    for polygon in polygons {
        let first = points.len() + 1;
        points.extend(polygon.iter().copied().map(triple));
        for next in first + 1..points.len() {
            triangles.push(format!("({first},{next},{})", next + 1));
        }
    }
    format!(
        "IfcTriangulatedFaceSet(IfcCartesianPointList3D(({})),CoordIndex=({}))",
        points.join(","),
        triangles.join(",")
    )
}

/// The sides of a prism along Z, then its bottom and its top. The outline runs anticlockwise, and
/// all of it can be seen from its first corner.
pub fn prism(outline: &[[f64; 2]], length: f64, frame: DAffine3) -> Vec<Vec<DVec3>> {
    let ring = |z: f64| -> Vec<_> {
        let place = |&[x, y]: &[f64; 2]| frame.transform_point3(DVec3::new(x, y, z));
        outline.iter().map(place).collect()
    };
    let (bottom, top) = (ring(-length / 2.0), ring(length / 2.0));
    let side = |from: usize| {
        let to = (from + 1) % outline.len();
        vec![bottom[from], bottom[to], top[to], top[from]]
    };
    let mut polygons: Vec<_> = (0..outline.len()).map(side).collect();
    let mut underside = bottom;
    underside[1..].reverse();
    polygons.extend([underside, top]);
    polygons
}

pub fn rectangle(width: f64, depth: f64) -> [[f64; 2]; 4] {
    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
        .map(|[x, y]| [x * width / 2.0, y * depth / 2.0])
}

/// A regular polygon whose corners lie on a circle.
pub fn round(radius: f64, sides: u32, phase: f64) -> Vec<[f64; 2]> {
    let corner = |index| {
        let angle = phase + std::f64::consts::TAU * f64::from(index) / f64::from(sides);
        [radius * angle.cos(), radius * angle.sin()]
    };
    (0..sides).map(corner).collect()
}

/// The attributes that give a product a placement and a body.
pub fn shaped(frame: DAffine3, items: &str) -> String {
    format!(
        "ObjectPlacement=IfcLocalPlacement($,{}),Representation=IfcProductDefinitionShape($,$,\
         (IfcShapeRepresentation($,'Body',$,({items}))))",
        axes(frame)
    )
}

/// An element whose GUID is its name.
pub fn element(id: usize, class: &str, name: &str, frame: DAffine3, items: &str) -> String {
    format!(
        "#{id}={class}('{name}',Name='{name}',{});",
        shaped(frame, items)
    )
}

pub fn open_files(files: impl IntoIterator<Item = Vec<u8>>) -> Engine {
    let mut engine = Engine::default();
    for bytes in files {
        let file = File::new(bytes).unwrap();
        engine.open(&file, OpenOptions::default()).unwrap();
    }
    engine
}

/// Opens sketches as the models 0, 1 and so on.
pub fn open(sketches: &[&str]) -> Engine {
    open_files(sketches.iter().map(|it| sketch::text("IFC4", it).into()))
}

/// Opens files of the shared folder, or says that the test is skipped.
pub fn open_shared(paths: [&str; 2]) -> Option<Engine> {
    let folder = shared_folder()?;
    let read = |path| std::fs::read(folder.join(path)).unwrap();
    Some(open_files(paths.map(read)))
}

/// The rows of a table in the shared folder, without its header.
pub fn shared_table(path: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(shared_folder().unwrap().join(path)).unwrap();
    let cells = |line: &str| line.split('\t').map(String::from).collect();
    text.lines().skip(1).map(cells).collect()
}

fn shared_folder() -> Option<PathBuf> {
    let folder = PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared"));
    if folder.join("openbim").exists() {
        return Some(folder);
    }
    // Written past the test harness, which would hide it.
    let notice = b"SKIPPED: ../shared is absent.\n";
    std::io::stderr().write_all(notice).unwrap();
    None
}

pub fn try_ask(engine: &mut Engine, request: Value, host: &mut dyn Host) -> Result<Reply, Error> {
    engine.answer(0, Request::from_json(&request.to_string())?, host)
}

/// What lies under the tool's name and the request's name in the reply.
pub fn ask(engine: &mut Engine, request: Value) -> Value {
    let reply = try_ask(engine, request, &mut NoHost).unwrap();
    let inner = |value: &Value| value.as_object().unwrap().values().next().unwrap().clone();
    inner(&inner(&serde_json::to_value(reply).unwrap()))
}

/// Notes the progress, and cancels once that has passed `cancel_after`.
pub struct Watcher {
    pub fractions: Vec<f64>,
    pub cancel_after: f64,
}

impl Watcher {
    pub fn new(cancel_after: f64) -> Self {
        Self {
            fractions: Vec::new(),
            cancel_after,
        }
    }
}

impl Host for Watcher {
    fn progress(&mut self, fraction: f64) {
        self.fractions.push(fraction);
    }

    fn is_cancelled(&mut self) -> bool {
        self.fractions.last() > Some(&self.cancel_after)
    }
}
