//! Calm colours for elements that have none.

use oriel_ifc::Class;

pub(super) const NEUTRAL: [f32; 3] = [0.78, 0.78, 0.77];

/// 0xRRGGBBAA, and the classes that have it, without their `Ifc`. The nearest supertype in this
/// table decides.
const PALETTE: &[(u32, &str)] = &[
    (0xe9e4daff, "Wall"),
    (
        0xc9c7c2ff,
        "Slab Ramp RampFlight BridgeElement_K TunnelElement_K CivilStructureElement_K",
    ),
    (0xa8705aff, "Roof Chimney"),
    (0xb9bcc0ff, "Column Curb_K Kerb GutterSegment_K"),
    (
        0x93a1b0ff,
        "Beam Member Plate BridgeGirder_K BridgeCable_K Bearing",
    ),
    (0xb58f68ff, "Door"),
    (0x9cc3d866, "Window"),
    (0x9cc3d880, "CurtainWall"),
    (0xcfc6b8ff, "Stair StairFlight"),
    (
        0x6f767dff,
        "Railing Guard_K Rail Fastener MechanicalFastener DiscreteAccessory",
    ),
    (
        0xf1eee7ff,
        "Covering SanitaryTerminal PavementAddition_K SurfaceFeature",
    ),
    (
        0xa5a29bff,
        "Footing Pile DeepFoundation Course TrackElement RoadShoulder_K",
    ),
    (0x9a6a54ff, "ReinforcingElement"),
    (0xc4a987ff, "FurnishingElement"),
    (0xa9b4bdff, "DistributionElement TransportElement"),
    (
        0x7f9fb5ff,
        "PipeSegment PipeFitting FlowSegment FlowFitting Sign RoadSignElement_K",
    ),
    (0xb7c0c4ff, "DuctSegment DuctFitting"),
    (
        0xc9b36eff,
        "CableSegment CableCarrierSegment CableCarrierFitting",
    ),
    (0xf2e8c4ff, "LightFixture Lamp"),
    (0xa9b78fff, "Site GeographicElement RoadMedianStrip_K"),
    (
        0xb3a184ff,
        "EarthworksElement GeotechnicalElement EarthworkElement_K RoadBody_K",
    ),
    (0x5f6266ff, "Pavement RoadPavement_K"),
    (0x7db4e0ff, "Space SpatialZone"),
    (0xe09a6bff, "FeatureElementSubtraction"),
    (0xc7c7c440, "VirtualElement"),
];

/// sRGB and opacity.
pub(super) fn of(lineage: &[Class]) -> ([f32; 3], f32) {
    let listed = |name: &str| {
        PALETTE
            .iter()
            .find(|(_, names)| names.split(' ').any(|listed| listed == name))
    };
    let mut names = lineage.iter().filter_map(|class| class.name().get(3..));
    let Some((rgba, _)) = names.find_map(listed) else {
        return (NEUTRAL, 1.0);
    };
    let [red, green, blue, opacity] = rgba.to_be_bytes().map(|channel| f32::from(channel) / 255.0);
    ([red, green, blue], opacity)
}
