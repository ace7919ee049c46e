mod early;
mod encodings;
mod extensions;
mod fuzzed;
mod limits;

use oriel_sketch::problems;
