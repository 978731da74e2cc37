import { ROLES } from '@graph-olap/domain';
import type { Role } from '@graph-olap/domain';
import { BooleanField, EnumField, IntegerField, TextField, TimestampField } from '../fields.js';
import { OffsetQueryDto } from './resource.dto.js';
import { TenantNameField } from './tenant.dto.js';

const OWN_TENANT = "Default: the caller's. Only ops may name another.";

export class UsernameParamDto {
  @TextField({ path: true, min: 1, max: 255 }) username!: string;
}

export class BootstrapUserDto {
  @TextField({ min: 1, max: 255 }) username!: string;
  @TextField({ min: 1, max: 255 }) email!: string;
  @TextField({ min: 1, max: 255 }) display_name!: string;
}

export class CreateUserDto extends BootstrapUserDto {
  @EnumField(ROLES, { optional: true, default: 'analyst' }) role?: Role | null;
  @TenantNameField({ optional: true, description: OWN_TENANT }) tenant?: string | null;
}

export class UpdateUserDto {
  @TextField({ optional: true, min: 1, max: 255 }) email?: string | null;
  @TextField({ optional: true, min: 1, max: 255 }) display_name?: string | null;
  @BooleanField({ optional: true }) is_active?: boolean | null;
  @TenantNameField({ optional: true, description: 'Ops can move a user who owns nothing.' })
  tenant?: string | null;
}

export class AssignRoleDto {
  @EnumField(ROLES) role!: Role;
}

export class UserListQueryDto extends OffsetQueryDto {
  @BooleanField({ query: true }) is_active?: boolean;
  @TenantNameField({ query: true, description: OWN_TENANT }) tenant?: string;
  @IntegerField({ query: true, min: 1, max: 200, default: 50 }) limit = 50;
}

export class UserDto {
  @TextField() username!: string;
  @TextField() email!: string;
  @TextField() display_name!: string;
  @EnumField(ROLES) role!: Role;
  @BooleanField() is_active!: boolean;
  @TimestampField() created_at!: string;
  @TimestampField() updated_at!: string;
  @TimestampField({ nullable: true }) last_login_at!: string | null;
  @TimestampField({ nullable: true }) role_changed_at!: string | null;
  @TextField({ nullable: true }) role_changed_by!: string | null;
  @TextField({ optional: true, description: 'Shown to ops only.' }) tenant?: string | null;
}
