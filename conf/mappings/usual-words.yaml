# The words by which Portrait proposes a mapping for a source that no other file here knows. Names and words are
# in lower case, with only their letters and digits. docs/mappings.md explains the keys.

# What exports call each field, best first. INPUT.FIELD takes the place of FIELD for that input.
names:
  user: &user_names [customeruniqueid, uniquecustomerid, userid, user, uid, globaluserid, memberid, customerid,
    visitorid, buyerid, clientid, householdid, accountid, shopperid, reviewerid, custid, distinctid, nick, member,
    customer, visitor, buyer, username, nickname, 用户id, 用户, 用户编号, 会员id, 会员编号, 会员, 客户id, 买家id, 用户名]
  users.user: [*user_names, id, rowkey]
  time: [timestamp, time, eventtime, eventtimestamp, datetime, ts, logtime, actiontime, behaviortime, visittime,
    unixtime, unixreviewtime, timestamps, timestampms, createdat, createtime, createdtime, occurredat, eventdate,
    date, day, dt, 时间戳, 时间, 行为时间, 日期, ratedat, reviewdate, 访问时间]
  orders.time: [finishtime, ordertime, orderdate, paytime, paidat, invoicedate, purchasedate, timestamp, time,
    eventtime, eventtimestamp, datetime, ts, logtime, actiontime, behaviortime, visittime, unixtime, unixreviewtime,
    timestamps, timestampms, createdat, createtime, createdtime, occurredat, eventdate, date, day, dt, 时间戳, 时间,
    行为时间, 日期, 下单时间, 订单时间, 支付时间]
  btag: [btag, behaviortype, behaviourtype, behavior, behaviour, eventtype, actiontype, action, event, eventname,
    type, 行为类型, 行为, 用户行为]
  cate: [cateid, cate, categoryid, catid, category, itemcategory, itemcategoryid, productcategory, cat,
    categorycode, categoryname, 类目id, 商品类目id, 品类id, 类别id, 类目, 品类, 类别, 分类, 商品类别]
  brand: [brandid, brand, brandname, itembrand, productbrand, 品牌id, 品牌]
  item: [itemid, item, productid, product, movieid, skuid, sku, goodsid, asin, bookid, isbn, stockcode, 商品id, 商品编号,
    商品, 产品id]
  orders.type: [transactiontype, ordertype, documenttype, invoicetype, saletype, salekind, 交易类型]
  ad: [adgroupid, adid, ad, adgroup, advertid, creativeid, id, 广告id]
  campaign: [campaignid, campaign, 广告计划id]
  customer: [customerid, customer, advertiserid, advertiser, 广告主id]
  price: [price, unitprice, 价格]
  orders.price: [unitprice, priceperunit, priceperitem, priceeach, lineitemprice, itemprice, productprice, price,
    salesprice, saleprice, sellingprice, einzelpreis, prixunitaire, preciounitario, 单价, 商品单价, 价格]
  product: &product_names [productid, product, itemid, item, movieid, skuid, sku, goodsid, asin, bookid, isbn,
    stockcode, 商品id, 商品编号, 商品, 产品id]
  products.product: [*product_names, id]
  orders.product: [productid, sku, skuid, stockcode, lineitemsku, productcode, product, itemid, item, movieid,
    goodsid, asin, bookid, isbn, 商品id, 商品编号, 商品, 产品id]
  score: [score, rating, ratings, stars, rate, overall, bookrating, 评分]
  name: [name, productname, title, itemname, producttitle, goodsname, 商品名称, 名称, 商品名]
  orders.name: [productname, itemname, lineitemname, producttitle, itemtitle, goodsname, itemdescription,
    productdescription, lineitemstitle, lineitemsname, itemsname, itemstitle, productsname, itempurchased, 商品名称,
    商品名, 商品标题, 宝贝标题]
  image: [image, imageurl, img, imgurl, picture, pictureurl, imurl, 图片]
  categories: [categories, category, genres, genre, categoryname, 分类, 类别, 类目]
  tags: [tags, tag, keywords, labels, 标签]
  amount: [orderamount, amount, ordertotal, totalamount, total, payamount, paidamount, totalprice, ordervalue,
    salesvalue, revenue, 订单金额, 实付金额, 金额]
  order: [ordersn, orderid, order, orderno, ordernumber, basketid, transactionid, invoiceno, invoice, 订单号, 订单编号,
    订单id]
  discount: [couponcodevalue, discount, discountamount, totaldiscount, couponamount, couponvalue, 优惠金额, 折扣金额]
  quantity: [quantity, qty, lineitemquantity, quantityordered, qtyordered, orderquantity, orderqty, itemquantity,
    orderitemquantity, productquantity, quantitypurchased, quantitysold, netquantity, units, unitssold, menge,
    anzahl, quantité, cantidad, quantidade, 数量, 购买数量, 商品数量, 销售数量]
  status: [orderstatus, financialstatus, status, paymentstatus, transactionstatus, poststatus, invoicestatus,
    orderstate, bestellstatus, 订单状态, 交易状态, 状态]
  refund: [refundedamount, refundamount, amountrefunded, totalrefunded, orderrefundamount, refundtotal, 退款金额]
  part: [paymentsequential, paymentsequence]
  url: [locurl, url, pageurl, page, link, path, uri, requesturl, pagelocation, 网址, 链接]
  visible: [visible, isvisible, visibility, active, isactive, enabled, isenabled, published, ispublished]
  birth: [dateofbirth, birthdate, birthday, dob, birthyear, yearofbirth, yearbirth, geburtsdatum, datedenaissance,
    fechadenacimiento, 出生日期, 生日, 生年月日]

