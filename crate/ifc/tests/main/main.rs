mod check;
mod data;
mod exercise;
mod formats;
mod sketch;
