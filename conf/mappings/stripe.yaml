# Each attempt to pay is a row, so an invoice is no order. A payment link's buyer has only an address.
name: Stripe's export of payments
input: orders
match: [id, [Created date (UTC), Created (UTC)], Amount, [Amount Refunded, Customer Email, Customer ID]]
fields:
  user: [Customer ID, Customer Email]
  order: id
  time: [Created date (UTC), Created (UTC)]
  amount: Amount
  refund: Amount Refunded
amounts: order
statuses:
  {blocked: void, incomplete: void, uncaptured: void, requires_action: void, requires_capture: void,
   requires_confirmation: void, requires_payment_method: void}
---
# Charges or payment intents. Amounts are in cents, unless the currency has none. A charge that was only
# authorised has succeeded too.
name: Stripe's API
input: orders
match: [object, amount, currency, [amount_refunded, amount_received]]
fields:
  user: [customer, customer.id, billing_details.email, receipt_email]
  order: id
  time: created
  amount:
    - column: amount
      when: &whole currency in (bif, clp, djf, gnf, jpy, kmf, krw, mga, pyg, rwf, vnd, vuv, xaf, xof, xpf)
    - {column: amount, times: 0.01}
  refund: [{column: amount_refunded, when: *whole}, {column: amount_refunded, times: 0.01}]
  status: [{when: captured = false and status = succeeded, value: uncaptured}, status]
amounts: order
statuses:
  {uncaptured: void, requires_action: void, requires_capture: void, requires_confirmation: void,
   requires_payment_method: void}
