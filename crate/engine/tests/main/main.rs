mod bcf;
mod clash;
mod compare;
mod data;
mod draw;
mod exercise;
mod federation;
mod formats;
mod ids;
mod table;
mod typescript;

use oriel_sketch as sketch;
