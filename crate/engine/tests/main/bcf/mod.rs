use glam::DVec3;
use oriel_engine::{Engine, File, Finding, FindingElement, NoHost, OpenOptions};
use oriel_ifc::{attr, class};

const HOUSE: &[u8] = include_bytes!("../../../../../assets/house.ifc");
const RED: [u8; 3] = [255, 0, 0];

/// The house, a finding about one of its doors, and that door's GUID.
fn door_finding() -> (Engine, Finding, String) {
    let mut engine = Engine::default();
    let model = engine
        .open(&File::new(HOUSE.to_vec()).unwrap(), OpenOptions::default())
        .unwrap();
    let door = engine
        .model(model)
        .unwrap()
        .ifc()
        .all(class::IfcDoor)
        .next()
        .unwrap();
    let guid = door.words(attr::GlobalId).unwrap();
    let finding = Finding {
        title: "No fire rating".into(),
        description: "It is missing.".into(),
        topic_type: "Issue",
        elements: vec![FindingElement {
            model,
            id: door.id(),
            colour: RED,
        }],
        point: None,
    };
    (engine, finding, guid)
}

#[test]
fn a_finding_becomes_a_topic_whose_viewpoint_shows_it() {
    let (engine, finding, guid) = door_finding();
    let topic_of = |finding: &Finding| {
        let bytes = engine
            .findings_bcf(&[0], std::slice::from_ref(finding), &mut NoHost)
            .unwrap();
        oriel_bcf::read(&bytes).unwrap().topics.remove(0)
    };
    let topic = topic_of(&finding);
    assert_eq!(
        (topic.title.as_str(), &topic.guid),
        ("No fire rating", &topic_of(&finding).guid)
    );
    assert!(topic.models[0].ifc_project.is_some());
    let viewpoint = &topic.viewpoints[0];
    let components = viewpoint.components.as_ref().unwrap();
    assert_eq!(components.selection[0].ifc_guid, Some(guid));
    assert_eq!(components.coloring[0].color, "FF0000");

    let file = &viewpoint.snapshot.as_ref().unwrap().snapshot_data.0;
    let mut reader = png::Decoder::new(std::io::Cursor::new(file))
        .read_info()
        .unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut rgb).unwrap();
    let (pixels, _) = rgb.as_chunks::<3>();
    let is_red = |pixel: &&[u8; 3]| pixel[0] > 100 && pixel[1] == 0;
    let share = pixels.iter().filter(is_red).count() as f64 / pixels.len() as f64;
    assert!((0.05..0.5).contains(&share), "{share}");

    let point = DVec3::new(3.0, 4.0, 1.0);
    let at_point = topic_of(&Finding {
        point: Some(point),
        ..finding
    });
    let camera = at_point.viewpoints[0].perspective_camera.unwrap();
    let towards_point = (point - DVec3::from(camera.camera_view_point)).normalize();
    assert!(towards_point.distance(camera.camera_direction.into()) < 1e-9);
}

#[test]
fn too_many_findings_are_refused() {
    let (engine, finding, _) = door_finding();
    let error = engine
        .findings_bcf(&[0], &vec![finding; 2001], &mut NoHost)
        .unwrap_err();
    assert_eq!(
        (error.reason, error.text.code.as_str()),
        ("limit", "too-many-findings")
    );
}
