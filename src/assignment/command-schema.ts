import { z } from 'zod';

/** A command that staff give, to build and run a student's program. */
export const commandSchema = z.string().min(1).max(4000);
