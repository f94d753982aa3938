// The executor's tasks for a class's download.

export const CLASS_TASKS = {};
