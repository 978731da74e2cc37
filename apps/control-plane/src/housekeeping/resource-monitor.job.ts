import { AppError, growthFor, observeMemory } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { Clock } from '../clock.js';
import { InstanceResizer } from '../instances/instance-resizer.js';
import type { Instance } from '../instances/instance.entity.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import { WrapperClient } from '../instances/wrapper-client.js';
import { Runtime } from '../runtime/runtime.js';
import { Settings } from '../settings.js';

const INSTANCES_AT_ONCE = 4;

/** Records what running instances use, and doubles the memory of those that stay nearly full. */
@Injectable()
export class ResourceMonitorJob {
  constructor(
    private readonly instances: InstanceRepository,
    private readonly wrappers: WrapperClient,
    private readonly runtime: Runtime,
    private readonly resizer: InstanceResizer,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async run(): Promise<void> {
    const running = await this.instances.withStatus('running');
    await pLimit(INSTANCES_AT_ONCE).map(running, (instance) =>
      this.monitor(instance).catch((error) => {
        // A silent wrapper or a full quota is that instance's trouble, not a failure of the job.
        if (!(error instanceof AppError)) throw error;
        log.warn({ instance_id: instance.id }, error.message);
      }),
    );
  }

  private async monitor(instance: Instance): Promise<void> {
    const { id, tenant, automatic_resizes } = instance;
    const [usage, measuredBytes] = await Promise.all([
      this.wrappers.usage(instance),
      this.runtime.memoryBytes(instance.slug),
    ]);
    const { busy, disk_usage_bytes } = usage;
    const memory_usage_bytes = measuredBytes ?? usage.memory_usage_bytes;
    const now = this.clock.now();
    const pressure = observeMemory(instance, memory_usage_bytes, now);
    const last_activity_at = busy ? now : undefined;
    await this.instances.update(
      { id },
      { ...pressure, memory_usage_bytes, disk_usage_bytes, last_activity_at },
    );

    const growth = growthFor({ ...instance, ...pressure }, this.settings, now);
    if (!growth || busy) return;
    await this.resizer.resize({ tenant }, id, { memory_gb: growth.memoryGb }, growth.trigger);
    await this.instances.update(
      { id },
      {
        automatic_resizes: automatic_resizes + 1,
        memory_high_since: null,
        memory_critical_since: null,
      },
    );
  }
}
