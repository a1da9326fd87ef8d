import { useListener } from '@standplan/views';
import { useRef, useState, type ReactNode } from 'react';

/** A file, or those that lie directly in a folder. */
async function filesIn(entry: FileSystemEntry, isDropped = true): Promise<File[]> {
  if (entry.isFile)
    return [
      await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      ),
    ];
  if (!isDropped) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files.filter(({ name }) => !name.startsWith('.'));
    for (const each of batch) files.push(...(await filesIn(each, false)));
  }
}

/** Takes files that are dropped anywhere on the page. Tells whether some are over it. */
export function useFileDrop(onFiles: (files: File[]) => void): boolean {
  // A browser enters the next element before it leaves the last.
  const [depth, setDepth] = useState(0);
  const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files');
  useListener('dragenter', (event) => hasFiles(event) && setDepth((old) => old + 1));
  useListener('dragleave', (event) => hasFiles(event) && setDepth((old) => Math.max(0, old - 1)));
  useListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  useListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setDepth(0);
    const found = [...(event.dataTransfer?.items ?? [])].map(async (item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      return entry?.isDirectory ? filesIn(entry) : file ? [file] : [];
    });
    void Promise.all(found).then((files) => onFiles(files.flat()));
  });
  return depth > 0;
}

interface FileButtonProps {
  readonly multiple?: boolean;
  readonly onFiles: (files: File[]) => void;
  readonly children: ReactNode;
}

export function FileButton({ multiple, onFiles, children }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          target.value = '';
        }}
      />
    </>
  );
}
