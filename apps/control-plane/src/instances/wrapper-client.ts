import { INSTANCE_TOKEN_HEADER } from '@graph-olap/contracts';
import type { InstanceSizeDto, WrapperUsage } from '@graph-olap/contracts';
import { ServiceClient } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { InstanceTokens } from './instance-tokens.js';
import type { Instance } from './instance.entity.js';

/** What the control plane itself asks of a running instance's wrapper. */
@Injectable()
export class WrapperClient {
  constructor(private readonly tokens: InstanceTokens) {}

  usage(instance: Instance): Promise<WrapperUsage> {
    return this.clientOf(instance).call('GET', '/internal/usage', { timeoutMs: 5000 });
  }

  async resize(instance: Instance, size: InstanceSizeDto): Promise<void> {
    await this.clientOf(instance).call('PUT', '/internal/size', { body: size, timeoutMs: 25_000 });
  }

  private clientOf({ id, wrapper_url }: Instance): ServiceClient {
    const credentials = { [INSTANCE_TOKEN_HEADER]: this.tokens.of(id) };
    return new ServiceClient('instance', String(wrapper_url), credentials);
  }
}
