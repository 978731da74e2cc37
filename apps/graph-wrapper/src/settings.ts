import { join, resolve } from 'node:path';
import { WRAPPER_TYPES } from '@graph-olap/domain';
import { readHttpSettings, readServiceSecret } from '@graph-olap/service-kit';
import type { Environment, HttpSettings } from '@graph-olap/service-kit';
import { PARQUET_WRITERS } from './engine/graph-engine.js';
import type { ParquetOutput } from './engine/graph-engine.js';

export class Settings {
  readonly http: HttpSettings;
  readonly controlPlaneUrl: string;
  readonly instanceId: number;
  readonly instanceToken: string;
  /** Without it, the snapshot is downloaded through the control plane. */
  readonly storeFolder: string | undefined;
  readonly instanceFolder: string;
  /** Holds the engine's files. */
  readonly graphFolder: string;
  /** Emptied at each start. */
  readonly scratchFolder: string;
  /** Shared with other instances. Without it, no copy of a built graph is kept. */
  readonly builtGraphsFolder: string | undefined;
  readonly maxBuiltGraphBytes: number;
  readonly maxQueryChars: number;
  readonly maxQueryNesting: number;
  readonly maxResultRows: number;
  readonly maxResultBytes: number;
  readonly parquetWriter: ParquetOutput['writer'];
  readonly maxKeptResultBytes: number;
  readonly maxNetworkxValues: number;
  readonly python: string;
  /** Holds the Python environment that has NetworkX. */
  readonly pythonFolder: string;
  /** The process that forked this one installs NetworkX, and keeps pip's passwords to itself. */
  readonly parentMakesPython: boolean;

  constructor(environment: Environment) {
    // Only checked: the engine has been started by now.
    environment.choice('WRAPPER_TYPE', WRAPPER_TYPES, 'ryugraph');
    this.http = readHttpSettings(environment);
    this.controlPlaneUrl = environment.text('CONTROL_PLANE_URL');
    this.instanceId = environment.integer('INSTANCE_ID');
    this.instanceToken = readServiceSecret(environment, 'INSTANCE_TOKEN');
    this.storeFolder = environment.optional('STORE_DIR');
    this.instanceFolder = resolve(environment.text('INSTANCE_DIR'));
    this.graphFolder = join(this.instanceFolder, 'graph');
    this.scratchFolder = join(this.instanceFolder, 'scratch');
    this.builtGraphsFolder = environment.optional('BUILT_GRAPHS_DIR');
    this.maxBuiltGraphBytes = environment.integer('MAX_BUILT_GRAPH_BYTES', 10 * 2 ** 30, {
      min: 0,
    });
    this.maxQueryChars = environment.integer('MAX_QUERY_CHARS', 100_000);
    this.maxQueryNesting = environment.integer('MAX_QUERY_NESTING', 100);
    this.maxResultRows = environment.integer('MAX_RESULT_ROWS', 1_000_000);
    this.maxResultBytes = environment.integer('MAX_RESULT_BYTES', 256 * 1024 * 1024);
    this.parquetWriter = environment.choice('PARQUET_WRITER', PARQUET_WRITERS, 'auto');
    this.maxKeptResultBytes = environment.integer('MAX_KEPT_RESULT_BYTES', 128 * 1024 * 1024);
    this.maxNetworkxValues = environment.integer('MAX_NETWORKX_VALUES', 1_000_000);
    this.python = environment.text('PYTHON', 'python3');
    this.pythonFolder = resolve(
      environment.text('PYTHON_DIR', join(this.instanceFolder, 'python')),
    );
    this.parentMakesPython =
      environment.choice('PYTHON_MAKER', ['self', 'parent'], 'self') === 'parent';
  }
}
