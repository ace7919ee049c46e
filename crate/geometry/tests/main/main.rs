mod appearance;
mod shapes;

use oriel_sketch as sketch;
