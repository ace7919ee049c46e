mod appearance;
mod check;
mod data;
mod exercise;
mod formats;
mod shapes;
mod sketch;
