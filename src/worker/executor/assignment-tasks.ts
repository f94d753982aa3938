// The executor's tasks for the service's assignments.

export const ASSIGNMENT_TASKS = {};
