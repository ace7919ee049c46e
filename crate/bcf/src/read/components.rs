//! What a viewpoint selects, hides and colours.

use super::xml::{attribute, child, flag, list, text};
use crate::{Coloring, Component, Components, ViewSetupHints, Visibility};
use oriel_step::xml::Element;
use std::collections::BTreeMap;

/// There are none if the element says nothing.
pub(super) fn read(element: Element, is_version_3: bool) -> Option<Components> {
    let components = if child(element, "Component").is_some() {
        from_flags(element)
    } else {
        Components {
            selection: listed(child(element, "Selection")),
            coloring: list(element, "Coloring", "Color")
                .into_iter()
                .filter_map(coloring)
                .collect(),
            visibility: visibility(element, is_version_3),
        }
    };
    (components != Components::default()).then_some(components)
}

fn component(element: Element) -> Component {
    Component {
        ifc_guid: attribute(element, "IfcGuid"),
        originating_system: text(element, "OriginatingSystem"),
        authoring_tool_id: text(element, "AuthoringToolId"),
    }
}

fn listed(parent: Option<Element>) -> Vec<Component> {
    let elements = parent.map(|parent| list(parent, "Components", "Component"));
    elements
        .unwrap_or_default()
        .into_iter()
        .map(component)
        .collect()
}

fn coloring(element: Element) -> Option<Coloring> {
    Some(Coloring {
        color: attribute(element, "Color")?,
        components: listed(Some(element)),
    })
}

fn visibility(components: Element, is_version_3: bool) -> Option<Visibility> {
    let element = child(components, "Visibility");
    // The hints are inside the visibility in 3.0, and beside it in 2.1.
    let hints = child(components, "ViewSetupHints").or_else(|| child(element?, "ViewSetupHints"));
    if element.is_none() && hints.is_none() {
        return None;
    }
    let default_visibility = match element {
        // Only 3.0 gives the attribute a default.
        Some(element) => flag(element, "DefaultVisibility").unwrap_or(!is_version_3),
        None => true,
    };
    Some(Visibility {
        default_visibility,
        exceptions: listed(element.and_then(|element| child(element, "Exceptions"))),
        view_setup_hints: hints.map(|hints| ViewSetupHints {
            spaces_visible: flag(hints, "SpacesVisible").unwrap_or(false),
            space_boundaries_visible: flag(hints, "SpaceBoundariesVisible").unwrap_or(false),
            openings_visible: flag(hints, "OpeningsVisible").unwrap_or(false),
        }),
    })
}

/// Up to 2.0 there is one list, with flags on each component, and nothing says what becomes of the
/// elements that are not in it. This follows the official test cases:
///
/// - A component without any flag, as in 1.0, is selected.
/// - If some are marked as hidden, all others are visible.
/// - If some are marked as visible without being selected, only the listed ones are visible.
fn from_flags(parent: Element) -> Components {
    let mut selection = Vec::new();
    let mut shown = Vec::new();
    let mut hidden = Vec::new();
    let mut by_colour: BTreeMap<String, Vec<Component>> = BTreeMap::new();
    let mut isolates = false;
    for element in parent.children().filter(|it| it.name() == "Component") {
        let is_visible = flag(element, "Visible");
        let colour = attribute(element, "Color");
        let is_bare = is_visible.is_none() && colour.is_none();
        let is_selected = flag(element, "Selected").unwrap_or(is_bare);
        isolates |= is_visible == Some(true) && !is_selected;
        if is_selected {
            selection.push(component(element));
        }
        if let Some(colour) = colour {
            by_colour
                .entry(colour)
                .or_default()
                .push(component(element));
        }
        match is_visible {
            Some(false) => hidden.push(component(element)),
            _ => shown.push(component(element)),
        }
    }
    let default_visibility = !isolates || !hidden.is_empty();
    Components {
        selection,
        coloring: by_colour
            .into_iter()
            .map(|(color, components)| Coloring { color, components })
            .collect(),
        visibility: Some(Visibility {
            default_visibility,
            exceptions: if default_visibility { hidden } else { shown },
            view_setup_hints: None,
        }),
    }
}
