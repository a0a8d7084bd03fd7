declare module 'assimpjs' {
  interface FileList {
    AddFile(name: string, bytes: Uint8Array): void;
  }

  interface Result {
    IsSuccess(): boolean;
    GetErrorCode(): string;
    FileCount(): number;
    GetFile(index: number): { GetPath(): string; GetContent(): Uint8Array };
  }

  export default function start(options?: { locateFile(): string }): Promise<{
    FileList: new () => FileList;
    ConvertFileList(files: FileList, format: 'gltf2'): Result;
  }>;
}
