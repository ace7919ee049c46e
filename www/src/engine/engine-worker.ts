import * as wasm from '../../wasm/engine/engine.js';
import { serveEngine } from './serve.js';

serveEngine(wasm);
