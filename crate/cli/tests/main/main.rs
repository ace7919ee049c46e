mod bcf;
mod clash;
mod commands;
mod compare;
mod ids;
mod released;
mod support;
mod table;
