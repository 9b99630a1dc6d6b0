CREATE CONSTRAINT address_ip IF NOT EXISTS FOR (a:Address) REQUIRE a.ip IS UNIQUE;
CREATE CONSTRAINT feed_id IF NOT EXISTS FOR (f:Feed) REQUIRE f.id IS UNIQUE;
CREATE CONSTRAINT rating_id IF NOT EXISTS FOR (r:Rating) REQUIRE r.id IS UNIQUE;
CREATE CONSTRAINT tracker_id IF NOT EXISTS FOR (t:Tracker) REQUIRE t.id IS UNIQUE;
CREATE CONSTRAINT trust_event_number IF NOT EXISTS FOR (e:TrustEvent) REQUIRE e.number IS UNIQUE;
CREATE INDEX article_headline IF NOT EXISTS FOR (a:Article) ON (a.headline);
CREATE INDEX article_readers IF NOT EXISTS FOR (a:Article) ON (a.readers);
CREATE INDEX published_submitter IF NOT EXISTS FOR ()-[p:PUBLISHED]-() ON (p.submitter);
CREATE INDEX source_trusted IF NOT EXISTS FOR (s:Source) ON (s.trusted);
CREATE INDEX trust_event_domain IF NOT EXISTS FOR (e:TrustEvent) ON (e.domain, e.number);
CREATE INDEX web_result_domain IF NOT EXISTS FOR (w:WebResult) ON (w.domain);

MERGE (l:Ledger {name: 'trust'}) ON CREATE SET l.number = 0;
