/** The text between the quotes of an IR string or name. */

/** A character for each byte. */
export const unescapeBytes = (text: string): string =>
  text.replace(/\\(\\|[0-9A-F]{2})/g, (_, code: string) =>
    code === '\\' ? code : String.fromCharCode(parseInt(code, 16)),
  );

export const escapeBytes = (bytes: string): string =>
  bytes.replace(
    /[^ !#-[\]-~]/g,
    (char) => `\\${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );

export const unescapeText = (text: string): string =>
  text.includes('\\')
    ? new TextDecoder().decode(Uint8Array.from(unescapeBytes(text), (char) => char.charCodeAt(0)))
    : text;

export const escapeText = (text: string): string =>
  escapeBytes(
    Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''),
  );
