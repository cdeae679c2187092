name: Acme's till
input: orders
match: [acme_ticket, acme_card]
fields:
  user: acme_card
  order: acme_ticket
  amount: {column: acme_cents, times: 0.01}
