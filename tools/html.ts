/**
 * `</script` and `<!--` would end or derail the element, and a browser replaces a null character. All three can stand
 * only in a string, a pattern or a comment, where an escape means the same, in JavaScript and in JSON.
 */
export function forScriptElement(code: string): string {
  return code.replace(/<(?=\/script|!--)/gi, '\\u003c').replaceAll('\0', '\\u0000');
}

/** A policy holds only for what follows it, so it goes first. */
export function withPolicy(html: string, policy: string): string {
  return html.replace(
    /<meta charset[^>]*>/,
    `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  );
}
