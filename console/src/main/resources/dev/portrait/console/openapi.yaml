# The server takes its routes, their access and their limits from this file.
openapi: 3.1.0
info:
  title: Portrait
  version: "1"
  description: >-
    Profiles, recommendations and audiences. A server that was started with tokens wants one with
    every call but health and this description: any token for GET and for what is marked
    x-read-only, and a write token otherwise. Only a personal token reads columns of the users
    file. A body has at most 16 KB, unless x-max-body-bytes
    says more. Answers may gain fields in later releases.
servers:
  - url: /api/v1
security:
  - token: []

paths:
  /users:
    get:
      operationId: findUsers
      summary: The first users, in key order, whose id starts with a text.
      parameters:
        - {name: prefix, in: query, schema: {type: string, maxLength: 1000, default: ""}}
        - $ref: "#/components/parameters/limit"
      responses:
        "200": {$ref: "#/components/responses/Users"}
        default: {$ref: "#/components/responses/Error"}
  /users/{user}:
    get:
      operationId: getUser
      summary: A profile as it is stored, the same object as `get --json`.
      parameters:
        - $ref: "#/components/parameters/user"
        - $ref: "#/components/parameters/stored"
      responses:
        "200":
          description: The cells of each family.
          content:
            application/json:
              schema:
                type: object
                required: [id, tag, live]
                properties:
                  id: {type: string}
                  tag: {type: object, additionalProperties: {type: string}}
                  live: {type: object, additionalProperties: {type: string}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: forgetUser
      summary: Erases a user and their aliases for good, as `forget` does. 409 while a run is being published.
      parameters:
        - name: user
          in: path
          required: true
          description: Forgotten both as a file's id would be read, and as it is spelled.
          schema: {$ref: "#/components/schemas/GivenText"}
      responses:
        "204": {description: The user is forgotten.}
        default: {$ref: "#/components/responses/Error"}
  /users/{user}/summary:
    get:
      operationId: getSummary
      summary: A user for people to read, with tags by name, lists as arrays, interests and ratings.
      parameters:
        - $ref: "#/components/parameters/user"
        - $ref: "#/components/parameters/stored"
      responses:
        "200":
          description: Also for an unknown user.
          content:
            application/json:
              schema:
                type: object
                required: [id, known, tags, lists, interests, ratings]
                properties:
                  id: {type: string}
                  known: {type: boolean, description: Whether the user has a profile.}
                  tags:
                    type: array
                    items:
                      type: object
                      required: [id, name, value, valueName]
                      properties:
                        id: {type: string}
                        name: {type: string}
                        value: {type: string}
                        valueName: {type: string}
                  lists:
                    description: By column, such as `tag:cate_top`; the first 20 entries of each.
                    type: object
                    additionalProperties:
                      type: object
                      required: [stale, size, items]
                      properties:
                        stale: {type: boolean, description: A live list that a publish has overtaken.}
                        size: {type: integer}
                        items: {type: array, items: {$ref: "#/components/schemas/Scored"}}
                  interests: {type: array, items: {type: string}}
                  ratings:
                    description: The newest 100, newest first.
                    type: array
                    items: {$ref: "#/components/schemas/Scored"}
                  aliases: {type: array, items: {type: string}}
                  aliasOf: {type: string, description: "The member, if this id is an alias."}
        default: {$ref: "#/components/responses/Error"}
  /users/{user}/recommendations/{kind}:
    get:
      operationId: recommend
      summary: The ranker's list for a user, filled up from interests and from what is popular.
      description: >-
        With a filter the list is ranked anew among what the filter leaves. A filter that has no
        meaning for the kind, or that no published input can answer, gets a 400.
      parameters:
        - $ref: "#/components/parameters/user"
        - $ref: "#/components/parameters/listKind"
        - $ref: "#/components/parameters/listLimit"
        - $ref: "#/components/parameters/listCategory"
        - $ref: "#/components/parameters/listBrand"
        - $ref: "#/components/parameters/listExclude"
        - $ref: "#/components/parameters/listSeen"
        - $ref: "#/components/parameters/listGoal"
        - $ref: "#/components/parameters/listNew"
        - $ref: "#/components/parameters/productsWhere"
        - $ref: "#/components/parameters/perCategory"
        - $ref: "#/components/parameters/preview"
      responses:
        "200":
          description: Also for an unknown user.
          content:
            application/json:
              schema:
                type: object
                required: [user, known, items]
                properties:
                  user: {type: string}
                  known: {type: boolean, description: Whether the user has a profile.}
                  experiment: {$ref: "#/components/schemas/TestOfLists"}
                  arm: {$ref: "#/components/schemas/ListArm"}
                  items: {type: array, items: {$ref: "#/components/schemas/Recommendation"}}
        default: {$ref: "#/components/responses/Error"}
  /recommendations/{kind}:
    post:
      operationId: recommendForVisit
      summary: The list for the very next event of a visit in progress. It stores nothing, and a read token will do.
      description: It takes the filters of a user's list. With a user, the visit follows their history.
      x-read-only: true
      x-max-body-bytes: 131072
      parameters:
        - $ref: "#/components/parameters/listKind"
        - $ref: "#/components/parameters/listLimit"
        - $ref: "#/components/parameters/listCategory"
        - $ref: "#/components/parameters/listBrand"
        - $ref: "#/components/parameters/listExclude"
        - $ref: "#/components/parameters/listSeen"
        - $ref: "#/components/parameters/listGoal"
        - $ref: "#/components/parameters/listNew"
        - $ref: "#/components/parameters/productsWhere"
        - $ref: "#/components/parameters/perCategory"
        - $ref: "#/components/parameters/preview"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                user: {$ref: "#/components/schemas/GivenId"}
                events:
                  description: Oldest first. Their order counts, and a time only tells that an event is one that was also sent.
                  type: array
                  maxItems: 500
                  items:
                    type: object
                    additionalProperties: false
                    properties:
                      btag: {type: string, enum: [pv, fav, cart, buy], default: pv}
                      cate: {$ref: "#/components/schemas/GivenId"}
                      brand: {$ref: "#/components/schemas/GivenId"}
                      item: {$ref: "#/components/schemas/GivenId"}
                      time: {$ref: "#/components/schemas/GivenTime"}
      responses:
        "200":
          description: As a user's list; without a user, its user is empty.
          content:
            application/json:
              schema:
                type: object
                required: [user, known, items]
                properties:
                  user: {type: string}
                  known: {type: boolean, description: Whether the user has a profile.}
                  experiment: {$ref: "#/components/schemas/TestOfLists"}
                  arm: {$ref: "#/components/schemas/ListArm"}
                  items: {type: array, items: {$ref: "#/components/schemas/Recommendation"}}
        default: {$ref: "#/components/responses/Error"}
  /users/{user}/events:
    get:
      operationId: getEvents
      summary: All that is held of what a user has done, under any of their ids.
      parameters:
        - $ref: "#/components/parameters/user"
      responses:
        "200":
          description: Also for an unknown user.
          content:
            application/json:
              schema:
                type: object
                required: [user, events, totals]
                properties:
                  user: {type: string}
                  completeFrom: {type: string, description: "If older events are held only as totals, the time from which all are listed."}
                  events:
                    description: Oldest first. A purchase that is both in the log and in an order is the order's line.
                    type: array
                    items:
                      type: object
                      required: [type]
                      properties:
                        time: {type: string}
                        type: {type: string, enum: [pv, fav, cart, buy, rating, order, return]}
                        product: {type: string}
                        name: {type: string}
                        category: {type: string}
                        brand: {type: string}
                        order: {type: string}
                        value: {type: number, description: "A rating's score, or what an order's line was worth."}
                  totals:
                    description: The events of all times, for each category, brand and product.
                    type: array
                    items:
                      type: object
                      required: [kind, id, pv, fav, cart, buy]
                      properties:
                        kind: {type: string, enum: [cate, brand, product]}
                        id: {type: string}
                        pv: {type: integer}
                        fav: {type: integer}
                        cart: {type: integer}
                        buy: {type: integer}
        default: {$ref: "#/components/responses/Error"}
  /users/{user}/rank:
    post:
      operationId: rankProducts
      summary: Puts the shop's own list of products in a user's order. It stores nothing.
      x-read-only: true
      x-max-body-bytes: 131072
      parameters:
        - $ref: "#/components/parameters/user"
        - $ref: "#/components/parameters/productsWhere"
        - $ref: "#/components/parameters/perCategory"
        - $ref: "#/components/parameters/preview"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [products]
              additionalProperties: false
              properties:
                products: {type: array, maxItems: 500, items: {$ref: "#/components/schemas/GivenId"}}
      responses:
        "200":
          description: >-
            Each product once, less those that may not be shown. Those that no model knows have no score, and keep
            their order at the end. For an unknown user the order is by popularity.
          content:
            application/json:
              schema:
                type: object
                required: [user, known, items]
                properties:
                  user: {type: string}
                  known: {type: boolean, description: Whether the user has a profile.}
                  experiment: {$ref: "#/components/schemas/TestOfLists"}
                  arm: {$ref: "#/components/schemas/ListArm"}
                  items:
                    type: array
                    items:
                      anyOf:
                        - $ref: "#/components/schemas/Recommendation"
                        - type: object
                          required: [id]
                          additionalProperties: false
                          properties: {id: {type: string}, name: {type: string}, price: {type: number}, url: {type: string}, rule: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /users/{user}/aliases:
    post:
      operationId: addAlias
      summary: Makes what a guest has done, and will do, count for this user. A user may have 100.
      description: 409 if the alias is another user's or has aliases, or the user is an alias; 410 if either is forgotten.
      parameters:
        - $ref: "#/components/parameters/user"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [alias]
              additionalProperties: false
              properties:
                alias: {$ref: "#/components/schemas/GivenId"}
      responses:
        "204": {description: "Stored, or it was already."}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: removeAlias
      summary: Makes an alias a user of its own again, in the live lists and from the next run.
      parameters:
        - $ref: "#/components/parameters/user"
        - {name: alias, in: query, required: true, schema: {$ref: "#/components/schemas/GivenId"}}
      responses:
        "204": {description: It is no alias of this user.}
        default: {$ref: "#/components/responses/Error"}
  /users/{user}/interests:
    put:
      operationId: setInterests
      summary: Replaces what a user says that they like.
      parameters:
        - $ref: "#/components/parameters/user"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [interests]
              additionalProperties: false
              properties:
                interests:
                  description: Products' categories or tags, or ids of categories or brands.
                  type: array
                  maxItems: 20
                  items: {type: [string, integer], minLength: 1, maxLength: 200}
      responses:
        "204": {description: Stored.}
        default: {$ref: "#/components/responses/Error"}
  /interests:
    get:
      operationId: listInterests
      summary: What to offer a new user, which is the catalogue's largest categories or else the popular ones.
      parameters:
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The score is a number of products, or else of users.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Scored"}}
        default: {$ref: "#/components/responses/Error"}

  /ratings:
    post:
      operationId: sendRating
      summary: Sends a rating to Kafka.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [user, product, score]
              additionalProperties: false
              properties:
                user: {$ref: "#/components/schemas/GivenId"}
                product: {$ref: "#/components/schemas/GivenId"}
                score: {type: number, minimum: -1000000, maximum: 1000000}
                time: {$ref: "#/components/schemas/GivenTime"}
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}
  /events:
    post:
      operationId: sendEvent
      summary: Sends a behaviour event to Kafka. It needs one of cate, brand and item.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [user, btag]
              additionalProperties: false
              properties:
                user: {$ref: "#/components/schemas/GivenId"}
                btag: {type: string, enum: [pv, fav, cart, buy]}
                cate: {$ref: "#/components/schemas/GivenId"}
                brand: {$ref: "#/components/schemas/GivenId"}
                item: {$ref: "#/components/schemas/GivenId"}
                time: {$ref: "#/components/schemas/GivenTime"}
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}
  /orders:
    post:
      operationId: sendOrder
      summary: Sends an order, or a return, to Kafka. One that an export has too counts once, by its id.
      x-max-body-bytes: 131072
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [user, lines]
              additionalProperties: false
              properties:
                user: {$ref: "#/components/schemas/GivenId"}
                order: {$ref: "#/components/schemas/GivenId"}
                time: {$ref: "#/components/schemas/GivenTime"}
                lines:
                  type: array
                  minItems: 1
                  maxItems: 1000
                  items:
                    type: object
                    required: [product]
                    additionalProperties: false
                    properties:
                      product: {$ref: "#/components/schemas/GivenId"}
                      quantity: {type: number, minimum: -1000000, maximum: 1000000, default: 1, description: Below 0 for a return.}
                      price: {type: number, minimum: 0, maximum: 1000000000, default: 0, description: "What one cost, after any discount."}
                      cate: {$ref: "#/components/schemas/GivenId"}
                      brand: {$ref: "#/components/schemas/GivenId"}
      responses:
        "202": {$ref: "#/components/responses/Sent"}
        default: {$ref: "#/components/responses/Error"}

  /products:
    get:
      operationId: searchProducts
      summary: The products that match all that is given, best match first and then most rated.
      parameters:
        - name: q
          in: query
          description: Words, each a part of the id, the name, a category or a tag.
          schema: {type: string, maxLength: 200, default: ""}
        - {name: category, in: query, description: A whole category., schema: {type: string, maxLength: 200, default: ""}}
        - {name: tag, in: query, description: A whole tag., schema: {type: string, maxLength: 200, default: ""}}
        - $ref: "#/components/parameters/limit"
        - name: offset
          in: query
          description: The `next` of the page before.
          schema: {type: integer, minimum: 0, maximum: 1000000000, default: 0}
        - $ref: "#/components/parameters/productsWhere"
      responses:
        "200": {$ref: "#/components/responses/Products"}
        default: {$ref: "#/components/responses/Error"}
    patch:
      operationId: patchProducts
      summary: Changes attributes of up to 1,000 products, all or none, until a newer catalogue says otherwise.
      description: The change holds in the next answer of every server. 400 for an attribute that is neither listed here nor in the catalogue.
      x-max-body-bytes: 1048576
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [products]
              additionalProperties: false
              properties:
                products:
                  type: array
                  minItems: 1
                  maxItems: 1000
                  items:
                    type: object
                    description: Null removes an attribute.
                    required: [id]
                    properties:
                      id: {$ref: "#/components/schemas/GivenId"}
                      name: {type: [string, "null"], maxLength: 1000}
                      category: {$ref: "#/components/schemas/GivenTerms"}
                      tags: {$ref: "#/components/schemas/GivenTerms"}
                      brand: {type: [string, integer, "null"], maxLength: 1000}
                      price: {type: [number, "null"], minimum: 0, maximum: 1000000000000}
                      in_stock: {type: [boolean, "null"]}
                      url: {type: [string, "null"], maxLength: 1000}
                    additionalProperties: {type: [string, number, boolean, "null"], maxLength: 1000, minimum: -1000000000000000, maximum: 1000000000000000}
      responses:
        "200":
          description: Stored.
          content:
            application/json:
              schema:
                type: object
                required: [products, unknown]
                properties:
                  products: {type: integer, description: How many were changed.}
                  unknown: {type: array, description: Those that no run has published. Their changes are kept in case one does., items: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /products/{product}:
    get:
      operationId: getProduct
      summary: One product, withdrawn or not.
      parameters:
        - $ref: "#/components/parameters/product"
      responses:
        "200":
          description: The product.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Product"}]
                required: [withdrawn, userTags]
                properties:
                  withdrawn: {type: boolean}
                  attributes: {type: object, description: The catalogue's other columns., additionalProperties: {type: string}}
                  userTags:
                    description: The 50 most given; the score is a number of users.
                    type: array
                    items: {$ref: "#/components/schemas/Scored"}
        default: {$ref: "#/components/responses/Error"}
  /products/{product}/similar/{method}:
    get:
      operationId: similarProducts
      summary: The most similar products, by factors, by shared users or by tags; or those in the most baskets with it.
      parameters:
        - $ref: "#/components/parameters/product"
        - {name: method, in: path, required: true, schema: {type: string, enum: [als, cooccurrence, content, bought_together]}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/productsWhere"
        - $ref: "#/components/parameters/perCategory"
      responses:
        "200": {$ref: "#/components/responses/Products"}
        default: {$ref: "#/components/responses/Error"}
  /basket/bought_together:
    get:
      operationId: completeBasket
      summary: What is bought with a whole basket, and is not in it. An unknown product adds nothing.
      parameters:
        - name: products
          in: query
          required: true
          description: Up to 100 ids, joined by commas; one with a comma is quoted as in CSV.
          schema: {type: string, minLength: 1, maxLength: 30000}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/productsWhere"
        - $ref: "#/components/parameters/perCategory"
      responses:
        "200": {$ref: "#/components/responses/Products"}
        default: {$ref: "#/components/responses/Error"}
  /rankings/{ranking}:
    get:
      operationId: getRanking
      summary: The most rated, best rated or best selling products, or those that are rising.
      parameters:
        - {name: ranking, in: path, required: true, schema: {type: string, enum: [most-rated, this-month, best-rated, best-sellers, trending]}}
        - name: month
          in: query
          description: For this-month, as yyyyMM. By default the latest month up to today that has ratings.
          schema: {type: string, pattern: "^[0-9]{4}(0[1-9]|1[0-2])$"}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/productsWhere"
        - $ref: "#/components/parameters/perCategory"
      responses:
        "200": {$ref: "#/components/responses/Products"}
        default: {$ref: "#/components/responses/Error"}
  /products/{product}/tags:
    post:
      operationId: addUserTag
      summary: Puts a user's tag on a product. A user may have 1,000.
      parameters:
        - $ref: "#/components/parameters/product"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [user, tag]
              additionalProperties: false
              properties:
                user: {$ref: "#/components/schemas/GivenId"}
                tag: {$ref: "#/components/schemas/GivenTag"}
      responses:
        "204": {description: Stored.}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: removeUserTag
      summary: Takes a user's tag off a product.
      parameters:
        - $ref: "#/components/parameters/product"
        - {name: user, in: query, required: true, schema: {$ref: "#/components/schemas/GivenId"}}
        - {name: tag, in: query, required: true, schema: {$ref: "#/components/schemas/GivenTag"}}
      responses:
        "204": {description: It is gone.}
        default: {$ref: "#/components/responses/Error"}
  /products/{product}/withdrawal:
    put:
      operationId: withdrawProduct
      summary: Keeps a product out of every list.
      parameters:
        - $ref: "#/components/parameters/product"
      responses:
        "200": {$ref: "#/components/responses/UnknownWithdrawn"}
        "204": {description: Withdrawn.}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: restoreProduct
      summary: Lets it be shown again.
      parameters:
        - $ref: "#/components/parameters/product"
      responses:
        "204": {description: Restored.}
        default: {$ref: "#/components/responses/Error"}
  /ads/{ad}/withdrawal:
    put:
      operationId: withdrawAd
      summary: Keeps an ad out of every list.
      parameters:
        - $ref: "#/components/parameters/ad"
      responses:
        "200": {$ref: "#/components/responses/UnknownWithdrawn"}
        "204": {description: Withdrawn.}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: restoreAd
      summary: Lets it be shown again.
      parameters:
        - $ref: "#/components/parameters/ad"
      responses:
        "204": {description: Restored.}
        default: {$ref: "#/components/responses/Error"}
  /withdrawals:
    get:
      operationId: listWithdrawals
      summary: A page of what is withdrawn, by id.
      parameters:
        - {name: kind, in: query, schema: {type: string, enum: [products, ads], default: products}}
        - {name: after, in: query, description: The `next` of the page before., schema: {type: string, maxLength: 1000, default: ""}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: The withdrawals.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [id, known, since]
                      properties:
                        id: {type: string}
                        name: {type: string}
                        known: {type: boolean, description: Whether a run has published this id.}
                        since: {type: string}
                  next: {type: string, description: Only if there are more.}
        default: {$ref: "#/components/responses/Error"}
  /rules:
    get:
      operationId: listRules
      summary: The saved rules, of which there are at most 100.
      responses:
        "200":
          description: By name.
          content:
            application/json:
              schema:
                type: object
                required: [rules]
                properties:
                  rules: {type: array, items: {$ref: "#/components/schemas/Rule"}}
        default: {$ref: "#/components/responses/Error"}
  /rules/{name}:
    put:
      operationId: saveRule
      summary: Saves a rule, or replaces that of its name. It holds in the next answer of every server. 409 if 100 are saved.
      parameters:
        - $ref: "#/components/parameters/audience"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/GivenRule"}
      responses:
        "200": {$ref: "#/components/responses/Rule"}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: getRule
      summary: One rule, and how many products it selects.
      parameters:
        - $ref: "#/components/parameters/audience"
      responses:
        "200": {$ref: "#/components/responses/Rule"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteRule
      summary: Deletes it. 404 if there is none.
      parameters:
        - $ref: "#/components/parameters/audience"
      responses:
        "204": {description: It is gone.}
        default: {$ref: "#/components/responses/Error"}
  /rules/{name}/preview:
    post:
      operationId: previewRule
      summary: A user's list of products without the rule of this name, and with the given one in force. It stores nothing.
      x-read-only: true
      parameters:
        - $ref: "#/components/parameters/audience"
        - {name: user, in: query, description: By default a visitor whom nobody knows., schema: {$ref: "#/components/schemas/GivenId"}}
        - $ref: "#/components/parameters/limit"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/GivenRule"}
      responses:
        "200":
          description: The rule's dates are ignored.
          content:
            application/json:
              schema:
                type: object
                required: [products, selected, without, with]
                properties:
                  products: {type: integer, description: How many it selects.}
                  selected: {$ref: "#/components/schemas/Named"}
                  without: {$ref: "#/components/schemas/Named"}
                  with: {$ref: "#/components/schemas/Named"}
        default: {$ref: "#/components/responses/Error"}

  /tags:
    get:
      operationId: listTags
      summary: The published tags as in `tags --json`, and all columns that an audience can ask about.
      responses:
        "200":
          description: Both by id.
          content:
            application/json:
              schema:
                type: object
                required: [tags, attributes]
                properties:
                  tags:
                    type: array
                    items:
                      type: object
                      required: [id, name, kind, type, users, values]
                      properties:
                        id: {type: string}
                        name: {type: string}
                        englishName: {type: string}
                        kind: {type: string}
                        days: {type: integer, description: For which a predicted chance or amount looks ahead.}
                        type: {$ref: "#/components/schemas/ColumnType"}
                        users: {type: integer}
                        values: {type: array, items: {$ref: "#/components/schemas/Bin"}}
                        elbow:
                          type: object
                          properties:
                            users: {type: integer}
                            wssse: {type: object, description: By k., additionalProperties: {type: number}}
                  attributes:
                    type: array
                    items:
                      type: object
                      required: [id, name, type, values]
                      properties:
                        id: {type: string}
                        name: {type: string}
                        type: {$ref: "#/components/schemas/ColumnType"}
                        values: {type: object, description: Names by id., additionalProperties: {type: string}}
                        englishName: {type: string}
                        englishValues: {type: object, description: English names by id., additionalProperties: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /tags/{tag}/distribution:
    get:
      operationId: getDistribution
      summary: How many users have each value of a column; ranges of a number, or the 20 commonest of other values.
      parameters:
        - {name: tag, in: path, required: true, schema: {$ref: "#/components/schemas/GivenText"}}
        - name: q
          in: query
          description: For a list or a text, only the values whose id or product name holds this, in any case. Whole matches come first.
          schema: {type: string, maxLength: 1000, default: ""}
        - $ref: "#/components/parameters/where"
      responses:
        "200":
          description: The total counts each entry of a list.
          content:
            application/json:
              schema:
                type: object
                required: [total, bins]
                properties:
                  total: {type: integer}
                  bins: {type: array, items: {$ref: "#/components/schemas/Bin"}}
        default: {$ref: "#/components/responses/Error"}
  /audiences/count:
    get:
      operationId: countAudience
      summary: How many users match.
      parameters:
        - $ref: "#/components/parameters/where"
        - $ref: "#/components/parameters/holdout"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/group"
      responses:
        "200":
          description: As `audience --count`.
          content:
            application/json:
              schema:
                type: object
                required: [count]
                properties:
                  count: {type: integer}
                  notes: {type: array, description: Only if a test of events cannot see them all., items: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /audiences/users:
    get:
      operationId: pageAudience
      summary: A page of the users who match, in key order.
      parameters:
        - $ref: "#/components/parameters/where"
        - $ref: "#/components/parameters/holdout"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/group"
        - {name: after, in: query, description: The `next` of the page before., schema: {type: string, maxLength: 1000, default: ""}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}}
      responses:
        "200": {$ref: "#/components/responses/Users"}
        default: {$ref: "#/components/responses/Error"}
  /audiences/users.csv:
    get:
      operationId: downloadAudience
      summary: All users who match, as `audience --csv` prints them.
      parameters:
        - $ref: "#/components/parameters/where"
        - $ref: "#/components/parameters/holdout"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/group"
        - name: columns
          in: query
          description: >-
            Up to 50 more columns, joined by commas: tags, `LIST:N` for the first N of a list (up to 20), and published
            columns of the users file. Those get a 403 without a personal token.
          schema: {type: string, maxLength: 2000, default: ""}
      responses:
        "200":
          description: If HBase fails midway the connection is cut, so that a part cannot pass for the whole.
          content:
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /audiences/insight:
    get:
      operationId: getInsight
      summary: The tags, categories and brands that set an audience apart, as `audience --insight --json`.
      parameters:
        - $ref: "#/components/parameters/where"
        - $ref: "#/components/parameters/holdout"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/group"
        - name: limit
          in: query
          description: For each tag, so many values above TGI 100 and so many below.
          schema: {type: integer, minimum: 1, maximum: 1000, default: 10}
      responses:
        "200":
          description: Without differences that chance explains.
          content:
            application/json:
              schema:
                type: object
                required: [users, everyone, comparisons, tags]
                properties:
                  users: {type: integer}
                  everyone: {type: integer}
                  comparisons: {type: integer, description: How many values were tested.}
                  tags: {type: array, description: The clearest first., items: {$ref: "#/components/schemas/Contrast"}}
        default: {$ref: "#/components/responses/Error"}
  /audiences/lookalike:
    get:
      operationId: findLookalikes
      summary: The users outside an audience who are most like it. A holdout is taken from those.
      parameters:
        - $ref: "#/components/parameters/where"
        - $ref: "#/components/parameters/holdout"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/group"
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}}
      responses:
        "200":
          description: Best first. None if the audience is empty, nobody is outside it, or nothing tells those apart.
          content:
            application/json:
              schema:
                type: object
                required: [users, items]
                properties:
                  users: {type: integer, description: The audience's size.}
                  items: {type: array, items: {$ref: "#/components/schemas/Scored"}}
                  quality:
                    description: On members that were held back; only with 100 users inside and 100 outside.
                    type: object
                    required: [users, auc]
                    properties: {users: {type: integer}, auc: {type: number}}
        default: {$ref: "#/components/responses/Error"}
  /audiences/lookalike.csv:
    get:
      operationId: downloadLookalikes
      summary: The same as `audience --lookalike N --csv` prints it.
      parameters:
        - $ref: "#/components/parameters/where"
        - $ref: "#/components/parameters/holdout"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/group"
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100000, default: 1000}}
      responses:
        "200":
          description: The columns id and score.
          content:
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /audiences/saved:
    get:
      operationId: listSavedAudiences
      summary: The saved audiences, of which there are at most 200.
      responses:
        "200":
          description: By name.
          content:
            application/json:
              schema:
                type: object
                required: [audiences]
                properties:
                  audiences: {type: array, items: {$ref: "#/components/schemas/SavedAudience"}}
        default: {$ref: "#/components/responses/Error"}
  /audiences/saved/{name}:
    put:
      operationId: saveAudience
      summary: Saves an audience and counts it. 409 if the name is taken, 200 are saved, or another would stop working.
      parameters:
        - $ref: "#/components/parameters/audience"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                where: {type: string, maxLength: 2000, description: Left out for everyone.}
                holdout: {$ref: "#/components/schemas/Share"}
                seed: {$ref: "#/components/schemas/Seed"}
                replace: {type: boolean, description: Whether a different audience of this name may go.}
      responses:
        "200": {$ref: "#/components/responses/SavedAudience"}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: getSavedAudience
      summary: One saved audience, with its size run over run.
      parameters:
        - $ref: "#/components/parameters/audience"
      responses:
        "200": {$ref: "#/components/responses/SavedAudience"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteSavedAudience
      summary: Deletes it. 409 while another saved audience uses it.
      parameters:
        - $ref: "#/components/parameters/audience"
      responses:
        "204": {description: It is gone.}
        default: {$ref: "#/components/responses/Error"}

  /choices/{kind}:
    get:
      operationId: listChoices
      summary: Up to 20 of the shop's products, categories or brands, for a box that completes what is typed.
      parameters:
        - {name: kind, in: path, required: true, schema: {type: string, enum: [products, categories, brands]}}
        - {name: q, in: query, description: "A part of the id or the name, in any case.", schema: {type: string, maxLength: 1000, default: ""}}
      responses:
        "200":
          description: Whole matches first. Without a name of its own, an entry's name is its id.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {type: object, required: [id, name], properties: {id: {type: string}, name: {type: string}}}}
        default: {$ref: "#/components/responses/Error"}
  /served:
    get:
      operationId: getServed
      summary: What HBase holds now, which after a rollback is not the newest run.
      responses:
        "200":
          description: Also before the first publish.
          content:
            application/json:
              schema:
                type: object
                required: [publishing, columns, personal]
                properties:
                  run: {type: string, description: The one that was published last.}
                  publishing: {type: boolean, description: Whether that publish is in progress or was interrupted.}
                  personal: {type: array, description: The names of the published columns of the users file., items: {type: string}}
                  columns:
                    description: The profile's columns, such as `tag:cate_next`.
                    type: object
                    additionalProperties:
                      type: object
                      required: [run]
                      properties:
                        run: {type: string}
                        day: {type: string, description: The day for which it was computed.}
        default: {$ref: "#/components/responses/Error"}
  /experiments:
    get:
      operationId: listExperiments
      summary: The experiments, of which there are at most 200.
      responses:
        "200":
          description: By name.
          content:
            application/json:
              schema:
                type: object
                required: [experiments]
                properties:
                  experiments: {type: array, items: {$ref: "#/components/schemas/Experiment"}}
        default: {$ref: "#/components/responses/Error"}
  /experiments/{name}:
    put:
      operationId: startExperiment
      summary: Puts users in arms for good. Give one of audience, members and lists, or none for everyone.
      description: 409 if the name is taken, there are 200, or another test of the lists is running; 429 as for audiences.
      x-max-body-bytes: 8388608
      parameters:
        - $ref: "#/components/parameters/audience"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                audience: {type: string, maxLength: 2000, description: "An expression about users, or a saved audience's name."}
                members:
                  description: Users who were split elsewhere, into at most 20 arms.
                  type: array
                  maxItems: 100000
                  items:
                    type: object
                    required: [user, arm]
                    additionalProperties: false
                    properties:
                      user: {$ref: "#/components/schemas/GivenId"}
                      arm: {type: [string, integer], maxLength: 64}
                control: {type: string, maxLength: 64, description: "With members: the control group's arm; by default control."}
                lists: {type: boolean, description: Whoever asks for recommended products; the control group gets best sellers.}
                holdout: {$ref: "#/components/schemas/Share"}
                seed: {$ref: "#/components/schemas/Seed"}
                from: {$ref: "#/components/schemas/GivenDay"}
      responses:
        "200":
          description: As `experiment start --json`.
          content:
            application/json:
              schema:
                type: object
                required: [experiment, users, detectable, notes]
                properties:
                  experiment: {$ref: "#/components/schemas/Experiment"}
                  users: {type: object, description: By arm., additionalProperties: {type: integer}}
                  detectable:
                    description: The least lifts that it shows four times in five, within 30 days.
                    type: object
                    required: [users, baseline, measured, conversion]
                    properties:
                      users: {type: integer, description: "Its size; for lists 10,000."}
                      baseline: {type: number, description: The share of users who buy without a treatment.}
                      measured: {type: boolean, description: "Whether that is their share before the start, or an assumption."}
                      conversion: {type: number}
                      revenuePerUser: {type: number}
                  notes: {type: array, description: For people., items: {type: string}}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: getExperiment
      summary: What each arm bought, and its lift over the control group. 404 if there is none; 429 as for audiences.
      parameters:
        - $ref: "#/components/parameters/audience"
        - {name: days, in: query, description: Only the orders of each user's first so many days in it., schema: {type: integer, minimum: 1, maximum: 3650}}
      responses:
        "200":
          description: As `experiment show --json`.
          content:
            application/json:
              schema:
                type: object
                required: [name, kind, from, control, arms, sizesAsPlanned, notes]
                properties:
                  name: {type: string}
                  kind: {type: string, enum: [audience, members, lists]}
                  from: {type: string}
                  stopped: {type: string}
                  days: {type: integer}
                  control: {type: string, description: "The control group's arm, which is the first."}
                  arms:
                    type: array
                    items:
                      type: object
                      required: [name, users, buyers, orders, revenue]
                      properties:
                        name: {type: string}
                        users: {type: integer}
                        buyers: {type: integer}
                        orders: {type: integer}
                        revenue: {type: number, description: Net of returns.}
                        lift:
                          description: Not for the control group, nor while it or this arm has fewer than two users.
                          type: object
                          required: [conversion, revenuePerUser]
                          properties:
                            conversion: {$ref: "#/components/schemas/Lift"}
                            revenuePerUser: {$ref: "#/components/schemas/Lift"}
                  sizesAsPlanned: {type: boolean, description: False for a sample ratio mismatch.}
                  notes: {type: array, description: "What the figures mean, and what speaks against them.", items: {type: string}}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteExperiment
      summary: Deletes it, with its users' arms. 404 if there is none.
      parameters:
        - $ref: "#/components/parameters/audience"
      responses:
        "204": {description: It is gone.}
        default: {$ref: "#/components/responses/Error"}
  /experiments/{name}/stop:
    put:
      operationId: stopExperiment
      summary: Ends it now, unless it has ended. Later orders do not count, and everyone gets their own lists. 404 if there is none.
      parameters:
        - $ref: "#/components/parameters/audience"
      responses:
        "200":
          description: With the time at which it ended.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Experiment"}
        default: {$ref: "#/components/responses/Error"}

  /runs:
    get:
      operationId: listRuns
      summary: The runs in the server's home, newest first.
      parameters:
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Each one's run.json.
          content:
            application/json:
              schema:
                type: object
                required: [runs]
                properties:
                  runs: {type: array, items: {$ref: "#/components/schemas/Run"}}
        default: {$ref: "#/components/responses/Error"}
  /runs/{run}:
    get:
      operationId: getRun
      summary: One run, and why it rejected rows.
      parameters:
        - {name: run, in: path, required: true, schema: {$ref: "#/components/schemas/GivenText"}}
      responses:
        "200":
          description: The reasons are those of each input's first 10,000 rejected rows.
          content:
            application/json:
              schema:
                type: object
                required: [run, rejected]
                properties:
                  run: {$ref: "#/components/schemas/Run"}
                  totals:
                    description: Only for a run on orders. Guests are included.
                    type: object
                    required: [orders, customers]
                    properties:
                      revenue: {type: number, description: Net of refunds.}
                      orders: {type: integer}
                      customers: {type: integer}
                      anonymousRevenue: {type: number}
                      firstDay: {type: string}
                      lastDay: {type: string}
                  rejected:
                    type: object
                    description: By input. File, line and text are of the first row with the reason.
                    additionalProperties:
                      type: array
                      items:
                        type: object
                        required: [reason, rows, file, line, text]
                        properties:
                          reason: {type: string}
                          rows: {type: integer}
                          file: {type: string}
                          line: {type: integer}
                          text: {type: string}
        default: {$ref: "#/components/responses/Error"}
  /quality:
    get:
      operationId: getQuality
      summary: What `evaluate` last measured for each model in the server's home.
      responses:
        "200":
          description: By model.
          content:
            application/json:
              schema:
                type: object
                required: [models]
                properties:
                  models:
                    type: array
                    items:
                      type: object
                      required: [measured, data, quality]
                      properties:
                        measured: {type: string}
                        data: {type: string, description: The input and the split.}
                        quality: {type: object, description: As `evaluate --json`.}
        default: {$ref: "#/components/responses/Error"}
  /health:
    get:
      operationId: getHealth
      summary: Whether HBase and Kafka answer, and the consumers' lag.
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
        default: {$ref: "#/components/responses/Error"}
  /metrics:
    get:
      operationId: getMetrics
      summary: For Prometheus.
      responses:
        "200":
          description: The server's, and its own consumer's.
          content:
            text/plain: {schema: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /openapi.json:
    get:
      operationId: describe
      summary: This description.
      security: []
      responses:
        "200":
          description: OpenAPI 3.1.
          content:
            application/json: {schema: {type: object}}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    listKind: {name: kind, in: path, required: true, schema: {type: string, enum: [categories, brands, products, ads]}}
    listLimit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 10}}
    listCategory: {name: category, in: query, description: "Only products, brands or ads of this category.", schema: {type: string, maxLength: 1000, default: ""}}
    listBrand: {name: brand, in: query, description: "Only products, categories or ads of this brand.", schema: {type: string, maxLength: 1000, default: ""}}
    listExclude:
      name: exclude
      in: query
      description: Up to 500 ids to leave out, joined by commas; one with a comma is quoted as in CSV.
      schema: {type: string, maxLength: 30000, default: ""}
    listSeen:
      name: seen
      in: query
      description: >-
        Whether the list may hold what the user has viewed, bought or otherwise met, or holds only that.
        With goal=buy, only is what they have ordered. Not for ads.
      schema: {type: string, enum: [include, exclude, only], default: include}
    listGoal:
      name: goal
      in: query
      description: For products, what the user will turn to next, or what they will buy. buy needs order lines.
      schema: {type: string, enum: [next, buy], default: next}
    listNew:
      name: new
      in: query
      description: For products, only those of the catalogue that nobody had met at the last run.
      schema: {type: string, enum: [include, only], default: include}
    user: {name: user, in: path, required: true, schema: {$ref: "#/components/schemas/GivenId"}}
    product: {name: product, in: path, required: true, schema: {$ref: "#/components/schemas/GivenId"}}
    ad: {name: ad, in: path, required: true, schema: {$ref: "#/components/schemas/GivenId"}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 20}}
    where:
      name: where
      in: query
      description: >-
        An expression such as `psm = high and did(cart, days = 3) and not experiment:spring`; empty for everyone.
        400 if it reaches further back than the published events.
      schema: {type: string, maxLength: 2000, default: ""}
    productsWhere:
      name: where
      in: query
      description: Only the products that match an expression such as `price < 50 and category in (mugs, cups)`.
      schema: {type: string, maxLength: 2000, default: ""}
    preview:
      name: preview
      in: query
      description: The user's own list, for somebody who only looks at it. It enters nobody in a test of the lists.
      schema: {type: boolean, default: false}
    stored:
      name: stored
      in: query
      description: Keep in the lists what is withdrawn, out of stock or excluded by a rule.
      schema: {type: boolean, default: false}
    perCategory:
      name: per-category
      in: query
      description: At most so many products of one category. Without categories, like names stand for one.
      schema: {type: integer, minimum: 1, maximum: 100}
    holdout: {name: holdout, in: query, schema: {$ref: "#/components/schemas/Share"}}
    seed: {name: seed, in: query, schema: {$ref: "#/components/schemas/Seed"}}
    group:
      name: group
      in: query
      description: With a holdout, the users outside the control group or those in it.
      schema: {type: string, enum: [target, control], default: target}
    audience:
      name: name
      in: path
      required: true
      description: Letters, digits, _ and -, in any case.
      schema: {type: string, minLength: 1, maxLength: 64}
  responses:
    Error:
      description: 4xx for a wrong call; 429 for too many concurrent audiences; 503 while HBase or Kafka is down.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: {type: string, description: The cause.}
              offset: {type: integer, description: "Where in an expression its mistake starts, from 0."}
    Sent:
      description: Kafka has it. To send it again without counting it twice, give this time.
      content:
        application/json:
          schema: {type: object, required: [time], properties: {time: {type: string}}}
    Users:
      description: User ids.
      content:
        application/json:
          schema:
            type: object
            required: [users]
            properties:
              users: {type: array, items: {type: string}}
              next: {type: string, description: Only if an audience has more.}
    SavedAudience:
      description: As `audiences NAME --json`.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SavedAudience"}
    Rule:
      description: As `rules NAME --json`.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Rule"}
    UnknownWithdrawn:
      description: Withdrawn, but no run has published this id.
      content:
        application/json:
          schema:
            type: object
            required: [id, known, warning]
            properties: {id: {type: string}, known: {type: boolean}, warning: {type: string}}
    Products:
      description: Products that are in stock, and neither withdrawn nor excluded by a rule.
      content:
        application/json:
          schema:
            type: object
            required: [items]
            properties:
              items: {type: array, items: {$ref: "#/components/schemas/Product"}}
              matches: {type: integer, description: "Of a search, those that are not shown included."}
              next: {type: integer, description: Only if a search has more.}
              month: {type: string, description: Of this-month.}
    Health:
      description: 503 if either is down.
      content:
        application/json:
          schema:
            type: object
            required: [hbase, kafka]
            properties:
              hbase: {type: string, enum: [up, down]}
              kafka: {type: string, enum: [up, down, none]}
              lag: {type: integer, description: Messages that no consumer has committed.}
              consumers: {type: integer}
  schemas:
    GivenId:
      type: [string, integer]
      minLength: 1
      maxLength: 1000
      description: Without control characters. It is read as in a file, so 17850.0 is 17850.
    GivenText: {type: [string, integer], minLength: 1, maxLength: 1000, description: Without control characters.}
    GivenTag: {type: string, minLength: 1, maxLength: 50, description: Without `|`. It is kept in lower case.}
    GivenTime:
      type: [string, integer]
      description: As in 2024-03-01T08:30:00Z, or epoch seconds or milliseconds; from 1990 to a day ahead. By default now.
    GivenDay:
      type: string
      maxLength: 40
      description: A day of the shop's time zone, as in 2024-03-01, which is included; or a time, as in 2024-03-01T08:30:00Z.
    GivenTerms: {type: [string, integer, array, "null"], maxLength: 1000, maxItems: 50, items: {type: [string, integer], maxLength: 200}}
    GivenRule:
      type: object
      required: [where, action]
      additionalProperties: false
      properties:
        where: {type: string, maxLength: 2000, description: An expression about products.}
        action: {type: string, enum: [exclude, boost, pin]}
        by: {type: number, minimum: 0.001, maximum: 1000, description: "With boost: a product's place is divided by it."}
        place: {type: integer, minimum: 1, maximum: 100, description: "With pin: where the best of the products goes."}
        from: {$ref: "#/components/schemas/GivenDay"}
        until: {$ref: "#/components/schemas/GivenDay"}
        audience: {type: string, maxLength: 2000, description: "An expression about users, or a saved audience's name."}
    Named:
      type: array
      items: {type: object, required: [id], properties: {id: {type: string}, name: {type: string}}}
    Rule:
      type: object
      required: [name, where, action, active, products]
      properties:
        name: {type: string}
        where: {type: string}
        action: {type: string, enum: [exclude, boost, pin]}
        by: {type: number}
        place: {type: integer}
        from: {type: string}
        until: {type: string}
        audience: {type: string}
        active: {type: boolean, description: Whether now is between its dates.}
        products: {type: integer, description: How many it selects.}
        problem: {type: string, description: "Only if it names an attribute, a tag or an audience that has gone."}
    Experiment:
      type: object
      required: [name, kind, arms, holdout, from]
      properties:
        name: {type: string}
        kind: {type: string, enum: [audience, members, lists]}
        audience: {type: string, description: The expression that chose its users; empty for everyone.}
        arms: {type: array, description: The control group's first., items: {type: string}}
        holdout: {type: number, description: The share that the control group should have.}
        seed: {type: integer}
        from: {type: string}
        stopped: {type: string}
    TestOfLists: {type: string, description: "The running test of the lists, which a user enters with their first list of products."}
    ListArm: {type: string, enum: [control, treatment], description: The user's arm in it. The control group gets best sellers.}
    Lift:
      description: An arm's mean less the control group's, with its 95% interval.
      type: object
      required: [estimate, low, high]
      properties: {estimate: {type: number}, low: {type: number}, high: {type: number}}
    ColumnType: {type: string, enum: [LABEL, NUMBER, TEXT, LIST]}
    Scored:
      type: object
      required: [id, score]
      properties:
        id: {type: string}
        name: {type: string, description: A product's.}
        score: {type: number}
    Recommendation:
      allOf: [{$ref: "#/components/schemas/Scored"}]
      required: [source, from, reason]
      properties:
        source: {type: string, enum: [realtime, offline, content, interest, popular]}
        from: {type: string, description: "The column, ranker, ranking, product, category or interest that gave it; the score is on its scale."}
        reason: {type: string, description: The same for people.}
        price: {type: number}
        url: {type: string}
        rule: {type: string, description: "The rules that moved it, joined by commas."}
    Product:
      type: object
      required: [id, categories, tags, ratings]
      properties:
        id: {type: string}
        name: {type: string}
        image: {type: string}
        categories: {type: array, items: {type: string}}
        tags: {type: array, items: {type: string}}
        ratings: {type: integer}
        meanScore: {type: number}
        brand: {type: string}
        price: {type: number}
        in_stock: {type: boolean}
        url: {type: string}
        score: {type: number, description: In a ranking or a list of similar products.}
        rule: {type: string, description: "The rules that moved it, joined by commas."}
        filler: {type: boolean, description: "It is a popular product in a place that a filter has freed, and has no score."}
    Bin:
      type: object
      required: [users]
      properties:
        id: {type: string}
        englishName: {type: string}
        name: {type: string}
        from: {type: number}
        below: {type: number}
        users: {type: integer}
    Share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: Of the users who are set aside as a control group.}
    Seed: {type: integer, minimum: -2147483648, maximum: 2147483647, description: Of a holdout; by default 42.}
    Contrast:
      type: object
      required: [id, name, defining, users, everyone, differences, values]
      properties:
        id: {type: string}
        name: {type: string}
        englishName: {type: string}
        defining: {type: boolean, description: Whether the expression tests this tag.}
        users: {type: integer, description: The audience's users who have the tag.}
        everyone: {type: integer, description: All users who have it.}
        differences: {type: integer, description: "How many of its values differ, listed or not."}
        values:
          description: By falling TGI. A range of a number has no id.
          type: array
          items:
            allOf: [{$ref: "#/components/schemas/Bin"}]
            required: [name, where, everyone, tgi]
            properties:
              where: {type: string, description: The expression that selects this value.}
              everyone: {type: integer}
              tgi: {type: number}
    SavedAudience:
      type: object
      required: [name, where, usedBy, sizes]
      properties:
        name: {type: string}
        where: {type: string}
        holdout: {type: object, required: [share, seed], properties: {share: {type: number}, seed: {type: integer}}}
        usedBy: {type: array, items: {type: string}}
        problem: {type: string, description: Only if it cannot be read with today's tags.}
        sizes:
          description: When it was saved and after each publish; the last 100, oldest first.
          type: array
          items:
            type: object
            required: [run, time, users, control]
            properties:
              run: {type: string}
              time: {type: string}
              users: {type: integer, description: Without the control group.}
              control: {type: integer}
    Run:
      type: object
      required: [id, state, created, inputs, stages]
      properties:
        id: {type: string}
        state: {type: string, enum: [unfinished, failed, overtaken, published]}
        created: {type: string}
        error: {type: string}
        inputs: {type: object, description: "Rows read, accepted, duplicate and rejected, by input."}
        stages: {type: object, description: "Seconds and counts, by stage."}
        quality: {type: object, description: "By model: NDCG of its _next lists and of the baselines, on held-back users."}
        days: {type: object, description: "By input: its rows, users, revenue, guests, rejects and actions on each day, oldest first."}
        predictions: {type: object, description: "By predicted tag: its AUC, calibration or error beside a baseline, on days that its fit did not see."}
