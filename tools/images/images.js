/**
 * @typedef {object} Image
 * @property {string[]} programs Built into `dist/<program>`.
 * @property {string[]} [engines] The engines' packages, which an image holds only if named here.
 */

export const LADYBUG = '@ladybugdb/core';
export const FALKORDB = '@falkordblite/linux-x64';

/**
 * Each is a target of docker/Dockerfile.
 * @type {Record<string, Image>}
 */
export const images = {
  'control-plane': { programs: ['control-plane'] },
  'export-worker': { programs: ['export-worker'] },
  'schema-cache': { programs: ['schema-cache'] },
  'wrapper-ryugraph': { programs: ['graph-wrapper'], engines: [LADYBUG] },
  'wrapper-falkordb': { programs: ['graph-wrapper'], engines: [FALKORDB] },
  'control-plane-with-wrappers': {
    programs: ['control-plane', 'graph-wrapper'],
    engines: [LADYBUG, FALKORDB],
  },
};
