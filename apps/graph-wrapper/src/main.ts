import { FalkorDbEngine } from './falkordb/falkordb-engine.js';
import { LadybugEngine } from './ladybug/ladybug-engine.js';

// The engine's process starts first, and loads its native module while this one loads Nest.
// The settings, which come with Nest, refuse a type that is neither.
const isFalkorDb = process.env.GRAPH_OLAP_WRAPPER_TYPE === 'falkordb';
const engine = isFalkorDb ? new FalkorDbEngine() : new LadybugEngine();
const { runWrapper } = await import(/* webpackChunkName: "wrapper" */ './run-wrapper.js');
await runWrapper(engine);
