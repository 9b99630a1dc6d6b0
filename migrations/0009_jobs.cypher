// A job's id is random and is never merged on, so a constraint can only add locks and false alarms.
DROP CONSTRAINT job_id IF EXISTS;
CREATE INDEX job_by_id IF NOT EXISTS FOR (j:Job) ON (j.id, j.kind);
