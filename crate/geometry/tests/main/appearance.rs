//! Units, older schemas and limits of styles, lights and annotations. The browser tests check how
//! they look.

use crate::sketch;
use oriel_geometry::stream::{Options, Stream};
use oriel_scene::{Batch, Figure, LightKind, PhotometrySource, TextureMode};

/// One element with these items, in millimetres and degrees, for plotting at 1:50. Returns the
/// problems too.
fn drawn(schema: &str, items: &str, others: &str) -> (Batch, Vec<String>) {
    let model = sketch::model(
        schema,
        &format!(
            "IfcUnitAssignment((IfcSIUnit(UnitType=.LENGTHUNIT., Prefix=.MILLI., Name=.METRE.),
               IfcConversionBasedUnit(UnitType=.PLANEANGLEUNIT., ConversionFactor=IfcMeasureWithUnit(
                 IFCREAL(0.017453292519943), IfcSIUnit(UnitType=.PLANEANGLEUNIT., Name=.RADIAN.)))));
             #1=IfcCartesianPoint((0.,0.,0.)); #2=IfcCartesianPoint((1000.,0.,0.)); #3=IfcCartesianPoint((0.,1000.,0.));
             #4=IfcColourRgb($,1.,0.,0.); #5=IfcAxis2Placement3D(#1); #6=IfcPolyline((#1,#2,#3,#1));
             IfcBuildingElementProxy(Representation=IfcProductDefinitionShape(Representations=(IfcShapeRepresentation(
               IfcGeometricRepresentationSubContext(TargetScale=0.02), 'Body', $, ({items})))));
             {others}"
        ),
    );
    let mut stream = Stream::new(&model, Options::default());
    let batch = stream.batch(&model, 0..1);
    (
        batch,
        stream
            .take_problems()
            .into_iter()
            .map(|problem| problem.message)
            .collect(),
    )
}

#[track_caller]
fn assert_near(actual: &[f32], expected: &[f32]) {
    let is_near =
        |(actual, expected): (&f32, &f32)| (actual - expected).abs() <= 1e-5 * expected.abs();
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(is_near),
        "{actual:?}, not {expected:?}"
    );
}

#[test]
fn a_spot_is_measured_in_the_files_units_and_grows_with_its_mapped_item() {
    let spot = "IfcLightSourceSpot($,#4,$,1.,#2,3000.,1.,0.002,0.000004,IfcDirection((0.,0.,-1.)),$,60.,30.)";
    let map = format!("IfcRepresentationMap(#5, IfcShapeRepresentation(Items=({spot})))");
    let item = format!(
        "IfcMappedItem({map}, IfcCartesianTransformationOperator3D(LocalOrigin=#3, Scale=2.))"
    );
    let (batch, _) = drawn("IFC4", &item, "");
    let [light] = &batch.details.lights[..] else {
        panic!("{:?}", batch.details.lights)
    };
    let LightKind::Point {
        radius_m,
        attenuation,
        cone: Some(cone),
    } = light.kind
    else {
        panic!("{light:?}")
    };
    assert_eq!(light.position, [2.0, 1.0, 0.0]);
    assert_near(&attenuation, &[1.0, 1.0, 1.0]);
    assert_near(
        &[
            radius_m,
            cone.beam_rad.to_degrees(),
            cone.spread_rad.to_degrees(),
        ],
        &[6.0, 30.0, 60.0],
    );
}

#[test]
fn fixtures_share_one_distribution() {
    let lamp = "IfcLightSourceGoniometric(LightColour=#4, Position=#5, LuminousFlux=800., LightDistributionDataSource=#7)";
    let table = "#7=IfcLightIntensityDistribution(.TYPE_C., (IfcLightDistributionData(0., (0.,90.), (360.,0.))));";
    let (batch, _) = drawn("IFC2X3", &format!("{lamp},{lamp}"), table);
    assert_eq!(
        (batch.details.lights.len(), batch.details.photometries.len()),
        (2, 1)
    );
    let PhotometrySource::Table(distribution) = &batch.details.photometries[0].source else {
        panic!()
    };
    assert_near(&distribution.candela_per_klm[..3], &[360.0, 350.0, 340.0]);
}

#[test]
fn an_ifc2x3_occurrence_draws_its_curve_with_dashes_at_the_plot_scale() {
    let style = "IfcCurveStyle($, IfcDraughtingPreDefinedCurveFont('dashed'), IFCPOSITIVELENGTHMEASURE(20.), #4)";
    let (batch, _) = drawn(
        "IFC2X3",
        &format!("IfcAnnotationCurveOccurrence(#6, (IfcPresentationStyleAssignment(({style}))))"),
        "",
    );
    let Figure::Lines { stroke, .. } = &batch.details.drawings[0].figure else {
        panic!()
    };
    assert_eq!(stroke.colour, Some([1.0, 0.0, 0.0]));
    assert_near(
        &[&[stroke.width_m], stroke.dashes_m.as_flattened()].concat(),
        &[0.02, 0.2, 0.075],
    );
}

