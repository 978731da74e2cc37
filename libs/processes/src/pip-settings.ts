/** The variables by which pip finds its configuration, a mirror, a proxy and certificates. */
export const PIP_SETTING =
  /^(HOME|XDG_(CONFIG|CACHE)_HOME|PIP_\w+|(https?|all|no)_proxy|SSL_CERT_(FILE|DIR)|(REQUESTS|CURL)_CA_BUNDLE)$/i;
