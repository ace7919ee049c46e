mod data;
mod exercise;
mod formats;

use oriel_sketch as sketch;