# Names that are taken only for want of a better one, and reported.
hints:
  user: [householdkey, customerkey, customerno, customernumber, customercode, customeruser, clientno, clientcode,
    client, memberno, membernumber, membershipid, loyaltyid, loyaltycard, loyaltynumber, loyaltycardnumber,
    contactid, idcustomer, iduser, idclient, idcliente, clienteid, cliente, kundennummer, kundennr, kundenid, kunde,
    客户编号, 会员卡号, 会员号, 买家会员名, 客户, customeremail, buyeremail, useremail, email, emailaddress, billingemail,
    emailbilling, contactemail, userpseudoid, anonymousid, fullvisitorid, deviceid, cookieid, sessionid, session,
    买家昵称, buyerinfobuyeremail, buyeruserid, kundenummer, numeroclient, codeclient, codigocliente, 顧客id, 顧客番号, 会員番号]
  orders.user: [householdkey, customerkey, customerno, customernumber, customercode, customeruser, clientno,
    clientcode, client, memberno, membernumber, membershipid, loyaltyid, loyaltycard, loyaltynumber,
    loyaltycardnumber, contactid, idcustomer, iduser, idclient, idcliente, clienteid, cliente, kundennummer,
    kundennr, kundenid, kunde, 客户编号, 会员卡号, 会员号, 买家会员名, 客户, customeremail, buyeremail, useremail, email,
    emailaddress, billingemail, emailbilling, contactemail, customername, 客户名称, 买家昵称, buyerinfobuyeremail,
    buyeruserid, kundenummer, numeroclient, codeclient, codigocliente, 顧客id, 顧客番号, 会員番号]
  time: [orderpurchasetimestamp, orderdatetime, ordertimestamp, orderedat, placedat, ordercreatedat,
    orderdatedateorders, dateorder, purchasetime, purchasedat, purchasetimestamp, transactiondate,
    transactiondatetime, transactiontime, transactiontimestamp, transactiondt, transdate, txndate, tdat, saledate,
    salesdate, dateofsale, invoicedatetime, datecreated, createddate, createdate, creationdate, createdon, created,
    dateadded, dateadd, processedat, originaltimestamp, sentat, receivedat, clientts, servertime, visitdate,
    reviewtime, bestelldatum, datum, fecha, 订单创建时间, 订单日期, 下单日期, 交易时间, 交易日期, 销售日期, 创建时间, buydate, buytime, 付款日期,
    付款时间, 订单付款时间, 购买日期, kaufdatum, rechnungsdatum, datecommande, datedecommande, fechapedido, 注文日, 注文日時]
  btag: [interactiontype, interaction, activitytype, activity, eventaction, 事件]
  cate: [productcategoryid, productcategoryname]
  brand: [manufacturer, marke, marque, marca]
  item: [articleid, productcode, itemcode, productno, itemno, productnumber, itemnumber, productsku, itemsku,
    lineitemsku, variantsku, productkey, idproduct, parentasin, contentid, aid, eventsaid, articlenumber,
    artikelnummer, artikelnr, upc, ean, barcode, 商品编码, 货号, 条码, produktid, produktnummer, artikelid, listingid,
    idproduit, codeproduit, idproducto, productoid]
  type: &type_hints [type]
  orders.type: [eventtype, eventname, event, behaviortype, action, *type_hints]
  orders.price: [itemcost, netprice, preis, prix, precio, preco]
  product: [articleid, productcode, itemcode, productno, itemno, productnumber, itemnumber, productsku, itemsku,
    lineitemsku, variantsku, productkey, idproduct, parentasin, contentid, aid, eventsaid, articlenumber,
    artikelnummer, artikelnr, upc, ean, barcode, 商品编码, 货号, 条码, produktid, produktnummer, artikelid, listingid,
    idproduit, codeproduit, idproducto, productoid]
  ratings.product: [articleid, productcode, itemcode, productno, itemno, productnumber, itemnumber, productsku,
    itemsku, lineitemsku, variantsku, productkey, idproduct, parentasin, contentid, aid, eventsaid, articlenumber,
    artikelnummer, artikelnr, upc, ean, barcode, 商品编码, 货号, 条码, businessid, animeid, gameid, recipeid, produktid,
    produktnummer, artikelid, listingid, idproduit, codeproduit, idproducto, productoid]
  products.product: [handle, urlhandle, articleid, productcode, itemcode, productno, itemno, productnumber,
    itemnumber, productsku, itemsku, lineitemsku, variantsku, productkey, idproduct, parentasin, contentid, aid,
    eventsaid, articlenumber, artikelnummer, artikelnr, upc, ean, barcode, 商品编码, 货号, 条码, businessid, animeid,
    gameid, recipeid, produktid, produktnummer, artikelid, listingid, idproduit, codeproduit, idproducto,
    productoid]
  score: [reviewscore, starrating, reviewrating, userrating]
  name: [prodname, booktitle, movietitle, posttitle, displayname, description]
  orders.name: [description, title, item, product, artikelname, bezeichnung, 品名]
  image: [images, imagesrc, imagelink, baseimage, thumbnail, imageurls]
  categories: [productcategory, productcategoryname, producttype, producttypename, categorypath, categorycode,
    maincategory, class, aisle, aisleid, department, departmentid]
  tags: [producttags, metakeywords]
  amount: [grandtotal, ordertotalamount, totalpaid, amountpaid, paymentvalue, paymentamount, grandtotalbase,
    basegrandtotal, linetotal, lineamount, rowtotal, itemtotal, orderitemtotal, extendedprice, totalsales, netsales,
    sales, salesamount, saleamount, netamount, nettotal, totalvalue, totalspent, purchaseamount, purchasevalue,
    transactionamount, tranamount, invoiceamount, invoicetotal, itemrevenue, purchaserevenue, gmv, subtotal,
    gesamtbetrag, gesamt, betrag, umsatz, montant, importe, valor, 买家实际支付金额, 总金额, 销售额, 销售金额, 支付金额, 消费金额, 成交金额,
    netgmv, netrevenue, nrevenue, totalrevenue, gesamtpreis, bestellwert]
  order: [incrementid, ordername, orderkey, orderref, orderreference, ordercode, amazonorderid, invoiceid,
    invoicenumber, receiptid, receiptno, receiptnumber, receipt, transactionno, transactionnumber, transid, txnid,
    billno, ticketid, ticketnumber, saleid, salesorderid, salesordernumber, idorder, bestellnummer, bestellnr,
    rechnungsnummer, 单号, 流水号, 小票号, billnumber, purchaseid, bestellid, bestellungid, auftragsnummer, auftragid,
    numerocommande, idcommande, idpedido, pedidoid, 注文番号, id]
  discount: [totaldiscounts, discounts, discounttotal, cartdiscount, cartdiscountamount, orderdiscount,
    linediscount, itemdiscount, orderitemdiscount, discountvalue, retaildisc, discountrate, discountpct,
    discountpercent, discountpercentage, rabatt, remise, descuento]
  quantity: [purchasecount, buycount, itemcount]
  status: [état, etat, statut, estado, stato]
  url: [pagepath, currenturl, href]
  aliases: [sku, variantsku, productsku, handle, urlhandle, slug]

