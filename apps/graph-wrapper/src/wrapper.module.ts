import { FolderStore } from '@graph-olap/storage';
import { Module } from '@nestjs/common';
import type { DynamicModule } from '@nestjs/common';
import { AlgorithmCalls } from './algorithms/algorithm-calls.js';
import { AlgorithmRunner } from './algorithms/algorithm-runner.js';
import { AlgorithmsController } from './algorithms/algorithms.controller.js';
import { AlgorithmsService } from './algorithms/algorithms.service.js';
import { Delivery } from './algorithms/delivery.js';
import { Executions } from './algorithms/executions.js';
import { Kernels } from './algorithms/kernels.js';
import { DuckDb } from './duckdb/duckdb.js';
import { GraphEngine } from './engine/graph-engine.js';
import { OpenApi, OpenApiController } from './http/open-api.js';
import { ControlPlane } from './instance/control-plane.js';
import { Instance } from './instance/instance.js';
import { Lifecycle } from './instance/lifecycle.js';
import { BuiltGraphs } from './loading/built-graphs.js';
import { DownloadSource } from './loading/download-source.js';
import { GraphOpener } from './loading/graph-opener.js';
import { Loader } from './loading/loader.js';
import { FolderSource, SnapshotSource } from './loading/snapshot-source.js';
import { ModelFiles } from './models/model-files.js';
import { ModelRuns } from './models/model-runs.js';
import { ModelsController } from './models/models.controller.js';
import { ModelsService } from './models/models.service.js';
import { NetworkxCatalog } from './networkx/catalog.js';
import { NetworkxController } from './networkx/networkx.controller.js';
import { NetworkxService } from './networkx/networkx.service.js';
import { Python } from './networkx/python.js';
import { PythonMethods } from './networkx/python-methods.js';
import { GraphsController } from './projections/graphs.controller.js';
import { GraphsService } from './projections/graphs.service.js';
import { Memory } from './projections/memory.js';
import { NodeFeatures } from './projections/node-features.js';
import { NodeKeys } from './projections/node-keys.js';
import { NodeProperties } from './projections/node-properties.js';
import { Projections } from './projections/projections.js';
import { Projector } from './projections/projector.js';
import { QueryController } from './query/query.controller.js';
import { QueryService } from './query/query.service.js';
import { BulkParquet } from './results/bulk-parquet.js';
import { GraphWriter } from './results/graph-writer.js';
import { ResultsController } from './results/results.controller.js';
import { Results } from './results/results.js';
import { TableWriter } from './results/table-writer.js';
import { Settings } from './settings.js';
import { InternalController } from './status/internal.controller.js';
import { StatusController } from './status/status.controller.js';
import { StatusService } from './status/status.service.js';

function snapshotSource(settings: Settings): SnapshotSource {
  const { storeFolder } = settings;
  return storeFolder
    ? new FolderSource(new FolderStore(storeFolder))
    : new DownloadSource(settings);
}

@Module({
  controllers: [
    StatusController,
    QueryController,
    AlgorithmsController,
    NetworkxController,
    ResultsController,
    GraphsController,
    ModelsController,
    InternalController,
    OpenApiController,
  ],
  providers: [
    AlgorithmCalls,
    AlgorithmRunner,
    Delivery,
    GraphWriter,
    AlgorithmsService,
    BuiltGraphs,
    ControlPlane,
    DuckDb,
    Executions,
    GraphOpener,
    GraphsService,
    Instance,
    Kernels,
    Lifecycle,
    Loader,
    Memory,
    ModelFiles,
    ModelRuns,
    ModelsService,
    NetworkxCatalog,
    NetworkxService,
    NodeFeatures,
    NodeKeys,
    NodeProperties,
    OpenApi,
    Projections,
    Projector,
    Python,
    PythonMethods,
    QueryService,
    Results,
    StatusService,
    TableWriter,
    BulkParquet,
  ],
})
export class WrapperModule {
  static around(engine: GraphEngine, settings: Settings): DynamicModule {
    return {
      module: WrapperModule,
      providers: [
        { provide: GraphEngine, useFactory: () => engine },
        { provide: Settings, useFactory: () => settings },
        { provide: SnapshotSource, useFactory: () => snapshotSource(settings) },
      ],
    };
  }
}
