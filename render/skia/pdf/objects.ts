/** An indirect object of a PDF (ISO 32000 §7.3.10). */
export interface PdfObject {
  readonly number: number;
  /** All of it but the stream, in Latin-1. */
  readonly dictionary: string;
  /** As it is stored, so mostly deflated. */
  readonly stream?: Uint8Array;
}

const XREF_ENTRY = /^(\d{10}) \d{5} n/gm;
const [STREAM_START, STREAM_END, OBJECT_END] = [' stream\n', '\nendstream', '\nendobj\n'];

/**
 * A file that Skia wrote, with other objects in it. `rewrite` is given them all, in the order of their numbers, and may
 * add more at the end. It need not keep a stream's `/Length` right.
 */
export function rewriteObjects(pdf: Buffer, rewrite: (objects: PdfObject[]) => PdfObject[]): Buffer {
  const tableStart = Number.parseInt(pdf.toString('latin1', pdf.lastIndexOf('startxref') + 'startxref'.length));
  const table = pdf.toString('latin1', tableStart);
  const starts = [...table.matchAll(XREF_ENTRY)].map(([, offset]) => Number(offset));
  const inFileOrder = starts.toSorted((a, b) => a - b);
  const ends = new Map(inFileOrder.map((start, index) => [start, inFileOrder[index + 1] ?? tableStart]));
  const objects = rewrite(starts.map((start, index) => readObject(index + 1, pdf.subarray(start, ends.get(start)))));

  const parts = [pdf.subarray(0, inFileOrder[0]), ...objects.map(writeObject)];
  let offset = 0;
  const offsets = parts.map((part) => (offset += part.length));
  const entries = offsets.slice(0, -1).map((start) => `${String(start).padStart(10, '0')} 00000 n \n`);
  const trailer = table
    .slice(table.indexOf('trailer'), table.indexOf('startxref'))
    .replace(/\/Size \d+/, `/Size ${parts.length}`);
  const end = `xref\n0 ${parts.length}\n0000000000 65535 f \n${entries.join('')}${trailer}startxref\n${offset}\n%%EOF\n`;
  return Buffer.concat([...parts, Buffer.from(end, 'latin1')]);
}

function readObject(number: number, bytes: Buffer): PdfObject {
  const body = bytes.subarray(bytes.indexOf('\n') + 1, bytes.lastIndexOf(OBJECT_END));
  const hasStream = body.toString('latin1', body.length - STREAM_END.length) === STREAM_END;
  if (!hasStream) return { number, dictionary: body.toString('latin1') };
  const split = body.indexOf(STREAM_START);
  const stream = body.subarray(split + STREAM_START.length, -STREAM_END.length);
  return { number, dictionary: body.toString('latin1', 0, split), stream };
}

function writeObject({ number, dictionary, stream }: PdfObject): Buffer {
  const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');
  if (!stream) return latin1(`${number} 0 obj\n${dictionary}${OBJECT_END}`);
  const measured = dictionary.replace(/\/Length \d+/, `/Length ${stream.length}`);
  return Buffer.concat([
    latin1(`${number} 0 obj\n${measured}${STREAM_START}`),
    stream,
    latin1(STREAM_END + OBJECT_END),
  ]);
}
