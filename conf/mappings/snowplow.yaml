# The tables of its e-commerce model have a flag for each action. domain_userid is a browser's.
# is_product_view is also set where a product was only shown in a list.
name: Snowplow's product interactions
input: behavior
match: [[domain_userid, derived_tstamp], [is_product_view, is_add_to_cart, is_product_transaction]]
zone: UTC
fields:
  user: [user_id, ecommerce_user_id]
  time: [derived_tstamp, collector_tstamp]
where: product_view_type != list_view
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
  item: [product_id, item_id, ti_sku]
  cate: [product_category, ti_category]
actions: {transaction_item: buy, page_ping: ignore, list_view: ignore, list_click: pv,
          checkout_step: ignore, promo_view: ignore, promo_click: ignore, trns_error: ignore}
