# The tables of its e-commerce model have a flag for each action. domain_userid is a browser's.
name: Snowplow's product interactions
input: behavior
match: [[domain_userid, derived_tstamp], [is_product_view, is_add_to_cart, is_product_transaction]]
zone: UTC
fields:
  user: [user_id, ecommerce_user_id]
  time: [derived_tstamp, collector_tstamp]
flags: {is_product_transaction: buy, is_add_to_cart: cart, is_product_view: pv}
---
name: Snowplow's events
input: behavior
match: [domain_userid, [derived_tstamp, collector_tstamp]]
zone: UTC
fields:
  user: [user_id, ecommerce_user_id]
  time: [derived_tstamp, collector_tstamp]
  btag: [ecommerce_action_type, se_action, event_name, event]
actions: {page_ping: ignore, list_view: ignore, list_click: pv, checkout_step: ignore, promo_view: ignore,
          promo_click: ignore, trns_error: ignore}
