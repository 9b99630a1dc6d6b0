CREATE CONSTRAINT link_address IF NOT EXISTS FOR (l:Link) REQUIRE l.address IS UNIQUE;
CREATE INDEX link_domain IF NOT EXISTS FOR (l:Link) ON (l.domain);
CREATE INDEX page_address IF NOT EXISTS FOR (p:Page) ON (p.address);

// Right for most pages. The job below works out the rest, and the links of stored articles.
MATCH (p:Page) WHERE p.address IS NULL SET p.address = p.key;
MATCH (n:Article|FactCheck) WITH n LIMIT 1
MERGE (j:Job {id: 'migration_0006'})
SET j.kind = 'refresh_keys', j.subjects = ['refresh_keys'], j.attempts = 0,
    j.createdAt = datetime(), j.dueAt = datetime();

MATCH (s:Source)-[covers:COVERS]->(topic:Topic) WHERE covers.decidedSum IS NULL
CALL (s, topic) {
  MATCH (s)-[published:PUBLISHED {topic: topic.slug, decided: true}]->()
  RETURN toInteger(sum(published.feedback)) AS outcomes
}
SET covers.decidedSum = outcomes;
