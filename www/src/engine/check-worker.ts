import * as wasm from '../../wasm/engine-check/engine-check.js';
import { serveEngine } from './serve.js';

serveEngine(wasm);
