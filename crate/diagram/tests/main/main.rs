mod boundaries;
mod limits;
mod loads;
mod ports;
mod stations;
mod structure;
mod support;
mod symbols;
