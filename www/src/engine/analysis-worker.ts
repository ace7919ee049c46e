import * as wasm from '../../wasm/analysis/analysis.js';
import { serveEngine } from './serve.js';

serveEngine(wasm);
