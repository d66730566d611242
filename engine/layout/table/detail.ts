import type { LogicalRect } from '../../geometry/logical.ts';

/** What painting a table needs beyond its fragments. Offsets are from the start corner of the wrapper box. */
export interface TableDetail {
  /** The border box of the table grid box: the wrapper without its captions. */
  readonly gridBox: LogicalRect;
  /** Where each column and each row starts, and where the last ends. Collapsed borders are centred on these. */
  readonly columnLines: readonly number[];
  readonly rowLines: readonly number[];
}
