# user_ltv is a running total of the user's revenue. A purchase's id may be "(not set)".
name: GA4's export
input: orders
match: [event_name, user_pseudo_id]
unread: [user_ltv]
lines: items
where: event_name in (purchase, in_app_purchase, refund)
fields:
  order: [ecommerce.transaction_id, transaction_id, event_timestamp]
  time: event_timestamp
  amount: [ecommerce.purchase_revenue, ecommerce.refund_value]
amounts: order
---
name: GA4's export
input: behavior
match: [event_name, user_pseudo_id]
fields:
  user: user_id
---
# client_id is a browser's.
name: GA4's Measurement Protocol
input: behavior
match: [[client_id, app_instance_id], events.name]
unread: [client_id]
lines: events.params.items
fields:
  user: user_id
  time: [events.timestamp_micros, timestamp_micros]
  btag: events.name
