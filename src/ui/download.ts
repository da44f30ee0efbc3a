/** Long enough for any browser to have started on the file. */
const RELEASE_MS = 60_000;
/** Without it, Excel reads a CSV file in the system's code page, and garbles every accent. */
const BYTE_ORDER_MARK = '\ufeff';

export function download(
  name: string,
  content: (string | Uint8Array | Blob)[],
  type = 'application/octet-stream',
): void {
  const link = document.createElement('a');
  const parts = name.endsWith('.csv') ? [BYTE_ORDER_MARK, ...content] : content;
  link.href = URL.createObjectURL(new Blob(parts as BlobPart[], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_MS);
}
