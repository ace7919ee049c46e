mod booleans;
mod box_tree;
mod repair;
