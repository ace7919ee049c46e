mod commands;
mod released;
