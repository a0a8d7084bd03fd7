export async function makeArt(folder: string): Promise<void> {}
