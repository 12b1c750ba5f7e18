// The job process of a run that may also mark workspaces. What that takes is loaded only for a job that needs it.
import { serveJobs } from "../jobs/serve.ts";
import type { OpenPayload } from "../open/job.ts";

serveJobs(async (payload, site) =>
  "manifest" in Object(payload)
    ? (await import("../open/job.ts")).runOpenJob(payload as OpenPayload, site)
    : (await import("../exercises/job.ts")).runExerciseJob(payload, site),
);