# Hints for the user that name a browser or a visit, and no person.
devices: [userpseudoid, anonymousid, fullvisitorid, deviceid, cookieid, sessionid, session]

# What analytics records say of the visitor's circumstances is not said of the product.
circumstances: [device., geo., traffic_source., app_info., context.device., context.app.]

# A warehouse's cust_key, order_dt and unit_price_usd.
abbreviations: [cust=customer, cus=customer, cstmr=customer, usr=user, mbr=member, ord=order,
  ordr=order, prod=product, prd=product, amt=amount, qty=quantity, disc=discount, dt=date,
  ts=timestamp, tm=time, num=number, nbr=number, nr=number, no=number, key=id, sk=id, cd=code,
  sts=status, stat=status, desc=description, nm=name, txn=transaction, trx=transaction,
  trans=transaction, tran=transaction, inv=invoice, tot=total, prc=price, evt=event, usd=, eur=,
  gbp=, cny=, rmb=, jpy=, inr=, brl=, utc=, gmt=, local=]

# No digits: one shop's 2 is a favourite, another's a purchase. Ignored steps say nothing of a preference.
actions:
  pv: [pv, ipv, view, views, viewed, click, clicks, clicked, clk, pageview, productview, viewitem, viewproduct,
    browse, detail, 浏览, 点击, 查看, 瀏覽, 點擊, productviewed, productclicked, viewedproduct, selectitem, viewcontent,
    itemview, productclick, detailview, detailpageview, productdetail, pageviewed, viewedpage, pagevisit]
  fav: [fav, favor, favorite, favourite, favorited, favorites, collect, wishlist, addtowishlist, addtofavorites,
    like, 收藏, 关注, productaddedtowishlist, addedtowishlist, addtofavourites, addtofavorite, wishlistadd, favourited,
    liked, bookmark]
  cart: [cart, addtocart, addcart, addedtocart, cartadd, basket, addtobasket, 加购, 加购物车, 加入购物车, 购物车, 加購, carts,
    productadded, productaddedtocart, wishlistproductaddedtocart, addtobag, atc, add2cart]
  buy: [buy, bought, purchase, purchased, transaction, order, ordered, pay, paid, alipay, 购买, 下单, 支付, 購買, orders,
    purchases, ordercompleted, completedorder, orderedproduct, placedorder, orderplaced, checkoutcompleted,
    ecommercepurchase, purchasecomplete, productpurchased, productbuy]
  ignore: [removefromcart, removedfromcart, removecart, cartremove, removefrombasket, remove, productremoved,
    productremovedfromcart, removefromwishlist, productremovedfromwishlist, unfav, unfavorite, unlike, viewcart,
    cartviewed, checkout, begincheckout, initiatecheckout, startedcheckout, checkoutstarted, checkoutstepviewed,
    checkoutstepcompleted, checkoutprogress, addshippinginfo, addpaymentinfo, paymentinfoentered,
    paymentinfosubmitted, refund, orderrefunded, ordercancelled, ordercanceled, orderupdated, viewitemlist,
    productlistviewed, productlistfiltered, collectionviewed, viewpromotion, selectpromotion, promotionviewed,
    promotionclicked, impression, impressions, search, searchquery, searchsubmitted, productssearched,
    viewsearchresults, couponentered, couponapplied, coupondenied, couponremoved, share, productshared, cartshared,
    productreviewed, sessionstart, sessionend, firstvisit, firstopen, userengagement, scroll, screenview, formstart,
    formsubmit, filedownload, videostart, videoprogress, videocomplete, selectcontent, generatelead, login, logout,
    signup, signedup, signedin, signedout, applicationinstalled, applicationopened, applicationupdated,
    applicationbackgrounded, identify, page, screen, group, alias, 取消收藏, 移出购物车, 删除购物车, 搜索, 登录, 注册, 曝光, 分享, 退款,
    ignore, mpwebpageview]

