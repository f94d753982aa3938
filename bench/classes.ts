// A class's outputs, from upload to gradebook.

export async function* classes() {}
