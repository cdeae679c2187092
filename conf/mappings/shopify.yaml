# Name is the order's, and "Paid at" is empty until then and on all later lines.
name: Shopify's export of orders
input: orders
match: [[Lineitem name, Lineitem quantity]]
fields:
  order: Name
  time: Created at
---
# user_id is that of the staff. Each fulfilment and refund repeats the order's line_items.
# A refund's transaction can fail.
name: Shopify's API
input: orders
match: [[line_items, total_line_items_price, buyer_accepts_marketing], [total_price, financial_status, total_discounts]]
unread: [user_id, fulfillments]
lines: line_items
fields:
  user: customer.id
  order: id
  time: created_at
  amount: total_price
  discount: total_discounts
  refund: {sum: refunds.transactions.amount, when: "not refunds.transactions.status in (failure, error)"}
  status: [{when: test = true, value: test}, financial_status]
amounts: order
statuses: {test: void}
---
# A bulk operation writes an order's lines as records of their own, which have no customer and are left out.
name: Shopify's GraphQL API
input: orders
match: [totalPriceSet.shopMoney.amount, [displayFinancialStatus, lineItems.edges, lineItems.nodes]]
where: __parentId = ""
fields:
  user: [customer.id, customer.email, email]
  order: [id, name]
  time: [createdAt, processedAt]
  amount: totalPriceSet.shopMoney.amount
  discount: totalDiscountsSet.shopMoney.amount
  refund: totalRefundedSet.shopMoney.amount
  status: [{when: test = true, value: test}, displayFinancialStatus]
amounts: order
statuses: {test: void}
---
name: Shopify's API
input: products
match: [id, handle, variants]
fields:
  product: id
  image: [image.src, images.src]
  brand: vendor
  visible: status
  aliases: [handle, variants.sku, variants.id]
---
# The handle is on every variant's row, and in the product's URL. Orders name the variant's SKU, or else the title.
name: Shopify's export of products
input: products
match: [[Handle, URL handle], [Option1 Value, Variant SKU, Body (HTML)]]
variant-rows: true
fields:
  product: [ID, Product ID, Handle, URL handle]
  categories: [Categories, Category, Type]
  brand: Vendor
  visible: Status
  aliases: [Handle, URL handle, Variant SKU, SKU, Title]
---
name: products by their handles, as Shopify has them
input: products
match: [[Handle, URL handle]]
variant-rows: true
fields:
  categories: [Categories, Category, Type]
