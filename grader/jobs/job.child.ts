// The job process of a run that only builds and solves.
import { serveJobs } from "./serve.ts";

serveJobs();
