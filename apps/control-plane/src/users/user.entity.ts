import type { Role, Timestamp } from '@graph-olap/domain';
import { Column, Entity, PrimaryColumn } from 'typeorm';

export const DEFAULT_TENANT = 'default';

/** Held while a user or a tenant changes, so that ops remain and nobody joins a tenant as it goes. */
export const MEMBERSHIP_LOCK = 'ops-users';

@Entity('users')
export class User {
  @PrimaryColumn('text') username!: string;
  @Column('text') tenant!: string;
  @Column('text') email!: string;
  @Column('text') display_name!: string;
  @Column('text') role!: Role;
  @Column('boolean') is_active!: boolean;
  @Column('timestamptz') created_at!: Timestamp;
  @Column('timestamptz') updated_at!: Timestamp;
  @Column('timestamptz') last_login_at!: Timestamp | null;
  @Column('timestamptz') role_changed_at!: Timestamp | null;
  @Column('text') role_changed_by!: string | null;
}

/** What is read of a user to let a request in. */
export type Account = Pick<User, 'username' | 'role' | 'tenant' | 'is_active' | 'last_login_at'>;

export interface Caller extends Pick<User, 'username' | 'role' | 'tenant'> {
  /** The request's `X-Use-Case-Id`, which goes on to the warehouse. */
  useCaseId?: string;
}
