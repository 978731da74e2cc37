/** Tells a key from a provider's token, and lets a log or a secret scanner spot one. */
export const API_KEY_PREFIX = 'golap_';

export const SIGN_IN_METHODS = ['local', 'proxy', 'oidc', 'api_key'] as const;
export type SignInMethod = (typeof SIGN_IN_METHODS)[number];
