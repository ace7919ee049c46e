//! Curves, surfaces, sweeps, triangulation and booleans, in f64 metres. Knows no IFC.
