mod booleans;
mod repair;
