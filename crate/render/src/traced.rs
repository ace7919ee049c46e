//! What the view asks of the tracer, and what it keeps of the answers.
//!
//! The tracer has a copy of the viewer, which it gets again whenever the models are arranged anew.
//! All else that changes reaches it in a request. Both ends come from the same build, so none of
//! this is a stored format.

use crate::camera::{Camera, Viewport};
use crate::section::Sections;
use crate::settings::{Lighting, Settings};
use crate::viewer::Viewer;
use glam::{DVec3, UVec2};
use oriel_scene::{LightKind, WireError};
use serde::{Deserialize, Serialize};

/// An answer from the tracer, with the number of the request that it is for.
#[derive(Serialize, Deserialize)]
pub(crate) enum TraceUpdate {
    Maps(u32, LampMaps),
    Picture(u32, TracedPicture),
}

/// How far each lamp's light gets in each direction. `shaders/traced.wgsl` describes the texels.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct LampMaps {
    pub image: TexelImage,
    /// The side of a cell of the image, in texels.
    pub cell_side: u32,
    /// One for each light, by [`crate::lighting::PlacedLight::index`].
    pub tiles: Vec<Tile>,
    /// The sphere that the maps of directional lights cover.
    pub centre: DVec3,
    pub radius_m: f64,
}

/// The square of cells that holds one lamp's map.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Tile {
    pub column: u8,
    pub row: u8,
    pub span: u8,
}

/// The light that holds for one camera.
#[derive(Serialize, Deserialize)]
pub(crate) struct TracedPicture {
    /// Bounced light, and that of the lamps that the shaders have no room for.
    pub extra_light: TexelImage,
    pub mirrors: TexelImage,
    /// Whether no finer one will follow.
    pub is_final: bool,
}

/// Texels, ready to upload.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct TexelImage {
    pub size: UVec2,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// All that the tracer's answers depend on.
#[derive(PartialEq)]
struct Standpoint {
    camera: Camera,
    viewport: Viewport,
    settings: Settings,
    sections: Sections,
    /// The number and the placement version of each model on show.
    arrangement: Vec<(u32, u32)>,
    state_versions: Vec<u32>,
}

/// The last request, and the answers so far.
#[derive(Default)]
pub(crate) struct Traced {
    /// There will be no answers, since the tracer could not be started or has failed.
    is_unavailable: bool,
    asked: Option<Standpoint>,
    request_number: u32,
    /// The first request that had the models as they are arranged now.
    first_of_arrangement: u32,
    maps: Option<LampMaps>,
    picture: Option<TracedPicture>,
    pub maps_version: u32,
    pub picture_version: u32,
    /// Counts only the answers that are worth a frame on a slow device: the first maps, and the
    /// final picture.
    pub milestones: u32,
}

impl Viewer {
    /// Tells whether the picture would gain from the tracer's work.
    pub fn wants_tracing(&self) -> bool {
        let effects = self.settings.effects;
        let is_used = match self.settings.lighting {
            Lighting::Studio => false,
            Lighting::Auto | Lighting::Model => {
                effects.shadows || effects.bounce || effects.mirrors
            }
            Lighting::Illuminance => true,
        };
        let mut lights = self.world.shown().flat_map(|(_, model)| &model.lights);
        let has_lamps = lights.any(|light| light.kind != LightKind::Ambient);
        is_used && has_lamps && !self.world.is_loading() && !self.traced.is_unavailable
    }

    /// Tells whether nothing has changed since the last request.
    pub fn is_as_traced(&self) -> bool {
        self.traced.asked.as_ref() == Some(&self.standpoint())
    }

