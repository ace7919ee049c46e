mod facets;
mod limits;
mod public_files;
mod reading;
mod reports;
mod restrictions;
mod support;
