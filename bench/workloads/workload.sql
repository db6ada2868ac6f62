-- Inserts, indexes, joins, sorts, windows, triggers, JSON, dates and a rollback.
PRAGMA temp_store = MEMORY;
CREATE TABLE customer(id INTEGER PRIMARY KEY, name TEXT UNIQUE, region INT, profile TEXT);
CREATE TABLE sale(id INTEGER PRIMARY KEY, customer INT REFERENCES customer, day TEXT, amount REAL, note TEXT);
CREATE TABLE audit(sale INT PRIMARY KEY, changes INT) WITHOUT ROWID;
CREATE TRIGGER audited AFTER UPDATE ON sale BEGIN
  INSERT INTO audit VALUES (new.id, 1) ON CONFLICT DO UPDATE SET changes = changes + 1;
END;

WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 500)
INSERT INTO customer
SELECT i, printf('c%05x', i * 7919 % 100003), i * i % 13, json_object('age', 18 + i % 60, 'tags', json_array(i % 3, i % 5))
FROM n;
WITH RECURSIVE n(i, r) AS (SELECT 1, 1 UNION ALL SELECT i + 1, r * 48271 % 2147483647 FROM n WHERE i < 4000)
INSERT INTO sale SELECT i, 1 + r % 500, date('2020-01-01', '+' || (r % 997) || ' days'), r % 10007 / 8.0, hex(r) FROM n;
CREATE INDEX by_customer ON sale(customer, amount);
CREATE INDEX by_day ON sale(day);
ANALYZE;

SELECT region, count(*), sum(amount), round(avg(amount), 3), count(DISTINCT day)
FROM sale JOIN customer ON customer.id = sale.customer GROUP BY region ORDER BY 3 DESC;
SELECT strftime('%Y-%m', day) AS month, max(amount) FROM sale WHERE note LIKE '%3_37%' GROUP BY month LIMIT 12;
SELECT sum(running * place) FROM (
  SELECT sum(amount) OVER w AS running, rank() OVER w AS place FROM sale WHERE id % 2
  WINDOW w AS (PARTITION BY customer ORDER BY day, id));
SELECT name FROM customer c WHERE NOT EXISTS (SELECT 1 FROM sale WHERE customer = c.id AND amount > 600)
UNION SELECT upper(name) FROM customer WHERE name GLOB '*a[0-3]f*' ORDER BY 1;
SELECT value, count(*), sum(profile ->> 'age') FROM customer, json_each(profile, '$.tags') GROUP BY 1;

BEGIN;
DELETE FROM sale WHERE day < '2020-09-01';
SELECT count(*) FROM sale;
ROLLBACK;
UPDATE sale SET amount = amount * 2, note = replace(note, '3', 'three') WHERE id % 5 = 0;
SELECT count(*), sum(changes), sum(length(note)) FROM sale LEFT JOIN audit ON audit.sale = sale.id;
PRAGMA integrity_check;
