import type { AlgorithmRunDto, ExecutionDto } from '@graph-olap/contracts';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AlgorithmsService } from '../algorithms/algorithms.service.js';
import { Instance } from '../instance/instance.js';
import { makeCall } from './call.js';
import { NetworkxCatalog } from './catalog.js';
import type { Job } from './job.js';
import { PythonMethods } from './python-methods.js';
import { standInJob } from './stand-ins.js';

@Injectable()
export class NetworkxService {
  constructor(
    private readonly instance: Instance,
    private readonly catalog: NetworkxCatalog,
    private readonly methods: PythonMethods,
    private readonly algorithms: AlgorithmsService,
  ) {}

  async run(
    caller: Actor,
    name: string,
    asked: AlgorithmRunDto,
    waitSeconds: number,
  ): Promise<ExecutionDto> {
    // Checked here too, so that a refusal does not wait for Python to be installed.
    this.instance.requireOwnerOrAdmin(caller);
    this.instance.loaded();
    const { method, request } = standInJob(name, asked) ?? (await this.pythonJob(name, asked));
    return this.algorithms.run(caller, method, request, waitSeconds);
  }

  private async pythonJob(name: string, asked: AlgorithmRunDto): Promise<Job> {
    const call = makeCall(await this.catalog.find(name), asked);
    return { method: this.methods.methodFor(call), request: call.request };
  }
}
