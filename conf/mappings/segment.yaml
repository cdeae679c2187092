name: Segment's events
input: behavior
match: [[anonymousId, messageId], [event, type]]
where: not type in (identify, page, screen, group, alias)
fields:
  user: userId
---
name: Segment's events
input: behavior
match: [userId, type, event, properties]
where: not type in (identify, page, screen, group, alias)
fields:
  user: userId
---
# A cancellation or a refund is a later event with the order's id.
name: Segment's events
input: orders
match: [[anonymousId, messageId, type], event, properties.order_id]
lines: properties.products
where: >-
  event in ("Order Completed", "Completed Order", order_completed, purchase, "Order Cancelled", "Order Canceled",
  order_cancelled, "Order Refunded", order_refunded)
fields:
  user: userId
  order: properties.order_id
  amount: [properties.total, properties.revenue, properties.value]
  type: event
amounts: order
