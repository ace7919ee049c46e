//! The conventional fills, and which of them a material gets.

use crate::marks::{Colour, WHITE};
use glam::DVec2;
use oriel_geometry::{FillStyle, HatchLines};
use oriel_ifc::{Entity, attr};
use oriel_scene::Stroke;

const HATCH_INK: Colour = [0.2; 3];

/// A kind of material that drawings tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Substance {
    /// Air, and things whose inside does not matter, such as furniture.
    Void,
    Insulation,
    /// Plaster, boards, screeds, tiles and the space between studs.
    Lining,
    Glass,
    Masonry,
    Concrete,
    Stone,
    Timber,
    /// Metals, membranes and asphalt, which are thin.
    Dense,
    Earth,
    /// Built, of no known material.
    Unknown,
}

/// Words in the names of materials, in the languages of most models. The first match counts, so
/// "concrete block" is masonry. A word between spaces must stand alone.
const WORDS: [(Substance, &str); 10] = [
    (
        Substance::Void,
        " air |cavity|luft|spouw|lucht| aire |空气|공기|воздух|foliage|water |wasser ",
    ),
    (
        Substance::Insulation,
        "insul|dämm|daemm|isol|aisl|eriste|wool|wolle| eps | xps | pir |polystyr|保温|断熱|단열|утепл|изоляц",
    ),
    (
        Substance::Lining,
        " stud|furring|firring|plaster|gyps|gips|putz|render|stucco|plâtre|enduit|yeso|screed|estrich|\
         chape| tile|fliese|tegel|grout|mortar|mörtel|carpet|石膏|砂浆|석고|몰탈|штукатур|гипс",
    ),
    (
        Substance::Glass,
        "glas|glaz|verre|vidrio|vetro|玻璃|ガラス|유리|стекл",
    ),
    (
        Substance::Masonry,
        "mason|brick|block| cmu |mauer|ziegel|kalksand|porenbeton|leichtbeton|metsel|baksteen|kalkzand|\
         brique|maçonn|parpaing|ladrillo|matton|tiili|砖|砌|벽돌|조적|кирпич",
    ),
    (
        Substance::Concrete,
        "concrete|beton|béton|hormig|calcestr|concreto|混凝土|砼|コンクリート|콘크리트|бетон",
    ),
    (
        Substance::Stone,
        "stone|stein|steen|granit|marble|marmor|pierre|piedra|石|석재|камень",
    ),
    (
        Substance::Timber,
        "wood|timber|lumber|glulam| clt | oak|spruce|larch| pine|holz|eiche|fichte|hout|bois|madera|\
         legno| puu| trä |木|목재|дерев",
    ),
    (
        Substance::Dense,
        "steel|metal|métal| iron|alumin|zinc|copper|stahl|staal|acier|acero|acciaio|teräs|stål| s235\
         | s275| s355|membran|bitum|asphalt|rubber|epdm|钢|鋼|철골|강재|сталь|металл",
    ),
    (
        Substance::Earth,
        "earth|soil|ground|terrain|grass|gravel| sand |planting|erde|erdreich|kies|grond|terre |土|흙|грунт",
    ),
];

impl Substance {
    /// By a material's name, or else its category.
    pub fn of(material: Entity) -> Option<Self> {
        let mut texts = [attr::Name, attr::Category].into_iter();
        texts.find_map(|name| Self::named(&material.text(name)?))
    }

    fn named(name: &str) -> Option<Self> {
        let words = name
            .to_lowercase()
            .replace(|it: char| !it.is_alphanumeric(), " ");
        let words = format!(" {words} ");
        let is_in_name = |word: &str| words.contains(word);
        let found = WORDS
            .iter()
            .find(|(_, list)| list.split('|').any(is_in_name));
        found.map(|&(substance, _)| substance)
    }

    /// Its fill, on a sheet where a millimetre stands for `millimetre_m`.
    pub fn fill(self, millimetre_m: f64) -> FillStyle {
        let lines = |degrees: f64, spacing_mm: f64| HatchLines {
            start: DVec2::ZERO,
            direction: DVec2::from_angle(degrees.to_radians()),
            step: DVec2::Y * spacing_mm * millimetre_m,
            stroke: Stroke {
                colour: Some(HATCH_INK),
                ..Stroke::default()
            },
        };
        // Every other line is shifted by half a period.
        let dashed = |mut hatch: HatchLines, dash_mm: [f64; 2]| {
            hatch.stroke.dashes_m = vec![dash_mm.map(|it| (it * millimetre_m) as f32)];
            hatch.step.x = (dash_mm[0] + dash_mm[1]) / 2.0 * millimetre_m;
            hatch
        };
        let between = |hatch: HatchLines| HatchLines {
            start: hatch.direction.perp() * hatch.step.y / 2.0,
            ..hatch
        };
        let (colour, hatches) = match self {
            Self::Void => (WHITE, vec![]),
            Self::Insulation => (WHITE, vec![lines(60.0, 0.8), lines(120.0, 0.8)]),
            Self::Lining => ([0.8; 3], vec![]),
            Self::Glass => ([0.85, 0.92, 0.96], vec![]),
            Self::Masonry => ([0.93; 3], vec![lines(45.0, 0.8)]),
            Self::Concrete => {
                let broken = dashed(between(lines(45.0, 1.8)), [0.9, 0.5]);
                ([0.76; 3], vec![lines(45.0, 1.8), broken])
            }
            Self::Stone => ([0.88; 3], vec![dashed(lines(45.0, 0.8), [1.2, 0.5])]),
            Self::Timber => ([0.95, 0.91, 0.84], vec![lines(135.0, 0.6)]),
            Self::Dense => ([0.12; 3], vec![]),
            Self::Earth => ([0.96; 3], vec![dashed(lines(135.0, 1.6), [1.0, 2.0])]),
            Self::Unknown => ([0.55; 3], vec![]),
        };
        FillStyle {
            colour: Some(colour),
            hatches,
        }
    }
}
