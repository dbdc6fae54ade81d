import iconv from 'iconv-lite';

/** Decodes text in the charset that its `Content-Type` names. With none, or an unknown one, it is UTF-8. */
export function decodeText(bytes: Buffer, contentType = ''): string {
  const charset = /charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1];
  // iconv-lite also knows these two, which are not character sets.
  const isKnown = charset && !/^(base64|hex)$/i.test(charset) && iconv.encodingExists(charset);
  return iconv.decode(bytes, isKnown ? charset : 'utf-8');
}
