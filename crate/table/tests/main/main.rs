mod assemblies;
mod columns;
mod groups;
mod limits;
mod materials;
mod spreadsheets;
mod support;
