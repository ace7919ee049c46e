mod data;
mod exercise;
mod federation;
mod formats;
mod typescript;

use oriel_sketch as sketch;
