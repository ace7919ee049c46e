#[cfg(feature = "check")]
mod check;
mod data;
mod formats;
mod sketch;
