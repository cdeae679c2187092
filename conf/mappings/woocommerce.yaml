# Guests are the customer 0. A refund's total is below 0.
name: WooCommerce's API
input: orders
match: [line_items, [order_key, date_created_gmt, discount_total]]
lines: line_items
guests: [0]
fields:
  user: customer_id
  order: id
  time: [date_created_gmt, date_created]
  amount: total
  discount: discount_total
  refund: {sum: refunds.total}
amounts: order
---
name: orders with line_items, as WooCommerce's API has them
input: orders
match: [line_items.*]
fields:
  user: customer_id
  order: id
---
# Product(s) lists all of an order's products, with their quantities.
name: WooCommerce's report of orders
input: orders
match: ["Order #", Product(s), [Net Sales, N. Revenue]]
fields:
  order: "Order #"
  amount: [Net Sales, N. Revenue]
  product: none
---
# The table wc_orders. A refund is a row of its own, with no customer, and transaction_id is the payment's.
name: WooCommerce's table of orders
input: orders
match: [total_amount, parent_order_id, date_created_gmt]
guests: [0]
warning: this table's refunds name no customer, so they lower the guests' revenue; a query can join each to its order
fields:
  order: id
---
# Its plug-ins differ in their columns.
name: orders in WooCommerce's style
input: orders
match:
  - [customer_user, billing_email, email_billing, post_status, order_key, payment_method_title, cart_discount,
     date_created_gmt]
guests: [0]
---
# Orders use the ID, since a SKU is optional. A variation names its parent by SKU, or as id:44.
name: WooCommerce's export of products
input: products
match: [ID, Type, SKU, Published]
joined-by: comma
fields:
  product: ID
  visible: {when: 'Published in (0, -1, false) or "Visibility in catalog" = hidden', value: hidden}
  parent: {column: Parent, pattern: '(?:id:)?(.+)'}
  aliases: SKU
---
name: WooCommerce's API
input: products
match: [id, catalog_visibility]
fields:
  product: id
  image: images.src
  visible: {when: 'status in (draft, pending, private) or catalog_visibility = hidden', value: hidden}
  aliases: [sku, slug, variations]
---
name: products in WooCommerce's style
input: products
match: [[Visibility in catalog, Regular price]]
joined-by: comma
