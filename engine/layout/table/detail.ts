/** What painting a table needs beyond its fragments. */
export interface TableDetail {
  readonly isCollapsed: boolean;
}
