mod formats;

use oriel_sketch as sketch;
