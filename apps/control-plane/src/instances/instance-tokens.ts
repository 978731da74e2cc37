import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Installation } from '../database/installation.js';
import { Settings } from '../settings.js';

/** Derived and not stored, so that every replica knows each token and no row holds one. */
@Injectable()
export class InstanceTokens {
  constructor(
    private readonly settings: Settings,
    private readonly installation: Installation,
  ) {}

  of(instanceId: number): string {
    const subject = `instance/${this.installation.id}/${instanceId}`;
    return createHmac('sha256', this.settings.serviceKey).update(subject).digest('base64url');
  }
}