# Regular expressions for a whole status or type. A line is void if its status is paid-back or never-paid, unless
# it still-stands.
statuses:
  paid-back: [".*refunded.*", ".*returned.*", ".*chargeback.*", ".*chargedback.*", ".*erstattet.*", ".*rembours.*",
    ".*reembols.*", ".*rimborsat.*", ".*devuelt.*", ".*devolvid.*", ".*已退.*", ".*退款成功.*", ".*退货成功.*", ".*全额退款.*",
    refund, return, rto, 退款, 退货]
  never-paid: [".*cancel.*", ".*fail.*", ".*declined.*", ".*denied.*", ".*rejected.*", ".*expired.*", ".*abandon.*",
    ".*fraud.*", ".*voided.*", ".*reversed.*", ".*draft.*", ".*storn.*", ".*abgebrochen.*", ".*fehlgeschlagen.*",
    ".*annul.*", ".*anulad.*", ".*échou.*", ".*取消.*", ".*关闭.*", ".*失败.*", ".*作废.*", void, trash, deleted,
    unavailable, unfulfillable, error, paymenterror, erreurdepaiement, errorenelpago, errorenpago,
    erroredipagamento, fehlerbeiderbezahlung, quote, quotation, cart, restocked]
  still-stands: ["(not|non|no|un).*(cancel|refund|return).*", ".*partial.*", ".*partly.*", ".*partiel.*",
    ".*request.*", ".*teil.*", ".*parcial.*", ".*部分.*", ".*申请.*"]
  undoes: [".*(cancel|storn|annul|取消).*"]
  gives-back: ["(sales|customer)?(returns?|refunds?)", creditnote, creditmemo, reversal, cancellation, storno,
    retoure, gutschrift, orderrefunded, 退货, 退款]

