import { Injectable } from '@nestjs/common';
import { Settings } from './settings.js';

/** Where this replica is reached, which is known only once it listens. */
@Injectable()
export class Addresses {
  own = '';

  constructor(private readonly settings: Settings) {}

  forWrappers(): string {
    return this.settings.internalUrl ?? this.own;
  }

  instanceUrl(slug: string): string {
    return `${this.settings.publicUrl ?? this.own}/wrapper/${slug}`;
  }
}
