//! Holds scenes, moves a camera through them, answers what is under the cursor, and draws with wgpu.
//!
//! A [`Viewer`] keeps everything on the CPU. A [`Renderer`] is only a cache of it on one device, and can be dropped
//! and made again at any time.

mod bounds;
mod budget;
mod camera;
mod gpu;
mod lighting;
mod query;
mod section;
mod settings;
mod viewer;
mod walk;
mod world;

pub use bounds::Bounds;
pub use budget::Clock;
pub use camera::{Camera, Projection, Viewport};
pub use gpu::{GpuError, Renderer, Statistics};
pub use lighting::MAX_LIGHTS;
pub use query::{Face, Hit, HitKind, Measures, angle_deg, polygon_area, polygon_perimeter};
pub use section::{Handle, Plane, Sections};
pub use settings::{Effects, Lighting, Settings};
pub use viewer::Viewer;
pub use world::{AddError, Flag, GlyphPlacement, Model, World};
