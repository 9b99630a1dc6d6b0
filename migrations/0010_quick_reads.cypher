// A rare filter starts from one of these.
CREATE INDEX article_basis IF NOT EXISTS FOR (a:Article) ON (a.basis);
CREATE INDEX article_label IF NOT EXISTS FOR (a:Article) ON (a.label);
CREATE INDEX article_language IF NOT EXISTS FOR (a:Article) ON (a.language);
CREATE INDEX article_status IF NOT EXISTS FOR (a:Article) ON (a.status);
CREATE INDEX article_submitted IF NOT EXISTS FOR (a:Article) ON (a.submittedAt);
CREATE INDEX article_topic IF NOT EXISTS FOR (a:Article) ON (a.topic);

// The statistics are read from tallies, and count the few votes that do not count.
CREATE CONSTRAINT tally_key IF NOT EXISTS FOR (t:Tally) REQUIRE (t.by, t.key, t.label) IS UNIQUE;
CREATE INDEX vote_uncounted IF NOT EXISTS FOR (v:Vote) ON (v.uncounted);

MATCH (v:Vote) WHERE v.weight IS NULL SET v.uncounted = true;
MATCH (a:Article) WHERE a.label IS NOT NULL
UNWIND [['topic', coalesce(a.topic, '')], ['day', a.arrival / 86400000000]] AS group
WITH group[0] AS by, group[1] AS key, a.label AS label, count(*) AS articles
MERGE (t:Tally {by: by, key: key, label: label})
SET t.articles = articles;
