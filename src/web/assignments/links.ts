// The addresses of assignments, students and practice.

type Query = Record<string, string | number | undefined>;

function withQuery(link: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length === 0 ? link : `${link}?${new URLSearchParams(given).toString()}`;
}

export const ASSIGNMENTS_LINK = '#/assignments';

export function assignmentLink(id: string, tab = 'class', query: Query = {}): string {
  return withQuery(`${ASSIGNMENTS_LINK}/${id}/${tab}`, query);
}

/** @param shown A file and a line of it, to show beside the feedback. The file is an output unless `show` says otherwise. */
export function studentLink(id: string, shown: { show?: 'source'; file?: string; line?: number } = {}): string {
  return withQuery(`#/submissions/${id}`, shown);
}

export function practiceLink(key: string): string {
  return `#/practice/${key}`;
}

/** Where this server is, with any prefix of a proxy, and no slash at the end. */
export function serverAddress(): string {
  return new URL('.', location.href).href.slice(0, -1);
}

export function curlLine(practiceKey: string): string {
  return `curl -H 'Authorization: Bearer ${practiceKey}' -F files=@work.zip ${serverAddress()}/v1/practice/check`;
}
