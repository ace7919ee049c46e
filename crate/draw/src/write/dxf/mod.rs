//! DXF of AutoCAD 2007, whose text is UTF-8.
//!
//! Model space has the drawing at full size. Paper space has the frame and the title block, around a
//! viewport at the sheet's scale. The `dxf` crate has no hatches, so the tags are written here.

mod entities;
mod structure;
mod tags;

use crate::marks::Group;
use crate::message::DrawError;
use crate::options::DxfCoordinates;
use crate::region::{flat_bounds, rectangle};
use crate::sheet::{Drawing, Sheet};
use crate::units::{FOOT_M, INCH_M, is_unit};
use entities::Entities;
use glam::{DAffine2, DVec2};
use oriel_kernel::Bounds;
use std::collections::{BTreeMap, BTreeSet};
use tags::{Handle, Tags};

const MODEL_SPACE: Handle = Handle(1);
const PAPER_SPACE: Handle = Handle(2);

/// The name under which each entity has its element's GUID as extended data.
const APPLICATION: &str = "ORIEL";

/// The values of `$INSUNITS`, with their lengths.
const UNITS: [(u8, f64); 9] = [
    (1, INCH_M),
    (2, FOOT_M),
    (4, 0.001),
    (5, 0.01),
    (6, 1.0),
    (7, 1000.0),
    (10, 3.0 * FOOT_M),
    (13, 1e-6),
    (14, 0.1),
];

impl Drawing {
    /// The sheet as a DXF file.
    pub fn dxf(&self, coordinates: DxfCoordinates) -> Result<Vec<u8>, DrawError> {
        let sheet = self.only_sheet()?;
        let (file_from_view, unit_m) = self.file_from_view(sheet, coordinates)?;
        let mut entities = Entities {
            tags: Tags::default(),
            layers: BTreeSet::new(),
            line_types: BTreeMap::new(),
            next_handle: structure::FIRST_FREE_HANDLE,
            space: MODEL_SPACE,
            file_from_view,
            millimetre_m: sheet.millimetre_m(),
        };
        sheet.content.iter().for_each(|group| entities.add(group));
        entities.space = PAPER_SPACE;
        add_viewports(&mut entities, sheet);
        entities.file_from_view = DAffine2::from_scale(DVec2::splat(1.0 / sheet.millimetre_m()))
            * DAffine2::from_translation(-sheet.origin);
        sheet.margins.iter().for_each(|group| entities.add(group));

        let seen = Bounds::around(sheet.content.iter().map(Group::bounds)).non_empty();
        let corners = seen.map_or(vec![DVec2::ZERO], |seen| rectangle(&seen));
        let extent = flat_bounds(
            corners
                .into_iter()
                .map(|it| file_from_view.transform_point2(it)),
        );
        let tables = structure::tables(&mut entities, &extent);
        let blocks = structure::blocks(&mut entities);
        let mut file = Tags::default();
        file.section("HEADER", &header(&extent, unit_m, entities.new_handle()));
        file.section("CLASSES", &Tags::default());
        file.section("TABLES", &tables);
        file.section("BLOCKS", &blocks);
        file.section("ENTITIES", &entities.tags);
        file.section("OBJECTS", &structure::objects(sheet.format.size_mm));
        file.put(0, "EOF");
        Ok(file.0.into_bytes())
    }

    /// Also gives the length of the file's unit. On the map, a plan has eastings and northings, and
    /// any other view the map's heights.
    fn file_from_view(
        &self,
        sheet: &Sheet,
        coordinates: DxfCoordinates,
    ) -> Result<(DAffine2, f64), DrawError> {
        if coordinates == DxfCoordinates::Model {
            return Ok((
                DAffine2::from_scale(DVec2::splat(1.0 / self.unit_m)),
                self.unit_m,
            ));
        }
        let map = self.map.ok_or(DrawError::NotOnMap)?;
        let in_metres = if sheet.is_level {
            let map_from_view = map.map_from_model * sheet.view_from_shared.inverse();
            let [x, y, _, origin] = map_from_view
                .to_cols_array_2d()
                .map(|it| DVec2::from_slice(&it));
            DAffine2::from_cols(x, y, origin)
        } else {
            let up = sheet.view_from_shared.matrix3.z_axis.truncate();
            DAffine2::from_translation(up * map.map_from_model.translation.z)
        };
        Ok((
            DAffine2::from_scale(DVec2::splat(1.0 / map.unit_m())) * in_metres,
            map.unit_m(),
        ))
    }
}

fn header(extent: &Bounds, unit_m: f64, next_handle: Handle) -> Tags {
    let unit = UNITS
        .iter()
        .find(|(_, length_m)| is_unit(unit_m, *length_m));
    let is_metric = !is_unit(unit_m, INCH_M) && !is_unit(unit_m, FOOT_M);
    let mut tags = Tags::default();
    tags.put(9, "$ACADVER").put(1, "AC1021");
    tags.put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
    tags.put(9, "$EXTMIN").place(10, extent.min.truncate());
    tags.put(9, "$EXTMAX").place(10, extent.max.truncate());
    tags.put(9, "$INSUNITS")
        .put(70, unit.map_or(0, |&(code, _)| code));
    tags.put(9, "$MEASUREMENT").put(70, u8::from(is_metric));
    tags.put(9, "$LWDISPLAY").put(290, 1);
    // Dashes are at full size, as all else in model space.
    tags.put(9, "$PSLTSCALE").put(70, 0);
    tags.put(9, "$HANDSEED").handle(5, next_handle);
    tags
}

/// The first viewport of a layout is the view of the paper itself. The second shows the model.
fn add_viewports(entities: &mut Entities, sheet: &Sheet) {
    let size_mm = sheet.format.size_mm;
    let file_from_view = entities.file_from_view;
    let centre = sheet.origin + size_mm / 2.0 * sheet.millimetre_m();
    let right = file_from_view.matrix2.x_axis;
    let model_height = size_mm.y * sheet.millimetre_m() * right.length();
    let views = [
        (size_mm / 2.0, DVec2::ZERO, size_mm.y, 0.0),
        (
            DVec2::ZERO,
            file_from_view.transform_point2(centre),
            model_height,
            -right.to_angle(),
        ),
    ];
    for ((centre, target, height, twist_rad), id) in views.into_iter().zip(1..) {
        let handle = entities.new_handle();
        let tags = &mut entities.tags;
        tags.object("VIEWPORT", handle, PAPER_SPACE)
            .subclass("AcDbEntity")
            .put(67, 1)
            .put(8, 0);
        tags.subclass("AcDbViewport").place(10, size_mm / 2.0);
        tags.real(40, size_mm.x)
            .real(41, size_mm.y)
            .put(68, id)
            .put(69, id)
            .point(12, centre);
        tags.point(16, DVec2::ZERO).put(36, 1).place(17, target);
        tags.real(45, height)
            .real(51, twist_rad.to_degrees())
            .put(90, 0);
    }
}
