/** The credential that services share. */
export const SERVICE_KEY_HEADER = 'x-internal-api-key';

/** One instance's own credential, used in both directions between it and the control plane. */
export const INSTANCE_TOKEN_HEADER = 'x-instance-token';

/** Set by the gateway on every request it passes on. The name is percent-encoded. */
export const CALLER_NAME_HEADER = 'x-caller-name';
export const CALLER_ROLE_HEADER = 'x-caller-role';

export const REQUEST_ID_HEADER = 'x-request-id';
