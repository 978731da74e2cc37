import { API_KEY_PREFIX } from '@graph-olap/domain';

const HIDDEN = '[hidden]';
const SECRET_SETTING = /^GRAPH_OLAP_\w*(KEY|SECRET|TOKEN|PASSWORD)$/;
/** Hiding a shorter one would mangle ordinary words, and show by the gaps what it is. */
const MIN_HIDDEN_LENGTH = 12;

const API_KEY = new RegExp(`${API_KEY_PREFIX}[0-9a-f]{16,}`, 'g');
const SIGNED_TOKEN = /(?<![\w-])eyJ[\w-]+\.[\w-]+\.[\w-]+/g;
const URL_PASSWORD = /(:\/\/[^\s"\\/:]*:)[^\s"\\/]+@/g;

/**
 * Hides secrets in plain text or JSON. No code logs one on purpose: this is for a library's
 * error that quotes its input, and for a key that a user pasted into a path.
 */
export function secretHider(variables: NodeJS.ProcessEnv): (text: string) => string {
  const secrets = Object.entries(variables)
    .flatMap(([name, value = '']) => (SECRET_SETTING.test(name) ? value.trim() : []))
    .filter((secret) => secret.length >= MIN_HIDDEN_LENGTH)
    .flatMap((secret) => [JSON.stringify(secret).slice(1, -1), secret]);
  return (text) =>
    secrets
      .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text)
      .replace(API_KEY, HIDDEN)
      .replace(SIGNED_TOKEN, HIDDEN)
      .replace(URL_PASSWORD, `$1${HIDDEN}@`);
}

let hide = secretHider(process.env);

export function withoutSecrets(text: string): string {
  return hide(text);
}

/** For settings that arrive after the process has started, and may hold secrets. */
export function addSettings(settings: NodeJS.ProcessEnv): void {
  hide = secretHider(Object.assign(process.env, settings));
}
