//! Boundary conditions: how a support holds a structure, or a joint a member.

use crate::quantity::si_value;
use oriel_ifc::{Attr, Entity, Version};
use serde::Serialize;

/// How one way of moving is held.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Restraint {
    /// It is held rigidly.
    Fixed,
    /// It is not held.
    Free,
    /// The file does not say.
    Unknown,
    /// It is held elastically. The stiffness is in SI, and per length or area on a curve or surface.
    #[serde(untagged)]
    Spring(f64),
}

/// The restraints along and about the X, Y and Z axes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "BoundaryCondition")
)]
pub struct Condition {
    /// Along each axis.
    pub translation: [Restraint; 3],
    /// About each axis.
    pub rotation: [Restraint; 3],
}

/// The usual name for what a support holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum SupportKind {
    /// It can neither move nor turn.
    Fixed,
    /// It cannot move, but it can turn about some axis.
    Pinned,
    /// It can move along some axis.
    Sliding,
    /// Some way of moving or turning is held elastically.
    Spring,
}

impl Restraint {
    pub(crate) fn holds(self) -> bool {
        matches!(self, Self::Fixed | Self::Spring(_))
    }

    /// At a joint, what the file does not mention is joined rigidly.
    pub(crate) fn releases(self) -> bool {
        matches!(self, Self::Free | Self::Spring(_))
    }

    pub(crate) fn is_spring(self) -> bool {
        matches!(self, Self::Spring(_))
    }

    fn read(condition: Entity, name: Attr) -> Self {
        // Before IFC4 there were only numbers, and -1 stood for an infinite stiffness.
        let is_old_infinity = condition.model().version() < Version::IFC4_FINAL
            && condition.optional_real(name) == Some(-1.0);
        match (condition.flag(name), si_value(condition, name)) {
            (Some(true), _) => Self::Fixed,
            (Some(false), _) | (_, Some(0.0)) => Self::Free,
            _ if is_old_infinity => Self::Fixed,
            (_, Some(stiffness)) => Self::Spring(stiffness),
            (None, None) => Self::Unknown,
        }
    }
}

impl Condition {
    /// Reads a node, edge or face condition. Their attributes differ in name from class to class
    /// and from version to version, but each says whether it is rotational, and ends in its axis.
    pub(crate) fn read(condition: Entity) -> Self {
        let restraint = |is_rotational: bool, axis: char| {
            let found = condition.attributes().iter().find(|attribute| {
                let name = attribute.name();
                name.ends_with(axis) && name.starts_with("Rotational") == is_rotational
            });
            found.map_or(Restraint::Unknown, |&name| Restraint::read(condition, name))
        };
        Self {
            translation: ['X', 'Y', 'Z'].map(|axis| restraint(false, axis)),
            rotation: ['X', 'Y', 'Z'].map(|axis| restraint(true, axis)),
        }
    }

    /// What kind of support it makes, if it holds anything.
    pub fn support_kind(&self) -> Option<SupportKind> {
        let are_held = |restraints: [Restraint; 3]| restraints.iter().all(|it| it.holds());
        if !self.all().any(Restraint::holds) {
            None
        } else if self.all().any(Restraint::is_spring) {
            Some(SupportKind::Spring)
        } else if !are_held(self.translation) {
            Some(SupportKind::Sliding)
        } else if are_held(self.rotation) {
            Some(SupportKind::Fixed)
        } else {
            Some(SupportKind::Pinned)
        }
    }

    /// The ways of moving that a support holds, such as `Tx Tz Ry`. Elastic ones are in brackets.
    pub fn held(&self) -> String {
        self.notation(Restraint::holds)
    }

    /// The ways of moving that a joint releases, written as by [`Self::held`].
    pub fn released(&self) -> String {
        self.notation(Restraint::releases)
    }

    fn notation(&self, is_listed: fn(Restraint) -> bool) -> String {
        let named = self.all().zip(["Tx", "Ty", "Tz", "Rx", "Ry", "Rz"]);
        let write = |(restraint, name): (Restraint, &str)| match restraint {
            Restraint::Spring(_) => format!("({name})"),
            _ => name.into(),
        };
        let names: Vec<_> = named.filter(|&(it, _)| is_listed(it)).map(write).collect();
        names.join(" ")
    }

    fn all(&self) -> impl Iterator<Item = Restraint> {
        self.translation.into_iter().chain(self.rotation)
    }
}
