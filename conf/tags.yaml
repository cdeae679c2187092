# The profile's tags. Each becomes the column tag:ID; docs/tags.md explains every key.
# A range includes `from` and excludes `below`. A list of fields means the first that the source has.
tags:
  - id: gender
    name: 性别
    kind: rule
    source: users
    field: [gender, sex, 性别]
    # 1 and 2 as in ISO/IEC 5218. Change them if your shop has other codes.
    values:
      - {id: male, name: 男, one_of: [male, m, man, 男, 1]}
      - {id: female, name: 女, one_of: [female, f, woman, 女, 2]}
      - {id: other, name: 其他, otherwise: true}

  - id: age_band
    name: 年龄段
    kind: rule
    source: users
    field: [age, 年龄]
    values:
      - {id: under_18, name: 18岁以下, from: 1, below: 18}
      - {id: 18-24, name: 18-24岁, from: 18, below: 25, one_of: [18-24, 19-24]}
      - {id: 25-34, name: 25-34岁, from: 25, below: 35, equals: 25-34}
      - {id: 35-44, name: 35-44岁, from: 35, below: 45, equals: 35-44}
      - {id: 45-54, name: 45-54岁, from: 45, below: 55, equals: 45-54}
      - {id: 55-64, name: 55-64岁, from: 55, below: 65, equals: 55-64}
      - {id: 65+, name: 65岁以上, from: 65, below: 120, equals: 65+}

  - id: job
    name: 职业
    kind: rule
    source: users
    field: [job, occupation, profession, 职业]
    values:
      - {id: student, name: 学生, one_of: [student, 学生]}
      - {id: civil_servant, name: 公务员, one_of: [civil servant, civil_servant, 公务员]}
      - {id: teacher, name: 教师, one_of: [teacher, educator, 教师, 老师]}
      - {id: engineer, name: 工程师, one_of: [engineer, programmer, 工程师, 程序员]}
      - {id: medical, name: 医护, one_of: [doctor, nurse, healthcare, 医生, 护士]}
      - {id: office, name: 白领, one_of: [office, clerk, manager, 白领]}
      - {id: retired, name: 退休, one_of: [retired, 退休]}
      - {id: other, name: 其他, otherwise: true}

  - id: days_since_order
    name: 距上次消费天数
    kind: statistic
    source: orders
    aggregate: days_since

  - id: order_cycle
    name: 消费周期
    kind: statistic
    source: orders
    aggregate: days_since
    values:
      - {id: week, name: 近7天, below: 7}
      - {id: month, name: 近30天, from: 7, below: 30}
      - {id: quarter, name: 近90天, from: 30, below: 90}
      - {id: year, name: 近一年, from: 90, below: 365}
      - {id: lapsed, name: 一年以上, from: 365}

  - id: order_value
    name: 客单价
    kind: statistic
    source: orders
    aggregate: mean
    field: amount

  - id: payment
    name: 常用支付方式
    kind: statistic
    source: orders
    aggregate: most_frequent
    field: [payment_code, payment_method, payment_type, pay_method, pay_type, payment, 支付方式]

  - id: psm
    name: 价格敏感度
    kind: mined
    source: orders
    features:
      - {aggregate: psm}
    values:
      - {id: very_high, name: 极度敏感}
      - {id: high, name: 比较敏感}
      - {id: medium, name: 一般敏感}
      - {id: low, name: 不太敏感}
      - {id: very_low, name: 极度不敏感}
      - {id: none, name: 从未优惠, otherwise: true}

  - id: rfm
    name: 客户价值
    kind: mined
    source: orders
    features:
      - {aggregate: days_since}
      - {aggregate: count}
      - {aggregate: sum, field: amount}
    values:
      - {id: very_high, name: 超高}
      - {id: high, name: 高}
      - {id: medium, name: 中}
      - {id: low, name: 低}
      - {id: very_low, name: 很低}
      - {id: none, name: 无法评估, otherwise: true}

  - id: rfe
    name: 活跃度
    kind: mined
    source: behavior
    features:
      - {aggregate: days_since}
      - {aggregate: count}
      - {aggregate: distinct, field: [cate, brand, item]}
    values:
      - {id: very_high, name: 非常活跃}
      - {id: high, name: 活跃}
      - {id: low, name: 不活跃}
      - {id: very_low, name: 非常不活跃}
      - {id: none, name: 无法评估, otherwise: true}
