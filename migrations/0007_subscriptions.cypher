CREATE CONSTRAINT rating_meaning_id IF NOT EXISTS FOR (m:RatingMeaning) REQUIRE m.id IS UNIQUE;
CREATE INDEX fact_check_publisher IF NOT EXISTS FOR (f:FactCheck) ON (f.publisher);
CREATE INDEX rating_origin IF NOT EXISTS FOR (r:Rating) ON (r.origin);
