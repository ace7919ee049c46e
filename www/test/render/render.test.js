// The render tests are one file to the runner, so that they share a browser and its compiled shaders.
import './annotations.js';
import './culling.js';
import './detail.js';
import './lights.js';
import './picture.js';
import './surfaces.js';
import './textures.js';
import './traced.js';
