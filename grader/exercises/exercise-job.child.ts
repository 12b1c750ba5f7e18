// The job process of a run that may also check exercises. Their compiler is loaded only for a job that needs it.
import { serveJobs } from "../jobs/serve.ts";

serveJobs(async (payload, site) => (await import("./job.ts")).runExerciseJob(payload, site));
