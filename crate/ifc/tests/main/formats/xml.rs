use super::{decoded, problems};
use oriel_ifc::{Model, Version};

fn ifc4(body: &str) -> String {
    let text = format!(
        "<?xml version='1.0'?>\n<ifc:ifcXML xmlns:ifc='urn:ifcXML/IFC4/Add2' xmlns:xsi='urn:xsi'>\n{body}\n</ifc:ifcXML>"
    );
    crate::sketch::seed(text, "ifcxml")
}

fn records(text: impl Into<Vec<u8>>) -> Vec<String> {
    decoded(&Model::open(text).unwrap())
}

#[test]
fn ifc2x3_has_an_element_for_each_value() {
    let model = Model::open(
        "<ex:iso_10303_28 xmlns:ex='urn:ex'><ex:iso_10303_28_header><ex:name>a.ifcxml</ex:name></ex:iso_10303_28_header>
        <uos xmlns='urn:ifcXML/IFC2x3/FINAL'>
        <IfcPolyline id='i7'><Points><IfcCartesianPoint pos='1' ref='i8' xsi:nil='true'/><IfcCartesianPoint pos='0' id='i9'>
          <Coordinates ex:cType='list'>0. 1e3</Coordinates></IfcCartesianPoint></Points></IfcPolyline>
        <IfcCartesianPoint id='i8'><Coordinates><IfcLengthMeasure>1</IfcLengthMeasure><IfcLengthMeasure>2</IfcLengthMeasure></Coordinates></IfcCartesianPoint>
        <IfcSIUnit id='i2'><UnitType>lengthunit</UnitType><Prefix xsi:nil='true'/><Name>metre</Name></IfcSIUnit>
        <IfcPropertySingleValue id='i3'><Name>a &amp; <![CDATA[<b>]]><!-- c --> '&#xE9;'\\</Name>
          <NominalValue><IfcBoolean>true</IfcBoolean></NominalValue></IfcPropertySingleValue>
        </uos></ex:iso_10303_28>",
    )
    .unwrap();
    assert_eq!(
        (model.version(), problems(&model)),
        (Version::IFC2X3_TC1, Vec::new())
    );
    assert_eq!(
        decoded(&model),
        [
            "#7=IfcPolyline((#9,#8))",
            "#9=IfcCartesianPoint((0,1000))",
            "#8=IfcCartesianPoint((1,2))",
            "#2=IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)",
            "#3=IfcPropertySingleValue('a & <b> 'é'\\',$,IFCBOOLEAN(.T.),$)",
        ]
    );
}

#[test]
fn ifc4_nests_relationships_under_inverse_attributes() {
    let text = ifc4(
        "<IfcWall id='i1' Name='W'><ObjectPlacement xsi:type='ifc:IfcLocalPlacement' id='place'/>
          <HasOpenings><RelatedOpeningElement xsi:type='IfcOpeningElement'><ObjectPlacement href='place' xsi:nil='true'/></RelatedOpeningElement></HasOpenings>
          <HasAssociations><IfcRelAssociatesMaterial><RelatingMaterial><IfcMaterial Name='M'/></RelatingMaterial></IfcRelAssociatesMaterial></HasAssociations>
        </IfcWall>
        <IfcSlab><HasAssociations><IfcRelAssociatesMaterial ref='shared'/></HasAssociations></IfcSlab>
        <IfcRelAssociatesMaterial id='shared'><RelatedObjects><IfcWall ref='i1'/></RelatedObjects></IfcRelAssociatesMaterial>",
    );
    assert_eq!(
        records(text),
        [
            "#1=IfcWall($,$,'W',$,$,#2,$,$,$)",
            "#2=IfcLocalPlacement($,$)",
            "#3=IfcRelVoidsElement($,$,$,$,#1,#4)",
            "#4=IfcOpeningElement($,$,$,$,$,#2,$,$,$)",
            "#5=IfcRelAssociatesMaterial($,$,$,$,(#1),#6)",
            "#6=IfcMaterial('M',$,$)",
            "#7=IfcSlab($,$,$,$,$,$,$,$,$)",
            "#8=IfcRelAssociatesMaterial($,$,$,$,(#1,#7),$)",
        ]
    );
}

