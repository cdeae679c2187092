package dev.portrait.ingest;

import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Finds an input's fields among the names of a header, with the user's word before the usual. */
final class ColumnNames {
  private static final int NO_MATCH = Integer.MAX_VALUE;
  private static final String USER =
      "userid user uid globaluserid memberid customerid visitorid buyerid clientid householdid"
          + " accountid shopperid reviewerid custid distinctid nick member customer visitor buyer"
          + " username nickname 用户id 用户 用户编号 会员id 会员编号 会员 客户id 买家id 用户名";
  private static final String TIME =
      "timestamp time eventtime eventtimestamp datetime ts logtime actiontime behaviortime"
          + " visittime unixtime unixreviewtime timestamps timestampms createdat createtime"
          + " createdtime occurredat eventdate date day dt 时间戳 时间 行为时间 日期";
  private static final String PRODUCT =
      "productid product itemid item movieid skuid sku goodsid asin bookid isbn stockcode"
          + " 商品id 商品编号 商品 产品id";

  /** Kept, because each Kafka message has a reader of its own. */
  private static final Map<InputKind, Map<Field, List<String>>> SYNONYMS =
      new ConcurrentHashMap<>();

  private final InputKind kind;
  private final Map<Field, String> overrides;
  private final Map<Field, List<String>> synonyms;

  ColumnNames(ReadOptions options) {
    this.kind = options.kind();
    this.overrides = options.columns();
    this.synonyms = SYNONYMS.computeIfAbsent(kind, ColumnNames::synonymsOf);
  }

  private static Map<Field, List<String>> synonymsOf(InputKind kind) {
    Map<Field, List<String>> synonyms = new EnumMap<>(Field.class);
    for (Field field : kind.fields()) {
      synonyms.put(field, List.of(usualNames(kind, field).split(" ")));
    }
    return synonyms;
  }

  /** The column of each field that is found. With no names, only positions are. */
  Map<Field, Integer> match(List<String> names) {
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Map.Entry<Field, String> override : overrides.entrySet()) {
      int column = find(override.getValue(), names);
      if (column >= 0) {
        columns.put(override.getKey(), column);
      }
    }
    for (Field field : kind.fields()) {
      int best = NO_MATCH;
      for (int i = 0; i < names.size() && !overrides.containsKey(field); i++) {
        int rank = rank(field, names.get(i));
        if (rank < best && !columns.containsValue(i)) {
          best = rank;
          columns.put(field, i);
        }
      }
    }
    return columns;
  }

  /** The fields that must be among these columns and are not. */
  List<String> lacking(Map<Field, Integer> columns) {
    List<String> lacking = new ArrayList<>();
    for (Field field : kind.fields()) {
      boolean asked =
          !overrides.getOrDefault(field, ReadOptions.NO_COLUMN).equals(ReadOptions.NO_COLUMN);
      if (!columns.containsKey(field) && (asked || kind.required().contains(field))) {
        lacking.add(asked ? field.key() + "=" + overrides.get(field) : field.key());
      }
    }
    if (kind == InputKind.BEHAVIOR
        && !columns.containsKey(Field.CATE)
        && !columns.containsKey(Field.BRAND)
        && !columns.containsKey(Field.ITEM)) {
      lacking.add("any of cate, brand and item");
    }
    return lacking;
  }

  /** How many of these cells are names of columns, rather than data. */
  int recognised(List<String> cells) {
    int count = 0;
    for (String cell : cells) {
      boolean named = false;
      for (Field field : kind.fields()) {
        String override = overrides.getOrDefault(field, ReadOptions.NO_COLUMN);
        named |= rank(field, cell) != NO_MATCH;
        named |= !Texts.isDigits(override) && find(override, List.of(cell)) == 0;
      }
      count += named ? 1 : 0;
    }
    return count;
  }

  /** Whether the name is one that would be taken for the field, unasked. */
  boolean suggests(Field field, String name) {
    return !overrides.containsKey(field) && rank(field, name) != NO_MATCH;
  }

  private static int find(String column, List<String> names) {
    if (column.equals(ReadOptions.NO_COLUMN)) {
      return -1;
    }
    if (Texts.isDigits(column)) {
      return Integer.parseInt(column) - 1;
    }
    int exact = names.indexOf(column);
    String folded = Texts.fold(column);
    for (int i = 0; exact < 0 && !folded.isEmpty() && i < names.size(); i++) {
      if (Texts.fold(names.get(i)).equals(folded)) {
        return i;
      }
    }
    return exact;
  }

  private int rank(Field field, String name) {
    List<String> usual = synonyms.getOrDefault(field, List.of());
    int rank = usual.indexOf(Texts.fold(name));
    if (rank >= 0) {
      return rank;
    }
    // Hive writes "log.user_id", and people write "price (EUR)".
    int unit = Math.max(name.indexOf('('), name.indexOf('['));
    String bare = unit > 0 ? name.substring(0, unit) : name;
    bare = bare.substring(bare.lastIndexOf('.') + 1);
    rank = bare.length() == name.length() ? -1 : usual.indexOf(Texts.fold(bare));
    return rank < 0 ? NO_MATCH : usual.size() + rank;
  }

  /** Folded, and best first: a log with category_id and category_code is read by the id. */
  private static String usualNames(InputKind kind, Field field) {
    return switch (field) {
      case USER -> kind == InputKind.USERS ? USER + " id rowkey" : USER;
      case TIME ->
          kind == InputKind.ORDERS
              ? "finishtime ordertime orderdate paytime paidat invoicedate purchasedate "
                  + TIME
                  + " 下单时间 订单时间 支付时间"
              : TIME + " ratedat reviewdate 访问时间";
      case BTAG ->
          "btag behaviortype behaviourtype behavior behaviour eventtype actiontype action event"
              + " eventname type 行为类型 行为 用户行为";
      case CATE ->
          "cateid cate categoryid catid category itemcategory itemcategoryid productcategory cat"
              + " categorycode categoryname 类目id 商品类目id 品类id 类别id 类目 品类 类别 分类 商品类别";
      case BRAND -> "brandid brand brandname itembrand productbrand 品牌id 品牌";
      case ITEM -> "itemid item " + PRODUCT;
      case AD -> "adgroupid adid ad adgroup advertid creativeid id 广告id";
      case CAMPAIGN -> "campaignid campaign 广告计划id";
      case CUSTOMER -> "customerid customer advertiserid advertiser 广告主id";
      case PRICE -> "price unitprice 价格";
      case PRODUCT -> kind == InputKind.PRODUCTS ? PRODUCT + " id" : PRODUCT;
      case SCORE -> "score rating ratings stars rate overall bookrating 评分";
      case NAME -> "name productname title itemname producttitle goodsname 商品名称 名称 商品名";
      case IMAGE -> "image imageurl img imgurl picture pictureurl imurl 图片";
      case CATEGORIES -> "categories category genres genre categoryname 分类 类别 类目";
      case TAGS -> "tags tag keywords labels 标签";
      case ORDER ->
          "ordersn orderid order orderno ordernumber basketid transactionid invoiceno"
              + " invoice 订单号 订单编号 订单id";
      case AMOUNT ->
          "orderamount amount ordertotal totalamount total payamount paidamount"
              + " totalprice ordervalue salesvalue revenue 订单金额 实付金额 金额";
      case DISCOUNT ->
          "couponcodevalue discount discountamount totaldiscount couponamount"
              + " couponvalue 优惠金额 折扣金额";
      case URL -> "locurl url pageurl page link path uri requesturl pagelocation 网址 链接";
    };
  }
}
