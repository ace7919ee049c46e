//! People, addresses, references, dates and map coordinates.

use super::{Logical, Rule, Subject, rule};
use crate::attr::*;
use crate::class::*;
use crate::{Attr, Version};

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcPerson, "WR1", "A person must have a family name or a given name.", |it| it.has_any(&[FamilyName, GivenName])),
    rule(IfcPerson, "IdentifiablePerson", "A person must have an identification, a family name or a given name.",
        |it| it.has_any(&[Identification, FamilyName, GivenName])),
    rule(IfcPerson, "ValidSetOfNames", "Middle names need a family name or a given name.",
        |it| Some(!it.has(MiddleNames) || it.has_any(&[FamilyName, GivenName])?)),
    rule(IfcPostalAddress, "WR1", EMPTY_ADDRESS,
        |it| it.has_any(&[InternalLocation, AddressLines, PostalBox, PostalCode, Town, Region, Country])),
    rule(IfcTelecomAddress, "MinimumDataProvided WR1", EMPTY_ADDRESS,
        |it| it.has_any(
            &[TelephoneNumbers, FacsimileNumbers, PagerNumber, ElectronicMailAddresses, WWWHomePageURL, MessagingIDs])),
    rule(IfcOwnerHistory, "CorrectChangeAction", "A change needs the date of the last modification.",
        |it| Some(it.has(LastModifiedDate) || matches!(&*it.word(ChangeAction)?, "NOTDEFINED" | "NOCHANGE"))),
    rule(IfcApproval, "HasIdentifierOrName", "An approval must have an identifier or a name.",
        |it| it.has_any(&[Identifier, Name])),
    rule(IfcAppliedValue, "WR1", "It must have a value, or be the total of others.",
        |it| Some(it.has(AppliedValue) || !it.referrers(IfcAppliedValueRelationship, ComponentOfTotal).is_empty())),

    rule(IfcExternalReference, "WR1", "A reference must have an identification, a location or a name.",
        |it| it.has_any(&[ItemReference, Identification, Location, Name])),
    rule(IfcDocumentReference, "WR1", "A reference must have either a name or a document, and not both.",
        |it| Some(it.has(Name) != has_document(it))),
    rule(IfcDocumentElectronicFormat, "WR1", "A format must have a file extension or a media type.",
        |it| it.has_any(&[FileExtension, MimeContentType])),

    rule(IfcCalendarDate, "WR21", "The month must have the day.", is_valid_date),
    rule(IfcLocalTime, "WR21", "Seconds need minutes.", |it| it.needs(SecondComponent, MinuteComponent)),

    rule(IfcCoordinateReferenceSystem, "NameOrWKT", "A reference system must have a name or a well-known text.",
        |it| Some(it.has(Name) || it.referrers(IfcWellKnownText, CoordinateReferenceSystem).len() == 1)),
    rule(IfcProjectedCRS, "IsLengthUnit MapUnitIsLength WR11", "The map's unit must be one of length.",
        |it| it.unit_is(MapUnit, "LENGTHUNIT")),
    rule(IfcGeographicCRS, "AngleUnitIsPlaneAngle", "The unit of angles must be one of plane angles.",
        |it| it.unit_is(AngleUnit, "PLANEANGLEUNIT")),
    rule(IfcGeographicCRS, "HeightUnitIsLength", "The unit of heights must be one of length.",
        |it| it.unit_is(HeightUnit, "LENGTHUNIT")),
    rule(IfcMapConversion, "TargetCRSOnlyProjected", "The target must be a projected reference system.",
        |it| it.only(TargetCRS, &[IfcProjectedCRS])),
    rule(IfcRigidOperation, "SameCoordinateType", "The two coordinates must both be lengths, or both be angles.",
        has_like_coordinates),
];

const EMPTY_ADDRESS: &str = "An address must not be empty.";

/// The link between the two changed its direction with IFC4.
fn has_document(reference: Subject) -> bool {
    if reference.model().version() < Version::IFC4_FINAL {
        !reference
            .referrers(IfcDocumentInformation, DocumentReferences)
            .is_empty()
    } else {
        reference.has(ReferencedDocument)
    }
}

/// The standard's IfcValidCalendarDate.
fn is_valid_date(date: Subject) -> Logical {
    let integer = |name| date.get(name)?.integer();
    let is_leap = |year: i64| (year % 4 == 0 && year % 100 != 0) || year % 400 == 0;
    let days = match integer(MonthComponent)? {
        4 | 6 | 9 | 11 => 30,
        2 if is_leap(integer(YearComponent)?) => 29,
        2 => 28,
        _ => 31,
    };
    Some((1..=days).contains(&integer(DayComponent)?))
}

fn has_like_coordinates(operation: Subject) -> Logical {
    let type_of = |name: Attr| Some(operation.get(name)?.typed()?.0.to_ascii_uppercase());
    let types = [type_of(FirstCoordinate)?, type_of(SecondCoordinate)?];
    let are_both = |ending: &str| types.iter().all(|name| name.ends_with(ending));
    Some(are_both("LENGTHMEASURE") || are_both("PLANEANGLEMEASURE"))
}
