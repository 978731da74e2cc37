import { LadybugEngine } from './ladybug/ladybug-engine.js';

// The engine's process starts first, and loads its native module while this one loads Nest.
const engine = new LadybugEngine();
const { runWrapper } = await import(/* webpackChunkName: "wrapper" */ './run-wrapper.js');
await runWrapper(engine);
