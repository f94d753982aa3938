// A place to drop files or folders, with buttons for those who would rather choose them.

import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../api/hooks.js';
import { ErrorNotice } from './notices.js';

export interface NamedFile {
  /** The file's path within what was dropped. */
  name: string;
  content: Blob;
}

export function formWith(field: string, files: NamedFile[], form = new FormData()): FormData {
  for (const { name, content } of files) form.append(field, content, name);
  return form;
}

interface Props {
  children: ComponentChildren;
  allowsFolder?: boolean;
  onFiles: (files: NamedFile[]) => void;
}

const named = (file: File): NamedFile => ({ name: file.webkitRelativePath || file.name, content: file });

async function filesUnder(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), content }];
  }
  if (entry.name.startsWith('.')) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedFile[] = [];
  // A folder's entries come a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.map(filesUnder))).flat());
  }
}

async function droppedFiles({ items, files }: DataTransfer): Promise<NamedFile[]> {
  const entries = [...items].map((item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  return entries.length === 0 ? [...files].map(named) : (await Promise.all(entries.map(filesUnder))).flat();
}

export function DropZone({ children, allowsFolder = false, onFiles }: Props): JSX.Element {
  const [isOver, setIsOver] = useState(false);
  const reading = useAction();
  const hover = (event: DragEvent): void => {
    event.preventDefault();
    setIsOver(event.type === 'dragover');
  };
  const drop = (event: DragEvent): void => {
    hover(event);
    reading.run(async () => onFiles(await droppedFiles(event.dataTransfer!)));
  };
  const choose = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    onFiles([...input.files!].map(named));
    input.value = '';
  };
  return (
    <div class={isOver ? 'drop over' : 'drop'} onDragOver={hover} onDragLeave={hover} onDrop={drop}>
      {children}
      <div class="row">
        <label class="button">
          Choose files
          <input class="unseen" type="file" multiple onChange={choose} />
        </label>
        {allowsFolder && (
          <label class="button">
            Choose a folder
            <input
              class="unseen"
              type="file"
              ref={(input) => input?.setAttribute('webkitdirectory', '')}
              onChange={choose}
            />
          </label>
        )}
      </div>
      <ErrorNotice error={reading.error} />
    </div>
  );
}
