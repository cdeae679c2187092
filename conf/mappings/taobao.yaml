# An order that waits for payment has an amount all the same.
name: Taobao's export of orders
input: orders
match: [[买家会员名, 买家昵称], [买家实际支付金额, 实付金额, 买家实付金额]]
fields:
  user: [买家会员名, 买家昵称]
  amount: [买家实际支付金额, 买家实付金额, 实付金额]
statuses: {等待买家付款: void}
