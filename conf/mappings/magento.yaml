# A configurable product or a bundle has a line, and under it one for each child. A closed order was refunded.
name: Magento's API
input: orders
match: [increment_id, items.*]
lines: items
where: items.parent_item_id = ""
zone: UTC
fields:
  order: increment_id
  time: created_at
  amount: grand_total
  discount: discount_amount
  refund: total_refunded
  status: status
amounts: order
statuses: {closed: void}
---
name: Magento's orders
input: orders
match: [[increment_id, base_grand_total, Grand Total (Base), Purchase Point, qty_ordered]]
where: parent_item_id = ""
statuses: {closed: void}
---
# A store view is a further row with the SKU and no name.
name: Magento's export of products
input: products
match: [[store_view_code, attribute_set_code]]
variant-rows: true
joined-by: comma
fields:
  visible:
    when: 'store_view_code = "" and (visibility = "Not Visible Individually" or product_online in (0, 2))'
    value: hidden
  aliases: [{column: configurable_variations, pattern: 'sku=([^,|]+)'}, url_key]
---
# Visibility 1 is "not visible individually", and status 2 is disabled.
name: Magento's API
input: products
match: [sku, attribute_set_id, type_id]
fields:
  product: sku
  visible: {when: visibility = 1 or status = 2, value: hidden}
  aliases: [id, extension_attributes.configurable_product_links]
