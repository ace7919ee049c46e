//! Holds scenes, moves a camera through them, answers what is under the cursor, and draws with
//! wgpu.
//!
//! A [`Viewer`] keeps everything on the CPU. A [`Renderer`] is only a cache of it on one device,
//! and can be dropped and made again at any time. Where lamps shine, a `Tracer` works out their
//! shadows, their bounced light and what mirrors show, from a copy of the viewer.

mod camera;
mod gpu;
mod lighting;
mod order;
mod query;
mod section;
mod settings;
mod trace;
mod traced;
mod transfer;
mod viewer;
mod walk;
mod world;

pub use camera::{Camera, Projection, Viewport};
pub use gpu::{Clock, GpuError, OpenedDevice, Renderer, Statistics, TargetLimits, open_device};
pub use lighting::{MAX_LIGHTS, lamp_count};
pub use oriel_kernel::Bounds;
pub use query::{Face, Hit, HitKind, Reach, angle_deg, polygon_area, polygon_perimeter};
pub use section::{Handle, Plane, Sections};
pub use settings::{Effects, Lighting, Settings};
pub use trace::{TraceStep, Tracer};
pub use transfer::{ViewerImport, export_viewer};
pub use viewer::{Transition, Viewer};
pub use world::{AddError, Flag, GlyphPlacement, Model, World};