# Columns beside the status that can make an order line void.
voiding:
  statuses: [orderstatus, status, financialstatus, paymentstatus, fulfillmentstatus, fulfilmentstatus,
    deliverystatus, shippingstatus, itemstatus, linestatus, orderstate, state, 订单状态, 支付状态]
  refund-statuses: [refundstatus, returnstatus, 退款状态, 售后状态]
  cancelled: [cancelledat, canceledat, cancelledon, canceledon, cancelleddate, canceleddate, canceldate,
    cancellationdate, canceltime, cancelled, canceled, iscancelled, iscanceled, voided, isvoid, isvoided, 取消时间]
  returned: [returned, isreturned, refunded, isrefunded, 是否退货, 是否退款]

# An order's time that is empty until it is paid gives way to that of its placing. Dates whose name holds a word of
# other-events are not a row's own.
times:
  paid: [finishtime, paytime, paidat, 支付时间]
  placed: [ordertime, orderdate, createdat, createtime, createdtime, 下单时间]
  other-events: [birth, dob, ship, deliver, due, update, modif, signup, regist, join, since, cancel, refund, return,
    expir, first, last, estimat, approv, fulfil, release, 生日, 出生, 发货, 注册, 更新]
  # Regular expressions for the columns that complete a date.
  year: [year, orderyear, 年]
  month: [".*month", 月]
  clock: [".*time", uhrzeit, zeit, heure, hora, 时间, timeofday]
  hour: [hour, hourofday, orderhour, 小时, transtime]
  duration: [".*(dwell|wait|watch|lead|load|play|total|session|prep|spent).*"]

# Regular expressions for names that say whose an amount or a discount is, and of what kind.
money:
  order-total: [".*(ordertotal|grandtotal|totalpaid|paymentvalue|invoicetotal|invoiceamount|ordervalue|baskettotal).*"]
  line-total: [".*(line|rowtotal|item|extended).*"]
  per-unit: [".*(unitprice|priceper|priceeach|lineitemprice|单价).*"]
  or-quantity: ["(order|item|product)?amount"]
  order-discount: ["(order|cart|total)discounts?(amount)?", discounttotal]
  bare-discount: ["discounts?", rabatt, remise, descuento, "(line|item)discount"]
  rate: [".*(rate|pct|percent).*"]
  currency: ["(data|orders?|properties)?currency(code)?", währung, devise, moneda, 币种]

# Regular expressions for a buyer's address, and for what stays the same where a customer's id is new for each order.
e-mails: &e_mails ["(items|orders)?(customer|buyer|user|billing|contact)?email(address)?"]
stable-users: [*e_mails,
  "(?=.*(unique|stable|master|person|loyalty))(?=.*(customer|user|client|buyer|member|person|loyalty)).*(id|key|no|number)"]

# The orders of columns in files without a header, tried in turn. A - is not read.
layouts:
  behavior: ["user,time,btag,cate,brand", "user,item,cate,btag,time", "user,item,btag,time",
    "user,item,btag,-,cate,time"]
  ads: ["ad,cate,campaign,customer,brand,price"]
  ratings: ["user,product,score,time", "user,product,score"]
  products: ["product,name,-,-,image,categories,tags", "product,name,categories", "product,name"]
  orders: ["user,order,amount,discount,time"]
  visits: ["user,url,time", "user,time,url", "user,url"]

# A flag that is set.
affirmative: [1, 1.0, y, yes, true, t, x, 是, cancelled, canceled, returned, refunded]

# In the field visible, a product that the shop does not show.
hidden: [0, no, n, false, f, hidden, invisible, inactive, disabled, draft, archived, private, unpublished,
  notvisibleindividually, 否, 下架]

# The label of the sum under a table.
totals: [total, totals, grandtotal, subtotal, sum, summe, gesamt, 合计, 总计, 小计]

# Kinds of customer, which a column called Customer may hold in place of customers.
customer-kinds: [new, returning, existing, repeat, member, normal, regular, registered, retail, wholesale, business,
  individual, yes, no, true, false, 新客, 老客]

# Ids under which exports put everyone who is not signed in, as they are written.
guests: [guest, guests, "guest user", "guest customer", "guest checkout", anonymous, anon, unknown, undefined, none,
  null, nil, "not logged in", "walk-in", "walk in", walkin, "walk-in customer", "walk in customer", "no customer",
  gast, invité, "-", "--", "?", "-1", 游客, 访客, 散客, 匿名, 匿名用户, 非会员, "00000000-0000-0000-0000-000000000000"]