#[test]
fn draughting_text_is_sized_on_paper() {
    let style = "IfcTextStyle(TextFontStyle=IfcTextStyleFontModel(FontSize=IFCLENGTHMEASURE(3.5)), ModelOrDraughting=.F.)";
    let (batch, _) = drawn(
        "IFC4",
        "#7",
        &format!("#7=IfcTextLiteral('Hall', #5, .RIGHT.); IfcStyledItem(#7, ({style}));"),
    );
    let Figure::Text(text) = &batch.details.drawings[0].figure else {
        panic!()
    };
    assert_near(&[text.size_m], &[0.175]);
}

#[test]
fn an_ifc2x3_texture_has_its_type_and_its_map_by_points() {
    let others = "#7=IfcShellBasedSurfaceModel((IfcOpenShell((IfcFace((IfcFaceOuterBound(IfcPolyLoop((#1,#2,#3)),.T.)))))));
        IfcVertexBasedTextureMap((IfcTextureVertex((0.,4.)),IfcTextureVertex((0.,0.)),IfcTextureVertex((2.,0.))), (#3,#1,#2));
        IfcStyledItem(#7, (IfcPresentationStyleAssignment((IfcSurfaceStyle($, .BOTH., (
          IfcSurfaceStyleWithTextures((IfcImageTexture(.T.,.T.,.BUMP.,$,'relief.png')))))))));";
    let (batch, _) = drawn("IFC2X3", "#7", others);
    assert_eq!(
        batch.details.materials[0].textures[0].mode,
        TextureMode::Bump
    );
    assert_eq!(batch.geometry.uvs, [[0.0, 0.0], [2.0, 0.0], [0.0, 4.0]]);
}

#[test]
fn a_pattern_that_is_too_fine_or_has_no_step_leaves_an_outline_and_a_problem() {
    let hatch = |step: &str| {
        format!(
            "IfcFillAreaStyleHatching(IfcCurveStyle(), IFCPOSITIVELENGTHMEASURE({step}), $, $, 45.)"
        )
    };
    let tiles = |step: &str| {
        let vectors = format!(
            "IfcVector(IfcDirection((1.,0.)),{step}), IfcVector(IfcDirection((0.,1.)),{step})"
        );
        format!("IfcFillAreaStyleTiles(({vectors}), (IfcStyledItem(#6)), 1.)")
    };
    for fill in ["0.", "1.E-3", "1.E-300"]
        .into_iter()
        .flat_map(|step| [hatch(step), tiles(step)])
    {
        let others = format!(
            "#7=IfcAnnotationFillArea(#6); IfcStyledItem(#7, (IfcFillAreaStyle($, ({fill}))));"
        );
        let (batch, problems) = drawn("IFC4", "#7", &others);
        assert_eq!(batch.details.drawings.len(), 1, "{fill}");
        assert!(
            problems.len() == 1 && problems[0].contains("past the limit"),
            "{fill}: {problems:?}"
        );
    }
}

#[test]
fn a_texture_with_no_mode_is_diffuse_and_so_multiplies_the_colour() {
    for (mode, expected) in [
        ("$", TextureMode::Modulate),
        ("'DIFFUSE'", TextureMode::Modulate),
        ("'TEXTURE'", TextureMode::Colour),
    ] {
        let texture = format!("IfcImageTexture(Mode={mode},URLReference='a.png')");
        let styled = format!(
            "#7=IfcBlock(#5,1.,1.,1.); IfcStyledItem(#7,(IfcSurfaceStyle(Styles=(IfcSurfaceStyleWithTextures(({texture}))))));"
        );
        let (batch, _) = drawn("IFC4X3_ADD2", "#7", &styled);
        assert_eq!(batch.details.materials[0].textures[0].mode, expected);
    }
}

#[test]
fn a_texture_with_no_coordinates_repeats_once_a_metre_or_is_stretched_over_each_face() {
    for (repeats, greatest) in [(".T.", [4.0, 3.0]), (".F.", [1.0, 1.0])] {
        let texture = format!("IfcImageTexture({repeats},{repeats},URLReference='a.png')");
        let styled = format!(
            "#7=IfcBlock(#5,4000.,200.,3000.); IfcStyledItem(#7,(IfcSurfaceStyle(Styles=(IfcSurfaceStyleWithTextures(({texture}))))));"
        );
        let (batch, _) = drawn("IFC4X3_ADD2", "#7", &styled);
        let most = |axis: usize| {
            batch
                .geometry
                .uvs
                .iter()
                .map(|uv| uv[axis])
                .fold(0.0, f32::max)
        };
        assert_near(&[most(0), most(1)], &greatest);
    }
}
