//! Collects the marks of a diagram.

use crate::glyph::Glyph;
use crate::kind::MarkKind;
use crate::quantity::{Quantity, QuantityUnit};
use glam::{DAffine3, DMat3, DVec3};
use oriel_geometry::stream::{Meshed, PlacedPoint, ShapeReader};
use oriel_ifc::{Entity, Fault, Model};
use oriel_inspect::Problem;
use oriel_kernel::Polyhedron;
use oriel_kernel::tolerance::POINT_M;
use oriel_scene::{
    Batch, Drawing, Element, Figure, Instance, Layer, Material, Polyline, Role, Standing, Stroke,
};
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};

/// The page places every label in each frame, so it gets no more than this.
const MAX_LABELS: usize = 20_000;
/// A name is cut after this many characters.
const MAX_NAME_LENGTH: usize = 40;
/// An instance takes as much room as this many points.
const POINTS_PER_INSTANCE: usize = 8;

/// An arrow's measures, as shares of its head's length.
const HEAD_RADIUS_SHARE: f64 = 0.32;
pub(crate) const SHAFT_RADIUS_SHARE: f64 = 0.075;
/// The head takes no more than this share of a short arrow.
const MOST_HEAD_SHARE: f64 = 0.6;

/// The marks of one subject.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Diagram {
    /// What the view draws.
    #[serde(skip)]
    pub batch: Batch,
    /// What the page writes beside the marks.
    pub labels: Vec<Label>,
    /// The file's units for the labels' quantities.
    pub units: Vec<QuantityUnit>,
    /// The kinds of mark that it has.
    pub legend: Vec<LegendEntry>,
    /// Pairs of an element and a record that is hidden and moved with it, such as a pipe and a port.
    pub hosts: Vec<[u32; 2]>,
    /// What was skipped or approximated.
    pub problems: Vec<Problem>,
}

/// A text or a value at a point.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "DiagramLabel")
)]
pub struct Label {
    /// The record that it is about.
    pub id: u32,
    /// The kind of its mark.
    pub kind: MarkKind,
    /// The end of its mark.
    pub point: [f64; 3],
    /// The direction in which it stands off from that point, so that it does not cover the mark.
    pub away: [f64; 3],
    /// A name, or notation that is the same in every language. It goes before the value.
    pub text: String,
    /// A value in SI, and what it measures.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<(f64, Quantity)>,
    /// Where labels crowd, those of a higher rank are kept.
    pub rank: u8,
    /// The presentation layer that it is hidden with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<u32>,
}

/// One kind of mark in a diagram.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "DiagramLegendEntry")
)]
pub struct LegendEntry {
    /// What the marks stand for.
    pub kind: MarkKind,
    /// Their colour, for CSS.
    pub colour: String,
    /// The records that have such a mark.
    pub ids: Vec<u32>,
}

/// Takes the marks of one record after another.
pub(crate) struct Canvas<'m> {
    pub model: &'m Model,
    pub reader: ShapeReader,
    layer: u32,
    role: Role,
    /// The record that is being drawn.
    id: u32,
    diagram: Diagram,
    glyphs: FxHashMap<Glyph, Meshed>,
    ids_by_kind: BTreeMap<MarkKind, Vec<u32>>,
}

impl<'m> Canvas<'m> {
    pub fn new(model: &'m Model, layer: u32, role: Role) -> Self {
        let mut diagram = Diagram::default();
        diagram.batch.details.layers.push(Layer {
            id: layer,
            name: String::new(),
            visible: true,
        });
        Self {
            model,
            reader: ShapeReader::new(model),
            layer,
            role,
            id: 0,
            diagram,
            glyphs: FxHashMap::default(),
            ids_by_kind: BTreeMap::new(),
        }
    }

