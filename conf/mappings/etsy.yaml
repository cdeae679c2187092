# "Item Total" is before the discount, which is the whole order's. A listing keeps its id when it is renamed.
name: Etsy's sold order items
input: orders
match: [Sale Date, Item Name, Listing ID]
date-order: mdy
fields:
  user: Buyer
  order: Order ID
  time: Sale Date
  amount: none
  price: Price
  discount: Discount Amount
  product: Listing ID
  type: none
discounts: order
---
name: Etsy's sold orders
input: orders
match: [Sale Date, Order ID, Buyer User ID]
date-order: mdy
fields:
  user: [Buyer User ID, Buyer]
  order: Order ID
  time: Sale Date
  amount: Order Total
  type: none
