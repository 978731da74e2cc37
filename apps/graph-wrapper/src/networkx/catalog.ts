import { CATEGORIES } from '@graph-olap/algorithms';
import { DEFAULT_ALGORITHM_TIMEOUT_MS } from '@graph-olap/contracts';
import type { AlgorithmFilterDto, AlgorithmInfoDto, AlgorithmListDto } from '@graph-olap/contracts';
import { AppError, UnavailableError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { invalid } from '../http/invalid.js';
import { Python } from './python.js';
import { describeStandIns } from './stand-ins.js';

type Described = Omit<AlgorithmInfoDto, 'display_name' | 'type' | 'default_timeout_ms'>;

/** Packages whose functions are listed under their bare names. */
const OPTIONAL_PREFIX = /^(community|connectivity|flow|node_classification|tree)\./;

/** The functions on offer, as NetworkX itself describes them. */
@Injectable()
export class NetworkxCatalog {
  private functions?: AlgorithmInfoDto[];

  constructor(private readonly python: Python) {}

  async list({ category, search = '' }: AlgorithmFilterDto): Promise<AlgorithmListDto> {
    const wanted = category?.toLowerCase();
    if (wanted && !CATEGORIES.some((known) => known === wanted)) {
      throw invalid('category', `must be one of: ${CATEGORIES.join(', ')}`);
    }
    const algorithms = (await this.runnable())
      .filter((info) => !wanted || info.category === wanted)
      .filter((info) =>
        `${info.name}\n${info.description}`.toLowerCase().includes(search.toLowerCase()),
      );
    return { algorithms, total_count: algorithms.length };
  }

  async describe(name: string): Promise<AlgorithmInfoDto> {
    const hasStandIn = describeStandIns().some((info) => info.name === name);
    return hasStandIn ? findIn(await this.runnable(), name) : this.find(name);
  }

  /** Needs Python. */
  async find(name: string): Promise<AlgorithmInfoDto> {
    return findIn(await this.all(), name);
  }

  private async runnable(): Promise<AlgorithmInfoDto[]> {
    try {
      return await this.all();
    } catch (error) {
      if (error instanceof UnavailableError) return describeStandIns();
      throw error;
    }
  }

  private async all(): Promise<AlgorithmInfoDto[]> {
    if (this.functions) return this.functions;
    const { heading } = await this.python.ask<{ functions: Described[] }>({ action: 'describe' });
    this.functions = heading.functions.map((described) => ({
      ...described,
      display_name: described.name,
      type: 'networkx',
      default_timeout_ms: DEFAULT_ALGORITHM_TIMEOUT_MS,
    }));
    return this.functions;
  }
}

function findIn(functions: AlgorithmInfoDto[], name: string): AlgorithmInfoDto {
  const found = functions.find((info) => info.name === name.replace(OPTIONAL_PREFIX, ''));
  if (found) return found;
  const message = `NetworkX algorithm ${name} not found. GET /networkx/algorithms lists them.`;
  throw new AppError('ALGORITHM_NOT_FOUND', message, { algorithm_name: name });
}
