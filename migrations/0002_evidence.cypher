CREATE CONSTRAINT fact_check_id IF NOT EXISTS FOR (f:FactCheck) REQUIRE f.id IS UNIQUE;
CREATE CONSTRAINT job_id IF NOT EXISTS FOR (j:Job) REQUIRE j.id IS UNIQUE;
CREATE CONSTRAINT reference_id IF NOT EXISTS FOR (r:Reference) REQUIRE r.id IS UNIQUE;
CREATE CONSTRAINT web_result_id IF NOT EXISTS FOR (w:WebResult) REQUIRE w.id IS UNIQUE;
CREATE INDEX job_due IF NOT EXISTS FOR (j:Job) ON (j.kind, j.dueAt);

// Filtering after a top-k search loses matches, so each kind of evidence has its own indexes.
// `Standing` marks the fact-checks that are not withdrawn, `Decided` the articles that people decided.
CREATE FULLTEXT INDEX fact_check_words IF NOT EXISTS
FOR (f:Standing) ON EACH [f.claim, f.title, f.shingles]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}};
CREATE VECTOR INDEX fact_check_meaning IF NOT EXISTS FOR (f:Standing) ON f.embedding
OPTIONS {indexConfig: {`vector.dimensions`: 384, `vector.similarity_function`: 'cosine'}};

CREATE FULLTEXT INDEX decided_words IF NOT EXISTS FOR (a:Decided) ON EACH [a.shingles];
CREATE VECTOR INDEX decided_meaning IF NOT EXISTS FOR (a:Decided) ON a.embedding
OPTIONS {indexConfig: {`vector.dimensions`: 384, `vector.similarity_function`: 'cosine'}};

CREATE FULLTEXT INDEX reference_words IF NOT EXISTS FOR (r:Reference) ON EACH [r.title, r.text]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}};
CREATE VECTOR INDEX reference_meaning IF NOT EXISTS FOR (r:Reference) ON r.embedding
OPTIONS {indexConfig: {`vector.dimensions`: 384, `vector.similarity_function`: 'cosine'}};