    /// Makes the next request.
    pub fn request_trace(&mut self) -> Result<Vec<u8>, WireError> {
        let needs_copy = !self.is_arranged_as_traced();
        if !self.is_seen_as_traced() {
            self.traced.picture = None;
        }
        self.traced.request_number += 1;
        if needs_copy {
            self.traced.maps = None;
            self.traced.first_of_arrangement = self.traced.request_number;
        }
        self.traced.asked = Some(self.standpoint());
        let models = self.world.shown();
        let states: Vec<_> = models
            .map(|(number, model)| (number, &model.elements, &model.layers))
            .collect();
        let view = (self.camera(), self.viewport, self.settings, &self.sections);
        let request = (self.traced.request_number, view, states);
        postcard::to_allocvec(&request).map_err(|_| WireError)
    }

    /// Keeps an answer of the tracer, unless a later request has outdated it.
    pub fn add_trace(&mut self, bytes: &[u8]) -> Result<(), WireError> {
        let traced = &mut self.traced;
        match postcard::from_bytes(bytes).map_err(|_| WireError)? {
            TraceUpdate::Maps(number, maps) if number >= traced.first_of_arrangement => {
                traced.milestones += u32::from(traced.maps.is_none());
                traced.maps = Some(maps);
                traced.maps_version += 1;
            }
            TraceUpdate::Picture(number, picture) if number == traced.request_number => {
                traced.milestones += u32::from(picture.is_final);
                traced.picture = Some(picture);
                traced.picture_version += 1;
            }
            _ => {}
        }
        Ok(())
    }

    /// Drops all answers, so that the next request starts with a new copy.
    pub fn forget_trace(&mut self) {
        self.traced.asked = None;
        self.traced.maps = None;
        self.traced.picture = None;
    }

    /// Does without the tracer from now on.
    pub fn give_up_tracing(&mut self) {
        self.forget_trace();
        self.traced.is_unavailable = true;
    }

    /// Tells whether the final picture for this camera is still to come.
    pub(crate) fn awaits_trace(&self) -> bool {
        self.wants_tracing()
            && !self
                .traced_picture()
                .is_some_and(|picture| picture.is_final)
    }

    /// Returns the lamps' maps, if the picture is to have their shadows.
    pub(crate) fn lamp_maps(&self) -> Option<&LampMaps> {
        let maps = self.traced.maps.as_ref()?;
        let is_wanted = self.has_lamp_shadows() && self.wants_tracing();
        (is_wanted && self.is_arranged_as_traced()).then_some(maps)
    }

    /// False colours would be wrong without shadows, so they always have them.
    pub(crate) fn has_lamp_shadows(&self) -> bool {
        self.settings.effects.shadows || self.settings.lighting == Lighting::Illuminance
    }

    /// A picture outlasts a change of colours or visibility until the next one comes. Otherwise
    /// the room would darken at each click.
    pub(crate) fn traced_picture(&self) -> Option<&TracedPicture> {
        let picture = self.traced.picture.as_ref()?;
        (self.wants_tracing() && self.is_seen_as_traced()).then_some(picture)
    }

    /// Tells whether the tracer has the models as they are arranged now. If not, it needs a copy of
    /// the viewer before the next request.
    pub fn is_arranged_as_traced(&self) -> bool {
        let asked = self.traced.asked.as_ref();
        asked.is_some_and(|asked| asked.arrangement == self.arrangement())
    }

    fn is_seen_as_traced(&self) -> bool {
        let is_same_view = |asked: &Standpoint| {
            asked.camera == self.camera()
                && asked.viewport.size == self.viewport.size
                && asked.settings.lighting == self.settings.lighting
        };
        self.traced.asked.as_ref().is_some_and(is_same_view) && self.is_arranged_as_traced()
    }

    fn arrangement(&self) -> Vec<(u32, u32)> {
        let models = self.world.shown();
        models
            .map(|(number, model)| (number, model.placement_version))
            .collect()
    }

    fn standpoint(&self) -> Standpoint {
        let models = self.world.shown();
        Standpoint {
            camera: self.camera(),
            viewport: self.viewport,
            settings: self.settings,
            sections: self.sections.clone(),
            arrangement: self.arrangement(),
            state_versions: models.map(|(_, model)| model.state_version).collect(),
        }
    }
}
