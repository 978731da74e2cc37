import { FolderStore, ObjectStore } from '@graph-olap/storage';
import { Module } from '@nestjs/common';
import type { DynamicModule } from '@nestjs/common';
import { AlgorithmRunner } from './algorithms/algorithm-runner.js';
import { AlgorithmsController } from './algorithms/algorithms.controller.js';
import { AlgorithmsService } from './algorithms/algorithms.service.js';
import { Executions } from './algorithms/executions.js';
import { DuckDb } from './duckdb/duckdb.js';
import { GraphEngine } from './engine/graph-engine.js';
import { OpenApi, OpenApiController } from './http/open-api.js';
import { ControlPlane } from './instance/control-plane.js';
import { Instance } from './instance/instance.js';
import { Lifecycle } from './instance/lifecycle.js';
import { Loader } from './loading/loader.js';
import { QueryController } from './query/query.controller.js';
import { QueryService } from './query/query.service.js';
import { Settings } from './settings.js';
import { InternalController } from './status/internal.controller.js';
import { StatusController } from './status/status.controller.js';
import { StatusService } from './status/status.service.js';

@Module({
  controllers: [
    StatusController,
    QueryController,
    AlgorithmsController,
    InternalController,
    OpenApiController,
  ],
  providers: [
    AlgorithmRunner,
    AlgorithmsService,
    ControlPlane,
    DuckDb,
    Executions,
    Instance,
    Lifecycle,
    Loader,
    OpenApi,
    QueryService,
    StatusService,
  ],
})
export class WrapperModule {
  static around(engine: GraphEngine, settings: Settings): DynamicModule {
    return {
      module: WrapperModule,
      providers: [
        { provide: GraphEngine, useFactory: () => engine },
        { provide: Settings, useFactory: () => settings },
        { provide: ObjectStore, useFactory: () => new FolderStore(settings.storeFolder) },
      ],
    };
  }
}
