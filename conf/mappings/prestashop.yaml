# The back office's list, in the language of its user.
name: PrestaShop's export of orders
input: orders
match: [ID, [New client, Nouveau client, Nuevo cliente, Nuovo cliente, Neuer Kunde, Neukunde],
  [Total, Gesamt, Totale]]
warning: customers are known by their initial and surname, so namesakes count as one
fields:
  user: [Customer, Client, Cliente, Kunde]
  order: ID
  time: [Date, Fecha, Data, Datum]
  amount: [Total, Gesamt, Totale]
  status: [Status, État, Estado, Stato]
---
name: PrestaShop's import file of products
input: products
match: [Active (0/1)]
joined-by: comma
fields:
  product: [Product ID, ID]
  visible: Active (0/1)
  brand: [Brand, Manufacturer]
  aliases: ["Reference #", URL rewritten]
