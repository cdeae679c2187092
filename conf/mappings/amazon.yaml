# An item's price is that of its whole quantity.
name: Amazon's order report
input: orders
match: [[amazon-order-id, quantity-purchased], item-tax]
warning: an item's price is before its promotion, its shipping and any refund
fields:
  amount: item-price
---
# The Selling Partner API's orders, nested or with their paths joined by underscores.
name: Amazon's API
input: orders
match: [AmazonOrderId, OrderTotal.Amount]
fields:
  user: BuyerInfo.BuyerEmail
  order: AmazonOrderId
  time: PurchaseDate
  amount: OrderTotal.Amount
amounts: order
