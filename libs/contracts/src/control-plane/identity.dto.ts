import { ROLES, SIGN_IN_METHODS } from '@graph-olap/domain';
import type { Role, SignInMethod } from '@graph-olap/domain';
import { DurationField, EnumField, IntegerField, TextField, TimestampField } from '../fields.js';

export class IdentityDto {
  @TextField() username!: string;
  @EnumField(ROLES) role!: Role;
  @TextField() tenant!: string;
  @EnumField(SIGN_IN_METHODS) signed_in_with!: SignInMethod;
  @TimestampField({ nullable: true, description: 'When the key or token stops working.' })
  expires_at!: string | null;
}

export class CreateApiKeyDto {
  @TextField({ min: 1, max: 255, description: 'What the key is for.' }) name!: string;
  @DurationField({ optional: true, description: 'Default: as long as the server allows.' })
  ttl?: string | null;
}

export class ApiKeyDto {
  @IntegerField() id!: number;
  @TextField() name!: string;
  @TextField({ description: 'How the key starts.' }) prefix!: string;
  @TimestampField() created_at!: string;
  @TimestampField({ nullable: true }) expires_at!: string | null;
  @TimestampField({ nullable: true, description: 'To within a minute.' })
  last_used_at!: string | null;
  @TimestampField({ nullable: true }) revoked_at!: string | null;
}

export class NewApiKeyDto extends ApiKeyDto {
  @TextField({ description: 'Shown only here. Send it as `Authorization: Bearer <key>`.' })
  key!: string;
}
