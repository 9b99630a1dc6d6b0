// MERGE is safe only under a uniqueness constraint, so every merged key has one.
CREATE CONSTRAINT article_id IF NOT EXISTS FOR (a:Article) REQUIRE a.id IS UNIQUE;
CREATE CONSTRAINT author_id IF NOT EXISTS FOR (a:Author) REQUIRE a.id IS UNIQUE;
CREATE CONSTRAINT event_number IF NOT EXISTS FOR (e:VerdictEvent) REQUIRE e.number IS UNIQUE;
CREATE CONSTRAINT ledger_name IF NOT EXISTS FOR (l:Ledger) REQUIRE l.name IS UNIQUE;
CREATE CONSTRAINT page_key IF NOT EXISTS FOR (p:Page) REQUIRE p.key IS UNIQUE;
CREATE CONSTRAINT review_id IF NOT EXISTS FOR (r:Review) REQUIRE r.id IS UNIQUE;
CREATE CONSTRAINT setting_name IF NOT EXISTS FOR (s:Setting) REQUIRE s.name IS UNIQUE;
CREATE CONSTRAINT source_domain IF NOT EXISTS FOR (s:Source) REQUIRE s.domain IS UNIQUE;
CREATE CONSTRAINT topic_slug IF NOT EXISTS FOR (t:Topic) REQUIRE t.slug IS UNIQUE;
CREATE CONSTRAINT user_id IF NOT EXISTS FOR (u:User) REQUIRE u.id IS UNIQUE;
CREATE CONSTRAINT user_key IF NOT EXISTS FOR (u:User) REQUIRE u.key IS UNIQUE;
CREATE CONSTRAINT vote_id IF NOT EXISTS FOR (v:Vote) REQUIRE v.id IS UNIQUE;

// One index for each order of the article list, with the id as tie-break.
CREATE INDEX article_newest IF NOT EXISTS FOR (a:Article) ON (a.arrival, a.id);
CREATE INDEX article_most_requested IF NOT EXISTS FOR (a:Article) ON (a.requestCount, a.id);
CREATE INDEX article_trending IF NOT EXISTS FOR (a:Article) ON (a.trend, a.id);
CREATE INDEX article_verified_first IF NOT EXISTS FOR (a:Article) ON (a.statusRank, a.id);
CREATE INDEX event_article IF NOT EXISTS FOR (e:VerdictEvent) ON (e.articleId);

CREATE FULLTEXT INDEX article_words IF NOT EXISTS
FOR (a:Article) ON EACH [a.title, a.text, a.shingles];
CREATE VECTOR INDEX article_meaning IF NOT EXISTS FOR (a:Article) ON a.embedding
OPTIONS {indexConfig: {`vector.dimensions`: 384, `vector.similarity_function`: 'cosine'}};

MERGE (l:Ledger {name: 'verdicts'}) ON CREATE SET l.number = 0;

UNWIND [
  ['arts-culture', 'Arts & Culture'],
  ['business-economy', 'Business & Economy'],
  ['crime-security', 'Crime & Security'],
  ['entertainment-celebrity', 'Entertainment & Celebrity'],
  ['health-education', 'Health & Education'],
  ['politics', 'Politics'],
  ['science', 'Science'],
  ['sports', 'Sports'],
  ['tech', 'Tech'],
  ['weird', 'Weird'],
  ['unclassified', 'Unclassified']
] AS topic
MERGE (t:Topic {slug: topic[0]})
SET t.name = topic[1];
