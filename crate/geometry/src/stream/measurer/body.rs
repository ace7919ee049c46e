//! Finds the items of an element's body, and lowers them as finely as it is asked to.

use super::figures::Gap;
use crate::annotation::Inherited;
use crate::outcome::Outcome;
use crate::shape::{Clipping, Curvedness, Solid, has_faces};
use crate::stream::Stream;
use crate::stream::context::{Context, PlacedItem};
use crate::stream::items::members;
use crate::stream::representation::candidates;
use crate::stream::solids::{POINTS_PER_ITEM, mapping};
use glam::{DAffine3, DVec3};
use oriel_ifc::{Entity, Fault, attr, class};
use oriel_kernel::{Bounds, Budget, PairTable, Polyhedron};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// An opening whose box reaches no deeper than this into a part's only touches it.
const REACH_M: f64 = 1e-6;

/// Comparing this many boxes costs as much as a point.
const BOXES_PER_POINT: usize = 8;

/// For copying a corner into place. It also bounds the memory that the copies take.
const WORK_PER_COPIED_CORNER: u64 = 400;

/// An item that has faces, where one element uses it.
#[derive(Clone, Copy)]
pub(super) struct Leaf<'m> {
    pub item: Entity<'m>,
    pub object_from_item: DAffine3,
    /// The id of the nearest shape aspect that holds it.
    pub aspect: Option<u32>,
    pub is_mapped: bool,
}

/// The items that are drawn as an element's body.
pub(super) struct Body<'m> {
    pub element: Entity<'m>,
    pub world_from_object: DAffine3,
    pub leaves: Vec<Leaf<'m>>,
}

/// The polyhedron of an item, which all its uses in one element share.
pub(super) struct Piece {
    pub shape: Polyhedron,
    /// The solids that it consists of, if there are several. They may overlap like items.
    shells: Vec<Polyhedron>,
    pub item_from_shape: DAffine3,
    pub bounds: Bounds,
    pub area_m2: f64,
    /// `None` if it is open.
    pub volume_m3: Option<f64>,
    pub is_flat: bool,
}

/// A piece in its place. There is one for each leaf.
#[derive(Clone)]
pub(super) struct Part {
    pub piece: Rc<Piece>,
    pub object_from_shape: DAffine3,
}

/// A body, with its curves divided to one fineness.
pub(super) struct Lowered {
    pub uncut: Vec<Part>,
    /// The parts less the openings. `None` if no opening reaches them.
    pub cut: Option<Result<Vec<Part>, Gap>>,
    /// Whether there are openings with a solid, and they all lie clear of the parts.
    pub is_missed: bool,
    /// Whether finer chords would change nothing.
    pub is_flat: bool,
}

impl Piece {
    fn new(mut shape: Polyhedron, item_from_shape: DAffine3, is_flat: bool) -> Self {
        // Face sets may share a list of points, of which each uses a few.
        shape.compact();
        let volume_m3 = shape.is_closed().then(|| shape.volume().abs());
        let mut shells = Vec::new();
        if volume_m3.is_some() && shape.has_several_shells() {
            shells = shape.shells();
        }
        // A void belongs to the shell around it.
        if shells.iter().any(|shell| shell.volume() < 0.0) {
            shells.clear();
        }
        Self {
            shells,
            bounds: shape.bounds(),
            area_m2: shape.area(),
            volume_m3,
            shape,
            item_from_shape,
            is_flat,
        }
    }

    /// Its shells, or else all of it.
    pub fn solids(&self) -> &[Polyhedron] {
        if self.shells.is_empty() {
            std::slice::from_ref(&self.shape)
        } else {
            &self.shells
        }
    }
}

impl Part {
    fn new(piece: Rc<Piece>, object_from_item: &DAffine3) -> Self {
        Self {
            object_from_shape: *object_from_item * piece.item_from_shape,
            piece,
        }
    }

    pub fn bounds(&self) -> Bounds {
        self.piece.bounds.transformed(&self.object_from_shape)
    }

    pub fn volume_m3(&self) -> Option<f64> {
        Some(self.piece.volume_m3? * self.object_from_shape.matrix3.determinant().abs())
    }

