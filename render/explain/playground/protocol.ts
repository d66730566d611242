/** What the playground's server and its page say to each other. */

/** Something to edit: the file that is followed, or a lesson. */
export interface Sheet {
  readonly name: string;
  readonly title: string;
  readonly text: string;
  readonly isFile: boolean;
}

/** The body of `POST /explain`, which is answered with a lecture, or with `{ error }`. */
export interface ExplainRequest {
  readonly name: string;
  readonly text: string;
}

/** An event of `GET /changes`: the file's text, or why it cannot be read. */
export type FileChange = { readonly text: string } | { readonly error: string };
