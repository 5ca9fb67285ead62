/** Text that is not valid percent-encoding, such as `100%.png`, is taken as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