    /// Its points, in the element's object coordinates.
    pub fn points(&self) -> impl Iterator<Item = DVec3> {
        let points = self.piece.shape.points.iter();
        points.map(|&point| self.object_from_shape.transform_point3(point))
    }

    /// The normals of its faces there, each as long as twice the face's area.
    pub fn face_normals(&self) -> impl Iterator<Item = DVec3> {
        let axes = self.object_from_shape.matrix3;
        let turn = axes.inverse().transpose() * axes.determinant();
        let shape = &self.piece.shape;
        (0..shape.faces.len()).map(move |face| turn * shape.face_normal(face))
    }

    /// A copy of its polyhedron or of one of its shells, in the element's object coordinates.
    pub fn placed(&self, shape: &Polyhedron, budget: &Budget) -> Result<Polyhedron, Gap> {
        budget.spend(shape.corners.len(), WORK_PER_COPIED_CORNER)?;
        let mut shape = shape.clone();
        shape.transform(&self.object_from_shape);
        Ok(shape)
    }
}

impl Lowered {
    /// The parts as they are drawn.
    pub fn parts(&self) -> &[Part] {
        match &self.cut {
            Some(Ok(cut)) => cut,
            _ => &self.uncut,
        }
    }
}

impl<'m> Body<'m> {
    fn context<'a>(&self, openings: &'a [PlacedItem<'a>]) -> Context<'a>
    where
        'm: 'a,
    {
        Context {
            element: self.element,
            world_from_object: self.world_from_object,
            object_from_item: DAffine3::IDENTITY,
            material: None,
            constituent: None,
            inherited: Inherited::default(),
            is_mapped: false,
            openings,
            clipping: Clipping::AsWritten,
        }
    }
}

impl Stream {
    /// The items of the best representations that have any faces.
    pub(super) fn body_of<'m>(
        &mut self,
        element: Entity<'m>,
        aspects: &PairTable,
    ) -> Result<Body<'m>, Gap> {
        let mut candidates = candidates(element)?;
        candidates.retain(|candidate| candidate.is_body());
        if candidates.is_empty() || element.is(class::IfcAnnotation) {
            return Err(Gap::NoBody);
        }
        let place = self.placements.resolve(element, &mut self.lowering);
        let mut body = Body {
            element,
            world_from_object: place.world_from_object,
            leaves: Vec::new(),
        };
        for group in candidates.chunk_by(|a, b| a.rank == b.rank) {
            let mut group = group.to_vec();
            if group.len() > 1 {
                let openings = self.openings_in(element, &body.world_from_object);
                group = self.distinct_bodies(&group, &body.context(&openings));
            }
            for candidate in group {
                let shape = candidate.shape;
                let root = Leaf {
                    item: shape.entity(attr::MappedRepresentation).unwrap_or(shape),
                    object_from_item: DAffine3::IDENTITY,
                    aspect: None,
                    is_mapped: false,
                };
                self.add_leaves(root, aspects, &mut body.leaves)?;
            }
            if !body.leaves.is_empty() {
                return Ok(body);
            }
        }
        Err(Gap::NoBody)
    }

    /// Adds an item that has faces, or those within a representation, a map or a set.
    fn add_leaves<'m>(
        &mut self,
        mut node: Leaf<'m>,
        aspects: &PairTable,
        leaves: &mut Vec<Leaf<'m>>,
    ) -> Result<(), Fault> {
        let owner = node.item;
        self.lowering.spend(owner, POINTS_PER_ITEM)?;
        node.aspect = aspects.get(owner.id()).next().or(node.aspect);
        if has_faces(owner) {
            leaves.push(node);
            return Ok(());
        }
        let mut inner = Vec::new();
        if owner.class() == Some(class::IfcMappedItem) {
            let (representation, transform) = mapping(owner)?;
            node.object_from_item *= transform;
            node.is_mapped = true;
            inner.push(Ok(representation));
        } else {
            inner.extend(owner.entities(members(owner).unwrap_or(attr::Items)));
        }
        // A map and its representation are one level together.
        let levels = u32::from(!owner.is(class::IfcRepresentation));
        self.lowering.descend(owner, levels)?;
        let added = inner.into_iter().try_for_each(|item| {
            self.add_leaves(
                Leaf {
                    item: item?,
                    ..node
                },
                aspects,
                leaves,
            )
        });
        self.lowering.ascend(levels);
        added
    }

    /// Lowers a body with each chord halved so many times. It takes flat pieces from `earlier`.
    pub(super) fn lower(
        &mut self,
        body: &Body,
        halvings: u32,
        earlier: Option<&Lowered>,
    ) -> Result<Lowered, Gap> {
        self.lowering.chord = self.options.chord_tolerance.halved(halvings);
        self.lowering.warnings.clear();
        let mut pieces: FxHashMap<u32, Rc<Piece>> = FxHashMap::default();
        for (leaf, part) in body
            .leaves
            .iter()
            .zip(earlier.map_or(&[][..], |it| &it.uncut))
        {
            if part.piece.is_flat {
                pieces.insert(leaf.item.id(), part.piece.clone());
            }
        }
        let mut uncut = self.uncut_parts(body, Clipping::AsWritten, pieces)?;
        let is_nothing = |parts: &[Part]| parts.iter().all(|part| part.piece.shape.is_empty());
        // No exporter means to clip a whole element away.
        if is_nothing(&uncut) {
            uncut = self.uncut_parts(body, Clipping::SpareSolid, FxHashMap::default())?;
        }
        if is_nothing(&uncut) {
            return Err(Gap::NoBody);
        }
        self.check_warnings()?;

        self.lowering.curvedness = Some(Curvedness::Flat);
        let openings = self.openings_in(body.element, &body.world_from_object);
        let cut = self.cut_parts(body, &uncut, &openings).transpose();
        let are_openings_flat = self.lowering.curvedness == Some(Curvedness::Flat);
        Ok(Lowered {
            is_missed: cut.is_none() && !openings.is_empty(),
            is_flat: are_openings_flat && uncut.iter().all(|part| part.piece.is_flat),
            uncut,
            cut,
        })
    }

    fn uncut_parts(
        &mut self,
        body: &Body,
        clipping: Clipping,
        mut pieces: FxHashMap<u32, Rc<Piece>>,
    ) -> Result<Vec<Part>, Fault> {
        let mut parts = Vec::with_capacity(body.leaves.len());
        for leaf in &body.leaves {
            let piece = match pieces.entry(leaf.item.id()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(free) => {
                    self.lowering.curvedness = Some(Curvedness::Flat);
                    let solid = self.lowering.solid(leaf.item, clipping)?;
                    let is_flat = self.lowering.curvedness == Some(Curvedness::Flat);
                    free.insert(Rc::new(Piece::new(solid.shape, solid.placement, is_flat)))
                }
            };
            parts.push(Part::new(piece.clone(), &leaf.object_from_item));
        }
        Ok(parts)
    }

    fn cut_parts(
        &mut self,
        body: &Body,
        uncut: &[Part],
        openings: &[PlacedItem],
    ) -> Result<Option<Vec<Part>>, Gap> {
        let mut context = body.context(openings);
        let mut parts = uncut.to_vec();
        let mut is_reached = false;
        for (leaf, part) in body.leaves.iter().zip(&mut parts) {
            let bounds = part.bounds();
            self.lowering
                .spend(leaf.item, openings.len() / BOXES_PER_POINT)?;
            if !openings.iter().any(|it| it.bounds.meets(&bounds, -REACH_M)) {
                continue;
            }
            is_reached = true;
            self.lowering
                .spend(leaf.item, part.piece.shape.corners.len())?;
            let mut solid = Solid::new(part.piece.shape.clone(), part.piece.item_from_shape);
            context.object_from_item = leaf.object_from_item;
            self.cut(leaf.item, &mut solid, &context);
            let piece = Piece::new(solid.shape, solid.placement, part.piece.is_flat);
            *part = Part::new(Rc::new(piece), &leaf.object_from_item);
        }
        self.check_warnings().map_err(|_| Gap::OpeningNotCut)?;
        Ok(is_reached.then_some(parts))
    }

    /// Fails if lowering has had to leave something out.
    fn check_warnings(&self) -> Result<(), Gap> {
        for &(outcome, fault) in &self.lowering.warnings {
            if outcome.falsifies_body() || outcome == Outcome::OpeningNotCut {
                return Err(fault.into());
            }
        }
        Ok(())
    }
}
