//! Draws a [`Viewer`](crate::Viewer) on one canvas.
//!
//! `renderer` decides when to draw, `model` keeps each model's groups on the device, `draws`
//! chooses what each pass draws, `culling` finds what is hidden, and `passes` records the frame.

mod budget;
mod calls;
mod culling;
mod detail;
mod device;
mod draws;
mod frame_view;
mod group;
mod group_arrays;
mod grouping;
mod images;
mod lamps;
mod model;
mod pacing;
mod passes;
mod pipelines;
mod renderer;
mod shader;
mod state;
mod table;
mod target_layout;
mod targets;
mod traced;
mod variant;

pub use budget::Clock;
pub use device::{GpuError, OpenedDevice, open_device};
pub use renderer::{Renderer, Statistics};
pub use target_layout::TargetLimits;
