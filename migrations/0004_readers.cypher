CREATE CONSTRAINT action_id IF NOT EXISTS FOR (a:ModerationAction) REQUIRE a.id IS UNIQUE;
CREATE CONSTRAINT comment_id IF NOT EXISTS FOR (c:Comment) REQUIRE c.id IS UNIQUE;
CREATE CONSTRAINT comment_number IF NOT EXISTS FOR (c:Comment) REQUIRE c.number IS UNIQUE;
CREATE INDEX action_newest IF NOT EXISTS FOR (a:ModerationAction) ON (a.arrival, a.id);
CREATE INDEX article_disputed IF NOT EXISTS FOR (a:Article) ON (a.disputed);
CREATE INDEX comment_queued IF NOT EXISTS FOR (c:Comment) ON (c.queued, c.id);

MERGE (l:Ledger {name: 'comments'}) ON CREATE SET l.number = 0;