#[test]
fn lists_of_lists_are_read_in_each_form() {
    let voids = |rows: &str| {
        format!(
            "<IfcIndexedPolygonalFaceWithVoids><InnerCoordIndices {rows}</InnerCoordIndices></IfcIndexedPolygonalFaceWithVoids>"
        )
    };
    let cells = |with_pos: bool| -> String {
        let cell = |n: usize| {
            format!(
                "<IfcPositiveInteger-wrapper pos='{}'>{}</IfcPositiveInteger-wrapper>",
                if with_pos {
                    format!("{} {}", n / 3, n % 3)
                } else {
                    String::new()
                },
                n + 1
            )
        };
        (0..6).map(cell).collect()
    };
    let rows = "><Seq-IfcPositiveInteger-wrapper>1 2 3</Seq-IfcPositiveInteger-wrapper><Seq-IfcPositiveInteger-wrapper>4 5 6</Seq-IfcPositiveInteger-wrapper>";
    for form in [
        rows.into(),
        format!(">{}", cells(true)),
        format!("arraySize='2 3'>{}", cells(false)),
    ] {
        assert_eq!(
            records(ifc4(&voids(&form))),
            ["#1=IfcIndexedPolygonalFaceWithVoids($,((1,2,3),(4,5,6)))"]
        );
    }
    let site = "<IfcSite><RefLatitude><IfcCompoundPlaneAngleMeasure>51 30 0</IfcCompoundPlaneAngleMeasure></RefLatitude></IfcSite>";
    assert!(records(ifc4(site))[0].contains(",(51,30,0),"));
    let curve = "<IfcIndexedPolyCurve><Points xsi:type='IfcCartesianPointList2D' CoordList='0 0 1 2'/>
        <Segments><IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper></Segments></IfcIndexedPolyCurve>";
    assert_eq!(
        records(ifc4(curve)),
        [
            "#1=IfcIndexedPolyCurve(#2,(IFCLINEINDEX((1,2))),$)",
            "#2=IfcCartesianPointList2D(((0,0),(1,2)))"
        ]
    );
}

#[test]
fn decimal_commas_and_empty_lists_are_read() {
    let body = "<IfcVector Magnitude='0,5'/><IfcPerson MiddleNames=''/><IfcCurveBoundedPlane/>";
    assert_eq!(
        records(ifc4(body)),
        [
            "#1=IfcVector($,0.5)",
            "#2=IfcPerson($,$,$,$,$,$,$,$)",
            "#3=IfcCurveBoundedPlane($,$,())"
        ]
    );
}

#[test]
fn encodings_give_the_same_names() {
    let text = ifc4("<IfcMaterial Name='Béton'/>");
    let utf16: Vec<_> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [
        utf16,
        format!("\u{feff}{text}").into(),
        text.chars().map(|character| character as u8).collect(),
    ] {
        assert_eq!(records(bytes), ["#1=IfcMaterial('Béton',$,$)"]);
    }
}

#[test]
fn no_entity_is_resolved_and_no_value_escapes_its_record() {
    let declared = "<!DOCTYPE ifcXML [<!ENTITY outer SYSTEM 'outer.txt'><!ENTITY inner 'many'>]>";
    let body = "<IfcMaterial Name='&outer;'><Description>&inner;</Description></IfcMaterial><IfcDirection DirectionRatios='1);#9=IFCWALL( 0'/>";
    assert_eq!(
        records(format!("{declared}<ifcXML>{body}</ifcXML>")),
        [
            "#1=IfcMaterial('&outer;','&inner;',$)",
            "#2=IfcDirection(('1);#9=IFCWALL(',0))"
        ]
    );
}

#[test]
fn faults_are_reported_on_the_lines_of_the_xml() {
    let text = ifc4(
        "<IfcMaterial Name='A'/>\n<IfcPolyline id='i5'><Points><IfcCartesianPoint ref='i9'/></Points></IfcPolyline>\n\n<IfcMaterial Name='cut",
    );
    let model = Model::open(text).unwrap();
    let found: Vec<_> = problems(&model)
        .into_iter()
        .map(|(record, line, _)| (record, line))
        .collect();
    assert_eq!(
        (found, decoded(&model).len()),
        (vec![(None, Some(6)), (Some(5), Some(4))], 2)
    );
}
