# A change to a row of any table. A delete or a truncation has no `after`.
name: Debezium's envelope
input: orders
match: [op, [before, after], [source, ts_ms, after]]
unread: [before, source, transaction, schema]
where: not op in (d, t, m)
warning: each change is a row, so an order that was updated may count twice; if orders change, read their database
---
name: Debezium's envelope
match: [op, [before, after], [source, ts_ms, after]]
unread: [before, source, transaction, schema]
where: not op in (d, t, m)
