/** The bytes that a base64 text stands for. It may be a data URL. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.slice(text.indexOf(',') + 1));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
