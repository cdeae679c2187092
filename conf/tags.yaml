# The profile's tags. Each becomes the column tag:ID; docs/tags.md explains every key.
# A range includes `from` and excludes `below`. A list of fields means the first that the source has.
# An audience can name a tag or a value by its id, its `name` or its `name_en`.
tags:
  - id: gender
    name: 性别
    name_en: Gender
    kind: rule
    source: users
    field: [gender, sex, 性别]
    # 1 and 2 as in ISO/IEC 5218. Change them if your shop has other codes.
    values:
      - id: male
        name: 男
        name_en: Male
        one_of: [male, m, man, men, mr, herr, männlich, homme, masculin, masculino, hombre, 男, 男性, 男士, 先生, 1]
      - id: female
        name: 女
        name_en: Female
        one_of: [female, f, w, woman, women, mrs, ms, miss, frau, weiblich, femme, féminin, femenino, feminino,
                 mujer, 女, 女性, 女士, 2]
      - {id: other, name: 其他, name_en: Other, otherwise: true}

  - id: age_band
    name: 年龄段
    name_en: Age band
    kind: rule
    source: users
    field: [age, 年龄]
    values:
      - {id: under_18, name: 18岁以下, name_en: Under 18, from: 1, below: 18}
      - {id: 18-24, name: 18-24岁, name_en: 18 to 24, from: 18, below: 25, one_of: [18-24, 19-24]}
      - {id: 25-34, name: 25-34岁, name_en: 25 to 34, from: 25, below: 35, equals: 25-34}
      - {id: 35-44, name: 35-44岁, name_en: 35 to 44, from: 35, below: 45, equals: 35-44}
      - {id: 45-54, name: 45-54岁, name_en: 45 to 54, from: 45, below: 55, equals: 45-54}
      - {id: 55-64, name: 55-64岁, name_en: 55 to 64, from: 55, below: 65, equals: 55-64}
      - {id: 65+, name: 65岁以上, name_en: 65 plus, from: 65, below: 120, equals: 65+}

  - id: job
    name: 职业
    name_en: Occupation
    kind: rule
    source: users
    field: [job, occupation, profession, 职业]
    values:
      - {id: student, name: 学生, name_en: Student, one_of: [student, 学生]}
      - {id: civil_servant, name: 公务员, name_en: Civil servant, one_of: [civil servant, civil_servant, 公务员]}
      - {id: teacher, name: 教师, name_en: Teacher, one_of: [teacher, educator, 教师, 老师]}
      - {id: engineer, name: 工程师, name_en: Engineer, one_of: [engineer, programmer, 工程师, 程序员]}
      - {id: medical, name: 医护, name_en: Health worker, one_of: [doctor, nurse, healthcare, 医生, 护士]}
      - {id: office, name: 白领, name_en: Office worker, one_of: [office, clerk, manager, 白领]}
      - {id: retired, name: 退休, name_en: Retired, one_of: [retired, 退休]}
      - {id: other, name: 其他, name_en: Other, otherwise: true}

  - id: days_since_order
    name: 距上次消费天数
    name_en: Days since last order
    kind: statistic
    source: orders
    aggregate: days_since

  - id: order_cycle
    name: 消费周期
    name_en: Order recency
    kind: statistic
    source: orders
    aggregate: days_since
    values:
      - {id: week, name: 0-6天前, name_en: 0 to 6 days ago, below: 7}
      - {id: month, name: 7-29天前, name_en: 7 to 29 days ago, from: 7, below: 30}
      - {id: quarter, name: 30-89天前, name_en: 30 to 89 days ago, from: 30, below: 90}
      - {id: year, name: 90-364天前, name_en: 90 to 364 days ago, from: 90, below: 365}
      - {id: lapsed, name: 一年以上, name_en: Over a year ago, from: 365}

  - id: order_value
    name: 客单价
    name_en: Average order value
    kind: statistic
    source: orders
    aggregate: mean
    field: amount

  - id: order_count
    name: 订单数
    name_en: Number of orders
    kind: statistic
    source: orders
    aggregate: count

  - id: total_spend
    name: 累计消费额
    name_en: Total spend
    kind: statistic
    source: orders
    aggregate: sum
    field: amount

  - id: payment
    name: 常用支付方式
    name_en: Usual payment method
    kind: statistic
    source: orders
    aggregate: most_frequent
    field: [payment_code, payment_method, payment_type, pay_method, pay_type, payment, 支付方式]

  - id: psm
    name: 价格敏感度
    name_en: Price sensitivity
    kind: mined
    source: orders
    features:
      - {aggregate: psm}
    values:
      - {id: very_high, name: 极度敏感, name_en: Very sensitive}
      - {id: high, name: 比较敏感, name_en: Sensitive}
      - {id: medium, name: 一般敏感, name_en: Somewhat sensitive}
      - {id: low, name: 不太敏感, name_en: Less sensitive}
      - {id: very_low, name: 极度不敏感, name_en: Insensitive}
      - {id: none, name: 从未优惠, name_en: Never discounted, otherwise: true}

  - id: rfm
    name: 客户价值
    name_en: Customer value
    kind: mined
    source: orders
    features:
      - {aggregate: days_since}
      - {aggregate: count}
      - {aggregate: sum, field: amount}
    values:
      - {id: very_high, name: 超高, name_en: Very high}
      - {id: high, name: 高, name_en: High}
      - {id: medium, name: 中, name_en: Medium}
      - {id: low, name: 低, name_en: Low}
      - {id: very_low, name: 很低, name_en: Very low}
      - {id: none, name: 无法评估, name_en: Unrated, otherwise: true}

  - id: rfe
    name: 活跃度
    name_en: Engagement
    kind: mined
    source: behavior
    features:
      - {aggregate: days_since}
      - {aggregate: count}
      - {aggregate: distinct, field: [cate, brand, item]}
    values:
      - {id: very_high, name: 非常活跃, name_en: Very active}
      - {id: high, name: 活跃, name_en: Active}
      - {id: low, name: 不活跃, name_en: Inactive}
      - {id: very_low, name: 非常不活跃, name_en: Very inactive}
      - {id: none, name: 无法评估, name_en: Unrated, otherwise: true}

  - id: buy_chance
    name: 购买概率
    name_en: Chance of buying
    kind: predicted
    predict: chance
    source: orders
    fallback: {source: behavior, where: {btag: buy}}

  - id: expected_spend
    name: 预期消费额
    name_en: Expected spend
    kind: predicted
    predict: spend
    source: orders

  - id: lifecycle
    name: 生命周期
    name_en: Lifecycle
    kind: predicted
    predict: lifecycle
    source: orders
    fallback: {source: behavior, where: {btag: buy}}
    values:
      - {id: new, name: 新客, name_en: New, equals: new}
      - {id: active, name: 活跃, name_en: Active, equals: active}
      - {id: at_risk, name: 有流失风险, name_en: At risk, equals: at_risk}
      - {id: lapsed, name: 已流失, name_en: Lapsed, equals: lapsed}
      - {id: won_back, name: 已回流, name_en: Won back, equals: won_back}