    /// Has `work` draw the marks of a record, which goes with its `host` if it has one.
    pub fn draw(
        &mut self,
        id: u32,
        host: Option<u32>,
        work: impl FnOnce(&mut Self, Entity<'m>) -> Result<(), Fault>,
    ) {
        let Some(record) = self.model.get(id).map(Entity::in_own_units) else {
            return;
        };
        self.id = id;
        let instances_before = self.diagram.batch.instances.len();
        let drawings_before = self.diagram.batch.details.drawings.len();
        let result = self.reader.begin(record).and_then(|()| work(self, record));
        let batch = &mut self.diagram.batch;
        let added = batch.instances.len() - instances_before;
        let paid = self.reader.spend(record, added * POINTS_PER_INSTANCE);
        self.reader.finish(record, result.and(paid));
        if added > 0 || batch.details.drawings.len() > drawings_before {
            batch.details.elements.push(Element {
                id,
                role: self.role,
                standing: Standing::Fabric,
            });
            self.diagram.hosts.extend(host.map(|host| [host, id]));
        }
    }

    /// Places a glyph with its own axes along `axes`, each scaled by its part of `size`.
    pub fn glyph(&mut self, glyph: Glyph, kind: MarkKind, axes: DMat3, at: DVec3, size: DVec3) {
        if size.min_element() < POINT_M {
            return;
        }
        let meshed = self
            .glyphs
            .entry(glyph)
            .or_insert_with(|| self.reader.mesh(&glyph.shape()))
            .clone();
        let placement = DAffine3::from_mat3_translation(axes * DMat3::from_diagonal(size), at);
        self.place(&meshed, kind, 1.0, placement);
    }

    /// Places a glyph whose Z axis runs from one point to another.
    pub fn span(&mut self, glyph: Glyph, kind: MarkKind, [from, to]: [DVec3; 2], radius_m: f64) {
        let size = DVec3::new(radius_m, radius_m, from.distance(to));
        self.glyph(glyph, kind, axes_about(to - from), from, size);
    }

    /// A straight arrow. Its head is `head_m` long, if the arrow has room for that.
    pub fn arrow(&mut self, kind: MarkKind, [tail, tip]: [DVec3; 2], head_m: f64) {
        let fitted_m = head_m.min(tail.distance(tip) * MOST_HEAD_SHARE);
        let neck = tip.move_towards(tail, fitted_m);
        self.span(
            Glyph::Rod,
            kind,
            [tail, neck],
            fitted_m * SHAFT_RADIUS_SHARE,
        );
        self.span(Glyph::Cone, kind, [neck, tip], fitted_m * HEAD_RADIUS_SHARE);
    }

    /// Places a shape of the record's own.
    pub fn shape(&mut self, shape: &Polyhedron, kind: MarkKind, opacity: f32, placement: DAffine3) {
        let meshed = self.reader.mesh(shape);
        self.place(&meshed, kind, opacity, placement);
    }

    /// Lines, which are never drawn thinner than a pixel.
    pub fn lines(&mut self, lines: &[Vec<DVec3>], kind: MarkKind, width_m: f64) {
        let Some(&origin) = lines.iter().flatten().next() else {
            return;
        };
        let polyline = |line: &Vec<DVec3>| Polyline {
            points: line
                .iter()
                .map(|&it| (it - origin).as_vec3().into())
                .collect(),
            phase_m: 0.0,
        };
        self.note(kind);
        self.diagram.batch.details.drawings.push(Drawing {
            element: self.id,
            layer: self.layer,
            world_from_local: DAffine3::from_translation(origin).to_cols_array(),
            figure: Figure::Lines {
                polylines: lines.iter().map(polyline).collect(),
                stroke: Stroke {
                    colour: Some(kind.srgb()),
                    width_m: width_m as f32,
                    ..Stroke::default()
                },
            },
        });
    }

    pub fn label(
        &mut self,
        kind: MarkKind,
        (point, away): (DVec3, DVec3),
        text: &str,
        value: Option<(f64, Quantity)>,
        rank: u8,
    ) {
        self.add_label(Label {
            id: self.id,
            kind,
            point: point.into(),
            away: away.normalize_or(DVec3::Z).into(),
            text: text.into(),
            value,
            rank,
            layer: None,
        });
    }

    /// A point that the page draws, so that it has the same size from any distance.
    pub fn dot(&mut self, PlacedPoint { point, layer }: PlacedPoint, name: &str) {
        self.note(MarkKind::Point);
        self.add_label(Label {
            id: self.id,
            kind: MarkKind::Point,
            point: point.into(),
            away: DVec3::Z.into(),
            text: name.chars().take(MAX_NAME_LENGTH).collect(),
            value: None,
            rank: 0,
            layer: Some(layer).filter(|&id| id != 0),
        });
    }

    pub fn add_symbols(&mut self) {
        self.diagram.batch.details = self.reader.symbols(self.model);
    }

    pub fn finish(mut self) -> Diagram {
        let mut diagram = self.diagram;
        diagram.batch.geometry = self.reader.take_geometry();
        diagram.problems = Problem::list(self.model, self.reader.take_problems());
        let values = diagram.labels.iter().filter_map(|label| label.value);
        let quantities: BTreeSet<_> = values.map(|(_, quantity)| quantity).collect();
        diagram.units = quantities.iter().map(|it| it.unit_in(self.model)).collect();
        for (kind, ids) in self.ids_by_kind {
            let colour = format!("#{:06x}", kind.colour());
            diagram.legend.push(LegendEntry { kind, colour, ids });
        }
        diagram
    }

    fn place(&mut self, meshed: &Meshed, kind: MarkKind, opacity: f32, placement: DAffine3) {
        self.note(kind);
        let batch = &mut self.diagram.batch;
        let materials = &mut batch.details.materials;
        let wanted = Material::plain(kind.srgb(), opacity);
        let known = materials.iter().position(|material| *material == wanted);
        let material = known.unwrap_or_else(|| {
            materials.push(wanted);
            materials.len() - 1
        });
        let world_from_mesh = placement * DAffine3::from_translation(meshed.origin);
        for &mesh in &meshed.meshes {
            batch.instances.push(Instance {
                world_from_mesh: world_from_mesh.to_cols_array(),
                element: self.id,
                mesh,
                material: material as u32,
                layer: self.layer,
            });
        }
    }

    fn add_label(&mut self, label: Label) {
        let value = label.value.map(|(number, _)| number);
        let is_sound = label.point.into_iter().chain(value).all(f64::is_finite);
        if is_sound && self.diagram.labels.len() < MAX_LABELS {
            self.diagram.labels.push(label);
        }
    }

    fn note(&mut self, kind: MarkKind) {
        let ids = self.ids_by_kind.entry(kind).or_default();
        if ids.last() != Some(&self.id) {
            ids.push(self.id);
        }
    }
}

/// Right-handed axes whose Z runs along a direction.
pub(crate) fn axes_about(direction: DVec3) -> DMat3 {
    let z = direction.normalize_or(DVec3::Z);
    let x = z.any_orthonormal_vector();
    DMat3::from_cols(x, z.cross(x), z)
}
