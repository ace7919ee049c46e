//! Has no code. Its manifest makes every wasm module ask for the same features of the libraries
//! that they share, so that each of those is compiled once.
